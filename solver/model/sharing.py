"""The students whom exams have in common: by name where the plan has names, and otherwise by class."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import combinations
from typing import TYPE_CHECKING, NamedTuple

from solver.i18n import gettext as _
from solver.i18n import isolated
from solver.model.candidates import filing

if TYPE_CHECKING:
    from solver.model.school import School


class People(NamedTuple):
    students: frozenset[str] = frozenset()
    cohorts: frozenset[int] = frozenset()
    """They stand for those of their students who have no name."""

    @classmethod
    def among(cls, some: Iterable["People"]) -> "People":
        some = list(some)
        students, cohorts = (one.students for one in some), (one.cohorts for one in some)
        return cls(frozenset[str]().union(*students), frozenset[int]().union(*cohorts))


class Sharing:
    """Exams are given by their courses' keys."""

    def __init__(self, school: "School") -> None:
        self._school = school

    def of(self, exams: Iterable[str]) -> People:
        """Those who have all of these. Exams that a student sits in turn count as the first of them."""
        school, keys = self._school, list(exams)
        students = frozenset.intersection(*(self._sitting.get(key, frozenset()) for key in keys))
        cohorts = frozenset.intersection(*(school.cohorts.within(school.course[key].groups) for key in keys))
        return People(students, cohorts)

    def count(self, people: People) -> int:
        return len(people.students) + sum(self._classes(people).values())

    def names(self, people: People) -> list[str]:
        """Classes, then students by surname."""
        students = sorted(map(self._school.student.__getitem__, people.students), key=filing)
        pattern = _("{count} of {group}")
        return [
            *(pattern.format(count=count, group=isolated(name)) for name, count in self._classes(people).items()),
            *(
                f"{one.name} ({one.code})" if one.code and self._namesakes[one.name] > 1 else one.name
                for one in students
            ),
        ]

    def in_turn(self, exams: Iterable[str]) -> list[tuple[str, str]]:
        """The pairs whose clash a supervised sitting would end, those with the fewest students first."""
        turn = {key: keys for keys in self._school.arrangements.turns for key in keys}
        sizes = {}
        for first, second in combinations(dict.fromkeys(one for key in exams for one in turn.get(key, (key,))), 2):
            joined = ((one, other) for one in turn.get(first, (first,)) for other in turn.get(second, (second,)))
            if (students := self.of((first, second)).students) and not any(self.of(two).cohorts for two in joined):
                sizes[first, second] = len(students)
        return sorted(sizes, key=sizes.__getitem__)

    def _classes(self, people: People) -> dict[str, int]:
        school, found = self._school, defaultdict[str, float](float)
        for cohort in sorted(people.cohorts):
            group = school.group[next(iter(school.cohorts.leaves[cohort]))]
            while group.level == "group" and group.parents:
                group = school.group[group.parents[0]]
            found[school.label(group)] += self._unnamed[cohort]
        return {name: round(count) for name, count in found.items() if round(count)}

    @cached_property
    def sizes(self) -> list[float]:
        """By cohort, an even share of the smallest group that states a size."""
        cohorts = self._school.cohorts
        sizes = [0.0] * len(cohorts)
        for group in sorted(self._school.groups, key=lambda group: -len(cohorts.of[group.key])):
            for cohort in cohorts.of[group.key] if group.size else ():
                sizes[cohort] = group.size / len(cohorts.of[group.key])
        return sizes

    @cached_property
    def _unnamed(self) -> list[float]:
        """A cohort with neither size nor names counts as one student, as it does in the costs."""
        named, cohorts = defaultdict[int, float](float), self._school.cohorts
        for group, count in Counter(one.group for one in self._school.students if one.group).items():
            for cohort in cohorts.of[group]:
                named[cohort] += count / len(cohorts.of[group])
        return [max(size - named[n], 0) if size or named[n] else 1 for n, size in enumerate(self.sizes)]

    @cached_property
    def _sitting(self) -> dict[str, frozenset[str]]:
        school, found = self._school, defaultdict(list)
        for student in school.students:
            for key in school.candidates.courses_of(student):
                if not school.arrangements.follows(student, key):
                    found[key].append(student.key)
        return {key: frozenset(students) for key, students in found.items()}

    @cached_property
    def _namesakes(self) -> Counter[str]:
        return Counter(student.name for student in self._school.students)
