"""Adding and editing a rule."""

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from scheduler.models import Plan, StoredRule, new_key
from scheduler.plans.access import plan_for
from scheduler.plans.changes import changing, lock
from scheduler.plans.snapshot import snapshot
from scheduler.rules.forms import RuleForm
from solver import CATALOGUE, Rule, School
from solver.rules.chosen import caveat


@require_http_methods(["GET", "HEAD", "POST"])
def add(request: HttpRequest, plan_id: int, kind: str) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    if request.method != "POST":
        form = RuleForm(snapshot(plan), _kind(kind))
        if "exams" in form.fields:
            form.fields["exams"].initial = request.GET.getlist("exams")
        return _page(request, plan, form)
    with transaction.atomic():
        lock(plan)
        school = snapshot(plan)
        form = RuleForm(school, _kind(kind), data=request.POST)
        if form.is_valid():
            summary = _("Added a rule: {sentence}").format(sentence=form.rule.sentence(school))
            with changing(plan, summary):
                StoredRule.from_data(plan, form.rule.replace(key=new_key())).save()
            return _saved(request, plan, summary)
    return _page(request, plan, form)


@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: HttpRequest, plan_id: int, rule_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    if request.method != "POST":
        old = get_object_or_404(plan.rules, pk=rule_id).to_data()
        return _page(request, plan, RuleForm(snapshot(plan), type(old), old))
    with transaction.atomic():
        lock(plan)
        school, stored = snapshot(plan), get_object_or_404(plan.rules, pk=rule_id)
        old = stored.to_data()
        form = RuleForm(school, type(old), old, request.POST)
        if form.is_valid():
            summary = _("Changed a rule: {sentence}").format(sentence=form.rule.sentence(school))
            with changing(plan, summary):
                stored.assign(form.rule)
                stored.save()
            return _saved(request, plan, summary)
    return _page(request, plan, form)


@require_POST
def preview(request: HttpRequest, plan_id: int, kind: str) -> HttpResponse:
    """The sentence that the form would make, or what it still needs."""
    school = snapshot(plan_for(request, plan_id, edit=True))
    form = RuleForm(school, _kind(kind), data=request.POST)
    return render(
        request, "rules/preview.html", {"form": form, **_said(school, form.rule if form.is_valid() else None)}
    )


def _said(school: School, rule: Rule | None) -> dict[str, str]:
    return {"sentence": rule.sentence(school), "caveat": caveat(school, rule)} if rule else {}


def _kind(name: str) -> type[Rule]:
    if name not in CATALOGUE:
        raise Http404
    return CATALOGUE[name]


def _page(request: HttpRequest, plan: Plan, form: RuleForm) -> HttpResponse:
    context = {
        "plan": plan,
        "form": form,
        "kind": form.kind.kind(),
        "title": plan.profile.worded(_(form.kind.title)),
        "back": _list_url(request, plan),
        **_said(snapshot(plan), None if form.is_bound else form.old),
    }
    return render(request, "rules/form.html", context, status=422 if form.is_bound else 200)


def _saved(request: HttpRequest, plan: Plan, summary: str) -> HttpResponse:
    messages.success(request, summary)
    return redirect(_list_url(request, plan))


def _list_url(request: HttpRequest, plan: Plan) -> str:
    """The list, at the search and page from which the form was opened."""
    return reverse("rules", args=[plan.pk], query=request.GET)
