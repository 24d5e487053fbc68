"""Seating a candidate by hand, as a step of the editor."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from scheduler.editor.steps import apply_step, locked
from scheduler.models import StoredTimetable
from scheduler.plans.snapshot import snapshot
from scheduler.seating.picture import Sitting
from solver import InputError
from solver.editing.keeping_seats import seat_by_hand
from solver.i18n import isolated


def state_of(stored: StoredTimetable) -> str:
    return f"{stored.plan.revision}-{stored.revision}"


def give_seat(stored: StoredTimetable, asked: Mapping[str, Any], user: Any) -> str:
    """Gives a sentence. Raises InputError, also if the page that asked showed an earlier `state`."""
    lesson, candidate, room, desk = (asked.get(name, "") for name in ("lesson", "candidate", "room", "desk"))
    with locked(stored):
        if asked.get("state") != state_of(stored):
            raise InputError(_("Someone has just changed this timetable or its plan. Look at the seats again."))
        school, before = snapshot(stored.plan), stored.get_timetable()
        after = seat_by_hand(school, before, lesson, candidate, room, desk)
        slot = after.placements[lesson].day, after.placements[lesson].period
        name = Sitting(school, after, slot).sitters[room][desk].name
        other = Sitting(school, before, slot).sitters[room].get(desk)
        if other and other[:2] == (lesson, candidate):
            return _("{name} has that seat already.").format(name=isolated(name))
        if other:
            summary = _("{name} and {other} have swapped seats.").format(
                name=isolated(name), other=isolated(other.name)
            )
        else:
            where = isolated(school.label(school.room[room]))
            summary = _("{name} now has seat {seat} in {room}.").format(name=isolated(name), seat=desk, room=where)
        apply_step(stored, after, summary, user)
        return summary
