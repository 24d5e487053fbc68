"""Exam timetabling from the International Timetabling Competition of 2007: `.exam` in, `.sol` out."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterator

from solver.errors import InputError
from solver.formats.ctt import CttLine
from solver.formats.document import Document, ReadOptions, require_plain_time
from solver.formats.exam_losses import without_arrangements
from solver.formats.sheets.decoding import decode
from solver.i18n import gettext as _
from solver.i18n import ngettext
from solver.model.cycle import MAX_MINUTES, Cycle, Day, Period, Sitting
from solver.model.entities import Course, Room, Student, Subject, split
from solver.model.fields import MAX_NUMBER
from solver.model.rule import Rule
from solver.model.school import School
from solver.model.scope import Which
from solver.model.timetable import Timetable
from solver.model.validation import cycle_faults, validate
from solver.rules.exam_rooms import AvoidRooms, EqualLengths
from solver.rules.exam_spread import LargeExamsEarly, NotTwoInDay, NotTwoInRow, SpreadOut
from solver.rules.order import Ordered
from solver.rules.relations import NotOverlapping, SameTime
from solver.rules.times import LessonTimes

COUNTED = ("Exams", "Periods", "Rooms")
SECTIONS = (*COUNTED, "PeriodHardConstraints", "RoomHardConstraints", "InstitutionalWeightings")
WEIGHTINGS = {"TWOINAROW": 1, "TWOINADAY": 1, "PERIODSPREAD": 1, "NONMIXEDDURATIONS": 1, "FRONTLOAD": 3}
"""Each with the count of its numbers."""


def read(data: bytes, options: ReadOptions) -> Document:
    """Exams and rooms are named by their numbers in the file, which count from 0."""
    decoded = decode(data, options.encoding)
    exams, periods, rooms, ties, exclusives, weightings = _sections(decoded.text)
    cycle = _cycle(periods)
    sitters = [dict.fromkeys(row.words[1:]) for row in exams]
    enrolments = defaultdict(list)
    for number, students in enumerate(sitters):
        for student in students:
            enrolments[student].append(str(number))
    for row in exclusives:
        row.require_width(2)
        _keyword(row, 1, ("ROOM_EXCLUSIVE",))
    for row in rooms:
        row.require_width(2)
    alone = {row.number(0, len(exams) - 1) for row in exclusives}
    tied = [_tie(row, sitters) for row in ties]
    school = School(
        name=options.name,
        cycle=cycle,
        rooms=tuple(Room(str(n), _("Room {number}").format(number=n), row.number(0)) for n, row in enumerate(rooms)),
        subjects=tuple(Subject(str(n), _("Exam {number}").format(number=n)) for n in range(len(exams))),
        courses=tuple(_course(str(n), row, exclusive=n in alone) for n, row in enumerate(exams)),
        students=tuple(Student(key, key, courses=tuple(courses)) for key, courses in enrolments.items()),
        rules=(*dict.fromkeys(filter(None, tied)), *_penalties(cycle, periods, rooms), *_wishes(weightings)),
        setting="exams",
    )
    validate(school)
    notes = []
    if count := tied.count(None):
        note = ngettext(
            "{count} request for two exams at one time is left out, as the format says: they share students.",
            "{count} requests for two exams at one time are left out, as the format says: they share students.",
            count,
        )
        notes.append(note.format(count=count))
    if decoded.guessed:
        guess = _("The file does not state its encoding, and was read as {encoding}.")
        notes.append(guess.format(encoding=decoded.encoding))
    return Document(school, notes=tuple(notes))


def write_solution(document: Document) -> bytes:
    """A line's place says which exam it is about, so one without a sitting or room is written as "-1, -1"."""
    school, placements = without_arrangements(document).school, (document.timetable or Timetable()).placements
    require_plain_time(school, "ITC 2007")
    sittings = {slot: number for number, slot in enumerate(school.cycle.open_slots())}
    rooms = {room.key: number for number, room in enumerate(school.rooms)}
    lines = []
    for lesson in school.active_lessons:
        place = placements.get(lesson.key)
        if place and place.rooms and (place.day, place.period) in sittings and place.rooms[0] in rooms:
            lines.append(f"{sittings[place.day, place.period]}, {rooms[place.rooms[0]]}\n")
        else:
            lines.append("-1, -1\n")
    return "".join(lines).encode()


def _sections(text: str) -> list[list[CttLine]]:
    names = {name.lower(): name for name in SECTIONS}
    headings: dict[str, CttLine] = {}
    rows: dict[str, list[CttLine]] = {name: [] for name in SECTIONS}
    section = ""
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        row = CttLine(number, re.findall(r"[^,;\s]+", line))
        if line.lstrip().startswith("["):
            name, _colon, count = "".join(row.words).strip("[]").partition(":")
            if not (section := names.get(name.lower(), "")):
                raise row.error(_("“{name}” is not a section of this format.").format(name=name[:60]))
            if headings.setdefault(section, CttLine(number, [count])).line != number:
                raise row.error(_("“{name}” is given twice.").format(name=section))
        elif row.words and not section:
            raise row.error(_("the file must start with a section such as “[Exams:12]”."))
        elif row.words:
            rows[section].append(row)
    for name in SECTIONS:
        if name not in headings:
            raise InputError(_("The section “[{name}]” is missing.").format(name=name))
    for name in COUNTED:
        if not rows[name]:
            raise headings[name].error(_("the section is empty."))
        if (stated := headings[name].number(0)) != len(rows[name]):
            message = _("the header says {stated}, but {count} rows follow “{heading}”")
            raise headings[name].error(message.format(stated=stated, count=len(rows[name]), heading=name))
    return list(rows.values())


def _course(key: str, row: CttLine, *, exclusive: bool) -> Course:
    minutes = row.number(0, MAX_MINUTES) or None
    return Course(key, key, split(key, 1), minutes=minutes, exclusive=exclusive, may_split=False)


def _moment(row: CttLine) -> datetime.datetime:
    row.require_width(4)
    try:
        day, month, year = map(int, re.split(r"[:/.-]", row.words[0]))
        if len(row.words[0]) > 4 and row.words[0][:4].isdigit():
            day, year = year, day
        hour, minute = map(int, row.words[1].split(":")[:2])
        return datetime.datetime.combine(datetime.date(year, month, day), datetime.time(hour, minute))
    except (ValueError, OverflowError):
        message = _("“{text}” is not a date and time such as “15:04:2005, 09:30:00”.")
        raise row.error(message.format(text=", ".join(row.words[:2])[:60])) from None


def _cycle(rows: list[CttLine]) -> Cycle:
    """A day's sittings are its first periods. Each period has the times of the first day that has it."""
    days: dict[datetime.date, list[tuple[datetime.time, int]]] = defaultdict(list)
    periods: list[Period] = []
    previous = None
    for row in rows:
        moment, minutes = _moment(row), row.number(2, MAX_MINUTES)
        if previous and moment < previous:
            raise row.error(_("the periods must be in the order of time."))
        if not minutes:
            raise row.error(_("a period must last at least a minute."))
        previous = moment
        days[moment.date()].append((moment.time(), minutes))
        if len(days[moment.date()]) > len(periods):
            hour, minute = divmod((moment.hour * 60 + moment.minute + minutes) % MAX_MINUTES, 60)
            periods.append(Period(str(len(periods) + 1), moment.time(), datetime.time(hour, minute)))
    cycle = Cycle(tuple(Day(date.isoformat(), date=date) for date in days), tuple(periods))
    for fault in cycle_faults(cycle):
        raise InputError(fault)
    given = {(day, period): one for day, some in enumerate(days.values()) for period, one in enumerate(some)}
    own = [
        Sitting(*slot, minutes, start)
        for slot, (start, minutes) in given.items()
        if (start, minutes) != (cycle.start(slot), cycle.minutes(slot))
    ]
    return cycle.replace(closed=frozenset(cycle.slots() - given.keys()), sittings=tuple(own))


def _keyword(row: CttLine, column: int, known: tuple[str, ...]) -> str:
    if (word := row.words[column].upper()) not in known:
        raise row.error(_("“{word}” is not one of {known}.").format(word=word[:60], known=", ".join(known)))
    return word


def _tie(row: CttLine, sitters: list[dict[str, None]]) -> Rule | None:
    row.require_width(3)
    kind = _keyword(row, 1, ("AFTER", "EXCLUSION", "EXAM_COINCIDENCE"))
    first, second = row.number(0, len(sitters) - 1), row.number(2, len(sitters) - 1)
    both = Which(courses=tuple(map(str, sorted({first, second}))))
    if kind == "EXAM_COINCIDENCE":
        return SameTime(lessons=both) if first == second or sitters[first].keys().isdisjoint(sitters[second]) else None
    if first == second:
        raise row.error(_("an exam cannot come after, or be kept apart from, itself."))
    if kind == "EXCLUSION":
        return NotOverlapping(lessons=both)
    return Ordered(first=Which(courses=(str(second),)), second=Which(courses=(str(first),)))


def _penalties(cycle: Cycle, periods: list[CttLine], rooms: list[CttLine]) -> Iterator[Rule]:
    times, keys = defaultdict(set), defaultdict(list)
    for slot, row in zip(cycle.open_slots(), periods, strict=True):
        times[row.number(3)].add(slot)
    for number, row in enumerate(rooms):
        keys[row.number(1)].append(str(number))
    yield from (LessonTimes(mode="avoid", times=frozenset(times[w]), weight=w) for w in sorted(times) if w)
    yield from (AvoidRooms(rooms=tuple(keys[w]), weight=w) for w in sorted(keys) if w)


def _wishes(rows: list[CttLine]) -> Iterator[Rule]:
    given: dict[str, list[int]] = {}
    for row in rows:
        name = _keyword(row, 0, tuple(WEIGHTINGS))
        row.require_width(1 + WEIGHTINGS[name])
        if name in given:
            raise row.error(_("“{name}” is given twice.").format(name=name))
        given[name] = [row.number(1 + column, MAX_NUMBER) for column in range(WEIGHTINGS[name])]
    for name in WEIGHTINGS:
        if name not in given:
            raise InputError(_("The weighting “{name}” is missing.").format(name=name))
    (in_row,), (in_day,), (spread,), (mixed,), (largest, last, late) = (given[name] for name in WEIGHTINGS)
    if in_row:
        yield NotTwoInRow(weight=in_row)
    if in_day:
        yield NotTwoInDay(unless_in_row=True, weight=in_day)
    if spread:
        yield SpreadOut(least=spread, unit="sittings", weight=1)
    if mixed:
        yield EqualLengths(weight=mixed)
    if largest and last and late:
        yield LargeExamsEarly(largest=largest, last=last, weight=late)
