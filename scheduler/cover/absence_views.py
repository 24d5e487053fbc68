"""The list of absences, and entering and changing them."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_list_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from scheduler.calendar.year import asked_date
from scheduler.cover import absences
from scheduler.cover.absence_form import KINDS, AbsenceForm, known_names, outside
from scheduler.cover.aftermath import some_dates, tell_aftermath
from scheduler.cover.diary import Diary, changing_absences
from scheduler.cover.span_form import dates_in_words, periods_in_words, short
from scheduler.cover.unpublished import unpublished
from scheduler.models import Absence, Plan
from scheduler.plans.access import cover_plan_for
from scheduler.plans.changes import lock
from solver.i18n import listing

PAST_ON_A_PAGE = 30
DELETED = "deleted_absence"
"""In the session, and not in the history, which viewers read."""


class Party(NamedTuple):
    row: Absence
    who: str
    gone: str
    """Those of them whom the plan no longer has."""
    dates: str
    periods: str
    back: date
    """The likeliest day of their return."""


@require_safe
def absence_list(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = cover_plan_for(request, plan_id)
    diary = Diary(plan)
    if not diary.timeline:
        return unpublished(request, plan, "absences")
    today, parties = diary.today, list(_parties(diary))
    past = [one for one in reversed(parties) if (one.row.last or today) < today]
    deleted = request.session.get(DELETED, {})
    context = {
        "plan": plan,
        "tab": "absences",
        "when": diary.next_school_day(today),
        "current": [one for one in parties if one.row.first <= today <= (one.row.last or today)],
        "coming": [one for one in parties if today < one.row.first],
        "past": Paginator(past, PAST_ON_A_PAGE).get_page(request.GET.get("page")),
        "deleted": deleted if deleted.get("plan") == plan.pk and "deleted" in request.GET else None,
    }
    return render(request, "cover/absences.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def absence_form(request: HttpRequest, plan_id: int, party_id: str = "") -> HttpResponse:
    """With `?date=` it returns to that day's board."""
    plan = cover_plan_for(request, plan_id)
    if request.method != "POST":
        return _form(request, plan, party_id)
    with transaction.atomic():
        lock(plan)
        return _form(request, plan, party_id)


def _form(request: HttpRequest, plan: Plan, party: str) -> HttpResponse:
    rows, diary = get_list_or_404(plan.absences, party=party) if party else [], Diary(plan)
    if not diary.timeline:
        return unpublished(request, plan, "absences")
    asked = asked_date(request.GET.get("date", ""))
    when = max(rows[0].first, min(diary.today, rows[0].last or date.max)) if rows else asked
    posted = request.POST if request.method == "POST" else None
    form = AbsenceForm(posted, diary, when or diary.next_school_day(diary.today), rows)
    if not form.is_valid():
        context = {"plan": plan, "tab": "absences", "form": form, "party": party, "back": _back(request, plan)}
        return render(request, "cover/absence.html", context, status=422 if form.is_bound else 200)
    entered = form.absences()
    new = entered if party else absences.without_repeats(entered, diary.absences)
    if repeats := [one for one in entered if not any(one is other for other in new)]:
        messages.info(request, _("Already entered for that time: {names}.").format(names=_names(repeats)))
    if new:
        withdrawn = absences.store(plan, new, party)
        text = ngettext("{names} is away: {dates}.", "{names} are away: {dates}.", len(new))
        messages.success(request, text.format(names=_names(new), dates=dates_in_words(new[0])))
        _tell_overlaps(request, plan, new)
        tell_aftermath(request, plan, withdrawn)
    if party:
        return redirect(_back(request, plan))
    first, last = entered[0].first, entered[0].last or date.max
    return redirect("cover_day", plan.pk, form.when if first <= form.when <= last else diary.next_school_day(first))


@require_POST
@transaction.atomic
def absence_end(request: HttpRequest, plan_id: int, party_id: str) -> HttpResponse:
    plan = cover_plan_for(request, plan_id)
    lock(plan)
    diary = Diary(plan)
    rows, timeline = _renamed(diary, get_list_or_404(plan.absences, party=party_id)), diary.timeline
    back = asked_date(request.POST.get("back", ""))
    if back is None or back <= rows[0].first:
        text = _("Choose a day after {first}, when this absence begins. If it did not happen, delete it.")
        messages.error(request, text.format(first=short(rows[0].first)))
    elif timeline and (fault := outside(timeline, back - timedelta(1))):
        messages.error(request, fault)
    else:
        with changing_absences(plan, _("Changed an absence.")) as withdrawn:
            plan.absences.filter(party=party_id).update(last=back - timedelta(1))
        text = ngettext("{names} is back on {date}.", "{names} are back on {date}.", len(rows))
        messages.success(request, text.format(names=_names(rows), date=short(back)))
        that_day = [Absence(kind=one.kind, key=one.key, name=one.name, first=back, last=back) for one in rows]
        _tell_overlaps(request, plan, that_day)
        tell_aftermath(request, plan, withdrawn)
    return redirect(_back(request, plan))


@require_POST
def absence_delete(request: HttpRequest, plan_id: int, party_id: str) -> HttpResponse:
    plan = cover_plan_for(request, plan_id)
    rows = _renamed(Diary(plan), get_list_or_404(plan.absences, party=party_id))
    withdrawn, deleted = absences.delete(plan, party_id)
    request.session[DELETED] = deleted | {"names": _names(rows)}
    tell_aftermath(request, plan, withdrawn)
    return redirect(reverse("absences", args=[plan.pk], query={"deleted": 1}))


@require_POST
def absence_restore(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan, deleted = cover_plan_for(request, plan_id), request.session.get(DELETED, {})
    if (deleted.get("plan"), deleted.get("party")) != (plan.pk, request.POST.get("party")):
        messages.error(request, _("Only the absence that you deleted last can be brought back. Enter this one again."))
        return redirect("absences", plan.pk)
    lost = absences.restore(plan, request.session.pop(DELETED))
    messages.success(request, _("Brought back the absence of {names}.").format(names=deleted["names"]))
    if lost:
        text = _("Its cover on {dates} is not brought back, since other changes have been made there.")
        messages.warning(request, text.format(dates=some_dates(lost)))
    tell_aftermath(request, plan)
    return redirect("absences", plan.pk)


def _parties(diary: Diary) -> Iterator[Party]:
    parties: dict[str, list[Absence]] = {}
    for one in _renamed(diary, diary.absences):
        parties.setdefault(one.party, []).append(one)
    today, supply = diary.today, {one.key for one in diary.supply}
    for rows in parties.values():
        row = rows[0]
        gone = [one for one in rows if one.key not in getattr(diary.school, one.kind) and one.key not in supply]
        periods = periods_in_words(row, diary.cycle_on(max(row.first, min(today, row.last or today))))
        who = _names(sorted(rows, key=lambda one: one.kind != "group"))
        back = diary.next_school_day(max(today, row.first + timedelta(1)))
        yield Party(row, who, _names(gone), dates_in_words(row), periods, back)


def _renamed(diary: Diary, rows: list[Absence]) -> list[Absence]:
    """With the names that they have now."""
    names = {kind: known_names(diary, kind) for kind in KINDS}
    for one in rows:
        one.name = names[one.kind].get(one.key, one.name)
    return rows


def _tell_overlaps(request: HttpRequest, plan: Plan, rows: Sequence[Absence]) -> None:
    stored = list(plan.absences.all())
    for one in rows:
        for other in absences.overlapping(one, stored):
            text = _("{name} has another absence, which still holds: {dates}.")
            messages.warning(request, text.format(name=one.name, dates=dates_in_words(other)))


def _names(rows: Sequence[Absence]) -> str:
    return listing((one.name for one in rows), most=12)


def _back(request: HttpRequest, plan: Plan) -> str:
    when = asked_date(request.GET.get("date", ""))
    return reverse("cover_day", args=[plan.pk, when]) if when else reverse("absences", args=[plan.pk])
