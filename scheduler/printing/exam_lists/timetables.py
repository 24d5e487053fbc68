"""The timetable by day, class and student. None says why anybody sits apart or ends later."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import groupby

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.printing.document import Table
from scheduler.printing.exam_lists.season import Cells, Lists, Season
from scheduler.printing.ledger import plain_list
from solver import Entry, Student
from solver.i18n import isolated
from solver.model.candidates import filing
from solver.seating import Seated, seating_plan


def by_day(season: Season) -> Lists:
    school, rooms = season.school, _Rooms(season)
    columns = [_("Time"), _("Exam"), _("Candidates"), _("Rooms")]
    tables = []
    for day, some in groupby(season.entries, lambda entry: entry.day):
        rows: list[Cells] = [
            [season.time(one), season.exam(one.course), school.size_of(one.course), rooms.of(one)] for one in some
        ]
        tables.append(Table(season.days[day], columns, rows))
    placed = {entry.lesson.key for entry in season.entries}
    unplaced = [one for one in school.courses for lesson in one.lessons if one.active and lesson.key not in placed]
    if unplaced and season.whole:
        rows = [["", school.course_name(one), school.size_of(one), ""] for one in unplaced]
        tables.append(Table(_("Unplaced"), columns, rows))
    return Lists(tables, (_("Day"),))


def by_class(season: Season) -> Lists:
    school, cohorts, rooms = season.school, season.school.cohorts, _Rooms(season)
    rows: dict[str, list[Cells]] = defaultdict(list)
    for entry in season.entries:
        sitting = [batch.group for batch in school.candidates.of(entry.course) if batch.group]
        for key in filter(None, season.groups):
            kin = _kin(season, key)
            if any(map(kin, sitting)):
                cells = season.days[entry.day], season.time(entry), season.exam(entry.course), rooms.of(entry, kin)
                rows[key].append([*cells])
    # A year or group needs no list if those of classes cover it.
    covered = cohorts.within(key for key in rows if school.group[key].level == "class")
    groups = [school.group[key] for key in season.groups if key in rows]
    shown = [group for group in groups if group.level == "class" or not cohorts.of[group.key] <= covered]
    columns = [_("Day"), _("Time"), _("Exam"), _("Rooms")]
    return Lists([Table(school.label(group), columns, rows[group.key]) for group in shown], (_("Class"),))


def by_student(season: Season) -> Lists:
    rows: dict[str, list[Cells]] = defaultdict(list)
    for student, exams in _students(season):
        rows[student.group] += [[student.name, student.code, *exam] for exam in exams]
    columns = [_("Student"), _("Number"), *_slip_columns()]
    tables = [Table(season.group(key) or _("No class"), columns, rows[key]) for key in season.groups if rows[key]]
    return Lists(tables, (_("Class"),), drawings=[plain_list] * len(tables))


def student_slips(season: Season) -> Lists:
    columns = _slip_columns()
    tables = [
        Table(_with_number(one), columns, rows or [["", "", _("No exams"), "", ""]], subtitle=season.group(one.group))
        for one, rows in _students(season)
    ]
    return Lists(tables, (_("Student"), _("Class")), page_each=False)


def slip_holders(season: Season) -> list[Student]:
    """Class by class, and by surname."""
    order = {key: index for index, key in enumerate(season.groups)}
    keys = {one.candidate.key for one in season.places} if season.students is None else season.students
    chosen = (one for one in season.school.students if one.key in keys and one.group in order)
    return sorted(chosen, key=lambda one: (order[one.group], filing(one)))


def _students(season: Season) -> list[tuple[Student, list[Cells]]]:
    rows: dict[str, list[Cells]] = defaultdict(list)
    for one in season.places:
        when = season.days[one.entry.day], season.own_time(one)
        rows[one.candidate.key].append([*when, season.exam(one.exam), season.room(one.room), one.seat])
    return [(one, rows[one.key]) for one in slip_holders(season)]


def _slip_columns() -> list[str]:
    return [_("Day"), _("Time"), _("Exam"), _("Room"), _("Seat")]


def _with_number(student: Student) -> str:
    return f"{isolated(student.name)} ({student.code})" if student.code else student.name


def _kin(season: Season, key: str) -> Callable[[str], bool]:
    cohorts = season.school.cohorts.of
    return lambda group: bool(group) and not cohorts[group].isdisjoint(cohorts[key])


class _Rooms:
    """Where each exam is sat. Those who sit apart are counted, and never named."""

    def __init__(self, season: Season) -> None:
        self._season = season
        self._seated: dict[str, list[Seated]] = defaultdict(list)
        for one in seating_plan(season.school, season.timetable):
            self._seated[one.entry.lesson.key].append(one)
        self._apart: dict[tuple[str, int, int], list[tuple[str, str]]] = defaultdict(list)
        for place in season.places:
            if place.entry.course.key != place.exam.key or not place.room:
                key = place.exam.key, place.entry.day, place.entry.period
                self._apart[key].append((place.room, place.candidate.group))

    def of(self, entry: Entry, wanted: Callable[[str], bool] = lambda group: True) -> str:
        ranges = {one.room: list(self._ranges(one, wanted)) for one in self._seated[entry.lesson.key]}
        # Surnames help only where there are rooms to choose between.
        plain = len(ranges) == 1 and not all(batch.whole for batch in self._season.school.candidates.of(entry.course))
        lines = [self._season.room(room) for room, some in ranges.items() if plain and some]
        apart = Counter(room for room, group in self._apart[entry.course.key, entry.day, entry.period] if wanted(group))
        for room, count in apart.items():
            if ranges.setdefault(room, []):
                ranges[room].append(ngettext("%d more", "%d more", count) % count)
            else:
                ranges[room].append(ngettext("%d candidate", "%d candidates", count) % count)
        listed = [(room, some) for room, some in ranges.items() if some][len(lines) :]
        return "\n".join(lines + [f"{self._season.room(room)}: {'; '.join(some)}" for room, some in listed])

    def _ranges(self, seated: Seated, wanted: Callable[[str], bool]) -> Iterator[str]:
        """`Seated.ranges` has one range for each run of seats of one class."""
        runs = (group for group, _seats in groupby(seat.group for seat in seated.seats))
        return (text for group, text in zip(runs, seated.ranges, strict=True) if wanted(group))
