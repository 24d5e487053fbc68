"""What happens on a date. Every page, printout and feed gets its answer from `Year.on`."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from functools import cached_property
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.http import Http404
from django.utils.formats import date_format
from django.utils.timezone import now
from django.utils.translation import gettext as _

from scheduler.calendar.weekdays import guess_weekdays, looks_like_rotation
from solver import Bells, Calendar, Cycle, School, Term
from solver.model.calendar import Holiday, SingleDay, turn_names
from solver.model.terms import Stretch

SAME_YEAR_WITHIN = timedelta(weeks=8)


class Dated(NamedTuple):
    date: date
    week: int
    """Of the year, from 1."""
    day: int | None = None
    """The day of the cycle whose lessons it has, if it has any."""
    turn: int | None = None
    """What the count of weeks or rotating days gives it, whichever day it follows."""
    terms: tuple[Term, ...] = ()
    holiday: Holiday | None = None
    single: SingleDay | None = None
    bells: Bells | None = None
    """Those that ring for everyone in place of the usual."""

    @property
    def stretch(self) -> Stretch:
        return Stretch("", frozenset({self.week}), frozenset(term.key for term in self.terms))

    @property
    def note(self) -> str:
        """The name of its occasion or its holiday."""
        if self.single and self.single.name:
            return self.single.name
        return (self.holiday.name or _("Holiday")) if self.holiday and self.day is None else ""


def every_date(first: date, last: date) -> Iterator[date]:
    return (first + timedelta(offset) for offset in range((last - first).days + 1))


def asked_date(text: str) -> date | None:
    """From an address. None for anything else, and for dates too far out to count weeks from."""
    try:
        found = date.fromisoformat(text)
    except ValueError:
        return None
    return found if date.min.year < found.year < date.max.year else None


def date_or_404(text: str) -> date:
    if (found := asked_date(text)) is None:
        raise Http404
    return found


def spelt(when: date) -> str:
    return date_format(when, "j F Y")


def own_dates(cycle: Cycle) -> list[date]:
    """Empty unless every day has a date, as exam days do."""
    dates = [day.date for day in cycle.days if day.date]
    return dates if len(dates) == len(cycle.days) else []


def same_year(one: Calendar, other: Calendar) -> bool:
    """Whether one corrects the other, where it might be the calendar of another term or year."""
    return abs(one.first - other.first) <= SAME_YEAR_WITHIN


def pattern_of(cycle: Cycle, calendar: Calendar | None) -> tuple[bool, tuple[int, ...]]:
    """`Calendar.rotation` and `Calendar.weekdays`, guessed where they were not chosen for these days."""
    if calendar and calendar.rotation:
        return True, calendar.weekdays or tuple(range(5))
    if calendar and calendar.day_names == tuple(day.name for day in cycle.days):
        return False, calendar.weekdays
    return (True, tuple(range(5))) if looks_like_rotation(cycle) else (False, tuple(guess_weekdays(cycle)))


class Year:
    """A calendar laid over a school's cycle and terms."""

    def __init__(self, school: School, calendar: Calendar) -> None:
        self.school, self.calendar = school, calendar
        self.rotation, self.weekdays = pattern_of(school.cycle, calendar)
        self.turns = turn_names(school.cycle, rotation=self.rotation)
        self._day_named = {school.cycle.day_name(day): day for day in range(len(school.cycle.days))}
        self._bells = {one.key: one for one in school.cycle.bells}

    @classmethod
    def of(cls, school: School) -> "Year | None":
        return cls(school, school.calendar) if school.calendar else None

    def on(self, when: date) -> Dated:
        return self.dates.get(when) or Dated(when, self.week_of(when))

    def now(self) -> datetime:
        return now().astimezone(ZoneInfo(self.calendar.zone))

    def today(self) -> date:
        return self.now().date()

    def week_of(self, when: date) -> int:
        return (when - self.start_of(1)).days // 7 + 1

    def start_of(self, week: int) -> date:
        first = self.calendar.first
        return first + timedelta(7 * (week - 1) - (first.weekday() - self.first_weekday) % 7)

    def week(self, week: int) -> list[Dated]:
        return [self.on(self.start_of(week) + timedelta(offset)) for offset in range(7)]

    def span(self, term: Term) -> tuple[date, date]:
        """Its first and last school day or, if it has none, the ends of its weeks."""
        days = [one for week in term.weeks for one in self.week(week)]
        days = [one for one in days if one.day is not None] or days
        return days[0].date, days[-1].date

    @cached_property
    def first_weekday(self) -> int:
        """Monday, unless the school's week runs through Sunday into Monday, as it does in many countries."""
        if not self.rotation:
            return 0 if self.weekdays[0] == min(self.weekdays) else self.weekdays[0]
        rest = [weekday for weekday in range(7) if weekday not in self.weekdays]
        return (rest[-1] + 1) % 7 if rest and 0 in self.weekdays else 0

    @cached_property
    def dates(self) -> dict[date, Dated]:
        """From the first day to the last."""
        calendar, found = self.calendar, {}
        singles = {one.date: one for one in calendar.single_days}
        for when in every_date(calendar.first, calendar.last):
            week, single, turn = self.week_of(when), singles.get(when), self._turns.get(when)
            day = self._usual_day(when, turn)
            day = self._day_named.get(single.follows, day) if single else day
            terms = tuple(term for term in self.school.terms if week in term.weeks)
            bells = self._bells.get(single.bells) if single and day is not None else None
            found[when] = Dated(when, week, day, turn, terms, self._holiday(when), single, bells)
        return found

    def turn_label(self, week: int) -> str:
        """As in "A". Empty unless weeks alternate and this one has its turn."""
        turns = (one.turn for one in self.week(week) if one.turn is not None)
        return "" if self.rotation or len(self.turns) < 2 else next((self.turns[turn] for turn in turns), "")

    def _holiday(self, when: date) -> Holiday | None:
        return next((one for one in self.calendar.holidays if one.first <= when <= one.last), None)

    def _usual_day(self, when: date, turn: int | None) -> int | None:
        cycle = self.school.cycle
        if self.school.profile.seated:
            return next((at for at, day in enumerate(cycle.days) if day.date == when), None)
        if turn is None or self.rotation:
            return turn
        return next((day for day in cycle.weeks()[turn] if self.weekdays[day] == when.weekday()), None)

    @cached_property
    def _turns(self) -> dict[date, int]:
        """Of each date that is neither in a holiday nor on a weekday without school."""
        calendar = self.calendar
        possible = [one for one in every_date(calendar.first, calendar.last) if one.weekday() in self.weekdays]
        taught = [one for one in possible if not self._holiday(one)]

        def unit(when: date) -> int:
            return when.toordinal() if self.rotation else self.week_of(when)

        units = sorted(set(map(unit, possible if calendar.holidays_use_turns else taught)))
        place = {one: at for at, one in enumerate(units)}
        anchors = sorted((one for one in calendar.anchors if calendar.first <= one.date), key=lambda one: one.date)
        fixed = {
            place[unit(taught[at])]: anchor.turn
            for anchor in anchors
            if (at := bisect_left(taught, anchor.date)) < len(taught)
        } or {place[unit(one)]: 0 for one in taught[:1]}
        starts, found = sorted(fixed), {}
        for when in taught:
            start = starts[max(0, bisect_right(starts, place[unit(when)]) - 1)]
            found[when] = (fixed[start] + place[unit(when)] - start) % len(self.turns)
        return found
