import secrets
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduler.models.plan import new_stamp
from solver import METHODS

MAX_SEED = 2**31 - 1
MAX_THREADS = 256
TIME_LIMITS = [
    (10, _("10 seconds")),
    (60, _("1 minute")),
    (300, _("5 minutes")),
    (1200, _("20 minutes")),
    (3600, _("1 hour")),
    (8 * 3600, _("8 hours")),
]


class RunForm(forms.Form):
    token = forms.CharField(widget=forms.HiddenInput, max_length=32, required=False, initial=new_stamp)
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
        help_text=_("Leave it empty to use every core."),
        required=False,
        min_value=1,
        max_value=MAX_THREADS,
    )

    def options(self) -> dict[str, Any]:
        data = self.cleaned_data
        seed = secrets.randbelow(1_000_000) if data["seed"] is None else data["seed"]
        return {"seconds": data["seconds"], "seed": seed, "threads": data["threads"], "method": METHODS[0]}
