"""A problem's requirements in CP-SAT, for any of its lessons.

It is a relaxation: every complete timetable, cut down to those lessons, is a solution. So if it has none, neither has
the school. With every lesson in it, its solutions are the complete timetables.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import product

import numpy as np

from solver.diagnosis.patterns import BusyPeriods
from solver.diagnosis.variables import Term, Variables, total
from solver.lowering.problem import Problem
from solver.measures import (
    NONE,
    Bucket,
    ChoiceCost,
    Clash,
    Enrolment,
    Feature,
    Measure,
    Pairs,
    Pattern,
    RoleFilled,
    Seating,
    StartCost,
    Tally,
    Track,
)
from solver.measures.relations import table
from solver.measures.sectioning import OnSets, Requests
from solver.rules.exam_parts import ExamSeats, RoomSeats

Demand = tuple[int, tuple[tuple[str, str], ...]]
"""One rule, by identity, for one party."""


def demand_of(measure: Measure) -> Demand:
    return id(measure.rule), measure.about


class Model(Variables):
    """Each demand holds while its literal in `demands` is true; each course is placed while that in `courses` is."""

    def __init__(self, problem: Problem, lessons: Collection[int], measures: Iterable[Measure]) -> None:
        super().__init__(problem, lessons)
        self.demands: dict[Demand, Term] = {}
        self._rows: dict[Track, BusyPeriods] = {}
        encoders = {
            StartCost: self._start_cost,
            ChoiceCost: self._choice_cost,
            RoleFilled: self._role_filled,
            Clash: self._clash,
            Pairs: self._pairs,
            Pattern: self._pattern,
            Tally: self._tally,
            ExamSeats: self._exam_seats,
            RoomSeats: self._room_seats,
            Enrolment: self._enrolment,
            Requests: lambda measure: self._enrolment(measure.within_reach()),
            OnSets: lambda measure: None,  # Leaving out who is in which set only relaxes the model.
        }
        for self._measure in measures:
            encode: Term = next(encoders[kind] for kind in type(self._measure).__mro__ if kind in encoders)
            encode(self._measure)

    def _switch(self) -> Term:
        if (demand := demand_of(self._measure)) not in self.demands:
            self.demands[demand] = self.flag()
        return self.demands[demand]

    def _require(self, condition: Term, *given: Term) -> None:
        self.model.add(condition).only_enforce_if([self._switch(), *given])

    def _forbid(self, flags: list[Term]) -> None:
        if flags:
            self._require(total(flags) == 0)

    def _bound(self, value: Term, least: int, most: int | None, *, or_nothing: bool = False) -> None:
        if most is not None:
            self._require(value <= most)
        if least and or_nothing:
            used = self.flag()
            self._require(value >= least, used)
            self._require(value <= 0, ~used)
        elif least:
            self._require(value >= least)

    def _start_cost(self, measure: StartCost) -> None:
        starts = (self.starts.get(lesson, {}) for lesson in measure.lessons)
        self._forbid([flag for flags in starts for start, flag in flags.items() if measure.amounts[start]])

    def _choice_cost(self, measure: ChoiceCost) -> None:
        for lesson in self.placed.keys() & measure.lessons:
            choices = self.choices(lesson, measure.kind, measure.position)
            self._forbid([flag for one, flag in choices.items() if measure.amounts.get(one, measure.otherwise)])

    def _role_filled(self, measure: RoleFilled) -> None:
        takers = defaultdict(list)
        for role in measure.roles if measure.lesson in self.placed else ():
            choices = self.choices(measure.lesson, role.kind, role.position)
            if role.head == NONE:
                self._forbid([flag for resource, flag in choices.items() if resource not in role.candidates])
            for head in set(role.under):
                parts = {one for one, under in zip(role.candidates, role.under, strict=True) if under == head}
                heads = self.choices(measure.lesson, role.kind, role.head)
                self._require(heads[head] <= total(choices[one] for one in parts))
            for resource, flag in choices.items():
                takers[resource].append(flag)
        for resource, flags in takers.items():
            if resource != NONE and len(flags) > 1:
                self._require(total(flags) <= 1)

    def _clash(self, measure: Clash) -> None:
        if len(members := self.members(measure.track)) > 1:
            for flags in self.covering(members):
                self._require(total(flags) <= 1)
            timing = self.context.timing
            bells = {timing.bells[lesson] for lesson, _starts in members} if timing.near else set()
            there = {own: self.covering(one for one in members if timing.bells[one[0]] == own) for own in bells}
            for (own, slot), near in timing.near.items() if len(bells) > 1 else ():
                for other, at in near:
                    if own < other and {own, other} <= bells:
                        self._require(total([*there[own][slot], *there[other][at]]) <= 1)

    def _pairs(self, measure: Pairs) -> None:
        for (first, second), count in measure.counted():
            if not (count and first in self.starts and second in self.starts):
                continue
            broken = table(measure.relation, self.grid, self.lengths[first], self.lengths[second]) > 0
            given = [self._rooms_differ(first, second)] if measure.if_rooms_differ else []
            later, flags = list(self.starts[second]), np.array(list(self.starts[second].values()), object)
            # Starts that forbid the same share a constraint, which makes it a far stronger one.
            alike = defaultdict(list)
            for start, flag in self.starts[first].items():
                alike[broken[start, later].tobytes()].append(flag)
            for row, these in alike.items():
                banned = np.frombuffer(row, bool)
                if 2 * banned.sum() > len(later):
                    self._require(total(these) <= total(flags[~banned]), self.placed[second], *given)
                elif banned.any():
                    self._require(total(these) + total(flags[banned]) <= 1, *given)

    def _rooms_differ(self, first: int, second: int) -> Term:
        differ, others = self.flag(), self.choices(second)
        for room, flag in self.choices(first).items():
            if room != NONE:
                elsewhere = total(other for one, other in others.items() if one not in {room, NONE})
                self.model.add(differ >= flag + elsewhere - 1)
        return differ

    def _pattern(self, measure: Pattern) -> None:
        slots = range(self.grid.size) if measure.window is None else sorted(measure.window)
        if measure.is_absence and not measure.least:
            covering = self.covering(self.members(measure.track))
            self._forbid([flag for slot in slots for flag in covering[slot]])
            return
        if measure.track not in self._rows:
            self._rows[measure.track] = BusyPeriods(self, measure.track)
        row = self._rows[measure.track]
        self.model.add_implication(self._switch(), row.needed)
        values = [row.value(measure, day) for day in sorted({slot // self.grid.periods for slot in slots})]
        least = 0 if measure.feature in {Feature.CHANGES, Feature.RUSHED} else measure.least
        for value in [total(values)] if measure.summed else values:
            self._bound(value, least, measure.most, or_nothing=measure.skip_empty and not measure.summed)

    def _tally(self, measure: Tally) -> None:
        loads = []
        for entries in self._buckets(measure).values():
            if measure.distinct:
                loads.append(self.any_of([flag for _, flag in entries]))
            elif measure.by == Bucket.KINDS:
                kinds = {measure.load(lesson) for lesson, _ in entries}
                loads.append(total(self.any_of([f for n, f in entries if measure.load(n) == kind]) for kind in kinds))
            else:
                loads.append(total(measure.load(lesson) * flag for lesson, flag in entries))
        if measure.distinct:
            loads = [total(loads)]
        if measure.least:
            # What is left out may be shared among the buckets in any way.
            extras = [self.model.new_int_var(0, measure.least, "") for _ in loads]
            spare = (self._most_added(measure, lesson) * out for lesson, out in self.left_out(measure.track))
            self.model.add(total(extras) <= total(spare))
            loads = [load + extra for load, extra in zip(loads, extras, strict=True)]
        optional = measure.skip_empty or (measure.by == Bucket.CHOICE and not measure.distinct)
        for load in loads:
            self._bound(load, measure.least, measure.most, or_nothing=optional)

    def _most_added(self, measure: Tally, lesson: int) -> int:
        load = 1 if measure.distinct or measure.by == Bucket.KINDS else measure.load(lesson)
        return load * (self.lengths[lesson] if measure.by in {Bucket.PERIOD, Bucket.KINDS} else 1)

    def _buckets(self, measure: Tally) -> dict[int, list[tuple[int, Term]]]:
        window = frozenset(range(self.grid.size)) if measure.window is None else measure.window
        by_period = measure.by in {Bucket.PERIOD, Bucket.KINDS}
        width = 1 if by_period else self.grid.periods if measure.by == Bucket.DAY else self.grid.size
        found: dict[int, list[tuple[int, Term]]] = {0: []} if measure.by == Bucket.CYCLE else {}
        if measure.by not in {Bucket.CHOICE, Bucket.LESSON_KIND}:
            found |= {slot // width: [] for slot in sorted(window)}
        for lesson, starts in self.members(measure.track):
            if measure.by == Bucket.CHOICE:
                counts = total(flag for start, flag in starts.items() if start in window)
                always = measure.window is None and starts is self.starts[lesson]
                for resource, flag in self.choices(lesson, measure.kind, measure.position).items():
                    if resource != NONE:
                        found.setdefault(resource, []).append((lesson, flag if always else self.all_of([flag, counts])))
                continue
            for start, offset in product(starts, range(self.lengths[lesson] if by_period else 1)):
                if start + offset in window:
                    by_kind = measure.by == Bucket.LESSON_KIND
                    bucket = measure.load(lesson) if by_kind else measure.day((start + offset) // width)
                    found.setdefault(bucket, []).append((lesson, starts[start]))
        return found

    def _exam_seats(self, measure: ExamSeats) -> None:
        if (lesson := measure.lesson) in self.placed:
            size, seated = measure.sizes[lesson], 0
            for position, before, after in self._filling(measure, lesson):
                self._require(before <= size - 1, ~self.choices(lesson, "room", position)[NONE])
                seated = after
            self._require(seated >= size, self.placed[lesson])

    def _room_seats(self, measure: RoomSeats) -> None:
        room, use = measure.room, defaultdict(list)
        capacity = measure.capacities[room]
        for lesson in sorted(self.followed):
            size = capacity if lesson in measure.alone else measure.sizes.get(lesson, 0)
            for position, before, _after in self._filling(measure, lesson):
                for start, there in self.joint(lesson, "room", position).get(room, {}).items():
                    taken = self._taken(there, capacity, size, 0 if lesson in measure.alone else before)
                    for slot in range(start, start + self.lengths[lesson]):
                        use[slot].append(taken)
        for takers in use.values():
            self._require(total(takers) <= capacity)

    def _filling(self, measure: Seating, lesson: int) -> Iterator[tuple[int, Term, Term]]:
        """Each room role's position, with the seats of the exam's rooms before it and up to it."""
        before: Term = 0
        for role in self.context.roles.of[lesson]:
            if role.kind == "room":
                choices = self.choices(lesson, "room", role.position)
                after = before + total(measure.capacities.get(room, 0) * flag for room, flag in choices.items())
                yield role.position, before, after
                before = after

    def _taken(self, there: Term, capacity: int, size: Term, seated: Term) -> Term:
        """At least the seats that an exam takes in a room, after its earlier rooms have seated some."""
        if isinstance(seated, int):
            return min(capacity, size) * there
        taken, full = self.model.new_int_var(0, capacity, ""), self.flag()
        self.model.add(taken == capacity).only_enforce_if(full)
        self.model.add(taken >= size - seated).only_enforce_if(there, ~full)
        return taken

    def _enrolment(self, measure: Enrolment) -> None:
        enough = next((count for count, amount in enumerate(measure.amounts) if not amount), len(measure.subjects) + 1)
        chosen: list[Term] = []
        attends = defaultdict(list)
        for sections in measure.subjects:
            flags = [self.flag() for _ in filter(None, sections)]
            self.model.add_at_most_one(flags)
            chosen += flags
            for section, flag in zip(filter(None, sections), flags, strict=True):
                for slot, there in enumerate(self.covering(self.members(Track(section)))):
                    if there:
                        attends[slot].append(self.all_of([flag, self.any_of(there)]))
        for flags in attends.values():
            self.model.add(total(flags) <= 1)
        self._require(total(chosen) >= enough)
