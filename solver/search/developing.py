"""Turns genes into a good timetable: repair, then improve. One Developer works in one thread."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.kernel.engine import Engine, Genes
from solver.kernel.packing.pack import Packed
from solver.search.race import Individual, Race

SLICE = 200_000
"""Work between two looks at the clock: about 10 ms."""

COOLING_STEPS = 50


class Temperatures(NamedTuple):
    hot: float
    cold: float

    def at(self, warmth: float) -> float:
        """From cold at 0 to hot at 1."""
        return float(self.cold * (self.hot / self.cold) ** warmth)


class Developer:
    def __init__(self, packed: Packed, race: Race, thread: int, seed: int) -> None:
        self.engine = Engine(packed, seed)
        self._race, self._thread = race, thread
        self._hardest_first = packed.hardest_first(np.random.default_rng(seed))
        self._scorer = Engine(packed, seed)
        self.latest: Individual | None = None
        """The timetable being worked on, for progress reports."""

    def begin(self, genes: Genes | None, order: NDArray[Any] | None = None) -> None:
        """Take up the genes as far as they fit together, and fill in what has a free place."""
        self.engine.load(genes, self._hardest_first if order is None else order, wishes=False)
        self.engine.construct()

    def repair(self, work: int, seconds_spared: float = 0) -> Individual:
        """Go on from where `begin` or the last repair left off, until every requirement holds."""
        engine, race = self.engine, self._race
        until = engine.work + work
        reported = engine.best_cost
        best = self._report_repair()
        while any(engine.best_cost.rank) and engine.work < until and race.goes_on(engine.work):
            if race.seconds_left < seconds_spared:
                break
            engine.mend(min(SLICE, until - engine.work))
            if engine.best_cost != reported:
                reported, best = engine.best_cost, self._report_repair()
        return best

    def improve(self, genes: Genes, temperature: Callable[[float], float], work: int) -> Individual:
        """Anneal for this much work, or faster if time would run out. `temperature` is given the share done."""
        engine, race = self.engine, self._race
        engine.load(genes, self._hardest_first, wishes=True)
        first, seconds = engine.work, race.seconds_left if race.stop.generations is None else float("inf")
        began, done = race.seconds, 0.0
        while done < 1 and race.goes_on(engine.work):
            before = engine.work
            engine.anneal(min(SLICE, work // COOLING_STEPS + 1), temperature(done))
            if race.would_lead(engine.best_cost):
                race.offer(Individual(engine.best_genes, engine.best_cost), engine.work, self._thread)
            self.latest = Individual(genes, engine.cost)
            if engine.work == before:
                break
            done = max((engine.work - first) / work, (race.seconds - began) / seconds)
        return Individual(engine.best_genes, engine.best_cost)

    def measure_temperatures(self, genes: Genes) -> Temperatures:
        """From what worsening moves cost in this school: hot accepts a typical one, cold refuses the smallest."""
        self._scorer.load(genes, self._hardest_first, wishes=True)
        self._scorer.anneal(SLICE, 0)
        worsenings = self._scorer.worsenings
        if not len(worsenings):
            return Temperatures(1000, 100)
        cold = np.quantile(worsenings, 0.01) / 10
        return Temperatures(max(np.median(worsenings) / 3, 3 * cold), cold)

    def finish(self, genes: Genes, work: int) -> Genes:
        """Leave lessons out rather than break requirements, and give the wishes a last quick turn."""
        engine = self.engine
        engine.load(genes, self._hardest_first, wishes=True)
        engine.shed()
        engine.anneal(work, 0)
        return engine.best_genes

    def _report_repair(self) -> Individual:
        genes = self.engine.best_genes
        self._scorer.load(genes, self._hardest_first, wishes=True)
        self.latest = Individual(genes, self._scorer.cost)
        self._race.offer(self.latest, self.engine.work, self._thread)
        return self.latest
