"""What a timetable calls things: in full, and in codes for where that does not fit."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solver import Course, Entry, Group, Room, School, Subject, Teacher
from solver.i18n import isolated, listing
from solver.model.arrangements import Annex
from solver.model.codes import comparable
from solver.model.school import Named

MOST_TEACHERS = 3
"""More than these, with no class, are at a meeting."""
MOST_SUBJECTS = 3
PART_LETTERS = 3
KEY_ORDER = (Subject, Group, Teacher, Room)


class Meaning(NamedTuple):
    """An item of the key to the codes."""

    section: int
    code: str
    name: str


@dataclass(frozen=True)
class Name:
    full: str
    code: str = ""
    """Empty if it has no shorter form."""
    meanings: tuple[Meaning, ...] = ()

    def __str__(self) -> str:
        return self.full

    def __bool__(self) -> bool:
        return bool(self.full)

    @property
    def short(self) -> str:
        return self.code or self.full


def joined(names: Sequence[Name], between: str = ", ") -> Name:
    if len(names) == 1:
        return names[0]
    meanings = tuple(meaning for name in names for meaning in name.meanings)
    code = between.join(name.short for name in names) if meanings else ""
    return Name(between.join(name.full for name in names), code, meanings)


def key_to(meanings: Iterable[Meaning]) -> str:
    return " · ".join(f"{isolated(one.code)}\u00a0=\u00a0{isolated(one.name)}" for one in sorted(set(meanings)))


def with_code(school: School, item: Named) -> str:
    """For lists and choosers, in which a reader may know either."""
    name, code = isolated(item.name), school.code(item)
    return name if comparable(code) == comparable(item.name) else f"{name} ({isolated(code)})"


def as_set(school: School, course: Course) -> Course:
    """A set that has a group of its own, as older blocks have, told like any other: by its name and its classes."""
    group = school.group[course.groups[0]] if course.block and len(course.groups) == 1 else None
    if group is None or group.level != "group" or school.sets.divides(course):
        return course
    classes, name = classes_of(school, group), group.name
    if is_made_up(school, group):
        name = name.removesuffix(f" ({course.block})").removeprefix("+".join(one.name for one in classes) + " ")
    return course.replace(groups=tuple(one.key for one in classes), set_name=course.set_name or name)


def is_made_up(school: School, group: Group) -> bool:
    """The form for blocks once made groups such as "10A+10B Maths 1 (Y10 Maths)"."""
    return group.level == "group" and group.name.endswith(tuple(f" ({key})" for key in school.block))


def umbrellas(school: School) -> set[str]:
    """The groups that only gather the groups of one block's sets, as an import from aSc makes them."""
    blocks, parts = defaultdict(set), defaultdict(list)
    for course in school.courses:
        for key in course.groups:
            blocks[key].add(course.block)
    for group in school.groups:
        for parent in group.parents:
            parts[parent].append(group)
    return {
        key
        for key, some in parts.items()
        if school.group[key].level == "group"
        and not blocks[key]
        and len({one.division for one in some}) == len(some) > 1
        if len(found := {block for one in some for block in blocks[one.key] or {""}}) == 1 and "" not in found
    }


def course_name(school: School, course: Course) -> str:
    name, terms = school.course_name(as_set(school, course)), terms_of(school, course)
    return _("%(course)s in %(terms)s") % {"course": name, "terms": terms} if terms else name


def without_annexes(school: School, lessons: Iterable[str]) -> list[str]:
    """An annex is left only if its exam is not among them."""
    courses = {key: school.course_of[key] for key in lessons}
    named = {course.key for course in courses.values()}
    return [key for key, one in courses.items() if not (isinstance(one, Annex) and one.exam in named)]


def terms_of(school: School, course: Course) -> str:
    """Empty if it runs all year."""
    if not course.terms or all(stretch.has(course) for stretch in school.stretches):
        return ""
    return listing(one.name for one in sorted(map(school.term.__getitem__, course.terms), key=lambda one: one.first))


def owner_name(school: School, item: Named) -> str:
    if isinstance(item, Group) and is_made_up(school, item):
        return ", ".join(map(school.label, classes_of(school, item)))
    return school.label(item)


def classes_of(school: School, group: Group) -> list[Group]:
    cohorts = school.cohorts.of
    classes = [one for one in school.groups if one.level == "class" and cohorts[one.key] & cohorts[group.key]]
    return classes or [school.group[key] for key in group.parents] or [group]


class Names:
    def __init__(self, school: School) -> None:
        self.school = school
        self._sets: dict[str, Course] = {}
        self._names: dict[tuple[type, str], Name] = {}

    def of(self, item: Named) -> Name:
        if (key := (type(item), item.key)) not in self._names:
            label, code = self.school.label(item), self.school.code(item)
            meaning = Meaning(KEY_ORDER.index(type(item)), code, item.name)
            self._names[key] = Name(label, code, (meaning,)) if len(code) < len(label) else Name(label)
        return self._names[key]

    def title(self, course: Course) -> Name:
        """Its subject and the name of its set, after an exam's code."""
        if course.code:
            return Name(self.school.exam_name(course), course.code)
        course, subject = self._as_set(course), self.school.subject[course.subject]
        name = self.of(subject)
        if not self.school.sections.name(course):
            return name
        title = self.school.title(course)
        if not (course.set_name or course.part):
            return Name(title.replace(subject.name, name.full, 1), self.section_code(course), name.meanings)
        if not name.code:
            return Name(title)
        spelt_out = re.compile(re.escape(subject.name), re.IGNORECASE)
        says_code = re.search(rf"(?<![^\W\d]){re.escape(name.code)}(?![^\W\d])", course.set_name)
        short = course.set_name if says_code else spelt_out.sub(lambda _match: name.code, title, count=1)
        return Name(title.replace(subject.name, name.full, 1), short, name.meanings)

    def on_card(self, course: Course) -> Name:
        """As `title`, but an exam has its code, and an annex is called by its exam."""
        exam = self.school.arrangements.exam(course)
        title = self.title(exam)
        if not exam.code:
            return title
        meaning = Meaning(KEY_ORDER.index(Subject), exam.code, title.full)
        return Name(self.school.exam_name(exam), exam.code, (meaning,))

    def section_code(self, course: Course) -> str:
        """The least that tells a section from its subject's others, as in "Ph 2" or "Ph Lab2". Else empty."""
        sections = self.school.sections
        if course.groups or course.set_name or not (name := sections.name(course)):
            return ""
        number = "" if name == course.part else sections.number[course.key]
        return f"{self.of(self.school.subject[course.subject]).short} {course.part[:PART_LETTERS]}{number}"

    def block(self, courses: Sequence[Course]) -> Name:
        """A block has no code, so its subjects' codes stand for it."""
        subjects = [self.of(self.school.subject[key]) for key in dict.fromkeys(one.subject for one in courses)]
        if len(subjects) > MOST_SUBJECTS:
            subjects[MOST_SUBJECTS - 1 :] = [Name(f"+{len(subjects) - MOST_SUBJECTS + 1}")]
        codes = joined(subjects, " ")
        return Name(self.school.block[courses[0].block].name, codes.short, codes.meanings)

    def classes(self, course: Course) -> Name:
        return joined([self.of(self.school.group[key]) for key in self._as_set(course).groups])

    def teachers(self, entry: Entry) -> Name:
        """A meeting is told by its departments, or by its size."""
        course, count = entry.course, len(entry.teachers)
        if course.departments:
            return Name(", ".join(course.departments))
        if count > MOST_TEACHERS and not course.groups and self.school.profile.taught:
            return Name(ngettext("%d teacher", "%d teachers", count) % count)
        return joined([self.of(self.school.teacher[key]) for key in entry.teachers])

    def rooms(self, entry: Entry) -> Name:
        return joined([self.of(self.school.room[key]) for key in entry.rooms])

    def byline(self, owner: Named) -> str:
        """What stands beside the name at the top of a timetable: a class's tutors, or a teacher's code."""
        if isinstance(owner, Teacher):
            return self.of(owner).code if self.school.label(owner) == owner.name else ""
        tutors = self._tutors.get(owner.key, []) if isinstance(owner, Group) else []
        pattern = _("Tutor: %s") if len(tutors) == 1 else _("Tutors: %s")
        return pattern % ", ".join(map(isolated, tutors)) if tutors else ""

    @cached_property
    def _tutors(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for teacher in self.school.teachers:
            found.setdefault(teacher.tutor_of, []).append(self.school.label(teacher))
        return found

    def _as_set(self, course: Course) -> Course:
        if course.key not in self._sets:
            self._sets[course.key] = as_set(self.school, course)
        return self._sets[course.key]
