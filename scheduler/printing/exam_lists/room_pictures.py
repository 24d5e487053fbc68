"""The seating plan of each room and sitting, as a picture."""

from collections import defaultdict
from functools import partial
from itertools import product
from math import ceil

from django.utils.translation import gettext as _

from scheduler.printing.canvas import CENTRE, LEADING, RIGHT, Page, fitted
from scheduler.printing.document import Look, Table
from scheduler.printing.exam_lists.desk_cards import desk_cells, desk_columns
from scheduler.printing.exam_lists.door_lists import surname_first
from scheduler.printing.exam_lists.season import Lists, Season
from scheduler.printing.ledger import Ledger
from scheduler.printing.pdf import MARGIN
from scheduler.printing.wall.drawing import Rect
from solver import Room
from solver.model.desks import Desk, column_name, layout
from solver.model.palette import SUBJECT_FILLS
from solver.seating import Place

SIGNS = "●△■◇★○▲□◆☆▼▽"
GREYS = ("ffffff", "e4e4e4")
MOST_ROWS, MOST_COLUMNS = 30, 20
"""On one page."""
WIDEST, TALLEST, LOWEST = 120, 72, 17
"""Of a desk, in points."""
EDGE = 15
"""For the rows' numbers, the columns' letters and the front."""


def pictures(season: Season) -> Lists:
    season.check_numbers(one for some in season.rooms.values() for one in some)
    tables, drawings = [], []
    for (slot, key), some in season.rooms.items():
        rows = [desk_cells(season, one) for one in some]
        tables.append(Table(season.room(key), desk_columns(), rows, subtitle=season.when(slot)))
        drawings.append(partial(_draw, season, season.school.room[key], some))
    return Lists(tables, (_("Room"), _("Sitting")), drawings=drawings)


def _draw(season: Season, room: Room, some: list[Place], table: Table, look: Look) -> list[Page]:
    desks = layout(room) or _in_order(room, max(map(season.desk, some)))
    rows, columns = max(one.row for one in desks) + 1, max(one.column for one in desks) + 1
    # Only a room that is clearly wider than it is deep gets larger type on its side.
    ledger = Ledger(table, look._replace(landscape=min(columns, MOST_COLUMNS) > 1.2 * min(rows, MOST_ROWS)))
    picture, (exam, *others) = _Picture(season, room, some, look.colour), season.exams_in(some)
    signed = [f"{sign} {name}".lstrip() for sign, name in zip(picture.signs.values(), exam.cells, strict=True)]
    ledger.tabulate([exam._replace(cells=signed), *others], (8.5,))
    ledger.explain()
    if not room.rows:
        ledger.say(_("This room has no rows and columns, so only the order of its seats is shown."), 8)
    elif room.blocked or room.spacing:
        ledger.say(_("A desk that is crossed out stays empty."), 8)
    taken = {one.seat for one in some}
    for band, strip in product(_cut(rows, MOST_ROWS), _cut(columns, MOST_COLUMNS)):
        part = [one for one in desks if one.row in band and one.column in strip]
        if any(one.name in taken for one in part):
            ledger.keep(LOWEST * len(band))
            picture.draw(ledger, part, band, strip)
    return ledger.pages


def _in_order(room: Room, count: int) -> tuple[Desk, ...]:
    depth = max(5, ceil((1.8 * count) ** 0.5))
    return tuple(Desk(str(at + 1), at % depth, at // depth, str(at + 1) not in room.blocked) for at in range(count))


def _cut(count: int, most: int) -> list[range]:
    step = ceil(count / ceil(count / most))
    return [range(first, min(count, first + step)) for first in range(0, count, step)]


class _Picture:
    def __init__(self, season: Season, room: Room, some: list[Place], colour: bool) -> None:
        self._season, self._room = season, room
        self._at: dict[str, list[Place]] = defaultdict(list)
        for one in some:
            self._at[one.seat].append(one)
        fills, keys = SUBJECT_FILLS if colour else GREYS, season.by_exam(some)
        self.signs = {key: _sign(at) if len(keys) > 1 else "" for at, key in enumerate(keys)}
        self._fills = {key: fills[at % len(fills)] for at, key in enumerate(keys)}

    def draw(self, ledger: Ledger, desks: list[Desk], band: range, strip: range) -> None:
        page, top = ledger.page, ledger.top + 2 * EDGE * bool(self._room.rows)
        width = min(WIDEST, (ledger.width - EDGE) / len(strip))
        height = min(TALLEST, (ledger.bottom - top) / len(band))
        left = MARGIN + EDGE + (ledger.width - EDGE - width * len(strip)) / 2
        if self._room.rows:
            page.box((left, ledger.top, width * len(strip), EDGE), GREYS[1], "firm")
            front = _("Towards the front") if band.start else _("Front of the room")
            page.write(left + width * len(strip) / 2, ledger.top + 1.5, [front], 9, True, CENTRE)
            for at, column in enumerate(strip):
                page.write(left + (at + 0.5) * width, top - 13, [column_name(column)], 9, True, CENTRE)
            for at, row in enumerate(band):
                page.write(left - 2, top + (at + 0.5) * height - 6, [str(row + 1)], 9, True, RIGHT)
        gap = min(width, height) / 14
        for desk in desks:
            x, y = left + (desk.column - strip.start) * width, top + (desk.row - band.start) * height
            self._desk(page, desk, (x + gap / 2, y + gap / 2, width - gap, height - gap))
        ledger.top = ledger.bottom

    def _desk(self, page: Page, desk: Desk, rect: Rect) -> None:
        left, top, width, height = rect
        sat = self._at.get(desk.name, [])
        page.box(rect, self._fills[sat[0].exam.key] if sat else GREYS[0], "firm" if sat else "hair")
        if not desk.usable:
            page.rule(left, top, left + width, top + height)
            page.rule(left, top + height, left + width, top)
            return
        lines = self._lines(sat[0], height > 0.7 * TALLEST) if sat else []
        size = min(11, width / 4.6, (height - 1) / LEADING / max(2, 1 + len(lines)))
        if size < 5 and len(lines) > 1:
            lines, size = lines[:1], min(width / 4.6, (height - 1) / LEADING / 2)
        y = page.write(left + 1.5, top + 0.5, [desk.name], size, bool(sat), ink="000000" if sat else "606060")
        page.write(left + width - 1, top + 0.5, ["".join(self.signs[one.exam.key] for one in sat)], size, side=RIGHT)
        for line in lines:
            shown, smaller = fitted(line, width - 3, size, least=min(size, 5))
            page.write(left + width / 2, y, shown, smaller, side=CENTRE)
            y += size * LEADING

    def _lines(self, place: Place, roomy: bool) -> list[str]:
        """The most telling first."""
        season, student = self._season, place.candidate.student
        if student is None:
            return list(filter(None, (_("No. %d") % place.candidate.position, season.group(place.candidate.group))))
        name, number = season.known_as(place)
        parts = surname_first(student).split(", ", 1) if name else []
        return list(filter(None, (number, *parts)))[: 3 if roomy else 2]


def _sign(number: int) -> str:
    before, last = divmod(number, len(SIGNS))
    return (_sign(before - 1) if before else "") + SIGNS[last]
