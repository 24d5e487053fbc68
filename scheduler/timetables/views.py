from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from scheduler.models import Plan, StoredTimetable
from scheduler.plans.access import plan_for
from scheduler.plans.snapshot import problem_of, snapshot
from scheduler.timetables.findings import broken_lessons, counts, report_of, verdict
from scheduler.timetables.forms import MoveForm, NameForm
from scheduler.timetables.layout import KINDS, Kind, Layout
from scheduler.timetables.links import unplaced_links, violation_links
from scheduler.timetables.markup import Markup
from scheduler.timetables.moves import RefusedError, move_lesson, outdated, save_move
from solver import InputError
from solver.formats import Document, writer_for

CONTENT_TYPES = {"csv": "text/csv; charset=utf-8", "json": "application/json"}
CELLS_A_PAGE = 3000


@require_safe
def timetable_page(request: HttpRequest, plan_id: int, timetable_id: int | None = None) -> HttpResponse:
    plan = plan_for(request, plan_id)
    stored = _stored(plan, timetable_id) if timetable_id is not None else plan.timetables.first()
    if stored is None:
        return render(request, "timetables/none.html", {"plan": plan})
    try:
        problem = problem_of(plan)
    except InputError as error:
        return render(request, "timetables/none.html", {"plan": plan, "error": error})
    school, timetable = problem.context.school, stored.get_timetable()
    layout, report = Layout(school, timetable), report_of(problem, timetable)
    opened = request.GET.get("rule", "")[:6]
    whole = request.GET.get("view") == "school"
    context = {
        "plan": plan,
        "stored": stored,
        "others": plan.timetables.only("plan", "name"),
        "layout": layout,
        "report": report,
        "verdict": verdict(counts(school, report)),
        "unplaced": unplaced_links(layout, report),
        "sections": violation_links(school, report, int(opened) if opened.isdecimal() else None),
        "whole": whole,
        **(_whole_school if whole else _one_grid)(request, Markup(layout, broken=broken_lessons(report))),
    }
    return render(request, "timetables/timetable.html", context)


@require_POST
def move(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    stored = _stored(plan, timetable_id)
    back = {name: request.POST.get(name, "") for name in ("view", "of")}
    try:
        problem = problem_of(plan)
        school, timetable = problem.context.school, stored.get_timetable()
        form = MoveForm(request.POST, school.cycle)
        if not form.is_valid() or form.cleaned_data["revision"] != stored.revision:
            raise outdated()
        lesson, to, kind, owner = (form.cleaned_data[name] for name in ("lesson", "to", "view", "of"))
        if owner not in Layout(school, timetable).known(kind):
            raise outdated()
        moved = move_lesson(problem, timetable, lesson, to, kind, owner)
        save_move(plan, stored, stored.revision, moved.timetable)
    except (RefusedError, InputError) as refusal:
        messages.error(request, str(refusal))
        back["pick"] = request.POST.get("lesson", "")
    else:
        messages.success(request, moved.sentence)
    return redirect(f"{reverse('timetable', args=[plan.pk, stored.pk])}?{urlencode(back)}")


@require_POST
def rename(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    stored, form = _stored(plan, timetable_id), NameForm(request.POST)
    if form.is_valid():
        plan.timetables.filter(pk=stored.pk).update(name=form.cleaned_data["name"])
    else:
        messages.error(request, _("A timetable's name has 1 to 100 characters."))
    return redirect("timetable", plan.pk, stored.pk)


@require_POST
def delete(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    stored = _stored(plan, timetable_id)
    stored.delete()
    messages.success(request, _("Deleted %(name)s.") % {"name": stored.name})
    return redirect("timetable", plan.pk)


@require_safe
def print_page(request: HttpRequest, plan_id: int, timetable_id: int | None = None) -> HttpResponse:
    plan = plan_for(request, plan_id)
    stored = _stored(plan, timetable_id) if timetable_id is not None else plan.timetables.first()
    if stored is None:
        return render(request, "timetables/none.html", {"plan": plan})
    try:
        problem = problem_of(plan)
    except InputError as error:
        return render(request, "timetables/none.html", {"plan": plan, "error": error})
    school, timetable = problem.context.school, stored.get_timetable()
    layout, report = Layout(school, timetable), report_of(problem, timetable)
    kind = _kind(layout, request.GET.get("view"))
    only = request.GET.get("of", "")
    keys = [only] if only in layout.known(kind) else [owner.key for owner in layout.owners(kind)]
    markup = Markup(layout, broken=broken_lessons(report))
    grids = [layout.grid(kind, key) for key in keys if key == only or layout.lessons_of(kind, key)]
    context = {
        "plan": plan,
        "stored": stored,
        "layout": layout,
        "kind": kind,
        "report": report,
        "verdict": verdict(counts(school, report)),
        "sheets": [(grid.owner, markup.week(grid)) for grid in grids],
    }
    return render(request, "timetables/print.html", context)


@require_safe
def download(request: HttpRequest, plan_id: int, timetable_id: int, suffix: str) -> HttpResponse:
    plan = plan_for(request, plan_id)
    stored = _stored(plan, timetable_id)
    if suffix not in CONTENT_TYPES:
        raise Http404
    name = f"{slugify(f'{plan.name[:80]} {stored.name}', allow_unicode=True) or 'timetable'}.{suffix}"
    data = writer_for(name)(Document(snapshot(plan), stored.get_timetable()))
    disposition = content_disposition_header(True, name) or ""
    return HttpResponse(data, content_type=CONTENT_TYPES[suffix], headers={"Content-Disposition": disposition})


def _stored(plan: Plan, timetable_id: int) -> StoredTimetable:
    return get_object_or_404(plan.timetables, pk=timetable_id)


def _kind(layout: Layout, asked: str | None) -> Kind:
    """The one asked for, or else the first of which the school has any."""
    named = [kind for kind in KINDS if kind == asked]
    return (named or [kind for kind in KINDS if layout.known(kind)] or KINDS)[0]


def _one_grid(request: HttpRequest, markup: Markup) -> dict[str, Any]:
    layout, school = markup.layout, markup.layout.school
    kind = _kind(layout, request.GET.get("view"))
    owners = layout.owners(kind)
    owner = layout.known(kind).get(request.GET.get("of", "")) or next(iter(owners), None)
    if owner is None:
        return {"kind": kind}
    if owner not in owners:
        owners.append(owner)
    place = owners.index(owner)
    course = school.course_of.get(request.GET.get("pick", ""))
    markup = replace(
        markup,
        link=urlencode({"view": kind, "of": owner.key}),
        picked=request.GET["pick"] if course else "",
        marked=set(request.GET.getlist("mark")),
        marked_slots=set(request.GET.getlist("at")),
    )
    return {
        "kind": kind,
        "owner": owner,
        "owners": owners,
        "previous": owners[place - 1],
        "next": owners[(place + 1) % len(owners)],
        "rows": markup.week(layout.grid(kind, owner.key)),
        "here": markup.link,
        "picked": markup.picked,
        "picked_name": school.course_name(course) if course else "",
    }


def _whole_school(request: HttpRequest, markup: Markup) -> dict[str, Any]:
    layout = markup.layout
    kind = _kind(layout, request.GET.get("rows"))
    rows = max(10, CELLS_A_PAGE // len(layout.school.cycle.slots()))
    page = Paginator(layout.owners(kind), rows).get_page(request.GET.get("page"))
    lines = []
    for owner in page:
        link = urlencode({"view": kind, "of": owner.key})
        lines.append((owner, link, replace(markup, link=link).line(layout.grid(kind, owner.key))))
    return {"kind": kind, "page": page, "lines": lines}
