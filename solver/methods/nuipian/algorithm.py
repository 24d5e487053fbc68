"""Two parents a generation, no crossover, and a mutation that moves whole sittings."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from solver.measures import NONE
from solver.methods.algorithm import Algorithm
from solver.methods.figured import figured, figures
from solver.methods.genome import Costs, Genes, Population, Rows
from solver.methods.nuipian import EVENING, EXAMS_A_DAY, NuipianParameters
from solver.methods.nuipian.packing import Packer
from solver.methods.nuipian.reordering import reordered
from solver.methods.selection import SELECTIONS

REQUIREMENTS, HARD, SOFT = 3, 100, 25
"""A rule earns its points where it is kept, and loses as many where it is broken."""
OVERSUPPLY = 1.5


def knockout(fitness: NDArray[np.float64], random: np.random.Generator) -> int:
    """Half of the population is drawn, and meets in pairs until the fittest of it is left."""
    entrants = random.choice(len(fitness), max(1, (len(fitness) + 1) // 2), replace=False)
    return int(entrants[fitness[entrants].argmax()])


class Nuipian(Algorithm[NuipianParameters]):
    def prepare(self) -> None:
        context = self.genome.problem.context
        self._columns = np.array(sorted(context.open_slots))
        evenings = int((self._columns % self.genome.grid.periods >= EVENING).sum())
        self._full_marks = REQUIREMENTS * HARD * len(self._columns) + SOFT * evenings * len(context.roles.seats)
        self._sits = np.zeros((len(context.school.cohorts), self.genome.lessons))
        for cohort, row in enumerate(self._sits):
            row[list(context.cohort_lessons(cohort))] = 1

    def populate(self, given: Sequence[Genes]) -> Genes:
        packer, size = Packer(self.genome), self.parameters.population
        packed = [packer.pack(self.random)]
        while len(packed) < size * OVERSUPPLY and not self.interrupted():
            packed.append(packer.pack(self.random))
        return np.array(packed)[self.random.choice(len(packed), size, replace=len(packed) < size)]

    def evaluate(self, chromosomes: Genes) -> Population:
        costs = self.evaluator(chromosomes)
        lost = 2 * HARD * costs.faults + np.array([self._lost_on_wishes(row) for row in chromosomes])
        return figured(chromosomes, costs, np.asarray(self._full_marks - lost, np.float64))

    def _lost_on_wishes(self, row: Genes) -> int:
        genome, grid, genes = self.genome, self.genome.grid, row.tolist()
        evening_rooms = {
            (genes[exam], role.candidates[choice])
            for (exam, role), choice in zip(genome.roles, genes[genome.lessons :], strict=True)
            if genes[exam] != NONE and genes[exam] % grid.periods >= EVENING and role.candidates[choice] != NONE
        }
        on_day = row[: genome.lessons, None] // grid.periods == np.arange(grid.days)
        return 2 * SOFT * len(evening_rooms) + SOFT * int((self._sits @ on_day > EXAMS_A_DAY).sum())

    def fitness(self, costs: Costs) -> NDArray[np.float64]:
        return figures(costs)

    def select(self, population: Population) -> Rows:
        """Two different individuals."""
        fitness = self.fitness(population.costs)
        first = self._draw(fitness)
        others = np.delete(np.arange(len(population)), first)
        return np.array([first, others[self._draw(fitness[others])]])

    def _draw(self, fitness: NDArray[np.float64]) -> int:
        if self.parameters.selection == "tournament":
            return knockout(fitness, self.random)
        weights = np.maximum(fitness, 0) if self.parameters.selection == "roulette" else fitness
        return int(SELECTIONS[self.parameters.selection](weights, 1, self.random)[0])

    def mutate(self, children: Genes) -> Genes:
        for starts in children[:, : self.genome.lessons]:
            if self.random.random() < self.parameters.mutation:
                order = reordered(self.parameters.mutator, len(self._columns), self.random)
                # The cell past the end keeps an unplaced exam unplaced.
                moved = np.full(self.genome.grid.size + 1, NONE)
                moved[self._columns[order]] = self._columns
                starts[:] = moved[starts]
        return children

    def survive(self, population: Population, parents: Rows, children: Population) -> Population:
        better = np.flatnonzero(self.fitness(children.costs) > self.fitness(population.costs)[parents])
        rows = np.arange(len(population))
        rows[parents[better]] = len(population) + better
        return (population + children)[rows]
