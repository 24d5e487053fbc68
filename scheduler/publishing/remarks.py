"""A notice in words, the same on pages, in feeds, on the hall display and in mail."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from scheduler.publishing.notices import Notice
from solver import School
from solver.cover import Meeting
from solver.cover.meetings import time_name
from solver.i18n import listing


def remark_on(school: School, notice: Notice, teacher: str = "") -> str:
    """What has changed, as told to this teacher or else to anyone. Empty if there is only work set."""
    return " · ".join(_changes(school, notice, teacher))


def _changes(school: School, notice: Notice, teacher: str) -> Iterator[str]:
    was, now, into = notice.was, notice.now, notice.into
    if now is None:
        yield _joining(school, was, into) if into else _("Cancelled")
        return
    if notice.outcome == "study":
        yield _("Private study")
    elif not now.teachers and notice.outcome == "open":
        yield _("Cover to be arranged")
    elif teacher in now.teachers and teacher not in was.teachers:
        yield _("Cover for {teacher}").format(teacher=teachers_of(notice, was))
    elif not {*now.teachers} <= {*was.teachers}:
        yield _("Covered by {teacher}").format(teacher=teachers_of(notice, now))
    elif now.teachers != was.teachers:
        yield _("Taken by {teacher}").format(teacher=teachers_of(notice, now))
    if now.position != was.position:
        yield _("Moved from {time}").format(time=when_of(school, was))
    if now.rooms != was.rooms:
        yield _("Room changed to {room}").format(room=rooms_of(notice, now))
    elif now.teachers and notice.outcome == "open":
        yield _("Room to be arranged")
    if joined := _classes(school, now.groups, was):
        yield _("Joined by {classes}").format(classes=joined)


def when_of(school: School, meeting: Meeting) -> str:
    """A period that is only numbered is called one."""
    name = time_name(school, meeting.position)
    return _("Period {number}").format(number=name) if name.isdigit() else name


def clock_of(meeting: Meeting) -> str:
    return "–".join(f"{one // 60:02}:{one % 60:02}" for one in (meeting.start, meeting.end) if one is not None)


def title_of(notice: Notice) -> str:
    return _("Duty: {place}").format(place=notice.title) if notice.was.place else notice.title


def teachers_of(notice: Notice, meeting: Meeting) -> str:
    return ", ".join(notice.teachers.get(key, "") for key in meeting.teachers)


def rooms_of(notice: Notice, meeting: Meeting) -> str:
    return ", ".join(notice.rooms.get(key, "") for key in meeting.rooms)


def _classes(school: School, keys: Iterable[str], beside: Meeting) -> str:
    return listing(school.label(school.group[key]) for key in keys if key not in beside.groups)


def _joining(school: School, was: Meeting, into: Meeting) -> str:
    classes, lesson = _classes(school, into.groups, was), school.title(school.course[into.course])
    if not classes:
        return _("Joins {lesson}").format(lesson=lesson)
    return _("Joins {classes} for {lesson}").format(classes=classes, lesson=lesson)
