"""A chromosome is a real number from 0 to 1 for each gene of a timetable."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.methods import crossing
from solver.methods.algorithm import Algorithm
from solver.methods.duong import DuongParameters, temperature
from solver.methods.duong.objective import Objective
from solver.methods.figured import figured, figures
from solver.methods.genome import Costs, Genes, Population, Rows
from solver.methods.ranges import Ranges
from solver.methods.selection import spin

Chromosomes = NDArray[Any]


class Duong(Algorithm[DuongParameters]):
    minimises = True

    def prepare(self) -> None:
        self._ranges, self._objective = Ranges(self.genome), Objective(self.genome, self.parameters)

    @property
    def _heat(self) -> float:
        return temperature.temperature(self.parameters.generations, self.parameters.cooling, self.generation)

    def populate(self, given: Sequence[Genes]) -> Chromosomes:
        return self.random.random((self.parameters.population, self.genome.size))

    def expressed(self, chromosomes: Chromosomes) -> Genes:
        return self._ranges.pick(chromosomes)

    def evaluate(self, chromosomes: Chromosomes) -> Population:
        genes = self.expressed(chromosomes)
        costs = self.evaluator(genes)
        return figured(chromosomes, costs, self._objective(genes, costs.faults))

    def fitness(self, costs: Costs) -> NDArray[np.float64]:
        return figures(costs)

    def select(self, population: Population) -> Rows:
        """The mothers, then the fathers."""
        gamma = temperature.pressure(self.parameters.pressure, self.generation / self.parameters.generations)
        ranks = spin(
            temperature.exponential_shares(len(population), gamma), (len(population) + 1) // 2 * 2, self.random
        )
        return np.argsort(self.fitness(population.costs), kind="stable")[ranks]

    def cross(self, population: Population, parents: Rows) -> Chromosomes:
        mothers, fathers = np.split(population.genes[parents], 2)
        cuts, shares = crossing.random_cuts(mothers, self.random), self.random.random(len(mothers))
        outcomes = np.array(
            [
                (mothers, fathers),
                crossing.one_point(mothers, fathers, cuts),
                crossing.linear(mothers, fathers, shares),
                crossing.extended_linear(mothers, fathers, shares, cuts),
            ]
        )
        crossed = self.random.random(len(mothers)) < self.parameters.crossover
        kinds = self.random.integers(1, len(outcomes), len(mothers)) * crossed
        return np.concatenate([outcomes[kinds, child, np.arange(len(mothers))] for child in (0, 1)])

    def mutate(self, children: Chromosomes) -> Chromosomes:
        chosen = self.random.random(children.shape) < self.parameters.mutation
        children[chosen] = temperature.nudged(children[chosen], self.random.random(chosen.sum()), self._heat)
        return children

    def survive(self, population: Population, parents: Rows, children: Population) -> Population:
        fitness, (mothers, fathers) = self.fitness(population.costs), np.split(parents, 2)
        rivals = np.tile(np.where(fitness[mothers] <= fitness[fathers], mothers, fathers), 2)
        chances = temperature.acceptance(self.fitness(children.costs), fitness[rivals], self._heat)
        rows = np.where(self.random.random(len(rivals)) < chances, len(population) + np.arange(len(rivals)), rivals)
        return (population + children)[rows[: len(population)]]
