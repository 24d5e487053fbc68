from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import msgspec
from django.db import transaction
from django.http import Http404

from scheduler.models import Change, Plan
from scheduler.models.plan import new_stamp
from scheduler.plans.held_seats import hold_seats, settle_seats
from scheduler.plans.journal import journal_of
from scheduler.plans.store import read_school, update_items
from solver import settled


def lock(plan: Plan) -> None:
    """Read the plan afresh, and keep other writers out until the transaction ends."""
    try:
        plan.refresh_from_db(from_queryset=Plan.objects.select_for_update())
    except Plan.DoesNotExist:
        raise Http404 from None


@contextmanager
def changing(plan: Plan, summary: str, *, revise: bool = True, retraces: Change | None = None) -> Iterator[None]:
    """One change to a plan, which can be undone as one step: all of it happens or, on an exception, none.

    The plan is locked and read afresh on the way in, and is `settled` and saved with its next revision on the way out.
    A change inside another is a part of the outer one. Without `revise` it keeps its revision, for a change that the
    solver ignores. Exam candidates keep their seats in every version.
    """
    with transaction.atomic():
        lock(plan)
        if not plan.stamp:
            yield
            plan.save()
            return
        plan.stamp = ""
        plan.save(update_fields=["stamp"])
        hold_seats(plan)
        with journal_of(plan) as journal:
            yield
        school = read_school(plan)
        update_items(plan, school, after := settled(school))
        plan.revision += revise
        plan.stamp = new_stamp()
        plan.save()
        if delta := journal.delta(revise=revise):
            delta.seats = settle_seats(plan, after, delta, journal.returning)
        record(plan, summary, delta=msgspec.to_builtins(delta), retraces=retraces)


def record(plan: Plan, summary: str, **columns: Any) -> None:
    """Add a line to the history. By itself, for what leaves the plan's data and revision as they are."""
    plan.changes.create(revision=plan.revision, summary=str(summary), made_by=plan.editor, **columns)
