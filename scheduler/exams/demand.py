"""Each exam's candidates, against the seats and sittings that it could have."""

from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from solver import Course, Room, School
from solver.model.desks import capacity, layout


class Need(NamedTuple):
    exam: Course
    subject: str
    classes: list[str]
    enrolled: int
    """Candidates beyond those of its classes."""
    candidates: int
    seats: int | None
    """The most that it could have in one sitting. None if a room's seats are not counted."""
    fault: str
    name: str = ""
    """Its code and title."""
    apart: int = 0
    """Candidates whose arrangements put them in other rooms."""


class Demand:
    def __init__(self, school: School) -> None:
        self.school = school

    @cached_property
    def longest(self) -> int | None:
        cycle = self.school.cycle
        lengths = [cycle.minutes(slot) for slot in cycle.open_slots()]
        return None if None in lengths else max(filter(None, lengths), default=None)

    @cached_property
    def seats(self) -> int | None:
        """Of all rooms, in one sitting."""
        return _seats([room for room in self.school.rooms if not room.parts], split=True)

    def of(self, exam: Course) -> Need:
        school = self.school
        size, seats = school.size_of(exam), _seats(self._rooms(exam), split=exam.may_split)
        enrolled = sum(batch.count for batch in school.candidates.of(exam) if not batch.whole)
        classes = [school.group[key].name for key in exam.groups]
        apart = len(school.arrangements.away(exam))
        fault = self._fault(exam, size - apart, seats) if exam.active else ""
        return Need(exam, school.title(exam), classes, enrolled, size, seats, fault, school.exam_name(exam), apart)

    def _rooms(self, exam: Course) -> list[Room]:
        rooms = [room for room in self.school.rooms if not room.parts]
        role = next((role for role in exam.roles if role.kind == "room"), None)
        if role is None or not (role.candidates or role.room_type):
            return rooms
        return [room for room in rooms if room.key in role.candidates or (room.type and room.type == role.room_type)]

    def _fault(self, exam: Course, size: int, seats: int | None) -> str:
        if exam.minutes and self.longest and exam.minutes > self.longest:
            message = _("It takes {minutes} minutes and the longest sitting has {longest}. Lengthen a sitting.")
            return message.format(minutes=exam.minutes, longest=self.longest)
        if seats is None or size <= seats:
            return ""
        if exam.may_split:
            message = _("It has {size} candidates and its rooms have {seats} seats in all. Give it more rooms.")
        else:
            message = _("It has {size} candidates and its largest room has {seats} seats. Let it be split.")
        return message.format(size=size, seats=seats)


def _seats(rooms: list[Room], *, split: bool) -> int | None:
    counted = [capacity(room) for room in rooms if room.seats is not None or layout(room)]
    if len(counted) < len(rooms):
        return None
    return sum(counted) if split else max(counted, default=0)
