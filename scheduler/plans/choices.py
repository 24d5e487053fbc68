"""What the pickers offer."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy

from scheduler.plans.picker import Label, Picker, RankedPicker
from scheduler.plans.word_search import course_words
from solver import Course, School
from solver.i18n import listing
from solver.model.fields import Entity
from solver.model.school import Named
from solver.model.scope import lesson_name

Choices = list[tuple[str, str]]


class KeysField(forms.MultipleChoiceField):
    """A tuple of keys or words, in the order in which they were chosen."""

    widget = Picker
    default_error_messages = {
        "required": gettext_lazy("Choose at least one."),
        "invalid_choice": gettext_lazy("Something that you chose has since been deleted. Check this and save again."),
    }

    def clean(self, value: Any) -> tuple[str, ...]:
        return tuple(dict.fromkeys(super().clean(value)))


class RankedField(KeysField):
    """Keys in order of priority."""

    widget = RankedPicker

    def has_changed(self, initial: Any, data: Any) -> bool:
        return list(initial or ()) != list(data or ())


def entity_choices(school: School, entity: Entity) -> Choices:
    if entity == "course":
        return course_choices(school, school.courses)
    if entity == "student":
        classes = {key: school.label(one) for key, one in school.group.items()}
        names = (f"{one.name} ({classes[one.group]})" if one.group else one.name for one in school.students)
        return [(one.key, Label(name, one.code)) for one, name in zip(school.students, names, strict=True)]
    if entity == "lesson":
        lessons = ((lesson.key, course) for course in school.courses for lesson in course.lessons)
        return _told_apart(school, [(key, lesson_name(school, key), course) for key, course in lessons])
    return named_choices(school, getattr(school, entity).values())


def named_choices(school: School, items: Iterable[Named]) -> Choices:
    """Some teachers, groups, rooms or subjects."""
    return [(one.key, Label(school.label(one), school.code(one))) for one in items]


def course_choices(school: School, courses: Iterable[Course]) -> Choices:
    return _told_apart(school, [(course.key, school.course_name(course), course) for course in courses])


def _told_apart(school: School, options: list[tuple[str, str, Course]]) -> Choices:
    """Courses of one name are told by their teachers, and failing that by number."""
    uses, seen = Counter(name for _key, name, _course in options), Counter[str]()
    found: Choices = []
    for key, name, course in options:
        teachers = listing((school.label(school.teacher[one]) for one in course.teachers), most=3)
        text = f"{name} · {teachers}" if uses[name] > 1 and teachers and course.groups else name
        seen[text] += 1
        text = f"{text} · {seen[text]}" if seen[text] > 1 else text
        found.append((key, Label(text, keywords=course_words(school, course))))
    return found


def word_choices(known: Iterable[str], chosen: Iterable[str] = ()) -> Choices:
    """A chosen word stays on offer when nobody has it any more, or saving would widen the rule."""
    return [(word, word) for word in sorted({*filter(None, known), *chosen}, key=str.casefold)]


def read_words(text: str, old: tuple[str, ...]) -> tuple[str, ...]:
    """Words between commas. Untouched text gives the old words, which may hold commas themselves."""
    if text == ", ".join(old).strip():
        return old
    return tuple(dict.fromkeys(filter(None, map(str.strip, text.split(",")))))
