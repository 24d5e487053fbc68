"""Keeping lessons in their periods when days or periods are added, removed or reordered."""

from collections.abc import Callable, Mapping
from typing import Any

from django.db.models import F

from scheduler.models import Comparison, Plan, Run, Step
from scheduler.plans.journal import note_moves, watch_timetables
from scheduler.plans.snapshot import snapshot
from solver import Cycle, Placement, School, Slot, Timetable, from_plain, to_plain

SlotMove = Callable[[Slot], Slot | None]


def follow(school: School, timetable: Timetable, move: SlotMove) -> Timetable:
    """A lesson that loses one of its periods, or whose periods are parted, becomes unplaced."""
    changes: dict[str, Placement | None] = {}
    for key, place in timetable.placements.items():
        length = school.lesson[key].length if key in school.lesson else 1
        start, *rest = (move((place.day, place.period + offset)) for offset in range(length))
        if start is not None and rest == [(start[0], start[1] + offset) for offset in range(1, length)]:
            changes[key] = place.replace(day=start[0], period=start[1])
        else:
            changes[key] = None
    sittings = ((key, move((desks.day, desks.period)), desks) for key, desks in timetable.seats.items())
    seats = {key: desks.replace(day=slot[0], period=slot[1]) for key, slot, desks in sittings if slot}
    return timetable.changed(changes).replace(rota=rota_moved(timetable.rota, move), seats=seats)


def _slots_in_steps(plan: Plan) -> set[Slot]:
    """If one of these shifts, an undo would put a lesson in the wrong period."""
    steps = Step.objects.filter(timetable__plan=plan).values_list("before", "after")
    sides = [from_plain(Timetable, side) for step in steps for side in step]
    slots = {(place.day, place.period) for side in sides for place in side.placements.values()}
    return slots | {slot for side in sides for key in side.rota if (slot := slot_of(key))}


def follow_cycle(plan: Plan, move: SlotMove, **kwargs: Any) -> None:
    """Receives `cycle_changed`, inside the change. Runs and comparisons apply the move when they make a version."""
    watch_timetables()
    note_moves(move)
    school = snapshot(plan)
    if any(move(slot) != slot for slot in _slots_in_steps(plan)):
        Step.objects.filter(timetable__plan=plan).delete()
    for stored in plan.timetables.all():
        data = to_plain(follow(school, stored.get_timetable(), move))
        if data != stored.data:
            plan.timetables.filter(pk=stored.pk).update(data=data, revision=F("revision") + 1)
    pending: list[Run | Comparison] = [*Run.objects.filter(plan=plan).active(), *plan.comparisons.all()]
    for run in pending:
        pairs = run.moved_slots
        if pairs is None:
            pairs = [(slot, slot) for slot in from_plain(Cycle, run.snapshot["cycle"]).slots()]
        run.moved_slots = [(old, new) for old, (day, period) in pairs if (new := move((day, period))) is not None]
        run.save(update_fields=["moved_slots"])


def slot_of(key: str) -> Slot | None:
    """The sitting in a duty's key. A file may have brought a key that has none."""
    day, period, *_place = (*key.split("/", 2), "")
    return (int(day), int(period)) if day.isdecimal() and period.isdecimal() and len(day + period) < 9 else None


def rota_moved(rota: Mapping[str, str], move: SlotMove) -> dict[str, str]:
    """Duties follow their sittings to new places in the cycle, and go with one that is removed."""
    places = ((key, move(slot)) for key in rota if (slot := slot_of(key)))
    return {f"{slot[0]}/{slot[1]}/{key.split('/', 2)[-1]}": rota[key] for key, slot in places if slot}
