"""The plain scorer: every violation of a timetable, with its rule, people, times and cost."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from solver.checks.unavoidable import Floor, floors_of
from solver.i18n import listing
from solver.lowering.problem import Problem
from solver.measures import COST_SCALE, Assignment, Breach, Measure
from solver.model.cycle import Slot
from solver.model.rule import Rule
from solver.model.school import School
from solver.model.terms import in_terms
from solver.model.timetable import Timetable
from solver.rules.choices import ChoicesMet
from solver.rules.vocabulary import say


@dataclass(frozen=True)
class Violation:
    rule: Rule
    hard: bool
    cost: float
    """For a wish, in weights; for a requirement, how far it is broken."""
    about: tuple[tuple[str, str], ...]
    """Whom it concerns: ("teacher" | "group" | "room", key). Empty if it is about the lessons alone."""
    lessons: tuple[str, ...]
    slots: tuple[Slot, ...]
    found: int
    school: School = field(repr=False, compare=False)
    during: tuple[str, ...] = field(default=(), kw_only=True)
    """The stretches of the year in which it occurs, by name, unless that is all of them."""
    subjects: tuple[str, ...] = field(default=(), kw_only=True)
    """Those that a student goes without."""
    floor: Floor | None = field(default=None, repr=False, compare=False, kw_only=True)

    @property
    def unavoidable(self) -> bool:
        """It is proved that every complete timetable breaks this wish as far, on some day, or else a stronger one."""
        return self.floor is not None

    @property
    def reason(self) -> str:
        """Why it is unavoidable, if it is."""
        return self.floor.reason() if self.floor else ""

    @property
    def text(self) -> str:
        school = self.school
        pattern = (self.rule.exam_complaint if school.profile.seated else self.rule.complaint)(self.found)
        who = self.about if "{who" in pattern else ()
        lessons = self.lessons if "{lessons" in pattern else ()
        courses = {course.key: course for course in map(school.course_of.__getitem__, lessons)}
        text = say(
            pattern,
            who=listing((school.label(getattr(school, kind)[key]) for kind, key in who), most=3),
            lessons=listing(dict.fromkeys(map(school.course_name, courses.values())), most=4),
            when=school.cycle.describe(self.slots) if self.slots and "{when" in pattern else "",
            found=self.found,
            subjects=listing((school.subject[key].name for key in self.subjects), either=True),
        )
        return in_terms(self.during, text)


@dataclass(frozen=True)
class Report:
    violations: tuple[Violation, ...]
    unplaced: tuple[str, ...]
    """Lesson keys. They are not counted in `hard`."""

    @cached_property
    def hard(self) -> int:
        return sum(int(violation.cost) for violation in self.violations if violation.hard)

    @cached_property
    def soft(self) -> float:
        return round(sum(violation.cost for violation in self.violations if not violation.hard), 3)

    @property
    def complete(self) -> bool:
        """Every lesson is placed and no requirement is broken."""
        return not self.unplaced and not self.hard

    @cached_property
    def unmet_choices(self) -> int:
        """Students' choices that they do not get, even where a reserve stands in."""
        unmet = (one for one in self.violations if isinstance(one.rule, ChoicesMet))
        return len({(one.about, subject) for one in unmet for subject in one.subjects})

    @property
    def unavoidable(self) -> list[Violation]:
        return [violation for violation in self.violations if violation.unavoidable]


def score_measures(problem: Problem, timetable: Timetable) -> Report:
    """The problem's own measures. `solver.score_problem` adds an exam plan's rota."""
    state = problem.assignment(timetable)
    lessons = problem.context.lessons
    left_out = problem.unplaced(state)
    # An exam that is unplaced takes its annexes with it.
    courses = problem.context.courses
    exams = {courses[lesson].key for lesson in left_out}
    unplaced = tuple(lessons[one].key for one in left_out if getattr(courses[one], "exam", None) not in exams)
    found = [one for measure in problem.measures for one in _judged(problem, measure, state)]
    return Report(tuple(once_for_all_terms(found) if problem.context.school.terms else found), unplaced)


def once_for_all_terms(found: Iterable[Violation]) -> list[Violation]:
    """What is the same in several stretches of the year is told once, and costs for each."""
    merged: dict[object, Violation] = {}
    for number, one in enumerate(found):
        key = (id(one.rule), one.hard, one.about, one.lessons, one.slots, one.found) if one.during else number
        if (known := merged.setdefault(key, one)) is not one:
            during = tuple(dict.fromkeys(known.during + one.during))
            merged[key] = replace(known, cost=known.cost + one.cost, during=during)
    return [replace(one, during=()) if len(one.during) == len(one.school.stretches) else one for one in merged.values()]


def _judged(problem: Problem, measure: Measure, state: Assignment) -> Iterator[Violation]:
    """Breaches are unavoidable for as long as they stay within the measure's floor together."""
    breaches = list(measure.breaches(state))
    floor = floors_of(problem).of(measure) if breaches else None
    left = floor.amount if floor else 0
    for breach in breaches:
        violation = violation_of(problem, measure, breach)
        if breach.amount <= left:
            left -= breach.amount
            violation = replace(violation, floor=floor)
        yield violation


def violations(problem: Problem, measures: Iterable[Measure], state: Assignment) -> list[Violation]:
    return [violation_of(problem, measure, breach) for measure in measures for breach in measure.breaches(state)]


def violation_of(problem: Problem, measure: Measure, breach: Breach) -> Violation:
    context, cost = problem.context, breach.amount * measure.weight
    return Violation(
        rule=measure.rule,
        hard=measure.hard,
        cost=cost if measure.hard else cost / COST_SCALE,
        about=measure.about,
        lessons=tuple(context.lessons[lesson].key for lesson in breach.lessons),
        slots=tuple(divmod(slot, context.grid.periods) for slot in sorted(set(breach.slots))),
        found=breach.found,
        school=context.school,
        during=measure.during,
        subjects=breach.subjects,
    )
