"""Turns genes into a good timetable: repair, then improve. One Developer works in one thread."""

from typing import NamedTuple

import numpy as np

from solver.kernel.engine import Engine, Genes, Tactic
from solver.kernel.packing.pack import Packed
from solver.search.race import Individual, Race
from solver.search.schedule import Upbringing

SLICE = 200_000
"""Work between two looks at the clock: about 10 ms."""

COOLING_STEPS = 100

SOUND_SHARE = 0.3
"""The share of an annealing run that should be spent with no more broken than in its best timetable."""

DARING = 0.5
"""Above this warmth, lessons may be left out on the way. Any cooler, putting them back spoils too much."""

PATIENCE = 8
"""Slices with more broken throughout, after which annealing goes back to its best timetable."""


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
        self._random = np.random.default_rng(seed)
        self._hardest_first = packed.hardest_first(self._random)
        self._scorer = Engine(packed, seed)
        self.latest: Individual | None = None
        """The timetable being worked on, for progress reports."""

    def repair(self, genes: Genes | None, tactic: Tactic, work: int, spared: float = 0) -> Individual:
        """Take up the genes as far as they fit together, and work until every requirement holds.

        It also ends when only `spared` seconds are left.
        """
        engine, race = self.engine, self._race
        engine.adopt(tactic)
        self._hardest_first = engine.packed.hardest_first(self._random)
        engine.load(genes, self._hardest_first, wishes=False)
        engine.construct()
        until, reported, best = engine.work + work, engine.best_cost, self._report_repair()
        while (
            reported.rank[0] > engine.packed.unplaceable
            and engine.work < until
            and race.goes_on(engine.work)
            and race.seconds_left > spared
        ):
            engine.mend(min(SLICE, until - engine.work))
            if engine.best_cost != reported:
                reported, best = engine.best_cost, self._report_repair()
        return best

    def improve(
        self, genes: Genes, heat: Temperatures, upbringing: Upbringing, fault_cost: float, last: bool = False
    ) -> Individual:
        """Anneal from hot to cold, faster than planned if time would run out.

        Requirements may be broken on the way, at a price that starts at `fault_cost` and adapts.
        """
        engine, race = self.engine, self._race
        engine.adopt(Tactic())
        engine.load(genes, self._hardest_first, wishes=True)
        best = Individual(engine.best_genes, engine.best_cost)
        first, seconds = engine.work, race.seconds_left if race.stop.generations is None else float("inf")
        work, seconds = upbringing.work, min(seconds, upbringing.seconds)
        began, done, astray = race.seconds, 0.0, 0
        while done < 1 and race.goes_on(engine.work):
            before = engine.work
            warmth = upbringing.warmth * (1 - done)
            temperature = heat.at(warmth)
            sound = engine.anneal(
                int(min(SLICE, work / COOLING_STEPS + 1)), temperature, fault_cost, daring=warmth > DARING
            )
            fault_cost = max(min(fault_cost, 1e15) * (0.8 if sound > SOUND_SHARE else 1.25), temperature)
            if engine.best_cost.rank < best.cost.rank:
                best = Individual(engine.best_genes, engine.best_cost)
                race.offer(best, engine.work, self._thread)
            self.latest = Individual(genes, engine.cost)
            if engine.work == before:
                break
            astray = 0 if sound else astray + 1
            if astray == PATIENCE:
                engine.load(best.genes, self._hardest_first, wishes=True)
            done = max((engine.work - first) / work, (race.seconds - began) / seconds)
        return Individual(engine.genes, engine.cost) if last and engine.cost.rank[0] <= best.cost.rank[0] else best

    def cross(self, mother: Individual, father: Individual) -> Individual:
        """The mother's timetable with the parts of the father's that are no worse, taken by class and by day."""
        engine, packed = self.engine, self.engine.packed
        engine.adopt(Tactic())
        engine.load(mother.genes, self._hardest_first, wishes=True)
        for groups in (packed.families, father.genes.starts // packed.values["periods"]) * 2:
            engine.graft(father.genes, np.lexsort((self._random.random(len(groups)), groups)))
        child = Individual(engine.genes, engine.cost)
        self._race.offer(child, engine.work, self._thread)
        return child

    def measure_temperatures(self, genes: Genes) -> Temperatures:
        """From what worsening moves cost in this school: hot accepts a typical one, cold refuses the smallest."""
        self._scorer.load(genes, self._hardest_first, wishes=True)
        self._scorer.anneal(SLICE, 0)
        worsenings = self._scorer.worsenings
        if not len(worsenings):
            return Temperatures(1000, 100)
        cold = np.quantile(worsenings, 0.01) / 10
        return Temperatures(max(np.median(worsenings) / 2, 3 * cold), cold)

    def finish(self, genes: Genes, work: int) -> Genes:
        """Leave lessons out rather than break requirements, and give the wishes a last quick turn."""
        engine = self._scorer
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
