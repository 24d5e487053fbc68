import itertools
import math
from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from scheduler.models import Plan
from scheduler.models.plan import new_stamp
from scheduler.runs.methods import caution, checked_parameters, method_label, parameters_of, refusal
from scheduler.runs.parameters import several_values
from solver import InputError
from solver.methods import DEFAULT, REGISTRY

MOST_ROWS, MOST_SEEDS, MOST_RUNS, MOST_SECONDS = 30, 30, 300, 2 * 3600


class MethodChoice:
    """A method's tick box and the inputs for its parameters, which it adds to the form."""

    def __init__(self, form: forms.Form, plan: Plan, name: str) -> None:
        self.form, self.name, self.label, self.refusal = form, name, method_label(name), refusal(plan, name)
        self.caution = caution(plan, name)
        box = forms.CheckboxInput({"disabled": bool(self.refusal)})
        form.fields[name] = forms.BooleanField(label=self.label, required=False, initial=name == DEFAULT, widget=box)
        self.parameters = {f"{name}-{parameter.name}": parameter for parameter in parameters_of(name)}
        for key, parameter in self.parameters.items():
            form.fields[key] = several_values(parameter)

    @property
    def chosen(self) -> forms.BoundField:
        return self.form[self.name]

    @property
    def inputs(self) -> list[forms.BoundField]:
        return [self.form[key] for key in self.parameters]

    @property
    def unfold(self) -> bool:
        return self.form.is_bound and bool(self.chosen.data)

    def values(self) -> dict[str, list[Any]]:
        data = self.form.cleaned_data
        return {
            parameter.name: list(dict.fromkeys(data.get(key) or [None if parameter.optional else parameter.default]))
            for key, parameter in self.parameters.items()
        }

    def rows(self) -> Iterator[dict[str, Any]]:
        """One for each combination of values. Raises InputError."""
        values = self.values()
        varied = [name for name, some in values.items() if len(some) > 1]
        for combination in itertools.product(*values.values()):
            parameters = checked_parameters(self.name, dict(zip(values, combination, strict=True)))
            yield {"method": self.name, "parameters": parameters, "varied": varied}


class ComparisonForm(forms.Form):
    token = forms.CharField(widget=forms.HiddenInput, max_length=32, required=False, initial=new_stamp)
    seeds = forms.IntegerField(
        label=gettext_lazy("Number of seeds"),
        help_text=gettext_lazy("Each row runs once with each seed, on one core."),
        initial=3,
        min_value=1,
        max_value=MOST_SEEDS,
    )
    seconds = forms.IntegerField(
        label=gettext_lazy("Seconds for each run"), initial=10, min_value=1, max_value=MOST_SECONDS
    )

    def __init__(self, plan: Plan, data: Any = None) -> None:
        super().__init__(data)
        self.methods = [MethodChoice(self, plan, name) for name in REGISTRY]
        self.rows: list[dict[str, Any]] = []

    def clean(self) -> None:
        data = self.cleaned_data
        chosen = [method for method in self.methods if data.get(method.name)]
        for method in self.methods:
            if method not in chosen:
                for key in method.parameters:
                    self.errors.pop(key, None)
            elif method.refusal:
                self.add_error(method.name, method.refusal)
        if not chosen:
            raise forms.ValidationError(_("Choose at least one method."))
        if self.errors:
            return
        # Counted first: the combinations themselves may be millions.
        rows = sum(math.prod(map(len, method.values().values())) for method in chosen)
        if rows > MOST_ROWS or rows * data["seeds"] > min(MOST_RUNS, MOST_SECONDS / data["seconds"]):
            raise forms.ValidationError(f"{_total(rows, data['seeds'], data['seconds'])} {self.limits}")
        for method in chosen:
            try:
                self.rows += method.rows()
            except InputError as error:
                self.add_error(method.name, str(error))

    @property
    def limits(self) -> str:
        figures = {"rows": MOST_ROWS, "runs": MOST_RUNS, "time": duration(MOST_SECONDS)}
        return _("A comparison can have up to %(rows)d rows and %(runs)d runs, and take up to %(time)s.") % figures

    @property
    def total(self) -> str:
        """How long it would take or, failing that, the first thing that is wrong."""
        if not self.is_bound:
            return _total(1, self["seeds"].initial, self["seconds"].initial)
        for name, errors in self.errors.items():
            return f"{self[name].label}: {errors[0]}" if name in self.fields else str(errors[0])
        return _total(len(self.rows), self.cleaned_data["seeds"], self.cleaned_data["seconds"])


def _total(rows: int, seeds: int, seconds: int) -> str:
    return _("%(rows)s × %(seeds)s × %(each)s: up to %(time)s of searching.") % {
        "rows": ngettext("%d row", "%d rows", rows) % rows,
        "seeds": ngettext("%d seed", "%d seeds", seeds) % seeds,
        "each": duration(seconds),
        "time": duration(rows * seeds * seconds),
    }


def duration(total: int) -> str:
    hours, minutes, seconds = total // 3600, total // 60 % 60, total % 60
    parts = [
        ngettext("%d hour", "%d hours", hours) % hours if hours else "",
        ngettext("%d minute", "%d minutes", minutes) % minutes if minutes else "",
        ngettext("%d second", "%d seconds", seconds) % seconds if seconds or not total else "",
    ]
    return " ".join(filter(None, parts))
