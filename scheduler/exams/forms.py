"""The form of one exam."""

from collections import defaultdict
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduler.models import new_key
from scheduler.people.forms import MAX_NAME, MAX_SEATS
from scheduler.plans.choices import KeysField, entity_choices, read_words
from scheduler.plans.merging.form import MergingForm
from solver import Course, Role, School, Student, Subject, split
from solver.i18n import isolated, listing
from solver.model.candidates import filing
from solver.model.codes import comparable
from solver.model.cycle import MAX_MINUTES


class ExamForm(MergingForm):
    separators = {"tags": ", ", "students": "\n"}

    code = forms.CharField(
        label=_("Code"),
        required=False,
        max_length=MAX_NAME,
        widget=forms.TextInput({"dir": "auto", "autocomplete": "off", "autofocus": True}),
        help_text=_("Such as 8300/1H."),
    )
    subject = forms.CharField(
        label=_("Title"),
        widget=forms.TextInput({"dir": "auto", "list": "subjects", "autocomplete": "off"}),
        help_text=_("Exams with one title share a subject and its colour."),
    )
    set_name = forms.CharField(
        label=_("Paper"),
        required=False,
        max_length=MAX_NAME,
        widget=forms.TextInput({"dir": "auto"}),
        help_text=_("Follows the title: “Paper 2”, “Year 10”."),
    )
    minutes = forms.IntegerField(
        label=_("Minutes"), required=False, min_value=1, max_value=MAX_MINUTES, help_text=_("Empty suits any sitting.")
    )
    groups = KeysField(label=_("Classes"), required=False, help_text=_("Everyone in these sits the exam."))
    students = forms.CharField(
        label=_("Enrolled students"),
        required=False,
        widget=forms.Textarea({"rows": 4, "dir": "auto"}),
        help_text=_("Candidates from the list of students, one a line, by number or name. You can paste a column."),
    )
    rooms = KeysField(label=_("Only in these rooms"), required=False, help_text=_("Leave it empty for any room."))
    exclusive = forms.BooleanField(label=_("Shares no room with another exam"), required=False)
    may_split = forms.BooleanField(label=_("May be split over several rooms"), required=False)
    size = forms.IntegerField(
        label=_("Seats needed"),
        required=False,
        min_value=0,
        max_value=MAX_SEATS,
        help_text=_("Leave it empty for one seat a candidate."),
    )
    tags = forms.CharField(label=_("Tags"), required=False, widget=forms.TextInput({"dir": "auto"}))
    note = forms.CharField(label=_("Note"), required=False, widget=forms.TextInput({"dir": "auto"}))
    active = forms.BooleanField(label=_("Include it in the timetable"), required=False)

    def __init__(self, school: School, exam: Course | None, data: Any = None) -> None:
        key = new_key()
        self.school, self.exam = school, exam or Course(key, "", split(key, 1))
        self.enrolled = [one for one in school.students if self.exam.key in one.courses]
        self.role = next((role for role in self.exam.roles if role.kind == "room"), None)
        initial = {name: getattr(self.exam, name) for name in self.exam.__struct_fields__} | {
            "subject": school.subject[exam.subject].name if exam else "",
            "students": "\n".join(map(_line, sorted(self.enrolled, key=filing))),
            "rooms": self.role.candidates if self.role else (),
            "tags": ", ".join(self.exam.tags),
        }
        super().__init__(data, initial=initial)
        self.about = [self.exam.key]
        fields: Any = self.fields
        fields["groups"].choices = entity_choices(school, "group")
        fields["rooms"].choices = entity_choices(school, "room")
        if self.role and self.role.room_type:
            fields["rooms"].help_text = _("Rooms of type {type} are used too.").format(type=self.role.room_type)

    def clean_code(self) -> str:
        code = " ".join(self.cleaned_data["code"].split()) if "code" in self.data else self.exam.code
        # What a file brought must not block other edits.
        if code and comparable(code) != comparable(self.exam.code):
            for other in (one for one in self.school.courses if comparable(one.code) == comparable(code)):
                message = _("{name} already has the code {code}. Give each exam its own.")
                raise forms.ValidationError(message.format(name=self.school.title(other), code=isolated(other.code)))
        return code

    def clean_set_name(self) -> str:
        return self.cleaned_data["set_name"] if "set_name" in self.data else self.exam.set_name

    def clean_subject(self) -> Subject:
        """A new title renames a subject that has no other exam, so that its colour and rules stay."""
        name: str = self.cleaned_data["subject"]
        own = [self.school.subject[self.exam.subject]] if self.exam.subject else []
        for subject in (*own, *self.school.subjects):
            if comparable(subject.name) == comparable(name):
                return subject
        if len(name) > MAX_NAME:
            raise forms.ValidationError(_("A name has at most {limit} characters.").format(limit=MAX_NAME))
        if own and sum(one.subject == self.exam.subject for one in self.school.courses) == 1:
            return own[0].replace(name=name)
        return Subject(new_key(), name)

    def clean_students(self) -> set[str]:
        """Their keys. Of students who share a name, those who are enrolled stay so."""
        named, before = defaultdict(set), {one.key for one in self.enrolled}
        for student in self.school.students:
            for text in filter(None, (student.name, student.code, _line(student))):
                named[comparable(text)].add(student.key)
        lines = {comparable(line): line.strip() for line in self.cleaned_data["students"].splitlines() if line.strip()}
        if unknown := [line for name, line in lines.items() if name not in named]:
            message = _("Not in the list of students: {names}. Add or import them there first.")
            raise forms.ValidationError(message.format(names=listing(unknown)))
        if shared := [line for name, line in lines.items() if len(named[name]) > 1 and not named[name] & before]:
            message = _("Several students are called {names}. Give a number, or enrol them from the list of students.")
            raise forms.ValidationError(message.format(names=listing(shared)))
        return {key for name in lines for key in named[name] & before or named[name]}

    def edited(self) -> Course:
        data = self.cleaned_data
        plain = ("code", "set_name", "minutes", "groups", "exclusive", "may_split", "size", "note", "active")
        return self.exam.replace(
            subject=data["subject"].key,
            roles=self._roles(data["rooms"]),
            tags=read_words(data["tags"], self.exam.tags),
            **{name: data[name] for name in plain},
        )

    def _roles(self, rooms: tuple[str, ...]) -> tuple[Role, ...]:
        old = self.role or Role()
        if rooms == old.candidates:
            return self.exam.roles
        costs = dict(zip(old.candidates, old.costs, strict=False))
        new = old.replace(candidates=rooms, costs=tuple(costs.get(key, 0) for key in rooms) if costs else ())
        others = tuple(role for role in self.exam.roles if role is not old)
        return (new, *others) if rooms or old.room_type else others


def _line(student: Student) -> str:
    return student.name if student.code in {"", student.name} else f"{student.code} {student.name}"
