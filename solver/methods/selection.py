"""Ways of choosing individuals. A higher fitness is better; each returns places in the population."""

from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from solver.methods.genome import Rows

Fitness = NDArray[Any]


def roulette_shares(fitness: Fitness) -> NDArray[np.float64]:
    total = fitness.sum()
    return np.asarray(fitness / total if total > 0 else np.full(len(fitness), 1 / len(fitness)))


def rank_shares(fitness: Fitness) -> NDArray[np.float64]:
    """The worst has one share, the next two, and so on."""
    return roulette_shares(np.argsort(np.argsort(fitness, kind="stable")) + 1)


def spin(shares: NDArray[np.float64], count: int, random: Generator) -> Rows:
    return np.minimum(np.searchsorted(np.cumsum(shares), random.random(count), "right"), len(shares) - 1)


def roulette(fitness: Fitness, count: int, random: Generator) -> Rows:
    return spin(roulette_shares(fitness), count, random)


def rank(fitness: Fitness, count: int, random: Generator) -> Rows:
    return spin(rank_shares(fitness), count, random)


def tournament(fitness: Fitness, count: int, random: Generator, size: int = 2) -> Rows:
    entrants = random.integers(len(fitness), size=(count, size))
    return np.asarray(entrants[np.arange(count), fitness[entrants].argmax(axis=1)])


def elites(fitness: Fitness, count: int) -> Rows:
    return np.argsort(-fitness, kind="stable")[:count]


SELECTIONS = {"roulette": roulette, "rank": rank, "tournament": tournament}
