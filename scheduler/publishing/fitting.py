"""A date's notices, held against the version that is in force now. It may be later than they are."""

from collections.abc import Iterable, Sequence

from scheduler.publishing.notices import Notice
from solver import School
from solver.cover import Meeting
from solver.cover.meetings import in_period


def fitting(school: School, meetings: Sequence[Meeting], notices: Iterable[Notice]) -> list[Notice]:
    """Without those whose lesson is not as it was, and without any arrangement that would double-book someone."""
    planned = {one.key: one for one in meetings}
    kept = {}
    for notice in notices:
        was, current = notice.was, planned.get(notice.was.key)
        if current and was.is_still(current):
            kept[was.key] = _over(school, notice, current)
    while True:
        running = {key: now for key, one in planned.items() if (now := kept[key].now if key in kept else one)}
        mended = ((key, _mended(school, one, running)) for key, one in kept.items())
        if (first := next((pair for pair in mended if pair[1] != kept[pair[0]]), None)) is None:
            return [one for key in kept if _says_something(one := _joined(kept[key], kept, running))]
        kept[first[0]] = first[1]


def _over(school: School, notice: Notice, current: Meeting) -> Notice:
    """With today's times and, unless it changes them, today's rooms."""
    now = current
    if old := notice.now:
        now = in_period(school, now, old.period) if old.position != now.position else now
        now = now.replace(teachers=old.teachers, rooms=now.rooms if old.rooms == notice.was.rooms else old.rooms)
    rooms = {key: school.room[key].name for key in current.rooms}
    outcome = notice.outcome
    if outcome == "open" and now.teachers and current.rooms != notice.was.rooms:
        outcome = ""
    return notice.replace(was=current, now=now if old else None, outcome=outcome, rooms={**rooms, **notice.rooms})


def _mended(school: School, notice: Notice, running: dict[str, Meeting]) -> Notice:
    """With one thing taken back that no longer fits, if there is any."""
    was, now = notice.was, notice.now
    if now is None:
        host = running.get(notice.into.key) if notice.into else None
        if notice.into and (host is None or host.position != was.position):
            return notice.replace(now=was.replace(teachers=()), outcome="open", into=None)
        return notice
    if now.position == was.position and now.rooms == was.rooms and {*now.teachers} <= {*was.teachers}:
        return notice
    others = [one for one in running.values() if one.key != now.key and one.overlaps(now)]
    teachers, rooms = {key for one in others for key in one.teachers}, {key for one in others for key in one.rooms}
    if teachers.intersection(now.teachers).difference(was.teachers):
        return notice.replace(now=now.replace(teachers=()), outcome="open")
    if now.position != was.position:
        pupils = school.cohorts.within(key for one in others for key in one.groups)
        if teachers & {*now.teachers} or rooms & {*now.rooms} or pupils & school.cohorts.within(now.groups):
            return notice.replace(now=was, outcome="")
    elif rooms.intersection(now.rooms).difference(was.rooms):
        return notice.replace(now=now.replace(rooms=was.rooms), outcome="open")
    return notice


def _joined(notice: Notice, kept: dict[str, Notice], running: dict[str, Meeting]) -> Notice:
    """With the lesson that its class joins, or the classes that join it, as they now are."""
    if notice.now:
        guests = (key for one in kept.values() if one.into and one.into.key == notice.was.key for key in one.was.groups)
        return notice.replace(now=notice.now.replace(groups=tuple(dict.fromkeys((*notice.was.groups, *guests)))))
    if notice.into is None:
        return notice
    host = kept.get(notice.into.key)
    if host is None:
        return notice.replace(now=notice.was.replace(teachers=()), outcome="open", into=None)
    teachers, rooms = {**notice.teachers, **host.teachers}, {**notice.rooms, **host.rooms}
    return notice.replace(into=running[host.was.key], teachers=teachers, rooms=rooms)


def _says_something(notice: Notice) -> bool:
    """Who misses a staff meeting is no news."""
    was, now = notice.was, notice.now
    if now and not (was.groups or was.place) and {*now.teachers} <= {*was.teachers}:
        now = now.replace(teachers=was.teachers)
    return bool(now != was or notice.outcome or notice.note)
