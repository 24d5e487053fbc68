from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from scheduler.attachments import attachment
from scheduler.plans.access import plan_for
from scheduler.plans.snapshot import snapshot
from solver.formats import Document, writer_for
from solver.formats.exam_csv import write_rota, write_seats

EXAM_TABLES = {"seats": write_seats, "rota": write_rota}


@require_safe
def download(request: HttpRequest, plan_id: int, timetable_id: int, suffix: str) -> HttpResponse:
    plan = plan_for(request, plan_id)
    stored = get_object_or_404(plan.timetables, pk=timetable_id)
    table = EXAM_TABLES.get(suffix) if plan.profile.seated else None
    if not table and suffix not in {"csv", "json"}:
        raise Http404
    stem = slugify(f"{plan.name[:80]} {stored.name}", allow_unicode=True) or "timetable"
    name = f"{stem}-{suffix}.csv" if table else f"{stem}.{suffix}"
    return attachment(name, (table or writer_for(name))(Document(snapshot(plan), stored.get_timetable())))
