from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from solver import Cycle, School
from solver.model.cycle import MAX_DAYS, MAX_PERIODS
from solver.model.validation import cycle_faults
from solver.rules.defaults import default_rules


class PlanNameForm(forms.Form):
    name = forms.CharField(
        label=_("Name"),
        max_length=200,
        help_text=_("Such as the school and the term. It is printed on timetables."),
        widget=forms.TextInput({"dir": "auto", "autofocus": True}),
    )


class NewPlanForm(PlanNameForm):
    days = forms.IntegerField(label=_("Days in the week"), initial=5, min_value=1, max_value=MAX_DAYS)
    periods = forms.IntegerField(label=_("Periods a day"), initial=7, min_value=1, max_value=MAX_PERIODS)

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            for fault in cycle_faults(self.school().cycle):
                self.add_error("periods", fault)
        return self.cleaned_data

    def school(self) -> School:
        data = self.cleaned_data
        return School(data["name"], Cycle.regular(data["days"], data["periods"]), rules=default_rules())
