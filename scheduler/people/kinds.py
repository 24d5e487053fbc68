"""The four tabs of the page."""

from typing import Any, NamedTuple

from django.http import Http404
from django.utils.translation import gettext_lazy as _

from scheduler.models import Group, Room, Subject, Teacher
from scheduler.people.desks_form import DesksForm
from scheduler.people.details import GroupDetailsForm, RoomPartsForm
from scheduler.people.forms import (
    ExamGroupForm,
    GroupForm,
    ItemForm,
    PrerequisitesForm,
    RoomForm,
    RowForm,
    StaffForm,
    SubjectForm,
    TeacherForm,
    TeacherHoursForm,
)
from scheduler.people.tree import count_classes
from scheduler.plans.offering import offers_credits, offers_prerequisites, offers_tutors
from solver import School
from solver.model.fields import Entity


class Kind(NamedTuple):
    slug: str
    entity: Entity
    model: Any
    form: type[RowForm]
    title: Any
    add_label: Any
    examples: Any
    explanation: Any
    total: Any = ""
    """The heading of the column of periods, if there is one."""
    suggests: str = ""
    """The field whose values are offered while typing."""
    details: type[ItemForm] | None = None
    """The form behind the column that `details_title` heads."""
    details_title: Any = ""
    tutors: bool = False

    def items(self, school: School) -> dict[str, Any]:
        return getattr(school, self.entity)


KINDS = (
    Kind(
        "teachers",
        "teacher",
        Teacher,
        TeacherForm,
        title=_("Teachers"),
        add_label=_("Add teachers"),
        examples=_("Sarah Adams (SAD); Tom Brown"),
        explanation=_("Add everyone who teaches. Then give each a department and paint the times when they are away."),
        total=_("Load"),
        suggests="department",
    ),
    Kind(
        "classes",
        "group",
        Group,
        GroupForm,
        title=_("Classes"),
        add_label=_("Add classes"),
        examples=_("7A; 7B; 8A"),
        explanation=_("A class is a set of students who are taught together and share a timetable."),
        details=GroupDetailsForm,
        details_title=_("Kind"),
        total=_("Load"),
    ),
    Kind(
        "rooms",
        "room",
        Room,
        RoomForm,
        title=_("Rooms"),
        add_label=_("Add rooms"),
        examples=_("Room 12; Laboratory; Gym"),
        explanation=_("Rooms are optional. Add those that lessons compete for, and any that timetables should show."),
        suggests="type",
        details=RoomPartsForm,
        details_title=_("Combines"),
    ),
    Kind(
        "subjects",
        "subject",
        Subject,
        SubjectForm,
        title=_("Subjects"),
        add_label=_("Add subjects"),
        examples=_("Mathematics; English; Art"),
        explanation=_("Add what is taught. Each subject has a colour, which it keeps in every timetable."),
        total=_("Periods"),
    ),
)


_FOR_EXAMS: dict[str, dict[str, Any]] = {
    "teachers": {
        "form": StaffForm,
        "title": _("Staff"),
        "add_label": _("Add staff"),
        "explanation": _("Add everyone who can invigilate. Then mark the chiefs, and paint absences."),
        "total": "",
    },
    "classes": {
        "form": ExamGroupForm,
        "explanation": _("A class sits its exams together. Give it a number of students, so that it gets its seats."),
        "total": "",
    },
    "rooms": {
        "explanation": _("Add the rooms in which exams can be held, and their seats."),
        "details": DesksForm,
        "details_title": _("Desks"),
        "examples": _("Sports hall; Library; Room 12"),
    },
    "subjects": {"explanation": _("Each exam has a subject, which gives it its name and colour."), "total": _("Exams")},
}


def _kinds(school: School) -> list[Kind]:
    return [kind._replace(**_FOR_EXAMS[kind.slug]) if school.profile.seated else kind for kind in KINDS]


def kind_named(slug: str, school: School) -> Kind:
    """With the columns that this school is offered."""
    kind = next((kind for kind in _kinds(school) if kind.slug == slug), None)
    if kind is None:
        raise Http404
    if school.profile.seated:
        return kind
    if kind.entity == "teacher" and offers_credits(school):
        return kind._replace(form=TeacherHoursForm)
    if kind.entity == "subject" and offers_prerequisites(school):
        return kind._replace(form=PrerequisitesForm)
    if kind.entity == "group" and offers_tutors(school):
        return kind._replace(tutors=True)
    return kind


def tabs_of(school: School) -> list[tuple[str, Any, int]]:
    """Each list's slug, title and length."""
    classes = count_classes(school)
    tabs = [
        (one.slug, one.title, classes if one.entity == "group" else len(one.items(school))) for one in _kinds(school)
    ]
    return [*tabs, ("students", _("Students"), len(school.students))]
