"""Timetables as rows of numbers, and what they cost."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.kernel.packing.sorting import Sorted
from solver.lowering.problem import Problem
from solver.measures import Assignment
from solver.model.timetable import Timetable

Genes = NDArray[np.int32]
"""[individual, gene]: each lesson's start or NONE, then for each open role an index into its candidates."""
Rows = NDArray[np.intp]
"""Individuals, by their place in a population."""


class Costs(NamedTuple):
    """Each is [individual]."""

    unplaced: NDArray[np.int64]
    hard: NDArray[np.int64]
    """With the clashes."""
    clashes: NDArray[np.int64]
    soft: NDArray[np.float64]
    """In weights, as `Report.soft`."""

    @property
    def faults(self) -> NDArray[np.int64]:
        return self.unplaced + self.hard


@dataclass(frozen=True)
class Population:
    genes: Genes
    costs: Costs

    def __len__(self) -> int:
        return len(self.genes)

    def __getitem__(self, rows: Rows) -> "Population":
        return Population(self.genes[rows], Costs._make(column[rows] for column in self.costs))

    def __add__(self, other: "Population") -> "Population":
        costs = Costs._make(map(np.concatenate, zip(self.costs, other.costs, strict=True)))
        return Population(np.concatenate((self.genes, other.genes)), costs)


class Genome:
    """What each gene of a problem means. Lessons have the problem's numbers."""

    def __init__(self, problem: Problem) -> None:
        self.problem, context = problem, problem.context
        self.grid, self.lessons = context.grid, len(context.lessons)
        self.lengths = np.array(context.lengths, np.int32)
        self.roles = [(lesson, role) for lesson, roles in enumerate(context.roles.of) for role in roles]
        """Gene `lessons + n` chooses for `roles[n]`. A lesson's rooms come before its teachers."""
        self.first_role = self.lessons + np.cumsum([0, *map(len, context.roles.of)])
        """[lesson]: the gene of its first role. One more cell ends the last lesson's."""
        self.size = self.lessons + len(self.roles)
        self.counts = np.array([len(role.candidates) for _, role in self.roles], np.int32)
        """[role]: its number of candidates."""
        self.fits = np.arange(self.grid.size) % self.grid.periods + self.lengths[:, None] <= self.grid.periods
        """[lesson, start]: it ends within the day, and each role has a candidate. Any other counts as unplaced."""
        self.fits[[lesson for lesson, role in self.roles if not role.candidates]] = False

    @cached_property
    def allowed(self) -> NDArray[np.bool_]:
        """[lesson, start]: it fits, and no requirement forbids that start."""
        return np.asarray(self._sorted.allowed & self.fits)

    @cached_property
    def permitted(self) -> list[list[int]]:
        """[role]: the values of its gene that no requirement forbids."""
        found = []
        for lesson, role in self.roles:
            costs = [one for one in self._sorted.choice_costs.get((lesson, role.kind, role.position), ()) if one.hard]
            barred = [any(cost.amounts.get(one, cost.otherwise) for cost in costs) for one in role.candidates]
            found.append([index for index, is_barred in enumerate(barred) if not is_barred])
        return found

    @cached_property
    def _sorted(self) -> Sorted:
        return Sorted(self.problem)

    def encode(self, timetable: Timetable) -> Genes:
        """One row. A choice that is not on offer becomes the first candidate."""
        state = self.problem.assignment(timetable)
        chosen = [(state.choice(lesson, role.kind, role.position), role.candidates) for lesson, role in self.roles]
        return np.array(
            [*state.start, *(offers.index(one) if one in offers else 0 for one, offers in chosen)], np.int32
        )

    def decode(self, row: Genes) -> Timetable:
        state, genes = Assignment(self.grid, self.problem.context.lengths), row.tolist()
        for lesson, roles in enumerate(self.problem.context.roles.of):
            if 0 <= genes[lesson] < self.grid.size and self.fits[lesson, genes[lesson]]:
                chosen: dict[str, list[int]] = {"room": [], "teacher": []}
                for gene, role in enumerate(roles, self.first_role[lesson]):
                    on_offer = 0 <= genes[gene] < len(role.candidates)
                    chosen[role.kind].append(role.candidates[genes[gene] if on_offer else 0])
                state.put(lesson, genes[lesson], tuple(chosen["room"]), tuple(chosen["teacher"]))
        return self.problem.timetable(state)
