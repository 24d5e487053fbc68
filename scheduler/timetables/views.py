from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from scheduler.editor.steps import next_step
from scheduler.models import Plan, StoredTimetable
from scheduler.plans.access import plan_for
from scheduler.plans.offering import has_open_teachers
from scheduler.plans.snapshot import problem_of, snapshot
from scheduler.timetables.findings import broken_lessons, counts, report_of, verdict
from scheduler.timetables.layout import Layout
from scheduler.timetables.markup import Markup
from scheduler.timetables.pages import screen
from solver import InputError
from solver.formats import Document, writer_for

CONTENT_TYPES = {"csv": "text/csv; charset=utf-8", "json": "application/json"}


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
    context = {
        "plan": plan,
        "stored": stored,
        "undo": next_step(stored, request.user, redo=False),
        "redo": next_step(stored, request.user, redo=True),
        "layout": layout,
        "staffed": has_open_teachers(school),
        "report": report,
        "verdict": verdict(counts(school, report)),
        **screen(request, Markup(layout, broken=broken_lessons(report)), report, plan.may_edit),
    }
    return render(request, "timetables/timetable.html", context)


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
