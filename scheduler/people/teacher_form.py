"""All that is stored about one teacher."""

from typing import Any

from django import forms
from django.core.validators import validate_email
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from scheduler.people.days_off import DaysOffField, days_off, with_days_off
from scheduler.people.forms import AvailabilityForm, RowForm, StaffForm, TeacherForm, TeacherHoursForm
from scheduler.plans.choices import named_choices
from scheduler.plans.offering import offers_credits, offers_tutors
from scheduler.plans.picker import SinglePicker
from solver import School
from solver.model.cycle import MAX_SLOTS, WEEKDAYS


def days_a_week(count: int) -> str:
    return ngettext("{count} day a week, any day", "{count} days a week, any days", count).format(count=count)


class _PersonForm(AvailabilityForm, RowForm):
    email = forms.CharField(label=_("Email"), required=False, widget=forms.EmailInput({"autocomplete": "off"}))
    by_place = "days_off"

    def prepare(self) -> None:
        super().prepare()
        self.fields["code"].help_text = _("Empty it for a new suggestion.")
        self.fields["availability"].label = self.school.profile.worded(_("Period by period"))
        self.fields["days_off"] = DaysOffField(self.school.cycle)
        self.initial["days_off"] = days_off(self.school.cycle, self.item.availability)

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"]
        # A file may have brought something else; that must not block other edits.
        if email and email != self.item.email.strip():
            validate_email(email)
        return email

    def edited(self) -> Any:
        teacher = super().edited()
        ticks = self.initial["days_off"], self.cleaned_data["days_off"]
        return teacher.replace(availability=with_days_off(self.school.cycle, teacher.availability, *ticks))


class InvigilatorForm(_PersonForm, StaffForm):
    pass


class ContractForm(_PersonForm, TeacherForm):
    contract = forms.IntegerField(
        label=_("Contract"),
        required=False,
        min_value=0,
        max_value=MAX_SLOTS,
        help_text=_("The most periods a week, meetings included."),
    )
    most_days = forms.TypedChoiceField(label=_("Working days"), required=False, coerce=int, empty_value=None)
    tutor_of = forms.ChoiceField(label=_("Tutor group"), required=False, widget=SinglePicker)

    def prepare(self) -> None:
        super().prepare()
        school, teacher = self.school, self.item
        fields: Any = self.fields
        longest = max(map(len, school.cycle.weeks()))
        counts = sorted({*range(1, longest), *filter(None, [teacher.most_days])}, reverse=True)
        fields["most_days"].choices = [("", _("No limit")), *((count, days_a_week(count)) for count in counts)]
        fields["most_days"].help_text = _("The solver chooses which.")
        if longest > len(WEEKDAYS):
            whole = _("Here a week is the whole cycle of {count} days.").format(count=longest)
            fields["contract"].help_text = f"{fields['contract'].help_text} {whole}"
        classes = (one for one in school.groups if one.level == "class" or one.key == teacher.tutor_of)
        fields["tutor_of"].choices = named_choices(school, classes)
        if not offers_tutors(school):
            del fields["tutor_of"]


class LecturerForm(ContractForm, TeacherHoursForm):
    pass


def teacher_form(school: School) -> type[_PersonForm]:
    if not school.profile.taught:
        return InvigilatorForm
    return LecturerForm if offers_credits(school) else ContractForm
