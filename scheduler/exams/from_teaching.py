"""What an exam plan takes over from a teaching plan: people, rooms, and an exam for each subject in each year."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from scheduler.models import new_key
from solver import Availability, Course, School, Student, Timetable, split
from solver.registration import register

Paper = tuple[str, str]
"""A year and a subject."""
NO_YEAR = "-"


class Taken(NamedTuple):
    """The keys that the user chose."""

    years: Collection[str]
    subjects: Collection[str]
    rooms: Collection[str]


class Teaching:
    def __init__(self, school: School) -> None:
        self.school = school
        self.courses = [one for one in school.courses if one.active and not one.departments]
        self.rooms = [room for room in school.rooms if not room.parts]

    def year_of(self, key: str) -> str:
        group = self.school.group.get(key)
        if group is None or group.level == "year":
            return key or NO_YEAR
        return next((year for year in map(self.year_of, group.parents) if year != NO_YEAR), NO_YEAR)

    @cached_property
    def years(self) -> list[str]:
        keys = (*self.school.group, *(one.group for one in self.school.students))
        return sorted(dict.fromkeys(map(self.year_of, keys)), key=NO_YEAR.__eq__)

    @cached_property
    def subjects(self) -> list[str]:
        """Those that somebody could sit. A duty or a meeting has no students."""
        school = self.school
        taught = {one.subject for one in self.courses if one.groups or one.key in school.offers.enrolments}
        taught |= {one.subject for one in self.courses if school.profile.credit_based}
        return [key for key in school.subject if key in taught or key in school.offers.asked_for]

    def fill(self, season: School, taken: Taken, version: Timetable | None, minutes: int | None) -> School:
        """The season with what was taken. Without a version, a student's choices stand in for sets."""
        school = self.school
        groups = {one.key: one for one in school.groups if self.year_of(one.key) in taken.years}
        students = [one for one in school.students if self.year_of(one.group) in taken.years]
        classes, singles = defaultdict(list), dict(self._singles(students, version))
        for group, subject in self._whole_classes():
            if group in groups:
                classes[self._paper(group, subject)].append(group)
        wanted = {*classes, *(paper for papers in singles.values() for paper in papers)}
        if school.profile.credit_based:
            wanted |= {(NO_YEAR, subject) for subject in self.subjects}
        papers = ((year, key) for year in (*self.years, NO_YEAR) for key in self.subjects if key in taken.subjects)
        exams = {one: self._exam(one, classes[one], minutes, len(taken.years) > 1) for one in papers if one in wanted}

        def candidate(student: Student) -> Student:
            own = (exams[paper] for paper in singles[student.key] if paper in exams)
            alone = (one for one in own if not (one.groups and school.offers.covers(one.groups, student.group)))
            return student.replace(may_take=(), choices=(), reserves=(), courses=tuple(one.key for one in alone))

        tree = [one.replace(parents=tuple(filter(groups.__contains__, one.parents))) for one in groups.values()]
        hours = dict.fromkeys(("least_hours", "most_hours", "contract", "most_days"))
        return season.replace(
            teachers=_free(school.teachers, home_rooms=(), tutor_of="", **hours),
            groups=_free(tree, home_rooms=(), bells=()),
            rooms=_free([room for room in self.rooms if room.key in taken.rooms]),
            subjects=_free([one for one in school.subjects if one.key in taken.subjects], prerequisites=()),
            students=tuple(map(candidate, students)),
            courses=tuple(exams.values()),
        )

    def _paper(self, group: str, subject: str) -> Paper:
        """A faculty's subject has one exam, whatever the year of those who take it."""
        return NO_YEAR if self.school.profile.credit_based else self.year_of(group), subject

    def _exam(self, paper: Paper, groups: list[str], minutes: int | None, name_year: bool) -> Course:
        (year, subject), key = paper, new_key()
        name = self.school.group[year].name if name_year and year != NO_YEAR else ""
        return Course(key, subject, split(key, 1), tuple(dict.fromkeys(groups)), minutes=minutes, set_name=name)

    def _whole_classes(self) -> Iterator[tuple[str, str]]:
        """Each group with each subject that all of it sits. One that lists no students sits all its sets' subjects."""
        school = self.school
        listed = {one.group for one in school.students if one.group}
        for course in self.courses:
            one_subject = {one.subject for one in school.sets.of.get(course.block, ())} <= {course.subject}
            for group in course.groups:
                unknown = not any(school.offers.covers((group,), key) for key in listed)
                if one_subject or unknown or not school.sets.divides(course):
                    yield group, course.subject

    def _singles(self, students: list[Student], version: Timetable | None) -> Iterator[tuple[str, list[Paper]]]:
        school = self.school
        found = register(school, version).students if version is not None and students else None
        for student in students:
            sets = found[student.key].sections if found else [one.key for one in school.offers.enrolled(student)]
            subjects = (*(school.course[key].subject for key in sets), *(() if found else student.choices))
            yield student.key, [self._paper(student.group, subject) for subject in dict.fromkeys(subjects)]


def _free(items: Collection[Any], **cleared: Any) -> tuple[Any, ...]:
    return tuple(one.replace(availability=Availability(), **cleared) for one in items)
