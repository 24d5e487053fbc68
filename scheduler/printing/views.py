from typing import Any

import msgspec
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from scheduler.attachments import attachment
from scheduler.jobs.rescuing import rescue_jobs
from scheduler.models import Plan, PrintSettings, StoredTimetable
from scheduler.models.job import Status
from scheduler.plans.access import plan_for
from scheduler.plans.snapshot import problem_of, snapshot
from scheduler.printing import reports
from scheduler.printing.coverage import unprintable_names
from scheduler.printing.exam_orders import lists_of
from scheduler.printing.forms import REMEMBERED, ExamOrderForm, OrderForm, StudentOrderForm
from scheduler.printing.orders import Job, Order
from scheduler.printing.tasks import EXPORTS, delete_old_exports, job_for, start_export
from scheduler.printing.wall.papers import IllegibleError, described
from scheduler.timetables.findings import broken_lessons, counts, report_of, verdict
from scheduler.timetables.layout import KINDS, Kind, Layout
from scheduler.timetables.markup import Markup
from scheduler.timetables.set_lists import unsorted
from scheduler.timetables.terms import asked_term, term_switch
from solver import InputError
from solver.cover.duty_rota import with_fitting_duties

SHEETS_AT_ONCE = 100
LINKED = ("content", "day", "sitting", "room", "changed")
"""The choices that a link to the page can make."""


@require_http_methods(["GET", "HEAD", "POST"])
def print_page(request: HttpRequest, plan_id: int, timetable_id: int | None = None) -> HttpResponse:
    plan = plan_for(request, plan_id)
    delete_old_exports()
    stored = plan.timetables.first() if timetable_id is None else get_object_or_404(plan.timetables, pk=timetable_id)
    if stored is None:
        return render(request, "timetables/none.html", {"plan": plan})
    try:
        problem = problem_of(plan)
    except InputError as error:
        return render(request, "timetables/none.html", {"plan": plan, "error": error})
    timetable = with_fitting_duties(problem.context.school, stored.get_timetable())
    layout = asked_term(request, Layout(problem.context.school, timetable), whole_year=True)
    kind = _asked_kind(request, layout)
    remembered = PrintSettings.objects.filter(plan=plan).values_list("choices", flat=True).first() or {}
    data = request.POST.copy() if request.method == "POST" else None
    if data and "all" in request.GET:  # Sent from the page of another kind, whose choice of names means nothing here.
        data.pop("of", None)
    if data and "wall_paper" in request.GET:  # An offer of other paper was taken.
        data["wall_paper"] = request.GET["wall_paper"]
    exams, refusal = plan.profile.seated, None
    initial = {**remembered, "of": request.GET.getlist("of"), **{name: request.GET.get(name) for name in LINKED}}
    students = not exams and request.GET.get("view") == "student"
    if students and data and "student" in data:
        return _one_student(request, plan, stored, remembered)
    form: OrderForm
    if exams or students:
        form = (ExamOrderForm if exams else StudentOrderForm)(layout, data, initial)
    else:
        form = OrderForm(layout, kind, data, initial)
    if form.is_valid():
        try:
            return _deliver(request, plan, stored, form.order())
        except IllegibleError as error:
            refusal = error
        except InputError as error:
            form.add_error(None, str(error))
    report = report_of(problem, layout.timetable)
    context = {
        "plan": plan,
        "stored": stored,
        "layout": layout,
        "report": report,
        "verdict": verdict(counts(layout.school, report)),
        "form": form,
        "refusal": refusal,
        **term_switch(layout),
        "unprintable": unprintable_names(layout.school, remembered.get("school_name", "")),
    }
    if exams:
        context["tables"] = lists_of(plan, stored, Order(content="by_day")).tables
    elif students:
        context["waiting"] = unsorted(
            layout.school, layout.timetable, plan_changed=stored.plan_revision != plan.revision
        )
    else:
        titles = {"class": _("PDF of all classes"), "teacher": _("PDF of all teachers"), "room": _("PDF of all rooms")}
        context["other_pdfs"] = [(other, titles[other]) for other in KINDS if other != kind and layout.known(other)]
        context |= _preview(request, Markup(layout, broken=broken_lessons(report)), kind)
    template = "printing/students.html" if students else plan.profile.print_template
    return render(request, template, context, status=422 if form.is_bound else 200)


@require_safe
def wall_advice(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    """What the form's present choices would give, before anything is printed."""
    plan = plan_for(request, plan_id)
    stored = get_object_or_404(plan.timetables, pk=timetable_id)
    layout = asked_term(request, Layout(snapshot(plan), stored.get_timetable()), whole_year=True)
    kind = _asked_kind(request, layout)
    form = OrderForm(layout, kind, request.GET, {})
    context: dict[str, Any] = {"plan": plan, "stored": stored, "kind": kind}
    if form.is_valid() and ((order := form.order()).content, order.format) == ("master", "pdf"):
        try:
            context["outcome"] = described(Job(plan, stored, order).tilings)
        except InputError as error:
            context["refusal"] = error
    return render(request, "printing/wall_advice.html", context | term_switch(layout))


@require_safe
def workload(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    stored = get_object_or_404(plan.timetables, pk=timetable_id)
    layout = asked_term(request, Layout(snapshot(plan), stored.get_timetable()), whole_year=True)
    context = {"plan": plan, "stored": stored, "tables": reports.workloads(layout, layout.owners("teacher"))}
    return render(request, "printing/workload.html", context | term_switch(layout))


@require_safe
def export_page(request: HttpRequest, plan_id: int, export_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    delete_old_exports()
    rescue_jobs()
    export = plan.exports.light().filter(pk=export_id, user=request.user.pk).first()
    outage = EXPORTS.outage(_("The file is made when it is back.")) if export and export.status == Status.QUEUED else ""
    return render(request, "printing/export.html", {"plan": plan, "export": export, "outage": outage})


@require_safe
def export_file(request: HttpRequest, plan_id: int, export_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    delete_old_exports()
    export = plan.exports.filter(pk=export_id, user=request.user.pk, status=Status.FINISHED).first()
    return attachment(export.name, bytes(export.data)) if export else redirect("export", plan.pk, export_id)


def _asked_kind(request: HttpRequest, layout: Layout) -> Kind:
    kind = next((kind for kind in KINDS if kind == request.GET.get("view")), None)
    return kind or next((kind for kind in KINDS if layout.known(kind)), "class")


def _one_student(request: HttpRequest, plan: Plan, stored: StoredTimetable, remembered: dict[str, Any]) -> HttpResponse:
    """With the paper and heading that were last used."""
    asked = request.POST["student"][:18]
    student = get_object_or_404(plan.students, pk=int(asked) if asked.isdecimal() else 0)
    job = job_for(plan, stored, msgspec.convert({**remembered, "content": "students", "student": student.key}, Order))
    return attachment(job.file_name, job.make())


def _deliver(request: HttpRequest, plan: Plan, stored: StoredTimetable, order: Order) -> HttpResponse:
    if may_edit := _may_edit(request, plan):  # Whoever may only look can still print.
        choices = {name: msgspec.to_builtins(getattr(order, name)) for name in REMEMBERED}
        PrintSettings.objects.update_or_create(plan=plan, defaults={"choices": choices})
    job = job_for(plan, stored, msgspec.structs.replace(order, issuing=may_edit))
    if job.is_small:
        return attachment(job.file_name, job.make())
    return redirect("export", plan.pk, start_export(plan, stored, job, request.user).pk)


def _may_edit(request: HttpRequest, plan: Plan) -> bool:
    try:
        plan_for(request, plan.pk, edit=True)
    except PermissionDenied:
        return False
    return True


def _preview(request: HttpRequest, markup: Markup, kind: Kind) -> dict[str, Any]:
    layout = markup.layout
    only = layout.known(kind).get(request.GET.get("of", ""))
    owners = [only] if only else [owner for owner in layout.owners(kind) if layout.lessons_of(kind, owner.key)]
    batch = Paginator(owners, max(1, SHEETS_AT_ONCE // len(layout.parts) // len(layout.terms))).get_page(
        request.GET.get("page")
    )
    pages = [(owner, table) for owner in batch for table in markup.tables_by_term(kind, owner.key)]
    return {"kind": kind, "sheets": pages, "page": batch}
