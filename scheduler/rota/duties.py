"""Duties in the user's words, and changes to a rota as steps that can be undone."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from scheduler.editor.steps import apply_step, locked
from scheduler.exams.sitting_names import sitting_name
from scheduler.models import StoredTimetable
from scheduler.plans.snapshot import snapshot
from solver import InputError, School, Timetable
from solver.i18n import isolated
from solver.invigilation import Duty, DutyChanges, DutyVerdict, Rota
from solver.model.clock import later

REASONS_GIVEN = 3


class Judged(NamedTuple):
    verdict: DutyVerdict
    tone: str
    headline: str
    reasons: list[str]


def judged(verdict: DutyVerdict) -> Judged:
    if not verdict.overridable:
        tone, headline = "error", _("Impossible")
    elif not verdict.allowed:
        tone, headline = "error", _("Breaks a requirement")
    elif verdict.hard < 0 or verdict.soft < 0:
        tone, headline = "success", _("Better")
    else:
        tone, headline = ("warning", _("Worse")) if verdict.soft else ("", _("No better or worse"))
    gained = [one for one in verdict.gained if one.hard or verdict.allowed]
    return Judged(verdict, tone, headline, [one.text for one in gained[:REASONS_GIVEN]])


def duty_name(school: School, duty: Duty) -> str:
    return f"{sitting_name(school.cycle, duty.slot)}, {school.label(school.room[duty.room])}"


def role_of(school: School, duty: Duty) -> str:
    """Empty for an ordinary invigilator."""
    if duty.student:
        return _("assists {student}").format(student=isolated(school.student[duty.student].name))
    return _("chief") if duty.chief else ""


def clock_times(school: School, duty: Duty) -> str:
    """Its length, where the sitting has no times."""
    start = school.cycle.start(duty.slot)
    if start and (end := later(start, duty.minutes)):
        return f"{start:%H:%M}\N{EN DASH}{end:%H:%M}"
    return _("{minutes} min").format(minutes=duty.minutes)


def state_of(stored: StoredTimetable) -> str:
    return f"{stored.plan.revision}-{stored.revision}"


def change_duty(stored: StoredTimetable, key: str, asked: Mapping[str, Any], user: Any) -> str:
    """`asked` has the `state` that the user saw, a duty to `swap` with or a `teacher`, and perhaps `override`."""
    with locked(stored):
        if asked.get("state") != state_of(stored):
            raise InputError(_("Someone has just changed this timetable or its plan. Check and try again."))
        school = snapshot(stored.plan)
        rota, other = Rota(school, stored.get_timetable()), asked.get("swap")
        changes: DutyChanges = rota.swap(key, other) if other else {key: asked.get("teacher") or None}
        timetable = rota.apply(changes, override="override" in asked)
        summary = " ".join(_now(school, rota.duty[duty], teacher) for duty, teacher in changes.items())
        if not rota.judge(changes).allowed:
            summary += " " + _("This overrides a requirement.")
        apply_step(stored, timetable, summary, user)
        return summary


def _now(school: School, duty: Duty, teacher: str | None) -> str:
    if teacher is None:
        return _("Nobody now has a duty on {duty}.").format(duty=duty_name(school, duty))
    name, role = school.label(school.teacher[teacher]), role_of(school, duty)
    pattern = _("{name} now invigilates on {duty} ({role}).") if role else _("{name} now invigilates on {duty}.")
    return pattern.format(name=name, duty=duty_name(school, duty), role=role)


def handovers(school: School, before: Timetable, after: Timetable) -> list[tuple[str, str, str]]:
    """Each duty of `after` that has changed hands, with the names of who had it and who has it."""

    def holder(timetable: Timetable, duty: Duty) -> str:
        teacher = school.teacher.get(timetable.rota.get(duty.key, ""))
        return school.label(teacher) if teacher else ""

    if before.rota == after.rota:
        return []
    return [
        (duty_name(school, duty), holder(before, duty), holder(after, duty))
        for duty in Rota(school, after).duties
        if before.rota.get(duty.key) != after.rota.get(duty.key)
    ]
