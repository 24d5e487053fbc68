from django.utils.translation import gettext as _

from scheduler.models import Comparison, Plan, Run, StoredTimetable
from scheduler.plans.snapshot import snapshot
from scheduler.timetables.following import follow
from solver import School, Timetable, from_plain, to_plain
from solver.editing.keeping_seats import reseated, with_seats


def unused_name(plan: Plan) -> str:
    taken = set(plan.timetables.values_list("name", flat=True))
    number = len(taken) + 1
    while (name := _("Timetable %(number)d") % {"number": number}) in taken:
        number += 1
    return name


def add_version(plan: Plan, maker: Run | Comparison, timetable: Timetable, *, clashes: bool) -> StoredTimetable:
    """Store what was found for a snapshot, in the cycle as it is now. Read `maker` under the plan's lock."""
    if plan.profile.seated and not timetable.seats:
        timetable = reseated(from_plain(School, maker.snapshot), timetable)
    if plan.profile.taught and isinstance(maker, Run) and maker.initial:
        # Checkpoints and migrants carry no break duties.
        timetable = timetable.replace(rota=maker.initial.get("rota", {}))
    if maker.moved_slots is not None:
        moves = {tuple(old): tuple(new) for old, new in maker.moved_slots}
        timetable = follow(from_plain(School, maker.snapshot), timetable, moves.get)
    if plan.profile.seated and maker.plan_revision != plan.revision:
        timetable = with_seats(snapshot(plan), timetable)
    return plan.timetables.create(
        name=unused_name(plan), plan_revision=maker.plan_revision, data=to_plain(timetable), made_with_clashes=clashes
    )
