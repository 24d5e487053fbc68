"""Undo and redo. Each user goes back through their own steps, and never takes back someone else's."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from scheduler.editor import wording
from scheduler.editor.edits import editing
from scheduler.editor.steps import digest, next_step, save
from scheduler.models import Step, StoredTimetable
from solver import Editor, InputError, Timetable, from_plain
from solver.editing.claiming_seats import holders, only_in, with_claims
from solver.editing.keeping_seats import with_seats
from solver.editing.reseating import misfit
from solver.editing.splicing import differing, spliced
from solver.i18n import listing
from solver.invigilation import Rota


class StuckError(Exception):
    """The step does not fit the timetable as it is now. The message says why."""

    def __init__(self, step: Step, reason: str) -> None:
        super().__init__(reason)
        self.step = step


def retrace(stored: StoredTimetable, user: Any, *, redo: bool) -> tuple[str, list[str]]:
    """Undo or redo one step. Gives a sentence, and the lessons that changed."""
    with editing(stored) as editor:
        step = next_step(stored, user, redo=redo)
        if step is None:
            return _("There is nothing to redo.") if redo else _("There is nothing to undo."), []
        before, after = from_plain(Timetable, step.before), from_plain(Timetable, step.after)
        expected, wanted = (before, after) if redo else (after, before)
        # Late entries and withdrawals change an exam's seats, and must not stop its move from being undone.
        present = spliced(Timetable(), editor.timetable, step.lessons).replace(seats=expected.seats)
        changed = differing(present, expected)
        if known := [key for key in changed if key in editor.school.lesson]:
            reason = _("%(lessons)s has been changed since.") % {"lessons": wording.names_of(editor.school, known)}
            raise StuckError(step, reason)
        if any(key in editor.timetable.rota or key in expected.rota for key in changed):
            raise StuckError(step, _("One of its duties has changed hands since."))
        if students := [editor.school.student[key].name for key in changed if key in editor.school.student]:
            raise StuckError(step, _("The sets of %s have been changed since.") % listing(students, most=4))
        result = _with_old_seats(editor, step, expected, wanted)
        # A return to exactly what was there is always allowed, even to the faults that a repair mended.
        exact = digest(stored, result) == (step.after_digest if redo else step.before_digest)
        if not exact and (reason := _objection(editor, result, step.lessons) or _rota_objection(editor, result)):
            raise StuckError(step, reason)
        if not exact and (reason := misfit(editor.problem, editor.timetable, result)):
            raise StuckError(step, reason)
        summary = (_("Redone: %s") if redo else _("Undone: %s")) % step.summary
        save(stored, result, summary, user)
        step.undone = not redo
        step.save(update_fields=["undone"])
        return summary, [key for key in step.lessons if key in editor.school.lesson or key not in editor.school.student]


def _with_old_seats(editor: Editor, step: Step, expected: Timetable, wanted: Timetable) -> Timetable:
    """The timetable with the step retraced. One that only changed seats is retraced wholly or not at all."""
    school, present = editor.school, editor.timetable
    seats = present.seats or with_seats(school, present).seats
    claims = only_in(wanted.seats, expected.seats)
    result = with_claims(school, spliced(present, wanted, step.lessons).replace(seats=seats), claims)
    if claims and wanted.placements == expected.placements:
        astray = holders(only_in(expected.seats, seats)) | holders(only_in(claims, result.seats))
        if astray & holders(claims) & holders(seats):
            raise StuckError(step, _("One of its seats has changed hands since."))
    return result


def _rota_objection(editor: Editor, result: Timetable) -> str:
    """Nobody may end up in two rooms at once. The rota's page shows any other fault, and any of a break duty."""
    if result.rota == editor.timetable.rota or editor.school.profile.taught:
        return ""
    rota = Rota(editor.school, result.replace(rota=editor.timetable.rota))
    wanted = {key: one for key, one in result.rota.items() if one in editor.school.teacher}
    verdict = rota.judge(
        {key: wanted.get(key) for key, duty in rota.duty.items() if wanted.get(key) != rota.holder(duty)}
    )
    return "" if verdict.overridable else " ".join(wording.texts(one for one in verdict.gained if one.hard))


def _objection(editor: Editor, result: Timetable, lessons: list[str]) -> str:
    active = {lesson.key for lesson in editor.school.active_lessons}.intersection(lessons)
    # The step's own pins go back with it.
    unpinned = Editor(editor.problem, editor.timetable.replace(pinned=frozenset()))
    try:
        verdict = unpinned.judge({key: result.placements.get(key) for key in sorted(active)})
    except InputError as error:
        return str(error)
    if verdict.allowed or (verdict.overridable and active & result.overridden):
        return ""
    return " ".join(wording.reasons(editor.school, verdict))


def retrace_as_posted(request: HttpRequest, stored: StoredTimetable) -> None:
    """For the Undo and Redo buttons of a version's other tabs. The outcome becomes a message."""
    try:
        messages.success(request, retrace(stored, request.user, redo="redo" in request.POST)[0])
    except (StuckError, InputError) as error:
        messages.error(request, _("Not done. %s") % error)
