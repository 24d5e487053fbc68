from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any

import numpy as np

from solver.kernel.layout import Kernel
from solver.kernel.native import dtype_of, members_of
from solver.measures import Grid, relations

Terms = tuple[tuple[relations.Relation, int], ...]


class Shelf:
    """The kernel's shared arrays while they are being filled."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.rows: dict[str, list[Any]] = defaultdict(list)
        self._tables: dict[str, list[Any]] = {"relations": [], "prices": []}
        self._known: dict[Hashable, int] = {}

    def add(self, name: str, rows: Iterable[Any]) -> tuple[int, int]:
        """Append rows and return their range."""
        stored = self.rows[name]
        first = len(stored)
        stored += rows
        return first, len(stored)

    def shared(self, name: str, key: Hashable, rows: Callable[[], Iterable[Any]]) -> int:
        """Where the rows for this key begin; they are stored once."""
        if (first := self._known.get((name, key))) is None:
            first = self._known[name, key] = self.add(name, rows())[0]
        return first

    def window(self, slots: frozenset[int] | None) -> int:
        return self.shared("windows", slots, lambda: self._masks(slots))

    def pauses(self, pauses: tuple[tuple[frozenset[int], int], ...]) -> int:
        return self.shared("windows", pauses, lambda: [n for at, count in pauses for n in (*self._masks(at), count)])

    def _masks(self, slots: frozenset[int] | None) -> list[int]:
        found = [0] * self.grid.days
        for slot in range(self.grid.size) if slots is None else slots:
            found[slot // self.grid.periods] |= 1 << slot % self.grid.periods
        return found

    def table(self, name: str, terms: Terms, first_length: int, second_length: int) -> tuple[int, int]:
        """A weighted sum of relations, as the first lesson reads it and as the second does."""
        key, side, tables = (name, terms, first_length, second_length), self.grid.size + 1, self._tables[name]
        if (first := self._known.get(key)) is None:
            first = self._known[key] = len(tables) * side * side + side + 1
            table = np.zeros((side, side), dtype_of(members_of(Kernel)[name].item))
            for relation, factor in terms:
                table[1:, 1:] += factor * relations.table(relation, self.grid, first_length, second_length).astype(
                    table.dtype
                )
            tables += [table.ravel(), table.T.ravel()]
        return first, first + side * side

    def arrays(self) -> dict[str, Any]:
        """Those that were never added to are empty."""
        members = {name: member for name, member in members_of(Kernel).items() if member.is_array}
        arrays = {name: np.array(self.rows[name], dtype_of(member.item)) for name, member in members.items()}
        return arrays | {name: np.concatenate(tables) for name, tables in self._tables.items() if tables}
