"""Who has covered what. It is stored with each day, so that later timetables leave it as it was."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, timedelta

import msgspec

from scheduler.models import Plan
from solver.cover import Day, Record
from solver.cover.meetings import name_of, time_name
from solver.model.data import Data


class Done(Data, frozen=True):
    teacher: str
    name: str
    absent: str
    absent_name: str
    course: str
    """Empty for a duty."""
    what: str
    time: str
    counts: bool
    """It was a lesson, and not in place of one of the teacher's own."""


def done_on(day: Day) -> Iterator[Done]:
    morning = day.morning
    for meeting in sorted(day.running.values(), key=lambda one: one.position):
        for absent, teacher in day.changes[meeting.key].cover.items() if meeting.key in day.changes else ():
            words = name_of(morning.shown, meeting), time_name(morning.shown, meeting.position)
            people = teacher, morning.name(teacher), absent, morning.name(absent)
            yield Done(*people, meeting.course, *words, day.counts(teacher, meeting))


def done_between(plan: Plan, first: date, last: date) -> dict[date, list[Done]]:
    rows = plan.cover_days.filter(date__range=(first, last)).values_list("date", "done")
    return {when: msgspec.convert(done, list[Done]) for when, done in rows}


def record_for(when: date, week: date, done: Mapping[date, Iterable[Done]], away_since: Mapping[str, date]) -> Record:
    """Of all the other dates. `week` is the first day of the date's week."""
    year, in_week, duties, last = Counter[str](), Counter[str](), Counter[str](), {}
    earlier: dict[tuple[str, str], set[str]] = {}
    for other, some in done.items():
        for one in some if other != when else ():
            year[one.teacher] += one.counts
            in_week[one.teacher] += one.counts and week <= other < week + timedelta(7)
            duties[one.teacher] += not one.course
            if one.course and away_since.get(one.absent, when) <= other < when:
                last[one.absent, one.course] = one.teacher
                earlier.setdefault((one.absent, one.course), set()).add(one.teacher)
    return Record(year, in_week, duties, last, earlier)
