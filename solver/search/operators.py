"""Selection, crossover and replacement for the memetic algorithm."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.kernel.engine import Genes, blend
from solver.kernel.packing.pack import Packed
from solver.search.race import Individual

TOO_ALIKE = 0.05
"""The share of units at different times under which two timetables compete for one place."""


class Embryo(NamedTuple):
    genes: Genes
    order: NDArray[Any]
    """Where genes clash, the earlier unit keeps its place."""


def tournament(population: Sequence[Individual], random: np.random.Generator) -> Individual:
    rivals = random.integers(len(population), size=2)
    return min((population[index] for index in rivals), key=lambda one: one.cost.rank)


def crossover(packed: Packed, mother: Genes, father: Genes, random: np.random.Generator) -> Embryo:
    """The mother's timetable, with the father's for some classes or for some days."""
    if random.random() < 0.5:
        grafted = (random.random(packed.families.max(initial=0) + 1) < 0.25)[packed.families]
    else:
        grid = packed.problem.context.grid
        grafted = (random.random(grid.days) < 0.25)[father.starts // grid.periods]
    shuffled = random.permutation(len(grafted))
    return Embryo(blend(packed, father, mother, grafted), shuffled[np.argsort(~grafted[shuffled], kind="stable")])


def survivors(candidates: Sequence[Individual], size: int) -> list[Individual]:
    """The best, passing over any that is nearly a copy of a better one."""
    kept: list[Individual] = []
    for one in sorted(candidates, key=lambda one: one.cost.rank):
        if len(kept) < size and all(np.mean(one.genes.starts != k.genes.starts) >= TOO_ALIKE for k in kept):
            kept.append(one)
    return kept
