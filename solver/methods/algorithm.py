"""The steps that a paper fills in. `loop.py` calls them in order."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import ClassVar, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from solver.kernel.routine import Routine
from solver.methods.evaluator import Evaluator
from solver.methods.genome import Costs, Genes, Genome, Population, Rows
from solver.methods.method import Parameters

P = TypeVar("P", bound=Parameters)


class Algorithm(ABC, Generic[P]):
    """One run. All chance comes from `random`, so a seed gives one result.

    A chromosome is a row of `Genes`. A paper with another form overrides `evaluate` and `expressed`.
    """

    routines: ClassVar[Sequence[Routine]] = ()
    """Its own compiled code."""
    minimises: ClassVar[bool] = False
    """A lower fitness is better."""
    by_rule: ClassVar[bool] = False
    """Its history keeps some of the fittest timetables, so that their breaches can be counted by rule."""

    def __init__(
        self, genome: Genome, parameters: P, random: np.random.Generator, interrupted: Callable[[], bool]
    ) -> None:
        self.genome, self.parameters, self.random = genome, parameters, random
        self.interrupted = interrupted
        """Ask it during a long step, and cut the step short once it is true."""
        self.evaluator = Evaluator(genome)
        self.generation = 0
        """Those completed."""
        self.prepare()

    def prepare(self) -> None:
        """Build the tables that the steps need."""

    @abstractmethod
    def populate(self, given: Sequence[Genes]) -> Genes:
        """The first chromosomes. `given` are the timetables to start from, a row each; they may be ignored."""

    @abstractmethod
    def fitness(self, costs: Costs) -> NDArray[np.float64]:
        """The paper's own figure for each individual, whichever way it runs."""

    @abstractmethod
    def select(self, population: Population) -> Rows:
        """The parents, in whatever order `cross` expects."""

    def cross(self, population: Population, parents: Rows) -> Genes:
        """New rows, which the next steps may change in place."""
        return population.genes[parents]

    def mutate(self, children: Genes) -> Genes:
        return children

    def repair(self, children: Genes) -> Genes:
        return children

    def evaluate(self, chromosomes: Genes) -> Population:
        return Population(chromosomes, self.evaluator(self.expressed(chromosomes)))

    def expressed(self, chromosomes: Genes) -> Genes:
        """The timetables that these chromosomes stand for."""
        return chromosomes

    def survive(self, population: Population, parents: Rows, children: Population) -> Population:
        """The next generation."""
        return children

    def finished(self, population: Population) -> bool:
        """The paper's stopping rule, beyond its number of generations and cost 0."""
        return False
