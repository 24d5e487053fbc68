from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from scheduler.people.forms import MAX_NAME, ItemForm
from scheduler.plans.choices import KeysField, RankedField, course_choices, entity_choices, word_choices
from scheduler.plans.offering import offers_choices, offers_sections
from scheduler.plans.picker import Label, SinglePicker
from scheduler.plans.word_search import course_words
from scheduler.students.arrangements import ROOM_NEEDS
from scheduler.students.sets import draws_from, set_faults
from solver.i18n import isolated, listing
from solver.model.arrangements import MAX_EXTRA_TIME
from solver.model.candidates import surname
from solver.model.codes import comparable


class StudentForm(ItemForm):
    name = forms.CharField(
        label=_("Name or number"), max_length=MAX_NAME, widget=forms.TextInput({"dir": "auto", "autofocus": True})
    )
    group = forms.ChoiceField(label=_("Class"), required=False, widget=SinglePicker)
    courses = KeysField(
        label=_("Sets"), required=False, help_text=_("The student stays in these, whatever the timetable.")
    )
    choices = RankedField(
        label=_("Choices"), required=False, help_text=_("The most wanted first. The timetable finds a set of each.")
    )
    reserves = RankedField(
        label=_("Reserves"), required=False, help_text=_("To stand in for a choice that cannot be met.")
    )
    may_take = KeysField(label=_("May take"), required=False, help_text=_("The subjects open to this student."))

    def prepare(self) -> None:
        school, student = self.school, self.item
        fields: Any = self.fields
        choosing = offers_sections(school) or offers_choices(school)
        offered = [
            one
            for one in school.courses
            if one.block
            or one.open_to
            or one.key in student.courses
            or (choosing and one.key in school.sections.number)
        ]
        if student.group:
            offered.sort(key=lambda one: not draws_from(school, one, student.group))
        fields["group"].choices = entity_choices(school, "group")
        fields["courses"].choices = [
            (
                key,
                Label(f"{text} · {school.block[one.block].name}", keywords=course_words(school, one))
                if one.block
                else text,
            )
            for one, (key, text) in zip(offered, course_choices(school, offered), strict=True)
        ]
        for name in ("choices", "reserves", "may_take"):
            fields[name].choices = entity_choices(school, "subject")
        wanted = {"group": school.groups, "courses": offered, "may_take": offers_sections(school)}
        for name in (name for name, useful in wanted.items() if not useful):
            del fields[name]

    def clean(self) -> None:
        # What a file brought must not block a change of name.
        if self.errors:
            return
        school, student, changed = self.school, self.edited(), set(self.changed_data)
        for fault in set_faults(school, student.group, student.courses) if changed & {"group", "courses"} else ():
            self.add_error("courses", fault)
        twice = [school.label(school.subject[key]) for key in student.reserves if key in student.choices]
        if twice and changed & {"choices", "reserves"}:
            message = gettext("{subjects} cannot be both a choice and a reserve.")
            self.add_error("reserves", message.format(subjects=listing(twice)))


class CandidateForm(ItemForm):
    template_name = "students/candidate_fields.html"

    name = StudentForm.base_fields["name"]
    surname = forms.CharField(
        label=_("Surname"),
        required=False,
        max_length=MAX_NAME,
        widget=forms.TextInput({"dir": "auto"}),
        help_text=_("Only if the guess is wrong."),
    )
    code = forms.CharField(
        label=_("Candidate number"),
        required=False,
        max_length=MAX_NAME,
        widget=forms.TextInput({"dir": "auto", "autocomplete": "off"}),
    )
    group = forms.ChoiceField(
        label=_("Class"), required=False, widget=SinglePicker, help_text=_("The student sits all the class's exams.")
    )
    courses = KeysField(label=_("Also enrolled in"), required=False)
    extra_time = forms.IntegerField(
        label=_("Extra time, in per cent"), required=False, min_value=0, max_value=MAX_EXTRA_TIME
    )
    room_need = forms.ChoiceField(label=_("Room"), required=False, choices=list(ROOM_NEEDS.items()))
    room_tags = KeysField(
        label=_("Room must have"),
        required=False,
        help_text=_("Tags of rooms, such as “ground floor” or “computers”. Give them to the rooms first."),
    )
    assistant = forms.BooleanField(label=_("Has an assistant, such as a reader or scribe"), required=False)

    def prepare(self) -> None:
        school = self.school
        fields: Any = self.fields
        fields["group"].choices = entity_choices(school, "group")
        fields["courses"].choices = entity_choices(school, "course")
        asked = (tag for one in school.students for tag in one.room_tags)
        fields["room_tags"].choices = word_choices((tag for room in school.rooms for tag in room.tags), asked)
        fields["surname"].widget.attrs["placeholder"] = surname(self.item.replace(surname=""))
        self.initial["extra_time"] = self.item.extra_time or None

    def clean_extra_time(self) -> int:
        return self.cleaned_data["extra_time"] or 0

    def clean_code(self) -> str:
        code = " ".join(self.cleaned_data["code"].split())
        # What a file brought must not block other edits.
        if code and comparable(code) != comparable(self.item.code):
            for other in (one for one in self.school.students if comparable(one.code) == comparable(code)):
                message = gettext("{name} already has the candidate number {code}. Give each student their own.")
                raise forms.ValidationError(message.format(name=isolated(other.name), code=isolated(other.code)))
        return code
