"""Who sits each exam."""

import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from solver.model.arrangements import Annex
from solver.model.entities import Course, Student

if TYPE_CHECKING:
    from solver.model.school import School

# Unicode does not take these apart into a letter and an accent.
_PLAIN = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "\u0131": "i"})


@dataclass(frozen=True)
class Batch:
    """The candidates of one exam who come from one class."""

    group: str
    """Empty for students who have no class."""
    count: int
    students: tuple[Student, ...]
    """Those known by name, in the school's order. A whole class may have more."""
    whole: bool
    """The course names the class, rather than its students."""


def surname(student: Student) -> str:
    name = student.name.strip()
    return student.surname or (name.partition(",")[0] if "," in name else name.rpartition(" ")[2])


def filing(student: Student) -> tuple[str, ...]:
    """Sorts by surname, then by name, whatever their case, accents and apostrophes."""
    return _letters(surname(student)), _letters(student.name), student.code, student.key


@lru_cache(maxsize=65_536)
def _letters(text: str) -> str:
    """Every seating sorts each candidate once for each exam."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN)))


class Candidates:
    def __init__(self, school: "School") -> None:
        self._school = school
        self._enrolled: dict[str, list[Student]] = defaultdict(list)
        self._of_group: dict[str, list[Student]] = defaultdict(list)
        for student in school.students:
            for key in dict.fromkeys(student.courses):
                self._enrolled[key].append(student)
            if student.group:
                self._of_group[student.group].append(student)
        self._batches: dict[tuple[str, tuple[str, ...]], tuple[Batch, ...]] = {}
        self._class_courses: dict[str, tuple[str, ...]] = {"": ()}

    def of(self, course: Course) -> tuple[Batch, ...]:
        """Its classes, then the other enrolled students class by class. Nobody is in two."""
        key = course.key, course.groups
        return self._batches.get(key) or self._batches.setdefault(key, self._find(course))

    def courses_of(self, student: Student) -> tuple[str, ...]:
        """Those of the student's whole class, then those that the student is enrolled in."""
        if student.group not in self._class_courses:
            whole = (course for course in self._school.courses if self._covers(course.groups, student.group))
            found = (course.key for course in whole if not self._school.sets.divides(course))
            self._class_courses[student.group] = tuple(found)
        return tuple(dict.fromkeys(self._class_courses[student.group] + student.courses))

    def _covers(self, groups: tuple[str, ...], part: str) -> bool:
        cohorts = self._school.cohorts
        return bool(groups and part) and cohorts.of[part] <= cohorts.within(groups)

    def _find(self, course: Course) -> tuple[Batch, ...]:
        kept = list(dict.fromkeys(course.groups))
        for key in reversed(kept[:]):
            if any(other != key and self._covers((other,), key) for other in kept):
                kept.remove(key)
        batches, seen = [], set[str]()
        for key in kept:
            parts = [part for part in self._of_group if part not in seen and self._covers((key,), part)]
            seen.update(parts)
            named = tuple(student for part in parts for student in self._of_group[part])
            batches.append(Batch(key, max(self._size(key), len(named)), named, whole=True))
        singles = defaultdict(list)
        for student in course.students if isinstance(course, Annex) else self._enrolled.get(course.key, ()):
            if student.group not in seen:
                singles[student.group].append(student)
        return (*batches, *(Batch(key, len(some), tuple(some), whole=False) for key, some in singles.items()))

    def _size(self, key: str) -> int:
        """A year or class that states no size has that of its parts."""
        if size := self._school.group[key].size:
            return size
        divisions: dict[str, int] = defaultdict(int)
        for part in self._school.groups:
            if key in part.parents:
                divisions[part.division] += self._size(part.key)
        return max(divisions.values(), default=0)
