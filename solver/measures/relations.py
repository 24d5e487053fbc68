"""How two lessons may stand to each other. Each relation becomes a table over both starts, so a new one
needs nothing from the kernel."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.measures.base import Grid

Amounts = NDArray[Any]


class Span(NamedTuple):
    """A lesson at every possible start."""

    day: Amounts
    period: Amounts
    start: Amounts
    end: Amounts
    """The slot after its last."""
    open_start: Amounts
    """As `start`, in a count that skips closed periods."""
    open_end: Amounts


@dataclass(frozen=True)
class Relation:
    def amounts(self, a: Span, b: Span) -> Amounts:
        """How far each combination of starts breaks the relation."""
        raise NotImplementedError


@lru_cache(maxsize=512)
def table(relation: Relation, grid: Grid, first_length: int, second_length: int) -> NDArray[np.uint8]:
    slots = np.arange(grid.size)
    open_before = np.cumsum([0, *(slot not in grid.closed for slot in range(grid.size))])

    def span(start: Amounts, length: int) -> Span:
        opened = open_before[start]
        return Span(start // grid.periods, start % grid.periods, start, start + length, opened, opened + length)

    amounts = relation.amounts(span(slots[:, None], first_length), span(slots[None, :], second_length))
    return np.clip(amounts, 0, 255).astype(np.uint8)


@dataclass(frozen=True)
class DaysApart(Relation):
    least: int = 0
    most: int | None = None
    once: bool = False

    def amounts(self, a: Span, b: Span) -> Amounts:
        apart = abs(a.day - b.day)
        amounts = np.maximum(self.least - apart, 0 if self.most is None else apart - self.most)
        return amounts > 0 if self.once else amounts


@dataclass(frozen=True)
class Same(Relation):
    what: Literal["start", "day", "period"]

    def amounts(self, a: Span, b: Span) -> Amounts:
        return np.not_equal(getattr(a, self.what), getattr(b, self.what))
