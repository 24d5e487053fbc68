"""A day in words: each lesson and duty affected, by period, with what has become of it."""

from collections.abc import Iterable, Iterator
from hashlib import sha256
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.publishing.notices import Notice
from solver.cover import Change, Day, Meeting, Need, ways
from solver.cover.meetings import name_of, span, time_name
from solver.cover.ranking import OTHER_BUILDING, Ranking
from solver.i18n import isolated, listing


class State(NamedTuple):
    words: str
    is_open: bool = False


class Row(NamedTuple):
    key: str
    name: str
    time: str
    teachers: str
    rooms: str
    states: list[State]
    note: str = ""
    fault: str = ""
    why: str = ""
    """Why it stays open whatever is pressed."""

    @property
    def id(self) -> str:
        return "row-" + sha256(self.key.encode()).hexdigest()[:12]

    @property
    def is_open(self) -> bool:
        return any(one.is_open for one in self.states)


class Stretch(NamedTuple):
    """A period or a break."""

    name: str
    clock: str
    rows: list[Row]


class Board:
    def __init__(self, day: Day) -> None:
        self.day, self.morning = day, day.morning
        self.needs = {need.meeting: need for need in day.needs}
        self.homeless = {one.key for one in day.homeless}
        # A lesson whose class is away needs nothing, unless something was arranged for it.
        off = {one.key for one in day.affected if self.morning.class_is_away(one)}
        off -= day.running.keys() | day.faults.keys() | day.changes.keys()
        self._off = [one for one in day.affected if one.key in off]
        self.stretches = list(self._by_time(one for one in day.affected if one.key not in off))
        self.off = list(self._by_time(self._off))
        rows = [row for one in self.stretches for row in one.rows]
        self.open = sum(row.is_open for row in rows)
        self.fillable = sum(row.is_open and not row.why for row in rows)

    def freed(self) -> list[tuple[str, str]]:
        """Each teacher who is in school while their class is away, and when."""
        morning, times = self.morning, dict[str, list[str]]()
        for one in self._off:
            for key in (key for key in one.teachers if not morning.is_away("teacher", key, one)):
                times.setdefault(key, []).append(time_name(morning.shown, one.position))
        return sorted((morning.name(key), listing(some, most=12)) for key, some in times.items())

    def row(self, was: Meeting) -> Row:
        day, shown, change = self.day, self.morning.shown, self.day.changes.get(was.key)
        words = name_of(shown, was), time_title(day, was), teachers_of(day, was), rooms_of(day, was)
        notes = change.note if change else "", day.faults.get(was.key, ""), self._why(was.key)
        return Row(was.key, *words, list(self._states(was)) or [State(_("As in the timetable"))], *notes)

    def _by_time(self, meetings: Iterable[Meeting]) -> Iterator[Stretch]:
        shown = self.morning.shown
        for position, some in groupby(meetings, lambda one: one.position):
            own = list(some)
            start = span(shown.clock.of_group()[own[0].day], position)[0]
            clock = "" if start is None else f"{start // 60:02}:{start % 60:02}"
            yield Stretch(time_title(self.day, own[0]), clock, [self.row(one) for one in own])

    def _states(self, was: Meeting) -> Iterator[State]:
        day, shown = self.day, self.morning.shown
        now, change = day.running.get(was.key), day.changes.get(was.key)
        if now is None:
            if change and change.into:
                yield State(_merged(name_of(shown, day.morning.meeting[change.into]), day.running[change.into], day))
            else:
                yield State(_("Cancelled") if day.outcome(was.key) == "cancelled" else _("Class away"))
            return
        if teaching := self._teaching(was, now):
            yield teaching
        if now.position != was.position:
            other = day.morning.meeting.get(change.swapped) if change else None
            text = _("Swapped with {lesson}, now in {time}") if other else _("Moved to {time}")
            yield State(text.format(lesson=other and name_of(shown, other), time=time_title(day, now)))
        if was.key in self.homeless:
            yield State(_("Open: needs a room"), is_open=True)
        elif now.rooms != was.rooms:
            yield State(_("Other room: {room}").format(room=rooms_of(day, now)))
        if guests := [name_of(shown, one.was) for one in day.changes.values() if one.into == was.key]:
            yield State(_("Joined by {lesson}").format(lesson=listing(guests)))

    def _teaching(self, was: Meeting, now: Meeting) -> State | None:
        if was.key in self.needs:
            return State(_("Open: needs a teacher"), is_open=True)
        if self.day.outcome(was.key) == "study":
            return State(_("Private study"))
        if now.teachers == was.teachers:
            return None
        if not now.teachers:
            return State(_("Needs no cover"))
        text = _("Taken by {teacher} alone") if now.teachers[0] in was.teachers else _("Covered by {teacher}")
        if len(now.teachers) > 1:
            text = _("Taken by {teacher}")
        return State(text.format(teacher=teachers_of(self.day, now)))

    def _why(self, key: str) -> str:
        """Empty if a press can do anything for it."""
        found = [self._nobody(self.needs[key])] if key in self.needs else []
        if key in self.homeless:
            free = Ranking(self.day).rooms(self.day.running[key])
            near = any(cost < OTHER_BUILDING for _room, cost in free)
            found.append(
                "" if near else _("Only rooms in another building are free.") if free else _("No room is free.")
            )
        return " ".join(found) if all(found) else ""

    def _nobody(self, need: Need) -> str:
        if (reasons := ways.hindered(self.day, need)) is None:
            return ""
        counted = (_("{reason}: {count}.").format(reason=why, count=count) for why, count in reasons.most_common())
        return " ".join([_("Nobody can cover this."), *counted])


def teachers_of(day: Day, meeting: Meeting) -> str:
    return listing(map(day.morning.name, meeting.teachers), most=4)


def rooms_of(day: Day, meeting: Meeting) -> str:
    rooms = {**day.morning.shown.room, **day.morning.school.room}
    return listing(rooms[key].name for key in meeting.rooms if key in rooms)


def time_title(day: Day, meeting: Meeting) -> str:
    return titled(time_name(day.morning.shown, meeting.position))


def titled(time: str) -> str:
    """A bare number would not read as a period."""
    return _("Period {number}").format(number=time) if time.isdigit() else time


def lost_words(day: Day, change: Change) -> str:
    """An arrangement whose lesson or duty has left this day, by whatever is still known of it."""
    was, shown = change.was, day.morning.shown
    name = name_of(shown, was) if was.place or was.course in shown.course else _("A lesson")
    time = time_title(day, was) if was.position <= 2 * len(shown.cycle.periods) else ""
    cover = [_("Covered by {teacher}").format(teacher=day.morning.name(key)) for key in change.cover.values()]
    return " · ".join(filter(None, (name, time, teachers_of(day, was), *cover)))


def published_row(notice: Notice) -> Row:
    """In the words that were frozen with it."""

    def named(meeting: Meeting | None) -> tuple[str, str]:
        teachers, rooms = (meeting.teachers, meeting.rooms) if meeting else ((), ())
        return listing(notice.teachers.get(key, "") for key in teachers), listing(
            notice.rooms[key] for key in rooms if key in notice.rooms
        )

    was, now = notice.was, notice.now
    outcomes = {"cancelled": _("Did not take place"), "study": _("Private study"), "open": _("Left open")}
    outcomes["merged"] = _("Merged with the lesson of {teacher}").format(teacher=named(notice.into)[0])
    words = [outcomes[notice.outcome]] if notice.outcome else []
    if now and now.teachers and now.teachers != was.teachers:
        words.append(_("Taken by {teacher}").format(teacher=named(now)[0]))
    if now and now.position != was.position:
        words.append(_("Moved to another period"))
    if now and now.rooms != was.rooms:
        words.append(_("Other room: {room}").format(room=named(now)[1]))
    if now and now.groups != was.groups:
        words.append(_("Joined by another class"))
    name = f"{isolated(notice.title)} ({notice.classes})" if notice.classes else notice.title
    return Row(was.key, name, titled(notice.time), *named(was), [State(one) for one in words], notice.note)


def _merged(lesson: str, host: Meeting, day: Day) -> str:
    text = _("Merged with {lesson}, taught by {teacher}") if host.teachers else _("Merged with {lesson}")
    return text.format(lesson=lesson, teacher=teachers_of(day, host))
