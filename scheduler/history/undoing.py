"""Taking a change back, or making it again. Later changes to other things stay."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import msgspec
from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.history.places import Returning
from scheduler.history.rows import ConflictError, Restorer
from scheduler.models import Change, Plan
from scheduler.plans.changes import changing, lock
from scheduler.plans.journal import VERSIONS, Delta, return_seats, watch_timetables
from scheduler.plans.signals import cycle_changed
from scheduler.plans.snapshot import snapshot
from solver import InputError, settled, validate


def delta_of(change: Change) -> Delta:
    return msgspec.convert(change.delta or {}, Delta)


def retrace(plan: Plan, change: Change, *, redo: bool) -> list[str]:
    """Gives what to tell the user. Raises InputError, with nothing changed, if later changes stand in the way."""
    with transaction.atomic():
        lock(plan)
        change.refresh_from_db()
        if change.undone != redo:
            raise InputError(_("That change is already in force.") if redo else _("That change is already undone."))
        # A redo reverses the undo, which may have taken more with it than the change had brought.
        last = change.retraced_by.filter(delta__isnull=False).first() or change
        delta, later = delta_of(last), _standing_since(last)
        if reshaped := [one for one in later if delta.moves is not None or delta_of(one).moves is not None]:
            raise _blocked(reshaped[0], redo)
        summary = (_("Redone: %s") if redo else _("Undone: %s")) % change.summary
        try:
            with changing(plan, summary, revise=delta.revise, retraces=change):
                notes = _reverse(plan, delta, exact=not later)
        except (ConflictError, InputError) as error:
            if culprit := next((one for one in later if _related(delta, delta_of(one))), None):
                raise _blocked(culprit, redo) from None
            raise InputError(str(error)) from None
        change.undone = not redo
        change.save(update_fields=["undone"])
    return [summary, *notes]


def _reverse(plan: Plan, delta: Delta, *, exact: bool) -> list[str]:
    """If `exact`, this is a return to what was there, which is allowed whatever its faults."""
    if delta.places or not VERSIONS.keys().isdisjoint(delta.rows):
        watch_timetables()
    return_seats(delta.seats)
    returning = Returning(plan, delta)
    Restorer(plan).reverse(delta)
    plan.refresh_from_db()
    if not exact:
        validate(settled(snapshot(plan)))
    if delta.moves is not None:
        cycle_changed.send(Plan, plan=plan, move={new: old for old, new in delta.moves}.get)
    return returning.put_back()


def _standing_since(change: Change) -> list[Change]:
    """The later lines whose effect remains, newest first. An undo and what it undid cancel out."""
    later = list(change.plan.changes.filter(pk__gt=change.pk, delta__isnull=False))
    counts = Counter(one.retraces_id or one.pk for one in later)
    return [one for one in later if counts.pop(one.retraces_id or one.pk, 0) % 2]


def _blocked(culprit: Change, redo: bool) -> InputError:
    if redo:
        message = _("That cannot be redone, because of a later change: “{change}” Take that back first.")
    else:
        message = _("That cannot be undone, because of a later change: “{change}” Take that back first.")
    return InputError(message.format(change=culprit.summary))


def _related(one: Delta, other: Delta) -> bool:
    """Whether they change the same value, or either mentions something that the other adds, deletes or names."""
    return bool(_cells(one) & _cells(other) or _names(one) & _texts(other) or _names(other) & _texts(one))


def _cells(delta: Delta) -> set[tuple[str, int, str]]:
    rows = ((name, row) for name, found in delta.rows.items() for row in found)
    return {(name, row.pk, column) for name, row in rows for column in row.before or row.after or () if column != "key"}


def _names(delta: Delta) -> set[str]:
    found: set[str] = set()
    for row in (row for rows in delta.rows.values() for row in rows):
        naming = ("code", "lessons") if row.before and row.after else ("code", "lessons", "key")
        found.update(_strings([side.get(column) for side in (row.before, row.after) if side for column in naming]))
    return found


def _texts(delta: Delta) -> set[str]:
    return set(_strings([[row.before, row.after] for rows in delta.rows.values() for row in rows]))


def _strings(value: Any) -> Iterator[str]:
    if isinstance(value, dict | list):
        for one in value.values() if isinstance(value, dict) else value:
            yield from _strings(one)
    elif value and isinstance(value, str):
        yield value
