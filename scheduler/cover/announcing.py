"""Publishing a day: freezing its changes as notices."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from scheduler.calendar.year import spelt
from scheduler.cover.diary import arrange
from scheduler.models import CoverDay, Plan
from scheduler.plans.changes import record
from scheduler.publishing.notices import Notice, read_notices
from solver import to_plain
from solver.cover import Day, Meeting
from solver.cover.meetings import time_name
from solver.i18n import listing


class Announced(NamedTuple):
    row: CoverDay
    new: list[Notice]
    """Those that were not published in this form."""
    gone: list[Notice]
    """Those that they replace, or that are withdrawn."""


def notices_of(day: Day, published: Sequence[Notice] = (), edition: int = 0) -> list[Notice]:
    """What publishing would show. One that reads as it did keeps its edition, and the others get this one."""
    old = {one.was.key: one for one in published}
    found = (one.replace(edition=edition) for one in _notices(day))
    return [kept if (kept := old.get(one.was.key)) and kept.replace(edition=edition) == one else one for one in found]


def is_published(day: Day, row: CoverDay | None) -> bool:
    """Whether the public sees the day as it is."""
    published = read_notices(row.notices) if row else []
    return notices_of(day, published, -1) == published


@transaction.atomic
def announce(plan: Plan, when: date) -> Announced:
    """From now on the day's cover is kept as if set by hand. Raises InputError."""
    day = arrange(plan, when, _kept)
    row = plan.cover_days.get(date=when)
    before = read_notices(row.notices)
    after = notices_of(day, before, row.edition + 1)
    if after != before or not row.published_at:
        row.notices, row.edition, row.published_at = [to_plain(one) for one in after], row.edition + 1, timezone.now()
        row.save()
        record(plan, _("Published the cover for {date}.").format(date=spelt(when)))
    return Announced(row, [one for one in after if one not in before], [one for one in before if one not in after])


def _kept(day: Day) -> Day:
    return Day(day.morning, {key: one.replace(kept=True) for key, one in day.changes.items()})


def _notices(day: Day) -> Iterator[Notice]:
    morning, shown = day.morning, day.morning.shown
    lacking = {need.meeting for need in day.needs} | {one.key for one in day.homeless}
    for was in day.affected:
        now, change = day.running.get(was.key), day.changes.get(was.key)
        if now == was and was.key not in lacking and not (change and change.note):
            continue
        into = day.running.get(change.into) if change else None
        named: list[Meeting] = [one for one in (was, now, into) if one]
        outcome: Any = day.outcome(was.key) or ("cancelled" if now is None else "open" * (was.key in lacking))
        rooms = {**shown.room, **morning.school.room}
        yield Notice(
            was,
            now,
            outcome,
            into,
            change.note if change else "",
            title=was.place or shown.title(shown.course[was.course]),
            classes=listing(shown.label(shown.group[key]) for key in (now or was).groups),
            time=time_name(shown, was.position),
            teachers={key: morning.name(key) for one in named for key in one.teachers},
            rooms={key: rooms[key].name for one in named for key in one.rooms if key in rooms},
        )
