"""The rota of a timetable, by sitting and by invigilator, and the page of one duty."""

from collections import defaultdict
from itertools import groupby
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from scheduler.editor.steps import next_step
from scheduler.editor.undoing import retrace_as_posted
from scheduler.exams.access import exam_plan_for
from scheduler.exams.sitting_names import sitting_name
from scheduler.models import StoredTimetable
from scheduler.plans.snapshot import snapshot
from scheduler.rota.duties import change_duty, clock_times, duty_name, judged, role_of, state_of
from scheduler.timetables.findings import by_rule
from scheduler.timetables.layout import Layout
from scheduler.timetables.names import with_code
from solver import InputError
from solver.i18n import listing
from solver.invigilation import Duty, Rota, chief_shortages, figures, has_rota, in_hours, shortages
from solver.rules.invigilation import ADMINISTRATIVE

TAKERS_LISTED = 12


@require_safe
def rota_page(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    stored = _stored(request, plan_id, timetable_id)
    school, timetable = snapshot(stored.plan), stored.get_timetable()
    context = {"plan": stored.plan, "stored": stored, "layout": Layout(school, timetable)}
    if not has_rota(school):
        assisted = listing(one.name for one in school.students if one.assistant)
        return render(request, "exams/no_rota.html", context | {"staff": school.teachers, "assisted": assisted})
    rota, measured, short = Rota(school, timetable), figures(school, timetable), shortages(school, timetable)
    context |= {
        "rota": rota,
        "figures": measured,
        "hours": {name: in_hours(getattr(measured, name)) for name in ("least", "most", "spread", "spread_bound")},
        "shortages": short,
        "few_chiefs": [one for one in chief_shortages(school, timetable) if one not in short],
        "unmet": [(rule.sentence(school), found) for rule, found in by_rule(rota.report)],
        "undo": next_step(stored, request.user, redo=False),
        "redo": next_step(stored, request.user, redo=True),
    }
    if request.GET.get("by") == "invigilator":
        return render(request, "exams/rota.html", context | {"by": "invigilator", "people": _by_invigilator(rota)})
    return render(request, "exams/rota.html", context | {"by": "sitting", "sittings": _by_sitting(rota)})


def _by_sitting(rota: Rota) -> list[dict[str, Any]]:
    school = rota.school

    def room(some: list[Duty]) -> dict[str, Any]:
        return {
            "name": school.label(school.room[some[0].room]),
            "exams": _exams(rota, some[0]),
            "times": clock_times(school, some[0]),
            "candidates": some[0].candidates,
            "duties": [(one.key, school.teacher.get(rota.holder(one) or ""), role_of(school, one)) for one in some],
        }

    return [
        {
            "name": sitting_name(school.cycle, slot),
            "id": f"sitting-{slot[0]}-{slot[1]}",
            "rooms": [room(list(some)) for _room, some in groupby(duties, lambda duty: duty.room)],
        }
        for slot, duties in groupby(rota.duties, lambda duty: duty.slot)
    ]


def _by_invigilator(rota: Rota) -> list[dict[str, Any]]:
    school, held = rota.school, defaultdict(list)
    for duty in rota.duties:
        held[rota.holder(duty)].append(
            (duty.key, duty_name(school, duty), clock_times(school, duty), role_of(school, duty))
        )
    return [
        {
            "name": with_code(school, one),
            "post": ADMINISTRATIVE in one.tags,
            "hours": rota.minutes[key] / 60,
            "duties": held[key],
        }
        for key, one in school.teacher.items()
        if key in rota.minutes
    ]


def _exams(rota: Rota, duty: Duty) -> str:
    return ", ".join(dict.fromkeys(rota.school.exam_name(rota.school.course_of[key]) for key in duty.lessons))


@require_http_methods(["GET", "POST"])
def duty_page(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    stored, key = _stored(request, plan_id, timetable_id, edit=True), request.GET.get("duty", "")
    if request.method == "POST":
        try:
            messages.success(request, change_duty(stored, key, request.POST, request.user))
        except InputError as error:
            messages.error(request, _("Not done. %s") % error)
            return redirect(request.get_full_path())
        return _to_rota(request, stored)
    school = snapshot(stored.plan)
    rota = Rota(school, stored.get_timetable())
    if key not in rota.duty:
        messages.error(request, _("This duty no longer exists. Its exam may have moved."))
        return _to_rota(request, stored)
    duty, other = rota.duty[key], school.teacher.get(request.GET.get("with", ""))
    holder = school.teacher.get(rota.holder(duty) or "")
    context = {
        "plan": stored.plan,
        "stored": stored,
        "state": state_of(stored),
        "school": school,
        "duty": duty,
        "name": duty_name(school, duty),
        "exams": _exams(rota, duty),
        "times": clock_times(school, duty),
        "role": role_of(school, duty),
        "holder": holder,
        "staff": [school.teacher[one] for one in rota.staff if one != rota.holder(duty)],
        "back": _rota_url(request, stored),
    }
    if other and other != holder:
        takers = [(other.key, rota.minutes.get(other.key, 0), rota.judge({key: other.key}))]
        elsewhere = [one for one in rota.of(other.key) if holder and (one.slot, one.room) != (duty.slot, duty.room)]
        swaps = [(one, rota.judge(rota.swap(key, one.key))) for one in elsewhere]
        context |= {"other": other, "swaps": [(one.key, duty_name(school, one), judged(v)) for one, v in swaps]}
    else:
        takers = list(rota.takers(key)[:TAKERS_LISTED])
    context["takers"] = [(school.teacher[one], in_hours(minutes), judged(v)) for one, minutes, v in takers]
    return render(request, "exams/duty.html", context)


@require_POST
def undo(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    """The steps are the editor's own, so this takes back a move as well as a duty."""
    stored = _stored(request, plan_id, timetable_id, edit=True)
    retrace_as_posted(request, stored)
    return _to_rota(request, stored)


def _stored(request: HttpRequest, plan_id: int, timetable_id: int, edit: bool = False) -> StoredTimetable:
    return get_object_or_404(exam_plan_for(request, plan_id, edit).timetables, pk=timetable_id)


def _rota_url(request: HttpRequest, stored: StoredTimetable) -> str:
    """In the order that the user came from."""
    query = {"by": "invigilator"} if request.GET.get("by") == "invigilator" else None
    return reverse("rota", args=[stored.plan_id, stored.pk], query=query)


def _to_rota(request: HttpRequest, stored: StoredTimetable) -> HttpResponse:
    return redirect(_rota_url(request, stored))
