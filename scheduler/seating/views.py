"""A version's Seating and Changed slips tabs."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from scheduler.editor.steps import next_step
from scheduler.editor.undoing import retrace_as_posted
from scheduler.exams.access import exam_plan_for
from scheduler.exams.sitting_names import sitting_name
from scheduler.models import IssuedSlips, StoredTimetable
from scheduler.plans.snapshot import snapshot
from scheduler.plans.word_search import matcher
from scheduler.seating.by_hand import give_seat, state_of
from scheduler.seating.moves import seat_name
from scheduler.seating.picture import Sitting
from scheduler.timetables.issued import changed_slips
from scheduler.timetables.layout import Layout
from solver import InputError, School, Slot, Timetable
from solver.model.candidates import filing
from solver.seating import places

STUDENTS_FOUND = 8
SLIPS_A_PAGE = 100


@require_safe
def seating(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    """`sitting` and `room` choose the picture. `lesson` and `candidate` pick someone up, and `desk` has the focus."""
    stored, asked = _stored(request, plan_id, timetable_id), request.GET
    layout = Layout(snapshot(stored.plan), stored.get_timetable())
    school, timetable = layout.school, layout.timetable
    slots = {_value(slot): slot for slot in sorted({one.slots[0] for one in layout.entries if one.rooms})}
    context: dict[str, Any] = {"plan": stored.plan, "stored": stored, "layout": layout, "state": state_of(stored)}
    context |= {name: next_step(stored, request.user, redo=name == "redo") for name in ("undo", "redo")}
    if slots:
        sitting = Sitting(school, timetable, slots.get(asked.get("sitting", "")) or next(iter(slots.values())))
        context["sittings"] = [(value, sitting_name(school.cycle, slot)) for value, slot in slots.items()]
        context |= _room(sitting, asked.get("room", ""), asked.get("lesson", ""), asked.get("candidate", ""))
    if query := asked.get("q", "").strip():
        context |= {"query": query, **_found(school, timetable, query)}
    return render(request, "seating/seating.html", context | {"focus": asked.get("desk", "")})


def _room(sitting: Sitting, key: str, lesson: str, candidate: str) -> dict[str, Any]:
    rooms, held = sitting.rooms(), sitting.find(lesson, candidate)
    room = next((one for one, _taken, _seats in rooms if one.key == key), rooms[0][0])
    open_to = [key for sat in sitting.exams if held and sat.entry.lesson.key == lesson for key in sat.rooms]
    return {
        "sitting": _value(sitting.slot),
        "rooms": rooms,
        "room": room,
        "columns": sitting.columns(room),
        "rows": sitting.rows(room),
        "exams": sitting.key(room),
        "held": held[2] if held and room.key in open_to else None,
        "open_to": open_to,
    }


def _found(school: School, timetable: Timetable, query: str) -> dict[str, Any]:
    matches = matcher(query)
    students = sorted((one for one in school.students if matches([one.name, one.code])), key=filing)
    lines: dict[str, list[tuple[str, str, str]]] = {one.key: [] for one in students[:STUDENTS_FOUND]}
    for one in places(school, timetable) if lines else ():
        if one.candidate.key in lines:
            link = {"sitting": _value(one.entry.slots[0]), "room": one.room, "desk": one.seat}
            line = school.exam_name(one.exam), seat_name(school, one), urlencode(link) if one.seat else ""
            lines[one.candidate.key].append(line)
    return {"found": [(school.student[key], some) for key, some in lines.items()], "more": len(students) - len(lines)}


@require_POST
def seat(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    stored = _stored(request, plan_id, timetable_id, edit=True)
    try:
        messages.success(request, give_seat(stored, request.POST, request.user))
    except InputError as error:
        messages.error(request, _("Not done. %s") % error)
    return _back(request, stored)


@require_POST
def undo(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    """The steps are the editor's own, so this takes back a move as well as a seat."""
    stored = _stored(request, plan_id, timetable_id, edit=True)
    retrace_as_posted(request, stored)
    return _back(request, stored)


@require_safe
def slips(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    stored = _stored(request, plan_id, timetable_id)
    layout = Layout(snapshot(stored.plan), stored.get_timetable())
    changed = changed_slips(stored.plan, layout.school, layout.timetable)
    context = {
        "plan": stored.plan,
        "stored": stored,
        "layout": layout,
        "issued": IssuedSlips.objects.filter(plan=stored.plan).exists(),
        "page": Paginator(changed, SLIPS_A_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "seating/slips.html", context)


def _value(slot: Slot) -> str:
    return f"{slot[0]}-{slot[1]}"


def _stored(request: HttpRequest, plan_id: int, timetable_id: int, edit: bool = False) -> StoredTimetable:
    return get_object_or_404(exam_plan_for(request, plan_id, edit).timetables, pk=timetable_id)


def _back(request: HttpRequest, stored: StoredTimetable) -> HttpResponse:
    query = {name: request.POST[name] for name in ("sitting", "room", "desk") if name in request.POST}
    return redirect(reverse("seating", args=[stored.plan_id, stored.pk], query=query))
