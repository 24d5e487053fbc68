"""The list of a plan's rules, what is changed in place there, and the catalogue."""

from collections.abc import Callable

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from scheduler.models import Plan
from scheduler.moved import forward_names
from scheduler.plans.access import plan_for
from scheduler.plans.changes import changing, lock
from scheduler.plans.offering import rule_settings
from scheduler.plans.snapshot import snapshot
from scheduler.rules import search
from scheduler.rules.forms import ImportanceForm, importance_choices, with_importance
from solver import CATALOGUE, Rule, from_plain
from solver.model.rule import IMPORTANCE
from solver.rules.defaults import suggestions

PAGE_SIZE = 50


@require_safe
def rules(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    stored = {rule_id: from_plain(Rule, data) for rule_id, data in plan.rules.values_list("pk", "data")}
    school = snapshot(plan)
    filters = {name: request.GET.get(name, "") for name in ("q", "topic", "importance")}
    found = search.matching(school, stored, *filters.values())
    page = Paginator(found, PAGE_SIZE).get_page(request.GET.get("page"))
    settings = rule_settings(school)
    used = {kind.topic for kind in CATALOGUE.values() if settings.intersection(kind.settings)}
    used |= {rule.topic for rule in stored.values()}
    context = {
        "plan": plan,
        "any_rules": bool(stored),
        "has_timetable": school.profile.taught and plan.timetables.exists(),
        "filters": filters,
        "topics": [
            (str(position), plan.profile.worded(_(topic)))
            for position, topic in enumerate(search.topics())
            if topic in used
        ],
        "importances": importance_choices(),
        "page": page,
        "found": ",".join(str(rule_id) for rule_id, _rule in found),
        "rows": [search.row(school, *pair) for pair in page],
        "suggested": [
            (rule, rule.sentence(school), _(IMPORTANCE[rule.importance]), replaces and replaces.sentence(school))
            for rule, replaces in (suggestions(school) if plan.may_edit else ())
        ],
    }
    return render(request, "rules/list.html", context)


@require_safe
def catalogue(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    query = request.GET.get("q", "")
    offers = search.offers(query, rule_settings(snapshot(plan)))
    context = {"plan": plan, "query": query, "offers": list(offers.items())}
    return render(request, "rules/catalogue.html", context)


@require_POST
def set_importance(request: HttpRequest, plan_id: int, rule_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    importance = request.POST.get("importance", "")
    if importance not in IMPORTANCE:
        return HttpResponseBadRequest(_("Choose Must, High, Medium or Low."))
    summary = _("Changed the importance of a rule: {sentence}")
    with transaction.atomic():
        lock(plan)
        old = get_object_or_404(plan.rules, pk=rule_id).to_data()
        form = ImportanceForm(old, request.POST)
        if not form.is_valid():
            row = search.row(snapshot(plan), rule_id, old)
            context = {"plan": plan, "row": row, "unsaved": form, "importances": importance_choices()}
            return render(request, "rules/row.html", context, status=422)
        importance = form.cleaned_data["importance"]
        return _change(request, plan, rule_id, summary, lambda rule: with_importance(rule, importance))


@require_POST
def switch(request: HttpRequest, plan_id: int, rule_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    active = "active" in request.POST
    summary = _("Switched a rule on: {sentence}") if active else _("Switched a rule off: {sentence}")
    return _change(request, plan, rule_id, summary, lambda rule: rule.replace(active=active))


def _change(
    request: HttpRequest, plan: Plan, rule_id: int, summary: str, change: Callable[[Rule], Rule]
) -> HttpResponse:
    stored = get_object_or_404(plan.rules, pk=rule_id)
    row = search.row(snapshot(plan), rule_id, stored.to_data())
    summary = summary.format(sentence=row.sentence)
    with changing(plan, summary):
        stored = get_object_or_404(plan.rules, pk=rule_id)
        rule = change(stored.to_data())
        stored.assign(rule)
        stored.save()
    if rule != row.rule:
        messages.success(request, summary)
    context = {"plan": plan, "row": row._replace(rule=rule), "importances": importance_choices()}
    return render(request, "rules/saved.html", context)


forward_names(globals())
