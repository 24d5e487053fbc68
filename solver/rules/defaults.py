"""The rules that most schools or faculties want, for a plan that has none of its own yet."""

from solver.rules.base import HIGH, LOW, MEDIUM, Rule
from solver.rules.daily import Gaps
from solver.rules.enrolment import SubjectsOpen, WithPrerequisite
from solver.rules.preferences import GradedPeriods
from solver.rules.scope import Who
from solver.rules.spread import LessonsPerDay
from solver.rules.times import NotAcrossBreaks


def default_rules(setting: str = "school") -> tuple[Rule, ...]:
    return _for_faculty() if setting == "faculty" else _for_school()


def _for_faculty() -> tuple[Rule, ...]:
    return (
        NotAcrossBreaks(key="default-breaks"),
        LessonsPerDay(key="default-once-a-day", most=1, weight=HIGH),
        GradedPeriods(key="default-graded-periods", who=Who("teachers"), weight=HIGH),
        SubjectsOpen(key="default-subjects-open", weight=MEDIUM),
        WithPrerequisite(key="default-prerequisites", weight=LOW),
    )


def _for_school() -> tuple[Rule, ...]:
    return (
        NotAcrossBreaks(key="default-breaks"),
        LessonsPerDay(key="default-once-a-day", most=1, weight=HIGH),
        Gaps(key="default-class-gaps", who=Who("students"), most=0, weight=HIGH),
        Gaps(key="default-teacher-gaps", who=Who("teachers"), most=1, weight=LOW),
    )
