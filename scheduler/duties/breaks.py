"""The times of day at which there can be a duty, as positions of `solver.cover.Meeting`."""

from typing import Literal

from django.utils.translation import gettext as _

from solver import Cycle, School, Slot
from solver.cover.meetings import bells_at, time_name
from solver.model.cycle import is_lunch
from solver.rules.cover import BreakDuty
from solver.rules.daily import FreePeriod

When = Literal["before", "during", "after"]
OFFSETS: dict[When, int] = {"before": 0, "during": 1, "after": 2}


def usual_breaks(school: School) -> set[int]:
    """Before and after school, the named breaks of any bells, and the periods in which anyone has lunch."""
    cycle = school.cycle
    found = {0, 2 * len(cycle.periods)}
    for at, period in enumerate(cycle.periods):
        if any(bells_at(school, day, 2 * at + 2)[at].break_after for day in range(len(cycle.days))):
            found.add(2 * at + 2)
        if is_lunch(period.name):
            found.add(2 * at + 1)
    pauses = (rule for rule in school.rules if isinstance(rule, FreePeriod) and rule.active and rule.pause)
    return found | {2 * period + 1 for rule in pauses for _day, period in rule.times}


def break_name(school: School, position: int) -> str:
    """Two breaks of one name are told apart by the periods before them."""
    name, periods = time_name(school, position), school.cycle.periods
    if position % 2:
        return _("Period {name}").format(name=name) if name.isdecimal() else name
    if sum(time_name(school, other) == name for other in range(2, 2 * len(periods), 2)) > 1:
        return _("{name} after {period}").format(name=name, period=periods[position // 2 - 1].name)
    return name


def break_of(cycle: Cycle, day: int, position: int) -> int:
    """On a short day, the break after the last open period is after school."""
    if position % 2 == 0 and (taught := _open_periods(cycle, day)):
        return 0 if position <= 2 * taught[0] else 2 * len(cycle.periods) if position > 2 * taught[-1] else position
    return position


def breaks_of(cycle: Cycle, rule: BreakDuty) -> dict[Slot, int]:
    return {(day, period): break_of(cycle, day, 2 * period + OFFSETS[rule.when]) for day, period in rule.times}


def time_of(cycle: Cycle, day: int, position: int) -> tuple[When, Slot] | None:
    """As a rule states it. None if that day is over by then, or has not begun."""
    if not (taught := _open_periods(cycle, day)):
        return None
    if position == 0:
        return "before", (day, taught[0])
    if position == 2 * len(cycle.periods):
        return "after", (day, taught[-1])
    if not 2 * taught[0] < position < 2 * taught[-1] + 2:
        return None
    return "during" if position % 2 else "after", (day, (position - 1) // 2)


def _open_periods(cycle: Cycle, day: int) -> list[int]:
    return [period for period in range(len(cycle.periods)) if (day, period) not in cycle.closed]
