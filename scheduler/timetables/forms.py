from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduler.timetables.layout import KINDS
from solver import Cycle


class MoveForm(forms.Form):
    revision = forms.IntegerField()
    lesson = forms.CharField(strip=False)
    view = forms.ChoiceField(choices=[(kind, kind) for kind in KINDS])
    of = forms.CharField(strip=False)

    def __init__(self, data: Any, cycle: Cycle) -> None:
        super().__init__(data)
        slots = {f"{day}-{period}": (day, period) for day, period in cycle.slots()}
        self.fields["to"] = forms.TypedChoiceField(choices=[(name, name) for name in slots], coerce=slots.__getitem__)


class NameForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100)
