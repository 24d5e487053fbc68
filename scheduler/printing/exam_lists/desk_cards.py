"""A card for each desk, several to a sheet, in the order in which they are laid out."""

from functools import partial
from itertools import groupby

from django.utils.translation import gettext as _

from scheduler.printing.canvas import LEADING, RIGHT, Page, fitted
from scheduler.printing.document import Look, Table
from scheduler.printing.exam_lists.season import Cells, Lists, Season
from scheduler.printing.pdf import MARGIN
from scheduler.printing.wall.drawing import Rect
from solver.i18n import isolated
from solver.seating import Place

LEAST_WIDTH, LEAST_HEIGHT = 260, 145
INSET = 13
MARK = 12
"""How far the lines to cut along run into the margin."""


def cards(season: Season) -> Lists:
    season.check_numbers(one for some in season.rooms.values() for one in some)
    tables, drawings = [], []
    for slot, rooms in groupby(season.rooms, lambda key: key[0]):
        some = [one for key in rooms for one in season.rooms[key]]
        rows = [[season.room(one.room), *desk_cells(season, one), season.own_time(one)] for one in some]
        tables.append(Table(season.when(slot), [_("Room"), *desk_columns(), _("Time")], rows))
        drawings.append(partial(_draw, season, some))
    return Lists(tables, (_("Sitting"),), drawings=drawings)


def desk_columns() -> list[str]:
    return [_("Seat"), _("Candidate"), _("Number"), _("Exam")]


def desk_cells(season: Season, place: Place) -> Cells:
    return [place.seat, *season.known_as(place), season.exam(place.exam)]


def _draw(season: Season, some: list[Place], table: Table, look: Look) -> list[Page]:
    right, bottom = look.page[0] - MARGIN, look.page[1] - MARGIN - MARK
    across, down = int((right - MARGIN) / LEAST_WIDTH), int((bottom - MARGIN) / LEAST_HEIGHT)
    width, height = (right - MARGIN) / across, (bottom - MARGIN) / down
    pages = []
    for first in range(0, len(some), across * down):
        pages.append(page := Page(look, table.title))
        for x in (MARGIN + at * width for at in range(across + 1)):
            page.rule(x, MARGIN - MARK, x, bottom + MARK, "cut")
        for y in (MARGIN + at * height for at in range(down + 1)):
            page.rule(MARGIN - MARK, y, right + MARK, y, "cut")
        for at, place in enumerate(some[first : first + across * down]):
            left, top = MARGIN + at % across * width + INSET, MARGIN + at // across * height + INSET
            _card(season, page, place, (left, top, width - 2 * INSET, height - 2 * INSET))
    return pages


def _card(season: Season, page: Page, place: Place, rect: Rect) -> None:
    left, top, width, height = rect
    name, number = season.known_as(place)
    page.write(left, top - 8, *fitted(place.seat, 0.4 * width, 30, True), True)
    y = page.write(left + width, top - 2, *fitted(season.room(place.room), 0.58 * width, 11, True), True, RIGHT)
    page.write(left + width, y, *fitted(page.look.school, 0.58 * width, 8), side=RIGHT)
    page.rule(left, top + 31, left + width, top + 31, "firm")
    y = page.write(left, top + 35, *fitted(name or number, width, 17, True, least=8), True)
    page.write(left, y, *fitted(number if name else "", width, 14))
    when = f"{season.days[place.entry.day]} · {isolated(season.own_time(place))}"
    y = top + height - 10 * LEADING
    page.write(left, y, *fitted(when, width, 10))
    lines, size = fitted(season.school.exam_name(place.exam), width, 11, True, most=2)
    page.write(left, y - len(lines) * size * LEADING, lines, size, True)
