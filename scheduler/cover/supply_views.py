"""Supply teachers."""

from datetime import timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from scheduler.cover.aftermath import tell_aftermath
from scheduler.cover.counters import done_between
from scheduler.cover.diary import Diary
from scheduler.cover.span_form import SpanForm, dates_in_words, periods_in_words, ticks
from scheduler.cover.unpublished import unpublished
from scheduler.models import Plan, SupplyTeacher
from scheduler.plans.access import cover_plan_for
from scheduler.plans.changes import lock, record
from scheduler.plans.choices import KeysField, named_choices
from solver.i18n import listing

OWN_FIELDS = ("name", "email", "weekdays", "subjects", "booked")


class SupplyForm(SpanForm):
    name = forms.CharField(label=gettext_lazy("Name"), max_length=200, widget=forms.TextInput({"dir": "auto"}))
    email = forms.EmailField(label=gettext_lazy("Email"), required=False)
    weekdays = ticks(gettext_lazy("Only these days"), list(WEEKDAYS_ABBR.items()))
    subjects = KeysField(label=gettext_lazy("Subjects"), required=False)
    booked = forms.BooleanField(
        label=gettext_lazy("Already booked"),
        help_text=gettext_lazy("You pay for these days anyway, so they are asked before your own staff."),
        required=False,
    )

    def __init__(self, data: Any, diary: Diary, row: SupplyTeacher | None) -> None:
        initial = {name: getattr(row, name) for name in OWN_FIELDS} if row else {"first": diary.today}
        super().__init__(data, diary.cycle_on(diary.today), row, initial)
        self.others = [one for one in diary.supply if one != row]
        self.offer("subjects", named_choices(diary.school, diary.school.subjects))
        self.fields["last"].help_text = _("Empty for no end.")

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if any(one.name.casefold() == data.get("name", "").casefold() for one in self.others):
            self.add_error("name", _("There is a supply teacher of this name. Change their dates, or add an initial."))
        return data

    def columns(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in OWN_FIELDS} | self.span()


@require_safe
def supply_list(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = cover_plan_for(request, plan_id)
    diary = Diary(plan)
    if not diary.timeline:
        return unpublished(request, plan, "supply")
    today, subjects = diary.today, dict(named_choices(diary.school, diary.school.subjects))
    rows = [
        {
            "row": one,
            "over": (one.last or today) < today,
            "dates": dates_in_words(one),
            "days": listing((str(WEEKDAYS_ABBR[day]) for day in sorted(one.weekdays)), most=7),
            "periods": periods_in_words(one, diary.cycle_on(today)),
            "subjects": listing(subjects[key] for key in one.subjects if key in subjects),
        }
        for one in sorted(diary.supply, key=lambda one: ((one.last or today) < today, one.name.casefold()))
    ]
    return render(request, "cover/supply_teachers.html", {"plan": plan, "tab": "supply", "rows": rows})


@require_http_methods(["GET", "HEAD", "POST"])
def supply_form(request: HttpRequest, plan_id: int, supply_id: int | None = None) -> HttpResponse:
    plan = cover_plan_for(request, plan_id)
    if request.method != "POST":
        return _form(request, plan, supply_id)
    with transaction.atomic():
        lock(plan)
        return _form(request, plan, supply_id)


def _form(request: HttpRequest, plan: Plan, supply_id: int | None) -> HttpResponse:
    row, diary = None if supply_id is None else get_object_or_404(plan.supply_teachers, pk=supply_id), Diary(plan)
    if not diary.timeline:
        return unpublished(request, plan, "supply")
    form = SupplyForm(request.POST if request.method == "POST" else None, diary, row)
    if not form.is_valid():
        context = {"plan": plan, "tab": "supply", "form": form}
        return render(request, "cover/supply_teacher.html", context, status=422 if form.is_bound else 200)
    saved = row or SupplyTeacher(plan=plan)
    for name, value in form.columns().items():
        setattr(saved, name, value)
    saved.save()
    _done(request, plan, _("Saved the supply teacher {name}.").format(name=saved.name))
    return redirect("supply_teachers", plan.pk)


@require_POST
@transaction.atomic
def supply_delete(request: HttpRequest, plan_id: int, supply_id: int) -> HttpResponse:
    plan = cover_plan_for(request, plan_id)
    lock(plan)
    row = get_object_or_404(plan.supply_teachers, pk=supply_id)
    yesterday = Diary(plan).today - timedelta(1)
    if any(one.teacher == row.key for done in done_between(plan, row.first, yesterday).values() for one in done):
        row.last = min(row.last or yesterday, yesterday)
        row.save()
        summary = _("{name} is no longer offered for cover, and stays listed for the cover already given.")
    else:
        row.delete()
        summary = _("Deleted the supply teacher {name}.")
    _done(request, plan, summary.format(name=row.name))
    return redirect("supply_teachers", plan.pk)


def _done(request: HttpRequest, plan: Plan, summary: str) -> None:
    record(plan, summary)
    messages.success(request, summary)
    tell_aftermath(request, plan)
