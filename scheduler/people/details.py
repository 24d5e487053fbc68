"""How a group or a room is made up of others."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduler.people.forms import ItemForm, check_groups
from scheduler.plans.choices import KeysField, entity_choices, named_choices
from scheduler.plans.merging.form import Bundle

LEVELS = {"year": _("Year"), "class": _("Class"), "group": _("Group")}
SPARE_PARTS = 3


class GroupDetailsForm(ItemForm):
    explanation = _("Parts of a class share no student if they are divided by the same thing, and overlap otherwise.")

    level = forms.ChoiceField(label=_("Kind"), choices=list(LEVELS.items()))
    parents = KeysField(
        label=_("Part of"), required=False, help_text=_("Classes that share a group never have lessons at once.")
    )
    division = forms.CharField(label=_("Divided by"), required=False, widget=forms.TextInput({"dir": "auto"}))

    def prepare(self) -> None:
        others = [pair for pair in entity_choices(self.school, "group") if pair[0] != self.item.key]
        self.fields["parents"].choices = others  # type: ignore[attr-defined]
        self.fields["parents"].help_text = self.school.profile.worded(self.fields["parents"].help_text)

    def clean(self) -> None:
        if not self.errors:
            edited = self.edited()
            groups = tuple(edited if one.key == edited.key else one for one in self.school.groups)
            check_groups(self.school.replace(groups=groups))


class RoomPartsForm(ItemForm):
    bundles = (Bundle("part_.*"),)
    explanation = _(
        "A combined room, such as a hall with two halves, takes one room from each part whenever it is used. "
        "Leave the parts empty for an ordinary room."
    )

    def prepare(self) -> None:
        others = (room for room in self.school.rooms if not room.parts and room.key != self.item.key)
        plain = named_choices(self.school, others)
        for place, part in enumerate([*self.item.parts, *[()] * SPARE_PARTS]):
            label = _("Part {number}").format(number=place + 1)
            self.fields[f"part_{place}"] = KeysField(label=label, required=False, choices=plain, initial=list(part))

    def clean(self) -> None:
        for room in self.school.rooms if any(self.cleaned_data.values()) else ():
            if any(self.item.key in part for part in room.parts):
                message = _("{name} is a part of {whole}, so it cannot have parts of its own.")
                raise forms.ValidationError(message.format(name=self.item.name, whole=room.name))

    def edited(self) -> Any:
        return self.item.replace(parts=tuple(filter(None, self.cleaned_data.values())))
