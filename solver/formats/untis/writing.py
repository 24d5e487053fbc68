"""A school and its timetable as a zip of GPU001 to GPU006."""

import datetime
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import product

from solver.errors import InputError
from solver.formats.document import Document
from solver.formats.exam_losses import office_losses, without_arrangements
from solver.formats.students_sets import places_lost, terms_of_sets
from solver.formats.untis import lessons, lists, seasons
from solver.formats.untis.archive import packed
from solver.formats.untis.numbering import Member, Numbered, numbered
from solver.formats.untis.tables import Kind, each
from solver.i18n import gettext as _
from solver.model.codes import unique_codes
from solver.model.entities import Course, Group
from solver.model.school import CODED, Named, School
from solver.model.timetable import Timetable
from solver.model.weeks import week_labels

Fields = Mapping[int, str | int | None]
WIDTHS = {Kind.TIMETABLE: 9, Kind.LESSONS: 47, Kind.CLASSES: 32, Kind.TEACHERS: 43, Kind.ROOMS: 19, Kind.SUBJECTS: 22}
STAND_IN_YEAR = datetime.date(2001, 1, 1)
"""Where a plan has terms and no calendar, their weeks count from this Monday."""


def write(document: Document) -> bytes:
    files = Files(without_arrangements(document).school, document.timetable or Timetable())
    tables = {
        Kind.TIMETABLE: files.timetable(),
        Kind.LESSONS: files.lessons(),
        Kind.CLASSES: files.classes(),
        Kind.TEACHERS: files.teachers(),
        Kind.ROOMS: files.rooms(),
        Kind.SUBJECTS: files.subjects(),
    }
    return packed((f"GPU{kind:03}.TXT", text_of(rows, WIDTHS[kind])) for kind, rows in tables.items())


def losses(document: Document) -> list[str]:
    """What the files will lack, each with its count."""
    school, timetable = without_arrangements(document).school, document.timetable or Timetable()
    _check(school)
    cycle, courses, classes = school.cycle, school.courses, set(_classes(school))
    painted: list[Named] = [*school.teachers, *school.groups, *school.rooms, *school.subjects]
    times = [one.availability for one in painted]
    unlocked = {member.course.key for one in numbered(school, timetable) if not one.locked for member in one.courses}
    counts = {
        _("Rules, which must be entered again in Untis"): sum(rule.active for rule in school.rules),
        _("The availability of teachers, classes, rooms and subjects"): sum(
            bool(one.unavailable or one.avoid or one.preferred) for one in times
        ),
        _("Limits on teachers' days and credit hours"): sum(
            bool(one.most_days or one.least_hours or one.most_hours) for one in school.teachers
        ),
        _("Clock times and breaks: the files only number the periods"): sum(
            bool(one.start or one.break_after) for one in cycle.periods
        ),
        _("Dates of days: the files only number them"): sum(bool(day.date) for day in cycle.days),
        _("Break duties"): len(timetable.rota) * school.profile.taught,
        _("Closed periods"): len(cycle.closed),
        _("Sets of bells"): len(cycle.bells),
        _("Sizes of classes, which Untis counts as girls and boys"): sum(bool(one.size) for one in classes),
        _("Students and their choices"): len(school.students),
        **dict([places_lost(document), *terms_of_sets(school)]),
        _("Groups within classes: their lessons name the whole class, with the group as a student group"): sum(
            one.level == "group" and one not in classes for one in school.groups
        ),
        _("Choices of room or teacher: a course keeps only those that it has in the timetable"): sum(
            any(len(role.candidates) != 1 or role.room_type for role in one.roles) for one in courses
        ),
        _("Courses whose split the solver chooses: each has that of the timetable"): sum(
            one.total is not None for one in courses
        ),
        _("Types, buildings and parts of rooms"): sum(
            bool(one.type or one.building or one.parts) for one in school.rooms
        ),
        _("Lengths of exams, seats and invigilators"): len(courses) * school.profile.seated,
        _("Pins in courses and blocks that are only partly pinned"): sum(
            one.key in timetable.pinned for key in unlocked for one in school.course[key].lessons
        ),
        _("Weeks of the cycle: GPU001 lists all weeks together, and only GPU002 says which lesson is in which"): (
            len(cycle.weeks()) * (len(cycle.weeks()) > 1)
        ),
        _("Names of terms: GPU001 lists all terms together, and GPU002 gives each lesson's dates"): len(school.terms),
        _("True dates of terms: the plan has no calendar, so their weeks count from 1 January 2001"): (
            len(school.terms) * (school.calendar is None)
        ),
    }
    return [f"{what} ({count})" for what, count in counts.items() if count] + office_losses(document)


def _check(school: School) -> None:
    if len(week_labels(school.cycle)) > len(seasons.WEEKS):
        message = _("Belltime writes Untis's files for a cycle of up to {limit} weeks. Write CSV or JSON instead.")
        raise InputError(message.format(limit=len(seasons.WEEKS)))


def text_of(rows: Iterable[Fields], width: int) -> bytes:
    def cell(value: str | int | None) -> str:
        if isinstance(value, str) and value:
            return '"' + " ".join(value.split()).replace('"', '""') + '"'
        return "" if value is None else str(value)

    lines = (";".join(cell(row.get(field)) for field in range(1, width + 1)) + "\r\n" for row in rows)
    return "".join(lines).encode()


def _classes(school: School) -> list[Group]:
    """Untis has only classes. A year or group that holds no class and is in none stands for one."""
    cohorts = school.cohorts
    found = [one for one in school.groups if one.level == "class"]
    covered = set(cohorts.within(one.key for one in found))
    for group in sorted(school.groups, key=lambda one: (one.level == "year", -len(cohorts.of[one.key]))):
        if group.level != "class" and not covered.issuperset(cohorts.of[group.key]):
            found.append(group)
            covered |= cohorts.of[group.key]
    return found


class Files:
    def __init__(self, school: School, timetable: Timetable) -> None:
        _check(school)
        self._school, self._classes = school, _classes(school)
        self._numbered = [(one, dates) for one in numbered(school, timetable) for dates in self._dates(one)]

    def numbers_on(self, day: int, date: datetime.date) -> dict[tuple[str, int], int]:
        """By course and period, the numbers of the lessons on a date, which is this day of the cycle."""
        cycle, today, found = self._school.cycle, int(f"{date:%Y%m%d}"), dict[tuple[str, int], int]()
        week = next((at for at, days in enumerate(cycle.weeks()) if day in days), None)
        weekday = None if week is None else sorted(set(cycle.weekdays())).index(cycle.weekdays()[day])
        for number, (lesson, (first, last)) in enumerate(self._numbered, 1):
            if lesson.week in {None, week} and (first or 0) <= today <= (last or today):
                for member, (start, length, _rooms) in product(lesson.courses, lesson.meetings):
                    if start and start[0] == weekday:
                        found |= {(member.course.key, start[1] + offset): number for offset in range(length)}
        return found

    def timetable(self) -> Iterator[Fields]:
        for number, (lesson, _dates) in enumerate(self._numbered, 1):
            for start, length, rooms in lesson.meetings:
                slots = [(start[0] + 1, start[1] + 1 + offset) for offset in range(length)] if start else []
                for member, taken in zip(lesson.courses, rooms, strict=True):
                    for line, slot in product(self._lines(member, taken), slots):
                        yield dict(enumerate((number, *line, *slot), 1))

    def lessons(self) -> Iterator[Fields]:
        for number, (lesson, dates) in enumerate(self._numbered, 1):
            lengths = [one.length for one in lesson.meetings]
            periods, counted = sum(lengths), set[tuple[int, str]]()
            asked = self._asked_rooms(lesson)
            for at, member in enumerate(lesson.courses):
                course, usual = member.course, Counter(one.rooms[at] for one in lesson.meetings if one.start)
                rooms = usual.most_common(1)[0][0] if usual else asked[at]
                for group, teacher, subject, room in self._lines(member, rooms):
                    # Each class and teacher has the periods counted on its first row alone.
                    people = {(lessons.CLASS_PERIODS, group), (lessons.TEACHER_PERIODS, teacher)}
                    yield {
                        lessons.NUMBER: number,
                        lessons.PERIODS: periods,
                        **{field: periods * (bool(code) and (field, code) not in counted) for field, code in people},
                        lessons.CLASS: group,
                        lessons.TEACHER: teacher,
                        lessons.SUBJECT: subject,
                        lessons.ROOMS: room,
                        lessons.STUDENTS: self._school.size_of(course) or None,
                        seasons.GROUP: None if lesson.week is None else seasons.WEEKS[lesson.week],
                        seasons.FIRST_DATE: dates[0],
                        seasons.LAST_DATE: dates[1],
                        lessons.TEXT: course.note,
                        lessons.CODES: lessons.LOCKED * lesson.locked if course.active else lessons.IGNORED,
                        lessons.LEAST_DOUBLES: lengths.count(2),
                        lessons.MOST_DOUBLES: lengths.count(2),
                        lessons.BLOCK: max(lengths) if max(lengths) > 2 else None,
                        lessons.STUDENT_GROUP: self._student_groups.get(course.key),
                    }
                    counted |= people

    def classes(self) -> Iterator[Fields]:
        school = self._school
        tutors = {one.tutor_of: self.code(one) for one in reversed(school.teachers)}
        for one in self._classes:
            years = (school.group[key].name for key in one.parents if school.group[key].level == "year")
            year = "".join(filter(str.isdecimal, next(years, "")))[:4]
            yield {
                **self._named(one),
                lists.CLASS_ROOM: self.room_list(one.home_rooms[:1]),
                lists.YEAR: int(year) if year else None,
                lists.TUTOR: tutors.get(one.key),
            }

    def teachers(self) -> Iterator[Fields]:
        for one in self._school.teachers:
            yield {
                **self._named(one),
                lists.TEACHER_ROOM: self.room_list(one.home_rooms[:1]),
                lists.CONTRACT: one.contract,
                lists.DEPARTMENT: one.department,
                lists.EMAIL: one.email,
            }

    def rooms(self) -> Iterator[Fields]:
        return ({**self._named(one), lists.SEATS: one.seats} for one in self._school.rooms if not one.parts)

    def subjects(self) -> Iterator[Fields]:
        return map(self._named, self._school.subjects)

    def _lines(self, member: Member, rooms: tuple[str, ...]) -> Iterator[tuple[str, str, str, str]]:
        """Class, teacher, subject and rooms. With as many rooms as teachers, each has one."""
        school, teachers = self._school, each(member.teachers)
        subject = self.code(school.subject[member.course.subject])
        for at, key in enumerate(teachers or [""]):
            own = self.room_list([rooms[at]] if len(rooms) == len(teachers) > 0 else rooms)
            for group in list(map(self.code, self.classes_of(member.course))) or [""]:
                yield group, self.code(school.teacher[key]) if key else "", subject, own

    def classes_of(self, course: Course) -> list[Group]:
        cohorts = self._school.cohorts
        named = [one for one in self._classes if one.key in course.groups]
        rest = cohorts.within(course.groups) - cohorts.within(one.key for one in named)
        return named + [one for one in self._classes if not rest.isdisjoint(cohorts.of[one.key])]

    @cached_property
    def _student_groups(self) -> dict[str, str]:
        """For each course that has only some of its classes' students. No two sets of a block have the same."""
        school, found, taken = self._school, {}, Counter[tuple[str, str]]()
        for course in school.courses:
            classes = self.classes_of(course)
            groups = [school.group[key] for key in course.groups]
            whole = school.cohorts.within(course.groups) == school.cohorts.within(one.key for one in classes)
            if course.block or not whole:
                made_up = "_".join([*map(self.code, classes[:1]), self.code(school.subject[course.subject])])
                name = course.set_name or ("" if whole else "+".join(one.name for one in groups)) or made_up
                taken[course.block, name] += 1
                count = taken[course.block, name] if course.block else 1
                found[course.key] = name if count == 1 else f"{name}_{count}"
        return found

    def _asked_rooms(self, lesson: Numbered) -> list[tuple[str, ...]]:
        """For each of its courses. A room is named once, as two courses that named it would be read as one."""
        found: list[tuple[str, ...]] = []
        taken = {""}
        for member in lesson.courses:
            rooms = []
            for role in (one for one in member.course.roles if one.kind == "room"):
                rooms.append(next((key for key in role.candidates if key not in taken), ""))
                taken.add(rooms[-1])
            found.append(each(rooms))
        return found

    def _dates(self, lesson: Numbered) -> list[tuple[int | None, int | None]]:
        """A lesson runs from one date to another, so a course whose terms leave a gap is written twice."""
        school = self._school
        if not school.terms:
            return [(None, None)]
        year = range(min(one.first for one in school.terms), max(one.last for one in school.terms) + 1)
        weeks = {week for key in lesson.courses[0].course.terms for week in school.term[key].weeks} or set(year)
        start = school.calendar.first if school.calendar else STAND_IN_YEAR

        def date(week: int, weekday: int) -> int:
            return int(f"{start + datetime.timedelta(weeks=week - 1, days=weekday - start.weekday()):%Y%m%d}")

        firsts, lasts = (sorted(week for week in weeks if week + step not in weeks) for step in (-1, 1))
        return [(date(first, 0), date(last, 6)) for first, last in zip(firsts, lasts, strict=True)]

    def _named(self, one: Named) -> dict[int, str | int | None]:
        return {lists.CODE: self.code(one), lists.NAME: one.name}

    def room_list(self, keys: Iterable[str]) -> str:
        return "~".join(self.code(room) for key in keys if not (room := self._school.room[key]).parts)

    def code(self, one: Named) -> str:
        return self._codes[type(one), one.key]

    @cached_property
    def _codes(self) -> dict[tuple[type[Named], str], str]:
        """A code that would mean a list, or nobody, gives way to another."""
        found: dict[tuple[type[Named], str], str] = {}
        for kind, entity in CODED.items():
            items = list(getattr(self._school, entity).values())
            codes = [self._school.code(one).strip() for one in items]
            given = (
                (code.replace("~", " ").replace("?", " "), "")
                if "~" in code or code == lessons.NOBODY
                else (code, code)
                for code in codes
            )
            found |= {(kind, one.key): code for one, code in zip(items, unique_codes(entity, given), strict=True)}
        return found
