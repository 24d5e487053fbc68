"""Roulette, crossover and mutation of the grid, then the three repairs and the filtration."""

import random
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from solver.methods import crossing
from solver.methods.algorithm import Algorithm
from solver.methods.ayob import AyobParameters
from solver.methods.ayob.cells import FREE, Cells
from solver.methods.genome import Costs, Genes, Population, Rows
from solver.methods.selection import SELECTIONS

CEILING, PENALTY = 130_000, 1000


class Ayob(Algorithm[AyobParameters]):
    def prepare(self) -> None:
        self.cells = Cells(self.genome, random.Random(int(self.random.integers(1 << 62))))

    def populate(self, given: Sequence[Genes]) -> Genes:
        return self.repair(self._codes((self.parameters.population, self.cells.size)))

    def expressed(self, chromosomes: Genes) -> Genes:
        return np.array([self.cells.expressed(cells) for cells in chromosomes.tolist()])

    def fitness(self, costs: Costs) -> NDArray[np.float64]:
        return np.asarray(CEILING - PENALTY * costs.faults, np.float64)

    def select(self, population: Population) -> Rows:
        """The mothers, then the fathers."""
        fitness = self.fitness(population.costs)
        # A plan larger than the paper's can pass its ceiling, and a wheel has no negative shares.
        shares = fitness - min(0, fitness.min())
        return SELECTIONS[self.parameters.selection](shares, (len(population) + 1) // 2 * 2, self.random)

    def cross(self, population: Population, parents: Rows) -> Genes:
        mothers, fathers = np.split(population.genes[parents], 2)
        crossed = self.random.random(len(mothers)) < self.parameters.crossover
        cuts = np.where(crossed, crossing.random_cuts(mothers, self.random), self.cells.size)
        return np.concatenate(crossing.one_point(mothers, fathers, cuts))[: len(population)]

    def mutate(self, children: Genes) -> Genes:
        rows = np.flatnonzero(self.random.random(len(children)) < self.parameters.mutation)
        children[rows, self.random.integers(self.cells.size, size=len(rows))] = self._codes((len(rows),))
        return children

    def repair(self, children: Genes) -> Genes:
        for child in children if self.parameters.repair else ():
            cells = child.tolist()
            self.cells.space(cells)
            self.cells.remove_clashes(cells)
            self.cells.restore_hours(cells)
            child[:] = cells
            if self.interrupted():
                break
        return children

    def survive(self, population: Population, parents: Rows, children: Population) -> Population:
        if not self.parameters.filtration:
            return children
        fitness = self.fitness(population.costs)
        worse = self.fitness(children.costs) < fitness.max()
        return (population + children)[np.where(worse, fitness.argmax(), len(population) + np.arange(len(children)))]

    def finished(self, population: Population) -> bool:
        """At the ceiling."""
        return not population.costs.faults.min()

    def _codes(self, shape: tuple[int, ...]) -> Genes:
        return self.random.integers(FREE, len(self.cells.lessons), shape, np.int32)
