"""Workbooks to fill in or change, and then import."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from scheduler.plans.access import plan_for
from scheduler.plans.snapshot import snapshot
from solver import InputError
from solver.formats.sheets import export_workbook, template_workbook

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@require_safe
def template(request: HttpRequest) -> HttpResponse:
    if request.GET.get("for") == "exams":
        return _attachment("belltime-exams-template", template_workbook("exams"))
    return _attachment("belltime-template", template_workbook())


@require_safe
def workbook(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    try:
        return _attachment(slugify(plan.name[:80], allow_unicode=True) or "plan", export_workbook(snapshot(plan)))
    except InputError as error:
        messages.error(request, str(error))
        return redirect("plan_download", plan.pk)


def _attachment(stem: str, data: bytes) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, f"{stem}.xlsx") or ""}
    return HttpResponse(data, content_type=XLSX, headers=headers)
