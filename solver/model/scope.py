"""Whom and which lessons a rule covers. Scope is a field of a rule, never a new kind of rule."""

from typing import TYPE_CHECKING, Annotated, Literal

from solver.i18n import gettext as _
from solver.i18n import gettext_noop, listing
from solver.model.data import Data
from solver.model.fields import Ask, Entity

if TYPE_CHECKING:
    from solver.model.school import School

Kind = Literal["teachers", "students", "rooms"]
Within = Literal["course", "subject", "students", "teacher", "all"]
Keys = tuple[str, ...]

KINDS = {"teachers": gettext_noop("Teachers"), "students": gettext_noop("Classes"), "rooms": gettext_noop("Rooms")}
ENTITY: dict[Kind, Entity] = {"teachers": "teacher", "students": "group", "rooms": "room"}


class Who(Data, frozen=True):
    """Everyone of a kind or, if any is given, those named, in a department or tagged; less the exceptions."""

    kind: Kind
    only: Keys = ()
    """Keys. For students: years, classes or groups."""
    departments: Keys = ()
    tags: Keys = ()
    exclude: Keys = ()

    def named(self, school: "School") -> list[str]:
        """The keys covered, before the exceptions."""
        everyone = getattr(school, ENTITY[self.kind])
        if not (self.departments or self.tags):
            return list(self.only or everyone)
        return [
            key
            for key, one in everyone.items()
            if key in self.only or getattr(one, "department", None) in self.departments or set(one.tags) & {*self.tags}
        ]

    def describe(self, school: "School") -> str:
        """A singular subject for a sentence: "every teacher in Science (except T0504)"."""
        everyone = getattr(school, ENTITY[self.kind])
        every = {"teachers": _("every teacher"), "students": _("every class"), "rooms": _("every room")}[self.kind]
        every, parts = school.profile.worded(every), []
        if self.only:
            names = listing(school.label(everyone[key]) for key in self.only)
            parts.append(names if len(self.only) == 1 else _("each of {names}").format(names=names))
        if self.departments:
            parts.append(_("{who} in {names}").format(who=every, names=listing(self.departments, either=True)))
        if self.tags:
            parts.append(_("{who} tagged {names}").format(who=every, names=listing(self.tags, either=True)))
        return _except(listing(parts) or every, [school.label(everyone[key]) for key in self.exclude])


class Which(Data, frozen=True):
    """The lessons that match every field given, and any one value of each. With none given, all lessons."""

    subjects: Annotated[Keys, Ask(gettext_noop("Subjects"), "keys", entity="subject")] = ()
    groups: Annotated[Keys, Ask(gettext_noop("Classes"), "keys", entity="group")] = ()
    """A lesson matches if it shares a student with one of these."""
    teachers: Annotated[Keys, Ask(gettext_noop("Teachers"), "keys", entity="teacher")] = ()
    tags: Annotated[Keys, Ask(gettext_noop("Tags"), "words")] = ()
    courses: Annotated[Keys, Ask(gettext_noop("Courses"), "keys", entity="course")] = ()
    lessons: Annotated[Keys, Ask(gettext_noop("Named lessons"), "keys", entity="lesson", advanced=True)] = ()
    length: Annotated[int | None, Ask(gettext_noop("Only lessons of this length"), "number", minimum=1)] = None
    number: Annotated[
        int | None, Ask(gettext_noop("Only lesson no. … of each course"), "number", minimum=1, advanced=True)
    ] = None
    exclude: Annotated[Keys, Ask(gettext_noop("Except these courses"), "keys", entity="course", advanced=True)] = ()

    def describe(self, school: "School", *, counted: bool = False) -> str:
        """A plural subject for a sentence: "lessons of Biology for 1-1". If `counted`, it can follow a number."""
        if self == Which() and not counted:
            return _(school.profile.all_lessons)
        text = _(school.profile.lessons) if self.length is None else self._head()
        for pattern, names in (
            (_("{lessons} of {names}"), [school.subject[key].name for key in self.subjects]),
            (_("{lessons} of {names}"), [school.course_name(school.course[key]) for key in self.courses]),
            (_("{lessons} {names}"), [lesson_name(school, key) for key in self.lessons]),
            (_("{lessons} for {names}"), [school.label(school.group[key]) for key in self.groups]),
            (_("{lessons} taught by {names}"), [school.label(school.teacher[key]) for key in self.teachers]),
            (_("{lessons} tagged {names}"), self.tags),
        ):
            if names:
                text = pattern.format(lessons=text, names=listing(names))
        if self.number:
            text = _("{lessons} that are no. {number} of their course").format(lessons=text, number=self.number)
        return _except(text, [school.course_name(school.course[key]) for key in self.exclude])

    def _head(self) -> str:
        by_length = {1: _("single lessons"), 2: _("double lessons")}
        return by_length.get(self.length or 0) or _("{count}-period lessons").format(count=self.length)


def lesson_name(school: "School", key: str) -> str:
    """As in "Biology (1-1) no. 2"."""
    course = school.course_of[key]
    if len(course.lessons) == 1:
        return school.course_name(course)
    number = course.lessons.index(school.lesson[key]) + 1
    return _("{course} no. {number}").format(course=school.course_name(course), number=number)


def _except(text: str, names: list[str]) -> str:
    if not names:
        return text
    pattern = _("{scope} (except {names})")
    return pattern.format(scope=text, names=listing(names))
