from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat

from solver.measures.base import NONE, Assignment, Breach, Measure
from solver.measures.relations import Relation, table


@dataclass(eq=False, kw_only=True)
class Pairs(Measure):
    """A relation between the starts of two lessons, for each pair that is placed."""

    pairs: Sequence[tuple[int, int]]
    relation: Relation
    counts: Sequence[int] | None = None
    """How many times each pair counts: the students that it shares. By default once."""
    if_rooms_differ: bool = False
    """Counts only while both have a room and the rooms differ."""

    def reach(self) -> Iterable[int]:
        return {lesson for pair in self.pairs for lesson in pair}

    def counted(self) -> Iterable[tuple[tuple[int, int], int]]:
        return zip(self.pairs, self.counts or repeat(1), strict=False)

    def breaches(self, state: Assignment) -> Iterator[Breach]:
        start, lengths = state.start, state.lengths
        for (first, second), count in self.counted():
            if start[first] == NONE or start[second] == NONE:
                continue
            if self.if_rooms_differ:
                rooms = {state.choice(first), state.choice(second)}
                if NONE in rooms or len(rooms) == 1:
                    continue
            amounts = table(self.relation, state.grid, lengths[first], lengths[second])
            if amount := int(amounts[start[first], start[second]]):
                slots = (*state.slots(first), *state.slots(second))
                yield Breach(amount * count, (first, second), slots, amount * count)
