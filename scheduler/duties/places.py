"""A place of duty as the user enters it: a few `BreakDuty` rules that differ only in their times."""

from collections import defaultdict
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from scheduler.duties.breaks import When, break_name, breaks_of, time_of, usual_breaks
from scheduler.models import new_key
from scheduler.plans.choices import KeysField, named_choices, word_choices
from scheduler.plans.merging.form import MergingForm
from solver import School, Slot
from solver.model.cycle import MAX_MINUTES
from solver.rules.cover import MOST_ON_DUTY, BreakDuty

SCOPE = ("only", "departments", "tags", "exclude")


def places_of(school: School) -> list[list[BreakDuty]]:
    found = defaultdict(list)
    for rule in school.rules:
        if isinstance(rule, BreakDuty) and rule.active:
            days = frozenset(day for day, _period in rule.times)
            found[rule.place, rule.count, rule.minutes, rule.building, rule.who, days].append(rule)
    return list(found.values())


class PlaceForm(MergingForm):
    """Once valid, `rules` are to replace `old`."""

    use_required_attribute = False
    by_place = "breaks|days"
    rules: list[BreakDuty]

    def __init__(self, school: School, old: list[BreakDuty], data: QueryDict | None = None) -> None:
        cycle, self.old = school.cycle, old
        self.model = old[0] if old else BreakDuty(place="", times=frozenset())
        used = {(day, position) for rule in old for (day, _period), position in breaks_of(cycle, rule).items()}
        initial: dict[str, Any] = {
            name: getattr(self.model, name) for name in ("place", "count", "minutes", "building")
        }
        initial |= {name: getattr(self.model.who, name) for name in SCOPE}
        initial["breaks"] = sorted({position for _day, position in used})
        initial["days"] = sorted({day for day, _position in used} or range(len(cycle.days)))
        super().__init__(data, initial=initial)
        self.cycle = self.grid = cycle
        self.adds, self.about = not old, [rule.key for rule in old]
        breaks = [(one, break_name(school, one)) for one in sorted(usual_breaks(school).union(initial["breaks"]))]
        buildings = word_choices((one.building for one in school.rooms), filter(None, [self.model.building]))
        self.fields |= {
            "place": forms.CharField(label=_("Place"), max_length=100, help_text=_("Such as Playground or Bus stop.")),
            "breaks": _ticks(_("When"), breaks),
            "days": _ticks(_("Days"), [(day, cycle.day_name(day)) for day in range(len(cycle.days))]),
            "count": forms.IntegerField(label=_("Teachers on duty"), min_value=1, max_value=MOST_ON_DUTY),
            "minutes": forms.IntegerField(
                label=_("Minutes"),
                min_value=1,
                max_value=MAX_MINUTES,
                required=False,
                help_text=_("Leave empty for the whole break, or 15 before and after school."),
            ),
            "building": forms.ChoiceField(label=_("Building"), choices=[("", _("Any")), *buildings], required=False),
        }
        teachers, who = named_choices(school, school.teachers), self.model.who
        departments = word_choices((one.department for one in school.teachers), who.departments)
        tags = word_choices((tag for one in school.teachers for tag in one.tags), who.tags)
        labels = (
            _("Only these teachers"),
            _("Or those in these departments"),
            _("Or those with these tags"),
            _("Except"),
        )
        for name, label, choices in zip(SCOPE, labels, (teachers, departments, tags, teachers), strict=True):
            self.fields[name] = KeysField(label=label, choices=choices, required=False)

    @property
    def further(self) -> list[forms.BoundField]:
        """Those that offer a choice in this school."""
        offered = (self[name] for name in ("building", *SCOPE))
        return [one for one in offered if any(value for value, _label in getattr(one.field, "choices", ()))]

    @property
    def unfolded(self) -> bool:
        return any(one.value() for one in self.further)

    def clean(self) -> None:
        if self.errors:
            return
        data = self.cleaned_data
        values = {name: data[name] for name in ("place", "count", "minutes", "building")}
        values["who"] = self.model.who.replace(**{name: data[name] for name in SCOPE})
        same_times = all(set(data[name]) == set(self.initial[name]) for name in ("breaks", "days"))
        rules = self.old if same_times else self._retimed()
        # Without a key, its duties go by the name of the place, which may be about to change.
        self.rules = [rule.replace(key=rule.key or rule.place, **values) for rule in rules]
        if not self.rules:
            self.add_error("breaks", _("The school is closed then on all of these days."))

    def _retimed(self) -> list[BreakDuty]:
        """A time stays with the rule that had it, and so with its teacher."""
        data, rules = self.cleaned_data, list(self.old)
        times: dict[int, set[Slot]] = defaultdict(set)
        wanted: list[tuple[When, Slot] | None] = [
            time_of(self.cycle, day, position) for position in data["breaks"] for day in data["days"]
        ]
        for when, slot in filter(None, wanted):
            if all(rule.when != when for rule in rules):
                rules.append(self.model.replace(when=when, key=new_key()))
            alike = [at for at, rule in enumerate(rules) if rule.when == when]
            for at in [at for at in alike if slot in rules[at].times] or alike[:1]:
                times[at].add(slot)
        return [rule.replace(times=frozenset(times[at])) for at, rule in enumerate(rules) if times[at]]


def _ticks(label: str, choices: list[tuple[int, str]]) -> forms.Field:
    return forms.TypedMultipleChoiceField(
        label=label,
        choices=choices,
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Choose at least one.")},
    )
