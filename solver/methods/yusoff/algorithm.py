"""Every individual but the elites mates with a tournament's winner, and its child takes its place."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from solver.methods import crossing
from solver.methods.algorithm import Algorithm
from solver.methods.genome import Costs, Genes, Population, Rows
from solver.methods.ranges import Ranges
from solver.methods.selection import SELECTIONS, elites, tournament
from solver.methods.yusoff import YusoffParameters

CLASH, OTHER = 50, 20


class Yusoff(Algorithm[YusoffParameters]):
    def prepare(self) -> None:
        self._ranges = Ranges(self.genome)

    def populate(self, given: Sequence[Genes]) -> Genes:
        return self._strangers(self.parameters.population)

    def fitness(self, costs: Costs) -> NDArray[np.float64]:
        return np.asarray(1 / (1 + CLASH * costs.clashes + OTHER * (costs.faults - costs.clashes)))

    def select(self, population: Population) -> Rows:
        """Those to be replaced, then their mates."""
        fitness, parameters = self.fitness(population.costs), self.parameters
        others = elites(fitness, len(population))[parameters.elites :]
        if parameters.selection == "tournament":
            mates = tournament(fitness, len(others), self.random, parameters.tournament)
        else:
            mates = SELECTIONS[parameters.selection](fitness, len(others), self.random)
        return np.concatenate((others, mates))

    def cross(self, population: Population, parents: Rows) -> Genes:
        mothers, fathers = np.split(population.genes[parents], 2)
        crossed = self.random.random((len(mothers), 1)) < self.parameters.crossover
        return crossing.uniform(mothers, fathers, crossed & self._marks(len(mothers), 0.5))[0]

    def mutate(self, children: Genes) -> Genes:
        count = len(children)
        return crossing.uniform(children, self._strangers(count), self._marks(count, self.parameters.mutation))[0]

    def survive(self, population: Population, parents: Rows, children: Population) -> Population:
        return population[elites(self.fitness(population.costs), self.parameters.elites)] + children

    def finished(self, population: Population) -> bool:
        """At a fitness of 1."""
        return not population.costs.faults.min()

    def _strangers(self, count: int) -> Genes:
        return self._ranges.pick(self.random.random((count, self.genome.size)))

    def _marks(self, count: int, rate: float) -> NDArray[np.bool_]:
        """Genes at random. Those that must agree are marked together."""
        return np.take(self.random.random((count, self.genome.size)) < rate, self._ranges.leaders, axis=1)
