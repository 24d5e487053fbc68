"""A form changes only the fields that it shows; the rest of a row stays as it is."""

from graphlib import CycleError, TopologicalSorter
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduler.people import tree
from scheduler.plans.choices import KeysField, entity_choices, read_words
from scheduler.plans.colours import COLOUR_NAMES, colour_numbers
from scheduler.plans.merging.form import MergingForm
from scheduler.plans.offering import offers_grades
from scheduler.plans.slot_field import AvailabilityField
from solver import School, Teacher
from solver.errors import InputError
from solver.i18n import isolated, listing
from solver.model.codes import MAX_CODE, comparable, unique_codes
from solver.model.school import CODED, Named
from solver.rules.invigilation import ADMINISTRATIVE, CHIEF
from solver.rules.preferences import graded_teachers

MAX_NAME = 200
MAX_NAMES_AT_ONCE = 2000
MAX_SEATS = 100_000
MAX_HOURS = 10_000
POSTS = {"chief": CHIEF, "post": ADMINISTRATIVE}
"""Ticks of the staff form, with the tags by which rules know them."""


def check_groups(school: School) -> None:
    try:
        tree.check(school)
    except InputError as error:
        raise forms.ValidationError(str(error)) from None


def code_taken(code: str, owner: str) -> forms.ValidationError:
    message = _("{name} already has the code {code}. Choose another, or leave it out for a suggestion.")
    return forms.ValidationError(message.format(name=isolated(owner), code=isolated(code)))


class ItemForm(MergingForm):
    """Edits a teacher, group, room, subject or student, given as the solver's data."""

    template = "people/details.html"
    """Draws it as the panel of a row."""

    def __init__(self, school: School, item: Any, data: Any = None) -> None:
        initial = {name: getattr(item, name) for name in item.__struct_fields__}
        super().__init__(data, initial=initial, auto_id=f"edit-{id(self):x}-%s")
        self.school, self.item = school, item
        self.grid, self.about = school.cycle, [item.key]
        self.prepare()

    def prepare(self) -> None:
        """Fill in what depends on the school."""

    def edited(self) -> Any:
        # Cleaning trims a text, which is no reason to change one that was not touched.
        touched = [name for name in self.changed_data if self[name].data != self.initial.get(name)]
        return self.item.replace(**{name: self.cleaned_data[name] for name in touched if hasattr(self.item, name)})


class AvailabilityForm(ItemForm):
    @property
    def graded(self) -> bool:
        wanted = isinstance(self.item, Teacher) and offers_grades(self.school)
        return wanted or bool(self.item.availability.preferred)

    @property
    def unheeded(self) -> bool:
        return self.graded and self.item.key not in graded_teachers(self.school)

    def prepare(self) -> None:
        super().prepare()
        label = _("Availability of {name}").format(name=self.school.label(self.item))
        self.fields["availability"] = AvailabilityField(self.school.cycle, graded=self.graded, label=label)


class RowForm(ItemForm):
    name = forms.CharField(label=_("Name"), widget=forms.TextInput({"dir": "auto"}))
    code = forms.CharField(
        label=_("Code"),
        required=False,
        max_length=MAX_CODE,
        widget=forms.TextInput({"dir": "auto", "autocomplete": "off", "placeholder": _("Suggest")}),
    )

    def prepare(self) -> None:
        # A code that is only suggested so far has been shown, and so must outlast a new name.
        self.item = self.item.replace(code=self.school.code(self.item))
        self.initial["code"] = self.item.code
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = field.label
        if "tags" in self.fields:
            self.initial["tags"] = ", ".join(self.item.tags)
        if isinstance(home_rooms := self.fields.get("home_rooms"), KeysField):
            home_rooms.choices = entity_choices(self.school, "room")

    def clean_tags(self) -> tuple[str, ...]:
        return read_words(self.cleaned_data["tags"], self.item.tags)

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        # A file may have brought a longer name; that must not block other edits.
        if len(name) > MAX_NAME and comparable(name) != comparable(self.item.name):
            raise forms.ValidationError(_("A name has at most {limit} characters.").format(limit=MAX_NAME))
        return name

    def clean_code(self) -> str:
        code = " ".join((self.cleaned_data["code"] if "code" in self.data else self.initial["code"]).split())
        for other in self._others():
            if comparable(self.school.code(other)) == comparable(code):
                raise code_taken(self.school.code(other), other.name)
        return code

    def edited(self) -> Any:
        item, old = super().edited(), self.item.name
        # 9A, renamed 10A, must not go on showing as 9A. But SAD, written out as Sarah Adams, keeps her code.
        follows = self.cleaned_data["code"] == self.initial["code"] == old != item.name
        if self.cleaned_data["code"] and not (follows and len(item.name) <= len(old) + 1):
            return item
        entity = CODED[type(item)]
        others = [(one.name, self.school.code(one)) for one in self._others()]
        return item.replace(code=unique_codes(entity, [*others, (item.name, "")])[-1])

    def _others(self) -> list[Named]:
        return [one for one in getattr(self.school, CODED[type(self.item)]).values() if one.key != self.item.key]


def _suggested(label: Any) -> forms.CharField:
    """A text that other rows are likely to share, offered from the page's datalist."""
    widget = forms.TextInput({"dir": "auto", "list": "suggestions", "autocomplete": "off"})
    return forms.CharField(label=label, required=False, max_length=MAX_NAME, widget=widget)


def _tags() -> forms.CharField:
    widget = forms.TextInput({"dir": "auto", "placeholder": _("Commas between tags")})
    return forms.CharField(label=_("Tags"), required=False, widget=widget)


class TeacherForm(RowForm):
    department = _suggested(_("Department"))
    home_rooms = KeysField(label=_("Home rooms"), required=False)
    tags = _tags()


class TeacherHoursForm(TeacherForm):
    least_hours = forms.IntegerField(label=_("Least hours"), required=False, min_value=0, max_value=MAX_HOURS)
    most_hours = forms.IntegerField(label=_("Most hours"), required=False, min_value=0, max_value=MAX_HOURS)

    def clean(self) -> None:
        least, most = self.cleaned_data.get("least_hours"), self.cleaned_data.get("most_hours")
        if least is not None and most is not None and least > most:
            message = _("The most, {most}, is below the least, {least}.")
            self.add_error("most_hours", message.format(least=least, most=most))


class StaffForm(RowForm):
    department = _suggested(_("Department"))
    chief = forms.BooleanField(label=_("Chief invigilator"), required=False)
    post = forms.BooleanField(label=_("Administrative post"), required=False)
    tags = _tags()

    def prepare(self) -> None:
        super().prepare()
        self.initial.update({name: tag in self.item.tags for name, tag in POSTS.items()})
        self.initial["tags"] = ", ".join(other_tags(self.item))

    def edited(self) -> Any:
        posts = (tag for name, tag in POSTS.items() if self.cleaned_data[name])
        tags = tuple(dict.fromkeys((*read_words(self["tags"].data or "", other_tags(self.item)), *posts)))
        return super().edited().replace(tags=self.item.tags if set(tags) == set(self.item.tags) else tags)


def other_tags(teacher: Teacher) -> tuple[str, ...]:
    return tuple(tag for tag in teacher.tags if tag not in POSTS.values())


class GroupForm(RowForm):
    size = forms.IntegerField(label=_("Students"), required=False, min_value=0, max_value=MAX_SEATS)
    home_rooms = KeysField(label=_("Home rooms"), required=False)
    tags = _tags()

    def clean_size(self) -> int:
        return self.cleaned_data["size"] or 0


class ExamGroupForm(GroupForm):
    home_rooms = None  # type: ignore[assignment]


class RoomForm(RowForm):
    seats = forms.IntegerField(label=_("Seats"), required=False, min_value=0, max_value=MAX_SEATS)
    type = _suggested(_("Type"))
    building = forms.CharField(label=_("Building"), required=False, widget=forms.TextInput({"dir": "auto"}))
    tags = _tags()


class SubjectForm(RowForm):
    colour = forms.TypedChoiceField(label=_("Colour"), coerce=int, choices=list(enumerate(COLOUR_NAMES)))

    def prepare(self) -> None:
        super().prepare()
        self.initial["colour"] = colour_numbers(self.school)[self.item.key]


class PrerequisitesForm(SubjectForm):
    prerequisites = KeysField(label=_("Prerequisites"), required=False)

    def prepare(self) -> None:
        super().prepare()
        others = [pair for pair in entity_choices(self.school, "subject") if pair[0] != self.item.key]
        self.fields["prerequisites"].choices = others  # type: ignore[attr-defined]

    def clean_prerequisites(self) -> tuple[str, ...]:
        chosen: tuple[str, ...] = self.cleaned_data["prerequisites"]
        needs = {subject.key: subject.prerequisites for subject in self.school.subjects} | {self.item.key: chosen}
        try:
            TopologicalSorter(needs).prepare()
        except CycleError as error:
            names = listing(self.school.label(self.school.subject[key]) for key in error.args[1][1:])
            message = _("{names} would each have to come before the other. Take one prerequisite away.")
            raise forms.ValidationError(message.format(names=names)) from None
        return chosen
