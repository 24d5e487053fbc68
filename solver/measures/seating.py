"""Rooms that lessons share by the seat, as exams do."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from solver.measures.base import NONE, Assignment, Breach, Measure
from solver.model.seats import seats_taken as seats_taken


@dataclass(eq=False, kw_only=True)
class Seating(Measure):
    """Everyone has a seat, no room is chosen in vain, and none is overfull. It stands for these rooms' Clash."""

    sizes: Mapping[int, int]
    """By lesson; at least 1. A lesson not named here has its rooms to itself and needs no seats."""
    capacities: Mapping[int, int]
    """By resource; at least 1."""
    alone: frozenset[int] = frozenset()
    """Lessons that have their rooms to themselves."""
    lesson_count: int
    always_hard: bool = True

    def reach(self) -> Iterable[int]:
        return range(self.lesson_count)

    def breaches(self, state: Assignment) -> Iterator[Breach]:
        use: dict[tuple[int, int], dict[int, int]] = defaultdict(dict)
        for lesson, chosen in enumerate(state.rooms):
            if state.start[lesson] == NONE:
                continue
            rooms = [room for room in chosen if room in self.capacities]
            capacities = [self.capacities[room] for room in rooms]
            taken = capacities
            if lesson in self.sizes:
                taken = seats_taken(self.sizes[lesson], capacities)
                if (standing := self.sizes[lesson] - sum(taken)) or not all(taken):
                    yield Breach(1, (lesson,), state.slots(lesson), standing)
            for room, seats in zip(rooms, capacities if lesson in self.alone else taken, strict=True):
                for slot in state.slots(lesson):
                    use[room, slot][lesson] = seats
        for (room, slot), seats_of in use.items():
            if (over := sum(seats_of.values()) - self.capacities[room]) > 0:
                yield Breach(1, tuple(seats_of), (slot,), over)
