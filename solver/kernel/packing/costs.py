"""Packs the measures that the kernel prices: pairs, patterns and tallies."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from solver.kernel.layout import FaultRow, PairRow, PatternRow, TallyRow, TrackRow
from solver.kernel.packing.shelf import Shelf
from solver.kernel.packing.sorting import Sorted
from solver.measures import NONE, Assignment, Bucket, Measure, Pairs, Pattern, Tally, Track

UNBOUNDED = 1 << 30


class Opening(NamedTuple):
    """A track or tally that some lessons join by choosing a resource."""

    array: str
    number: int
    lessons: frozenset[int]


class Costs:
    """Attributes are by the Problem's lesson numbers; rows hold the kernel's."""

    def __init__(self, measures: Sorted, shelf: Shelf, order: Sequence[int], unit_of: dict[int, int]) -> None:
        self._measures, self._shelf, self._order, self._unit_of = measures, shelf, order, unit_of
        self._number = {lesson: number for number, lesson in enumerate(order)}
        self._empty = Assignment(measures.grid, measures.lengths)
        self.pairs: dict[int, list[PairRow]] = defaultdict(list)
        self.joins: dict[int, list[int]] = defaultdict(list)
        self.counts: dict[int, list[tuple[int, Tally]]] = defaultdict(list)
        self.openings: dict[int, list[Opening]] = defaultdict(list)
        """By resource."""
        self.hard_measures: list[Measure] = []
        self.empty_soft = 0

        units = len(set(unit_of.values()))
        shelf.add("faults", (FaultRow(*shelf.add("suspects", [unit]), NONE, NONE) for unit in range(units)))
        shelf.add("live", [1] * units + [0] * sum(measure.hard for measure in measures.costed))
        tracks: dict[tuple[Track, tuple[int, ...]], list[Pattern]] = defaultdict(list)
        for measure in measures.costed:
            if isinstance(measure, Pattern):
                tracks[measure.track, tuple(measure.sites)].append(measure)
            elif isinstance(measure, Pairs):
                self._add_pairs(measure)
            else:
                self._add_tally(measure)
        for (track, sites), patterns in tracks.items():
            self._add_track(track, sites, patterns)

    def _cells(self, count: int) -> int:
        return self._shelf.add("live", [0] * count)[0]

    def _fault(self, measure: Pairs | Pattern | Tally, track: int = NONE, pattern: int = NONE) -> int:
        if not measure.hard:
            return NONE
        suspects = sorted({self._unit_of[lesson] for lesson in self._reach(measure)})
        self.hard_measures.append(measure)
        return self._shelf.add("faults", [FaultRow(*self._shelf.add("suspects", suspects), track, pattern)])[0]

    def _reach(self, measure: Pairs | Pattern | Tally) -> Iterable[int]:
        if isinstance(measure, Pairs):
            return measure.reach()
        track, roles = measure.track, self._measures.context.roles.of
        users = [one for one in track.open_lessons if any(track.resource in role.candidates for role in roles[one])]
        return (*track.lessons, *users)

    def _add_pairs(self, measure: Pairs) -> None:
        fault, weight, lengths = self._fault(measure), measure.weight, self._measures.lengths
        for first, second in measure.pairs:
            tables = self._shelf.relation(measure.relation, lengths[first], lengths[second])
            for lesson, other, table in ((first, second, tables[0]), (second, first, tables[1])):
                self.pairs[lesson].append(PairRow(self._number[other], table, weight, fault, measure.if_rooms_differ))

    def _add_tally(self, measure: Tally) -> None:
        shelf, grid = self._shelf, self._measures.grid
        resources = len(self._measures.context.resource_keys)
        buckets = {Bucket.PERIOD: grid.size, Bucket.DAY: grid.days, Bucket.CYCLE: 1, Bucket.CHOICE: resources}
        loads = NONE
        if (given := measure.loads) is not None and not measure.distinct:
            loads = shelf.shared("loads", id(given), lambda: [given.get(lesson, 0) for lesson in self._order])
        row = TallyRow(
            weight=measure.weight,
            fault=self._fault(measure),
            by=measure.by,
            least=measure.least,
            most=UNBOUNDED if measure.most is None else measure.most,
            distinct=measure.distinct,
            window=NONE if measure.window is None else shelf.window(measure.window),
            loads=loads,
            cells=self._cells(2 + buckets[measure.by]),
            fellows=0,
            fellows_end=0,
        )
        number = shelf.add("tallies", [row])[0]
        shortfall = sum(breach.amount for breach in measure.breaches(self._empty)) if measure.least else 0
        if measure.hard:
            shelf.rows["live"][row.fault] = shortfall
        else:
            self.empty_soft += shortfall * measure.weight
        for lesson in measure.track.lessons:
            self.counts[lesson].append((number, measure))
        self._open(measure.track, "counts", number)

    def _add_track(self, track: Track, sites: tuple[int, ...], patterns: list[Pattern]) -> None:
        shelf, grid = self._shelf, self._measures.grid
        number = len(shelf.rows["tracks"])
        first = len(shelf.rows["patterns"])
        row = TrackRow(
            *shelf.add("patterns", [self._pattern(one, number, first + index) for index, one in enumerate(patterns)]),
            masks=self._cells(2 * grid.days + 1),
            loads=NONE if track.exclusive else self._cells(grid.size),
            visits=self._cells(grid.size) if sites else NONE,
            sites=shelf.shared("sites", sites, lambda: (NONE, *sites)) + 1,
        )
        shelf.add("tracks", [row])
        shelf.rows["live"][row.masks + 2 * grid.days] = sum(self._measures.lengths[one] for one in track.lessons)
        for lesson in track.lessons:
            self.joins[lesson].append(number)
        self._open(track, "joins", number)

    def _pattern(self, measure: Pattern, track: int, number: int) -> PatternRow:
        return PatternRow(
            weight=measure.weight,
            fault=self._fault(measure, track, number),
            feature=measure.feature,
            least=measure.least,
            most=UNBOUNDED if measure.most is None else measure.most,
            size=measure.size,
            windows=self._shelf.window(measure.window),
            cells=self._cells(self._measures.grid.days + 2),
            summed=measure.summed,
            skip_empty=measure.skip_empty,
            once=measure.once,
            fillable=measure.fillable,
        )

    def _open(self, track: Track, array: str, number: int) -> None:
        if self._measures.is_open(track):
            self.openings[track.resource].append(Opening(array, number, track.open_lessons))
