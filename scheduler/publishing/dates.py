"""Which dates each day of the cycle falls on."""

from datetime import date, timedelta

from solver import Cycle
from solver.model.data import Data

MOST_TERM_DAYS = 550


class Term(Data, frozen=True, kw_only=True):
    """Weekdays count from 0 for Monday. A turn is a week of the cycle or, in a rotation, a day."""

    first: date
    last: date
    zone: str
    holidays: tuple[tuple[date, date], ...] = ()
    """Each from its first day to its last."""
    rotation: bool = False
    weekdays: tuple[int, ...] = ()
    """The weekday of each day of the cycle or, in a rotation, the weekdays that have school. None if days are dated."""
    day_names: tuple[str, ...] = ()
    """The days that `weekdays` was chosen for. Once they change, the form guesses afresh."""
    anchor: date | None = None
    anchor_turn: int = 0
    """The turn of the first school day from `anchor` on, or of the term's first school day."""
    holidays_use_turns: bool = False


def own_dates(cycle: Cycle) -> list[date]:
    """Empty unless every day has a date, as exam days do."""
    dates = [day.date for day in cycle.days if day.date]
    return dates if len(dates) == len(cycle.days) else []


def dates_of_days(cycle: Cycle, term: Term) -> list[list[date]]:
    """For each day of the cycle, its dates in order."""
    if not term.weekdays:
        return [[day.date] if day.date else [] for day in cycle.days]
    every = (term.first + timedelta(offset) for offset in range((term.last - term.first).days + 1))
    possible = [one for one in every if one.weekday() in term.weekdays]
    taught = [one for one in possible if not any(first <= one <= last for first, last in term.holidays)]
    found: list[list[date]] = [[] for _day in cycle.days]
    anchor = next((one for one in taught if one >= (term.anchor or term.first)), None)
    if anchor is None:
        return found

    def turn_start(one: date) -> date:
        # A week starts with the cycle's first day, which is Sunday or Saturday in many countries.
        return one if term.rotation else one - timedelta((one.weekday() - term.weekdays[0]) % 7)

    starts = sorted(set(map(turn_start, possible if term.holidays_use_turns else taught)))
    number = {start: index for index, start in enumerate(starts)}
    turns = [[day] for day in range(len(cycle.days))] if term.rotation else cycle.weeks()
    for one in taught:
        turn = number[turn_start(one)] - number[turn_start(anchor)] + term.anchor_turn
        for day in turns[turn % len(turns)]:
            if term.rotation or term.weekdays[day] == one.weekday():
                found[day].append(one)
    return found
