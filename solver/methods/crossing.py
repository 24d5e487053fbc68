"""Crossovers of rows of genes. Each takes many pairs at once, a pair to a row, and gives both children of each."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Rows = NDArray[Any]


def uniform(mothers: Rows, fathers: Rows, swapped: NDArray[np.bool_]) -> tuple[Rows, Rows]:
    return np.where(swapped, fathers, mothers), np.where(swapped, mothers, fathers)


def one_point(mothers: Rows, fathers: Rows, cuts: Rows) -> tuple[Rows, Rows]:
    """A cut is the number of genes that stay."""
    return uniform(mothers, fathers, _after(cuts, mothers))


def linear(mothers: Rows, fathers: Rows, shares: Rows) -> tuple[Rows, Rows]:
    return _blend(mothers, fathers, shares[:, None])


def extended_linear(mothers: Rows, fathers: Rows, shares: Rows, cuts: Rows) -> tuple[Rows, Rows]:
    """Linear, but the parents change parts at the cut."""
    return _blend(mothers, fathers, np.where(_after(cuts, mothers), 1 - shares[:, None], shares[:, None]))


def random_cuts(rows: Rows, chance: np.random.Generator) -> Rows:
    return chance.integers(1, max(2, rows.shape[1]), len(rows))


def _after(cuts: Rows, rows: Rows) -> NDArray[np.bool_]:
    return np.arange(rows.shape[1]) >= cuts[:, None]


def _blend(mothers: Rows, fathers: Rows, shares: Rows) -> tuple[Rows, Rows]:
    part = shares * (mothers - fathers)
    return fathers + part, mothers - part
