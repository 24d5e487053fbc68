"""One room at one sitting, desk by desk."""

from collections import defaultdict
from typing import NamedTuple

from scheduler.plans.colours import colour_numbers
from scheduler.seating.moves import candidate_name
from solver import Room, School, Slot, Timetable
from solver.model.desks import UNCOUNTED, capacity, column_name, desk_number, layout
from solver.model.seats import Sat, allot

NUMBERED_IN_A_ROW = 10
SPARE_DESKS = 100
"""A room without a layout shows no more free desks than this after its last candidate."""


class Sitter(NamedTuple):
    lesson: str
    key: str
    name: str
    number: str
    exam: str
    """Its code, or else its title."""
    colour: int


class DrawnDesk(NamedTuple):
    name: str
    state: str
    """One of "taken", "free", "blocked" and "unused"."""
    sitter: Sitter | None

    @property
    def usable(self) -> bool:
        return self.state in {"taken", "free"}


class Sitting:
    def __init__(self, school: School, timetable: Timetable, slot: Slot) -> None:
        self.school, self.slot = school, slot
        # No other day bears on these seats, and a season has many.
        that_day = {key: place for key, place in timetable.placements.items() if place.day == slot[0]}
        self.exams = [sat for sat in allot(school, timetable.replace(placements=that_day)) if slot in sat.entry.slots]
        self._colours = colour_numbers(school)
        self.sitters: dict[str, dict[str, Sitter]] = defaultdict(dict)
        """By room and desk."""
        for sat in self.exams:
            for room, desks in sat.rooms.items():
                self.sitters[room] |= self._seated(sat, desks)

    def rooms(self) -> list[tuple[Room, int, int | None]]:
        """Those in use, each with its candidates and its seats."""
        used = (room for room in self.school.rooms if room.key in self.sitters)
        return [(one, len(self.sitters[one.key]), capacity(one) if capacity(one) < UNCOUNTED else None) for one in used]

    def find(self, lesson: str, candidate: str) -> tuple[str, str, Sitter] | None:
        """With their room and desk."""
        everyone = ((room, desk, one) for room, desks in self.sitters.items() for desk, one in desks.items())
        return next((found for found in everyone if found[2][:2] == (lesson, candidate)), None)

    def key(self, room: Room) -> list[tuple[str, int, int]]:
        """Each exam in the room, with its colour and its candidates there."""
        counts: dict[tuple[str, int], int] = defaultdict(int)
        for sat in (sat for sat in self.exams if room.key in sat.rooms):
            course = sat.entry.course
            counts[self.school.exam_name(course), self._colours[course.subject]] += len(sat.rooms[room.key])
        return [(*exam, count) for exam, count in counts.items()]

    def columns(self, room: Room) -> list[str]:
        return [column_name(column) for column in range(room.columns or 0)]

    def rows(self, room: Room) -> list[list[DrawnDesk]]:
        """From the front."""
        sitters = self.sitters[room.key]

        def drawn(name: str) -> DrawnDesk:
            empty = "free" if desk_number(room, name) else "blocked" if name in room.blocked else "unused"
            return DrawnDesk(name, "taken" if name in sitters else empty, sitters.get(name))

        if desks := layout(room):
            return [[drawn(desk.name) for desk in desks[row :: room.rows]] for row in range(room.rows or 0)]
        last = max(map(int, sitters), default=0)
        count = last + NUMBERED_IN_A_ROW if room.seats is None else min(room.seats, last + SPARE_DESKS)
        numbered = [drawn(str(number)) for number in range(1, count + 1)]
        return [numbered[first : first + NUMBERED_IN_A_ROW] for first in range(0, count, NUMBERED_IN_A_ROW)]

    def _seated(self, sat: Sat, desks: dict[str, str]) -> dict[str, Sitter]:
        school, course = self.school, sat.entry.course
        exam, colour = course.code or school.exam_name(course), self._colours[course.subject]
        return {
            desks[one.key]: Sitter(
                sat.entry.lesson.key,
                one.key,
                candidate_name(school, one),
                one.student.code if one.student else "",
                exam,
                colour,
            )
            for one in sat.candidates
            if one.key in desks
        }
