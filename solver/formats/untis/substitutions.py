"""A day's cover as GPU014, with the codes and lesson numbers of the other GPU files. It never gives a reason."""

import datetime
from collections.abc import Iterator, Sequence
from typing import Any

from solver.cover import Day, Meeting
from solver.formats.untis.writing import Fields, Files, text_of
from solver.i18n import gettext as _
from solver.model.entities import Teacher
from solver.model.school import School
from solver.model.timetable import Timetable

NUMBER, DATE, PERIOD, LESSON, ABSENT, SUBSTITUTE, SUBJECT, NEW_SUBJECT = 1, 2, 3, 5, 6, 7, 8, 10
ROOM, NEW_ROOM, CLASSES, TEXT, BITS, NEW_CLASSES, KIND, CHANGED = 12, 13, 15, 17, 18, 19, 20, 21
WIDTH = 22

# Untis says each kind twice: by a letter, and by bits.
ORDINARY: Fields = {BITS: 0}
CANCELLED: Fields = {KIND: "C", BITS: 1}
SUPERVISED: Fields = {KIND: "S", BITS: 1 << 1}
MOVED_AWAY: Fields = {KIND: "C", BITS: 1 | 1 << 3}
RELEASED: Fields = {KIND: "L", BITS: 1 << 4}
MOVED_HERE: Fields = {KIND: "T", BITS: 1 << 7}
SWAPPED: Fields = {KIND: "W", BITS: 1 << 7}
OTHER_ROOM: Fields = {KIND: "R", BITS: 1 << 16}
DUTY: Fields = {KIND: "B", BITS: 1 << 17}
NO_DUTY: Fields = {KIND: "B", BITS: 1 | 1 << 17}


def write(day: Day, timetable: Timetable, date: datetime.date, changed: datetime.datetime) -> bytes:
    """`timetable` is that of the version in force."""
    rows = sorted(_Rows(day, timetable, date).all(), key=lambda row: row[PERIOD] or 0)
    dates = {DATE: int(f"{date:%Y%m%d}"), CHANGED: int(f"{changed:%Y%m%d%H%M}")}
    # So that a reader which keeps several days finds no number twice.
    first = 1000 * date.timetuple().tm_yday + 1
    return text_of(({NUMBER: number, **dates, **row} for number, row in enumerate(rows, first)), WIDTH)


class _Rows:
    def __init__(self, day: Day, timetable: Timetable, date: datetime.date) -> None:
        self._day, self._school = day, _with_everyone(day)
        self._files = Files(self._school, timetable)
        self._numbers = self._files.numbers_on(day.affected[0].day, date) if day.affected else {}

    def all(self) -> Iterator[Fields]:
        day = self._day
        for was in day.affected:
            now, change = day.running.get(was.key), day.changes.get(was.key)
            text = [_("Private study") * (day.outcome(was.key) == "study"), change.note if change else ""]
            if was.place:
                yield from self._rows(was, now, DUTY if now else NO_DUTY, text)
            elif change and change.into:
                host = day.running[change.into]
                yield from self._rows(was, host.replace(groups=was.groups), SUPERVISED, text)
            elif now is None:
                yield from self._rows(was, None, CANCELLED if day.outcome(was.key) else RELEASED, text)
            elif now.position != was.position:
                yield from self._moved(was, now, text)
            elif now.teachers != was.teachers or now.rooms != was.rooms or any(text):
                only_room = now.teachers == was.teachers and now.rooms != was.rooms
                yield from self._rows(was, now, OTHER_ROOM if only_room else ORDINARY, text)

    def _moved(self, was: Meeting, now: Meeting, text: list[str]) -> Iterator[Fields]:
        """A class that trades two lessons has a row in each period. Otherwise one period is left empty."""
        day, periods = self._day, self._day.morning.shown.cycle.periods
        other = day.running.get(day.changes[was.key].swapped)
        text = [_("Moved from period {period}").format(period=periods[was.period].name), *text]
        if other and other.position == was.position and day.morning.meeting[other.key].groups == was.groups:
            yield from self._rows(day.morning.meeting[other.key], now, SWAPPED, text)
        else:
            yield from self._rows(
                was, None, MOVED_AWAY, [_("Moved to period {period}").format(period=periods[now.period].name)]
            )
            yield from self._rows(was, now, MOVED_HERE, text)

    def _rows(self, was: Meeting, now: Meeting | None, kind: Fields, text: Sequence[str]) -> Iterator[Fields]:
        """One for each of its teachers or, if only some are missing, for each of those."""
        there = now.teachers if now else ()
        missing = [key for key in was.teachers if key not in there]
        touched = missing if missing and kind is ORDINARY else was.teachers
        for key in touched or [""]:
            yield {
                **kind,
                **dict(zip((SUBJECT, ROOM, CLASSES), self._named(was), strict=True)),
                **(dict(zip((NEW_SUBJECT, NEW_ROOM, NEW_CLASSES), self._named(now), strict=True)) if now else {}),
                PERIOD: (now or was).position // 2 + 1,  # A break has the number of the period after it.
                LESSON: self._numbers.get((was.course, was.period)),
                ABSENT: self._teacher(key),
                SUBSTITUTE: self._teacher(key if key in there else next(iter(there), "")),
                TEXT: ". ".join(filter(None, text)),
            }

    def _named(self, meeting: Meeting) -> tuple[str, str, str]:
        """Its subject, rooms and classes."""
        if meeting.place:
            return "", meeting.place.replace("~", " "), ""
        files, school = self._files, self._school
        classes = files.classes_of(self._day.morning.shown.course[meeting.course].replace(groups=meeting.groups))
        rooms = files.room_list(key for key in meeting.rooms if key in school.room)
        return files.code(school.subject[meeting.subject]), rooms, "~".join(map(files.code, classes))

    def _teacher(self, key: str) -> str:
        return self._files.code(self._school.teacher[key]) if key else ""


def _with_everyone(day: Day) -> School:
    """The plan with its codes as they are now, and after them the supply teachers and all that it no longer has."""
    school, shown, lists = day.morning.school, day.morning.shown, dict[str, Any]()
    for kind in ("teacher", "group", "room", "subject"):
        own = getattr(school, kind)
        gone = (one.replace(code="") for key, one in getattr(shown, kind).items() if key not in own)
        lists[f"{kind}s"] = (*(one.replace(code=school.code(one)) for one in own.values()), *gone)
    lists["teachers"] += tuple(Teacher(one.key, one.name) for one in day.morning.supply)
    return school.replace(**lists)
