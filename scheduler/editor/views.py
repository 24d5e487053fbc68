"""What the editor's script asks for. Each answer is JSON with a `message`, and perhaps a `panel` of HTML.

A refusal is an answer like any other, with `refused` set.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from scheduler.editor import causes, edits, offers, wording
from scheduler.editor.forms import MoveForm
from scheduler.editor.shading import shades_by_day, shading
from scheduler.editor.undoing import StuckError, retrace
from scheduler.models import StoredTimetable
from scheduler.plans.access import plan_for
from scheduler.plans.snapshot import snapshot
from scheduler.timetables.findings import report_of, violation_id
from solver import Editor, InputError, Suggestion
from solver.checks.exam_clashes import way_out
from solver.hardships import exams_of, is_hardship
from solver.invigilation import DutyViolation
from solver.rules.implied import NoClash

Answer = dict[str, Any]


def answering(view: Callable[[HttpRequest, StoredTimetable], Answer]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def respond(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
        stored = get_object_or_404(plan_for(request, plan_id, edit=True).timetables, pk=timetable_id)
        try:
            return JsonResponse(view(request, stored))
        except InputError as error:
            return JsonResponse({"refused": True, "message": _("Not done. %s") % error})

    return respond


@require_safe
@never_cache
def state(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    """Polled, so that a page notices other people's changes."""
    plan = plan_for(request, plan_id)
    stored = get_object_or_404(plan.timetables.defer("data"), pk=timetable_id)
    return JsonResponse({"state": f"{plan.revision}-{stored.revision}"})


@require_safe
@answering
def pick(request: HttpRequest, stored: StoredTimetable) -> Answer:
    editor, lesson = edits.editor_of(stored), request.GET.get("lesson", "")
    school, together = editor.school, editor.together(lesson)
    sets = wording.fellows(school, lesson, together)
    weekly = [key for twin in editor.twins(lesson) for key in wording.fellows(school, twin, together)]
    name, placed = wording.names_of(school, sets), edits.start_of(editor, lesson) is not None
    pinned = placed and not editor.timetable.pinned.isdisjoint(together)
    days = {day for day in range(len(school.cycle.days)) if str(day) in request.GET.getlist("day")}
    shades = {} if pinned else shading(editor, lesson, days or None)
    context = {
        "sittings": shades_by_day(school.cycle, shades) if shades and school.profile.seated else [],
        "periods": school.cycle.periods,
        "lesson": lesson,
        "name": name,
        "when": wording.when(school, lesson, editor.timetable.placements[lesson]) if placed else "",
        "pinned": pinned,
        "overridden": not editor.timetable.overridden.isdisjoint(sets),
        "others": wording.names_of(school, (key for key in together if key not in weekly)),
        "weekly": len(weekly) > len(sets),
        "faults": wording.texts(editor.faults(sets)),
    }
    hint = _("%s is pinned. Press P to unpin it.") if pinned else _("Picked up %s. Use the arrows, then Enter.")
    return {
        "message": hint % name,
        "together": together,
        "length": school.lesson[lesson].length,
        "shades": shades,
        "panel": _panel(request, stored, "held", context),
    }


@require_safe
@answering
def choices(request: HttpRequest, stored: StoredTimetable) -> Answer:
    """Asked for after `pick`, since judging every free room would hold up the signs."""
    editor, lesson = edits.editor_of(stored), request.GET.get("lesson", "")
    sets = wording.fellows(editor.school, lesson, editor.together(lesson))
    found = offers.choices(stored, editor, sets)
    return {"message": "", "panel": _panel(request, stored, "choices", {"choices": found})}


@require_POST
@answering
def move(request: HttpRequest, stored: StoredTimetable) -> Answer:
    form = MoveForm(request.POST, snapshot(stored.plan).cycle)
    if not form.is_valid():
        raise InputError(_("That period is not in the cycle."))
    lesson, to = form.cleaned_data["lesson"], form.cleaned_data["to"]
    try:
        return {"message": edits.move(stored, user=request.user, **form.cleaned_data), "lessons": [lesson]}
    except edits.BlockedError as blocked:
        editor, verdict = blocked.editor, blocked.verdict
        hopeless = to is None or verdict.outside or verdict.pinned or wording.wrong_week(editor.school, verdict)
        found = None if hopeless else editor.suggestions(lesson, to)
        # A broken requirement is in the refusal already.
        only_taken = all(isinstance(one.rule, NoClash) for one in verdict.broken)
        why = causes.of_lesson(editor, lesson, to) if found == [] and only_taken else []
        return _blocked(request, stored, blocked, found, why)


@require_POST
@answering
def accept(request: HttpRequest, stored: StoredTimetable) -> Answer:
    offer = offers.read_offer(stored, request.POST.get("offer", ""))
    if offer is None:
        raise InputError(_("That choice is out of date. Pick the lesson up again."))
    try:
        return {"message": edits.accept(stored, offer, request.user), "lessons": [one[0] for one in offer.moves]}
    except edits.BlockedError as blocked:
        return _blocked(request, stored, blocked, None, [])


@require_safe
@answering
def fix(request: HttpRequest, stored: StoredTimetable) -> Answer:
    editor = edits.editor_of(stored)
    for violation in report_of(editor.problem, editor.timetable).violations:
        if not isinstance(violation, DutyViolation) and violation_id(violation) == request.GET.get("violation"):
            found = [] if violation.unavoidable else editor.fixes(violation)
            why = [] if found else causes.of_violation(editor, violation)
            return _ways(request, stored, editor, found, why, title=_("Fix this"), reason=violation.text)
    raise InputError(_("That has changed in the meantime."))


@require_safe
@answering
def placings(request: HttpRequest, stored: StoredTimetable) -> Answer:
    editor, lesson = edits.editor_of(stored), request.GET.get("lesson", "")
    found = editor.placings(lesson)
    why = [] if found else causes.of_lesson(editor, lesson)
    return _ways(request, stored, editor, found, why, title=_("Places for %s") % edits.unit_name(editor, lesson))


@require_POST
@answering
def pin(request: HttpRequest, stored: StoredTimetable) -> Answer:
    """`pin` or `unpin` is a scope and a key, as in "teacher:ada"."""
    scope, _colon, key = request.POST.get("pin", request.POST.get("unpin", "")).partition(":")
    message = edits.pin(stored, scope, key, request.user, pinned="pin" in request.POST)
    return {"message": message, "lessons": [key] if scope == "lesson" else []}


@require_POST
@answering
def undo(request: HttpRequest, stored: StoredTimetable) -> Answer:
    """Takes `redo` to go forward, or `skip` to forget a step that cannot be retraced."""
    if (skipped := request.POST.get("skip", "")[:18]).isdecimal():
        stored.steps.filter(made_by=request.user.pk, pk=int(skipped)).delete()
        return {"message": _("That step is skipped. The timetable is unchanged.")}
    redo = "redo" in request.POST
    try:
        message, lessons = retrace(stored, request.user, redo=redo)
    except StuckError as stuck:
        title = _("Not redone.") if redo else _("Not undone.")
        panel = _panel(request, stored, "stuck", {"title": title, "step": stuck.step, "reason": str(stuck)})
        return {"refused": True, "message": f"{title} {stuck}", "panel": panel}
    return {"message": message, "lessons": lessons}


def _blocked(
    request: HttpRequest,
    stored: StoredTimetable,
    blocked: edits.BlockedError,
    found: list[Suggestion] | None,
    why: list[causes.Cause],
) -> Answer:
    editor, verdict = blocked.editor, blocked.verdict
    stays = all(
        place and (place.day, place.period) == edits.start_of(editor, key) for key, place in blocked.changes.items()
    )
    stays = stays and bool(blocked.changes)
    refusal = {"refused": True, "message": (_("Not changed. %s") if stays else _("Not moved. %s")) % blocked}
    clashes = [one for one in verdict.broken if isinstance(one.rule, NoClash) and is_hardship(one)]
    exams = exams_of(clashes[0]) if clashes else []
    if found is None and not verdict.overridable:
        return refusal
    override = offers.offer(stored, editor, blocked.changes, verdict.broken) if verdict.overridable else ""
    ways = _ways(
        request,
        stored,
        editor,
        found or [],
        why,
        title=_("Not changed yet") if stays else _("Not moved yet"),
        stays=stays,
        reason=str(blocked),
        override=override,
        way_out=way_out(editor.school, exams) if exams else "",
        in_turn=next(iter(editor.school.sharing.in_turn(exams)), ()) if exams else (),
        broken=list(dict.fromkeys(one.rule.sentence(editor.school) for one in verdict.broken)) if override else [],
    )
    return {**ways, "message": f"{blocked} {ways['message']}"} if found else {**ways, **refusal}


def _ways(
    request: HttpRequest,
    stored: StoredTimetable,
    editor: Editor,
    found: list[Suggestion],
    why: list[causes.Cause],
    **context: Any,
) -> Answer:
    message = ngettext("%d way to do it is listed.", "%d ways to do it are listed.", len(found)) % len(found)
    cause = " ".join(text for sentence, points in why for text in (sentence, *points))
    return {
        "message": message if found else cause or _("No swap or chain was found."),
        "panel": _panel(
            request, stored, "ways", {**context, "causes": why, "ways": offers.previews(stored, editor, found)}
        ),
    }


def _panel(request: HttpRequest, stored: StoredTimetable, name: str, context: dict[str, Any]) -> str:
    return render_to_string(f"editor/{name}.html", {"plan": stored.plan, "stored": stored, **context}, request)
