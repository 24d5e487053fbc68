"""The week of some courses alone: one student's, or one subject's."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Set
from datetime import time

from scheduler.timetables.grids import Grid, Owner
from scheduler.timetables.layout import Kind, Layout
from scheduler.timetables.names import Name
from scheduler.timetables.set_lists import on_offer, registered
from solver import Course, Entry, Group, School, Student, Timetable
from solver.model.clock import Times
from solver.model.data import Data
from solver.model.terms import Stretch
from solver.registration import courses_of


class OwnExam(Data, frozen=True):
    """One exam as one candidate sits it. It says when and where, and never why."""

    lesson: str
    """The exam's own, in whichever room it is sat."""
    title: str
    colour: int
    day: int
    period: int
    start: time | None = None
    end: time | None = None
    room: str = ""
    """Its name. This and the seat are empty for a candidate who has none."""
    seat: str = ""


class Selection(Data, frozen=True):
    name: str
    courses: tuple[str, ...] = ()
    group: str = ""
    """The class whose bells and lunch it keeps."""
    number: str = ""
    """The candidate number. This and the rest are for an exam plan."""
    exams: tuple[OwnExam, ...] = ()
    unplaced: tuple[str, ...] = ()
    """The titles of the exams that have no sitting."""


class Narrowed(Layout):
    """A layout with one grid, which is drawn like a class's: `grid("class", narrowed.owner.key)`."""

    def __init__(self, whole: Layout, selection: Selection) -> None:
        vars(self).update(vars(whole))
        self._whole, self.selection, self._courses = whole, selection, frozenset(selection.courses)
        self.entries = [one for one in whole.entries if one.course.key in self._courses]
        self.owner = Group(f"\0{selection.name}", selection.name, code=selection.name)
        self._words, self._terms = {}, {}

    def during(self, stretch: Stretch) -> Layout:
        term = self._whole.during(stretch)
        if term is not self._whole and stretch not in self._terms:
            self._terms[stretch] = Narrowed(term, self.selection)
        return self._terms.get(stretch, self)

    def shows(self, course: Course) -> bool:
        return course.key in self._courses and super().shows(course)

    def known(self, kind: Kind) -> Mapping[str, Owner]:
        return dict.fromkeys((self.owner.key, self.selection.group), self.owner)

    def lessons_of(self, kind: Kind, key: str, without: Set[str] = frozenset()) -> list[Entry]:
        return [one for one in self.entries if one.course.key not in without]

    def grid(self, kind: Kind, key: str, without: Set[str] = frozenset(), heading: Times | None = None) -> Grid:
        # With no class there are no bells or lunch of its own, just as for a room.
        return super().grid("class" if self.selection.group else "room", self.selection.group, without, heading)

    @property
    def byline(self) -> str:
        """The class, and its tutors."""
        if (group := self.school.group.get(self.selection.group)) is None:
            return ""
        return " · ".join(filter(None, (self.school.label(group), self.names.byline(group))))

    def _details(self, entry: Entry, kind: Kind, owner: str) -> tuple[Name, ...]:
        """A student is told a lesson's classes only where it may not be theirs."""
        names, cohorts, course = self.names, self.school.cohorts, entry.course
        theirs = owner and (course.block or cohorts.of[owner] <= cohorts.within(course.groups))
        lines = (Name("") if theirs else names.classes(course), names.teachers(entry), names.rooms(entry))
        return tuple(filter(None, lines))


def students_weeks(school: School, timetable: Timetable) -> dict[str, Selection]:
    """By student. Where the plan does not say which set or group of the class is theirs, they are shown all."""
    if not (school.profile.taught and school.students):
        return {}
    found, cohorts = registered(school, timetable), school.cohorts
    chosen_blocks = {school.course[key].block for key in on_offer(school)} - {""}
    # A course of its own whose students are listed has no others.
    listed = {key for key, one in found.sections.items() if one.students and not school.course[key].block}
    shared = defaultdict(list)
    for group in {one.group for one in school.students} - {""}:
        for course in school.courses:
            known = course.block in chosen_blocks or course.key in listed
            if course.active and not known and cohorts.of[group] & cohorts.within(course.groups):
                shared[group].append(course)
    weeks = {}
    for student in school.students:
        own = courses_of(school, found, student.key)
        courses = dict.fromkeys(one.key for one in (*own, *_undecided(school, student, own, shared[student.group])))
        weeks[student.key] = Selection(student.name, tuple(sorted(courses)), student.group)
    return weeks


def _undecided(school: School, student: Student, own: list[Course], shared: list[Course]) -> Iterator[Course]:
    keys, cohorts = {one.key for one in own}, school.cohorts
    for course in (one for one in shared if one.key not in keys):
        students = cohorts.of[student.group] & cohorts.within(course.groups)
        rivals = (one for one in own if course.block and one.block == course.block)
        settled = any(stretch.has(one) and stretch.has(course) for one in rivals for stretch in school.stretches)
        enrolled = (cohorts.within(one.groups) for one in own if one.groups and one.key in student.courses)
        if not settled and all(students & theirs for theirs in enrolled):
            yield course
