"""A search for a complete timetable that remembers what kept failing."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice
from math import sqrt

import numpy as np

from solver.diagnosis.clock import Clock
from solver.kernel.engine import Engine, decode, encode
from solver.kernel.layout import BASE_WEIGHT
from solver.kernel.packing.pack import Packed
from solver.lowering.problem import Problem
from solver.measures import NONE, Clash, Measure, Pairs, Pattern, Tally
from solver.model.timetable import Timetable
from solver.scoring import score_measures
from solver.search.construction import FIRST_ROUND, GROWTH, LONGEST_ROUND, WEIGHTINGS
from solver.search.workers import SLICE

ALONE = 4
"""The most troubled people are tried one at a time before they are tried together."""


class Search:
    def __init__(self, problem: Problem, initial: Timetable | None) -> None:
        self.problem, self._packed = problem, Packed(problem)
        self._engine, self._random = Engine(self._packed, 1), np.random.default_rng(1)
        self._genes = None if initial is None else encode(self._packed, problem.assignment(initial))
        self._turn, self._faults = 0, float("inf")
        self.best = initial or Timetable()
        self.complete = False
        self.lesson_trouble: dict[int, float] = defaultdict(float)
        self.measure_trouble: dict[Measure, float] = defaultdict(float)

    def run(self, clock: Clock, rounds: float = float("inf")) -> bool:
        """Go on from where it stopped. True once `best` is complete."""
        engine, packed, last = self._engine, self._packed, self._turn + rounds
        while not self.complete and clock.left and self._turn < last:
            weighting = WEIGHTINGS[self._turn % len(WEIGHTINGS)]
            engine.adopt(weighting)
            engine.load(self._genes, packed.hardest_first(self._random), wishes=False)
            engine.construct()
            until = engine.work + min(FIRST_ROUND * GROWTH ** min(self._turn, 99), LONGEST_ROUND) * len(packed.units)
            while engine.best_cost.rank[0] and engine.work < until and clock.left:
                before = engine.work
                engine.repair(int(min(SLICE, until - before + 1)))
                if engine.work == before:
                    break
            self._turn, self._genes = self._turn + 1, engine.best_genes
            self._learn(weighting.measure_weight)
            if (faults := engine.best_cost.rank[0]) <= self._faults:
                self._faults, self.best = faults, self.problem.timetable(decode(packed, self._genes))
                self.complete = not faults and score_measures(self.problem, self.best).complete
        return self.complete

    def _learn(self, measure_weight: int) -> None:
        units, weights = self._packed.units, self._engine.weights
        rises = np.maximum(0, weights - np.where(np.arange(len(weights)) < len(units), BASE_WEIGHT, measure_weight))
        shares = rises / max(1, rises.sum())
        lacking = set(self.problem.unplaced(decode(self._packed, self._engine.best_genes)))
        unplaced = np.array([not lacking.isdisjoint(unit.offsets) for unit in units], bool)
        shares[: len(units)] += unplaced / max(1, unplaced.sum()) / 2
        for fault in np.flatnonzero(shares).tolist():
            if fault >= len(units):
                self.measure_trouble[self._packed.hard_measures[fault - len(units)]] += shares[fault]
                continue
            for lesson in units[fault].offsets:
                self.lesson_trouble[lesson] += shares[fault]

    def neighbourhoods(self) -> Iterator[frozenset[int]]:
        """Ever larger sets of whole courses around the trouble, ending with the whole school."""
        context, circles = self.problem.context, self._circles()
        tied = defaultdict(set)
        for measure in self.problem.measures:
            for first, second in measure.pairs if isinstance(measure, Pairs) else ():
                tied[first].add(second)
                tied[second].add(first)

        def widened(lessons: frozenset[int]) -> frozenset[int]:
            partners = lessons.union(*(tied[lesson] for lesson in lessons))
            keys = {context.courses[n].key for n in (partners if len(partners) <= 3 * len(lessons) + 20 else lessons)}
            return frozenset(n for n, course in enumerate(context.courses) if course.key in keys)

        worst = [lesson for lesson, _ in Counter(self.lesson_trouble).most_common(8)]
        sets = [frozenset(worst), *circles[:ALONE]]
        # Everyone who takes part in the worst lesson.
        sets.append(frozenset().union(*islice((one for one in circles if one.intersection(worst[:1])), 6)))
        sets += [frozenset().union(*circles[: 2**power]) for power in range(1, len(circles).bit_length())]
        asked: list[frozenset[int]] = []
        for lessons in map(widened, [*sets, frozenset(range(len(context.lessons)))]):
            if not any(lessons <= earlier for earlier in asked):
                asked.append(lessons)
                yield lessons

    def _circles(self) -> list[frozenset[int]]:
        """The lessons of each teacher, class, room or counted set, the most troubled first."""
        users = defaultdict(set)
        for lesson, roles in enumerate(self.problem.context.roles.of):
            for resource in {resource for role in roles for resource in role.candidates} - {NONE}:
                users[resource].add(lesson)
        trouble: dict[frozenset[int], float] = defaultdict(float)
        for measure in self.problem.measures:
            if isinstance(measure, Clash | Pattern | Tally):
                joining = measure.track.open_lessons & users[measure.track.resource]
                trouble[joining.union(measure.track.lessons)] += self.measure_trouble.get(measure, 0)
            elif measure in self.measure_trouble:
                trouble[frozenset(measure.reach())] += self.measure_trouble[measure]
        for lessons in trouble:
            trouble[lessons] += sum(self.lesson_trouble.get(lesson, 0) for lesson in lessons)
        troubled = (lessons for lessons in trouble if lessons and trouble[lessons])
        return sorted(troubled, key=lambda lessons: -trouble[lessons] / sqrt(len(lessons) + 10))
