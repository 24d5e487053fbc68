"""Long lists on a canvas: side by side where they are narrow, and on as many pages as they need."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from scheduler.printing.canvas import LEADING, RIGHT, Page, fitted, lines_of
from scheduler.printing.document import Box, Look, Table
from scheduler.printing.pdf import LOGO_HEIGHT, MARGIN
from scheduler.printing.typesetting import logo_size
from scheduler.printing.wall.lettering import width_of
from solver.i18n import isolated

GAP = 10
PADDING = 0.35
"""On each side of a cell, in ems."""
WIDEST = 17
"""A column asks for no more ems than this. Its longer cells wrap."""

_HEADING = Box(0, 0, "heading")


class Column(NamedTuple):
    name: str
    cells: Sequence[str]
    bold: bool = False

    @property
    def widths(self) -> tuple[float, float]:
        """In ems: what most of its cells need, and what all do."""
        cells = sorted(max(width_of(line, self.bold) for line in cell.split("\n")) for cell in self.cells)
        least, padding = width_of(self.name, True), 2 * PADDING + 0.05
        usual = cells[-1] if cells[-1] < WIDEST / 2 else max(WIDEST / 3, cells[len(cells) * 9 // 10])
        return max(least, min(WIDEST, usual)) + padding, max(least, cells[-1]) + padding


def columns_of(table: Table) -> list[Column]:
    cells = zip(*table.rows, strict=True)
    return [Column(name, list(map(str, some))) for name, some in zip(table.columns, cells, strict=True)]


class Ledger:
    """The pages under one title. `top` is where the next thing goes."""

    def __init__(self, table: Table, look: Look, warning: str = "") -> None:
        self._table, self.look, self._warning = table, look, warning
        self.pages: list[Page] = []
        self.width, self.bottom = look.page[0] - 2 * MARGIN, look.page[1] - MARGIN - 4
        self.top = self._first = self._turn()

    @property
    def page(self) -> Page:
        return self.pages[-1]

    def keep(self, height: float) -> None:
        """Start a page unless so much is left of this one."""
        if self.top + height > self.bottom and self.top > self._first:
            self.top = self._turn()

    def say(self, text: str, size: float = 9, bold: bool = False) -> None:
        for line in lines_of(text, self.width, size, bold):
            self.keep(size * LEADING)
            self.top = self.page.write(MARGIN, self.top, [line], size, bold)
        self.top += size / 2

    def follow_with(self, table: Table, gap: float) -> None:
        """Another title on the same page."""
        self._table = table
        self.top = self._head(self.top + gap)

    def explain(self) -> None:
        for note in self._table.notes:
            self.say(note, 8)

    def tabulate(
        self, columns: Sequence[Column], sizes: Sequence[float], *, side_by_side: bool = True, to_write_in: bool = False
    ) -> None:
        """In the largest of `sizes` that fits the page, or else in one of the last two."""
        usual, most = zip(*(column.widths for column in columns), strict=True)
        count, air = len(columns[0].cells), 0.7 if to_write_in else 0.2
        tries = [
            (size, int((self.width + GAP) / (sum(usual) * size + GAP)), self._room(size) / size / (LEADING + air))
            for size in sizes
        ]
        fitting = (one for one in tries if one[1] * one[2] >= count * 1.08)
        size, lanes, depth = next(fitting, max(tries[-2:], key=lambda one: one[1]))
        wanted = ceil(count / max(1, depth * 0.8)) if len(sizes) > 1 else ceil(count / 4)
        lanes = max(1, min(lanes, wanted)) if side_by_side else 1
        width = (self.width + GAP) / lanes - GAP
        widths = _shared_out(usual, most, width / size)
        cells = [
            [lines_of(cell, (room - 2 * PADDING) * size, size, column.bold) for cell in column.cells]
            for column, room in zip(columns, widths, strict=True)
        ]
        rows = list(zip(*cells, strict=True))
        lane = _Lane(columns, [one * size for one in widths], size, air, to_write_in)
        while rows:
            self.keep(lane.height(rows[0]) + 2 * size * LEADING)
            room, lowest = self._room(size), self.top
            for at in range(lanes):
                even = sum(map(lane.height, rows[: int(lanes * room / size)])) / (lanes - at)
                if some := lane.take(rows, room, even):
                    lowest = max(lowest, lane.draw(self.page, MARGIN + at * (width + GAP), self.top, some))
                    rows = rows[len(some) :]
            self.top = self._turn() if rows else lowest + GAP

    def _room(self, size: float) -> float:
        """Under a list's headings."""
        return self.bottom - self.top - 1.2 * size * LEADING

    def _turn(self) -> float:
        titles = filter(None, (self._table.title, self._table.subtitle))
        self.pages.append(Page(self.look, " · ".join(map(isolated, titles))))
        return self._head(MARGIN)

    def _head(self, y: float) -> float:
        table, look, page = self._table, self.look, self.page
        logo = logo_size(look.logo, LOGO_HEIGHT)[0]
        page.logos += [(MARGIN + self.width - logo, y, logo)] * bool(logo)
        right, room = MARGIN + self.width - logo - 8 * bool(logo), 0.38 * self.width - logo
        left = page.write(MARGIN, y, *fitted(table.title, 0.58 * self.width, 22, True, least=9), True)
        left = page.write(MARGIN, left, *fitted(table.subtitle, 0.58 * self.width, 13))
        top = y + 3
        for text, size, bold in ((look.school, 12, True), (look.caption, 9, False), (self._warning, 9, True)):
            top = page.write(right, top, *fitted(text, room, size, bold), bold, RIGHT)
        return max(left, top, y + LOGO_HEIGHT) + 7


def plain_list(table: Table, look: Look) -> list[Page]:
    """Without its empty columns."""
    ledger, (name, *others) = Ledger(table, look), columns_of(table)
    ledger.tabulate([name._replace(bold=True), *(one for one in others if any(one.cells))], (8.5,), side_by_side=False)
    ledger.explain()
    return ledger.pages


Row = tuple[list[str], ...]


class _Lane(NamedTuple):
    columns: Sequence[Column]
    widths: list[float]
    size: float
    air: float
    ruled: bool

    def height(self, row: Row) -> float:
        return (max(map(len, row)) * LEADING + self.air) * self.size

    def take(self, rows: list[Row], room: float, enough: float) -> list[Row]:
        used = 0.0
        for count, row in enumerate(rows):
            if count and (used >= enough - 0.01 or used + self.height(row) > room):
                return rows[:count]
            used += self.height(row)
        return rows

    def draw(self, page: Page, left: float, top: float, rows: list[Row]) -> float:
        size, right = self.size, left + sum(self.widths)
        lefts = [left + sum(self.widths[:at]) for at in range(len(self.widths) + 1)]
        y = top + 1.2 * size * LEADING
        page.box((left, top, right - left, y - top), page.look.fill(_HEADING), "firm")
        for x, column in zip(lefts, self.columns, strict=False):
            page.write(x + PADDING * size, top + 0.13 * size, [column.name], size, True, ink=page.look.ink(_HEADING))
        # Rows of one line are evenly spaced, so each column of such a run is a single text.
        first = 0
        for at, row in enumerate(rows):
            if at + 1 == len(rows) or self.height(row) > (LEADING + self.air) * size:
                for x, column, cells in zip(lefts, self.columns, zip(*rows[first : at + 1], strict=True), strict=False):
                    inner, line = x + PADDING * size, y + self.air * size / 2
                    page.write(inner, line, [cell[0] for cell in cells], size, column.bold, air=self.air)
                    below = line + ((at - first) * (LEADING + self.air) + LEADING) * size
                    page.write(inner, below, cells[-1][1:], size, column.bold)
                for done in rows[first : at + 1]:
                    y += self.height(done)
                    page.rule(left, y, right, y)
                first = at + 1
        for x in lefts if self.ruled else (left, right):
            page.rule(x, top, x, y)
        return y


def _shared_out(usual: Sequence[float], most: Sequence[float], room: float) -> list[float]:
    """Spare width goes first to the columns that would wrap. If there is too little, the wide ones give way."""
    spare = room - sum(usual)
    if spare < 0:
        weights = [max(0.01, one - WIDEST / 3) for one in usual]
        if sum(weights) < -spare:
            weights = list(usual)
    elif sum(most) > room:
        weights = [wish - one for one, wish in zip(usual, most, strict=True)]
    else:
        usual, weights, spare = most, list(most), room - sum(most)
    return [one + spare * weight / sum(weights) for one, weight in zip(usual, weights, strict=True)]
