"""A day's notices on paper: the sheet for the staffroom, and a slip for each who takes something on."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, time
from typing import NamedTuple

from django.utils.formats import date_format, time_format
from django.utils.translation import gettext as _

from scheduler.courses.table import natural
from scheduler.printing.canvas import Page, pages_pdf
from scheduler.printing.document import Look, Table
from scheduler.printing.ledger import Column, Ledger
from scheduler.printing.slips import slip_parts
from scheduler.publishing.notices import Notice
from solver.cover import Meeting, Morning
from solver.cover.meetings import time_name
from solver.i18n import isolated, listing

SHORT_NOTE = 110
"""The characters of a note that the sheet's table has room for."""


class Entry(NamedTuple):
    """A notice in one period. A lesson that has moved is in two."""

    notice: Notice
    meeting: Meeting
    change: str
    takes_place: bool

    @property
    def stand_ins(self) -> list[str]:
        return [key for key in self.meeting.teachers if key not in self.notice.was.teachers]

    def names(self, keys: Sequence[str]) -> str:
        return listing(self.notice.teachers[key] for key in keys)


class CoverPaper:
    """What first appeared in the edition `newest` is marked, unless that is the day's first."""

    def __init__(self, morning: Morning, notices: Sequence[Notice], when: date, newest: int, *, draft: bool) -> None:
        self._morning, self._notices, self._newest = morning, notices, newest
        self._date = date_format(when, "l j F Y")
        self._subtitle = _("{date} · DRAFT, not published").format(date=self._date) if draft else self._date
        entries = (entry for notice in notices for entry in self._entries_of(notice))
        self._entries = sorted(entries, key=lambda one: (one.meeting.position, natural(one.notice.classes)))

    def sheet(self, look: Look) -> bytes:
        parts = [lambda: self._by_period(look)] + [lambda: self._by_teacher(look)] * bool(self._of_teachers())
        return pages_pdf(_("Cover for {date}").format(date=self._date), parts, lambda _done, _all: None)

    def slips(self, look: Look) -> bytes:
        tables = [self._slip(name, entries) for name, entries in self._of_teachers(taking=True)]
        parts = list(slip_parts(tables, look)) or [lambda: self._saying(_("Nobody has cover on this day."), look)]
        return pages_pdf(_("Cover slips for {date}").format(date=self._date), parts, lambda _done, _all: None)

    def _by_period(self, look: Look) -> list[Page]:
        if not (entries := self._entries):
            return self._saying(_("There are no changes on this day."), look)
        ledger, notes = self._ledger(_("Cover by period"), look), [self._note(one) for one in entries]
        cover = Column(_("Cover"), [self._cover(one) for one in entries], bold=True)
        work = Column(_("Work set"), [_shortened(one) for one in notes])
        _tabulate(ledger, [self._marks(entries), *self._lessons(entries), cover, *self._changes(entries), work])
        on_slips = {
            one.notice.was.key for _name, some in self._of_teachers(taking=True) for one in self._with_guests(some)
        }
        cut = [one for one, note in zip(entries, notes, strict=True) if _shortened(note) != note]
        if any(one.notice.was.key in on_slips for one in cut):
            ledger.say(_("The slips have the work set in full."))
        for one in (one for one in cut if one.notice.was.key not in on_slips):
            ledger.say(self._work(one))
        return ledger.pages

    def _by_teacher(self, look: Look) -> list[Page]:
        ledger, pairs = self._ledger(_("Cover by teacher"), look), self._of_teachers()
        entries = [one for _name, some in pairs for one in some]
        names = Column(_("Teacher"), [name for name, some in pairs for _one in some], bold=True)
        *lessons, _usual = self._lessons(entries)
        _tabulate(ledger, [self._marks(entries), names, *lessons, *self._changes(entries, in_full=True)])
        return ledger.pages

    def _slip(self, name: str, entries: list[Entry]) -> Table:
        *lessons, _usual = self._lessons(entries)
        columns = [self._marks(entries), *lessons, *self._changes(entries, in_full=True)]
        columns = [one for one in columns if any(one.cells)]
        notes = [self._work(one) for one in self._with_guests(entries) if one.notice.note]
        rows = list(zip(*(one.cells for one in columns), strict=True))
        return Table(name, [one.name for one in columns], rows, notes, self._subtitle)

    def _of_teachers(self, *, taking: bool = False) -> list[tuple[str, list[Entry]]]:
        """By name, all in school whose day changes or, with `taking`, those who take a class or duty on."""
        found = defaultdict(list)
        covering = {(key, one.meeting.position) for one in self._entries for key in one.stand_ins}
        for one in self._entries:
            if taking:
                keys = one.meeting.teachers if self._guests(one) else one.stand_ins
            else:
                keys = one.meeting.teachers if one.notice.outcome in {"", "open"} else one.notice.was.teachers
                # "Cancelled" beside the cover that replaces it would read as if the cover were off.
                keys = [key for key in keys if one.takes_place or (key, one.meeting.position) not in covering]
            for key in (key for key in keys if not self._morning.is_away("teacher", key, one.meeting)):
                found[one.notice.teachers[key], key].append(one)
        return [(name, found[name, key]) for name, key in sorted(found, key=lambda pair: natural(pair[0]))]

    def _entries_of(self, notice: Notice) -> Iterator[Entry]:
        was, now, periods = notice.was, notice.now, self._morning.shown.cycle.periods
        if now is None:
            yield Entry(
                notice, was, _("Joins {lesson}").format(lesson=self._host(notice)) if notice.into else "", False
            )
            return
        words = []
        if now.position != was.position:
            words.append(_("Moved from period {period}").format(period=periods[was.period].name))
            if not any(
                one.now and (one.now.position, one.now.groups) == (was.position, was.groups) for one in self._notices
            ):
                yield Entry(notice, was, _("Moved to period {period}").format(period=periods[now.period].name), False)
        if now.rooms != was.rooms and was.rooms:
            words.append(_("Instead of {room}").format(room=_rooms(notice, was)))
        if guests := [one.classes or one.title for one in self._notices if one.into and one.into.key == was.key]:
            words.append(_("Joined by {classes}").format(classes=listing(guests)))
        if notice.outcome == "open" and now.teachers:
            words.append(_("Needs another room"))
        yield Entry(notice, now, "\n".join(words), True)

    def _host(self, notice: Notice) -> str:
        assert notice.into
        shown = self._morning.shown
        return shown.course_name(shown.course[notice.into.course])

    def _guests(self, entry: Entry) -> list[Entry]:
        joining = (one for one in self._entries if one.notice.into and entry.takes_place)
        return [one for one in joining if one.notice.into and one.notice.into.key == entry.meeting.key]

    def _with_guests(self, entries: list[Entry]) -> list[Entry]:
        return [one for entry in entries for one in (entry, *self._guests(entry))]

    def _marks(self, entries: Sequence[Entry]) -> Column:
        return Column("", [_("NEW") * (one.notice.edition == self._newest > 1) for one in entries], bold=True)

    def _lessons(self, entries: Sequence[Entry]) -> list[Column]:
        return [
            Column(_("Period"), [time_name(self._morning.shown, one.meeting.position) for one in entries]),
            Column(_("Time"), [_clock(one.meeting) for one in entries]),
            Column(_("Class"), [one.notice.classes for one in entries], bold=True),
            Column(_("Lesson"), [_("Duty") if one.meeting.place else one.notice.title for one in entries]),
            Column(_("Usual teacher"), [one.names(one.notice.was.teachers) for one in entries]),
        ]

    def _changes(self, entries: Sequence[Entry], *, in_full: bool = False) -> list[Column]:
        """With `in_full`, for lists that have no columns for the usual teacher and the cover."""
        places = (one.notice.into or (one.meeting if one.takes_place else None) for one in entries)
        rooms = [_rooms(one.notice, place) if place else "" for one, place in zip(entries, places, strict=True)]
        words = ("\n".join(filter(None, (self._instead(one) * in_full, one.change))) for one in entries)
        return [Column(_("Room"), rooms), Column(_("Change"), list(words))]

    def _cover(self, entry: Entry) -> str:
        if entry.notice.into:
            return entry.names(entry.notice.into.teachers) or _("No cover yet")
        if entry.notice.outcome == "open" and entry.takes_place and not entry.meeting.teachers:
            return _("No cover yet")
        there = entry.meeting.teachers
        return _outcome(entry) or entry.names(there) * (there != entry.notice.was.teachers)

    def _instead(self, entry: Entry) -> str:
        missing = entry.names([key for key in entry.notice.was.teachers if key not in entry.meeting.teachers])
        if _outcome(entry) or not missing:
            return _outcome(entry)
        return (_("Cover for {teacher}") if entry.stand_ins else _("Without {teacher}")).format(teacher=missing)

    def _note(self, entry: Entry) -> str:
        return " ".join(entry.notice.note.split()) * (entry.takes_place or not entry.notice.now)

    def _work(self, entry: Entry) -> str:
        notice, when = entry.notice, time_name(self._morning.shown, entry.meeting.position)
        pattern = (
            _("{lesson} ({period}): {note}") if notice.was.place else _("Work for {lesson} in period {period}: {note}")
        )
        return pattern.format(lesson=isolated(notice.classes or notice.title), period=when, note=notice.note)

    def _ledger(self, title: str, look: Look) -> Ledger:
        return Ledger(Table(title, (), (), subtitle=self._subtitle), look)

    def _saying(self, text: str, look: Look) -> list[Page]:
        ledger = self._ledger(_("Cover"), look)
        ledger.say(text, 12)
        return ledger.pages


def _tabulate(ledger: Ledger, columns: list[Column]) -> None:
    ledger.tabulate([one for one in columns if any(one.cells)], (9,), side_by_side=False)


def _outcome(entry: Entry) -> str:
    return {"cancelled": _("Cancelled"), "study": _("Private study")}.get(entry.notice.outcome, "")


def _rooms(notice: Notice, meeting: Meeting) -> str:
    return meeting.place or listing(notice.rooms[key] for key in meeting.rooms if key in notice.rooms)


def _clock(meeting: Meeting) -> str:
    times = (time(*divmod(one % (24 * 60), 60)) for one in (meeting.start, meeting.end) if one is not None)
    return "–".join(time_format(one, "H:i") for one in times)


def _shortened(note: str) -> str:
    return note if len(note) <= SHORT_NOTE else f"{note[:SHORT_NOTE].rstrip()}…"
