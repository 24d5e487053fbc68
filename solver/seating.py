"""The seating plan of an exam timetable: who sits in which room, and in which seat."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby, islice
from typing import NamedTuple

from solver.i18n import gettext as _
from solver.lowering.seats import capacity
from solver.measures.seating import seats_taken
from solver.model.entities import Course, Student
from solver.model.school import School
from solver.model.timetable import Entry, Timetable, entries


class Seat(NamedTuple):
    number: int
    """From 1 in each room and sitting. Exams that share a room follow each other."""
    group: str
    """The key of the candidate's class, or empty."""
    position: int
    """The candidate's place, from 1, among that class's candidates for this exam."""
    student: Student | None
    """None where the plan knows only the class's size."""


class Seated(NamedTuple):
    """The candidates of one exam in one room."""

    entry: Entry
    room: str
    seats: tuple[Seat, ...]
    ranges: tuple[str, ...]
    """As in "TM 1, 1-25". A whole class is its name alone, and single students run from one name to another."""


def seating_plan(school: School, timetable: Timetable) -> list[Seated]:
    """By sitting, room and seat. Candidates fill an exam's rooms in order; any without a seat are left out."""
    found, used = [], Counter[tuple[int, int, str]]()
    for entry in entries(school, timetable):
        waiting, rooms = _candidates(school, entry.course), list(dict.fromkeys(entry.rooms))
        counts = seats_taken(school.size_of(entry.course), [capacity(school.room[key]) for key in rooms])
        for room, count in zip(rooms, counts, strict=True):
            first = 1 + max(used[day, period, room] for day, period in entry.slots)
            seats = tuple(Seat(number, *one) for number, one in enumerate(islice(waiting, count), first))
            for day, period in entry.slots:
                used[day, period, room] = first + count - 1
            found.append(Seated(entry, room, seats, tuple(_ranges(school, entry.course, seats))))
    order = {room.key: number for number, room in enumerate(school.rooms)}
    return sorted(found, key=lambda one: (one.entry.day, one.entry.period, order[one.room]))


def _candidates(school: School, course: Course) -> Iterator[tuple[str, int, Student | None]]:
    nameless = 0
    for batch in school.candidates.of(course):
        nameless += 0 if batch.group else batch.count
        for index in range(batch.count):
            yield batch.group, index + 1, batch.students[index] if index < len(batch.students) else None
    # A stated size may exceed the known candidates.
    for index in range(nameless, school.size_of(course)):
        yield "", index + 1, None


def _ranges(school: School, course: Course, seats: tuple[Seat, ...]) -> Iterator[str]:
    whole = {batch.group: batch.count for batch in school.candidates.of(course) if batch.whole}
    for group, run in groupby(seats, lambda seat: seat.group):
        some = list(run)
        first, last = some[0], some[-1]
        if group not in whole and first.student and last.student:
            span = " – ".join(dict.fromkeys((first.student.name, last.student.name)))
        else:
            span = "-".join(dict.fromkeys((str(first.position), str(last.position))))
        if not group:
            yield span
        elif len(some) == whole.get(group):
            yield school.group[group].name
        else:
            yield _("{name}, {range}").format(name=school.group[group].name, range=span)
