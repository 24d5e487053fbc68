"""The list of exams, and adding and changing one."""

from contextlib import nullcontext

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from scheduler.exams.access import exam_plan_for
from scheduler.exams.demand import Demand, Need
from scheduler.exams.forms import ExamForm
from scheduler.models import Plan, Student
from scheduler.moved import forward_names
from scheduler.plans.changes import changing, lock
from scheduler.plans.colours import colour_numbers
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import update_items
from scheduler.plans.word_search import matcher
from solver import School
from solver.model.codes import comparable
from solver.model.sections import qualified

PAGE_SIZE = 50
ORDERS = {
    "code": lambda need: (not need.exam.code, comparable(need.exam.code)),
    "subject": lambda need: comparable(need.subject),
    "minutes": lambda need: -(need.exam.minutes or 0),
    "candidates": lambda need: -need.candidates,
}


@require_safe
def exams(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = exam_plan_for(request, plan_id)
    school, ids = snapshot(plan), dict(plan.courses.values_list("key", "pk"))
    demand, query, colours = Demand(school), request.GET.get("q", ""), colour_numbers(school)
    needs = [demand.of(exam) for exam in school.courses if exam.key in ids]
    found = [need for need in needs if _mentions(need, query)]
    sort = request.GET.get("sort", "")
    found.sort(key=ORDERS.get(sort, lambda need: not need.fault))
    page = Paginator(found, PAGE_SIZE).get_page(request.GET.get("page"))
    wanted, sittings = sum(need.candidates for need in needs if need.exam.active), len(school.cycle.open_slots())
    context = {
        "plan": plan,
        "query": query,
        "sort": sort,
        "page": page,
        "found": ",".join(str(ids[need.exam.key]) for need in found),
        "lines": [(ids[need.exam.key], colours[need.exam.subject], need) for need in page],
        "count": len(needs),
        "coded": any(need.exam.code for need in needs),
        "faults": sum(bool(need.fault) for need in needs),
        "wanted": wanted,
        "short": 0 if demand.seats is None else wanted - demand.seats * sittings,
        "seats": demand.seats,
        "sittings": sittings,
    }
    return render(request, "exams/list.html", context)


def _mentions(need: Need, query: str) -> bool:
    return matcher(query)([need.name, *need.classes, *need.exam.tags, need.exam.note])


@require_http_methods(["GET", "POST"])
def edit(request: HttpRequest, plan_id: int, exam_id: int | None = None) -> HttpResponse:
    """Without an id, a new exam."""
    plan, posted = exam_plan_for(request, plan_id, edit=True), request.method == "POST"
    with transaction.atomic() if posted else nullcontext():
        if posted:
            lock(plan)
        school = snapshot(plan)
        exam = None if exam_id is None else school.course[_key(plan, school, exam_id)]
        form = ExamForm(school, exam, request.POST if posted else None)
        if not form.is_valid():
            context = {"plan": plan, "form": form, "exam_id": exam_id, "need": exam and Demand(school).of(exam)}
            return render(request, "exams/edit.html", context, status=422 if posted else 200)
        data = form.cleaned_data
        name = " ".join(filter(None, [data["code"], qualified(data["subject"].name, data["set_name"])]))
        summary = (_("Changed {name}.") if exam else _("Added {name}.")).format(name=name)
        with changing(plan, summary):
            _save(plan, school, form)
    messages.success(request, summary)
    return redirect(reverse("exam_add" if "another" in request.POST else "exams", args=[plan.pk], query=request.GET))


def _save(plan: Plan, school: School, form: ExamForm) -> None:
    exam, subject, wanted = form.edited(), form.cleaned_data["subject"], form.cleaned_data["students"]
    subjects, courses = {**school.subject, subject.key: subject}, {one.key: one for one in (*school.courses, exam)}
    update_items(plan, school, school.replace(subjects=tuple(subjects.values()), courses=tuple(courses.values())))
    before = {one.key for one in form.enrolled}
    joining = (school.student[key] for key in wanted - before)
    leaving = (school.student[key] for key in before - wanted)
    changed = [one.replace(courses=(*one.courses, exam.key)) for one in joining]
    changed += [one.replace(courses=tuple(key for key in one.courses if key != exam.key)) for one in leaving]
    if changed:
        Student.rewrite(plan, changed)


def _key(plan: Plan, school: School, exam_id: int) -> str:
    key: str = get_object_or_404(plan.courses, pk=exam_id).key
    if key not in school.course:
        raise Http404
    return key


forward_names(globals())
