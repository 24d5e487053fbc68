"""Grids as HTML table rows. A large school has ten thousand cells, which is too many for a template."""

from collections.abc import Collection
from dataclasses import dataclass
from html import escape
from math import ceil
from typing import NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from scheduler.timetables.clock import span_text
from scheduler.timetables.grids import Card, Cell, Grid, GridRow, Interval, Part, SetList
from scheduler.timetables.layout import Kind, Layout
from scheduler.timetables.names import Name, joined, key_to
from scheduler.timetables.terms import by_term
from solver.model.arrangements import Annex

REMARK_LETTERS = 20
"""As many as fit on a line of a narrow column."""


class WeekTable(NamedTuple):
    owner: str
    week: str
    days: list[str]
    rows: SafeString
    key: str
    """To every code that the browser may have to show."""
    term: str = ""


@dataclass(frozen=True)
class Markup:
    """Every text of the user's passes through `escape` here."""

    layout: Layout
    editable: bool = False
    """Lessons are buttons, and cells say which periods they hold."""
    marked: Collection[str] = ()
    marked_slots: Collection[str] = ()
    broken: Collection[str] = ()

    def week(self, grid: Grid) -> SafeString:
        """A row for each period and break."""
        return SafeString("\n".join(map(self._row, grid.rows())))

    def tables(self, grid: Grid) -> list[WeekTable]:
        """One for each week of the cycle, or each stretch of a long rotation."""
        return [self._table(grid.only(part), part) for part in self.layout.parts]

    def tables_by_term(self, kind: Kind, key: str) -> list[WeekTable]:
        pages = by_term(self.layout, lambda term: self.tables(term.grid(kind, key)))
        return [table._replace(term=name) for name, table in pages]

    def _table(self, grid: Grid, part: Part) -> WeekTable:
        days, owner = self.layout.school.cycle.days, self.layout.school.label(grid.owner)
        return WeekTable(owner, part.week, [days[day].name for day in part.days], self.week(grid), key_of(grid))

    def line(self, grid: Grid) -> SafeString:
        """The whole cycle as the cells of one row."""
        return SafeString("".join(self._cell(cell, "colspan", cell.length) for day in grid.days for cell in day))

    def card(self, card: Card) -> SafeString:
        return SafeString(self._piece(card, 1))

    def _row(self, row: GridRow) -> str:
        period = row.period
        if row.is_break:
            cells = "".join(map(_interval, row.intervals))
            return f'<tr class="break"><th scope="row" dir="auto">{escape(period.break_after)}</th>{cells}</tr>'
        times = span_text(period.start, period.end)
        cells = "".join(self._cell(cell, "rowspan", span) for cell, span in row.cells)
        return f'<tr><th scope="row"><bdi>{escape(period.name)}</bdi> <small>{times}</small></th>{cells}</tr>'

    def _cell(self, cell: Cell, direction: str, span: int) -> str:
        marked = any(f"{cell.day}-{period}" in self.marked_slots for period in cell.periods)
        classes = _classes(
            closed=cell.closed and not cell.pause, pause=bool(cell.pause), marked=marked, first=cell.period == 0
        )
        lanes = "".join(
            '<div class="lane">' + "".join(self._piece(card, length) for card, length in lane) + "</div>"
            for lane in cell.lanes
        )
        content = f'<div class="lanes">{lanes}</div>' if lanes else ""
        if cell.pause or cell.clock:
            content = f'<div class="free">{escape(cell.pause)} <small>{cell.clock}</small></div>'
        if direction == "rowspan" and lanes:
            # Lessons never stretch their cell, so blank lines make it as tall as they need.
            pieces = ((card, length) for lane in cell.lanes for card, length in lane if card)
            lines = max(ceil(_line_count(card, len(cell.lanes)) * cell.length / length) for card, length in pieces)
            content += f'<div class="strut">{"<br>" * lines}</div>'
        where = f' data-day="{cell.day}" data-period="{cell.period}" data-length="{cell.length}"' * self.editable
        return f'<td {direction}="{span}" class="{classes}"{where}>{content}</td>'

    def _piece(self, card: Card | None, length: int) -> str:
        if card is None:
            return f'<div data-span="{length}"></div>'
        entry = card.entry
        keys = [one.lesson.key for one in card.entries]
        broken = any(one in self.broken for one in keys)
        marked = any(one in self.marked for one in keys)
        states = _classes(marked=marked, broken=broken, pinned=card.pinned, annex=isinstance(entry.course, Annex))
        if card.remark:
            states += " " + _classes(differs=True, off=card.remark.is_off)
        title = _in_full(card)
        attributes = f'class="lesson subject-{card.colour} {states}" data-span="{length}" title="{escape(title)}"'
        text = " ".join([_name("b", card.title), *(_name("span", line) for line in card.details)])
        text += "".join(f' <span class="when" dir="auto">{escape(line)}</span>' for line in _when(card))
        if card.remark:
            text += f' <strong dir="auto">{escape(card.remark.in_short)}</strong>'
        if card.sets:
            text += f' <div class="sets">{"".join(map(self._sets, card.sets))}</div>'
        fault = _("Overrides a requirement") if card.overridden else _("Breaks a requirement") if broken else ""
        if fault:
            text += f' <i role="img" aria-label="{escape(fault)}">{"!!" if card.overridden else "!"}</i>'
        if not self.editable:
            return f"<div {attributes}>{text}</div>"
        time = f"{self.layout.day_names[entry.day]} {self.layout.school.cycle.periods[entry.period].name}"
        label = ", ".join(filter(None, (title, time, _("Pinned") if card.pinned else "", fault)))
        attributes += f' data-lesson="{escape(keys[0])}" data-start="{entry.day}-{entry.period}"'
        return f'<div {attributes} role="button" tabindex="-1" aria-label="{escape(label)}">{text}</div>'

    def _sets(self, sets: SetList) -> str:
        rows = [f"<em>{escape(sets.when)}</em> "] if sets.when else []
        for row in sets.rows:
            lesson = f' data-set="{escape(row.entry.lesson.key)}"' * self.editable
            cells = (f'<span data-least="{escape(name.short)}">{_name("span", name)}</span> ' for name in row.names)
            rows.append(f"<div{lesson}>{''.join(cells)}</div>")
        return "".join(rows)


def key_of(*grids: Grid) -> str:
    return key_to(meaning for grid in grids for card in grid.cards for meaning in card.meanings)


def _interval(one: Interval) -> str:
    if one.duty:
        name = f'<b dir="auto">{escape(one.duty.name)}</b>'
        return f'<td class="on-duty">{name} <span class="nowrap">{one.duty.times}</span></td>'
    return f'<td dir="auto">{escape(one.text)}</td>' if one.rings else '<td class="no-break"></td>'


def _name(tag: str, name: Name) -> str:
    """The style sheet shows the code where the name does not fit."""
    if not name.code:
        return f'<{tag} dir="auto">{escape(name.full)}</{tag}>'
    return f'<{tag} dir="auto" data-code="{escape(name.code)}"><span>{escape(name.full)}</span></{tag}>'


def _in_full(card: Card) -> str:
    lines = [joined([card.title, *card.details, *map(Name, _when(card))], " · ").full]
    lines += [card.remark.text, card.remark.work] if card.remark else []
    for sets in card.sets:
        lines += [sets.when, *(" · ".join(name.full for name in row.names if name) for row in sets.rows)]
    return "\n".join(filter(None, lines))


def _when(card: Card) -> list[str]:
    return list(filter(None, (card.clock, card.terms)))


def _line_count(card: Card, lanes: int) -> int:
    remark = 0
    if card.remark:
        # A supply teacher has no code to fall back on, so their name wraps too.
        wrapping = (card.remark.in_short, *(one.short for one in card.details))
        remark = 2 + sum(len(text) * lanes // REMARK_LETTERS for text in wrapping)
    return (
        1 + remark + len(card.details) + len(_when(card)) + sum(bool(sets.when) + len(sets.rows) for sets in card.sets)
    )


def _classes(**states: bool) -> str:
    return " ".join(name for name, holds in states.items() if holds)
