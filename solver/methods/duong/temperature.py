"""The operators that a falling temperature steers in Duong's algorithm."""

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]

COLDEST = 1e-300
"""Keeps the reciprocal of a temperature finite."""


def temperature(first: float, cooling: float, generation: int) -> float:
    return max(first * cooling**generation, COLDEST)


def pressure(most: float, progress: float) -> float:
    """The paper's gamma. Its logarithms of temperatures reduce to the share of the generations that are done."""
    return 1 + (most - 1) * min(progress, 1)


def exponential_shares(count: int, gamma: float) -> Reals:
    """The chance of each rank, the best first."""
    weights = (1 + gamma / count) ** -np.arange(count, dtype=np.float64)
    return np.asarray(weights / weights.sum())


def nudged(genes: Reals, draws: Reals, heat: float) -> Reals:
    """A draw below a half moves its gene towards 0, and one above towards 1. The colder, the less."""
    step = np.sign(draws - 0.5) * heat * np.expm1(np.abs(2 * draws - 1) * np.log1p(1 / heat))
    return np.asarray(np.clip(genes + step * np.where(draws < 0.5, genes, 1 - genes), 0, 1))


def acceptance(child: Reals, parent: Reals, heat: float) -> Reals:
    """The chance that a child takes its parent's place. Lower figures are better."""
    return np.asarray(np.exp(-np.maximum(child - parent, 0) / heat))
