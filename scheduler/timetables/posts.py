"""The rota room by room, as it is printed and published."""

from itertools import groupby
from typing import NamedTuple

from solver import Entry, School, Timetable, entries
from solver.invigilation import duties


class Post(NamedTuple):
    """The duties of one room at one sitting."""

    day: int
    period: int
    room: str
    minutes: int
    exams: tuple[Entry, ...]
    teachers: tuple[str, ...]
    """Everyone on duty, with the chief and the assistants."""
    missing: int
    """Duties that nobody has."""
    chief: str = ""
    """The key of the teacher in charge. Someone who invigilates alone is not called a chief."""
    assistants: tuple[tuple[str, str], ...] = ()
    """The keys of a teacher and of the student whom they assist. Not for public pages."""

    @property
    def entry(self) -> Entry:
        """As one lesson that lasts as long as the duty."""
        first = self.exams[0]
        lesson, course = first.lesson.replace(length=1), first.course.replace(minutes=self.minutes)
        return Entry(lesson, course, self.day, self.period, self.teachers, (self.room,))


def posts_of(school: School, timetable: Timetable) -> list[Post]:
    placed = {entry.lesson.key: entry for entry in entries(school, timetable)}
    found = []
    for place, run in groupby(duties(school, timetable), lambda duty: (duty.day, duty.period, duty.room)):
        some = list(run)
        held = {duty: key for duty in some if (key := timetable.rota.get(duty.key, "")) in school.teacher}
        exams = tuple(placed[key] for key in some[0].lessons)
        teachers, missing = tuple(dict.fromkeys(held.values())), len(some) - len(held)
        chief = next((key for duty, key in held.items() if duty.chief), "")
        assistants = tuple((key, duty.student) for duty, key in held.items() if duty.student)
        found.append(Post(*place, some[0].minutes, exams, teachers, missing, chief, assistants))
    return found
