"""The one genetic loop, and the record that it keeps."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from solver.lowering.problem import Problem
from solver.methods.algorithm import Algorithm
from solver.methods.genome import Genome, Population
from solver.methods.history import History
from solver.methods.method import Parameters
from solver.model.timetable import Timetable
from solver.scoring import score_measures
from solver.search.progress import Progress, Result
from solver.search.stopping import Stop

PULSE = 0.1
"""Seconds between reports of progress."""


def evolve(
    kind: type[Algorithm[Any]],
    parameters: Parameters,
    problem: Problem,
    given: Sequence[Timetable],
    seed: int,
    stop: Stop,
    tell: Callable[[Progress], None],
) -> Result:
    record, genome = Record(stop, tell), Genome(problem)
    paper = kind(genome, parameters, np.random.default_rng(seed % 2**64), record.interrupted)
    population = paper.evaluate(paper.populate([genome.encode(timetable) for timetable in given]))
    record.note(paper, population)
    while not record.is_over(paper) and not paper.finished(population):
        parents = paper.select(population)
        children = paper.evaluate(paper.repair(paper.mutate(paper.cross(population, parents))))
        population = paper.survive(population, parents, children)
        paper.generation += 1
        record.note(paper, population)
    return record.result(paper, population)


class Record:
    """Keeps the clock and the best individual of any generation: the fewest faults, then the lowest cost."""

    best: Population

    def __init__(self, stop: Stop, tell: Callable[[Progress], None]) -> None:
        self._stop, self._tell, self._began = stop, tell, time.perf_counter()
        self._rank = (float("inf"), 0.0)
        self._timetable: Timetable | None = None
        self._told = self._asked = -PULSE
        self._cancelled = False
        self._history = History()

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    def interrupted(self) -> bool:
        stop, seconds = self._stop, self.seconds
        if stop.cancelled is not None and not self._cancelled and seconds - self._asked >= PULSE:
            self._asked, self._cancelled = seconds, stop.cancelled()
        return self._cancelled or (stop.seconds is not None and seconds >= stop.seconds)

    def is_over(self, paper: Algorithm[Any]) -> bool:
        faults, soft = self._rank
        limit = self._stop.generations or getattr(paper.parameters, "generations", None)
        good_enough = not faults and (not soft or self._stop.first_feasible)
        return good_enough or (limit is not None and paper.generation >= limit) or self.interrupted()

    def note(self, paper: Algorithm[Any], population: Population) -> None:
        self._history.note(paper, population)
        faults, soft = population.costs.faults, population.costs.soft
        first = np.lexsort((soft, faults))[:1]
        if (rank := (int(faults[first[0]]), float(soft[first[0]]))) < self._rank:
            self.best, self._rank, self._timetable = population[first], rank, None
        if self.seconds - self._told >= PULSE:
            self._tell(self._progress(paper, population))
            self._told = self.seconds

    def result(self, paper: Algorithm[Any], population: Population) -> Result:
        problem, last = paper.genome.problem, self._progress(paper, population)
        assert last.timetable is not None
        # The papers sort nobody into sets, so the plain sorter does, and only now do seats count.
        timetable = last.timetable.replace(sets=problem.set_keys(problem.assignment(last.timetable).sets))
        report, fitness = score_measures(problem, timetable), float(paper.fitness(self.best.costs)[0])
        self._tell(replace(last, hard=report.hard, soft=report.soft, timetable=timetable) if timetable.sets else last)
        history = self._history.ended(paper, population)
        return Result(timetable, report, self.seconds, paper.generation, paper.evaluator.evaluations, fitness, history)

    def _progress(self, paper: Algorithm[Any], population: Population) -> Progress:
        if self._timetable is None:
            self._timetable = paper.genome.decode(paper.expressed(self.best.genes)[0])
        costs = self.best.costs
        return Progress(
            "placing" if self._rank[0] else "improving",
            seconds=self.seconds,
            generation=paper.generation,
            moves=paper.evaluator.evaluations,
            lessons=paper.genome.lessons,
            unplaced=int(costs.unplaced[0]),
            hard=int(costs.hard[0]),
            soft=float(costs.soft[0]),
            mean_soft=float(population.costs.soft.mean()),
            timetable=self._timetable,
        )
