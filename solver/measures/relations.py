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
class ByHalves(Relation):
    """The relation as if each morning and each afternoon were a day. A lesson is in the half in which it starts."""

    relation: Relation
    noon: int

    def amounts(self, a: Span, b: Span) -> Amounts:
        def halved(span: Span) -> Span:
            late = span.period >= self.noon
            return span._replace(day=2 * span.day + late, period=span.period - late * self.noon)

        return self.relation.amounts(halved(a), halved(b))


@dataclass(frozen=True)
class DaysApart(Relation):
    least: int = 0
    most: int | None = None
    once: bool = False
    days: tuple[int, ...] = ()
    """Each day's place in the calendar; by default they follow each other."""

    def amounts(self, a: Span, b: Span) -> Amounts:
        apart = abs(np.take(self.days, a.day) - np.take(self.days, b.day) if self.days else a.day - b.day)
        amounts = np.maximum(self.least - apart, 0 if self.most is None else apart - self.most)
        return amounts > 0 if self.once else amounts


@dataclass(frozen=True)
class Same(Relation):
    what: Literal["start", "day", "period"]

    def amounts(self, a: Span, b: Span) -> Amounts:
        return np.not_equal(getattr(a, self.what), getattr(b, self.what))


@dataclass(frozen=True)
class Adjacent(Relation):
    """One starts as the other ends, on the same day. Closed periods between them do not part them."""

    ordered: bool = False
    only_if_same_day: bool = False
    across_closed: bool = True
    noon: int = 0
    """The periods of a morning, if midday parts them."""

    def amounts(self, a: Span, b: Span) -> Amounts:
        def follows(first: Span, second: Span) -> Amounts:
            return np.asarray(first.open_end == second.open_start if self.across_closed else first.end == second.start)

        touching = follows(a, b) if self.ordered else follows(a, b) | follows(b, a)
        touching &= (a.period < self.noon) == (b.period < self.noon)
        return np.where(a.day == b.day, ~touching, not self.only_if_same_day)


@dataclass(frozen=True)
class InBlock(Relation):
    """Both lie, without overlapping, within this many open periods of one day."""

    periods: int

    def amounts(self, a: Span, b: Span) -> Amounts:
        reach = np.maximum(a.open_end, b.open_end) - np.minimum(a.open_start, b.open_start)
        return np.asarray((a.day != b.day) | (reach > self.periods) | ((a.start < b.end) & (b.start < a.end)))


@dataclass(frozen=True)
class Before(Relation):
    """The first ends before the second starts."""

    only_if_same_day: bool = False

    def amounts(self, a: Span, b: Span) -> Amounts:
        return np.asarray((a.end > b.start) & ((a.day == b.day) | (not self.only_if_same_day)))


@dataclass(frozen=True)
class Apart(Relation):
    """On one day, at least this many periods lie between them. With 0, they only may not overlap."""

    least: int = 0
    ordered: bool = False
    """Holds only when the first is the earlier."""

    def amounts(self, a: Span, b: Span) -> Amounts:
        between = np.maximum(b.start - a.end, a.start - b.end)
        if not self.least:
            # The periods that they share.
            return np.asarray(np.minimum(a.end, b.end) - np.maximum(a.start, b.start))
        applies = (a.day == b.day) & ((a.end <= b.start) | (not self.ordered))
        return np.asarray(applies * (self.least - between))


@dataclass(frozen=True)
class Straddling(Relation):
    """Broken when they overlap and neither lies within the other."""

    def amounts(self, a: Span, b: Span) -> Amounts:
        shared = np.minimum(a.end, b.end) - np.maximum(a.start, b.start)
        return np.asarray((shared > 0) & (shared < np.minimum(a.end - a.start, b.end - b.start)))


@dataclass(frozen=True)
class Near(Relation):
    """On one day, at most this many periods lie between them or, with `whole`, from first start to last end."""

    most: int
    whole: bool = False

    def amounts(self, a: Span, b: Span) -> Amounts:
        between = np.maximum(b.start - a.end, a.start - b.end)
        reach = np.maximum(a.end, b.end) - np.minimum(a.start, b.start)
        return np.asarray((a.day == b.day) * ((reach if self.whole else between) - self.most))


@dataclass(frozen=True)
class AtEdge(Relation):
    """The second is not later on the first's day or, with `first`, not earlier."""

    first: bool = False

    def amounts(self, a: Span, b: Span) -> Amounts:
        return np.asarray((a.day == b.day) & (b.start < a.start if self.first else b.end > a.end))


@dataclass(frozen=True)
class Touching(Relation):
    """Broken when one starts just as the other ends."""

    def amounts(self, a: Span, b: Span) -> Amounts:
        return np.asarray((a.day == b.day) & ((a.end == b.start) | (b.end == a.start)))


@dataclass(frozen=True)
class SharingDay(Relation):
    """Broken when both are on one day with at least this many periods between them."""

    between: int = 0

    def amounts(self, a: Span, b: Span) -> Amounts:
        return np.asarray((a.day == b.day) & (np.maximum(b.start - a.end, a.start - b.end) >= self.between))


@dataclass(frozen=True)
class Soon(Relation):
    """Broken when one follows the other with fewer than this many open periods between, over any days."""

    least: int

    def amounts(self, a: Span, b: Span) -> Amounts:
        between = np.maximum(b.open_start - a.open_end, a.open_start - b.open_end)
        return np.asarray((between >= 0) & (between < self.least))


@dataclass(frozen=True)
class OnDays(Relation):
    """The two are on one of these pairs of days and, with `same_period`, start in the same period."""

    pairs: frozenset[tuple[int, int]]
    same_period: bool = False

    def amounts(self, a: Span, b: Span) -> Amounts:
        allowed = np.zeros((a.day.max() + 1,) * 2, bool)
        for pair in self.pairs:
            allowed[pair] = True
        return np.asarray(~allowed[a.day, b.day] | (self.same_period & (a.period != b.period)))


@dataclass(frozen=True)
class RunningInto(Relation):
    """Broken when the second starts in one of the periods into which the first runs on."""

    reach: tuple[int, ...]
    """By slot, how many later periods a lesson that starts there runs into."""

    def amounts(self, a: Span, b: Span) -> Amounts:
        return np.asarray((a.start < b.start) & (b.start <= a.start + np.take(self.reach, a.start)))
