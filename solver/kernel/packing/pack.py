import gc
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, cached_property
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.kernel.bits import WORD
from solver.kernel.layout import BLOCKED, BanRow, CountRow, LessonRow, NearRow, PoolRow, RivalRow, RoleRow, UnitRow
from solver.kernel.packing.costs import Costs
from solver.kernel.packing.roles import Candidates, Options
from solver.kernel.packing.shelf import Shelf
from solver.kernel.packing.sorting import Sorted
from solver.kernel.packing.units import Unit, find_units
from solver.kernel.student_moves import NEEDS_LIKE_A_UNIT
from solver.lowering.problem import Problem
from solver.measures import NONE, Bucket


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Packing makes many rows and no cycles. Looking for cycles among them would take half of a large school's time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


class Packed:
    """A problem as the kernel reads it. Threads share one."""

    @_without_collecting()
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._measures = measures = Sorted(problem)
        self._options = Options(measures)
        self.units = find_units(measures)
        # A unit's roles are filled in turn, so the lessons with the least choice go first.
        self.order = [lesson for unit in self.units for lesson in sorted(unit.offsets, key=self._choices)]
        """The Problem's number of each of the kernel's lessons."""
        self.unit_of = {lesson: number for number, unit in enumerate(self.units) for lesson in unit.offsets}
        self._number = {lesson: number for number, lesson in enumerate(self.order)}
        self._shelf = shelf = Shelf(measures.grid)
        self._costs = Costs(measures, shelf, self.order, self.unit_of)
        self.hard_measures = self._costs.hard_measures
        """The measure of each fault after the units'."""
        self.needs = self._costs.students.needs
        """For each of the kernel's needs, its student and sets."""
        self._candidates = Candidates(measures, shelf, self._costs)
        self._rivals, self._bans = self._find_rivals(), self._find_bans()
        self._fellows: dict[int, list[int]] = defaultdict(list)
        for unit in self.units:
            self._add_unit(unit)
        for tally, roles in self._fellows.items():
            first, end = shelf.add("fellows", roles)
            shelf.rows["tallies"][tally] = shelf.rows["tallies"][tally]._replace(fellows=first, fellows_end=end)
        for pool in problem.context.pools:
            shelf.add(
                "pools", [PoolRow(*shelf.add("pool_units", [self.unit_of[one] for one in pool.lessons]), pool.periods)]
            )
        timing = problem.context.timing
        for key in product(range(timing.bell_count), range(measures.grid.size)):
            shelf.add("near_first", shelf.add("near", (NearRow(*one) for one in timing.near.get(key, ())))[:1])
        shelf.add("near_first", [len(shelf.rows["near"])])
        self.values = self._values()

    def hardest_first(self, random: np.random.Generator) -> NDArray[np.intp]:
        """The units by how few starts they have for their size, with some chance thrown in."""
        rows = self.values["units"]
        size = rows["length"] * (rows["lessons_end"] - rows["lessons"])
        return np.argsort((rows["starts_end"] - rows["starts"]) / size * random.uniform(1, 1.5, len(rows)))

    @property
    def size(self) -> int:
        """How much there is to decide, in units."""
        return len(self.units) + len(self.needs) // NEEDS_LIKE_A_UNIT

    @cached_property
    def unplaceable(self) -> int:
        """The lessons that have no allowed start."""
        rows = self.values["units"]
        return int(rows["size"][(rows["starts"] == rows["starts_end"]) & (rows["pool"] == NONE)].sum())

    @cached_property
    def families(self) -> NDArray[np.intp]:
        """For each unit a number that it shares with the units of the same class, or else of the same teacher."""
        courses = [self.problem.context.courses[next(iter(unit.offsets))] for unit in self.units]
        numbers: dict[tuple[str, ...], int] = {}
        return np.array([numbers.setdefault((c.groups or c.teachers)[:1], len(numbers)) for c in courses], np.intp)

    @cached_property
    def kinds(self) -> NDArray[np.intp]:
        """For each unit a number that it shares with those of the same courses, lengths, starts and candidates."""
        context, numbers = self.problem.context, dict[object, int]()
        sizes = (self.values["roles"]["candidates_end"] - self.values["roles"]["candidates"]).tolist()
        rows, kinds = self.values["units"][["starts", "starts_end", "pinned", "roles", "roles_end"]].tolist(), []
        for unit, (*alike, first, end) in zip(self.units, rows, strict=True):
            lessons = ((context.courses[one].key, context.lengths[one], at) for one, at in unit.offsets.items())
            kinds.append(numbers.setdefault((*alike, *lessons, *sizes[first:end]), len(numbers)))
        return np.array(kinds, np.intp)

    def _choosable_teachers(self) -> int:
        context = self.problem.context
        is_open = any(role.kind == "teacher" and len(role.candidates) > 1 for own in context.roles.of for role in own)
        return len(context.teacher_number) * is_open

    def _choices(self, lesson: int) -> int:
        return min(map(len, self._options.of[lesson]), default=0)

    def _find_rivals(self) -> list[tuple[int, int]]:
        """For each lesson, its range of `rivals`. Lessons in the same cliques share one."""
        measures = self._measures

        @cache
        def words(lessons: tuple[int, ...]) -> dict[int, int]:
            found: dict[int, int] = defaultdict(int)
            for lesson in lessons:
                word, bit = divmod(self._number[lesson], WORD)
                found[word] |= 1 << bit
            return found

        of_clique = list(map(words, measures.cliques))

        @cache
        def add(cliques: frozenset[tuple[int, tuple[int, ...]]]) -> tuple[int, int]:
            rivals: dict[int, int] = defaultdict(int)
            for clique, alongside in cliques:
                spared = words(alongside)
                for word, bits in of_clique[clique].items():
                    rivals[word] |= bits & ~spared.get(word, 0)
            return self._shelf.add("rivals", [RivalRow(bits, word) for word, bits in sorted(rivals.items())])

        return [
            add(frozenset((clique, measures.alongside.get((clique, lesson), ())) for clique in cliques))
            for lesson, cliques in enumerate(measures.cliques_of)
        ]

    def _find_bans(self) -> dict[int, dict[BanRow, None]]:
        bans: dict[int, dict[BanRow, None]] = defaultdict(dict)
        lengths = self._measures.lengths
        for ban in self._measures.bans:
            for first, second in ban.pairs:
                if self.unit_of[first] != self.unit_of[second]:
                    tables = self._shelf.table("relations", ((ban.relation, 1),), lengths[first], lengths[second])
                    bans[first][BanRow(self._number[second], tables[0])] = None
                    bans[second][BanRow(self._number[first], tables[1])] = None
        return bans

    def _add_unit(self, unit: Unit) -> None:
        shelf = self._shelf
        first, first_role = len(shelf.rows["lessons"]), len(shelf.rows["roles"])
        members = self.order[first : first + len(unit.offsets)]
        lessons = shelf.add("lessons", [self._lesson(lesson, unit.offsets[lesson]) for lesson in members])
        starts = int(np.count_nonzero(unit.allowed))
        first_start = shelf.shared("starts", unit.allowed.tobytes(), lambda: np.flatnonzero(unit.allowed).tolist())
        length = max(offset + self._measures.lengths[lesson] for lesson, offset in unit.offsets.items())
        roles = first_role, len(shelf.rows["roles"])
        flexible = any(len(options) > 1 for lesson in members for options in self._options.of[lesson])
        pinned = not self.problem.pinned.isdisjoint(members)
        pool = self._measures.pool_of.get(members[0], NONE)
        size = len(members) if pool == NONE else length
        row = UnitRow(*lessons, *roles, first_start, first_start + starts, length, flexible, pinned, pool, size)
        number = shelf.add("units", [row])[0]
        if starts and (starts > 1 or flexible or pool != NONE) and not pinned:
            shelf.add("movable", [number])

    def _lesson(self, lesson: int, offset: int) -> LessonRow:
        shelf, costs = self._shelf, self._costs
        first_role = len(shelf.rows["roles"])
        role_at = {role[:2]: n for n, role in enumerate(self.problem.context.roles.of[lesson], first_role)}
        start_costs = self._measures.start_costs[lesson]
        counts = [CountRow(n, role_at.get((tally.kind, tally.position), NONE)) for n, tally in costs.counts[lesson]]
        return LessonRow(
            self.unit_of[lesson],
            offset,
            self._measures.lengths[lesson],
            shelf.shared("start_costs", start_costs.tobytes(), lambda: [0, *start_costs.tolist()]) + 1,
            costs.section.get(lesson, NONE),
            costs.students.set_of.get(lesson, NONE),
            role_at.get(("room", 0), NONE),
            *shelf.add("roles", self._roles(lesson, first_role)),
            *self._rivals[lesson],
            *shelf.add("bans", self._bans[lesson]),
            *shelf.add("pairs", costs.pairs[lesson]),
            *shelf.add("joins", costs.joins[lesson]),
            *shelf.add("counts", counts),
            self.problem.context.timing.stretches[lesson],
            self.problem.context.timing.bells[lesson],
        )

    def _roles(self, lesson: int, first: int) -> list[RoleRow]:
        number, seating = self._number[lesson], self._measures.seating
        size = seating.sizes.get(lesson, 0) if seating else 0
        alone = seating is not None and (lesson in seating.alone or not size)
        rooms = sum(role.kind == "room" for role in self.problem.context.roles.of[lesson])
        rows: list[RoleRow] = []
        for role, options in zip(self.problem.context.roles.of[lesson], self._options.of[lesson], strict=True):
            head = NONE if role.head == NONE else first + role.head
            cheapest = min((option.cost for option in options), default=0)
            seats = (size, alone, role.position == rooms - 1) if role.kind == "room" else (0, False, False)
            tally = NONE
            for index, limit in self._costs.counts[lesson]:
                if limit.by == Bucket.CHOICE and limit.most is not None and (limit.kind, limit.position) == role[:2]:
                    tally = index if tally == NONE else tally
                    self._fellows[index].append(first + len(rows))
            rows.append(RoleRow(number, *self._candidates.pack(lesson, options), head, *seats, cheapest, tally))
        return rows + [
            RoleRow(number, *self._candidates.own(held), NONE, 0, 0, 0, 0, NONE) for held in self._measures.held[lesson]
        ]

    def _values(self) -> dict[str, Any]:
        grid, arrays = self._measures.grid, self._shelf.arrays()
        stretches = len(self.problem.context.school.stretches)
        return (
            arrays
            | self._costs.students.values
            | {
                "days": grid.days,
                "periods": grid.periods,
                "slots": grid.size,
                "words": len(self.order) // WORD + 1,
                "slot_words": grid.size // WORD + 1,
                "enrolment_count": len(arrays["enrolments"]),
                "stretch_count": stretches,
                "near_count": len(arrays["near"]),
                "pool_count": len(arrays["pools"]),
                "unit_count": len(self.units),
                "fault_count": len(arrays["faults"]),
                "track_count": len(arrays["tracks"]),
                "choosable_teachers": self._choosable_teachers(),
                "movable_count": len(arrays["movable"]),
                "empty_soft": self._costs.empty_soft,
                "day_of": np.arange(grid.size) // grid.periods,
                "allowed": np.array([unit.allowed for unit in self.units], np.uint8).ravel(),
                "holder": np.where(self._measures.blocked, BLOCKED, NONE).ravel().repeat(stretches),
            }
        )
