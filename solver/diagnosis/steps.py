"""The steps of a diagnosis. Importing this loads Numba and OR-Tools."""

from collections import Counter
from collections.abc import Callable

from solver.checks import Finding, impossibilities
from solver.diagnosis import telling
from solver.diagnosis.changes import ladders
from solver.diagnosis.clock import Clock
from solver.diagnosis.proving import Core, Question, narrow
from solver.diagnosis.remedies import Trials, requirements
from solver.diagnosis.results import Diagnosis, Remedy, Stage
from solver.diagnosis.searching import Search
from solver.i18n import gettext as _
from solver.lowering.problem import Problem
from solver.model.school import School
from solver.model.timetable import Timetable
from solver.scoring import score_measures

MAX_STARTS = 40_000
"""Lessons times slots. A larger model takes longer to build than a diagnosis has."""
FIRST_ROUNDS = 4
MOST_CHANGES = 4
"""In one remedy, for a school with several conflicts."""


class Steps:
    def __init__(
        self, school: School, start: Timetable | None, clock: Clock, tell: Callable[[Stage], None], depth: int = 1
    ) -> None:
        self._school, self._start, self._clock, self._tell = school, start, clock, tell
        self._problem, self._depth = requirements(school), depth
        self._findings = impossibilities(self._problem)
        self._setup = clock.spent

    def run(self) -> Diagnosis:
        if not self._findings:
            return self._investigate()
        diagnosis = self._found_by_counting(self._findings)
        if diagnosis.remedies or self._clock.left <= 4 * self._setup:
            return diagnosis
        # One finding may hide several conflicts, which a proof takes one at a time.
        self._tell = lambda stage: None
        return diagnosis.replace(remedies=self._investigate().remedies)

    def _investigate(self) -> Diagnosis:
        problem, clock, spent = self._problem, self._clock, self._clock.spent
        self._tell("searching")
        search = Search(problem, self._start)
        self._setup += clock.spent - spent
        if search.run(clock.part(0.15), FIRST_ROUNDS):
            return self._possible(search.best)
        self._tell("proving")
        proving = clock.part(0.55)
        for lessons in search.neighbourhoods():
            if not proving.left:
                break
            if len(lessons) * problem.context.grid.size > MAX_STARTS:
                continue
            question, whole = Question(problem, lessons), len(lessons) == len(problem.context.lessons)
            fits = question.fits(proving.part(1 if whole else 0.3))
            if fits is False:
                self._tell("narrowing")
                return self._proved(narrow(problem, question, clock.part(0.6)), search)
            if fits and whole:
                timetable = problem.timetable(question.model.assignment(question.solver))
                if score_measures(problem, timetable).complete:
                    return self._possible(timetable)
            # A school that is merely hard should not wait for every proof to fail.
            if search.run(proving.part(0.1), 1):
                return self._possible(search.best)
        self._tell("searching")
        # In a school too large for trying changes, the search gets their time.
        share = 0.55 if clock.left > 4 * self._setup else 0.9
        return self._possible(search.best) if search.run(clock.part(share)) else self._not_found(search)

    def _possible(self, timetable: Timetable) -> Diagnosis:
        start, summary = self._start or Timetable(), _("A complete timetable exists.")
        if any(timetable.placements.get(key) != start.placements.get(key) for key in start.pinned):
            summary = _("A complete timetable exists, but the one found moves pinned lessons.")
        return Diagnosis("possible", summary, timetable=timetable)

    def _found_by_counting(self, findings: list[Finding]) -> Diagnosis:
        school, told = self._school, findings[: telling.MOST_TOLD]
        self._tell("remedies")
        suspects = [suspect for finding in told for suspect in telling.suspects_of(finding)]
        courses = [key for finding in told for key in finding.courses or _courses_of(school, finding)]

        def screen(changed: Problem, _clock: Clock) -> bool:
            return _extent(impossibilities(changed)) < _extent(findings)

        offers = [finding.offer for finding in told if finding.offer]
        changes = ladders(school, list(dict.fromkeys(suspects)), self._easiest_to_cut(courses), offers)
        causes = tuple(telling.finding_cause(school, finding) for finding in told)
        remedies = Trials(school, screen, self._start, self._setup).remedies(changes, self._further, self._clock)
        return Diagnosis("impossible", _("No complete timetable exists."), causes, remedies)

    def _proved(self, core: Core, search: Search) -> Diagnosis:
        problem = self._problem
        self._tell("remedies")
        courses = [problem.context.courses[lesson].key for lesson in sorted(core.lessons)]

        def screen(changed: Problem, clock: Clock) -> bool | None:
            lessons = [number for number, course in enumerate(changed.context.courses) if course.key in courses]
            return Question(changed, lessons).fits(clock) if lessons else None

        changes = ladders(self._school, telling.suspects_in(problem, *core), self._easiest_to_cut(courses))
        remedies = Trials(self._school, screen, search.best, self._setup).remedies(changes, self._further, self._clock)
        summary = _("No complete timetable exists: these cannot all hold together.")
        return Diagnosis("impossible", summary, tuple(telling.core_causes(problem, *core)), remedies)

    def _not_found(self, search: Search) -> Diagnosis:
        school, problem = self._school, self._problem
        self._tell("remedies")
        courses = telling.failing_courses(problem, search.lesson_trouble)
        lessons = {number for number, course in enumerate(problem.context.courses) if course.key in courses}
        measures = [measure for measure, _share in Counter(search.measure_trouble).most_common(telling.MOST_TOLD // 2)]
        failed = telling.suspects_in(problem, measures, range(len(problem.context.lessons)))
        causes = [telling.failing_cause(school, key) for key in courses]
        causes += [telling.rule_cause(school, suspect) for suspect in failed]
        # The kernel never breaks availability or relations, so they show only in the lessons that they keep out.
        near = [one for one in problem.measures if one not in measures and not lessons.isdisjoint(one.reach())]
        changes = ladders(
            school, failed + telling.suspects_in(problem, near, lessons)[: 2 * telling.MOST_TOLD], courses
        )
        remedies = Trials(school, lambda _problem, _clock: None, search.best, self._setup).remedies(
            changes, self._further, self._clock
        )
        summary = _("No complete timetable was found in the time given, but there may be one.")
        return Diagnosis("not_found", summary, tuple(causes), remedies)

    def _further(self, school: School, clock: Clock) -> Remedy | None:
        if self._depth == MOST_CHANGES or clock.left <= 2 * self._setup:
            return None
        found = Steps(school, self._start, clock, lambda stage: None, self._depth + 1).run()
        return next((remedy for remedy in found.remedies if remedy.timetable), None)

    def _easiest_to_cut(self, courses: list[str]) -> list[str]:
        """A long course misses a period least."""
        return sorted(dict.fromkeys(courses), key=lambda key: -self._school.course[key].periods)


def _extent(findings: list[Finding]) -> tuple[int, int, int]:
    """One finding can stand for several people or causes, so their number alone would not show progress."""
    people = sum(len(one.teachers) + len(one.groups) + len(one.rooms) for one in findings)
    return len(findings), people, sum(len(one.rules) for one in findings)


def _courses_of(school: School, finding: Finding) -> list[str]:
    cohorts = school.cohorts.within(finding.groups)
    return [
        course.key
        for course in school.courses
        if course.active
        and (set(finding.teachers) & set(course.teachers) or cohorts & school.cohorts.within(course.groups))
    ]
