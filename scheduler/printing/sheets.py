"""The grids of a timetable as sheets: a week for each class, teacher or room, or all of them on one sheet."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from math import lcm

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.printing.document import Box, Line, Sheet
from scheduler.timetables.clock import span_text
from scheduler.timetables.grids import Card, Cell, Grid, Interval, Owner, Part
from scheduler.timetables.layout import Kind, Layout
from scheduler.timetables.names import Name, course_name, joined
from solver import Course, Entry, Period, lessons_due
from solver.model.clock import Times

MOST_LANES = 3
COURSES_NAMED = 8


@dataclass
class Sheets:
    layout: Layout
    kind: Kind
    broken: Set[str] = frozenset()
    """Lessons that break a requirement."""
    clock: bool = True
    most_lanes: int = MOST_LANES
    """More groups than this at once are listed in one cell."""

    def during(self, term: Layout) -> "Sheets":
        return self._terms[term]

    @cached_property
    def _terms(self) -> dict[Layout, "Sheets"]:
        return {term: replace(self, layout=term) for term in self.layout.terms}

    def weeks(self, owner: Owner) -> list[Sheet]:
        """One for each week of the cycle, or stretch of a long rotation."""
        grid = self.layout.grid(self.kind, owner.key)
        return [self._week(grid.only(part), part) for part in self.layout.parts]

    @property
    def title(self) -> str:
        return {"class": _("Classes"), "teacher": _("Teachers"), "room": _("Rooms")}[self.kind]

    def master(self, owners: Sequence[Owner]) -> list[Sheet]:
        """A workbook's wall sheet: one for each week, with a row for each owner."""
        times = self.layout.common_times(
            [one for owner in owners for one in self.layout.lessons_of(self.kind, owner.key)]
        )
        grids = [self.layout.grid(self.kind, owner.key, heading=times) for owner in owners]
        return [self._master(grids, times, week) for week in self.layout.school.cycle.weeks()]

    @cached_property
    def unplaced(self) -> list[Course]:
        """The course of each unplaced lesson."""
        school, placed = self.layout.school, {entry.lesson.key for entry in self.layout.entries}
        due = lessons_due(school, self.layout.timetable)
        return list(filter(self.layout.shows, (school.course_of[one.key] for one in due if one.key not in placed)))

    def unplaced_of(self, key: str) -> list[Course]:
        if self.kind == "class":
            cohorts = self.layout.school.cohorts
            return [one for one in self.unplaced if any(cohorts.of[key] & cohorts.of[group] for group in one.groups)]
        return [one for one in self.unplaced if self.kind == "teacher" and key in one.teachers]

    def _week(self, grid: Grid, part: Part) -> Sheet:
        cycle = self.layout.school.cycle
        boxes, widths, row_of, breaks = [Box(0, 0, "heading")], [0.1 * len(part.days)], [], {}
        for row, line in enumerate(grid.rows(), 1):
            if line.is_break:
                breaks[row] = line.intervals
                boxes.append(Box(0, row, "closed", [Line(line.period.break_after)]))
            else:
                row_of.append(row)
                boxes.append(Box(0, row, "side", self._period(line.period)))
        across = {}
        for day, cells in zip(part.days, grid.days, strict=True):
            left = len(widths)
            columns = lcm(*(len(cell.lanes) for cell in cells if 0 < len(cell.lanes) <= self.most_lanes))
            widths += [1 / columns] * columns
            across[day] = left, columns
            boxes.append(Box(left, 0, "heading", [Line(cycle.days[day].name, True)], columns))
            for cell in cells:
                boxes += self._cell(cell, left, columns, row_of)
        boxes += [self._interval(one, row, *across[one.day]) for row, intervals in breaks.items() for one in intervals]
        notes, name = self.notes(grid.cards, self.unplaced_of(grid.owner.key)), self.layout.names.of(grid.owner)
        sheet = Sheet(name.full, widths, boxes, notes, "week", self._part_name(part), frozenset(breaks))
        return sheet._replace(byline=self.layout.names.byline(grid.owner), code=name.code)

    def _interval(self, interval: Interval, row: int, left: int, columns: int) -> Box:
        if duty := interval.duty:
            times = [Line(duty.times)] if self.clock and duty.times else []
            return Box(left, row, "free", [Line(duty.name, lead=True), *times], columns)
        text = interval.text if self.clock else interval.name
        return Box(left, row, "closed" if interval.rings else "free", [Line(text)] if text else (), columns)

    def _free(self, cell: Cell, column: int, row: int, columns: int = 1) -> Box:
        lines = [Line(text) for text in (cell.pause, cell.clock if self.clock else "") if text]
        return Box(column, row, "closed" if cell.closed or cell.pause else "free", lines, columns)

    def _part_name(self, part: Part) -> str:
        names = [_("Week %s") % part.week] if part.week else []
        if sum(other.week == part.week for other in self.layout.parts) > 1:
            names.append(_span([self.layout.school.cycle.days[day].name for day in part.days]))
        return ", ".join(names)

    def _cell(self, cell: Cell, left: int, columns: int, row_of: list[int]) -> Iterator[Box]:
        def rows(period: int, length: int) -> int:
            return row_of[period + length - 1] - row_of[period] + 1

        if not cell.lanes:
            yield self._free(cell, left, row_of[cell.period], columns)
        elif len(cell.lanes) > self.most_lanes:
            lines = [line for card in cell.cards for line in self._listed(card, cell)]
            yield Box(left, row_of[cell.period], "lesson", lines, columns, rows(cell.period, cell.length))
        else:
            width = columns // len(cell.lanes)
            for place, lane in enumerate(cell.lanes):
                period = cell.period
                for card, length in lane:
                    box = Box(left + place * width, row_of[period], "free", (), width, rows(period, length))
                    yield box._replace(purpose="lesson", lines=self._card(card), colour=card.colour) if card else box
                    period += length

    def _master(self, grids: Sequence[Grid], times: Times, days: Sequence[int]) -> Sheet:
        periods, names = range(len(self.layout.school.cycle.periods)), self.layout.day_names
        boxes, shown = [Box(0, 0, "heading", rows=2)], []
        boxes += [
            Box(0, row, "side", [Line(self.layout.names.of(grid.owner), True)]) for row, grid in enumerate(grids, 2)
        ]
        for place, day in enumerate(days):
            left = 1 + place * len(periods)
            boxes.append(Box(left, 0, "heading", [Line(names[day], True)], len(periods)))
            boxes += [Box(at, 1, "heading", self._period(times[day][one])) for at, one in enumerate(periods, left)]
            for row, grid in enumerate(grids, 2):
                cards = [card for cell in grid.days[day] for card in cell.cards]
                during = [[card for card in cards if (day, period) in card.entry.slots] for period in periods]
                for at, together in enumerate(during):
                    if not together:
                        cell = next(cell for cell in grid.days[day] if periods[at] in cell.periods)
                        boxes.append(self._free(cell, left + at, row))
                    elif at == 0 or together != during[at - 1]:
                        width = next((n for n, later in enumerate(during[at:]) if later != together), len(during) - at)
                        lines = [line for card in together for line in self._card(card)]
                        colour = together[0].colour if len({card.colour for card in together}) == 1 else None
                        boxes.append(Box(left + at, row, "lesson", lines, width, 1, colour))
                        shown += together
        subtitle = _span([names[day] for day in days])
        widths = [1.4] + [1.0] * (len(days) * len(periods))
        return Sheet(self.title, widths, boxes, self.notes(shown, self.unplaced), "master", subtitle)

    def _period(self, period: Period) -> list[Line]:
        times = span_text(period.start, period.end)
        return [Line(period.name, True), *([Line(times)] if times and self.clock else [])]

    def mark(self, entries: Iterable[Entry]) -> str:
        keys = {entry.lesson.key for entry in entries}
        return "!!" if keys & self.layout.timetable.overridden else "" if keys.isdisjoint(self.broken) else "!"

    def _card(self, card: Card) -> list[Line]:
        title = joined([Name(mark), card.title], " ") if (mark := self.mark(card.entries)) else card.title
        lines = [Line(title, True), *map(Line, card.details)]
        if card.sets:
            # The sets say their subjects, so a block keeps its name.
            lines = [Line(title.full, True)]
        lines += self._when(card)
        for sets in card.sets:
            lines += [Line(sets.when)] if sets.when else []
            lines.append(Line("", table=[row.names for row in sets.rows]))
        return lines

    def _when(self, card: Card) -> list[Line]:
        return [Line(text) for text in (card.clock if self.clock else "", card.terms) if text]

    def _listed(self, card: Card, cell: Cell) -> list[Line]:
        """In a list, a card's place does not tell its periods."""
        (title, *others), length = self._card(card), card.entry.lesson.length
        if length < cell.length:
            when = ngettext("period %s", "periods %s", length) % self.layout.periods_of(card.entry)
            name = title.text if isinstance(title.text, Name) else Name(str(title.text))
            title = Line(joined([name, Name(f"({when})")], " "), True)
        return [title, *(others if card.sets else [Line(joined(card.details, " · ")), *self._when(card)])]

    def notes(self, cards: Sequence[Card], unplaced: Sequence[Course]) -> list[str]:
        marks = {self.mark(card.entries) for card in cards}
        legend = {"!!": _("!! overrides a requirement"), "!": _("! breaks a requirement")}
        notes = [text for mark, text in legend.items() if mark in marks]
        if unplaced:
            counted = Counter(course_name(self.layout.school, course) for course in unplaced)
            names = [name if count == 1 else f"{name} ×{count}" for name, count in counted.most_common(COURSES_NAMED)]
            if len(counted) > COURSES_NAMED:
                names.append(_("and others"))
            text = ngettext(
                "%(count)d unplaced lesson: %(names)s", "%(count)d unplaced lessons: %(names)s", len(unplaced)
            )
            notes.append(text % {"count": len(unplaced), "names": ", ".join(names)})
        return notes


def _span(names: Sequence[str]) -> str:
    return names[0] if len(names) == 1 else f"{names[0]}–{names[-1]}"
