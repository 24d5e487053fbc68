"""Changing a day by hand. Each gives the new day, or raises InputError if that or anything arranged would not fit."""

from collections.abc import Mapping
from typing import Any

from solver.cover.day import Day, Need, is_hit
from solver.cover.meetings import Meeting, name_of
from solver.cover.morning import Change, Morning
from solver.errors import InputError
from solver.i18n import gettext as _


def cover(day: Day, key: str, teacher: str) -> Day:
    opened = vacated(day, key)
    need = next((need for need in opened.needs if need.meeting == key), None)
    if need is None:
        raise InputError(_("This needs no cover now."))
    if reason := next(opened.obstacles(teacher, opened.running[key]), None):
        who = day.morning.name(teacher) or _("The teacher")
        raise InputError(_("{teacher} cannot cover this. {reason}.").format(teacher=who, reason=reason))
    return _set(opened, {key: {"cover": {need.teacher: teacher}}})


def vacated(day: Day, key: str) -> Day:
    """The day without this meeting's cover or outcome: the one in which to ask for its candidates."""
    change = _change(day, key).replace(cover={}, outcome="", into="")
    return Day(day.morning, {**day.changes, key: change})


def merge(day: Day, key: str, into: str) -> Day:
    _lesson(day, key), _lesson(day, into)
    if key == into:
        raise InputError(_("Choose another lesson."))
    return _set(day, {key: _unplaced("merged") | {"into": into}})


def study(day: Day, key: str) -> Day:
    _lesson(day, key)
    return _set(day, {key: {"outcome": "study", "cover": {}, "into": ""}})


def cancel(day: Day, key: str) -> Day:
    return _set(day, {key: _unplaced("cancelled")})


def move(day: Day, key: str, period: int, room: str = "") -> Day:
    """To another period of the day and, if given, another room."""
    _movable(day, key)
    if not 0 <= period < len(day.morning.shown.cycle.periods):
        raise InputError(_("The day has no such period."))
    return _set(day, {key: _unplaced("") | {"period": period, "rooms": (room,) if room else None}})


def swap(day: Day, key: str, other: str) -> Day:
    """Each takes the other's period. If their own rooms are not free then, they trade those too."""
    first, second = _movable(day, key), _movable(day, other)
    if first.period == second.period:
        raise InputError(_("These two are in the same period."))
    pairs = ((first, second), (second, first))
    moves = {one.key: _unplaced("") | {"period": two.period, "swapped": two.key} for one, two in pairs}
    try:
        return _set(day, moves)
    except InputError:
        if not (first.rooms and second.rooms):
            raise
    return _set(day, {one.key: moves[one.key] | {"rooms": two.rooms} for one, two in pairs})


def reroom(day: Day, key: str, room: str) -> Day:
    _lesson(day, key)
    return _set(day, {key: {"rooms": (room,)}})


def note(day: Day, key: str, text: str) -> Day:
    return Day(day.morning, {**day.changes, key: _change(day, key).replace(note=text)})


def reopen(day: Day, key: str) -> Day:
    """Take back all but the note, and a swap on both sides."""
    keys = {key, _change(day, key).swapped} & day.changes.keys()
    bare = {one: Change(day.changes[one].was, note=day.changes[one].note) for one in keys}
    return _sound(Day(day.morning, day.changes | bare), keys)


def restore(day: Day, steps: Mapping[str, tuple[Change | None, Change | None]]) -> Day:
    """Undo: by meeting, what it was and what it became. Refused if any has changed again. Publishing is no change."""

    def plain(change: Change | None) -> Change | None:
        return change.replace(kept=False) if change else None

    if any(plain(day.changes.get(key)) != plain(after) for key, (_before, after) in steps.items()):
        raise InputError(_("That cannot be undone, because the same lesson or duty has been changed since."))
    others = {key: one for key, one in day.changes.items() if key not in steps}
    restored = {key: before for key, (before, _after) in steps.items() if before}
    return _sound(Day(day.morning, others | restored), set(steps))


def after_absences(before: Morning, now: Morning, changes: Mapping[str, Change]) -> dict[str, Change]:
    """The stored changes without those that answered an absence which is over. Any that no longer fit stay."""
    over = {one.key for one in before.meetings if is_hit(before, one) and not is_hit(now, one)}
    over |= {changes[key].swapped for key in over & changes.keys()}
    kept = {key: change for key, change in changes.items() if key not in over}
    needs = set(Day(now, {key: one.replace(cover={}) for key, one in kept.items()}).needs)
    return {
        key: one.replace(cover={absent: who for absent, who in one.cover.items() if Need(key, absent) in needs})
        if key in now.meeting and now.meeting[key].teachers == one.was.teachers
        else one
        for key, one in kept.items()
    }


def _unplaced(outcome: str) -> dict[str, Any]:
    return {"outcome": outcome, "cover": {}, "into": "", "period": None, "swapped": "", "rooms": None}


def _change(day: Day, key: str) -> Change:
    if key not in day.morning.meeting:
        raise InputError(_("The timetable no longer has this lesson or duty on this day."))
    return day.changes.get(key) or Change(day.morning.meeting[key])


def _lesson(day: Day, key: str) -> Meeting:
    if (meeting := _change(day, key).was).place:
        raise InputError(_("A duty can only be covered or cancelled."))
    return meeting


def _movable(day: Day, key: str) -> Meeting:
    meeting = _lesson(day, key)
    if not meeting.groups and day.morning.needs_teacher(meeting):
        raise InputError(_("This lesson has no class, so there is no telling whether its students are free then."))
    if _change(day, key).swapped:
        raise InputError(_("Take back the swap first."))
    return meeting


def _set(day: Day, fields: Mapping[str, Mapping[str, Any]]) -> Day:
    changed = {key: _change(day, key).replace(**values, kept=True) for key, values in fields.items()}
    others = {key: one for key, one in day.changes.items() if key not in changed}
    return _sound(Day(day.morning, others | changed), set(changed))


def _sound(day: Day, own: set[str]) -> Day:
    for key in sorted(day.faults, key=lambda key: key not in own):
        if key in own:
            raise InputError(day.faults[key])
        message = _("This would undo what is arranged for {lesson}: {reason}")
        raise InputError(
            message.format(lesson=name_of(day.morning.shown, day.morning.meeting[key]), reason=day.faults[key])
        )
    return day
