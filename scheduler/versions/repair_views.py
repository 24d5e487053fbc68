from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from scheduler.editor.steps import locked
from scheduler.models import Plan, Run, StoredTimetable
from scheduler.plans.access import plan_for
from scheduler.plans.held_seats import hold_seats
from scheduler.rota.duties import handovers
from scheduler.runs.forms import repair_options
from scheduler.runs.run_controls import start_run
from scheduler.runs.views import doing
from scheduler.seating.moves import seat_moves
from scheduler.timetables.findings import verdict
from scheduler.versions.comparing import Comparison
from scheduler.versions.repairs import apply_repair, is_applied, repaired, wishes_lost
from scheduler.versions.set_changes import set_changes
from solver import InputError, School, Timetable, from_plain, lessons_due


@require_POST
def start(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    stored = get_object_or_404(plan.timetables, pk=timetable_id)
    with locked(stored):
        hold_seats(plan)
    stored.refresh_from_db(fields=["data"])
    options = repair_options(longer="longer" in request.POST)
    if plan.profile.seated and "rota" in request.POST:
        options["rota"] = True
    try:
        run = start_run(plan, request.user, options, source=stored)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("timetable", plan.pk, stored.pk)
    if not run.is_repair or run.source_id != stored.pk:
        messages.warning(request, _("The solver is busy with this plan. Stop it, or repair when it has finished."))
        return redirect("solve", plan.pk)
    return redirect("repair", plan.pk, run.pk)


@require_safe
def page(request: HttpRequest, plan_id: int, run_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    run = _repair(plan, run_id)
    context: dict[str, Any] = {"plan": plan, "run": run, "stored": run.source}
    if run.active:
        context["doing"] = doing(run)
    elif run.source and run.proposal is not None:
        context |= _proposal(run, run.source)
    return render(request, "versions/repair.html", context)


@require_POST
def apply(request: HttpRequest, plan_id: int, run_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    run = _repair(plan, run_id)
    if run.source is None or run.proposal is None:
        return redirect("repair", plan.pk, run.pk)
    source = run.source
    try:
        stored = apply_repair(run, source, request.user)
    except InputError:
        # The repair's page gives the reason.
        messages.error(request, _("Nothing was changed."))
        return redirect("repair", plan.pk, run.pk)
    if stored == source:
        messages.success(request, _("The repair is applied. Undo takes all of it back."))
    else:
        message = _("The repair is in a new version, “%(new)s”. “%(old)s” stays published as it was.")
        messages.success(request, message % {"new": stored.name, "old": source.name})
    return redirect("rota" if run.options.get("rota") else "timetable", plan.pk, stored.pk)


def _repair(plan: Plan, run_id: int) -> Run:
    return get_object_or_404(Run.objects.light(), plan=plan, pk=run_id, options__start="repair")


def _proposal(run: Run, stored: StoredTimetable) -> dict[str, Any]:
    school, proposal = from_plain(School, run.snapshot), from_plain(Timetable, run.proposal)
    initial = from_plain(Timetable, run.initial)
    comparison = Comparison(school, initial, proposal)
    placed = {entry.lesson.key for entry in comparison.layouts[1].entries}
    due = lessons_due(school, proposal)
    applied, refusal = is_applied(run, stored), ""
    try:
        if not applied:
            repaired(run, stored)
    except InputError as error:
        refusal = str(error)
    return {
        "verdict": verdict(run.result),
        "changes": comparison.changes,
        "wishes_lost": wishes_lost(run, school, initial, proposal),
        "moved": comparison.count,
        "seat_moves": seat_moves(school, initial, proposal),
        "handovers": handovers(school, initial, proposal),
        "set_changes": set_changes(school, initial, proposal),
        "unplaced": [school.course_name(school.course_of[x.key]) for x in due if x.key not in placed],
        "applied": applied,
        "refusal": refusal,
    }
