"""The form of a course."""

import json
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduler.courses.splits import doubles_then_singles, format_split, parse_split, resplit
from scheduler.models import new_key
from scheduler.rules.choices import KeysField, entity_choices, read_words, word_choices
from solver import Course, Role, School, Subject
from solver.model.cycle import MAX_SLOTS
from solver.model.validation import MAX_LESSONS
from solver.rules.fields import MAX_NUMBER

ANY_ROOM = "any"
CHOSEN = "chosen"
TYPE = "type:"
ADVANCED = ("tags", "block", "size", "note", "inactive")


class CourseForm(forms.Form):
    """Once valid, `courses` holds the changed course or the new ones, and `new_subject` any subject to add."""

    use_required_attribute = False

    subject = forms.CharField(label=gettext_lazy("Subject"))
    groups = KeysField(label=gettext_lazy("Classes"), required=False)
    teachers = KeysField(label=gettext_lazy("Teachers"), required=False)
    each = forms.ChoiceField(
        label=gettext_lazy("With several classes"),
        choices=[
            ("each", gettext_lazy("The same course for each of these classes")),
            ("together", gettext_lazy("One course, with the classes taught together")),
        ],
        initial="each",
        widget=forms.RadioSelect,
        required=False,
    )
    periods = forms.IntegerField(
        label=gettext_lazy("Periods per cycle"), min_value=1, max_value=MAX_SLOTS, required=False
    )
    doubles = forms.IntegerField(label=gettext_lazy("Double lessons"), min_value=0, max_value=MAX_SLOTS, required=False)
    split = forms.CharField(label=gettext_lazy("Or any split"), required=False, max_length=3 * MAX_SLOTS)
    room_type = forms.ChoiceField(label=gettext_lazy("Room"), required=False)
    rooms = KeysField(label=gettext_lazy("Rooms to choose from"), required=False)
    room_length = forms.TypedChoiceField(
        label=gettext_lazy("That room is for"), coerce=int, empty_value=None, required=False
    )
    tags = forms.CharField(
        label=gettext_lazy("Tags"), required=False, help_text=gettext_lazy("Separate several with commas.")
    )
    block = forms.CharField(
        label=gettext_lazy("Option block"),
        required=False,
        max_length=200,
        help_text=gettext_lazy("Courses of one block run at the same times."),
    )
    size = forms.IntegerField(
        label=gettext_lazy("Students"),
        min_value=0,
        max_value=MAX_NUMBER,
        required=False,
        help_text=gettext_lazy("If not all of its classes."),
    )
    note = forms.CharField(label=gettext_lazy("Note"), required=False, widget=forms.Textarea({"rows": 1}))
    inactive = forms.BooleanField(label=gettext_lazy("Leave this course out of the timetable for now"), required=False)

    def __init__(
        self, school: School, old: Course | None = None, data: QueryDict | None = None, **options: Any
    ) -> None:
        super().__init__(data, **options)
        self.school, self.old = school, old
        self.courses: list[Course] = []
        self.new_subject: Subject | None = None
        # The form shows the first room that a course asks for. Its other roles stay as they are.
        self.role = next((role for role in old.roles if role.kind == "room"), None) if old else None
        if old:
            del self.fields["each"]
            self.initial = _initial(school, old, self.role)
        self._offer_choices()

    @property
    def unfold(self) -> bool:
        return any(self[name].value() for name in ADVANCED)

    @property
    def picks_rooms_for(self) -> str:
        return json.dumps(self._with_list())

    @property
    def other_roles(self) -> int:
        return len(self.old.roles) - bool(self.role) if self.old else 0

    def clean_split(self) -> list[int]:
        return parse_split(self.cleaned_data["split"])

    def clean(self) -> None:
        if self.errors:
            return
        data, subject, lengths = self.cleaned_data, self._subject(), self._lengths()
        old = self.old or Course("", subject, ())
        course = old.replace(
            subject=subject,
            groups=data["groups"],
            teachers=data["teachers"],
            roles=self._roles(old, lengths),
            tags=read_words(data["tags"], old.tags),
            block=data["block"],
            size=data["size"],
            note=data["note"].replace("\r\n", "\n"),
            active=not data["inactive"],
        )
        apart = data.get("each") == "each" and course.groups
        for groups in [(key,) for key in course.groups] if apart else [course.groups]:
            key = old.key or new_key()
            self.courses.append(course.replace(key=key, groups=groups, lessons=resplit(key, old.lessons, lengths)))
        total = len(self.school.lesson) - len(old.lessons) + len(lengths) * len(self.courses)
        if total > MAX_LESSONS:
            message = _("The plan would have {count} lessons; the limit is {limit}.")
            self.add_error(None, message.format(count=total, limit=MAX_LESSONS))

    def _with_list(self) -> list[str]:
        """The choices of room that come with a list. Only a file gives a role both a type and rooms."""
        both = self.role and self.role.room_type and self.role.candidates
        return [CHOSEN, self.initial["room_type"]] if both else [CHOSEN]

    def _offer_choices(self) -> None:
        school, role = self.school, self.role or Role()
        types = word_choices((room.type for room in school.rooms), filter(None, [role.room_type]))
        lengths = {2: _("Double lessons only"), 1: _("Single lessons only")}
        for length in filter(
            None, [role.length, *(lesson.length for lesson in (self.old.lessons if self.old else ()))]
        ):
            lengths.setdefault(length, _("Lessons of {count} periods only").format(count=length))
        offers: dict[str, list[Any]] = {
            "groups": entity_choices(school, "group"),
            "teachers": entity_choices(school, "teacher"),
            "rooms": entity_choices(school, "room"),
            "room_type": [
                ("", _("Home room")),
                (CHOSEN, _("One of the rooms I choose")),
                *((TYPE + name, _("Any of type {type}").format(type=name)) for name, _label in types),
                (ANY_ROOM, _("Any room")),
            ],
            "room_length": [("", _("All lessons")), *lengths.items()],
        }
        for name, choices in offers.items():
            self.fields[name].choices = choices  # type: ignore[attr-defined]
        self.fields["subject"].widget.attrs |= {
            "list": f"{self['subject'].auto_id}-names",
            "autocomplete": "off",
            "dir": "auto",
            "autofocus": True,
        }
        self.fields["split"].widget.attrs |= {"placeholder": _("such as 3+2+1"), "autocomplete": "off"}

    def _subject(self) -> str:
        name = self.cleaned_data["subject"]
        subjects = [*([self.school.subject[self.old.subject]] if self.old else []), *self.school.subjects]
        for spelling in (str.strip, lambda text: " ".join(text.casefold().split())):
            for subject in subjects:
                if spelling(subject.name) == spelling(name):
                    return subject.key
        if len(name) > 200:
            self.add_error("subject", _("The name of a subject has at most 200 characters."))
        self.new_subject = Subject(new_key(), name)
        return self.new_subject.key

    def _lengths(self) -> list[int]:
        periods, doubles, lengths = (self.cleaned_data[name] for name in ("periods", "doubles", "split"))
        if lengths:
            return self._checked("split", lengths, periods, doubles)
        if periods is None:
            self.add_error("periods", _("Say how many periods the course has."))
        elif 2 * (doubles or 0) > periods:
            message = _("The double lessons need {needed} periods, and the course has {periods}.")
            self.add_error("doubles", message.format(needed=2 * doubles, periods=periods))
        else:
            return self._checked("doubles", doubles_then_singles(periods, doubles or 0), periods, doubles)
        return []

    def _checked(self, field: str, lengths: list[int], periods: int | None, doubles: int | None) -> list[int]:
        day = len(self.school.cycle.periods)
        if periods not in {None, sum(lengths)}:
            message = _("{split} makes {total} periods, and the course has {periods}. Change one of them.")
            self.add_error(field, message.format(split=format_split(lengths), total=sum(lengths), periods=periods))
        elif doubles and doubles != lengths.count(2):
            self.add_error(field, _("Give the number of double lessons or a split, and leave the other empty."))
        elif max(lengths) > day:
            message = _("A lesson of {length} periods does not fit in a day of {day}.")
            self.add_error(field, message.format(length=max(lengths), day=day))
        return lengths

    def _roles(self, old: Course, lengths: list[int]) -> tuple[Role, ...]:
        chosen, length = self.cleaned_data["room_type"], self.cleaned_data["room_length"]
        rooms = self.cleaned_data["rooms"] if chosen in self._with_list() else ()
        if chosen == CHOSEN and not rooms:
            self.add_error("rooms", _("Choose at least one room."))
        room_type = chosen.removeprefix(TYPE) if chosen.startswith(TYPE) else ""
        new = [Role("room", rooms, room_type, length)] if chosen else []
        if new and lengths and length not in {None, *lengths} and new != [self.role]:
            self.add_error("room_length", _("The course has no such lesson, so the room would never be used."))
        roles = list(old.roles)
        position = roles.index(self.role) if self.role else len(roles)
        roles[position : position + 1] = new
        return tuple(roles)


def _initial(school: School, course: Course, role: Role | None) -> dict[str, Any]:
    lengths = [lesson.length for lesson in course.lessons]
    usual = lengths == doubles_then_singles(course.periods, lengths.count(2))
    initial = {
        "subject": school.subject[course.subject].name,
        "groups": list(course.groups),
        "teachers": list(course.teachers),
        "periods": course.periods,
        "doubles": lengths.count(2) if usual else None,
        "split": "" if usual else format_split(lengths),
        "tags": ", ".join(course.tags),
        "block": course.block,
        "size": course.size,
        "note": course.note,
        "inactive": not course.active,
    }
    if role:
        room_type = TYPE + role.room_type if role.room_type else CHOSEN if role.candidates else ANY_ROOM
        initial |= {"rooms": list(role.candidates), "room_type": room_type, "room_length": role.length}
    return initial
