"""The days and periods that repeat."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal

from solver.i18n import gettext as _
from solver.i18n import gettext_noop, listing, ngettext
from solver.model.data import Data

Slot = tuple[int, int]
"""A day and a period, both counted from 0."""
Part = Literal["day", "half", "morning", "afternoon"]
"""What a rule takes for a day: the whole of it, each half, or one of the halves."""

# A day's periods, and the days themselves, are bits of one machine word.
MAX_DAYS = 62
MAX_PERIODS = 48
MAX_SLOTS = 1000
MAX_MINUTES = 24 * 60

_LUNCH = re.compile("lunch|almuerzo|comida|almoço|mittag|午|غداء", re.IGNORECASE)
_LONGEST_MORNING = 5

WEEKDAYS = (
    gettext_noop("Monday"),
    gettext_noop("Tuesday"),
    gettext_noop("Wednesday"),
    gettext_noop("Thursday"),
    gettext_noop("Friday"),
    gettext_noop("Saturday"),
    gettext_noop("Sunday"),
)


def is_lunch(name: str) -> bool:
    """Whether a break or period of this name is lunch."""
    return bool(_LUNCH.search(name))


class Day(Data, frozen=True):
    name: str
    week: str = ""
    """Days with the same label form one week of an A/B cycle; weekly limits hold for each."""
    date: datetime.date | None = None
    """For exams. When every day has one, they must ascend, and "days apart" follows the calendar."""


class Period(Data, frozen=True):
    name: str
    start: datetime.time | None = None
    end: datetime.time | None = None
    break_after: str = ""
    """The name of the break that follows, if any. It ends a run of periods in a row."""


class Sitting(Data, frozen=True):
    """A period of one day whose length or start differs from that period's on other days."""

    day: int
    period: int
    minutes: int | None = None
    start: datetime.time | None = None


class Bells(Data, frozen=True):
    """Clock times other than the periods' own. `School.clock` says whose bells ring when."""

    key: str
    name: str
    times: tuple[Period, ...]
    """One for each period of the cycle. Their names are not used."""
    days: frozenset[int] = frozenset()
    """The days of the cycle on which they ring; with none, every day."""
    whole_school: bool = False
    """Otherwise they are for the groups that name them, and for single dates."""


class Cycle(Data, frozen=True):
    days: tuple[Day, ...]
    periods: tuple[Period, ...]
    closed: frozenset[Slot] = frozenset()
    """Periods in which nothing is taught: the end of a short day, or a whole period of break."""
    sittings: tuple[Sitting, ...] = ()
    """Only the exceptions. Read any slot's length and start with `minutes` and `start`."""
    bells: tuple[Bells, ...] = ()
    afternoon: int | None = None
    """The first period of the afternoon, if the plan states it. Read it with `noon`."""

    @classmethod
    def regular(cls, days: int, periods: int) -> "Cycle":
        """A week from Monday, or numbered days when there are more than seven."""
        if days <= len(WEEKDAYS):
            names = [_(name) for name in WEEKDAYS[:days]]
        else:
            names = [_("Day {number}").format(number=number + 1) for number in range(days)]
        return cls(tuple(map(Day, names)), tuple(Period(str(number + 1)) for number in range(periods)))

    def slots(self) -> list[Slot]:
        return [(day, period) for day in range(len(self.days)) for period in range(len(self.periods))]

    def open_slots(self) -> list[Slot]:
        return [slot for slot in self.slots() if slot not in self.closed]

    def noon(self) -> int:
        """The periods of a morning: as stated, or else until lunch, or else until 12:00, or else half of them."""
        lunch = (at for at, one in enumerate(self.periods[:-1], 1) if is_lunch(one.break_after))
        late = (at for at, one in enumerate(self.periods) if one.start and one.start.hour >= 12)
        return self.afternoon or next(lunch, 0) or next(late, 0) or min(_LONGEST_MORNING, (len(self.periods) + 1) // 2)

    def minutes(self, slot: Slot) -> int | None:
        """How long a sitting lasts. None, if neither it nor its period says, suits any exam."""
        if own := self._sitting(slot).minutes:
            return own
        start, end = self.periods[slot[1]].start, self.periods[slot[1]].end
        if start is None or end is None:
            return None
        return ((end.hour - start.hour) * 60 + end.minute - start.minute) % MAX_MINUTES

    def start(self, slot: Slot) -> datetime.time | None:
        return self._sitting(slot).start or self.periods[slot[1]].start

    def _sitting(self, slot: Slot) -> Sitting:
        return next((one for one in self.sittings if (one.day, one.period) == slot), Sitting(*slot))

    def day_numbers(self) -> tuple[int, ...]:
        """Each day's distance from the first: by the calendar if all have dates."""
        dates = [day.date for day in self.days if day.date]
        if len(dates) < len(self.days):
            return tuple(range(len(self.days)))
        return tuple((date - dates[0]).days for date in dates)

    def weeks(self) -> list[list[int]]:
        """The days of each week. A cycle without week labels is one week."""
        found = defaultdict(list)
        for index, day in enumerate(self.days):
            found[day.week].append(index)
        return list(found.values())

    def weekdays(self) -> tuple[int, ...]:
        """For each day, the first that has its name in any week. Where no name recurs, the first in its place."""
        first: dict[object, int] = {}
        weeks = self.weeks()
        named = len(set.intersection(*({self.days[day].name for day in week} for week in weeks))) > 0
        marks = {day: self.days[day].name if named else at for week in weeks for at, day in enumerate(week)}
        return tuple(first.setdefault(marks[day] if len(weeks) > 1 else day, day) for day in range(len(self.days)))

    def day_name(self, day: int) -> str:
        name, week = self.days[day].name, self.days[day].week
        return f"{name} {week}" if week else name

    def describe(self, slots: Iterable[Slot], *, either: bool = False) -> str:
        """Say a set of times briefly: "on Monday in periods 1 and 2", "in period 5"."""
        periods_of = defaultdict(list)
        for day, period in sorted(slots):
            periods_of[day].append(period)
        days_of = defaultdict(list)
        for day, periods in periods_of.items():
            days_of[tuple(periods)].append(day)
        parts = [self._describe_block(days, periods, either) for periods, days in days_of.items()]
        return listing(parts, most=4, either=either) or _("at no time")

    def _describe_block(self, days: list[int], periods: Sequence[int], either: bool) -> str:
        day_names = listing(map(self.day_name, days), either=either)
        if len(periods) == len(self.periods):
            return _("on {days}").format(days=day_names)
        if len(periods) > 2 and periods[-1] - periods[0] == len(periods) - 1:
            names = f"{self.periods[periods[0]].name}–{self.periods[periods[-1]].name}"
        else:
            names = listing((self.periods[period].name for period in periods), either=either)
        if self.days[0].date and len(days) == len(self.days):
            pattern = ngettext("in sitting {periods}", "in sittings {periods}", len(periods))
        elif self.days[0].date:
            pattern = ngettext("on {days} in sitting {periods}", "on {days} in sittings {periods}", len(periods))
        elif len(days) == len(self.days):
            pattern = ngettext("in period {periods}", "in periods {periods}", len(periods))
        else:
            pattern = ngettext("on {days} in period {periods}", "on {days} in periods {periods}", len(periods))
        return pattern.format(days=day_names, periods=names)
