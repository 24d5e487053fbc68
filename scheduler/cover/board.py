"""The day's board. Its parts come back out of band, so that a form being filled in beside them is left alone."""

from datetime import date
from typing import Any

import msgspec
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST

from scheduler.calendar.year import asked_date, date_or_404
from scheduler.cover import board_panel
from scheduler.cover.absence_form import KINDS, known_names
from scheduler.cover.announcing import is_published
from scheduler.cover.board_actions import act
from scheduler.cover.board_rows import Board, lost_words, published_row
from scheduler.cover.counters import Done
from scheduler.cover.diary import Diary, changes_of, clear
from scheduler.cover.letters import mail_state
from scheduler.cover.span_form import periods_in_words
from scheduler.cover.unpublished import unpublished
from scheduler.jobs.kernel import kernel_loader
from scheduler.models import Absence, Plan
from scheduler.plans.access import cover_plan_for
from scheduler.publishing.notices import read_notices
from solver import InputError
from solver.cover import Day


@require_GET
def today(request: HttpRequest, plan_id: int) -> HttpResponse:
    """The date that is asked for, or else today or the next school day."""
    plan = cover_plan_for(request, plan_id)
    if (diary := Diary(plan)).timeline is None:
        return unpublished(request, plan)
    return redirect("cover_day", plan.pk, asked_date(request.GET.get("date", "")) or diary.next_school_day(diary.today))


@require_GET
def board(request: HttpRequest, plan_id: int, when: str) -> HttpResponse:
    """With `seen`, only the parts, and only if they have changed. With `live`, a past date can be corrected."""
    plan, asked = cover_plan_for(request, plan_id), date_or_404(when)
    if request.GET.get("seen") == _stamp(plan, asked):
        return HttpResponse(status=204)
    context = _board(plan, asked, live="live" in request.GET)
    if "seen" in request.GET:
        return render(request, "cover/board/changed.html", context)
    if not (context["dated"] or context["stored"]):
        return unpublished(request, plan)
    if context.get("board"):
        kernel_loader()
    return render(request, "cover/board/page.html", context)


@require_GET
def panel(request: HttpRequest, plan_id: int, when: str) -> HttpResponse:
    """For the meeting `key`, or without one the search for any."""
    plan, asked = cover_plan_for(request, plan_id), date_or_404(when)
    day, key = Diary(plan).day(asked), request.GET.get("key")
    context: dict[str, Any] = {"plan": plan, "when": asked}
    if day and key is None:
        return render(request, "cover/board/finding.html", context | board_panel.found(day, request.GET.get("q", "")))
    if day and key and key in day.morning.meeting:
        context |= board_panel.panel(day, key)
    return render(request, "cover/board/panel.html", context)


@require_POST
def change(request: HttpRequest, plan_id: int, when: str) -> HttpResponse:
    plan, asked, key = cover_plan_for(request, plan_id), date_or_404(when), request.POST.get("key", "")
    try:
        acted, refusal = act(plan, asked, request.POST.dict()), ""
    except InputError as error:
        acted, refusal = None, str(error)
    context: dict[str, Any] = {**_board(plan, asked, live=True), "acted": acted}
    day = context["board"].day if context.get("board") else None
    if acted:
        # Not as a success, which would offer the history's Undo.
        messages.add_message(request, messages.INFO if acted.all_well else messages.WARNING, acted.words)
    elif day and key in day.morning.meeting:
        context |= board_panel.panel(day, key) | {"refusal": refusal, "typed": request.POST.get("note")}
    else:
        messages.error(request, refusal)
    return render(request, "cover/board/acted.html", context, status=200 if acted else 422)


@require_POST
def clear_date(request: HttpRequest, plan_id: int, when: str) -> HttpResponse:
    plan, asked = cover_plan_for(request, plan_id), date_or_404(when)
    try:
        clear(plan, asked)
        messages.info(request, _("The cover for this date is cleared."))
    except InputError as error:
        messages.error(request, str(error))
    return redirect("cover_day", plan.pk, asked)


def _stamp(plan: Plan, when: date) -> str:
    """Absences, publishing and the plan's own changes each add a line to the history."""
    line = plan.changes.order_by("pk").values_list("pk", flat=True).last()
    return f"{line}-{plan.cover_days.filter(date=when).values_list('revision', flat=True).first()}"


def _board(plan: Plan, when: date, *, live: bool) -> dict[str, Any]:
    # First, so that a change made while this is read is fetched next time.
    stamp = _stamp(plan, when)
    diary, row = Diary(plan), plan.cover_days.filter(date=when).first()
    timeline, morning = diary.timeline, diary.morning(when)
    dates = [one.dated.date for one in timeline.school_days()] if timeline else []
    past = when < diary.today
    context: dict[str, Any] = {
        "plan": plan,
        "tab": "day",
        "when": when,
        "stamp": stamp,
        "dated": timeline.on(when).dated if timeline else None,
        "earlier": max((one for one in dates if one < when), default=None),
        "later": min((one for one in dates if one > when), default=None),
        "is_today": when == diary.today,
        "past": past,
        "has_lessons": morning is not None,
        "stored": row if row and (row.changes or row.notices or row.done) else None,
        "published_at": row.published_at if row else None,
        "away": _away(diary, when),
        "mail": mail_state(row),
    }
    if morning and (live or not past):
        day = Day(morning, stored := changes_of(row))
        lost = [lost_words(day, stored[key]) for key in day.faults if key not in morning.meeting]
        return context | {"board": Board(day), "is_published": is_published(day, row), "lost": lost}
    done = msgspec.convert(row.done if row else [], list[Done])
    return context | {"done": done, "notices": [published_row(one) for one in read_notices(row.notices if row else [])]}


def _away(diary: Diary, when: date) -> list[tuple[Absence, str, str]]:
    """Each with their name as it is now, and their periods."""
    names, cycle = {kind: known_names(diary, kind) for kind in KINDS}, diary.cycle_on(when)
    return [
        (one, names[one.kind].get(one.key, one.name), periods_in_words(one, cycle)) for one in diary.absent_on(when)
    ]
