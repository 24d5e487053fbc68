"""A grid as a list of days, for narrow screens."""

from datetime import date
from typing import NamedTuple

from scheduler.publishing.exam_copies import DUTY
from scheduler.timetables.clock import span_text, text_in
from scheduler.timetables.grids import Card, Duty, Grid
from scheduler.timetables.layout import Layout
from solver import Day


class AgendaLine(NamedTuple):
    """A lesson, or else a pause such as Lunch."""

    periods: str
    times: str
    card: Card | None = None
    pause: str = ""


class AgendaDay(NamedTuple):
    name: str
    lines: list[AgendaLine]
    when: date | None = None
    note: str = ""
    is_today: bool = False
    listed: bool = True


def agenda(layout: Layout, grid: Grid, today: date | None) -> list[AgendaDay]:
    """Every day of the cycle. Only exam days have dates."""
    return [
        AgendaDay(name, agenda_lines(layout, grid, at), day.date, is_today=bool(today) and day.date == today)
        for at, (name, day) in enumerate(zip(layout.day_names, layout.school.cycle.days, strict=True))
    ]


def agenda_lines(layout: Layout, grid: Grid, day: int) -> list[AgendaLine]:
    """With the breaks that lie between its lessons."""
    lines, periods = [], grid.times[day]
    cells = [cell for cell in grid.days[day] if cell.lanes or cell.pause]
    for cell in grid.days[day]:
        period, last = periods[cell.period], cell.periods[-1]
        cards = sorted(cell.cards, key=lambda card: card.entry.period)
        lines += _on_duty(cell.before) + [_line(layout, card) for card in cards]
        if cell.pause:
            lines.append(AgendaLine(period.name, cell.clock or span_text(period.start, period.end), pause=cell.pause))
        if cell.after:
            lines += _on_duty(cell.after)
        elif lines and cells and periods[last].break_after and last < cells[-1].period:
            start, end = periods[last].end, periods[last + 1].start
            times = span_text(start, end) if start and end and start < end else ""
            lines.append(AgendaLine("", times, pause=periods[last].break_after))
    return lines


def _on_duty(duty: Duty | None) -> list[AgendaLine]:
    return [AgendaLine("", duty.times, pause=duty.name)] if duty else []


def _line(layout: Layout, card: Card) -> AgendaLine:
    return AgendaLine(layout.periods_of(card.entry), text_in(layout.bells_of(card.entry), card.entry), card)


class ExamLine(NamedTuple):
    time: str
    exam: str
    colour: int
    rooms: str
    overridden: bool
    classes: str = ""


def exam_days(layout: Layout) -> list[tuple[Day, list[ExamLine]]]:
    """Every exam, for candidates who have no class to look under."""
    school, cycle = layout.school, layout.school.cycle
    days: list[list[ExamLine]] = [[] for _day in cycle.days]
    for entry in sorted(layout.entries, key=lambda entry: (entry.period, school.exam_name(entry.course).casefold())):
        if (course := entry.course).subject != DUTY:
            when = text_in(layout.bells_of(entry), entry) or cycle.periods[entry.period].name
            rooms, classes = layout.names.rooms(entry).full, layout.names.classes(course).full
            overridden = entry.lesson.key in layout.timetable.overridden
            days[entry.day].append(
                ExamLine(when, school.exam_name(course), layout.colours[course.subject], rooms, overridden, classes)
            )
    return [(day, lines) for day, lines in zip(cycle.days, days, strict=True) if lines]
