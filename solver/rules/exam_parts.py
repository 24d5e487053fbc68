"""Measures cut down to one exam, room or pair, so that a breach can name it and an edit is judged quickly.

The kernel reads each as its base class.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from solver.measures import NONE, Assignment, Breach, Clash, Seating
from solver.measures.seating import seats_taken


@dataclass(eq=False, kw_only=True)
class SharedStudents(Clash):
    students: int

    def breaches_among(self, state: Assignment, some: Iterable[int]) -> Iterator[Breach]:
        return (breach._replace(found=self.students) for breach in super().breaches_among(state, some))


@dataclass(eq=False, kw_only=True)
class ExamSeats(Seating):
    """One exam's candidates all have seats, and it has no room in vain."""

    lesson: int

    def reach(self) -> Iterable[int]:
        return (self.lesson,)

    def breaches(self, state: Assignment) -> Iterator[Breach]:
        if state.start[self.lesson] != NONE:
            taken = _taken(self, state, self.lesson).values()
            # Withdrawals may empty a room, and that is no reason to move anyone.
            in_vain = not all(taken) and _stored(state, self.lesson) is None
            if (standing := self.sizes[self.lesson] - sum(taken)) or in_vain:
                yield Breach(1, (self.lesson,), state.slots(self.lesson), standing)


@dataclass(eq=False, kw_only=True)
class RoomSeats(Seating):
    """One room is never overfull. A breach quotes the seats lacking, or 0 if an exam should have it alone."""

    room: int

    def held(self, state: Assignment, lesson: int) -> int:
        return self.capacities[self.room] if lesson in self.alone else _taken(self, state, lesson)[self.room]

    def breaches(self, state: Assignment) -> Iterator[Breach]:
        at = defaultdict(list)
        for lesson in sorted(state.users[self.room]):
            for slot in state.slots(lesson):
                at[slot].append(lesson)
        for slot, lessons in at.items():
            if len(lessons) > 1:
                over = sum(self.held(state, lesson) for lesson in lessons) - self.capacities[self.room]
                if over > 0:
                    yield Breach(1, tuple(lessons), (slot,), over * self.alone.isdisjoint(lessons))


def _stored(state: Assignment, lesson: int) -> Mapping[int, int] | None:
    return state.seated.get((lesson, state.start[lesson], state.rooms[lesson]))


def _taken(seating: Seating, state: Assignment, lesson: int) -> Mapping[int, int]:
    if (stored := _stored(state, lesson)) is not None:
        return stored
    rooms = [room for room in dict.fromkeys(state.rooms[lesson]) if room in seating.capacities]
    taken = seats_taken(seating.sizes.get(lesson, 0), [seating.capacities[room] for room in rooms])
    return dict(zip(rooms, taken, strict=True))
