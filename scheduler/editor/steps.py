"""Saving a change to a timetable as one step that can be undone."""

from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from typing import Any

import msgspec
from django.db import transaction
from django.http import Http404

from scheduler.models import Step, StoredTimetable
from scheduler.plans.changes import lock
from scheduler.plans.snapshot import snapshot
from solver import Timetable, to_plain
from solver.editing.claiming_seats import only_in, with_claims
from solver.editing.keeping_seats import with_seats
from solver.editing.splicing import differing, spliced

STEPS_KEPT = 200
"""For each user of each timetable."""


@contextmanager
def locked(stored: StoredTimetable) -> Iterator[None]:
    """A transaction in which `stored` and its plan are read afresh and nobody else can change either."""
    plan = stored.plan
    with transaction.atomic():
        lock(plan)
        try:
            stored.refresh_from_db(from_queryset=StoredTimetable.objects.select_for_update())
        except StoredTimetable.DoesNotExist:
            raise Http404 from None
        stored.plan = plan
        yield


def apply_step(stored: StoredTimetable, timetable: Timetable, summary: str, user: Any) -> Step | None:
    """Replace the contents of `stored`, as a step that `user` can undo. None if nothing differs.

    It judges nothing. To be sure of what is replaced, check `stored.revision` and call this inside `locked`.
    Exam candidates get the seats that `timetable` gives them if those are free, and nobody else moves.
    """
    with locked(stored):
        present = stored.get_timetable()
        if stored.plan.profile.seated:
            school = snapshot(stored.plan)
            present = present if present.seats else with_seats(school, present)
            claims = only_in(timetable.seats, present.seats)
            timetable = with_claims(school, timetable.replace(seats=present.seats), claims)
        lessons = differing(present, timetable)
        if not lessons:
            return None
        own = stored.steps.filter(made_by=user)
        own.filter(undone=True).delete()
        own.filter(pk__in=list(own.reverse().values_list("pk", flat=True)[STEPS_KEPT - 1 :])).delete()
        save(stored, timetable, summary, user)
        return stored.steps.create(
            made_by=user,
            summary=str(summary),
            lessons=lessons,
            before=to_plain(spliced(Timetable(), present, lessons)),
            after=to_plain(spliced(Timetable(), timetable, lessons)),
            before_digest=digest(stored, present),
            after_digest=digest(stored, timetable),
        )


def save(stored: StoredTimetable, timetable: Timetable, summary: str, user: Any) -> None:
    """Inside `locked`. The history gains a line, but the plan keeps its revision and so its cached snapshot."""
    stored.data = to_plain(timetable)
    stored.revision += 1
    stored.save(update_fields=["data", "revision"])
    stored.plan.changes.create(revision=stored.plan.revision, summary=f"{stored.name}: {summary}", made_by=user)


def next_step(stored: StoredTimetable, user: Any, *, redo: bool) -> Step | None:
    """The one that the user would undo or redo next."""
    steps = stored.steps.filter(made_by=user, undone=redo).defer("lessons", "before", "after")
    return steps.first() if redo else steps.last()


def digest(stored: StoredTimetable, timetable: Timetable) -> str:
    # As a tuple, because a struct leaves out some empty sets and writes others.
    facts = (stored.plan.revision, msgspec.structs.astuple(timetable))
    return sha256(msgspec.json.encode(facts, order="deterministic")).hexdigest()
