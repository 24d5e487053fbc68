from collections.abc import Mapping
from typing import NamedTuple

from solver.model.cycle import Slot
from solver.model.data import Data
from solver.model.entities import Course, Lesson
from solver.model.school import School


class Placement(Data, frozen=True):
    """Where a lesson starts, and what fills its open roles: in the roles' order, "" for none."""

    day: int
    period: int
    rooms: tuple[str, ...] = ()
    teachers: tuple[str, ...] = ()


class Desks(Data, frozen=True):
    """The seats that an exam's candidates were given. They hold while it stays in that sitting."""

    day: int
    period: int
    rooms: Mapping[str, Mapping[str, str]]
    """By room and then by candidate, the desk's name."""


class Timetable(Data, frozen=True):
    placements: Mapping[str, Placement] = {}
    """By lesson key. A lesson that is missing here is unplaced."""
    pinned: frozenset[str] = frozenset()
    """Lessons that keep their time, rooms and teachers, by hand and in a solve. An unplaced lesson is never held."""
    overridden: frozenset[str] = frozenset()
    """Lessons that were deliberately placed against a requirement."""
    rota: Mapping[str, str] = {}
    """By duty, who has it. Read it with `solver.cover.DutyRota` or, for exams, `solver.invigilation.Rota`."""
    sets: Mapping[str, tuple[str, ...]] = {}
    """By student, the courses chosen for them. Read it with `solver.registration.register`."""
    seats: Mapping[str, Desks] = {}
    """For exams, by lesson key. Read it with `solver.seating.seating_plan`."""

    def changed(self, changes: Mapping[str, Placement | None]) -> "Timetable":
        """A copy with these lessons moved or, for None, unplaced and so neither pinned nor overridden."""
        merged = {**self.placements, **changes}
        lifted = {key for key, place in changes.items() if place is None}
        placements = {key: place for key, place in merged.items() if place is not None}
        return self.replace(placements=placements, pinned=self.pinned - lifted, overridden=self.overridden - lifted)


class Entry(NamedTuple):
    """A placed lesson as grids and files show it, with the keys of all its teachers and rooms."""

    lesson: Lesson
    course: Course
    day: int
    period: int
    teachers: tuple[str, ...]
    rooms: tuple[str, ...]

    @property
    def slots(self) -> list[Slot]:
        return [(self.day, self.period + offset) for offset in range(self.lesson.length)]


def fits_cycle(school: School, lesson: Lesson, place: Placement) -> bool:
    """A placement that does not, because the plan has changed since, counts as unplaced."""
    cycle = school.cycle
    return 0 <= place.day < len(cycle.days) and 0 <= place.period <= len(cycle.periods) - lesson.length


def entries(school: School, timetable: Timetable) -> list[Entry]:
    """The placed lessons in the school's order. What the school no longer has is left out."""
    found = []
    for lesson in school.active_lessons:
        place = timetable.placements.get(lesson.key)
        if place is not None and fits_cycle(school, lesson, place):
            course = school.course_of[lesson.key]
            teachers = course.teachers + tuple(key for key in place.teachers if key in school.teacher)
            rooms = tuple(key for key in place.rooms if key in school.room and not school.room[key].parts)
            found.append(Entry(lesson, course, place.day, place.period, teachers, rooms))
    return found


def lessons_due(school: School, timetable: Timetable) -> list[Lesson]:
    """The lessons that a timetable places or lacks, in the school's order."""
    courses = (course for course in school.with_annexes if course.active)
    return [lesson for course in courses for lesson in split_in(school, timetable, course)]


def split_in(school: School, timetable: Timetable, course: Course) -> tuple[Lesson, ...]:
    """A course's lessons. Of a pool, those that are placed and a single one for each period that it lacks."""
    if course.total is None:
        return course.lessons
    places = timetable.placements
    placed = {one for one in course.lessons if one.key in places and fits_cycle(school, one, places[one.key])}
    lacking = max(0, course.total - sum(one.length for one in placed))
    due = placed.union([one for one in course.lessons if one.length == 1 and one not in placed][:lacking])
    return tuple(one for one in course.lessons if one in due)
