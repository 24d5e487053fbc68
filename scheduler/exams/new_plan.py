"""A new exam plan, empty or with the students, staff and rooms of a teaching plan."""

import datetime
from contextlib import suppress
from itertools import count, islice
from math import ceil
from operator import itemgetter
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from scheduler.exams.from_teaching import NO_YEAR, Taken, Teaching
from scheduler.models import Plan
from scheduler.plans.access import visible_plans
from scheduler.plans.choices import KeysField, named_choices
from scheduler.plans.forms import PlanForm
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import create_plan
from scheduler.profiles import PROFILES
from scheduler.week.draft import dated_name
from solver import Cycle, Day, Period, School, Student, settled
from solver.i18n import isolated
from solver.model.cycle import MAX_DAYS, MAX_MINUTES
from solver.rules.exam_spread import SpreadOut

SITTINGS = ((_("Morning"), 9), (_("Afternoon"), 13), (_("Evening"), 17))
SITTING_HOURS = 3
SATURDAY = 5
MOST_TICKS = 300


class ExamPlanForm(forms.Form):
    name = PlanForm.base_fields["name"]
    first_day = forms.DateField(label=_("First day"), widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
    days = forms.IntegerField(label=_("Days of exams"), initial=10, min_value=1, max_value=MAX_DAYS)
    sittings = forms.IntegerField(label=_("Sittings a day"), initial=2, min_value=1, max_value=len(SITTINGS))
    weekends = forms.BooleanField(label=_("Use Saturdays and Sundays too"), required=False)
    source = forms.ModelChoiceField(
        Plan.objects.none(),
        label=_("Take students, staff and rooms from"),
        required=False,
        empty_label=_("No plan: start empty"),
        help_text=_("Classes and subjects come too. Availability does not, since the days differ."),
    )
    with_exams = forms.BooleanField(
        label=_("Add an exam for each subject in each year, with those who take it"), required=False, initial=True
    )
    minutes = forms.IntegerField(
        label=_("Minutes for each of these exams"), required=False, initial=120, min_value=1, max_value=MAX_MINUTES
    )

    def __init__(self, plans: QuerySet[Plan], data: Any = None, source: str = "") -> None:
        super().__init__(data, initial={"source": source})
        fields: Any = self.fields
        fields["source"].queryset = plans
        self.has_sources = plans.exists()
        self.teaching: Teaching | None = None
        self.lists: list[forms.BoundField] = []
        with suppress(forms.ValidationError):
            if plan := fields["source"].to_python(self["source"].value()):
                self._offer(plan)

    def _offer(self, plan: Plan) -> None:
        self.teaching = teaching = Teaching(school := snapshot(plan))
        if school.profile.taught and school.students and (versions := plan.timetables.defer("data")).exists():
            self.fields["version"] = forms.ModelChoiceField(
                versions,
                label=_("Students' sets as in"),
                required=False,
                initial=versions.first(),
                empty_label=_("No version: enter students for all their choices"),
                help_text=_("A student is entered for the subjects that this version gives them."),
            )
        years = [(key, _("In no year") if key == NO_YEAR else school.group[key].name) for key in teaching.years]
        offered: dict[str, tuple[Any, list[Any]]] = {
            "years": (_("Years"), years),
            "subjects": (_("Subjects"), named_choices(school, map(school.subject.__getitem__, teaching.subjects))),
            "rooms": (_("Rooms"), named_choices(school, teaching.rooms)),
        }
        # A post that was never shown this plan's lists takes everything.
        shown = not self.is_bound or self.data.get("listed") == str(plan.pk)
        self._all: dict[str, Any] = {name: [key for key, _text in pairs] for name, (_label, pairs) in offered.items()}
        for name, (label, choices) in offered.items():
            # Django takes a thousand fields in a post.
            if shown and 1 < len(choices) <= MOST_TICKS:
                self.fields[name] = KeysField(
                    label=label, choices=choices, initial=self._all[name], widget=forms.CheckboxSelectMultiple
                )
                self.lists.append(self[name])

    def clean(self) -> None:
        if self.errors:
            return
        self._season = season = self._build()
        counts = ((len(season.candidates.courses_of(one)), one.name) for one in _sitters(season))
        most, name = max(counts, key=itemgetter(0), default=(0, ""))
        if most > (sittings := len(season.cycle.open_slots())):
            message = _(
                "{name} has {exams} exams in {sittings} sittings. Give at least {days} days, or fewer subjects."
            )
            days = ceil(most / self.cleaned_data["sittings"])
            self.add_error("days", message.format(name=isolated(name), exams=most, sittings=sittings, days=days))
        elif 2 * most - 1 > len(season.cycle.days):
            # There is no room for a free day between exams, and a wish that cannot be met hides those that can.
            rules = (rule.replace(least=1) if isinstance(rule, SpreadOut) else rule for rule in season.rules)
            self._season = season.replace(rules=tuple(rules))

    def clean_first_day(self) -> datetime.date:
        first: datetime.date = self.cleaned_data["first_day"]
        if first.year == datetime.MAXYEAR:
            raise forms.ValidationError(_("Check the year."))
        return first

    def school(self) -> School:
        return self._season

    def _build(self) -> School:
        data = self.cleaned_data
        season = School(data["name"], self._cycle(), rules=PROFILES["exams"].default_rules(), setting="exams")
        if self.teaching is None:
            return season
        taken = Taken(**{name: data.get(name, keys) for name, keys in self._all.items()})
        version = data["version"].get_timetable() if data.get("version") else None
        season = self.teaching.fill(season, taken, version, data["minutes"])
        if data["with_exams"]:
            return season
        return season.replace(courses=(), students=tuple(one.replace(courses=()) for one in season.students))

    def _cycle(self) -> Cycle:
        data = self.cleaned_data
        dates = (data["first_day"] + datetime.timedelta(days) for days in count())
        used = (date for date in dates if data["weekends"] or date.weekday() < SATURDAY or date == data["first_day"])
        return Cycle(
            tuple(Day(dated_name(date), date=date) for date in islice(used, data["days"])),
            tuple(
                Period(str(name), datetime.time(hour), datetime.time(hour + SITTING_HOURS))
                for name, hour in SITTINGS[: data["sittings"]]
            ),
        )


def _sitters(season: School) -> list[Student]:
    """Each class as one student, and then the students."""
    return [*(Student("", one.name, group=one.key) for one in season.groups), *season.students]


@require_http_methods(["GET", "POST"])
def new_exam_plan(request: HttpRequest) -> HttpResponse:
    posted = request.POST if request.method == "POST" else None
    form = ExamPlanForm(visible_plans(request), posted, source=request.GET.get("source", ""))
    if form.is_valid():
        return redirect("week", create_plan(settled(form.school()), request.user).pk)
    return render(request, "exams/new.html", {"form": form}, status=422 if form.is_bound else 200)
