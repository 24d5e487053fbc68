"""Selection and replacement for the memetic algorithm."""

from collections.abc import Sequence

import numpy as np

from solver.search.race import Individual

TOO_ALIKE = 0.02
"""The share of units at different times under which two timetables compete for one place."""


def tournament(population: Sequence[Individual], random: np.random.Generator, size: int) -> Individual:
    rivals = random.integers(len(population), size=size)
    return min((population[index] for index in rivals), key=lambda one: one.cost.rank)


def survivors(candidates: Sequence[Individual], size: int) -> list[Individual]:
    """The best, passing over any that is nearly a copy of a better one. Among equals the earlier wins."""
    kept: list[Individual] = []
    for one in sorted(candidates, key=lambda one: one.cost.rank):
        if len(kept) < size and all(np.mean(one.genes.starts != k.genes.starts) >= TOO_ALIKE for k in kept):
            kept.append(one)
    return kept
