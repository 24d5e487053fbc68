"""Mutations of an order of periods. Each gives a new order and leaves the old one alone."""

import numpy as np
from numpy.typing import NDArray

Order = NDArray[np.int64]

INVERTED = 4
"""How many neighbours an inversion turns round."""


def swap(order: Order, first: int, second: int) -> Order:
    changed = order.copy()
    changed[[first, second]] = order[[second, first]]
    return changed


def insertion(order: Order, first: int, second: int) -> Order:
    """The later of the two takes the earlier one's place, and those between move up."""
    low, high = sorted((first, second))
    changed = order.copy()
    changed[low : high + 1] = np.roll(order[low : high + 1], 1)
    return changed


def inversion(order: Order, first: int) -> Order:
    changed = order.copy()
    changed[first : first + INVERTED] = order[first : first + INVERTED][::-1]
    return changed


def reordered(mutation: str, count: int, chance: np.random.Generator) -> Order:
    """The numbers below `count` after one mutation at random places."""
    order = np.arange(count)
    if count < 2:
        return order
    if mutation == "inversion":
        return inversion(order, int(chance.integers(max(1, count - INVERTED + 1))))
    first, second = chance.choice(count, 2, replace=False).tolist()
    return (swap if mutation == "swap" else insertion)(order, first, second)
