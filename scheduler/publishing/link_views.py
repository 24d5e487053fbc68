"""The planner's list of students' private links, to hand out as a file or as slips."""

from typing import NamedTuple

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from scheduler.attachments import csv_attachment
from scheduler.models import PersonalLink, Plan
from scheduler.plans.access import plan_for
from scheduler.plans.public_links import is_local, public_link
from scheduler.plans.slips import slips_page
from scheduler.plans.snapshot import snapshot
from scheduler.publishing.personal_links import links_of, set_link
from scheduler.students.searching import PAGE_SIZE, matching
from scheduler.timetables.set_lists import by_class, class_of
from solver.model.candidates import filing

ROUTES = ("personal_timetable", "personal_feed")


class LinkLine(NamedTuple):
    id: int
    name: str
    group: str
    link: str
    """Empty if it is revoked, or if the student is not in what is published."""
    feed: str
    published: bool
    number: str = ""


@require_safe
def links_page(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    school, lines = snapshot(plan), _lines(request, plan)
    classes = {one.group for one in school.students}
    page = Paginator(lines, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "plan": plan,
        "page": page,
        "local": any(is_local(one.link) for one in page),
        "any_links": PersonalLink.objects.filter(publication__plan=plan).exists(),
        "unpublished": sum(not one.published for one in lines),
        "query": request.GET.get("q", ""),
        "group": request.GET.get("class", ""),
        "groups": [(one.key, school.label(one)) for one in school.groups if one.key in classes],
    }
    return render(request, "publishing/links.html", context)


@require_safe
def slips(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    if plan.profile.seated:
        said = _("For your exams, rooms and seats, scan the code or type the address. Keep it to yourself.")
    else:
        said = _("For your timetable, scan the code or type the address. Keep it to yourself.")
    return slips_page(request, plan, _lines(request, plan), reverse("personal_links", args=[plan.pk]), said)


@require_safe
def download(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    columns = (_("Student"), _("Class"), _("Private link"), _("Calendar feed"), _("Candidate number"))
    rows = [(one.name, one.group, one.link, one.feed, one.number) for one in _lines(request, plan) if one.link]
    return csv_attachment("student-links.csv", (row if plan.profile.seated else row[:-1] for row in (columns, *rows)))


@require_POST
def change(request: HttpRequest, plan_id: int, student_id: int) -> HttpResponse:
    """Takes `renew` to make a new link, and otherwise revokes."""
    plan = plan_for(request, plan_id, edit=True)
    student, working = get_object_or_404(plan.students, pk=student_id), "renew" in request.POST
    if not set_link(plan, student.key, student.name, working=working):
        raise Http404
    pattern = _("%s has a new link.") if working else _("The link of %s no longer works.")
    messages.success(request, pattern % student.name)
    return redirect(reverse("personal_links", args=[plan.pk], query=request.GET))


def _lines(request: HttpRequest, plan: Plan) -> list[LinkLine]:
    school, group = snapshot(plan), request.GET.get("class", "")
    found = {one.key for one in matching(school, request.GET.get("q", "")) if group in ("", one.group)}
    tokens = dict(links_of(plan).values_list("student", "token"))
    ids = dict(plan.students.values_list("key", "pk"))
    # Reversing a route for each of thousands of students takes most of the page's time.
    page, feed = (public_link(request, route, "TOKEN").rpartition("TOKEN") for route in ROUTES)
    students = by_class(
        school.replace(students=tuple(sorted(school.students, key=filing))) if plan.profile.seated else school
    )

    def address(around: tuple[str, str, str], student: str) -> str:
        return around[0] + tokens[student] + around[2] if tokens.get(student) else ""

    return [
        LinkLine(
            ids[one.key],
            one.name,
            class_of(school, one),
            address(page, one.key),
            address(feed, one.key),
            one.key in tokens,
            one.code,
        )
        for one in students
        if one.key in found and one.key in ids
    ]
