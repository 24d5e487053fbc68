"""Applying the moves that a repair proposed, to a timetable and a plan that may both have changed since."""

from collections import defaultdict
from typing import Any

from django.utils.translation import gettext as _

from scheduler.editor import wording
from scheduler.editor.steps import apply_step, differing, locked, spliced
from scheduler.models import Run, StoredTimetable
from scheduler.plans.snapshot import problem_of
from scheduler.timetables.findings import report_of
from scheduler.timetables.new_versions import unused_name
from solver import Cycle, Editor, InputError, Report, School, Timetable, Violation, differences, from_plain, lower
from solver.editing.reseating import misfit
from solver.i18n import listing


def repaired(run: Run, stored: StoredTimetable) -> Timetable:
    """`stored` as it is now, with the run's moves made. Raises InputError if they no longer fit."""
    problem = problem_of(stored.plan)
    school, present = problem.context.school, stored.get_timetable()
    initial, proposal = from_plain(Timetable, run.initial), from_plain(Timetable, run.proposal)
    if present == initial and run.plan_revision == stored.plan.revision:
        return proposal
    then = from_plain(Cycle, run.snapshot["cycle"])
    if (then.days, then.periods) != (school.cycle.days, school.cycle.periods):
        raise InputError(_("The days or periods have changed since this repair was worked out."))
    moved = differing(initial, proposal)
    touched = [key for key in differing(initial, present) if key in moved and key in school.lesson]
    if touched:
        names = listing(dict.fromkeys(school.course_name(school.course_of[key]) for key in touched))
        if set(touched).isdisjoint(differing(initial, present.replace(seats=initial.seats))):
            raise InputError(_("The seats of %s have changed since this repair was worked out.") % names)
        raise InputError(
            _("Someone has moved or pinned %(names)s since this repair was worked out.") % {"names": names}
        )
    if initial.rota != proposal.rota and initial.rota != present.rota:
        raise InputError(_("Someone has changed the rota since this repair was worked out."))
    resorted = [key for key in moved if key in school.student and present.sets.get(key) != initial.sets.get(key)]
    if resorted:
        names = listing((school.student[key].name for key in resorted), most=4)
        raise InputError(_("Someone has changed the sets of %s since this repair was worked out.") % names)
    result = spliced(present, proposal, moved)
    if reason := misfit(problem, present, result):
        raise InputError(_("The timetable or the plan has changed, and these sets no longer fit: %s") % reason)
    before, after = report_of(problem, present), report_of(problem, result)
    if broken := _newly_broken(before, after):
        message = _("The timetable or the plan has changed, and these moves would now break a requirement: %(text)s")
        raise InputError(message % {"text": broken[0].text})
    if set(after.unplaced) & set(moved) & set(proposal.placements):
        raise InputError(_("A lesson has changed since this repair was worked out, and no longer fits its place."))
    return result


def apply_repair(run: Run, stored: StoredTimetable, user: Any) -> StoredTimetable:
    """One step that `user` can undo, in the version that is returned: a new one, if `stored` is published.

    Applying twice does no more than applying once. Raises InputError.
    """
    with locked(stored):
        run.refresh_from_db(fields=["source"])
        if run.source_id != stored.pk or is_applied(run, stored):
            return run.source or stored
        result, plan = repaired(run, stored), stored.plan
        if stored.published.exists():
            stored = plan.timetables.create(
                name=unused_name(plan),
                plan_revision=run.plan_revision,
                data=stored.data,
                made_with_clashes=stored.made_with_clashes,
            )
            Run.objects.filter(pk=run.pk).update(source=stored)
        apply_step(stored, result, _("Applied a repair."), user)
        StoredTimetable.objects.filter(pk=stored.pk).update(plan_revision=run.plan_revision)
    return stored


def wishes_lost(run: Run, school: School, initial: Timetable, proposal: Timetable) -> list[tuple[str, list[str]]]:
    """Each wish that the moves would break, or break further, with its cases. The dearest comes first."""
    problem = problem_of(run.plan) if run.plan_revision == run.plan.revision else lower(school)
    changes = {move.lesson: move.after for move in differences(school, initial, proposal).moves}
    found = defaultdict(list)
    for violation in Editor(problem, initial).judge(changes).gained:
        # The verdict comes before students are sorted again. What they lose is listed with their changes of set.
        if not (violation.hard or violation.subjects):
            found[violation.rule].append(violation)
    return [(rule.sentence(school), wording.texts(some, most=None)) for rule, some in found.items()]


def is_applied(run: Run, stored: StoredTimetable) -> bool:
    initial, proposal = from_plain(Timetable, run.initial), from_plain(Timetable, run.proposal)
    return set(differing(initial, proposal)).isdisjoint(differing(stored.get_timetable(), proposal))


def _newly_broken(before: Report, after: Report) -> list[Violation]:
    known = {one for one in before.violations if one.hard}
    return [one for one in after.violations if one.hard and one not in known]
