"""Every version of an exam plan stores its seats, so that a change to the plan moves only those whom it must."""

from django.db.models import F

from scheduler.models import Plan
from scheduler.plans.journal import Delta, RowChange, Vacated
from scheduler.plans.store import read_school
from solver import Rule, School, from_plain, to_plain
from solver.editing.claiming_seats import only_in, with_claims
from solver.editing.keeping_seats import with_seats

_TABLES = ("plan", "groups", "rooms", "courses", "students")
_LABELS = {"key", "name", "code", "surname", "calendar", "cost_unit"}
"""Columns that no stored seat depends on."""


def hold_seats(plan: Plan) -> None:
    """A version that stores no seats stores those that it shows. Call it under the plan's lock."""
    if not plan.profile.seated:
        return
    if bare := list(plan.timetables.filter(data__has_key="placements").exclude(data__has_key="seats")):
        school = read_school(plan)
        for stored in bare:
            # It shows what it showed before, so it keeps its revision.
            plan.timetables.filter(pk=stored.pk).update(data=to_plain(with_seats(school, stored.get_timetable())))


def settle_seats(plan: Plan, school: School, delta: Delta, returning: list[Vacated]) -> list[Vacated]:
    """After a change, late entries get seats and `returning` candidates their old ones. Gives the seats vacated."""
    if not (school.profile.seated and (returning or _bears_on_seats(delta))):
        return []
    claims, found = {one.timetable: one.seats for one in returning}, []
    for stored in plan.timetables.iterator(chunk_size=1):
        before = stored.get_timetable()
        after = with_claims(school, before, claims.get(stored.pk, {}))
        if after.seats != before.seats:
            plan.timetables.filter(pk=stored.pk).update(data=to_plain(after), revision=F("revision") + 1)
            if lost := only_in(before.seats, after.seats):
                found.append(Vacated(stored.pk, lost))
    return found


def _bears_on_seats(delta: Delta) -> bool:
    rows = (row for name in _TABLES for row in delta.rows.get(name, ()))
    return (
        any(not _LABELS.issuperset(row.before or row.after or ()) for row in rows)
        or any(map(_is_in_turn, delta.rows.get("rules", ())))
        or any(row.before is None for row in delta.rows.get("timetables", ()))
    )


def _is_in_turn(row: RowChange) -> bool:
    sides = (side["data"] for side in (row.before, row.after) if side and "data" in side)
    return any(from_plain(Rule, data).in_turn()[0] for data in sides)
