import json
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from msgspec.structs import replace

from scheduler.plans.picker import PickerField
from scheduler.printing import logo, student_orders
from scheduler.printing.exam_lists.season import sitting_name
from scheduler.printing.exam_orders import APPLIES_TO, CONTENTS
from scheduler.printing.orders import Order
from scheduler.printing.wall.papers import paper_choices
from scheduler.timetables.layout import Kind, Layout
from scheduler.timetables.names import is_made_up, umbrellas, with_code
from scheduler.timetables.terms import value_of
from solver import Group, InputError

REMEMBERED = ("paper", "wall_paper", "colour", "clock", "school_name", "valid_from")


class OrderForm(forms.Form):
    format = forms.ChoiceField(choices={"pdf": "PDF", "xlsx": "XLSX"})
    content = forms.ChoiceField(
        label=_("Layout"),
        choices={"weeks": _("A page for each"), "master": _("Wall sheet"), "workload": _("Teachers' workload")},
    )
    of = PickerField(label=_("Only these"), required=False, help_text=_("Leave empty for all."))
    paper = forms.ChoiceField(label=_("Paper"), choices={"a4": "A4", "a3": "A3", "letter": _("Letter")})
    wall_paper = forms.ChoiceField(label=_("Paper for the wall"), choices=paper_choices, required=False)
    school_name = forms.CharField(label=_("School name"), required=False, max_length=200)
    valid_from = forms.DateField(
        label=_("Valid from"), required=False, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )
    colour = forms.BooleanField(label=_("In colour"), required=False, initial=True)
    clock = forms.BooleanField(label=_("Clock times"), required=False, initial=True)

    def __init__(self, layout: Layout, kind: Kind, data: Any, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.kind, self.term = kind, value_of(layout.stretch)
        picker = self.fields["of"]
        assert isinstance(picker, PickerField)
        hidden = umbrellas(layout.school)
        picker.choices = [
            (key, with_code(layout.school, owner))
            for key, owner in layout.known(kind).items()
            if not (isinstance(owner, Group) and (key in hidden or is_made_up(layout.school, owner)))
        ]
        self.fields["school_name"].widget.attrs.update(placeholder=layout.school.name, dir="auto")

    def order(self) -> Order:
        return Order(**{**self.cleaned_data, "of": tuple(self.cleaned_data["of"])}, view=self.kind, term=self.term)


class ExamOrderForm(OrderForm):
    content = forms.ChoiceField(label=_("List"), choices=CONTENTS)
    day = forms.TypedChoiceField(label=_("Day"), coerce=int, empty_value=None, required=False)
    sitting = forms.TypedChoiceField(label=_("Sitting"), coerce=int, empty_value=None, required=False)
    room = forms.ChoiceField(label=_("Room"), required=False)
    naming = forms.ChoiceField(
        label=_("Show"),
        choices={"": _("Names and numbers"), "names": _("Names only"), "numbers": _("Numbers only")},
        required=False,
    )
    changed = forms.BooleanField(label=_("Only slips that have changed"), required=False)

    def __init__(self, layout: Layout, data: Any, initial: dict[str, Any]) -> None:
        super().__init__(layout, "class", data, initial)
        del self.fields["valid_from"], self.fields["clock"], self.fields["wall_paper"]
        self.fields["of"].label = _("Only these classes")
        school = layout.school
        sittings = (sitting_name(school.cycle, at) for at in range(len(school.cycle.periods)))
        choices: dict[str, list[tuple[Any, Any]]] = {
            "day": [("", _("All days")), *enumerate(layout.day_names)],
            "sitting": [("", _("All sittings")), *enumerate(sittings)],
            "room": [("", _("All rooms")), *((room.key, school.label(room)) for room in school.rooms)],
        }
        for name, some in choices.items():
            self.fields[name].choices = some  # type: ignore[attr-defined]

    @property
    def shown_for(self) -> dict[str, str]:
        return {name: json.dumps(contents) for name, contents in APPLIES_TO.items()}

    def order(self) -> Order:
        """A field that is hidden for this list is still sent."""
        order, blank = super().order(), Order()
        hidden = (name for name, contents in APPLIES_TO.items() if order.content not in contents)
        return replace(order, **{name: getattr(blank, name) for name in hidden})


class StudentOrderForm(OrderForm):
    content = forms.ChoiceField(label=_("Layout"), choices=student_orders.CONTENTS)

    def __init__(self, layout: Layout, data: Any, initial: dict[str, Any]) -> None:
        super().__init__(layout, "class", data, initial)
        del self.fields["wall_paper"]
        self.fields["of"].label = _("Only these classes")


class LogoForm(forms.Form):
    logo = forms.FileField(label=_("Picture"), widget=forms.FileInput({"accept": "image/png,image/jpeg"}))

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        limits = {"megabytes": logo.MOST_MEGABYTES, "pixels": logo.MOST_PIXELS}
        self.fields["logo"].help_text = _("PNG or JPEG, up to %(megabytes)d MB and %(pixels)d pixels a side.") % limits

    def clean_logo(self) -> bytes:
        try:
            return logo.prepared(self.cleaned_data["logo"].read(logo.MOST_MEGABYTES * 2**20 + 1))
        except InputError as error:
            raise forms.ValidationError(str(error)) from None
