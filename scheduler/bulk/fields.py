"""The fields that each list offers to change."""

from typing import Any

from django import forms
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from scheduler.bulk.course_fields import course_fields, exam_fields
from scheduler.bulk.editable import Editable, attribute, attributes, combined
from scheduler.bulk.selection import Selection
from scheduler.people.days_off import days_off, with_days_off
from scheduler.people.desks_form import DesksForm
from scheduler.people.forms import POSTS, other_tags
from scheduler.people.kinds import kind_named
from scheduler.people.teacher_form import teacher_form
from scheduler.plans.colours import colour_numbers
from scheduler.rules.forms import importance_choices, with_importance
from scheduler.students.arrangements import ARRANGEMENTS
from solver import School, Student, Teacher


def fields_for(selection: Selection) -> dict[str, Editable]:
    school, first = selection.school, next(iter(selection.items.values()))
    match selection.listing.table:
        case "teachers":
            return _teacher_fields(school, first)
        case "courses":
            return exam_fields(school, first) if school.profile.seated else course_fields(school)
        case "students":
            return _student_fields(import_string(selection.plan.profile.student_form)(school, first))
        case "rules":
            return _rule_fields()
    form = kind_named(selection.tab, school).form(school, first)
    found = attributes(form, (name for name in form.base_fields if name not in {"name", "code"}))
    if "seats" in found and school.profile.seated:
        found |= attributes(DesksForm(school, first), ("spacing", "alternate"))
    if "size" in found:
        found["size"] = attribute("size", form.fields["size"], empty=0)
    if "colour" in found:
        colours = colour_numbers(school)
        found["colour"] = found["colour"]._replace(read=lambda subject: colours[subject.key])
    return found


def _student_fields(form: forms.Form) -> dict[str, Editable]:
    def with_choices(student: Student, choices: tuple[str, ...]) -> Student:
        return student.replace(choices=choices, reserves=combined("remove", student.reserves, choices))

    def with_reserves(student: Student, reserves: tuple[str, ...]) -> Student:
        return student.replace(reserves=combined("remove", reserves, student.choices))

    found = attributes(form, ("group", "courses", "choices", "reserves", "may_take", *ARRANGEMENTS))
    if "extra_time" in found:
        found["extra_time"] = attribute("extra_time", form.fields["extra_time"], empty=0)
    if "choices" in found:
        form.fields["choices"].help_text = _("Added choices come last. A reserve that is added stops being a reserve.")
        form.fields["reserves"].help_text = _("A subject that a student has chosen already stays a choice.")
        found["choices"] = found["choices"]._replace(write=with_choices)
        found["reserves"] = found["reserves"]._replace(write=with_reserves)
    return found


def _teacher_fields(school: School, first: Teacher) -> dict[str, Editable]:
    form, cycle = teacher_form(school)(school, first), school.cycle

    def off(teacher: Teacher) -> tuple[str, ...]:
        return tuple(days_off(cycle, teacher.availability))

    def with_off(teacher: Teacher, days: Any) -> Teacher:
        return teacher.replace(availability=with_days_off(cycle, teacher.availability, off(teacher), days))

    found = attributes(form, ("department", "tags", "home_rooms", "contract", "most_days", "least_hours", "most_hours"))
    found["days_off"] = Editable(form.fields["days_off"], off, with_off, several=True)
    if "post" in form.fields:
        found |= {name: _post(form.fields[name], tag) for name, tag in POSTS.items()}
        found["tags"] = found["tags"]._replace(read=other_tags, write=_with_other_tags)
    return found


def _post(field: forms.Field, tag: str) -> Editable:
    def write(teacher: Teacher, held: bool) -> Teacher:
        return teacher.replace(tags=combined("add" if held else "remove", teacher.tags, (tag,)))

    return Editable(field, lambda teacher: tag in teacher.tags, write)


def _with_other_tags(teacher: Teacher, tags: tuple[str, ...]) -> Teacher:
    return teacher.replace(tags=combined("add", tags, combined("remove", teacher.tags, other_tags(teacher))))


def _rule_fields() -> dict[str, Editable]:
    importance = forms.ChoiceField(label=_("Importance"), choices=importance_choices(), widget=forms.RadioSelect)
    return {
        "importance": Editable(importance, lambda rule: rule.importance, with_importance),
        "active": attribute("active", forms.BooleanField(label=_("In use"))),
    }
