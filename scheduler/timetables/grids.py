"""The parts of a grid, in plain data: no HTML and no database, so that any output can draw them."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.timetables.clock import span_text
from scheduler.timetables.names import Meaning, Name
from solver import Entry, Group, Period, Room, Teacher

Owner = Group | Teacher | Room


class SetRow(NamedTuple):
    entry: Entry
    title: Name
    teachers: Name
    rooms: Name

    @property
    def names(self) -> tuple[Name, Name, Name]:
        return self.title, self.teachers, self.rooms


class SetList(NamedTuple):
    """The sets of a block whose lessons are equally long and run in the same terms."""

    when: str
    """As in "Period 3 only", if they end before the others, or "Autumn only"."""
    rows: list[SetRow]


class Remark(NamedTuple):
    """How a lesson differs on one date."""

    text: str
    work: str
    is_new: bool
    is_off: bool
    """It does not take place, or not with the grid's owner."""

    @property
    def in_short(self) -> str:
        return " · ".join(filter(None, (_("New") * self.is_new, self.text, _("Work set") * bool(self.work))))


class Card(NamedTuple):
    """A lesson as one grid shows it, or a block in a class's grid."""

    entry: Entry
    """Of a block, its longest lesson."""
    title: Name
    colour: int
    details: tuple[Name, ...]
    """Its classes, teachers and rooms, a line each, without the grid's owner."""
    sets: tuple[SetList, ...] = ()
    pinned: bool = False
    overridden: bool = False
    """It was deliberately placed against a requirement. Every output must show this."""
    clock: str = ""
    """Its times, where the grid's headings do not give them."""
    terms: str = ""
    """As in "Autumn only"."""
    remark: Remark | None = None

    @property
    def entries(self) -> list[Entry]:
        return [row.entry for some in self.sets for row in some.rows] or [self.entry]

    @property
    def meanings(self) -> list[Meaning]:
        in_sets = (name for some in self.sets for row in some.rows for name in row.names)
        return [meaning for name in (self.title, *self.details, *in_sets) for meaning in name.meanings]


class Piece(NamedTuple):
    card: Card | None
    """None for periods in which the lane is free."""
    length: int


class Duty(NamedTuple):
    name: str
    times: str

    @property
    def text(self) -> str:
        return f"{self.name} {self.times}".strip()


class Cell(NamedTuple):
    """One free period, or periods of one day whose lessons overlap."""

    day: int
    period: int
    length: int
    lanes: tuple[tuple[Piece, ...], ...]
    """Side by side; each fills the cell's length. A free period has none."""
    closed: bool = False
    pause: str = ""
    """The name of the lunch or break that a free period is for."""
    clock: str = ""
    """A free period's times, where the grid's headings give others."""
    before: Duty | None = None
    after: Duty | None = None
    """A teacher's duties before school, and in the break that follows."""

    @property
    def periods(self) -> range:
        return range(self.period, self.period + self.length)

    @property
    def cards(self) -> list[Card]:
        return [piece.card for lane in self.lanes for piece in lane if piece.card]


class Interval(NamedTuple):
    """One day's part of a break's row."""

    day: int
    rings: bool
    name: str
    """Empty if the usual day has this break too."""
    text: str
    """Its name and times, where they are not the usual day's."""
    duty: Duty | None = None


class GridRow(NamedTuple):
    """A row of a table with a column for each day: a period, or the break after it."""

    period: Period
    is_break: bool
    cells: Sequence[tuple[Cell, int]] = ()
    """Those that start here, each with the rows that it spans."""
    intervals: Sequence[Interval] = ()
    """In a break: one for each day on which no lesson runs through it."""


class Part(NamedTuple):
    """Days that are drawn side by side: a week, or a stretch of a long rotation."""

    week: str
    days: list[int]


class Grid(NamedTuple):
    owner: Owner
    days: list[list[Cell]]
    periods: Sequence[Period]
    """With the times and breaks of the owner's usual day, which head the rows."""
    times: Sequence[Sequence[Period]]
    """Those of each day. Where a teacher's or room's lessons keep different bells, only what they have in common."""

    @property
    def cards(self) -> list[Card]:
        return [card for day in self.days for cell in day for card in cell.cards]

    def only(self, part: Part) -> "Grid":
        return self._replace(days=[self.days[day] for day in part.days], times=[self.times[day] for day in part.days])

    def rows(self) -> list[GridRow]:
        """A break has a row if any of the days has it. So has any other time at which the owner is on duty."""
        breaks = {at for day in self.times for at, period in enumerate(day[:-1]) if period.break_after}
        breaks.update(cell.periods[-1] for day in self.days for cell in day if cell.after)
        starting: dict[int, list[tuple[Cell, int]]] = defaultdict(list)
        pausing: dict[int, list[Interval]] = defaultdict(list)
        for day, times in zip(self.days, self.times, strict=True):
            for cell in day:
                starting[cell.period].append((cell, cell.length + len(breaks.intersection(cell.periods[:-1]))))
                if (last := cell.periods[-1]) in breaks:
                    own = _break_after(times, last)
                    text = own if own != _break_after(self.periods, last) else ""
                    name = times[last].break_after if times[last].break_after != self.periods[last].break_after else ""
                    pausing[last].append(Interval(cell.day, bool(own), name, text, cell.after))
        rows = []
        if any(day[0].before for day in self.days):
            early = [Interval(day[0].day, False, "", "", day[0].before) for day in self.days]
            rows.append(GridRow(self.periods[0].replace(break_after=_("Before school")), True, intervals=early))
        for index, period in enumerate(self.periods):
            rows.append(GridRow(period, False, starting[index]))
            if index in breaks:
                late = index == len(self.periods) - 1
                named = period.replace(break_after=_("After school")) if late else period
                rows.append(GridRow(named, True, intervals=pausing[index]))
        return rows


def _break_after(periods: Sequence[Period], at: int) -> str:
    if at == len(periods) - 1:
        return ""
    name, start, end = periods[at].break_after, periods[at].end, periods[at + 1].start
    return f"{name} {span_text(start, end)}" if name and start and end and start < end else name
