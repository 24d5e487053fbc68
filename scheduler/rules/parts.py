"""Each field of a rule as a part of a form: one part for each widget that the catalogue can ask for."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from scheduler.plans.choices import KeysField, RankedField, entity_choices, read_words, word_choices
from scheduler.plans.slot_field import SlotsField
from solver import School, Which, Who
from solver.model.fields import MAX_NUMBER, Field, fields_of
from solver.model.scope import ENTITY


class Part:
    """Adds its inputs to the form, and reads the value of the rule's field back from them."""

    template = "rules/parts.html#plain"

    def __init__(self, form: forms.Form, school: School, name: str, field: Field, value: Any) -> None:
        self.form, self.school, self.name, self.field, self.value = form, school, name, field, value
        self.label = self.word(field.ask.label)
        self.help = self.word(field.ask.help) if field.ask.help else ""
        self.build()

    def word(self, text: str) -> str:
        return self.school.profile.worded(_(text))

    def build(self) -> None:
        raise NotImplementedError

    def read(self) -> Any:
        """None if the input is invalid, which the form then says."""
        return self.form.cleaned_data.get(self.name)

    @property
    def input(self) -> forms.BoundField:
        return self.form[self.name]

    @property
    def folded(self) -> bool:
        return self.field.ask.advanced and not self.field.required and self.value == self.field.default

    def add(self, kind: type[forms.Field], **options: Any) -> None:
        options = {"label": self.label, "help_text": self.help, "required": self.field.required, **options}
        self.form.fields[self.name] = kind(**{"initial": self.value, **options})


class NumberPart(Part):
    def build(self) -> None:
        limits = {"min_value": self.field.ask.minimum, "max_value": MAX_NUMBER}
        self.add(forms.IntegerField, required=not self.field.optional, **limits)


class FlagPart(Part):
    def build(self) -> None:
        self.add(forms.BooleanField, required=False)


class ChoicePart(Part):
    def build(self) -> None:
        offered = dict(self.field.ask.choices)
        if self.school.profile.seated and self.field.name == "each":
            # An exam is sat once and has no teacher, so such a rule would cover nothing.
            kept = {self.form.data.get(self.name), getattr(self.form, "old", None) and self.value}
            offered = {key: text for key, text in offered.items() if key in kept or key not in {"course", "teacher"}}
            self.value = self.value if self.value in offered else "students"
        choices = [(value, self.word(label)) for value, label in offered.items()]
        self.add(forms.ChoiceField, choices=choices, widget=forms.RadioSelect, required=self.field.ask.initial is None)

    def read(self) -> Any:
        """A request from before the field existed means its default."""
        return super().read() or (None if self.field.ask.initial is None else self.field.default)


class TimesPart(Part):
    def build(self) -> None:
        self.add(SlotsField, cycle=self.school.cycle, initial=self.value or frozenset())


class KeysPart(Part):
    def build(self) -> None:
        self.add(KeysField, choices=self.choices(), initial=list(self.value or ()))

    def choices(self) -> list[tuple[str, str]]:
        assert self.field.ask.entity
        return entity_choices(self.school, self.field.ask.entity)


class OrderedPart(KeysPart):
    def build(self) -> None:
        self.add(RankedField, choices=self.choices(), initial=list(self.value or ()))


class CourseTagsPart(KeysPart):
    def choices(self) -> list[tuple[str, str]]:
        return word_choices((tag for course in self.school.courses for tag in course.tags), self.value or ())

    @property
    def folded(self) -> bool:
        return not self.choices()


class TextPart(Part):
    def build(self) -> None:
        self.add(forms.CharField, initial=self.value or "")


class WordsPart(Part):
    def build(self) -> None:
        help_text = self.help or _("Separate several with commas.")
        self.add(forms.CharField, initial=", ".join(self.value or ()), help_text=help_text)

    def read(self) -> tuple[str, ...]:
        words = read_words(super().read() or "", self.value or ())
        if self.field.required and not words and self.name not in self.form.errors:
            self.form.add_error(self.name, _("Give at least one."))
        return words


class WhichPart(Part):
    template = "rules/parts.html#which"

    def build(self) -> None:
        which = self.value or Which()
        self.parts = [
            (CourseTagsPart if field.name == "tags" else PARTS[field.ask.widget])(
                self.form, self.school, f"{self.name}-{field.name}", field, getattr(which, field.name)
            )
            for field in fields_of(Which)
            if self._offered(field.name, which)
        ]

    def _offered(self, name: str, which: Which) -> bool:
        """What makes no sense for exams shows only where a file or a post has it."""
        for_teaching = name in {"teachers", "lessons", "length", "number"} and self.school.profile.seated
        return not for_teaching or bool(getattr(which, name)) or f"{self.name}-{name}" in self.form.data

    def read(self) -> Which:
        return Which(**{part.field.name: part.read() for part in self.parts})

    @property
    def sections(self) -> dict[str, Any]:
        return sections(self.form, self.parts)


class WhoPart(Part):
    """Each kind has its own pickers, so that trying another kind loses nothing that was chosen."""

    template = "rules/parts.html#who"

    def build(self) -> None:
        kinds = self.field.ask.choices
        blanks = [Who(kind) for kind in ENTITY if kind in kinds]
        old = self.value or blanks[0]
        choices = [(kind, self.word(label)) for kind, label in kinds.items()]
        self.add(forms.ChoiceField, choices=choices, widget=forms.RadioSelect, required=True, initial=old.kind)
        for blank in blanks:
            self._add_pickers(old if old.kind == blank.kind else blank)

    def read(self) -> Who | None:
        data = self.form.cleaned_data
        if self.name not in data:
            return None
        prefix = f"{self.name}-{data[self.name]}"
        some = data.get(f"{prefix}-cover") == "some"
        names = ("only", "departments", "tags", "exclude") if some else ("exclude",)
        who = Who(data[self.name], **{name: data.get(f"{prefix}-{name}", ()) for name in names})
        if some and not (who.only or who.departments or who.tags):
            self.form.add_error(f"{prefix}-only", _("Choose at least one, or let the rule cover all."))
        return who

    @property
    def kinds(self) -> list[dict[str, Any]]:
        found = []
        for kind in self.field.ask.choices:
            prefix = f"{self.name}-{kind}"
            names = [f"{prefix}-{name}" for name in ("only", "departments", "tags")]
            some = [self.form[name] for name in names if name in self.form.fields]
            cover, exclude = self.form[f"{prefix}-cover"], self.form[f"{prefix}-exclude"]
            found.append({"kind": kind, "cover": cover, "some": some, "exclude": exclude})
        return found

    def _add_pickers(self, who: Who) -> None:
        texts = {
            "teachers": (_("Every teacher"), _("Only some teachers"), _("Named teachers")),
            "students": (_("Every class"), _("Only some classes"), _("Named years, classes or groups")),
            "rooms": (_("Every room"), _("Only some rooms"), _("Named rooms")),
        }[who.kind]
        every, some, named = map(self.school.profile.worded, texts)
        prefix, fields = f"{self.name}-{who.kind}", self.form.fields
        fields[f"{prefix}-cover"] = forms.ChoiceField(
            label=_("Covers"),
            choices=[("all", every), ("some", some)],
            initial="some" if who.only or who.departments or who.tags else "all",
            widget=forms.RadioSelect,
            required=False,
        )
        everyone = getattr(self.school, ENTITY[who.kind]).values()
        names = entity_choices(self.school, ENTITY[who.kind])
        departments = word_choices((getattr(one, "department", "") for one in everyone), who.departments)
        tags = word_choices((tag for one in everyone for tag in one.tags), who.tags)
        for name, label, choices in (
            ("only", named, names),
            ("departments", _("Whole departments"), departments),
            ("tags", _("All with one of these tags"), tags),
            ("exclude", _("Except"), names),
        ):
            if choices or name in {"only", "exclude"}:
                initial = list(getattr(who, name))
                fields[f"{prefix}-{name}"] = KeysField(label=label, choices=choices, initial=initial, required=False)


PARTS: dict[str, type[Part]] = {
    "who": WhoPart,
    "which": WhichPart,
    "times": TimesPart,
    "keys": KeysPart,
    "ordered": OrderedPart,
    "words": WordsPart,
    "text": TextPart,
    "number": NumberPart,
    "flag": FlagPart,
    "choice": ChoicePart,
}


def sections(form: forms.Form, parts: Iterable[Part]) -> dict[str, Any]:
    """The parts in view and those folded away. The fold opens on a form that comes back with something in it."""
    folded = [part for part in parts if part.folded]
    touched = [*form.changed_data, *form.errors] if form.is_bound else []
    unfold = any(name.partition("-")[0] == part.name or name == part.name for part in folded for name in touched)
    return {"shown": [part for part in parts if part not in folded], "folded": folded, "unfold": unfold}
