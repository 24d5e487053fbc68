"""The fields for the rooms and teachers that the solver chooses for a course."""

import json
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from scheduler.rules.choices import KeysField, entity_choices, word_choices
from solver import Role, School

ANY = "any"
CHOSEN = "chosen"
TYPE = "type:"


def room_types(school: School, kept: str = "") -> list[tuple[str, str]]:
    types = word_choices((room.type for room in school.rooms), filter(None, [kept]))
    return [(TYPE + name, _("Any of type {type}").format(type=name)) for name, _label in types]


class RoleFields:
    """Adds three fields to a form for one role: how to choose, from whom, and for which lessons."""

    def __init__(
        self, form: forms.Form, school: School, kind: Any, place: int, old: Role | None, lengths: list[int]
    ) -> None:
        """`place` counts the course's roles of this kind from 0; `lengths` are those of its lessons."""
        self.form, self.kind, self.place, self.old = form, kind, place, old
        self.names = self._names(place)
        role = old or Role(kind)
        how, among, length = self.names
        labels, ways = self._room_texts(school, role) if kind == "room" else self._teacher_texts()
        offered = {2: _("Double lessons only"), 1: _("Single lessons only")}
        for periods in filter(None, [role.length, *lengths]):
            offered.setdefault(periods, _("Lessons of {count} periods only").format(count=periods))
        form.fields[how] = forms.ChoiceField(label=labels[0], required=False, choices=ways)
        if kind == "room" and not place:
            form.fields[how].help_text = _("A rule about rooms can take the place of the home room.")
        form.fields[among] = KeysField(label=labels[1], required=False, choices=entity_choices(school, kind))
        form.fields[length] = forms.TypedChoiceField(
            label=labels[2],
            coerce=int,
            empty_value=None,
            required=False,
            choices=[("", _("All lessons")), *offered.items()],
        )
        # Only a file gives a role both a type and a list.
        self._with_list = [CHOSEN, TYPE + role.room_type] if role.room_type and role.candidates else [CHOSEN]
        if old:
            way = TYPE + old.room_type if old.room_type else CHOSEN if old.candidates else ANY
            form.initial = {**form.initial, how: way, among: list(old.candidates), length: old.length}

    @property
    def bound(self) -> list[forms.BoundField]:
        return [self.form[name] for name in self.names]

    @property
    def with_list(self) -> str:
        return json.dumps(self._with_list)

    @property
    def follows(self) -> str:
        """The field that must have a value before these are shown, if any."""
        return self._names(self.place - 1)[0] if self.place and not self.bound[0].value() else ""

    def role(self, lengths: list[int]) -> Role | None:
        """Call it from the form's `clean`."""
        way, among, length = (self.form.cleaned_data[name] for name in self.names)
        if not way:
            return None
        if way == CHOSEN and not among:
            message = _("Choose at least one room.") if self.kind == "room" else _("Choose at least one teacher.")
            self.form.add_error(self.names[1], message)
        room_type = way.removeprefix(TYPE) if way.startswith(TYPE) else ""
        role = Role(self.kind, among if way in self._with_list else (), room_type, length)
        if lengths and length not in {None, *lengths} and role != self.old:
            self.form.add_error(self.names[2], _("The course has no such lesson, so this would never be used."))
        return role

    def _names(self, place: int) -> list[str]:
        stems = ("room_type", "rooms", "room_length") if self.kind == "room" else ("staff_way", "staff", "staff_length")
        return [f"{stem}_{place + 1}" if place else stem for stem in stems]

    def _room_texts(self, school: School, role: Role) -> tuple[list[str], list[tuple[str, str]]]:
        labels = [
            _("Another room as well") if self.place else _("Room"),
            _("Rooms to choose from"),
            _("That room is for"),
        ]
        return labels, [
            ("", _("None") if self.place else _("Home room")),
            (CHOSEN, _("One of the rooms I choose")),
            *room_types(school, role.room_type),
            (ANY, _("Any room")),
        ]

    def _teacher_texts(self) -> tuple[list[str], list[tuple[str, str]]]:
        labels = [_("Let the solver add a teacher"), _("Choose among"), _("That teacher is for")]
        return labels, [("", _("No")), (CHOSEN, _("One of those I choose")), (ANY, _("Anyone"))]


class CourseRoles:
    """All the roles of a course, with empty fields for more."""

    def __init__(self, form: forms.Form, school: School, old: tuple[Role, ...], lengths: list[int]) -> None:
        self.old = old

        def fields(kind: str, spare: int) -> list[RoleFields]:
            roles = [*(role for role in old if role.kind == kind), *[None] * spare]
            return [RoleFields(form, school, kind, place, role, lengths) for place, role in enumerate(roles)]

        self.rooms, self.teachers = fields("room", 3), fields("teacher", 1)

    def cleaned(self, lengths: list[int]) -> tuple[Role, ...]:
        """Rooms and teachers keep the order in which the course had them."""
        waiting = {"room": list(self.rooms), "teacher": list(self.teachers)}
        ordered = [waiting[role.kind].pop(0) for role in self.old]
        ordered += waiting["room"] + waiting["teacher"]
        return tuple(filter(None, (fields.role(lengths) for fields in ordered)))
