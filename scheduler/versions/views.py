from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from scheduler.editor.steps import locked
from scheduler.models import Plan, StoredTimetable
from scheduler.plans.access import plan_for
from scheduler.plans.changes import changing
from scheduler.plans.journal import watch_timetables
from scheduler.plans.snapshot import problem_of
from scheduler.rota.duties import handovers
from scheduler.seating.moves import seat_moves
from scheduler.timetables.findings import broken_lessons, counts, report_of, verdict
from scheduler.timetables.layout import KINDS
from scheduler.timetables.markup import Markup
from scheduler.timetables.terms import term_switch
from scheduler.versions.comparing import Comparison
from scheduler.versions.forms import CompareForm, NameForm
from scheduler.versions.set_changes import set_changes
from solver import InputError

GRIDS_A_PAGE = 100


@require_safe
def versions(request: HttpRequest, plan_id: int) -> HttpResponse:
    return _list(request, plan_for(request, plan_id))


def _list(request: HttpRequest, plan: Plan, unsaved: dict[int, NameForm] | None = None) -> HttpResponse:
    published = set(plan.timetables.filter(published__isnull=False).values_list("pk", flat=True))
    stored = list(plan.timetables.defer("data"))
    forms = {one.pk: NameForm(None, plan.timetables.none(), one) for one in stored} | (unsaved or {})
    rows = [(one, forms[one.pk]) for one in stored]
    context = {"plan": plan, "versions": stored, "rows": rows, "published": published}
    return render(request, "versions/list.html", context, status=422 if unsaved else 200)


@require_POST
def copy(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    stored = get_object_or_404(plan.timetables, pk=timetable_id)
    with locked(stored):
        name = _name(request, NameForm(request.POST, plan.timetables.all()))
        if not name:
            return redirect("timetable", plan.pk, stored.pk)
        with _changing_versions(plan, _("Copied {old} as {new}.").format(old=stored.name, new=name)):
            kept = {column: getattr(stored, column) for column in ("plan_revision", "data", "made_with_clashes")}
            made = plan.timetables.create(name=name, **kept)
    message = _("You are now in “%(new)s”. “%(old)s” stays as it was.")
    messages.success(request, message % {"new": name, "old": stored.name})
    return redirect("timetable", plan.pk, made.pk)


@require_POST
def rename(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    stored = get_object_or_404(plan.timetables, pk=timetable_id)
    with locked(stored):
        stored = get_object_or_404(plan.timetables, pk=timetable_id)
        form = NameForm(request.POST, plan.timetables.exclude(pk=stored.pk), stored)
        if not form.is_valid() and form.conflicts:
            return _list(request, plan, {stored.pk: form})
        if name := _name(request, form):
            with _changing_versions(plan, _("Renamed {old} to {new}.").format(old=stored.name, new=name)):
                plan.timetables.filter(pk=stored.pk).update(name=name)
            messages.success(request, _("Renamed to “%(name)s”.") % {"name": name})
    return redirect("versions", plan.pk)


@require_http_methods(["GET", "HEAD", "POST"])
def delete(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    stored = get_object_or_404(plan.timetables, pk=timetable_id)
    if request.method != "POST":
        return redirect("versions", plan.pk)
    with locked(stored), _changing_versions(plan, _("Deleted the timetable {name}.").format(name=stored.name)):
        stored.delete()
    messages.success(request, _("Deleted %(name)s.") % {"name": stored.name})
    return redirect("versions", plan.pk)


@require_safe
def compare(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    ids = list(plan.timetables.values_list("pk", flat=True))
    if len(ids) < 2:
        messages.info(request, _("Comparing needs two versions. Save a copy, or solve again."))
        return redirect("versions", plan.pk)
    after = request.GET.get("after", str(ids[0]))
    before = request.GET.get("before", next(str(pk) for pk in ids if str(pk) != after))
    form = CompareForm({"before": before, "after": after}, plan.timetables.defer("data"))
    context: dict[str, Any] = {"plan": plan, "form": form}
    if form.is_valid():
        try:
            context |= _side_by_side(request, plan, form.cleaned_data["before"], form.cleaned_data["after"])
        except InputError as error:
            context["error"] = error
    return render(request, "versions/compare.html", context)


def _name(request: HttpRequest, form: NameForm) -> str:
    """The name, or "" after saying what is wrong with it."""
    if not form.is_valid():
        messages.error(request, str(form.errors["name"][0]))
    return str(form.cleaned_data.get("name", ""))


def _side_by_side(request: HttpRequest, plan: Plan, *pair: StoredTimetable) -> dict[str, Any]:
    problem = problem_of(plan)
    school, timetables = problem.context.school, [stored.get_timetable() for stored in pair]
    comparison = Comparison(school, timetables[0], timetables[1], request.GET.get("term", ""))
    reports = [report_of(problem, one) for one in timetables]
    kind = next((kind for kind in KINDS if kind == request.GET.get("view")), plan.profile.compared_by)
    owners = comparison.by_owner(kind)
    a_page = max(1, GRIDS_A_PAGE // (2 * len(comparison.layouts[0].parts)))
    page = Paginator(owners, a_page).get_page(request.GET.get("page"))
    markups = [
        Markup(layout, marked={one.keys[side] for one in comparison.changes}, broken=broken_lessons(reports[side]))
        for side, layout in enumerate(comparison.layouts)
    ]

    def grids(key: str) -> list[tuple[StoredTimetable, Any]]:
        return [(one, markup.tables(markup.layout.grid(kind, key))) for one, markup in zip(pair, markups, strict=True)]

    return {
        "sides": [(one, verdict(counts(school, report))) for one, report in zip(pair, reports, strict=True)],
        "changed": comparison.count,
        "differs": bool(comparison.changes),
        "seat_moves": seat_moves(school, *timetables),
        "handovers": handovers(school, *timetables),
        "set_changes": set_changes(school, *timetables),
        "school": school,
        "kind": kind,
        "page": page,
        **term_switch(comparison.layouts[0]),
        "sheets": [(owner, changes, grids(owner.key)) for owner, changes in page],
    }


@contextmanager
def _changing_versions(plan: Plan, summary: str) -> Iterator[None]:
    with changing(plan, summary, revise=False):
        watch_timetables()
        yield
