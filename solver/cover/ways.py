"""The ways in which one meeting could be answered. Each is tried, so only what `edits` accepts is listed."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from solver.cover import edits
from solver.cover.day import Day, Need
from solver.cover.meetings import Meeting, in_period
from solver.cover.ranking import Candidate, Ranking
from solver.errors import InputError
from solver.i18n import gettext as _
from solver.model.entities import Room


class Merge(NamedTuple):
    host: Meeting
    students: int
    """Of both lessons. 0 if that is not known."""
    seats: int | None

    @property
    def crowded(self) -> bool:
        return self.seats is not None and self.students > self.seats


class Shift(NamedTuple):
    """A move or a swap, as it would turn out."""

    now: Meeting
    room: str = ""
    """To ask for, since the lesson's own is not free."""
    other: Meeting | None = None
    """What it changes places with."""


def tried(edit: Callable[..., Day], day: Day, *arguments: Any) -> Day | None:
    try:
        return edit(day, *arguments)
    except InputError:
        return None


def takers(day: Day, key: str) -> list[Candidate]:
    """Ranked as if it had no cover yet. Empty if it needs none."""
    opened = edits.vacated(day, key)
    need = next((need for need in opened.needs if need.meeting == key), None)
    found = []
    for one in Ranking(opened).of(need) if need else ():
        try:
            # Only someone's other cover can be upset by this one.
            if one.able and any(one.teacher in change.cover.values() for change in opened.changes.values()):
                edits.cover(day, key, one.teacher)
            found.append(one)
        except InputError as error:
            found.append(one._replace(able=False, reasons=(str(error),)))
    return found


def hindered(day: Day, need: Need) -> Counter[str] | None:
    """If nobody can cover it, how many are kept by each reason."""
    morning, meeting, found = day.morning, day.running[need.meeting], Counter[str]()
    for key in (key for key in (*morning.school.teacher, *morning.supplier) if key != need.teacher):
        if (reason := next(day.obstacles(key, meeting), None)) is None:
            return None
        found[_("Busy then") if any(map(meeting.overlaps, day.busy[key])) else reason] += 1
    return found


def merges(day: Day, key: str) -> Iterator[Merge]:
    """With room for all first; then the same year, the same subject, and the fewest students."""
    morning, own = day.morning, day.morning.meeting[key]
    if own.place or not morning.needs_teacher(own) or morning.class_is_away(own):
        return
    shown, found = morning.shown, []

    def years(meeting: Meeting) -> set[str]:
        return {one for group in meeting.groups for one in (group, *shown.group[group].parents)}

    for host in day.running.values():
        if host.position == own.position and host.course and host.teachers and morning.needs_teacher(host):
            guests = {key, *(one for one, change in day.changes.items() if change.into == host.key)}
            sizes = [morning.size_of(morning.meeting[one]) for one in (host.key, *guests)]
            seats = [morning.school.room[one].seats if one in morning.school.room else None for one in host.rooms]
            known = sum(filter(None, seats)) if seats and None not in seats else None
            found.append(Merge(host, sum(sizes) * all(sizes), known))
    found.sort(
        key=lambda one: (one.crowded, years(own).isdisjoint(years(one.host)), one.host.subject != own.subject, one[1])
    )
    yield from (one for one in found if tried(edits.merge, day, key, one.host.key))


def moves(day: Day, key: str) -> Iterator[Shift]:
    """To where it has a teacher: in its own room or else the best that is free."""
    own = day.morning.meeting[key]
    for period in range(len(day.morning.shown.cycle.periods)):
        if period in {own.period, day.running.get(key, own).period}:
            continue
        room, after = "", tried(edits.move, day, key, period)
        if own.rooms and not (after and _is_housed(after, key)) and not own.place:
            there = in_period(day.morning.shown, own, period)
            room = next((one.key for one, _cost in Ranking(day).rooms(there)), "")
            after = tried(edits.move, day, key, period, room) if room else None
        if after and _is_taught(after, key) and _is_housed(after, key):
            yield Shift(after.running[key], room)


def swaps(day: Day, key: str) -> Iterator[Shift]:
    """With the class's other lessons, if both then have a teacher."""
    own, cohorts = day.morning.meeting[key], day.morning.shown.cohorts
    students = cohorts.within(own.groups)
    for other in day.morning.meetings:
        if other.course != own.course and other.key in day.running and students & cohorts.within(other.groups):
            after = tried(edits.swap, day, key, other.key)
            if after and all(_is_taught(after, one) and _is_housed(after, one) for one in (key, other.key)):
                yield Shift(after.running[key], other=other)


def rooms(day: Day, key: str) -> list[Room]:
    """The free ones that seat it, the likeliest first."""
    meeting = day.running.get(key)
    free = Ranking(day).rooms(meeting) if meeting and not meeting.place else []
    return [room for room, _cost in free if tried(edits.reroom, day, key, room.key)]


def _is_taught(day: Day, key: str) -> bool:
    return key in day.running and bool(day.running[key].teachers or not day.morning.meeting[key].teachers)


def _is_housed(day: Day, key: str) -> bool:
    meeting = day.running.get(key)
    return meeting is not None and all(day.room_is_free(room, meeting) for room in meeting.rooms)
