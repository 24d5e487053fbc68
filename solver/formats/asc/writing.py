"""A plan and its timetable in the form that aSc imports."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from itertools import zip_longest

from solver.formats.asc.classes import Classes
from solver.formats.asc.tables import Tables
from solver.formats.document import Document
from solver.formats.exam_losses import without_arrangements
from solver.formats.students_sets import with_sets_enrolled
from solver.i18n import gettext as _
from solver.model.entities import Course, Lesson
from solver.model.palette import SUBJECT_FILLS
from solver.model.timetable import Entry, Timetable, entries, split_in
from solver.model.weeks import week_labels
from solver.rules.in_force import prepared

Choices = tuple[tuple[int, ...], ...]
"""Patterns of days, weeks or terms, of which aSc may take any one."""


def write(document: Document) -> bytes:
    return _Writer(without_arrangements(document)).tables.to_bytes()


class _Writer:
    def __init__(self, document: Document) -> None:
        self._school = school = with_sets_enrolled(document)
        self._timetable = document.timetable or Timetable()
        self._entries = {one.lesson.key: one for one in entries(school, self._timetable)}
        self._context, self._classes = prepared(school)[0], Classes(school)
        weeks, weekdays = school.cycle.weeks(), school.cycle.weekdays()
        self._week = {day: number for number, week in enumerate(weeks) for day in week}
        if len({(self._week[day], weekdays[day]) for day in self._week}) == len(self._week):
            self._day = {day: sorted(set(weekdays)).index(weekdays[day]) for day in self._week}
        else:
            self._day = {day: at for week in weeks for at, day in enumerate(week)}
        self._count = {"days": max(self._day.values()) + 1, "weeks": len(weeks), "terms": len(school.stretches)}
        self.tables = Tables()
        self._periods()
        self._definitions()
        self._lists()
        self._students()
        for course in school.courses:
            if course.active:
                self._course(course)

    def _periods(self) -> None:
        periods = self._school.cycle.periods
        for number, (one, following) in enumerate(zip_longest(periods, periods[1:]), 1):
            self.tables.add("periods", number, one.name, one.name, _time(one.start), _time(one.end))
            if one.break_after and following:
                name = one.break_after
                self.tables.add("breaks", number + 1, name, name, _time(one.end), _time(following.start))

    def _definitions(self) -> None:
        school = self._school
        days = {self._day[day]: school.cycle.days[day].name for day in sorted(self._day, reverse=True)}
        weeks = [_("Week {label}").format(label=label) for label in week_labels(school.cycle)]
        for unit, names, either, every in (
            ("days", [days[at] for at in sorted(days)], _("Any day"), _("Every day")),
            ("weeks", weeks, _("Any week"), _("All weeks")),
            ("terms", [one.name for one in school.stretches], _("Any term"), _("Whole year")),
        ):
            for at, name in enumerate(names if len(names) > 1 or unit == "days" else ()):
                self._defined(unit, ((at,),), name)
            self._defined(unit, (tuple(range(len(names))),), every)
            self._defined(unit, self._any(unit), either)

    def _defined(self, unit: str, choices: Choices, name: str = "") -> str:
        if not self.tables.has(table := f"{unit}defs", choices):
            self.tables.add(table, choices, ",".join(self._mask(unit, one) for one in choices), name, name)
        return self.tables.id(table, choices)

    def _any(self, unit: str) -> Choices:
        return tuple((at,) for at in range(self._count[unit]))

    def _mask(self, unit: str, pattern: Collection[int]) -> str:
        return "".join("01"[at in pattern] for at in range(self._count[unit]))

    def _lists(self) -> None:
        school, add = self._school, self.tables.add
        for place, subject in enumerate(school.subjects):
            fill = SUBJECT_FILLS[(place if subject.colour is None else subject.colour) % len(SUBJECT_FILLS)]
            add("subjects", subject.key, subject.name, school.code(subject), f"#{fill.upper()}")
        for teacher in school.teachers:
            add("teachers", teacher.key, teacher.name, school.code(teacher), teacher.email)
        rooms = [room for room in school.rooms if not room.parts]
        for building in dict.fromkeys(room.building for room in rooms if room.building):
            add("buildings", building, building)
        for room in rooms:
            building = self.tables.id("buildings", room.building)
            add("classrooms", room.key, room.name, school.code(room), room.seats or "*", building)

    def _students(self) -> None:
        school, tables, classes = self._school, self.tables, self._classes
        years = dict.fromkeys(key for one in classes.classes.values() for key in one.parents[:1])
        grades = {key: number for number, key in enumerate(years, 1)}
        for key, number in grades.items():
            tables.add("grades", number, school.group[key].name, school.code(school.group[key]))
        tutors = {one.tutor_of: one.key for one in reversed(school.teachers)}
        for key, one in classes.classes.items():
            homes, tutor = self._rooms(one.home_rooms), tables.id("teachers", tutors.get(key))
            grade = grades[one.parents[0]] if one.parents else ""
            tables.add("classes", key, one.name, school.code(one), homes, tutor, grade)
        for part in classes.parts:
            whole, name = tables.id("classes", part.whole), part.name or _("Entire class")
            students = tables.ids("students", part.students)
            tables.add("groups", part, whole, name, int(not part.division), part.division, part.size or "", students)
        for student in school.students:
            tables.add("students", student.key, tables.id("classes", classes.class_of(student.group)), student.name)

    def _rooms(self, keys: Collection[str]) -> str:
        return self.tables.ids("classrooms", (key for key in keys if not self._school.room[key].parts))

    def _course(self, course: Course) -> None:
        """One of aSc's lessons has cards of one length, and the same teachers for all."""
        school, tables = self._school, self.tables
        alike: dict[tuple[int, tuple[str, ...]], list[Lesson]] = defaultdict(list)
        for lesson in split_in(school, self._timetable, course):
            entry = self._entries.get(lesson.key)
            alike[lesson.length, entry.teachers if entry else course.teachers].append(lesson)
        terms = tuple(at for at, stretch in enumerate(school.stretches) if stretch.has(course))
        defined = self._defined("terms", (terms,), " + ".join(school.stretches[at].name for at in terms))
        parts = self._classes.of(course)
        for (length, teachers), lessons in alike.items():
            placed = [self._entries[one.key] for one in lessons if one.key in self._entries]
            weeks = self._weeks(course, lessons, placed)
            tables.add(
                "lessons",
                lessons[0].key,
                tables.id("subjects", course.subject),
                tables.ids("classes", (part.whole for part in parts)),
                tables.ids("groups", parts),
                tables.ids("teachers", teachers),
                self._rooms([*self._candidates(lessons[0]), *(room for one in placed for room in one.rooms)]),
                length,
                round(length * len(lessons) / self._count["weeks"], 4),
                self._defined("days", self._any("days")),
                self._defined("weeks", weeks),
                defined,
            )
            for card in self._cards(placed, together=len(weeks[0]) > 1):
                tables.add(
                    "cards", tables.id("lessons", lessons[0].key), *card[:3], self._mask("terms", terms), card[3]
                )

    def _candidates(self, lesson: Lesson) -> list[str]:
        roles = self._context.roles.of[self._context.number[lesson.key]]
        numbers = (number for role in roles if role.kind == "room" for number in role.candidates if number >= 0)
        return [self._context.resource_keys[number] for number in numbers]

    def _weeks(self, course: Course, lessons: list[Lesson], placed: list[Entry]) -> Choices:
        """What the course says, if the timetable keeps to it. Otherwise any week."""
        count = self._count["weeks"]
        if course.week:
            own = week_labels(self._school.cycle).index(course.week)
            if all(self._week[one.day] == own for one in placed):
                return ((own,),)
        times = Counter((self._day[one.day], one.period) for one in placed)
        if course.repeat == "weekly" and not len(lessons) % count and set(times.values()) <= {count}:
            return (tuple(range(count)),)
        return self._any("weeks")

    def _cards(self, placed: list[Entry], *, together: bool) -> Iterator[tuple[int, str, str, str]]:
        """With `together`, one card stands for all the weeks that have its time and rooms."""
        weeks = defaultdict(list)
        for number, one in enumerate(placed):
            for day, period in one.slots:
                weeks[self._day[day], period, one.rooms, 0 if together else number].append(self._week[day])
        for (day, period, rooms, _number), own in weeks.items():
            yield period + 1, self._mask("days", [day]), self._mask("weeks", own), self._rooms(rooms)


def _time(time: datetime.time | None) -> str:
    return f"{time.hour}:{time.minute:02}" if time else ""
