from urllib.parse import urlencode

from django.contrib import messages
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
from scheduler.timetables.layout import Layout
from scheduler.timetables.markup import Markup
from scheduler.timetables.moves import RefusedError, move_lesson, outdated, save_move
from scheduler.timetables.pages import Page, screen, sheets
from solver import InputError
from solver.formats import Document, writer_for

CONTENT_TYPES = {"csv": "text/csv; charset=utf-8", "json": "application/json"}


@require_safe
def timetable_page(request: HttpRequest, plan_id: int, timetable_id: int | None = None) -> HttpResponse:
    return _show(request, plan_for(request, plan_id), timetable_id, "timetables/timetable.html", screen)


@require_safe
def print_page(request: HttpRequest, plan_id: int, timetable_id: int | None = None) -> HttpResponse:
    return _show(request, plan_for(request, plan_id), timetable_id, "timetables/print.html", sheets)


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


def _show(request: HttpRequest, plan: Plan, timetable_id: int | None, template: str, page: Page) -> HttpResponse:
    stored = _stored(plan, timetable_id) if timetable_id is not None else plan.timetables.first()
    if stored is None:
        return render(request, "timetables/none.html", {"plan": plan})
    try:
        problem = problem_of(plan)
    except InputError as error:
        return render(request, "timetables/none.html", {"plan": plan, "error": error})
    school, timetable = problem.context.school, stored.get_timetable()
    layout, report = Layout(school, timetable), report_of(problem, timetable)
    context = {
        "plan": plan,
        "stored": stored,
        "others": plan.timetables.only("plan", "name"),
        "layout": layout,
        "report": report,
        "verdict": verdict(counts(school, report)),
        **page(request, Markup(layout, broken=broken_lessons(report)), report),
    }
    return render(request, template, context)
