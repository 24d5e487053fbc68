"""An exam timetable by sitting and room, with what is shared and what is split."""

import datetime
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.timetables.layout import Layout
from scheduler.timetables.markup import Markup
from scheduler.timetables.names import Name
from solver import Entry, Room, Slot
from solver.model.arrangements import Annex
from solver.model.desks import UNCOUNTED, capacity
from solver.model.seats import to_seat
from solver.seating import Seated, seating_plan

OWNER = "sittings"
"""What the editor's script calls this grid."""
RANGES_SHOWN = 4


class InUse(NamedTuple):
    room: Room | None
    """None for exams that have no room."""
    taken: int
    cards: list[SafeString]

    @property
    def seats(self) -> int | None:
        return capacity(self.room) if self.room and capacity(self.room) < UNCOUNTED else None


class BoardCell(NamedTuple):
    slot: Slot
    closed: bool
    marked: bool
    start: datetime.time | None
    minutes: int | None
    rooms: list[InUse]


def board(markup: Markup) -> list[tuple[str, list[BoardCell]]]:
    """Each day's name and sittings."""
    layout = markup.layout
    cycle, found = layout.school.cycle, defaultdict(list)
    for slot, use in _uses(markup):
        found[slot].append(use)

    def cell(slot: Slot) -> BoardCell:
        marked = f"{slot[0]}-{slot[1]}" in markup.marked_slots
        return BoardCell(slot, slot in cycle.closed, marked, cycle.start(slot), cycle.minutes(slot), found[slot])

    periods = range(len(cycle.periods))
    return [(name, [cell((day, period)) for period in periods]) for day, name in enumerate(layout.day_names)]


def _uses(markup: Markup) -> Iterator[tuple[Slot, InUse]]:
    layout = markup.layout
    rooms: dict[tuple[Slot, str], list[Seated]] = defaultdict(list)
    for one in seating_plan(layout.school, layout.timetable):
        rooms[(one.entry.day, one.entry.period), one.room].append(one)
    for (slot, room), seated in rooms.items():
        cards = [_card(markup, one.entry, *_details(layout, one)) for one in seated]
        yield slot, InUse(layout.school.room[room], sum(len(one.seats) for one in seated), cards)
    for entry in layout.entries:
        if not entry.rooms:
            school, course = layout.school, entry.course
            apart = school.arrangements.away(course) and not to_seat(school, course)
            who = school.arrangements.describe(course) if isinstance(course, Annex) else ""
            facts = _("All its candidates sit apart") if apart else _length(entry, to_seat(school, course))
            card = _card(markup, entry, who or facts)
            yield (entry.day, entry.period), InUse(None, 0, [card])


def _card(markup: Markup, entry: Entry, *details: str) -> SafeString:
    """The board's cells grow, so it needs no codes."""
    title = Name(markup.layout.names.on_card(entry.course).full)
    return markup.card(markup.layout.card(entry, title, tuple(map(Name, details))))


def _details(layout: Layout, seated: Seated) -> tuple[str, ...]:
    if isinstance(seated.entry.course, Annex):
        return (layout.school.arrangements.describe(seated.entry.course),)
    rooms = list(dict.fromkeys(seated.entry.rooms))
    facts = _length(seated.entry, len(seated.seats))
    if len(rooms) > 1:
        facts += " · " + _("part {number}/{all}").format(number=rooms.index(seated.room) + 1, all=len(rooms))
    more = ["…"] if len(seated.ranges) > RANGES_SHOWN else []
    return tuple(filter(None, ("; ".join([*seated.ranges[:RANGES_SHOWN], *more]), facts)))


def _length(entry: Entry, count: int) -> str:
    people = ngettext("%d candidate", "%d candidates", count) % count
    return f"{people} · " + _("%d min") % entry.course.minutes if entry.course.minutes else people
