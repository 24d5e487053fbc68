from typing import Any

from django import forms

from solver import Cycle


class MoveForm(forms.Form):
    """A start is "day-period", or empty for the tray."""

    plan_revision = forms.IntegerField()
    lesson = forms.CharField(strip=False)

    def __init__(self, data: Any, cycle: Cycle) -> None:
        super().__init__(data)
        slots = {f"{day}-{period}": (day, period) for day, period in cycle.slots()}
        for name in ("seen", "to"):
            self.fields[name] = forms.TypedChoiceField(
                choices=[(one, one) for one in slots], coerce=slots.__getitem__, required=False, empty_value=None
            )
