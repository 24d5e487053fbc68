"""The desks of an exam room. `static/js/desk-picture.js` draws them as they are typed."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from scheduler.people.forms import MAX_SEATS, ItemForm
from scheduler.plans.merging.form import Bundle
from solver import Room
from solver.model.desks import MAX_COLUMNS, MAX_ROWS, UNCOUNTED, capacity, layout_faults

SPACINGS = {
    "": _("All"),
    "columns": _("Every other column"),
    "rows": _("Every other row"),
    "chequered": _("Chequered"),
}


class DesksForm(ItemForm):
    template = "people/desks.html"
    separators = {"blocked": ", "}
    bundles = (Bundle("rows|columns"),)

    rows = forms.IntegerField(label=_("Rows"), required=False, min_value=1, max_value=MAX_ROWS)
    columns = forms.IntegerField(label=_("Columns"), required=False, min_value=1, max_value=MAX_COLUMNS)
    spacing = forms.ChoiceField(label=_("Seats used"), required=False, choices=list(SPACINGS.items()))
    seats = forms.IntegerField(
        label=_("Most candidates"),
        required=False,
        min_value=0,
        max_value=MAX_SEATS,
        help_text=_("Empty it to use every seat in the picture."),
    )
    blocked = forms.CharField(
        label=_("Blocked seats"),
        required=False,
        widget=forms.TextInput({"autocomplete": "off"}),
        help_text=_("Choose them in the picture, or type them: A1, C4."),
    )
    alternate = forms.BooleanField(label=_("Exams that share the room take alternate columns"), required=False)

    def prepare(self) -> None:
        self.initial["blocked"] = ", ".join(self.item.blocked)

    def clean_blocked(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(re.findall(r"[^\s,;]+", self.cleaned_data["blocked"].upper())))

    def clean(self) -> None:
        if not self.errors and (faults := list(layout_faults(self.edited()))):
            raise forms.ValidationError(faults[:3])


def seats_text(room: Room) -> str:
    """What an exam can use, and what the room states if that is more."""
    seats = capacity(room)
    if room.seats not in {None, seats}:
        return _("{usable} of {seats}").format(usable=seats, seats=room.seats)
    return "" if seats == UNCOUNTED else str(seats)


def desks_text(room: Room) -> str:
    parts: list[Any] = []
    if room.rows and room.columns:
        parts.append(ngettext("{rows} row of {columns}", "{rows} rows of {columns}", room.rows))
    parts += [SPACINGS[room.spacing]] * bool(room.spacing) + [_("{blocked} blocked")] * bool(room.blocked)
    parts += [_("Exams in alternate columns")] * room.alternate
    text = " · ".join(map(str, parts)).format(rows=room.rows, columns=room.columns, blocked=len(room.blocked))
    return text or str(_("Numbered"))
