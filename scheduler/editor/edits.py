"""The edits that can be made by hand. Each is judged against the timetable as it is under the lock."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _

from scheduler.editor import wording
from scheduler.editor.offers import Offer
from scheduler.editor.refusals import Refusals
from scheduler.editor.steps import apply_step, locked
from scheduler.models import StoredTimetable
from scheduler.plans.snapshot import problem_of
from scheduler.timetables.findings import violation_id
from scheduler.timetables.layout import KINDS, Layout
from solver import Changes, Editor, InputError, Problem, Slot, Verdict
from solver.model.timetable import fits_cycle


class BlockedError(Exception):
    """The solver's verdict is against the changes."""

    def __init__(
        self, editor: Editor, changes: Changes, verdict: Verdict, held: tuple[str, Slot] | None = None
    ) -> None:
        super().__init__(" ".join(Refusals(editor).explain(changes, verdict, held)[1]))
        self.editor, self.changes, self.verdict = editor, changes, verdict


@dataclass
class _Kept:
    latest: tuple[Any, Editor] | None = None
    """The stored data, and the editor that was made of it."""


@lru_cache(maxsize=4)
def _kept(_problem: Problem, _timetable_id: int) -> _Kept:
    return _Kept()


def editor_of(stored: StoredTimetable) -> Editor:
    """Kept for as long as the plan and the timetable stay as they are, with all that it has worked out."""
    problem = problem_of(stored.plan)
    kept = _kept(problem, stored.pk)
    latest = kept.latest
    if latest is None or latest[0] != stored.data:
        latest = kept.latest = stored.data, Editor(problem, stored.get_timetable())
    return latest[1]


@contextmanager
def editing(stored: StoredTimetable) -> Iterator[Editor]:
    problem_of(stored.plan)  # Slow the first time, so nobody should wait on the lock for it.
    with locked(stored):
        yield editor_of(stored)


def start_of(editor: Editor, lesson: str) -> Slot | None:
    place = editor.timetable.placements.get(lesson)
    placed = place is not None and fits_cycle(editor.school, editor.school.lesson[lesson], place)
    return (place.day, place.period) if place and placed else None


def unit_name(editor: Editor, lesson: str) -> str:
    """That of the lesson or, since a block moves as one, of its block."""
    return wording.names_of(editor.school, wording.fellows(editor.school, lesson, editor.together(lesson)))


def move(
    stored: StoredTimetable, lesson: str, seen: Slot | None, to: Slot | None, plan_revision: int, user: Any
) -> str:
    """Move a lesson from where the user saw it. None is the tray."""
    with editing(stored) as editor:
        _check_plan(stored, plan_revision)
        together = editor.together(lesson)
        if start_of(editor, lesson) != seen:
            raise _overtaken(editor, lesson)
        changes: Changes
        if to is None:
            changes = dict.fromkeys(key for key in together if start_of(editor, key))
            verdict = editor.judge(changes)
        else:
            _start, changes, verdict = editor.shade(lesson, to)
        if not verdict.allowed:
            raise BlockedError(editor, changes, verdict, (lesson, to) if to else None)
        return _commit(stored, editor, changes, user)


def accept(stored: StoredTimetable, offer: Offer, user: Any) -> str:
    with editing(stored) as editor:
        _check_plan(stored, offer.plan_revision)
        for lesson, seen, _after in offer.moves:
            if editor.timetable.placements.get(lesson) != seen:
                raise _overtaken(editor, lesson)
        changes = {lesson: after for lesson, _seen, after in offer.moves}
        verdict = editor.judge(changes)
        agreed = verdict.overridable and all(violation_id(one) in offer.breaks for one in verdict.broken)
        if not (verdict.allowed or agreed):
            raise BlockedError(editor, changes, verdict)
        return _commit(stored, editor, changes, user, override=agreed)


def pin(stored: StoredTimetable, scope: str, key: str, user: Any, *, pinned: bool) -> str:
    """Pin or unpin the placed lessons of a "lesson", "class", "teacher", "room", "day" or "school"."""
    with editing(stored) as editor:
        timetable = editor.timetable
        lessons, name = _lessons_in(editor, scope, key)
        lessons = lessons - timetable.pinned if pinned else lessons & timetable.pinned
        if not lessons:
            return _("There was nothing to pin.") if pinned else _("There was nothing to unpin.")
        profile = stored.plan.profile
        summary = (profile.pinned if pinned else profile.unpinned) % {
            "count": editor.school.arrangements.count(lessons),
            "of": name,
        }
        apply_step(stored, timetable.replace(pinned=timetable.pinned ^ lessons), summary, user)
        return summary


def _lessons_in(editor: Editor, scope: str, key: str) -> tuple[set[str], str]:
    school = editor.school
    if scope == "lesson":
        return {one for one in editor.together(key) if start_of(editor, one)}, unit_name(editor, key)
    layout = Layout(school, editor.timetable)
    if scope == "school":
        return {entry.lesson.key for entry in layout.entries}, _("the whole school")
    for day, name in enumerate(layout.day_names):
        if (scope, key) == ("day", str(day)):
            return {entry.lesson.key for entry in layout.entries if entry.day == day}, name
    for kind in KINDS:
        if scope == kind and key in layout.known(kind):
            return {entry.lesson.key for entry in layout.lessons_of(kind, key)}, school.label(layout.known(kind)[key])
    raise InputError(_("That is no longer in the plan."))


def _commit(stored: StoredTimetable, editor: Editor, changes: Changes, user: Any, *, override: bool = False) -> str:
    if not changes:
        return _("It is there already.")
    timetable = editor.apply(changes, override=override)
    summary = wording.summary(editor, changes)
    if override:
        # Otherwise the next solve or chain would quietly take the decision back.
        timetable = timetable.replace(pinned=timetable.pinned | {key for key, place in changes.items() if place})
        summary = f"{summary} {_('This overrides a requirement.')}"
    apply_step(stored, timetable, summary, user)
    return summary


def _check_plan(stored: StoredTimetable, revision: int) -> None:
    if stored.plan.revision != revision:
        raise InputError(_("Someone has just changed the plan. The grid now shows it as it is; try again."))


def _overtaken(editor: Editor, lesson: str) -> InputError:
    message = _("Someone else has just changed %(lesson)s. The grid now shows their change.")
    return InputError(message % {"lesson": unit_name(editor, lesson)})
