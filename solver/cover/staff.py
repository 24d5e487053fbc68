"""What the plan says of each teacher's day: when they may be asked, and what must be left to them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from solver.cover.meetings import Meeting, bells_at, span
from solver.i18n import gettext as _
from solver.model.cycle import Cycle, Slot, is_lunch
from solver.model.entities import Room
from solver.model.pauses import daily
from solver.model.rule import Rule
from solver.model.school import School
from solver.rules.cover import Protected, Standby
from solver.rules.daily import FreePeriod, Unavailable
from solver.rules.invigilation import covered
from solver.rules.places import PlaceChanges, TravelTime

R = TypeVar("R", bound=Rule)
LUNCH_MINUTES = 30
"""A duty that leaves this much of the lunch break does not take it."""
LEAST_SHARE = 0.2


class Lunch(NamedTuple):
    positions: frozenset[int]
    """Those that are still free for it."""
    spare: int
    """How many of them may be taken."""


class Staff:
    """`school` is the plan as it is now. Times are those of `shown`, whose cycle may be an earlier one."""

    def __init__(self, school: School, shown: School | None = None) -> None:
        self.school, self.shown = school, shown or school
        self._slot = _same_slots(school.cycle, self.shown.cycle)
        self._rules: dict[str, list[Any]] = defaultdict(list)
        for rule in school.rules:
            if rule.active and (who := getattr(rule, "who", None)) and who.kind == "teachers":
                for key in covered(school, who):
                    self._rules[key].append(rule)
        self._times: dict[tuple[str, str], frozenset[Slot]] = {}

    def rules(self, teacher: str, kind: type[R]) -> list[R]:
        return [rule for rule in self._rules.get(teacher, ()) if isinstance(rule, kind)]

    def narrowest(self, teacher: str, kind: type[R]) -> R | None:
        """One that names the teacher, then one for a department or tag, then one for all; of equals, the last."""
        rules: list[Any] = self.rules(teacher, kind)[::-1]
        return max(rules, key=lambda r: (teacher in r.who.only, bool(r.who.departments or r.who.tags)), default=None)

    def marked(self, teacher: str, how: str, meeting: Meeting) -> bool:
        """As "unavailable", "avoided", "protected" or "standby". A break is marked if both its sides are."""
        if (times := self._times.get((teacher, how))) is None:
            times = self._times[teacher, how] = self._moved(self._marks(teacher, how))
        cycle, position = self.shown.cycle, meeting.position
        sides = {
            (meeting.day, period) for period in ((position - 1) // 2, position // 2) if 0 <= period < len(cycle.periods)
        }
        return bool(times) and times >= (sides - cycle.closed or sides)

    def is_closed(self, room: Room, meeting: Meeting) -> bool:
        stated = (
            r for r in self.school.rules if isinstance(r, Unavailable) and r.active and r.hard and r.who.kind == "rooms"
        )
        times = room.availability.unavailable.union(
            *(r.times for r in stated if room.key in covered(self.school, r.who))
        )
        return (meeting.day, meeting.period) in self._moved(times)

    def share(self, teacher: str) -> float:
        """The contract, or else the teaching, as a part of a full one."""
        return self._shares.get(teacher, 1)

    def lunch(self, teacher: str, day: int, busy: Sequence[Meeting]) -> Lunch | None:
        """By the teacher's lunch rule or else the lunch break, for which a free period beside it can stand in."""
        taken = {one.position for one in busy if self.takes_lunchtime(one)}
        for pause in daily(rule.pause for rule in self.rules(teacher, FreePeriod) if rule.pause):
            free = {2 * period + 1 for on, period in self._moved(pause.times) if on == day} - taken
            if free and pause.name == "lunch":
                return Lunch(frozenset(free), max(0, len(free) - pause.free))
        periods = self.shown.clock.of_group()[day]
        breaks = [(2 * at + 2, 1) for at, one in enumerate(periods[:-1]) if is_lunch(one.break_after)]
        for position, step in breaks or [(2 * at + 1, 2) for at, one in enumerate(periods) if is_lunch(one.name)]:
            if (
                free := {one for one in (position - step, position, position + step) if 0 < one < 2 * len(periods)}
                - taken
            ):
                return Lunch(frozenset(free), len(free) - 1)
        return None

    def takes_lunchtime(self, meeting: Meeting) -> bool:
        if not meeting.place:
            return True
        start, end = span(bells_at(self.shown, meeting.day, meeting.position), meeting.position)
        return start is None or end is None or end - start - meeting.minutes < LUNCH_MINUTES

    def hindrances(self, teacher: str, meeting: Meeting, busy: Sequence[Meeting]) -> Iterator[str]:
        """Why someone who is free then still cannot take it on beside `busy`, the rest of their day."""
        if self.marked(teacher, "unavailable", meeting):
            yield _("Does not work then")
        elif meeting.position % 2 and self.marked(teacher, "protected", meeting):
            yield _("Protected period")
        lunch = self.lunch(teacher, meeting.day, busy)
        if lunch and not lunch.spare and meeting.position in lunch.positions and self.takes_lunchtime(meeting):
            yield _("Would have no lunch")
        if any(self.too_far(teacher, meeting, other) for other in busy):
            yield _("No time to travel between sites")
        for rule in self.rules(teacher, PlaceChanges):
            if rule.hard and (rule.per == "day" or not rule.most) and rule.part == "day":
                before, after = (self._moves(some, rule.between) for some in (busy, (*busy, meeting)))
                if after > max(before, rule.most):
                    yield _("Too many moves between sites")

    def too_far(self, teacher: str, one: Meeting, other: Meeting) -> bool:
        for rule in self.rules(teacher, TravelTime):
            sites = {self._site(one, rule.between), self._site(other, rule.between)}
            if len(sites) > 1 and all(sites) and one.day == other.day:
                periods = self.shown.clock.of_group()[one.day]
                between = range(min(one.position, other.position) + 1, max(one.position, other.position))
                free = sum(at % 2 or bool(rule.breaks and periods[at // 2 - 1].break_after) for at in between)
                if free < rule.least:
                    return True
        return False

    def _moves(self, meetings: Iterable[Meeting], between: str) -> int:
        sites = [site for one in sorted(meetings, key=lambda one: one.position) if (site := self._site(one, between))]
        return sum(first != second for first, second in pairwise(sites))

    def _site(self, meeting: Meeting, between: str) -> str:
        room = self.school.room.get(meeting.rooms[0]) if meeting.rooms else None
        if between == "room":
            return room.key if room else ""
        return room.building if room else meeting.building

    def _marks(self, teacher: str, how: str) -> Iterator[Slot]:
        if how in {"protected", "standby"}:
            stated: list[Any] = self.rules(teacher, Protected) if how == "protected" else self.rules(teacher, Standby)
        else:
            stated = [rule for rule in self.rules(teacher, Unavailable) if rule.hard == (how == "unavailable")]
            if one := self.school.teacher.get(teacher):
                yield from one.availability.unavailable if how == "unavailable" else one.availability.avoid
        for rule in stated:
            yield from rule.times

    def _moved(self, slots: Iterable[Slot]) -> frozenset[Slot]:
        return frozenset(self._slot[slot] for slot in slots if slot in self._slot)

    @cached_property
    def _shares(self) -> dict[str, float]:
        school, taught = self.school, Counter[str]()
        for course in (one for one in school.courses if one.active):
            taught.update(dict.fromkeys(course.teachers, course.periods))
        weeks = len(school.cycle.weeks())
        loads = {one.key: load for one in school.teachers if (load := one.contract or taught[one.key] / weeks)}
        # The upper quartile, so that one heavy load does not make everyone else a part-timer.
        full = sorted(loads.values())[len(loads) * 3 // 4] if loads else 1
        return {key: min(1, max(LEAST_SHARE, load / full)) for key, load in loads.items()}


def _same_slots(now: Cycle, then: Cycle) -> dict[Slot, Slot]:
    """Days and periods are told by name if their number has changed."""

    def matched(new: list[str], old: list[str]) -> dict[int, int]:
        if len(new) == len(old) and (new == old or set(new) != set(old)):
            return {at: at for at in range(len(new))}
        return {at: old.index(name) for at, name in enumerate(new) if name in old}

    days = matched(*([one.day_name(day) for day in range(len(one.days))] for one in (now, then)))
    periods = matched(*([period.name for period in one.periods] for one in (now, then)))
    return {(day, period): (days[day], periods[period]) for day in days for period in periods}
