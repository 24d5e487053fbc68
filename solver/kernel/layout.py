"""Every array of the kernel, with its shape and meaning.

A *unit* is one or more lessons tied to one time; it is placed and moved whole. Lessons are renumbered so that a
unit's lessons, and their roles, are neighbours. A *fault* is a requirement that may be broken during the search:
a unit's being placed (numbered as the unit) or a hard measure (numbered after the units). Clashes, forbidden starts
and hard pairs are never broken: whatever is in the way is lifted out.

Fields `x` and `x_end` of a row are a range in the kernel's array `x`. Requirements come before wishes in a range.
"""

from typing import NamedTuple

from solver.kernel.native import Array, Byte, Fixed, Wide
from solver.kernel.student_layout import Students

BLOCKED = -2
"""The holder of a resource while it is unavailable."""

PINNED = 1 << 62
"""In `moved_at`: the unit stays as it is."""

ABOUT_STUDENTS = -2
"""A fault that lies in who is in which set."""

BASE_WEIGHT = 1024
"""The weight of a fault that has given no trouble."""


class UnitRow(NamedTuple):
    lessons: int
    lessons_end: int
    roles: int
    roles_end: int
    starts: int
    starts_end: int
    length: int
    flexible: int
    """1 if one of its roles has more than one candidate."""
    pinned: int
    pool: int
    """NONE unless the solver chooses its course's split."""
    size: int
    """What it adds to `unplaced`: its lessons or, in a pool, its periods."""


class PoolRow(NamedTuple):
    pool_units: int
    pool_units_end: int
    periods: int


class LessonRow(NamedTuple):
    unit: int
    offset: int
    """From its unit's start."""
    length: int
    start_costs: int
    """Where its cost for slot 0 is; the cell before holds 0, for NONE."""
    section: int
    """NONE unless an enrolment counts its course."""
    teaching_set: int
    """NONE unless it matters to students who are sorted into sets."""
    room_role: int
    """Its first room role, or NONE."""
    roles: int
    roles_end: int
    rivals: int
    rivals_end: int
    bans: int
    bans_end: int
    pairs: int
    pairs_end: int
    joins: int
    joins_end: int
    counts: int
    counts_end: int
    stretches: Wide
    """A bit for each stretch of the year in which it runs."""
    bells: int


class NearRow(NamedTuple):
    """A slot whose lessons overlap a given one by the clock, if they keep these bells."""

    bells: int
    slot: int


class RivalRow(NamedTuple):
    """One word of the set of lessons that may not overlap with a lesson."""

    bits: Wide
    word: int


class BanRow(NamedTuple):
    other: int
    table: int
    """In `relations`: the cell for both starts 0. A row has slots + 1 cells; start NONE reads 0."""


class PairRow(NamedTuple):
    other: int
    table: int
    """In `prices`, laid out as a ban's."""
    weight: Wide
    fault: int
    """NONE for a wish."""
    if_rooms_differ: int


class RoleRow(NamedTuple):
    lesson: int
    candidates: int
    candidates_end: int
    head: int
    """The role on whose choice its candidates depend, or NONE."""
    seats: int
    """The students that this role and its lesson's other room roles seat in shared rooms, or 0."""
    alone: Byte
    """It takes every seat of a shared room."""
    last: Byte
    """No later role can seat anyone."""
    cheapest: Wide
    tally: int
    """A tally that limits the different choices among this role and its fellows, or NONE."""


class CandidateRow(NamedTuple):
    """Roles that are alike share their candidates."""

    cost: Wide
    resource: int
    under: int
    capacity: int
    """The seats that lessons share in it; 0 if it takes one lesson at a time."""
    joins: int
    joins_end: int
    counts: int
    counts_end: int


class TrackRow(NamedTuple):
    patterns: int
    patterns_end: int
    masks: int
    """In `live`: a bit mask for each day, then the masks as last judged, then the unplaced periods."""
    loads: int
    """In `live`: lessons in each slot. NONE where lessons cannot overlap."""
    visits: int
    """In `live`: the site + 1 in each slot. NONE where no pattern asks."""
    sites: int
    """In `sites`: the cell of resource 0; the cell before is for NONE."""


class PatternRow(NamedTuple):
    weight: Wide
    fault: int
    feature: int
    least: int
    most: int
    size: int
    noon: int
    windows: int
    """In `windows`: a bit mask for each day."""
    breaks: int
    """Likewise."""
    pauses: int
    pauses_end: int
    """In `windows`: for each pause, a mask for each day and then its count."""
    cells: int
    """In `live`: each day's term, their sum, and the amount."""
    summed: Byte
    skip_empty: Byte
    once: Byte
    fillable: Byte
    shape: Byte


class TallyRow(NamedTuple):
    weight: Wide
    fault: int
    by: int
    least: int
    most: int
    distinct: int
    window: int
    """In `windows`, or NONE."""
    alike: int
    """In `windows`: the bucket of each day; or NONE."""
    loads: int
    """In `loads`: a cell for each lesson; or NONE."""
    cells: int
    """In `live`: the amount, the buckets in use, then each bucket's load; by kinds, then each kind's in each slot."""
    skip_empty: Byte
    once: Byte
    shape: Byte
    fellows: int
    fellows_end: int
    """The roles whose different choices it limits."""


class CountRow(NamedTuple):
    """A lesson's membership of a tally."""

    tally: int
    role: int
    """For a tally by choice, the role that names the bucket."""


class SectionRow(NamedTuple):
    section_lessons: int
    section_lessons_end: int
    choosers: int
    choosers_end: int
    cells: int
    """In `live`: the set of its slots, in `slot_words` words."""


class EnrolmentRow(NamedTuple):
    weight: Wide
    fault: int
    offers: int
    offers_end: int
    enough: int
    amounts: int
    """In `loads`: by the number of subjects that can be taken."""
    cell: int
    """In `live`: the amount."""


class OfferRow(NamedTuple):
    """A section that a student may choose."""

    times: int
    """The section's `cells`."""
    next_subject: int
    """The first offer of the next subject."""
    subjects_left: int
    """With its own."""


class FaultRow(NamedTuple):
    suspects: int
    suspects_end: int
    """Units that can break it."""
    pattern: int
    """NONE unless it is a pattern, or ABOUT_STUDENTS."""


class Kernel(Students):
    # The problem, shared by all threads.
    days: Fixed
    periods: Fixed
    slots: Fixed
    words: Fixed
    slot_words: Fixed
    stretch_count: Fixed
    near_count: Fixed
    enrolment_count: Fixed
    pool_count: Fixed
    unit_count: Fixed
    fault_count: Fixed
    track_count: Fixed
    movable_count: Fixed
    choosable_teachers: Fixed
    """Resources below this are teachers. It is 0 if no lesson has a choice of them."""
    empty_soft: Fixed
    """What the tallies and students cost while nothing is placed."""
    day_of: Array[int]
    units: Array[UnitRow]
    movable: Array[int]
    """Units with more than one start or candidate."""
    pools: Array[PoolRow]
    pool_units: Array[int]
    starts: Array[int]
    allowed: Array[Byte]
    """[unit, slot]"""
    lessons: Array[LessonRow]
    start_costs: Array[Wide]
    rivals: Array[RivalRow]
    near: Array[NearRow]
    near_first: Array[int]
    """[bells, slot], and one more: where its rows of `near` begin."""
    bans: Array[BanRow]
    pairs: Array[PairRow]
    relations: Array[Byte]
    prices: Array[int]
    roles: Array[RoleRow]
    candidates: Array[CandidateRow]
    joins: Array[int]
    """Tracks."""
    tracks: Array[TrackRow]
    patterns: Array[PatternRow]
    windows: Array[Wide]
    sites: Array[int]
    counts: Array[CountRow]
    tallies: Array[TallyRow]
    loads: Array[int]
    fellows: Array[int]
    sections: Array[SectionRow]
    section_lessons: Array[int]
    choosers: Array[int]
    """Enrolments."""
    enrolments: Array[EnrolmentRow]
    offers: Array[OfferRow]
    faults: Array[FaultRow]
    suspects: Array[int]

    # The timetable, with the move being tried.
    unit_start: Array[int]
    dormant: Array[Byte]
    """[unit]: it is in a pool, and not a part of the present split."""
    start: Array[int]
    choice: Array[int]
    """[role]: a candidate. An unplaced lesson keeps its last."""
    running: Array[Wide]
    """[slot, word]: the set of lessons in each slot."""
    holder: Array[int]
    """[resource, slot, stretch]: a lesson, NONE or BLOCKED."""
    taken: Array[int]
    """[resource, slot]: the seats in use, where lessons share."""

    # The timetable before that move.
    was_start: Array[int]
    was_choice: Array[int]
    was_dormant: Array[Byte]
    stamp: int
    moved_at: Array[Wide]
    """[unit]: equal to `stamp` if the move has touched it."""
    moved: Array[int]
    moved_count: int
    target: Array[int]
    """[unit]: where a lifted unit is headed."""

    # What stands in the way of one placement.
    probe: int
    found_at: Array[Wide]
    found: Array[int]
    found_count: int
    pick: Array[int]
    """[role]: the candidate that the placement would take."""

    # Costs. Every write to `live` is journalled, so that a refused move can be taken back.
    strict: int
    """1 while unplaced lessons excuse nothing. `hard` may then be above the plain scorer's."""
    graded: int
    """1 while a day too many counts as its periods; likewise."""
    wishes: int
    """0 while only requirements are measured."""
    live: Array[Wide]
    """Each fault's amount, then the cells that rows point to."""
    journal: Array[Wide]
    journal_size: int
    dirty_days: Array[Wide]
    dirty: Array[int]
    dirty_count: int
    waiting: Array[int]
    """Enrolments to judge again; `is_waiting` marks them."""
    waiting_count: int
    is_waiting: Array[Byte]
    trail: Array[int]
    """[depth]: the offer being tried."""
    busy: Array[Wide]
    """[depth, slot word]: the slots of the offers taken so far."""
    unplaced: int
    hard: int
    soft: int
    penalty: int
    """The faults' amounts times their weights."""
    unplaced_change: int
    hard_change: int
    soft_change: int
    penalty_change: int
    weight: Array[Wide]
    broken: Array[int]
    broken_count: int
    broken_place: Array[int]
    """[fault]: its place in `broken`, or NONE."""

    # The best timetable since loading. `stale` lists the units that have moved since.
    best_unit_start: Array[int]
    best_choice: Array[int]
    best_unplaced: int
    best_hard: int
    best_soft: int
    stale: Array[int]
    stale_count: int
    is_stale: Array[Byte]

    # The timetable before the present excursion. `altered` lists the units that have moved since.
    saved_start: Array[int]
    saved_choice: Array[int]
    saved_dormant: Array[Byte]
    saved_faults: int
    saved_soft: int
    saved_at: int
    altered: Array[int]
    altered_count: int
    """0 unless an excursion is under way."""
    is_altered: Array[Byte]

    # The search.
    seed: int
    temperature: float
    exchange: float
    ejecting: int
    oscillating: int
    """As `Engine.anneal` describes them."""
    measure_weight: int
    measure_rate: int
    """As `Weighting` describes them."""
    sound_moves: int
    """Moves after which no more was broken than in the best timetable."""
    next_review: int
    stretch: int
    moves: int
    work: int
    """Grows about as time does, but is the same on every machine."""
    order: Array[int]
    """The units, in the order in which to load them."""
    donor_start: Array[int]
    donor_choice: Array[int]
    """The other parent's genes, in a crossover."""
    samples: Array[Wide]
    sample_count: int
    violating: Array[int]
    """Units that lately had a part in an unmet wish."""
    violating_count: int
