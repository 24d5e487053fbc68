"""Proof by counting that there are too few staff for a timetable."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from solver.i18n import gettext as _
from solver.i18n import ngettext
from solver.invigilation.duties import duties, staffing
from solver.invigilation.workload import Workload
from solver.model.cycle import Slot
from solver.model.school import School
from solver.model.timetable import Timetable
from solver.rules.invigilation import HOUR, DutyHours, in_hours


class Shortage(NamedTuple):
    slots: tuple[Slot, ...]
    """A sitting, the sittings of a day, or none for the whole season."""
    people: int
    """At least so many more are needed."""
    minutes: int
    """The time that cannot be covered. It is 0 for a sitting, where only heads count."""
    text: str


def shortages(school: School, timetable: Timetable) -> list[Shortage]:
    """By sitting, by day, then in all. Only requirements count. An empty list does not prove that a rota exists."""
    rules = staffing(school)
    work = Workload(school, [duty for duty in duties(school, timetable) if rules[duty.room].hard])
    heads = Counter(duty.slot for duty in work.duties)
    return [*_by_sitting(work, heads), *_of_chiefs(work, wishes=False), *_by_day(work), *_in_all(work, heads)]


def chief_shortages(school: School, timetable: Timetable) -> list[Shortage]:
    """By sitting, also where chiefs are only a wish."""
    return list(_of_chiefs(Workload(school, duties(school, timetable)), wishes=True))


def _of_chiefs(work: Workload, *, wishes: bool) -> Iterator[Shortage]:
    if (chiefs := work.can_be_chief(wishes=wishes)) != work.staff:
        yield from _by_sitting(work, Counter(duty.slot for duty in work.duties if duty.chief), chiefs)


def _by_sitting(work: Workload, heads: Counter[Slot], chiefs: frozenset[str] | None = None) -> Iterator[Shortage]:
    for slot, needed in heads.items():
        if (short := needed - work.available(slot, chiefs)) > 0:
            pattern = ngettext(
                "There is {short} invigilator too few {when}: the rooms need {needed}, with {free} available.",
                "There are {short} invigilators too few {when}: the rooms need {needed}, with {free} available.",
                short,
            )
            if chiefs is not None:
                pattern = ngettext(
                    "There is {short} chief too few {when}: the rooms need {needed}, with {free} available.",
                    "There are {short} chiefs too few {when}: the rooms need {needed}, with {free} available.",
                    short,
                )
            when = work.school.cycle.describe([slot])
            yield Shortage(
                (slot,), short, 0, pattern.format(short=short, when=when, needed=needed, free=needed - short)
            )


def _by_day(work: Workload) -> Iterator[Shortage]:
    limits = work.daily_limits(wishes=False)
    for day in sorted({duty.day for duty in work.duties}) if limits and limits.keys() >= work.staff else ():
        some = [duty for duty in work.duties if duty.day == day]
        slots = tuple(dict.fromkeys(duty.slot for duty in some))
        offered = sum(limits[key] for key in work.staff if not work.away[key].issuperset(slots))
        when = _("on {days}").format(days=work.school.cycle.day_name(day))
        yield from _in_time(slots, when, sum(duty.minutes for duty in some), offered, max(limits.values()))


def _in_all(work: Workload, heads: Counter[Slot]) -> Iterator[Shortage]:
    """A newcomer is taken to have the highest of the usual limits."""
    capacities = work.capacities(wishes=False)
    usual = [r.most for r in work.rules if isinstance(r, DutyHours) and r.hard and r.most and not r.instead]
    longest = sum(max(duty.minutes for duty in work.duties if duty.slot == slot) for slot in heads)
    each = min(longest, max(usual) * HOUR) if usual else longest
    yield from _in_time((), _("in all"), work.total, sum(capacities.values()), max([each, *capacities.values()]))


def _in_time(slots: tuple[Slot, ...], when: str, needed: int, offered: int, each: int) -> Iterator[Shortage]:
    if (short := needed - offered) > 0:
        people = -(-short // each) if each else 1
        pattern = ngettext(
            "The duties take {needed} {when}, and the staff can give {offered}. "
            "The other {short} would take at least {people} more person.",
            "The duties take {needed} {when}, and the staff can give {offered}. "
            "The other {short} would take at least {people} more people.",
            people,
        )
        times = {"needed": in_hours(needed), "offered": in_hours(offered), "short": in_hours(short)}
        yield Shortage(slots, people, short, pattern.format(when=when, people=people, **times))
