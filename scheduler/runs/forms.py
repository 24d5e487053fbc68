import secrets
from typing import Any

from django import forms
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from scheduler.models import Plan, StoredTimetable
from scheduler.models.plan import new_stamp
from scheduler.runs.methods import caution, checked_parameters, method_label, parameters_of, refusal
from scheduler.runs.parameters import one_value
from solver import InputError
from solver.methods import DEFAULT, REGISTRY

MAX_SEED = 2**31 - 1
MAX_THREADS = 256
MAX_ISLANDS = 16
TIME_LIMITS = [
    (10, _("10 seconds")),
    (60, _("1 minute")),
    (300, _("5 minutes")),
    (1200, _("20 minutes")),
    (3600, _("1 hour")),
    (8 * 3600, _("8 hours")),
]
REPAIR_SECONDS, LONG_REPAIR_SECONDS = 20, 300


class RunForm(forms.Form):
    token = forms.CharField(widget=forms.HiddenInput, max_length=32, required=False, initial=new_stamp)
    start = forms.ChoiceField(label=_("Where to start"), required=False, initial="afresh")
    seconds = forms.IntegerField(
        label=_("Search for up to"),
        help_text=_("The search ends sooner if it meets every wish. You can stop it at any time."),
        widget=forms.Select(choices=TIME_LIMITS),
        initial=60,
        min_value=1,
        max_value=24 * 3600,
    )
    seed = forms.IntegerField(
        label=_("Seed"),
        help_text=_("Where the random choices start. Leave it empty for a new one each time."),
        required=False,
        min_value=0,
        max_value=MAX_SEED,
    )
    threads = forms.IntegerField(
        label=_("Threads"),
        help_text=_("Leave it empty to use every core. A published method uses one."),
        required=False,
        min_value=1,
        max_value=MAX_THREADS,
    )
    islands = forms.IntegerField(
        label=_("Islands"),
        help_text=_("How many workers may search at once, if your server has several. Empty means one."),
        required=False,
        min_value=1,
        max_value=MAX_ISLANDS,
    )

    def __init__(self, plan: Plan, data: Any = None, source: str = "", method: str = "") -> None:
        """`source` is the id of the version to offer first; without one, the newest is offered."""
        super().__init__(data)
        starts = {"afresh": _("Start afresh, and ignore any pins"), "pins": plan.profile.keep_pins}
        self.fields["start"].choices = starts | {"improve": plan.profile.improve}  # type: ignore[attr-defined]
        versions = plan.timetables.defer("data")
        self.fields["source"] = forms.ModelChoiceField(
            versions,
            label=_("Version to start from"),
            help_text=_("The result is a new version. This one stays as it is."),
            required=False,
            empty_label=None,
            error_messages={"invalid_choice": _("That version no longer exists. Choose another.")},
        )
        asked = next((one for one in versions if str(one.pk) == source), None)
        self.offered = asked or next(iter(versions), None)
        if self.offered:
            start = "pins" if self.offered.get_timetable().pinned else "improve" if asked else "afresh"
            self.initial = {"source": self.offered.pk, "start": start}
        self._add_method(plan, self.data.get("method", method))

    def _add_method(self, plan: Plan, name: str) -> None:
        """The choice of method, and the inputs of the one that is chosen."""
        self.chosen = name = name if name in REGISTRY else DEFAULT
        swap = {"hx-get": reverse("solve_method", args=[plan.pk]), "hx-target": "#method", "hx-sync": "this:replace"}
        self.fields["method"] = forms.ChoiceField(
            label=_("Method"),
            choices=[(one, method_label(one)) for one in REGISTRY],
            widget=forms.Select(swap),
            initial=name,
            required=False,
        )
        self.about, self.refusal = gettext(REGISTRY[name].summary), refusal(plan, name)
        self.caution = caution(plan, name)
        self.parameters = {f"{name}-{parameter.name}": parameter for parameter in parameters_of(name)}
        self.fields.update({key: one_value(parameter) for key, parameter in self.parameters.items()})
        if REGISTRY[name].takes_timetables and (self.offered or "ancestors" in self.data):
            self.fields["ancestors"] = forms.ModelMultipleChoiceField(
                plan.timetables.defer("data"),
                label=_("Put these versions in the first population"),
                help_text=_("Their pins are ignored. The rest of the population is made at random."),
                widget=forms.CheckboxSelectMultiple,
                required=False,
                error_messages={"invalid_choice": _("That version no longer exists. Choose another.")},
            )

    @property
    def parameter_inputs(self) -> list[forms.BoundField]:
        return [self[key] for key in self.parameters]

    @property
    def unfold(self) -> bool:
        return self.chosen != DEFAULT or not {"seed", "threads", "islands", "method"}.isdisjoint(self.errors)

    def clean(self) -> None:
        data = self.cleaned_data
        data["start"] = data.get("start") or "afresh"
        if data["start"] != "afresh" and not data.get("source") and "source" not in self.errors:
            self.add_error("source", _("Choose the version to start from."))
        if self.chosen != DEFAULT and (data.get("islands") or 1) > 1:
            self.add_error("islands", _("A published method runs on one island, as in its paper."))
        if self.refusal:
            self.add_error("method", self.refusal)
        elif self.chosen != DEFAULT and not self.errors:
            try:
                data["parameters"] = self._parameters()
            except InputError as error:
                self.add_error("method", str(error))

    def _parameters(self) -> dict[str, Any]:
        """Of a published method. Raises InputError if it cannot do what the form asks."""
        data, source = self.cleaned_data, self.chosen_source()
        if source and source.get_timetable().pinned:
            raise InputError(gettext("This method cannot keep pinned lessons. Choose to start afresh."))
        if data["start"] == "improve" and not REGISTRY[self.chosen].takes_timetables:
            raise InputError(gettext("This method cannot start from a version. Choose to start afresh."))
        given = {
            parameter.name: data[key]
            for key, parameter in self.parameters.items()
            if data[key] is not None or (parameter.optional and key in self.data)
        }
        parameters = checked_parameters(self.chosen, given)
        starts = len(data.get("ancestors", ())) + (data["start"] == "improve")
        if starts > parameters.get("population", starts):
            raise InputError(gettext("More versions are chosen than the population holds."))
        return parameters

    def chosen_source(self) -> StoredTimetable | None:
        return None if self.cleaned_data["start"] == "afresh" else self.cleaned_data["source"]

    def options(self) -> dict[str, Any]:
        data = self.cleaned_data
        published = {"method": self.chosen, "parameters": data["parameters"]} if self.chosen != DEFAULT else {}
        spread = {"islands": data["islands"]} if (data["islands"] or 1) > 1 else {}
        return _options(data["start"], data["seconds"], data["seed"], data["threads"]) | published | spread


def repair_options(*, longer: bool = False) -> dict[str, Any]:
    return _options("repair", LONG_REPAIR_SECONDS if longer else REPAIR_SECONDS)


def _options(start: str, seconds: int, seed: int | None = None, threads: int | None = None) -> dict[str, Any]:
    seed = secrets.randbelow(1_000_000) if seed is None else seed
    return {"start": start, "seconds": seconds, "seed": seed, "threads": threads, "method": DEFAULT}
