"""Simulated annealing on the wishes, with Metropolis's test. Broken requirements cost an adaptive penalty."""

from solver.kernel.chance import below, nearby, percent, tolerance
from solver.kernel.excursions import note_move, review_excursion
from solver.kernel.faults import at_stake, decay_weights, raise_weight, suspect
from solver.kernel.layout import BASE_WEIGHT, Kernel
from solver.kernel.ledger import commit, undo_costs
from solver.kernel.moves import MAX_MOVED
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import put_back
from solver.kernel.pricing import price
from solver.kernel.proposing import propose
from solver.kernel.resorting import even_out
from solver.kernel.student_moves import is_students_turn, move_student
from solver.kernel.tallies import is_broken_at
from solver.measures import NONE

SAMPLES = 4096
REACH = 8
"""Units in a long chain, and two more for each further lesson of the unit that starts it."""
LEFT_OUT = 5
"""Units that an ejecting move may leave unplaced."""
RISE = 2
OSCILLATING_RISES = 25
"""Percent of the failures that count while the annealing is oscillating."""
MEMORY = 50
"""Moves for each unit between two fadings of the weights."""
STUDENT_CHILL = 30
"""Students are annealed so much colder than lessons, since a lesson moves a whole set of them."""
WORTH_EVENING = 3
"""Temperatures: a move that loses more than this, apart from the sets' sizes, is not worth evening them out."""

# Percent of the moves.
FAULT_FOCUS = 60
WISH_FOCUS = 50
LONG_CHAINS = 30
WHOLE_CHAINS = 6
"""Among the long ones."""
SEARCHING = 3
EJECTING = 30


@compiled
def anneal(k: Kernel, until: int) -> None:
    """Run at `temperature`. A fault costs its weight times `exchange`; with 0 there, no requirement may be broken."""
    began, on_students = k.work, 0
    while k.work < until and (k.movable_count or k.sorting) and (k.soft or k.broken_count):
        if not k.altered_count and is_students_turn(k, on_students, k.work - began):
            on_students -= k.work
            _attempt_student(k)
            on_students += k.work
            continue
        if k.moves >= k.next_review:
            _find_violating(k)
            k.next_review = k.moves + 4 * k.unit_count
        k.moves += 1
        k.work += 2
        fault = NONE
        if k.broken_count and percent(k, FAULT_FOCUS):
            fault = k.broken[below(k, k.broken_count)]
            unit = suspect(k, fault)
        elif k.violating_count and percent(k, WISH_FOCUS):
            unit = k.violating[nearby(k, k.violating_count)]
        else:
            unit = k.movable[nearby(k, k.movable_count)]
        if unit != NONE:
            _attempt(k, unit, fault)
        if k.exchange:
            if fault != NONE and (not k.oscillating or percent(k, OSCILLATING_RISES)):
                raise_weight(k, fault, RISE)
            if k.moves % (MEMORY * k.unit_count) == 0:
                decay_weights(k)
        if k.altered_count:
            review_excursion(k)
        if k.unplaced + k.hard <= k.best_unplaced + k.best_hard:
            k.sound_moves += 1


@compiled
def _attempt(k: Kernel, unit: int, fault: int) -> None:
    # One excursion at a time: while it lasts, only the moves that mend it may break anything.
    wary = k.altered_count > 0 and fault == NONE and not k.oscillating
    spare = at_stake(k, unit, fault)
    # A set that is left out clashes with nothing, so its students would pile into it.
    if k.ejecting and not (wary or k.timed_slots) and percent(k, EJECTING):
        spare += LEFT_OUT * BASE_WEIGHT
    if propose(k, unit, _reach(k, unit), 2 if percent(k, SEARCHING) else 0, spare):
        price(k)
        if k.sizing_change > 0 and k.soft_change - k.sizing_change < WORTH_EVENING * k.temperature + 1:
            even_out(k)
        if not (wary and k.penalty_change > 0) and _acceptable(k):
            note_move(k)
            commit(k)
            return
        undo_costs(k)
    put_back(k)


@compiled
def _attempt_student(k: Kernel) -> None:
    k.moves += 1
    k.work += 2
    k.sound_moves += k.unplaced + k.hard <= k.best_unplaced + k.best_hard
    if move_student(k):
        if k.soft_change > 0 and not k.movable_count:
            _sample(k, k.soft_change * STUDENT_CHILL)
        allowed = k.soft_change <= 0 or k.soft_change <= tolerance(k, k.temperature / STUDENT_CHILL)
        if k.hard_change < 0 or (k.hard_change == 0 and allowed):
            commit(k)
            return
    undo_costs(k)


@inlined
def _sample(k: Kernel, change: int) -> None:
    k.samples[k.sample_count % SAMPLES] = change
    k.sample_count += 1


@inlined
def _reach(k: Kernel, unit: int) -> int:
    row, draw = k.units[unit], below(k, 100)
    if draw < WHOLE_CHAINS or k.unit_start[unit] == NONE:
        return MAX_MOVED
    return min(MAX_MOVED, REACH + 2 * (row.lessons_end - row.lessons - 1)) if draw < LONG_CHAINS else 1 + row.length


@inlined
def _acceptable(k: Kernel) -> bool:
    if not k.exchange and (k.hard_change or k.unplaced_change):
        return k.hard_change <= 0 and k.unplaced_change <= 0
    change = k.soft_change + k.exchange * k.penalty_change
    if change <= 0:
        return True
    if not k.penalty_change:
        _sample(k, k.soft_change)
    return change < 12 * k.temperature and change <= tolerance(k, k.temperature)


@compiled
def _find_violating(k: Kernel) -> None:
    k.violating_count = 0
    for index in range(k.movable_count):
        row = k.units[k.movable[index]]
        for lesson in range(row.lessons, row.lessons_end):
            if _is_violating(k, lesson):
                k.violating[k.violating_count] = k.movable[index]
                k.violating_count += 1
                break


@inlined
def _is_violating(k: Kernel, number: int) -> bool:
    lesson, start = k.lessons[number], k.start[number]
    if start == NONE:
        return not k.dormant[lesson.unit]
    if (
        lesson.section != NONE
        or (lesson.teaching_set != NONE and k.timed_slots)
        or k.start_costs[lesson.start_costs + start]
    ):
        return True
    for role in range(lesson.roles, lesson.roles_end):
        if k.candidates[k.choice[role]].cost > k.roles[role].cheapest:
            return True
    for index in range(lesson.pairs, lesson.pairs_end):
        pair = k.pairs[index]
        if k.prices[pair.table + start * (k.slots + 1) + k.start[pair.other]]:
            return True
    for index in range(lesson.joins, lesson.joins_end):
        track = k.tracks[k.joins[index]]
        for cell in range(track.patterns, track.patterns_end):
            cells = k.patterns[cell].cells
            if k.live[cells + k.days + 1] and k.live[cells + k.day_of[start]]:
                return True
    for index in range(lesson.counts, lesson.counts_end):
        if is_broken_at(k, k.tallies[k.counts[index].tally], start):
            return True
    return False
