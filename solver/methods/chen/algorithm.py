"""The steps of the thesis's sections 3-2 to 3-7."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from solver.measures import NONE
from solver.methods.algorithm import Algorithm
from solver.methods.chen import ChenParameters
from solver.methods.chen.operators import CONSTRUCT, CROSS, MUTATE, OPERATE
from solver.methods.chen.tables import week_of
from solver.methods.genome import Costs, Genes, Population, Rows
from solver.methods.selection import SELECTIONS, elites

FAULT = 10_000
"""The penalty for a lesson left out or a requirement that the operators do not know. The thesis has neither."""


class Chen(Algorithm[ChenParameters]):
    routines = (OPERATE,)
    by_rule = True

    def prepare(self) -> None:
        self._week = week_of(self.genome, inherits=self.parameters.singles == "inherit")
        self._week["seed"] = int(self.random.integers(2**62))
        self._origins = np.full(self.parameters.population, NONE)

    def populate(self, given: Sequence[Genes]) -> Genes:
        genome, size = self.genome, self.parameters.population
        genes = np.full((size, genome.size), NONE, np.int32)
        for row, timetable in enumerate(given[:size]):
            genes[row] = timetable
        for gene, permitted in enumerate(genome.permitted, genome.lessons):
            drawn = self.random.choice(permitted or [0], size)
            genes[:, gene] = np.where(np.isin(genes[:, gene], permitted), genes[:, gene], drawn)
        for row in range(size):
            self._operate(CONSTRUCT, genes[row : row + 1], genes, np.zeros(1))
            if self.interrupted():
                return genes[np.arange(size) % (row + 1)]
        return genes

    def fitness(self, costs: Costs) -> NDArray[np.float64]:
        return np.asarray(1 / (costs.soft + FAULT * costs.faults + 1))

    def select(self, population: Population) -> Rows:
        """The elites, then couples: one by roulette and one at random."""
        fitness, settings = self.fitness(population.costs), self.parameters
        count = (settings.population - settings.elites + 1) // 2
        first = SELECTIONS[settings.selection](fitness, count, self.random)
        couples = np.column_stack((first, self.random.integers(len(population), size=count)))
        return np.concatenate((elites(fitness, settings.elites), couples.ravel()))

    def cross(self, population: Population, parents: Rows) -> Genes:
        kept, size = self.parameters.elites, self.parameters.population
        self._origins, couples = parents[:size], parents[kept:].reshape(-1, 2)
        children, donors = population.genes[self._origins], population.genes[couples[:, ::-1].ravel()]
        self._operate(CROSS, children[kept:], donors, self._classes(len(couples), self.parameters.crossover).repeat(2))
        return children

    def mutate(self, children: Genes) -> Genes:
        mutants = children[self.parameters.elites :]
        self._operate(MUTATE, mutants, mutants, self._classes(len(mutants), self.parameters.mutation))
        return children

    def evaluate(self, chromosomes: Genes) -> Population:
        return Population(chromosomes, self.evaluator(chromosomes, like=self._origins))

    def _classes(self, count: int, rate: float) -> NDArray[np.int64]:
        """A class at random, or NONE for those that chance passes over."""
        classes = self.random.integers(self._week["class_count"], size=count)
        return np.where(self.random.random(count) < rate, classes, NONE)

    def _operate(self, task: int, genes: Genes, donors: Genes, classes: NDArray[np.generic]) -> None:
        OPERATE(self._week.address, task, genes, donors, classes.astype(np.int64))
