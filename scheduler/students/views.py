"""The list of students."""

from contextlib import nullcontext
from typing import NamedTuple

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from scheduler.models import Plan, Student
from scheduler.moved import forward_names
from scheduler.people.kinds import tabs_of
from scheduler.people.summaries import summary_of
from scheduler.plans.access import plan_for
from scheduler.plans.changes import changing, lock
from scheduler.plans.choices import entity_choices
from scheduler.plans.offering import offers_choices, offers_sections, offers_sets
from scheduler.plans.removal import effects_of_removing, remove
from scheduler.plans.snapshot import snapshot
from scheduler.students.arrangements import arrangements_of
from scheduler.students.searching import PAGE_SIZE, matching
from scheduler.students.sets import blocks_without_set
from solver import School
from solver.model import entities
from solver.model.candidates import filing
from solver.rules.enrolment import SubjectsOpen


class ListedStudent(NamedTuple):
    id: int
    name: str
    group: str
    subjects: list[str]
    """Those that the student may take, or the exams."""
    sets: list[str]
    blocks_without_set: list[str]
    choices: list[str]
    reserves: list[str]
    code: str
    arrangements: list[str]


@require_safe
def students(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    school, ids = snapshot(plan), dict(plan.students.values_list("key", "pk"))
    query, subject, group = (request.GET.get(name, "") for name in ("q", "subject", "group"))
    found = matching(school, query, subject, group)
    arranged, sort = request.GET.get("arranged", ""), request.GET.get("sort", "")
    if plan.profile.seated:
        found = sorted((one for one in found if not arranged or arrangements_of(one)), key=filing)
        if sort == "number":
            found.sort(key=lambda one: (not one.code, len(one.code), one.code))
    page = Paginator(found, PAGE_SIZE).get_page(request.GET.get("page"))
    sections = offers_sections(school)
    looked_after = any(isinstance(rule, SubjectsOpen) and rule.active for rule in school.rules)
    context = {
        "plan": plan,
        "sets": offers_sets(school),
        "sections": sections,
        "choices": offers_choices(school),
        "enrolled": any(one.courses for one in school.students) or not offers_choices(school),
        "group": group,
        "arranged": arranged,
        "sort": sort,
        "groups": entity_choices(school, "group"),
        "any_students": bool(school.students),
        "has_rule": plan.profile.seated or looked_after or not sections,
        "tabs": tabs_of(school),
        "query": query,
        "subject": subject,
        "subjects": entity_choices(school, "subject"),
        "page": page,
        "found": ",".join(str(ids[one.key]) for one in found if one.key in ids),
        "lines": [_line(school, ids[one.key], one) for one in page if one.key in ids],
    }
    return render(request, "students/list.html", context)


def _line(school: School, row_id: int, student: entities.Student) -> ListedStudent:
    def names(subjects: tuple[str, ...]) -> list[str]:
        return [school.label(school.subject[key]) for key in subjects]

    exams = map(school.course.__getitem__, school.candidates.courses_of(student) if school.profile.seated else ())
    return ListedStudent(
        row_id,
        student.name,
        school.label(school.group[student.group]) if student.group else "",
        names(student.may_take) if school.profile.taught else [one.code or school.title(one) for one in exams],
        [school.title(school.course[key]) for key in student.courses],
        blocks_without_set(school, student),
        names(student.choices),
        names(student.reserves),
        student.code,
        arrangements_of(student),
    )


@require_http_methods(["GET", "POST"])
def edit(request: HttpRequest, plan_id: int, student_id: int | None = None) -> HttpResponse:
    """Without an id, a new student."""
    plan, posted = plan_for(request, plan_id, edit=True), request.method == "POST"
    with transaction.atomic() if posted else nullcontext():
        if posted:
            lock(plan)
        stored = Student(plan=plan) if student_id is None else get_object_or_404(plan.students, pk=student_id)
        kind = import_string(plan.profile.student_form)
        form = kind(snapshot(plan), stored.to_data(), request.POST if posted else None)
        if not form.is_valid():
            context = {"plan": plan, "form": form, "student": stored}
            return render(request, "students/edit.html", context, status=422 if posted else 200)
        if (edited := form.edited()) != form.item:
            summary = (
                summary_of(form, edited, stored.name) if stored.pk else _("Added {name}.").format(name=edited.name)
            )
            with changing(plan, summary):
                stored.assign(edited)
                stored.save()
            messages.success(request, summary)
    return _to_list(request, plan)


@require_http_methods(["GET", "POST"])
def delete_all(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    if request.method != "POST":
        school = snapshot(plan)
        effects = effects_of_removing(school, "student", school.student)
        context = {"plan": plan, "count": len(school.students), "effects": effects}
        return render(request, "students/delete_all.html", context)
    summary = _("Deleted all students.")
    with changing(plan, summary):
        remove(plan, "student", snapshot(plan).student)
    messages.success(request, summary)
    return _to_list(request, plan)


def _to_list(request: HttpRequest, plan: Plan) -> HttpResponse:
    """With the search and the page that the user came from."""
    return redirect(reverse("students", args=[plan.pk], query=request.GET))


forward_names(globals())
