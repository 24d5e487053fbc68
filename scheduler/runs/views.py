from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from scheduler.diagnosis.checking import checks_of, known_checks
from scheduler.diagnosis.tasks import LONGER_SECONDS, SECONDS, start_diagnosis
from scheduler.jobs.rescuing import rescue_jobs
from scheduler.models import Plan, Run, StoredDiagnosis, Trial
from scheduler.models.job import Status, lost_after
from scheduler.plans.access import plan_for
from scheduler.plans.snapshot import snapshot
from scheduler.runs import line
from scheduler.runs.chart import chart
from scheduler.runs.forms import RunForm
from scheduler.runs.generations import generation_charts
from scheduler.runs.methods import method_label, parameters_text
from scheduler.runs.run_controls import start_run, stop_run
from scheduler.runs.tasks import RUNS
from scheduler.timetables.findings import verdict
from solver import InputError

RUNS_LISTED = 50
# A run has stalled after this share of its time without progress, kept between these numbers of seconds.
STALL_SHARE, STALL_LEAST, STALL_MOST = 0.25, 5, 120


@require_http_methods(["GET", "HEAD", "POST"])
def solve(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=request.method == "POST")
    rescue_jobs()
    form = RunForm(plan, request.POST if request.method == "POST" else None, request.GET.get("source", ""))
    if form.is_valid():
        try:
            if not snapshot(plan).active_lessons:
                raise InputError(_("There is nothing to solve until the plan has a course."))
            if "anyway" not in request.POST and checks_of(plan).problems:
                raise InputError(_("The run was not started. Put right what the checks found, or go ahead anyway."))
            token, ancestors = form.cleaned_data["token"], form.cleaned_data.get("ancestors", ())
            start_run(plan, request.user, form.options(), token, form.chosen_source(), ancestors)
        except InputError as error:
            form.add_error(None, str(error))
        else:
            return redirect("solve", plan.pk)
    run = Run.objects.filter(plan=plan).light().first()
    if run and run.is_repair and run.active:
        return redirect("repair", plan.pk, run.pk)
    return _page(request, plan, None if run and run.is_repair else run, form)


@require_safe
def method(request: HttpRequest, plan_id: int) -> HttpResponse:
    """The chosen method's part of the form."""
    form = RunForm(plan_for(request, plan_id), method=request.GET.get("method", ""))
    return render(request, "runs/method.html", {"form": form})


@require_safe
def run_page(request: HttpRequest, plan_id: int, run_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    run = _run(plan, run_id)
    return redirect("repair", plan.pk, run.pk) if run.is_repair else _page(request, plan, run, RunForm(plan))


@require_safe
def progress(request: HttpRequest, plan_id: int, run_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    rescue_jobs()
    run = _run(plan, run_id)
    if not run.active:
        return HttpResponseClientRefresh()
    template = "versions/repairing.html" if run.is_repair else "runs/progress.html"
    return render(request, template, {"plan": plan, **_shown(run)})


@require_POST
def stop(request: HttpRequest, plan_id: int, run_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    stop_run(run := _run(plan, run_id))
    return redirect("repair", plan.pk, run.pk) if run.is_repair else redirect("solve", plan.pk)


@require_POST
def find_out_why(request: HttpRequest, plan_id: int) -> HttpResponse:
    """Start a diagnosis from the latest timetable, which may be that of a stalled run."""
    plan = plan_for(request, plan_id, edit=True)
    if not snapshot(plan).active_lessons:
        messages.error(request, _("There is nothing to diagnose until the plan has a course."))
        return redirect("checks", plan.pk)
    initial = plan.timetables.values_list("data", flat=True).first()
    if "stop" in request.POST and (run := Run.objects.filter(plan=plan).active().first()):
        stop_run(run)
        initial = run.checkpoint or initial
    stored = start_diagnosis(plan, LONGER_SECONDS if "longer" in request.POST else SECONDS, initial)
    return redirect("diagnosis", plan.pk, stored.pk)


def _run(plan: Plan, run_id: int) -> Run:
    return get_object_or_404(Run.objects.light(), plan=plan, pk=run_id)


def _page(request: HttpRequest, plan: Plan, run: Run | None, form: RunForm) -> HttpResponse:
    past = Run.objects.filter(plan=plan).light().defer("progress", "timetable__data").select_related("timetable")
    context = {
        "plan": plan,
        "form": form,
        "checks": known_checks(plan),
        "diagnosis": _diagnosis_after(run) if run and "parameters" not in run.options else None,
        "lessons": snapshot(plan).lesson_count,
        "past": [_listed(one) for one in past[:RUNS_LISTED]],
        **(_shown(run) if run else {}),
    }
    return render(request, "runs/solve.html", context, status=422 if form.errors else 200)


def _listed(run: Run) -> tuple[Run, str, str]:
    published = method_label(run.options["method"]) if "parameters" in run.options else ""
    return run, verdict(run.result) if run.result and not run.active else "", published


def _diagnosis_after(run: Run) -> StoredDiagnosis | None:
    """The newest diagnosis of the plan that the run solved or, failing that, of a later state."""
    rows = StoredDiagnosis.objects.filter(plan=run.plan_id, plan_revision__gte=run.plan_revision)
    return rows.light().order_by("plan_revision", "-id").first()


def _shown(run: Run) -> dict[str, Any]:
    progress = run.progress
    left = max(0, round(run.options["seconds"] - progress.get("seconds", 0)))
    hours, minutes, seconds = left // 3600, left // 60 % 60, left % 60
    patience = min(max(run.options["seconds"] * STALL_SHARE, STALL_LEAST), STALL_MOST)
    return {
        "run": run,
        "method": method_label(run.options["method"]) if "parameters" in run.options else "",
        "parameters": parameters_text(run.options) if "parameters" in run.options else "",
        "stalled": progress.get("stuck_for", 0) >= patience
        and not run.stop_requested
        and "parameters" not in run.options,
        "doing": doing(run) if run.active else "",
        "islands": 1 + run.islands.filter(status=Status.RUNNING).count() if "islands" in run.options else 0,
        "verdict": verdict(run.result) if run.result else "",
        "placed": progress.get("lessons", 0) - progress.get("unplaced", 0),
        "time_left": f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes}:{seconds:02}",
        "chart": chart(progress.get("curve", [])),
        "generations": generation_charts([run.result["fitness"]]) if run.result.get("fitness") else None,
    }


def doing(run: Run) -> str:
    if run.stop_requested:
        return _("Stopping…")
    if run.status == Status.QUEUED:
        if outage := RUNS.outage(_("The run starts when it is back.")):
            return outage
        waiting = line.waiting()
        place = waiting.index(run.pk) + 1 if run.pk in waiting else 1
        if place > 1:
            return _("Waiting for other plans' runs. Yours is number %(place)d in the line.") % {"place": place}
        if Run.objects.filter(status=Status.RUNNING).exclude(pk=run.pk).exists():
            return _("Waiting for another plan's run to finish. Yours is next.")
        if Trial.objects.filter(status=Status.RUNNING).exists():
            return _("Waiting for one run of a comparison to finish. Yours is next.")
        return _("Getting ready…")
    if run.silence > lost_after() / 2:
        return _("Waiting for the solver's worker, which has fallen silent. The best timetable so far is saved.")
    stages = {
        "compiling": _("Compiling the solver. This happens once, takes up to a minute, and uses none of your time."),
        "placing": str(run.plan.profile.placing),
        "improving": _("Improving the timetable…"),
    }
    if run.is_repair and run.status == Status.RUNNING and run.progress.get("stage") != "compiling":
        return _("Looking for the fewest moves…")
    return stages.get(run.progress.get("stage"), _("Getting ready…"))
