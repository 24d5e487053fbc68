"""Places of duty and limits on minutes. They are the plan's rules, so they hold in every version."""

from collections.abc import Sequence

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from scheduler.duties.board import limit_for
from scheduler.duties.places import PlaceForm, places_of
from scheduler.duties.views import to_duties, version_for
from scheduler.models import Plan, StoredRule, new_key
from scheduler.plans.changes import changing, lock
from scheduler.plans.snapshot import snapshot
from solver import Rule, Who
from solver.model.fields import MAX_NUMBER
from solver.rules.cover import DutyMinutes


@require_http_methods(["GET", "HEAD", "POST"])
def place_page(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    stored, asked = version_for(request, plan_id, timetable_id, edit=True), request.GET.get("rule")
    plan, posted = stored.plan, request.method == "POST"
    with transaction.atomic():
        if posted:
            lock(plan)
        school = snapshot(plan)
        rule = next((row.to_data() for row in plan.rules.all() if str(row.pk) == asked), None)
        old = next((rules for rules in places_of(school) if rule in rules), [])
        if asked is not None and not old:
            raise Http404
        if old and "delete" in request.POST:
            _replace(request, plan, old, [], _("Deleted a place of duty: {place}.").format(place=old[0].place))
            return to_duties(stored)
        form = PlaceForm(school, old, request.POST if posted else None)
        if form.is_valid():
            summary = _("Changed a place of duty: {place}.") if old else _("Added a place of duty: {place}.")
            _replace(request, plan, old, form.rules, summary.format(place=form.rules[0].place))
            return to_duties(stored)
    context = {"plan": plan, "stored": stored, "form": form}
    return render(request, "duties/place.html", context, status=422 if posted else 200)


@require_POST
def set_limit(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    """For one teacher or, without one, for everyone. An empty number takes the limit away."""
    stored, teacher = version_for(request, plan_id, timetable_id, edit=True), request.POST.get("teacher", "")
    try:
        most = forms.IntegerField(min_value=0, max_value=MAX_NUMBER, required=False).clean(request.POST.get("most"))
    except forms.ValidationError:
        messages.error(request, _("Give the minutes as a whole number from 0 to {limit}.").format(limit=MAX_NUMBER))
        return to_duties(stored, "#minutes")
    with transaction.atomic():
        lock(stored.plan)
        school = snapshot(stored.plan)
        if teacher and teacher not in school.teacher:
            raise Http404
        old = [rule for rule in school.rules if limit_for(rule) == teacher]
        if most is not None:
            blank = DutyMinutes(who=Who("teachers", (teacher,) if teacher else ()), key=new_key())
            rule = (old[-1] if old else blank).replace(most=most)
            _replace(request, stored.plan, old, [rule], rule.sentence(school))
        elif old:
            _replace(
                request, stored.plan, old, [], _("Deleted a rule: {sentence}").format(sentence=old[-1].sentence(school))
            )
    return to_duties(stored, "#minutes")


def _replace(request: HttpRequest, plan: Plan, old: Sequence[Rule], new: Sequence[Rule], summary: str) -> None:
    """No lesson depends on these rules, so the plan keeps its revision."""
    rows = [row for row in plan.rules.all() if row.to_data() in old]
    with changing(plan, summary, revise=False):
        for row, rule in zip(rows, new, strict=False):
            row.assign(rule)
            row.save()
        plan.rules.filter(pk__in=[row.pk for row in rows[len(new) :]]).delete()
        StoredRule.objects.bulk_create(StoredRule.from_data(plan, rule) for rule in new[len(rows) :])
    messages.success(request, summary)
