"""Who could cover a meeting, at what cost, and why. The search minimises the same costs."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from statistics import median
from typing import NamedTuple

from solver.cover.day import Day, Need
from solver.cover.meetings import Meeting
from solver.i18n import gettext as _
from solver.i18n import ngettext
from solver.model.entities import Course, Room

FREED, BOOKED, STANDBY, GAP, IN_SCHOOL, SUPPLY = 0, 20, 60, 200, 215, 500
"""What it costs to ask someone, by where they would otherwise be."""
WAITING = 5
"""For each period by which the teacher comes earlier or stays later, beyond the first."""
STRANGER, AVOIDED = 6, 25
"""For not teaching the class, and again the subject; for a time marked to avoid."""
KNOWN_FACE, NEW_FACE = 30, 90
"""For not being last time's cover in this absence: having had the class earlier in it, or never."""
A_COVER, MOST_FAIRNESS = 12, 110
"""For each cover more than the middling teacher has done, and the most that this adds or takes off."""
OTHER_TYPE, OTHER_BUILDING = 30, 60


class Candidate(NamedTuple):
    teacher: str
    name: str
    cost: int
    reasons: tuple[str, ...]
    """For, or with `able` false against."""
    able: bool = True


def candidates(day: Day, need: Need) -> list[Candidate]:
    """The best first, and then by name those who cannot. The need must be open."""
    return Ranking(day).of(need)


class Ranking:
    def __init__(self, day: Day) -> None:
        self._day, self._morning = day, day.morning

    def of(self, need: Need) -> list[Candidate]:
        morning, meeting, found = self._morning, self._day.running[need.meeting], []
        for key in (key for key in (*morning.school.teacher, *morning.supplier) if key != need.teacher):
            if obstacle := next(self._day.obstacles(key, meeting), None):
                found.append(Candidate(key, morning.name(key), 0, (obstacle,), able=False))
            else:
                costs, reasons = zip(*self._merits(key, need, meeting), strict=True)
                found.append(Candidate(key, morning.name(key), sum(costs), tuple(filter(None, reasons))))
        return sorted(found, key=lambda one: (not one.able, one.cost, one.name))

    def growth(self, teacher: str) -> int:
        """Times the square of the covers that a search adds for one teacher, so that each costs more than the last."""
        return round(A_COVER / self._morning.staff.share(teacher)) if teacher not in self._morning.supplier else 0

    def rooms(self, meeting: Meeting) -> list[tuple[Room, int]]:
        """The free rooms that seat a running lesson, each with its cost, the best first."""
        school = self._morning.school
        usual = next((school.room[key] for key in meeting.rooms if key in school.room), Room("", ""))
        size = self._morning.size_of(meeting)
        fitting = (
            one for one in school.rooms if one.key not in meeting.rooms and (one.seats is None or one.seats >= size)
        )
        costs = (
            (one, OTHER_TYPE * (one.type != usual.type) + OTHER_BUILDING * (one.building != usual.building))
            for one in fitting
            if self._day.room_is_free(one.key, meeting)
        )
        return sorted(costs, key=lambda pair: pair[1])

    def _merits(self, key: str, need: Need, meeting: Meeting) -> Iterator[tuple[int, str]]:
        morning, supply = self._morning, self._morning.supplier.get(key)
        freed, standby = self._day.is_freed(key, meeting), morning.staff.marked(key, "standby", meeting)
        if supply:
            yield (BOOKED, _("Supply teacher, already booked")) if supply.booked else (SUPPLY, _("Supply teacher"))
        elif freed:
            yield FREED, _("Freed: their own lesson is off")
        else:
            yield (STANDBY, _("On standby")) if standby else self._whereabouts(key, meeting)
        if not meeting.place:
            cohorts, subjects = self._taught.get(key, (set(), set(supply.subjects if supply else ())))
            knows = not cohorts.isdisjoint(morning.shown.cohorts.within(meeting.groups))
            yield (0, _("Teaches the class")) if knows else (STRANGER, "")
            yield (0, _("Teaches the subject")) if meeting.subject in subjects else (STRANGER, "")
        if last := morning.record.last.get((need.teacher, meeting.course)):
            if last == key:
                yield 0, _("Covered this class last time")
            elif key in morning.record.earlier.get((need.teacher, meeting.course), ()):
                yield KNOWN_FACE, _("Has covered this class in this absence")
            else:
                yield NEW_FACE, ""
        if morning.staff.marked(key, "avoided", meeting):
            yield AVOIDED, _("Would rather be free then")
        if not supply:
            cost, words = self._fairness(key, meeting)
            # Fairness only breaks ties among those whose time is set aside anyway.
            yield (cost + MOST_FAIRNESS) // 8 if freed or standby else cost, words

    def _whereabouts(self, key: str, meeting: Meeting) -> tuple[int, str]:
        positions = [one.position for one in self._day.busy[key]]
        if not positions:
            return IN_SCHOOL, _("In school today")
        if min(positions) < meeting.position < max(positions):
            return GAP, _("In a gap between lessons")
        wait = (min(abs(one - meeting.position) for one in positions) - 1) // 2
        words = (
            _("In school, before their first lesson")
            if meeting.position < min(positions)
            else _("In school, after their last lesson")
        )
        return IN_SCHOOL + WAITING * wait, words

    def _fairness(self, key: str, meeting: Meeting) -> tuple[int, str]:
        duty = bool(meeting.place)
        count, share = self._done(key, duty=duty), self._morning.staff.share(key)
        cost = max(-MOST_FAIRNESS, min(MOST_FAIRNESS, round(A_COVER * (count / share - self._middling[duty]))))
        if duty:
            return cost, ngettext("{count} duty covered this year", "{count} duties covered this year", count).format(
                count=count
            )
        words = ngettext("{count} cover this year", "{count} covers this year", count)
        if share < 0.9:
            words = ngettext(
                "{count} cover this year, on {share}% of a full load",
                "{count} covers this year, on {share}% of a full load",
                count,
            )
        return cost, words.format(count=count, share=round(100 * share))

    def _done(self, key: str, *, duty: bool) -> int:
        record = self._morning.record
        return record.duties.get(key, 0) if duty else record.year.get(key, 0) + self._day.counted[key]

    @cached_property
    def _middling(self) -> dict[bool, float]:
        staff = self._morning.staff
        keys = [key for key in self._morning.school.teacher if key in self._taught] or [""]
        return {duty: median(self._done(key, duty=duty) / staff.share(key) for key in keys) for duty in (False, True)}

    @cached_property
    def _taught(self) -> dict[str, tuple[set[int], set[str]]]:
        """Each teacher's cohorts and subjects. One whom the solver chose is known by today's lessons."""
        shown = self._morning.shown
        found: dict[str, tuple[set[int], set[str]]] = defaultdict(lambda: (set(), set()))
        taught: list[Course | Meeting] = [*shown.courses, *(one for one in self._morning.meetings if one.course)]
        for one in taught:
            for key in one.teachers:
                found[key][0].update(shown.cohorts.within(one.groups))
                found[key][1].add(one.subject)
        return dict(found)
