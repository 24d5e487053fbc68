"""Students by the exams that they sit, and exams by the students whom they share."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from functools import cached_property
from itertools import combinations
from typing import TYPE_CHECKING

from solver.model.entities import Student
from solver.model.scope import Who

if TYPE_CHECKING:
    from solver.lowering.context import Context

Lessons = tuple[int, ...]


class Sitters:
    def __init__(self, context: "Context") -> None:
        self._context, self._school = context, context.school

    def courses_of(self, student: Student) -> tuple[str, ...]:
        """Of exams that the student sits in turn, only the first."""
        own, arrangements = self._school.candidates.courses_of(student), self._school.arrangements
        return tuple(key for key in own if not arrangements.follows(student, key)) if arrangements.turns else own

    def with_annexes(self, lessons: Iterable[int]) -> list[int]:
        context, found = self._context, list(lessons)
        annexes = (one for lesson in found for one in self._school.arrangements.of.get(context.courses[lesson].key, ()))
        return found + [context.number[annex.lessons[0].key] for annex in annexes]

    @cached_property
    def enrolled(self) -> Counter[Lessons]:
        """How many students with enrolments of their own have each set of lessons."""
        school, of_course = self._school, defaultdict(list)
        for lesson, course in enumerate(self._context.courses):
            of_course[course.key].append(lesson)
        alike = Counter(self.courses_of(one) for one in school.students if one.courses)
        found: Counter[Lessons] = Counter()
        for courses, count in alike.items():
            found[tuple(sorted(lesson for key in courses for lesson in of_course[key]))] += count
        return found

    @cached_property
    def everyone(self) -> Counter[Lessons]:
        """As `enrolled`, with the rest of each class."""
        found = self.enrolled.copy()
        for cohort, count in enumerate(self._rest_of_cohorts()):
            if count:
                found[self._context.cohort_lessons(cohort)] += count
        return found

    @cached_property
    def shared(self) -> Counter[tuple[int, int]]:
        """The students of each pair of lessons that has any."""
        found: Counter[tuple[int, int]] = Counter()
        for lessons, count in self.everyone.items():
            for pair in combinations(lessons, 2):
                found[pair] += count
        return found

    def among(self, lessons: Collection[int]) -> Counter[Lessons]:
        """`everyone`, seeing only these lessons."""
        kept, found = set(lessons), Counter[Lessons]()
        for own, count in self.everyone.items():
            found[tuple(one for one in own if one in kept)] += count
        return found

    def singly(self, who: Who) -> dict[str, set[int]]:
        """For each of these classes, the lessons that only some of its students are enrolled in."""
        if who.kind != "students" or not self._by_class:
            return {}
        cohorts = self._school.cohorts
        covered = cohorts.within(who.named(self._school)) - cohorts.within(who.exclude)
        return {key: lessons for key, lessons in self._by_class.items() if cohorts.of[key] <= covered}

    @cached_property
    def _by_class(self) -> dict[str, set[int]]:
        enrolled: dict[str, set[str]] = defaultdict(set)
        for student in self._school.students:
            if student.group and student.courses:
                enrolled[student.group].update(student.courses)
        context, found = self._context, {}
        for key, courses in enrolled.items():
            whole = set.intersection(*(set(context.cohort_lessons(one)) for one in self._school.cohorts.of[key]))
            found[key] = {lesson for lesson, course in enumerate(context.courses) if course.key in courses} - whole
        return found

    def _rest_of_cohorts(self) -> list[int]:
        """A cohort's size is an even share of the smallest group that states one, and at least 1."""
        school, cohorts = self._school, self._school.cohorts
        sizes, named, enrolled = school.sharing.sizes, Counter[int](), Counter[int]()
        for student in school.students:
            if student.group and len(own := cohorts.of[student.group]) == 1:
                named.update(own)
                enrolled.update(own if student.courses else ())
        return [max(round(size), named[cohort], 1) - enrolled[cohort] for cohort, size in enumerate(sizes)]
