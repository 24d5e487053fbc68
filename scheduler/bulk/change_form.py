"""One new value for one field of all the selected rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import deepcopy
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.bulk.editable import Editable, combined
from scheduler.bulk.selection import Selection
from scheduler.courses.set_clashes import new_clashes
from scheduler.plans.choices import read_words
from scheduler.plans.merging.form import Conflict, MergingForm
from scheduler.plans.merging.values import kind_of
from scheduler.students.sets import set_faults
from solver import InputError, School, validate
from solver.i18n import listing
from solver.model.references import without

FAULTS_SHOWN = 5

Fault = tuple[Any, str]
"""A row, and why it cannot take the value."""


class ChangeForm(MergingForm):
    """Once valid, `changed` holds the rows that differ, by id, and `after` the school with them."""

    use_required_attribute = False

    def __init__(self, selection: Selection, offered: dict[str, Editable], name: str, data: Any = None) -> None:
        super().__init__(data, auto_id="bulk-%s")
        name = name if name in offered else next(iter(offered))
        self.selection, self.editable = selection, offered[name]
        self.changed: dict[int, Any] = {}
        self.after = selection.school
        self.lost_lessons: set[str] = set()
        choices = [(key, one.field.label) for key, one in offered.items()]
        self.fields["field"] = forms.ChoiceField(label=_("What to change"), choices=choices, initial=name)
        if self.editable.several:
            ways = [("add", _("Add")), ("remove", _("Remove")), ("replace", _("Replace with"))]
            self.fields["how"] = forms.ChoiceField(
                label=_("How"), choices=ways, initial="add", widget=forms.RadioSelect
            )
        self.fields["value"] = self._value_field()
        self.about = selection.keys

    def merging_fields(self) -> list[forms.BoundField]:
        return []

    def stored_values(self) -> dict[str, list[str]]:
        """One input stands for every row's value."""
        field, found = self.fields["value"], {}
        for pk, item in self.selection.items.items():
            value = self.editable.read(item)
            is_text = self.editable.several and isinstance(field, forms.CharField)
            found[f"row {pk}"] = kind_of(field).read(field.prepare_value(", ".join(value) if is_text else value))
        return found

    def _find_conflicts(self) -> None:
        """Adding and removing leave a colleague's members alone."""
        if not self.seen or (self.editable.several and self.data.get("how") != "replace"):
            return
        kind, stored = kind_of(self.fields["value"]), self.stored_values()
        typed = kind.read(self["value"].data)
        for pk, item in self.selection.items.items():
            now = stored[f"row {pk}"]
            if now != self.seen.values.get(f"row {pk}", now) and not kind.same(now, typed):
                self.conflicts.append(Conflict(self.selection.name(item), kind.words(now), kind.words(typed)))

    def _value_field(self) -> forms.Field:
        field = deepcopy(self.editable.field)
        if isinstance(field, forms.BooleanField):
            choices = [(True, _("Yes")), (False, _("No"))]
            field = forms.TypedChoiceField(
                label=field.label, choices=choices, coerce="True".__eq__, widget=forms.RadioSelect
            )
        field.widget.attrs.pop("aria-label", None)
        if self.editable.several:
            return field
        values = set(map(self.editable.read, self.selection.items.values()))
        field.initial = values.pop() if len(values) == 1 else None
        if values:
            differ = _("At present it differs from row to row.")
            if not field.required and isinstance(field.widget, forms.widgets.Input | forms.Textarea):
                differ = _("At present it differs from row to row. Left empty, it is cleared in all.")
            field.help_text = f"{differ} {field.help_text}"
        return field

    def clean_value(self) -> Any:
        value = self.cleaned_data["value"]
        if not self.editable.several:
            return value.replace("\r\n", "\n") if isinstance(value, str) else value
        value = read_words(value, ()) if isinstance(value, str) else tuple(value)
        if not value and self.cleaned_data.get("how") != "replace":
            raise forms.ValidationError(_("Say what to add or remove."))
        return value

    def clean(self) -> None:
        self._find_conflicts()
        if self.errors:
            return
        faults = list(self._write())
        self.after = self.selection.school_with(self.changed)
        self.lost_lessons = set(self.selection.school.own_lessons - self.after.own_lessons)
        if sentences := self._sentences(faults or self._clashes()) or self._new_fault():
            raise forms.ValidationError([_("Nothing was changed."), *sentences])

    def _write(self) -> Iterator[Fault]:
        editable, given = self.editable, self.cleaned_data["value"]
        for pk, item in self.selection.items.items():
            old = editable.read(item)
            new = combined(self.cleaned_data["how"], old, given) if editable.several else given
            try:
                if new != old and (edited := editable.write(item, new)) != item:
                    self.changed[pk] = edited
            except forms.ValidationError as error:
                yield item, " ".join(error.messages)

    def _clashes(self) -> Iterator[Fault]:
        school, table = self.selection.school, self.selection.listing.table
        if table == "courses":
            yield from ((school.course[one.course], one.sentence) for one in new_clashes(school, self.after.courses))
        if table == "students" and school.profile.taught and self.cleaned_data["field"] in {"group", "courses"}:
            for student in self.changed.values():
                yield from ((student, fault) for fault in set_faults(school, student.group, student.courses))

    def _sentences(self, faults: Iterable[Fault]) -> list[str]:
        """Rows with the same fault share one."""
        names = defaultdict(list)
        for item, fault in faults:
            names[fault].append(self.selection.name(item))
        found = [_("{rows}: {fault}").format(rows=listing(rows), fault=fault) for fault, rows in names.items()]
        if (more := len(found) - FAULTS_SHOWN) > 0:
            message = ngettext("There is {count} more problem.", "There are {count} more problems.", more)
            found[FAULTS_SHOWN:] = [message.format(count=more)]
        return found

    def _new_fault(self) -> list[str]:
        """What was wrong before must not block other changes."""
        after = self.after
        if self.lost_lessons:
            rules = (without(rule, "lesson", self.lost_lessons) for rule in after.rules)
            after = after.replace(rules=tuple(filter(None, rules)))
        fault = _first_fault(after)
        return [fault] if fault and fault != _first_fault(self.selection.school) else []


def _first_fault(school: School) -> str:
    try:
        validate(school)
    except InputError as error:
        return str(error)
    return ""
