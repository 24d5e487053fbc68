"""A plan's dates as `solver.cover` sees them, and the only ways to change them.

Every change takes the plan's lock and judges the day afresh, so two planners cannot give one teacher two lessons.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from functools import cached_property

import msgspec
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from scheduler.calendar.year import every_date, spelt
from scheduler.cover.counters import Done, done_between, done_on, record_for
from scheduler.models import Absence, CoverDay, Plan, SupplyTeacher
from scheduler.plans.changes import lock, record
from scheduler.plans.merging.seen import new_places
from scheduler.plans.snapshot import snapshot
from scheduler.publishing.releasing import live_publication
from scheduler.publishing.timeline import Timeline
from solver import Cycle, InputError, from_plain, to_plain
from solver.cover import Away, Change, Day, Morning, Supply, edits, meetings_of


class Diary:
    """It reads the plan once, so make a new one after a change."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.school = plan, snapshot(plan)
        publication = live_publication(plan) if plan.profile.taught else None
        timeline = Timeline(publication) if publication else None
        self.timeline = timeline if timeline and timeline.spans else None
        """None until a timetable is published with dates."""
        self.absences, self.supply = list(plan.absences.all()), list(plan.supply_teachers.all())

    @property
    def today(self) -> date:
        return (self.timeline.today() if self.timeline else None) or timezone.localdate()

    def next_school_day(self, when: date) -> date:
        """That date if it has lessons. After the last, the year's last day."""
        if not self.timeline:
            return when
        last = self.timeline.within(date.max)
        dates = every_date(self.timeline.within(when), last)
        return next((one for one in dates if self.timeline.on(one).dated.day is not None), last)

    def cycle_on(self, when: date) -> Cycle:
        return (self.timeline.on(when).version.copy.school if self.timeline else self.school).cycle

    def away_on(self, when: date) -> list[Away]:
        """Without those whose periods the date's timetable does not have."""
        cycle = self.cycle_on(when)
        found = ((one, periods_in(one, cycle)) for one in self.absent_on(when))
        plain = ({"kind": one.kind, "key": one.key, "periods": at} for one, at in found if at or not one.periods)
        return [from_plain(Away, one) for one in plain]

    def absent_on(self, when: date) -> list[Absence]:
        return [one for one in self.absences if _includes(one, when)]

    def morning(self, when: date) -> Morning | None:
        """None on a date without lessons."""
        happening = self.timeline.on(when) if self.timeline else None
        if happening is None or (day := happening.dated.day) is None or (year := happening.version.year) is None:
            return None
        shown, absent = happening.layout.school, self.absent_on(when)
        since = {one.key: one.first for one in reversed(absent) if one.kind == "teacher"}
        there = (one for one in self.supply if _includes(one, when) and when.weekday() in (one.weekdays or range(7)))
        offered = ((one, frozenset(periods_in(one, shown.cycle))) for one in there)
        return Morning(
            self.school,
            shown,
            meetings_of(shown, happening.version.copy.timetable, day, happening.absent),
            self.away_on(when),
            [
                Supply(one.key, one.name, tuple(one.subjects), at, one.booked)
                for one, at in offered
                if at or not one.periods
            ],
            record_for(when, year.start_of(happening.dated.week), self.done, since),
        )

    def day(self, when: date) -> Day | None:
        morning = self.morning(when)
        return Day(morning, changes_of(self.plan.cover_days.filter(date=when).first())) if morning else None

    @cached_property
    def done(self) -> dict[date, list[Done]]:
        """In the year of the latest version."""
        year = self.timeline.versions[-1].year if self.timeline else None
        return done_between(self.plan, year.calendar.first, year.calendar.last) if year else {}

    def misfits(self) -> dict[date, int]:
        """From today on, how many arrangements of each date no longer fit."""
        today = self.timeline.today() if self.timeline else None
        found = {}
        for row in self.plan.cover_days.filter(date__gte=today).exclude(changes={}) if today else ():
            morning = self.morning(row.date)
            if count := len(Day(morning, changes_of(row)).faults if morning else row.changes):
                found[row.date] = count
        return found


def periods_in(row: Absence | SupplyTeacher, cycle: Cycle) -> list[int]:
    """Its periods in a day that may have gained, lost or reordered some since it was entered."""
    names = [one.name for one in cycle.periods]
    places = new_places(row.period_names or names, names)
    return sorted(places[at] for at in row.periods if at in places)


def changes_of(row: CoverDay | None) -> dict[str, Change]:
    return {key: from_plain(Change, one) for key, one in row.changes.items()} if row else {}


@transaction.atomic
def arrange(plan: Plan, when: date, edit: Callable[[Day], Day], summary: str = "") -> Day:
    """Store what `edit` makes of the day as it is now. Raises InputError. The summary must give no reason."""
    lock(plan)
    if (day := Diary(plan).day(when)) is None:
        raise InputError(_("There are no lessons on {date}.").format(date=spelt(when)))
    day = edit(day)
    _store(plan.cover_days.get_or_create(date=when)[0], day, day.changes)
    if summary:
        record(plan, summary)
    return day


@transaction.atomic
def clear(plan: Plan, when: date) -> None:
    """Withdraw all that was arranged and published for a date that has no lessons after all. Raises InputError."""
    lock(plan)
    if Diary(plan).morning(when):
        raise InputError(_("There are lessons on {date} again.").format(date=spelt(when)))
    for row in plan.cover_days.filter(date=when):
        row.changes, row.done, row.notices = {}, [], []
        row.revision, row.edition = row.revision + 1, row.edition + 1
        row.save()
        record(plan, _("Cleared the cover for {date}.").format(date=spelt(when)))


@contextmanager
def changing_absences(plan: Plan, summary: str) -> Iterator[list[date]]:
    """Save or delete absences inside this. What answered one that is over is withdrawn, and its dates are listed."""
    with transaction.atomic():
        lock(plan)
        before, touched = Diary(plan), list[date]()
        yield touched
        after = Diary(plan)
        for row in plan.cover_days.exclude(changes={}):
            if set(before.away_on(row.date)) == set(after.away_on(row.date)):
                continue
            old, new = before.morning(row.date), after.morning(row.date)
            if old and new:
                stored = changes_of(row)
                kept = edits.after_absences(old, new, stored)
                touched += [row.date] * (kept != stored)
                given = _given(row, Day(old, stored), new) if row.date < after.today else []
                _store(row, Day(new, kept), kept, given)
        record(plan, summary)


def _given(row: CoverDay, before: Day, now: Morning) -> list[Done]:
    """Past cover that today's staff and limits would not allow. It was given, so it counts while its absence stands."""
    judged = {(one.absent, one.time) for one in done_on(before)}
    away = {one.key for one in now.away if one.kind == "teacher"}
    done = msgspec.convert(row.done, list[Done])
    return [one for one in done if (one.absent, one.time) not in judged and one.absent in away]


def _store(row: CoverDay, day: Day, changes: Mapping[str, Change], given: Sequence[Done] = ()) -> None:
    row.changes = {key: to_plain(one) for key, one in changes.items()}
    row.done = [to_plain(one) for one in (*done_on(day), *given)]
    row.revision += 1
    row.save()


def _includes(span: Absence | SupplyTeacher, when: date) -> bool:
    return span.first <= when <= (span.last or date.max)
