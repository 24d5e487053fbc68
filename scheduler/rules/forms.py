"""The form of any kind of rule, generated from the kind's fields."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from scheduler.plans.merging.form import Bundle, MergingForm
from scheduler.rules.parts import PARTS, WhoPart, sections
from solver import Rule, School
from solver.model.fields import fields_of
from solver.model.rule import IMPORTANCE, MAX_WEIGHT, WEIGHTS


def importance_choices() -> list[tuple[str, str]]:
    return [(key, _(label)) for key, label in IMPORTANCE.items()]


def unusual_weight(rule: Rule) -> float | None:
    """The rule's weight, unless its importance says all."""
    return None if rule.weight in WEIGHTS.values() else rule.weight


def with_importance(rule: Rule, importance: str) -> Rule:
    """An unusual weight stays for as long as the importance does."""
    return rule if importance == rule.importance or not rule.weighed else rule.replace(weight=WEIGHTS[importance])


class ImportanceForm(MergingForm):
    """What the list changes in place."""

    def __init__(self, rule: Rule, data: QueryDict | None = None) -> None:
        super().__init__(data, initial={"importance": rule.importance})
        self.about = [rule.key]
        self.fields["importance"] = forms.ChoiceField(label=_("Importance"), choices=importance_choices())


class RuleForm(MergingForm):
    """Once valid, `rule` is the new or changed rule. Fields that the form does not ask for keep their values."""

    use_required_attribute = False
    rule: Rule

    def __init__(
        self, school: School, kind: type[Rule], old: Rule | None = None, data: QueryDict | None = None
    ) -> None:
        super().__init__(data)
        self.kind, self.old, self.profile = kind, old, school.profile
        self.parts = [
            PARTS[field.ask.widget](self, school, field.name, field, getattr(old, field.name) if old else field.initial)
            for field in fields_of(kind)
        ]
        self.grid, self.adds, self.about = school.cycle, not old, [old.key] if old else []
        whos = (part.name for part in self.parts if isinstance(part, WhoPart))
        self.bundles = (Bundle("importance|weight"), *(Bundle(f"{who}|{who}-.*-cover", f"{who}-.*") for who in whos))
        self.fields["importance"] = forms.ChoiceField(
            label=_("Importance"),
            choices=importance_choices(),
            initial=old.importance if old else "must",
            widget=forms.RadioSelect,
            help_text=_("A Must is a requirement. The others are wishes, met as far as possible, High ones first."),
        )
        self.fields["weight"] = forms.FloatField(
            label=_("Exact weight of the wish"),
            initial=unusual_weight(old) if old else None,
            min_value=0,
            max_value=MAX_WEIGHT,
            required=False,
            help_text=_("Takes the place of the importance. High is {high}, Medium {medium} and Low {low}.").format(
                **WEIGHTS
            ),
        )
        if not kind.weighed:
            del self.fields["importance"], self.fields["weight"]
        self.fields["note"] = forms.CharField(
            label=_("Note"), initial=old.note if old else "", required=False, widget=forms.Textarea({"rows": 2})
        )

    def clean(self) -> None:
        values = {part.field.name: part.read() for part in self.parts}
        if self.errors:
            return
        values |= {"weight": self._weight(), "note": self.cleaned_data["note"].replace("\r\n", "\n")}
        self.rule = self.old.replace(**values) if self.old else self.kind(**values)
        for fault in self.rule.faults():
            self.add_error(None, fault)

    @property
    def sections(self) -> dict[str, Any]:
        found = sections(self, self.parts)
        found["unfold"] |= any(
            self[name].value() not in {None, ""} for name in ("weight", "note") if name in self.fields
        )
        return found

    @property
    def example(self) -> str:
        return self.profile.worded(_(self.kind.example)) if self.kind.example else ""

    def _weight(self) -> float | None:
        if not self.kind.weighed:
            return self.old.weight if self.old else None
        importance, weight = self.cleaned_data["importance"], self.cleaned_data["weight"]
        # Of an importance and a number that disagree, the one that the user has just changed holds.
        if weight is not None and weight != self.fields["weight"].initial:
            if importance == "must":
                self.add_error("weight", _("A Must has no weight. Choose High, Medium or Low, or leave this empty."))
            return float(round(weight, 3))
        if weight is not None and self.old:
            return with_importance(self.old, importance).weight
        return WEIGHTS[importance]
