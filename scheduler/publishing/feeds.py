"""iCalendar feeds (RFC 5545). A lesson is one repeating event for as long as it stays the same.

A date that cover changes is left out of it, as a holiday is, and what then takes place has events of its own.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta
from hashlib import sha256
from math import gcd
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _
from icalendar import Calendar, Event

from scheduler.publishing.changed_days import ChangedDay
from scheduler.publishing.reading import Reader
from scheduler.publishing.zones import WEEKDAY_CODES, time_zone
from scheduler.timetables.clock import times_in
from scheduler.timetables.duty_cells import duty_times
from scheduler.timetables.grids import Remark
from scheduler.timetables.layout import Kind, Layout
from scheduler.timetables.selections import Selection
from solver import Entry, School
from solver.cover.meetings import name_of


class Series(NamedTuple):
    """All that the meetings of one event have in common."""

    lesson: str
    day: int
    times: tuple[time, time]
    zone: str
    words: tuple[tuple[str, str], ...]
    once: date | None
    """A date with another day's lessons or other bells has events of its own."""


def untimed(layout: Layout, entries: list[Entry]) -> list[Entry]:
    """The lessons that a feed has to leave out."""
    return [entry for entry in entries if not times_in(layout.bells_of(entry), entry)]


def feed(reader: Reader) -> bytes:
    timeline, school = reader.timeline, reader.home.layout.school
    publication, name = timeline.publication, reader.name_in(reader.home)[0]
    calendar = Calendar()
    calendar.add("prodid", "-//Belltime//Timetable//EN")
    calendar.add("version", "2.0")
    name = _("My timetable in %s") % name if reader.choice(reader.home).ticked else name
    calendar.calendar_name = _text(f"{name} · {school.name}")
    for zone in sorted({one.year.calendar.zone for one in timeline.versions if one.year}):
        calendar.add_component(time_zone(ZoneInfo(zone), timeline.within(date.min), timeline.within(date.max)))
    begun = set()
    meetings = dict(_own_exams(school, own)) if (own := reader.candidate) else _meetings(reader)
    changed = {when: day for when in timeline.editions if (day := ChangedDay(reader, timeline.on(when))).notices}
    covers = timeline.editions.values()
    sequence = publication.edition + sum(one.number for one in covers)
    stamp = max(filter(None, (publication.published_at, *(one.published_at for one in covers))))
    usual = (
        (series, dates[0], [one for one in dates if one not in changed or series.lesson not in changed[one].replaced])
        for series, dates in meetings.items()
    )
    instead = ((series, when, [when]) for when, day in changed.items() for series in _instead(day))
    for series, first, dates in (*usual, *instead):
        # A lesson's first event has the id that it would have with no later version, so that calendars keep it.
        identity: tuple[object, ...] = (*reader.identity, series.lesson)
        if series.once:
            identity += ("on", str(series.once))
        elif series.lesson in begun:
            identity += ("from", str(timeline.on(first).version.starts))
        else:
            begun.add(series.lesson)
        if not dates:
            continue
        event = Event()
        event.add("uid", f"{sha256(repr(identity).encode()).hexdigest()[:32]}@belltime")
        event.add("dtstamp", stamp)
        event.add("sequence", sequence)
        for name, value in (*series.words, *_times(dates, *series.times, ZoneInfo(series.zone))):
            event.add(name, value)
        calendar.add_component(event)
    return calendar.to_ical()


def _meetings(reader: Reader) -> dict[Series, list[date]]:
    """In the order of their first dates."""
    found, words = defaultdict(list), {}
    for happening in reader.timeline.school_days():
        dated, layout, version = happening.dated, happening.layout, happening.version
        zone = version.year.calendar.zone if version.year else ""
        once = dated.date if dated.bells or (dated.single and dated.single.follows) else None
        for entry in reader.lessons_on(happening):
            if (key := (version, entry.lesson.key)) not in words:
                # Few calendar programs show a feed's own description, so each event carries the notices.
                words[key] = tuple(_words(layout, reader.kind, entry, reader.choice(version).notices))
            if times := times_in(layout.bells_of(entry), entry):
                found[Series(entry.lesson.key, entry.day, times, zone, words[key], once)].append(dated.date)
        for duty in layout.duties_of(reader.kind, reader.owner.key):
            if duty.day == dated.day and (times := duty_times(duty)):
                said = (("summary", _text(name_of(layout.school, duty))),)
                found[Series(duty.key, duty.day, times, zone, said, once)].append(dated.date)
    return found


def _instead(day: ChangedDay) -> Iterator[Series]:
    reader, layout, version, when = day.reader, day.layout, day.happening.version, day.happening.dated.date
    zone = version.year.calendar.zone if version.year else ""
    for entry, remark in day.portions:
        if not (remark and remark.is_off) and (times := times_in(layout.bells_of(entry), entry)):
            words = dict(_words(layout, reader.kind, entry, reader.choice(version).notices))
            yield Series(entry.lesson.key, entry.day, times, zone, _remarked(words, remark), when)
    for duty, remark in day.duties:
        if not remark.is_off and (times := duty_times(duty)):
            words = {"summary": _text(name_of(layout.school, duty))}
            yield Series(duty.key, duty.day, times, zone, _remarked(words, remark), when)


def _remarked(words: dict[str, str], remark: Remark | None) -> tuple[tuple[str, str], ...]:
    if remark and remark.text:
        words["summary"] += f" · {_text(remark.text)}"
    if remark and remark.work:
        work = _text(_("Work set: {note}").format(note=remark.work))
        words["description"] = "\n".join(filter(None, (work, words.get("description"))))
    return tuple((name, text) for name, text in words.items() if text)


def _own_exams(school: School, own: Selection) -> Iterator[tuple[Series, list[date]]]:
    for exam in own.exams:
        if school.calendar and (when := school.cycle.days[exam.day].date) and exam.start and exam.end:
            words = {"summary": exam.title}
            if exam.room:
                words["location"] = _("%(room)s, seat %(seat)s") % {"room": exam.room, "seat": exam.seat}
            if own.number:
                words["description"] = _("Candidate number %s") % own.number
            said = tuple((name, _text(text)) for name, text in words.items())
            yield Series(exam.lesson, exam.day, (exam.start, exam.end), school.calendar.zone, said, None), [when]


def _words(layout: Layout, kind: Kind, entry: Entry, notices: list[str]) -> Iterator[tuple[str, str]]:
    names, course = layout.names, entry.course
    title, classes = names.title(course).full, names.classes(course).full
    block = layout.school.block[course.block].name if course.block else ""
    yield "summary", _text(f"{title} ({classes})" if classes and kind != "class" else title)
    if entry.rooms:
        yield "location", _text(names.rooms(entry).full)
    if details := [_text(line) for line in (block, classes, names.teachers(entry).full, *notices) if line]:
        yield "description", "\n".join(details)


def _text(name: str) -> str:
    """The format allows no control characters, and icalendar turns a backslash before an N into a line break."""
    return re.sub(r"[\x00-\x1f\x7f]+", " ", name).replace("\\N", "\\\u2060N")


def _times(dates: list[date], start: time, end: time, zone: ZoneInfo) -> Iterator[tuple[str, Any]]:
    """A weekly rule with exceptions, which more calendar programs follow than a list of dates."""
    first, last = dates[0], dates[-1]
    yield "dtstart", datetime.combine(first, start, zone)
    # Extra time can take an evening exam past midnight.
    yield "dtend", datetime.combine(first + timedelta(end <= start), end, zone)
    if first == last:
        return
    weekdays = sorted({one.weekday() for one in dates})
    weeks = gcd(*((one - first).days // 7 for one in dates)) if len(weekdays) == 1 else 1
    until = datetime.combine(last, start, zone).astimezone(UTC)
    codes = [WEEKDAY_CODES[weekday] for weekday in weekdays]
    yield "rrule", {"freq": "weekly", "interval": weeks, "byday": codes, "until": until}
    ruled = (first + timedelta(days) for days in range((last - first).days) if days // 7 % weeks == 0)
    if skipped := sorted({one for one in ruled if one.weekday() in weekdays}.difference(dates)):
        yield "exdate", [datetime.combine(one, start, zone) for one in skipped]
