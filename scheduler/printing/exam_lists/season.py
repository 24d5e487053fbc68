"""The part of an exam timetable that is to be printed, and the words for its days, rooms, exams and candidates."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from datetime import time
from functools import cached_property
from typing import NamedTuple

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from scheduler.printing.canvas import Page
from scheduler.printing.document import Look, Table
from scheduler.printing.ledger import Column
from scheduler.timetables.clock import clock_text, span_text
from scheduler.timetables.posts import Post
from solver import Course, Cycle, Entry, InputError, School, Timetable, entries
from solver.i18n import isolated, listing
from solver.model.cycle import Slot
from solver.model.desks import desk_number
from solver.seating import Place, places

Cells = list[str | int]
Drawing = Callable[[Table, Look], list[Page]]


class Lists(NamedTuple):
    """Tables with the same columns."""

    tables: list[Table]
    headings: tuple[str, ...]
    """What their titles and subtitles are, for the first columns of a workbook."""
    page_each: bool = True
    drawings: Sequence[Drawing] = ()
    """One for each table, if on paper they are more than tables."""

    def as_one(self, title: str) -> Table:
        count, tables = len(self.headings), self.tables
        rows = [[*(table.title, table.subtitle)[:count], *row] for table in tables for row in table.rows]
        notes = dict.fromkeys(note for table in tables for note in table.notes)
        return Table(title, [*self.headings, *tables[0].columns], rows, list(notes))


class Season:
    """`marks` are by lesson. The rest narrow the lists that have classes, days, sittings, rooms or students."""

    def __init__(
        self,
        school: School,
        timetable: Timetable,
        posts: Sequence[Post],
        marks: dict[str, str],
        groups: Iterable[str] = (),
        day: int | None = None,
        *,
        sitting: int | None = None,
        room: str = "",
        students: Collection[str] | None = None,
        naming: str = "",
    ) -> None:
        self.school, self.timetable, self.students, self.naming = school, timetable, students, naming
        self._day, self._sitting, self._room = day, sitting, room
        self.whole = day is None and sitting is None
        placed = sorted(entries(school, timetable), key=lambda entry: (entry.day, entry.period))
        exams = {one.key: one for one in school.courses}
        self.entries = [one for one in placed if one.course.key in exams and self._covers(one)]
        """Without annexes."""
        self.posts = [post for post in posts if self._covers(post) and room in {"", post.room}]
        chosen = school.cohorts.within(groups)
        self.groups = [one.key for one in school.groups if not chosen or school.cohorts.of[one.key] & chosen]
        self.groups += [] if chosen else [""]
        self.days = [_day_name(school.cycle, day) for day in range(len(school.cycle.days))]
        self.marks = {
            school.arrangements.exam(school.course_of[key]).key: mark
            for key, mark in marks.items()
            if key in school.course_of
        }
        self._names = {key: self._exam_name(exam) for key, exam in exams.items()}

    @cached_property
    def places(self) -> list[Place]:
        return [one for one in places(self.school, self.timetable) if self._covers(one.entry)]

    @cached_property
    def sittings(self) -> dict[Slot, list[Place]]:
        found = defaultdict(list)
        for one in self.places:
            found[one.entry.day, one.entry.period].append(one)
        return dict(found)

    @cached_property
    def rooms(self) -> dict[tuple[Slot, str], list[Place]]:
        """By sitting and room, in the order of the desks."""
        found, order = {}, {room.key: number for number, room in enumerate(self.school.rooms)}
        for slot, some in self.sittings.items():
            seated = defaultdict(list)
            for one in some:
                seated[one.room].append(one)
            for key in sorted((key for key in seated if key and self._room in {"", key}), key=order.__getitem__):
                found[slot, key] = sorted(seated[key], key=self.desk)
        return found

    def by_exam(self, some: list[Place]) -> dict[str, list[Place]]:
        found = defaultdict(list)
        for one in some:
            found[one.exam.key].append(one)
        return {key: found[key] for key in sorted(found, key=self._names.__getitem__)}

    def exams_in(self, some: list[Place]) -> list[Column]:
        """Each has the times of its first candidates to finish, so nobody's extra time stands out."""
        exams = self.by_exam(some).values()
        usual = [min(sat, key=lambda one: (one.minutes or 0, one.start or time.min)) for sat in exams]
        return [
            Column(_("Exam"), [self.exam(one.exam) for one in usual]),
            Column(_("Time"), [self.own_time(one) for one in usual]),
            Column(_("Candidates"), [str(len(sat)) for sat in exams]),
        ]

    def desk(self, place: Place) -> int:
        return desk_number(self.school.room[place.room], place.seat) if place.room else 0

    def exam(self, course: Course) -> str:
        """Its code and title, after the mark of a broken requirement."""
        key = self.school.arrangements.exam(course).key
        return f"{self.marks.get(key, '')} {self._names[key]}".lstrip()

    def short_exam(self, exam: Course) -> str:
        return exam.code or self._names[exam.key]

    def room(self, key: str) -> str:
        return self.school.label(self.school.room[key]) if key else _("No seat")

    def group(self, key: str) -> str:
        return self.school.label(self.school.group[key]) if key else ""

    def when(self, slot: Slot) -> str:
        return f"{self.days[slot[0]]} · {sitting_name(self.school.cycle, slot[1])}"

    def time(self, entry: Entry) -> str:
        return clock_text(self.school.cycle, entry) or sitting_name(self.school.cycle, entry.period)

    def own_time(self, place: Place) -> str:
        """Where the sittings have no clock times, the candidate's minutes."""
        if place.start is not None:
            return span_text(place.start, place.end)
        sitting = sitting_name(self.school.cycle, place.entry.period)
        return f"{sitting}, {self.end(place)}" if place.minutes else sitting

    def end(self, place: Place) -> str:
        return span_text(place.end) or (_("%d min") % place.minutes if place.minutes else "")

    def name(self, place: Place) -> str:
        """Someone known only by the size of a class has a place in it."""
        if (student := place.candidate.student) is None:
            number = _("No. %d") % place.candidate.position
            return ", ".join(filter(None, (isolated(self.group(place.candidate.group)), number)))
        return student.name

    def known_as(self, place: Place) -> tuple[str, str]:
        """The name and number that may be put on a wall or a desk. Either may be empty."""
        student = place.candidate.student
        hidden = student and self.naming == "numbers"
        return "" if hidden else self.name(place), student.code if student and self.naming != "names" else ""

    def check_numbers(self, some: Iterable[Place]) -> None:
        """Raises InputError if a list of numbers would leave someone out."""
        students = (one.candidate.student for one in some if self.naming == "numbers")
        if names := {one.key: one.name for one in students if one and not one.code}:
            message = _("There is no candidate number for %s. Add the numbers under Students, or print names.")
            raise InputError(message % listing(names.values(), most=4))

    def _exam_name(self, exam: Course) -> str:
        subject = self.school.subject[exam.subject]
        name = self.school.exam_name(exam)
        return self.school.label(subject) if name == subject.name else name

    def _covers(self, one: Entry | Post) -> bool:
        return self._day in {None, one.day} and self._sitting in {None, one.period}


def sitting_name(cycle: Cycle, period: int) -> str:
    name = cycle.periods[period].name
    return _("Sitting %s") % name if name.isdigit() else name


def _day_name(cycle: Cycle, day: int) -> str:
    date = cycle.days[day].date
    return date_format(date, "D j M Y") if date else cycle.day_name(day)
