"""What absences and supply teachers share: dates, and periods that keep their meaning when the day changes."""

from datetime import date
from typing import Any

from django import forms
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduler.calendar.forms import date_field
from scheduler.cover.diary import periods_in
from scheduler.models import Absence, SupplyTeacher
from scheduler.plans.merging.form import MergingForm
from solver import Cycle
from solver.i18n import listing


def ticks(label: Any, choices: Any = ()) -> forms.TypedMultipleChoiceField:
    widget = forms.CheckboxSelectMultiple
    return forms.TypedMultipleChoiceField(label=label, choices=choices, coerce=int, required=False, widget=widget)


class SpanForm(MergingForm):
    by_place = "periods"

    first = date_field(gettext_lazy("First day"))
    last = date_field(gettext_lazy("Last day"))
    periods = ticks(gettext_lazy("Only these periods"))

    def __init__(self, data: Any, cycle: Cycle, row: Absence | SupplyTeacher | None, initial: dict[str, Any]) -> None:
        stored = {"first": row.first, "last": row.last, "periods": periods_in(row, cycle)} if row else {}
        super().__init__(data, initial=stored | initial, auto_id="span-%s")
        self.grid, self.adds = cycle, row is None
        self.period_names = [one.name for one in cycle.periods]
        self.fields["first"].required = True
        self.offer("periods", list(enumerate(self.period_names)))

    def offer(self, name: str, choices: Any) -> None:
        field: Any = self.fields[name]
        field.choices = choices

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("first") and data.get("last") and data["last"] < data["first"]:
            self.add_error("last", _("The last day is before the first."))
        return data

    def span(self) -> dict[str, Any]:
        """As the tables' columns."""
        data = self.cleaned_data
        periods = {"periods": sorted(set(data["periods"])), "period_names": self.period_names}
        return {"first": data["first"], "last": data["last"], **periods}


def short(when: date) -> str:
    return date_format(when, "D j M")


def dates_in_words(row: Absence | SupplyTeacher) -> str:
    if row.last is None:
        return _("From {first} until further notice").format(first=short(row.first))
    if row.last == row.first:
        return short(row.first)
    return _("{first} to {last}").format(first=short(row.first), last=short(row.last))


def periods_in_words(row: Absence | SupplyTeacher, cycle: Cycle) -> str:
    """Empty if the day has none of them any more."""
    names = (cycle.periods[at].name for at in periods_in(row, cycle))
    return listing(names, most=12) if row.periods else _("All day")
