"""What the hall display shows: the published changes that are still to come."""

from collections.abc import Iterator
from datetime import date, datetime
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.courses.table import natural
from scheduler.publishing.notices import Notice
from scheduler.publishing.remarks import clock_of, remark_on, rooms_of, title_of, when_of
from scheduler.publishing.timeline import Happening, Timeline
from solver.cover import Meeting, meetings_of

DAY_ENDS = 17 * 60
"""In minutes from midnight, where the bells do not say."""


class Line(NamedTuple):
    who: str
    position: int
    when: str
    clock: str
    lesson: str
    room: str
    change: str
    note: str
    is_new: bool
    is_off: bool


class Screen(NamedTuple):
    date: date
    is_today: bool
    is_published: bool
    lines: list[Line]
    some_are_over: bool


def screen(timeline: Timeline, now: datetime, *, by_teacher: bool) -> Screen | None:
    """Today's until its last lesson or duty ends, and then the next school day's. None after the year."""
    today, minute = now.date(), now.hour * 60 + now.minute
    coming = (one for one in timeline.school_days() if one.dated.date >= today)
    happening = next((one for one in coming if one.dated.date > today or minute < _end_of(one)), None)
    if happening is None:
        return None
    is_today, lines, some_are_over = happening.dated.date == today, [], False
    days_off = {} if by_teacher else _days_off(happening)
    for notice in happening.notices:
        own = list(_lines(happening, notice, by_teacher))
        if is_today and all(_is_over(one, minute) for one in (notice.was, notice.now) if one):
            some_are_over |= bool(own)
        elif notice.was.groups in days_off and not notice.note:
            lines += [days_off[notice.was.groups]] * (days_off[notice.was.groups] not in lines)
        else:
            lines += own
    lines.sort(key=lambda line: (not line.who, natural(line.who), line.position))
    return Screen(happening.dated.date, is_today, happening.edition is not None, lines, some_are_over)


def _lines(happening: Happening, notice: Notice, by_teacher: bool) -> Iterator[Line]:
    layout, was, now = happening.layout, notice.was, notice.now
    school, held, time = layout.school, notice.held, now or was
    classes = layout.names.classes(school.course[was.course]).full if was.course else ""
    if by_teacher:
        readers = [(key, notice.teachers[key]) for key in (now and now.teachers) or was.teachers]
    else:
        readers = [] if was.place else [("", classes)]
    for key, who in readers:
        yield Line(
            who,
            time.position,
            when_of(school, time),
            clock_of(time),
            " · ".join(filter(None, (classes * by_teacher, title_of(notice)))),
            rooms_of(notice, held) if held else "",
            remark_on(school, notice, key),
            notice.note,
            notice.is_new,
            held is None,
        )


def _days_off(happening: Happening) -> dict[tuple[str, ...], Line]:
    """One line for classes that have no lesson left, or a year's trip would fill the screen."""
    layout, found = happening.layout, {}
    off = {one.was.key: one for one in happening.notices if one.outcome == "cancelled" and one.was.groups}
    meetings = meetings_of(layout.school, layout.timetable, happening.dated.day or 0, happening.absent) if off else []
    cohorts = layout.school.cohorts
    taught = cohorts.within(key for one in meetings if one.key not in off for key in one.groups)
    for groups in {one.was.groups for one in off.values()}:
        own = [one for one in off.values() if one.was.groups == groups]
        if len(own) > 1 and taught.isdisjoint(cohorts.within(groups)):
            who, is_new = next(_lines(happening, own[0], False)).who, any(one.is_new for one in own)
            found[groups] = Line(who, 0, _("All day"), "", "", "", _("No lessons"), "", is_new, False)
    return found


def _end_of(happening: Happening) -> int:
    layout = happening.layout
    ends = [one.end for one in meetings_of(layout.school, layout.timetable, happening.dated.day or 0, happening.absent)]
    return max((DAY_ENDS if end is None else end for end in ends), default=DAY_ENDS)


def _is_over(meeting: Meeting, minute: int) -> bool:
    return meeting.end is not None and meeting.end <= minute
