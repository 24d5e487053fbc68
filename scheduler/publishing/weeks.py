"""One week of a published timetable, date by date."""

from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from scheduler.calendar.year import Year
from scheduler.publishing.agenda import AgendaDay, agenda_lines
from scheduler.publishing.changed_days import ChangedDay
from scheduler.publishing.notices import Notice
from scheduler.publishing.reading import Reader
from scheduler.publishing.remarks import title_of, when_of
from scheduler.publishing.timeline import Happening, Timeline
from scheduler.timetables.clock import span_text
from scheduler.timetables.grids import Cell, Grid
from scheduler.timetables.markup import Markup, WeekTable, key_of
from solver.i18n import listing

WEEK = timedelta(7)


class Column(NamedTuple):
    date: date
    note: str
    is_today: bool


def opening_date(timeline: Timeline, today: date) -> date:
    """Today, or the start of next week once this one is over. After the year, its last week."""
    when = timeline.within(today)
    if when < today:
        return timeline.within(_year(timeline, when).start_of(timeline.on(when).dated.week))
    if any(one.dated.date >= when for one in _days_around(timeline, when)):
        return when
    return timeline.within(_year(timeline, when).start_of(timeline.on(when).dated.week + 1))


class Week:
    """The one that holds `when`. Its list of days begins there."""

    def __init__(self, reader: Reader, when: date, today: date) -> None:
        timeline = reader.timeline
        self.reader, self.when, self.today = reader, when, today
        self.year, self.days = _year(timeline, when), _days_around(timeline, when)
        self._changed = {one.dated.date: ChangedDay(reader, one) for one in self.days if one.edition}
        self.number = timeline.on(when).dated.week
        start = self.year.start_of(self.number)
        self.first, self.last = self.days[0].dated.date, self.days[-1].dated.date
        self.previous = timeline.within(start - WEEK) if timeline.within(date.min) < start else None
        self.next = start + WEEK if timeline.within(date.max) >= start + WEEK else None

    @property
    def labels(self) -> list[str]:
        """Its turn, its terms, and its holiday if it has no lessons at all."""
        turn, terms = self.year.turn_label(self.number), [one for one in self.days if one.dated.terms][:1]
        found = [_("Week %s") % turn if turn else "", *(listing(x.name for x in one.dated.terms) for one in terms)]
        return list(filter(None, (*found, *(self._notes() if self.is_empty else ()))))

    @property
    def is_empty(self) -> bool:
        return all(one.dated.day is None for one in self.days)

    @property
    def resumes(self) -> date | None:
        return next((one.dated.date for one in self.reader.timeline.school_days() if one.dated.date > self.last), None)

    @property
    def changes(self) -> list[date]:
        """The dates in it from which another version is in force."""
        start = self.year.start_of(self.number)
        return [one.first for one in self.reader.timeline.spans[1:] if start <= one.first < start + WEEK]

    @property
    def work(self) -> list[tuple[date, str, str, Notice]]:
        """The work that is set, for which a grid has no room, each with its period and lesson."""
        return [
            (when, when_of(day.happening.layout.school, one.now or one.was), title_of(one), one)
            for when, day in self._changed.items()
            for one in day.notices.values()
            if one.note
        ]

    def agenda(self) -> list[AgendaDay]:
        days, earliest = [], min(self.when, self.last)
        for one in self.days:
            when, grid = one.dated.date, self._grid(one)
            lines = agenda_lines(one.layout, grid, one.dated.day) if grid and one.dated.day is not None else []
            name = date_format(when, "l")
            days.append(AgendaDay(name, lines, when, _note(one), when == self.today, when >= earliest))
        return days

    def tables(self) -> list[tuple[WeekTable, list[Column]]]:
        """One, unless a version with other periods begins in the middle of the week."""
        runs = groupby(self.days, lambda one: [period.name for period in one.layout.school.cycle.periods])
        return [table for _periods, days in runs if (table := self._table(list(days)))]

    def _notes(self) -> list[str]:
        return list(dict.fromkeys(one.dated.note for one in self.days))

    def _grid(self, happening: Happening, headed: Grid | None = None) -> Grid | None:
        reader, layout = self.reader, self.reader.view(happening.version, happening.layout)
        covers = reader.kind != "class" and any(one.notices for one in self._changed.values())
        if not (covers or reader.is_in(happening.version)):
            return None
        if happening.edition:
            layout = self._changed[happening.dated.date].layout
        heading = (tuple(headed.periods),) * len(layout.day_names) if headed else None
        return layout.grid(reader.kind, reader.owner.key, reader.without(happening), heading)

    def _table(self, days: list[Happening]) -> tuple[WeekTable, list[Column]] | None:
        ordinary = (one._replace(dated=one.dated._replace(bells=None), edition=None) for one in days)
        if (usual := next(filter(None, map(self._grid, ordinary)), None)) is None:
            return None
        cells, times = [], []
        for one in days:
            grid, day = self._grid(one, usual), one.dated.day
            if grid is None or day is None:
                cells.append([Cell(0, at, 1, (), closed=day is None) for at in range(len(usual.periods))])
                times.append(usual.periods)
            else:
                cells.append([_timed(cell, grid, usual) for cell in grid.days[day]])
                times.append(grid.times[day])
        week, layout = usual._replace(days=cells, times=times), days[0].layout
        columns = [Column(one.dated.date, _note(one), one.dated.date == self.today) for one in days]
        return WeekTable(layout.school.label(usual.owner), "", [], Markup(layout).week(week), key_of(week)), columns


def _timed(cell: Cell, grid: Grid, usual: Grid) -> Cell:
    """A free period gives its times where the headings give others."""
    periods = (grid.times[cell.day][cell.period], usual.periods[cell.period])
    own, headed = (span_text(one.start, one.end) for one in periods)
    return cell._replace(clock=own) if own != headed and not (cell.lanes or cell.closed) else cell


def _note(happening: Happening) -> str:
    """What its weekday does not say."""
    dated, year = happening.dated, happening.version.year
    if dated.day is None or year is None:
        return dated.note or _("No lessons")
    day = year.school.cycle.day_name(dated.day)
    follows = _("Lessons of %s") % day if dated.single and dated.single.follows == day else ""
    parts = (dated.note, day if year.rotation else follows, dated.bells.name if dated.bells else "")
    return " · ".join(dict.fromkeys(filter(None, parts)))


def _year(timeline: Timeline, when: date) -> Year:
    year = timeline.on(when).version.year
    assert year is not None
    return year


def _days_around(timeline: Timeline, when: date) -> list[Happening]:
    """The dates of its week that have lessons, or would have but for a holiday."""
    year = _year(timeline, when)
    happenings = (timeline.on(one.date) for one in year.week(year.week_of(when)))
    return [one for one in happenings if one.dated.day is not None or one.dated.date.weekday() in year.weekdays]
