"""Each view of a row answers with the <tr> that takes its place."""

from collections import Counter
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from scheduler.models import Plan, Subject
from scheduler.moved import forward_names
from scheduler.people.adding import NamesForm
from scheduler.people.forms import AvailabilityForm, ItemForm
from scheduler.people.kinds import Kind, kind_named, tabs_of
from scheduler.people.namesakes import mention_namesakes
from scheduler.people.row_changes import save_row
from scheduler.people.table import ItemTable
from scheduler.plans.access import plan_for
from scheduler.plans.changes import changing, lock
from scheduler.plans.colours import COLOUR_NAMES, colour_numbers
from scheduler.plans.snapshot import snapshot
from solver import School
from solver.i18n import listing


@require_safe
def people(request: HttpRequest, plan_id: int, tab: str = "teachers") -> HttpResponse:
    return _page(request, *_open(request, plan_id, tab), NamesForm())


@require_POST
def add(request: HttpRequest, plan_id: int, tab: str) -> HttpResponse:
    plan, kind = _open(request, plan_id, tab, edit=True)
    with transaction.atomic():
        lock(plan)
        school = snapshot(plan)
        form = NamesForm(school, kind.items(school).values(), request.POST)
        if not form.is_valid():
            return _page(request, plan, kind, form)
        if new := form.cleaned_data["names"]:
            rows = [kind.model(plan=plan, name=one.name, code=one.code) for one in new]
            if kind.model is Subject:
                _give_colours(rows, school)
            summary = _("Added {names}.").format(names=listing(map(str, new)))
            with changing(plan, summary):
                kind.model.objects.bulk_create(rows)
            messages.success(request, summary)
            mention_namesakes(request, snapshot(plan), kind.entity, {row.key for row in rows})
    if form.left_out:
        messages.warning(request, form.left_out_sentence())
    if request.headers.get("HX-Request"):
        return _page(request, plan, kind, NamesForm())
    return redirect("people_tab", plan.pk, tab)


@require_safe
def row(request: HttpRequest, plan_id: int, tab: str, row_id: int) -> HttpResponse:
    plan, kind = _open(request, plan_id, tab)
    return _row(request, plan, kind, row_id)


@require_http_methods(["GET", "POST"])
def edit(request: HttpRequest, plan_id: int, tab: str, row_id: int) -> HttpResponse:
    plan, kind = _open(request, plan_id, tab, edit=True)
    return _edit(request, plan, kind, row_id, kind.form, "people/edit.html")


@require_http_methods(["GET", "POST"])
def availability(request: HttpRequest, plan_id: int, tab: str, row_id: int) -> HttpResponse:
    plan, kind = _open(request, plan_id, tab, edit=True)
    return _edit(request, plan, kind, row_id, AvailabilityForm, "people/availability.html")


@require_http_methods(["GET", "POST"])
def details(request: HttpRequest, plan_id: int, tab: str, row_id: int) -> HttpResponse:
    plan, kind = _open(request, plan_id, tab, edit=True)
    if kind.details is None:
        raise Http404
    response = _edit(request, plan, kind, row_id, kind.details, kind.details.template)
    if request.method == "POST" and response.status_code == 200 and kind.entity == "group":
        # The row may have moved in the tree, and the loads of others with it.
        response = _page(request, plan, kind, NamesForm())
        response["HX-Retarget"] = "#people"
    return response


def _open(request: HttpRequest, plan_id: int, tab: str, edit: bool = False) -> tuple[Plan, Kind]:
    plan = plan_for(request, plan_id, edit=edit)
    return plan, kind_named(tab, snapshot(plan))


def _edit(
    request: HttpRequest, plan: Plan, kind: Kind, row_id: int, form_type: type[ItemForm], template: str
) -> HttpResponse:
    if request.method != "POST":
        _stored, school, item = _find(plan, kind, row_id)
        return _fragment(request, template, kind, row_id, form=form_type(school, item))
    with transaction.atomic():
        lock(plan)
        stored, school, item = _find(plan, kind, row_id)
        form = form_type(school, item, request.POST)
        if not form.is_valid():
            return _fragment(request, template, kind, row_id, status=422, form=form)
        save_row(request, plan, stored, form)
    return _row(request, plan, kind, row_id)


def _find(plan: Plan, kind: Kind, row_id: int) -> tuple[Any, School, Any]:
    stored, school = get_object_or_404(kind.model, plan=plan, pk=row_id), snapshot(plan)
    if stored.key not in kind.items(school):
        raise Http404
    return stored, school, kind.items(school)[stored.key]


def _give_colours(rows: list[Subject], school: School) -> None:
    uses = Counter(colour_numbers(school).values())
    for subject in rows:
        subject.colour = colour = min(range(len(COLOUR_NAMES)), key=uses.__getitem__)
        uses[colour] += 1


def _page(request: HttpRequest, plan: Plan, kind: Kind, names: NamesForm) -> HttpResponse:
    ids = dict(kind.model.objects.filter(plan=plan).values_list("key", "pk"))
    school = snapshot(plan)
    table = ItemTable(plan, kind, school)
    names.fields["names"].widget.attrs["placeholder"] = kind.examples
    context = {
        "plan": plan,
        "kind": kind,
        "tabs": tabs_of(school),
        "names": names,
        "table": table,
        "lines": [table.line(ids[key], key) for key in table.order() if key in ids],
        "oob": bool(request.headers.get("HX-Request")),
    }
    template = "people/people.html#tab" if context["oob"] else "people/people.html"
    return render(request, template, context, status=422 if names.errors else 200)


def _row(request: HttpRequest, plan: Plan, kind: Kind, row_id: int) -> HttpResponse:
    _stored, school, item = _find(plan, kind, row_id)
    table = ItemTable(plan, kind, school)
    lines = [table.line(row_id, item.key)]
    return _fragment(request, "people/row.html", kind, row_id, plan=plan, table=table, lines=lines)


def _fragment(
    request: HttpRequest, template: str, kind: Kind, row_id: int, status: int = 200, **extra: Any
) -> HttpResponse:
    columns = len(kind.form.base_fields) + (4 if kind.total else 3) + bool(kind.details) + kind.tutors
    return render(request, template, {"kind": kind, "row_id": str(row_id), "columns": columns, **extra}, status=status)


forward_names(globals())
