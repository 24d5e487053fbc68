"""The start page: making, listing, renaming and deleting plans."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from scheduler.models import Course, Group, Plan, Teacher
from scheduler.plans.access import owned_plan_for, plan_for, visible_plans
from scheduler.plans.changes import changing, lock
from scheduler.plans.copying import copy_plan
from scheduler.plans.forms import SETTINGS, NewPlanForm, PlanForm
from scheduler.plans.store import create_plan
from solver import settled
from solver.examples import EXAMPLES


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    examples = [(name, _(example.title), _(example.description)) for name, example in EXAMPLES.items()]
    return render(request, "plans/list.html", {"plans": _counted(visible_plans(request)), "examples": examples})


@require_safe
def open_plan(request: HttpRequest, plan_id: int) -> HttpResponse:
    """Go to the step at which work is likely to continue."""
    plan = plan_for(request, plan_id)
    if plan.only_covers:
        return redirect("cover", plan.pk)
    if not plan.may_edit and plan.timetables.exists():
        return redirect("timetable", plan.pk)
    if plan.courses.exists():
        return redirect("solve", plan.pk)
    return redirect("people" if plan.teachers.exists() or plan.groups.exists() else "week", plan.pk)


@require_http_methods(["GET", "POST"])
def new_plan(request: HttpRequest) -> HttpResponse:
    form = NewPlanForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        return redirect("week", create_plan(form.school(), request.user).pk)
    return render(request, "plans/new.html", {"form": form}, status=422 if form.is_bound else 200)


@require_POST
def open_example(request: HttpRequest, name: str) -> HttpResponse:
    if name not in EXAMPLES:
        raise Http404
    return redirect("plan", create_plan(settled(EXAMPLES[name].build()), request.user).pk)


@require_POST
def copy_for_next_term(request: HttpRequest, plan_id: int) -> HttpResponse:
    copy = copy_plan(plan_for(request, plan_id, edit=True), request.user)
    messages.success(request, _("Made {name}. Changes to it leave the original as it is.").format(name=copy.name))
    return redirect("home")


@require_http_methods(["GET", "POST"])
def rename_plan(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    if request.method != "POST":
        return _rename(request, plan)
    with transaction.atomic():
        lock(plan)
        return _rename(request, plan)


def _rename(request: HttpRequest, plan: Plan) -> HttpResponse:
    initial = {"name": plan.name, "setting": plan.setting}
    form = PlanForm(request.POST if request.method == "POST" else None, initial=initial)
    if plan.setting not in SETTINGS:
        del form.fields["setting"]
    if form.is_valid():
        name, setting = form.cleaned_data["name"], form.cleaned_data.get("setting", plan.setting)
        summary = _("Renamed the plan to {name}.") if setting == plan.setting else _("Changed the settings of {name}.")
        with changing(plan, summary.format(name=name)):
            plan.name, plan.setting = name, setting
        return redirect("home")
    return render(request, "plans/rename.html", {"form": form}, status=422 if form.is_bound else 200)


@require_http_methods(["GET", "POST"])
def delete_plan(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = owned_plan_for(request, plan_id)
    if request.method == "POST":
        plan.delete()
        messages.success(request, _("Deleted {name}.").format(name=plan.name))
        return redirect("home")
    return render(request, "plans/delete.html", {"plan": _counted(Plan.objects.all()).get(pk=plan.pk)})


def _counted(plans: QuerySet[Plan]) -> QuerySet[Plan]:
    def count(rows: QuerySet[Any]) -> Coalesce:
        total = rows.filter(plan=OuterRef("pk")).order_by().values("plan").annotate(total=Count("pk")).values("total")
        return Coalesce(Subquery(total), 0)

    return plans.annotate(
        teacher_count=count(Teacher.objects.all()),
        class_count=count(Group.objects.filter(level="class")),
        course_count=count(Course.objects.all()),
    )
