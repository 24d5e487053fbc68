"""Grids as HTML table rows. A large school has ten thousand cells, which is too many for a template."""

from collections.abc import Collection
from dataclasses import dataclass
from html import escape
from typing import NamedTuple
from urllib.parse import quote

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from scheduler.timetables.layout import Card, Cell, Grid, Layout, Row


class Table(NamedTuple):
    week: str
    days: list[str]
    rows: SafeString


@dataclass(frozen=True)
class Markup:
    """Every text of the user's passes through `escape` here."""

    layout: Layout
    link: str = ""
    """The query string of the grid in which a click picks a lesson up. Without it, lessons are not links."""
    picked: str = ""
    marked: Collection[str] = ()
    marked_slots: Collection[str] = ()
    broken: Collection[str] = ()

    def week(self, grid: Grid) -> SafeString:
        """A row for each period and break."""
        return SafeString("\n".join(map(self._row, grid.rows())))

    def tables(self, grid: Grid) -> list[Table]:
        """One for each week of the cycle, or each stretch of a long rotation."""
        days = self.layout.school.cycle.days
        return [
            Table(part.week, [days[day].name for day in part.days], self.week(grid.only(part)))
            for part in self.layout.parts
        ]

    def line(self, grid: Grid) -> SafeString:
        """The whole cycle as the cells of one row."""
        return SafeString("".join(self._cell(cell, "colspan", cell.length) for day in grid.days for cell in day))

    def _row(self, row: Row) -> str:
        period = row.period
        if row.is_break:
            cells = "<td></td>" * len(row.cells)
            return f'<tr class="break"><th scope="row" dir="auto">{escape(period.break_after)}</th>{cells}</tr>'
        times = "–".join(f"{time:%H:%M}" for time in (period.start, period.end) if time is not None)
        cells = "".join(self._cell(cell, "rowspan", span) for cell, span in row.cells if cell)
        return f'<tr><th scope="row"><bdi>{escape(period.name)}</bdi> <small>{times}</small></th>{cells}</tr>'

    def _cell(self, cell: Cell, direction: str, span: int) -> str:
        marked = any(f"{cell.day}-{period}" in self.marked_slots for period in cell.periods)
        classes = _classes(closed=cell.closed, marked=marked, first=cell.period == 0)
        lanes = "".join(
            '<div class="lane">' + "".join(self._piece(card, length) for card, length in lane) + "</div>"
            for lane in cell.lanes
        )
        content = f'<div class="lanes">{lanes}</div>' if lanes else ""
        if self.picked and (lanes or not cell.closed):
            content += self._targets(cell)
        return f'<td {direction}="{span}" class="{classes}">{content}</td>'

    def _piece(self, card: Card | None, length: int) -> str:
        if card is None:
            return f'<div data-span="{length}"></div>'
        key = card.entry.lesson.key
        keys = [key, *(entry.lesson.key for entry in card.options)]
        broken = any(one in self.broken for one in keys)
        states = _classes(picked=self.picked in keys, marked=any(one in self.marked for one in keys), broken=broken)
        title = escape(" · ".join((card.subject, *card.details)))
        attributes = f'class="lesson subject-{card.colour} {states}" data-span="{length}" title="{title}"'
        text = f'<b dir="auto">{escape(card.subject)}</b>'
        text += "".join(f' <span dir="auto">{escape(line)}</span>' for line in card.details)
        if broken:
            text += f' <i role="img" aria-label="{escape(_("Breaks a requirement"))}">!</i>'
        if not self.link or self.picked:
            return f"<div {attributes}>{text}</div>"
        return f'<a {attributes} href="?{escape(self.link)}&amp;pick={quote(key, safe="")}">{text}</a>'

    def _targets(self, cell: Cell) -> str:
        buttons = []
        for period in cell.periods:
            when = {"day": self.layout.day_names[cell.day], "period": self.layout.school.cycle.periods[period].name}
            label = escape(_("Move to %(day)s, period %(period)s") % when)
            buttons.append(f'<button name="to" value="{cell.day}-{period}" aria-label="{label}"></button>')
        return f'<div class="targets">{"".join(buttons)}</div>'


def _classes(**states: bool) -> str:
    return " ".join(name for name, holds in states.items() if holds)
