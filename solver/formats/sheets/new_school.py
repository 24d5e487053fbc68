"""The week and rules of a school that is made from sheets alone, for the browser and the command line alike."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import ceil

from solver.errors import InputError
from solver.formats.sheets.cells import Sheet
from solver.formats.sheets.columns.enrolled import exams_or_subjects
from solver.formats.sheets.course_weeks import needs_a_fortnight
from solver.formats.sheets.importing import apply
from solver.formats.sheets.kinds import EXAM_KINDS
from solver.formats.sheets.loads import busiest
from solver.formats.sheets.outcome import Layout, Outcome, Remark
from solver.formats.sheets.table import Table
from solver.i18n import gettext as _
from solver.model.cycle import MAX_PERIODS, MAX_SLOTS, WEEKDAYS, Cycle
from solver.model.rule import MEDIUM, Rule
from solver.model.school import CODED, School
from solver.model.scope import Who
from solver.model.validation import cycle_faults
from solver.rules.defaults import default_rules
from solver.rules.preferences import GradedPeriods

USUAL_DAYS, LEAST_PERIODS = 5, 6
EXAM_DAYS, EXAM_SITTINGS = 10, 3
TIMELESS_KINDS = frozenset(
    {"", "courses", "matrix", "allocation", "rooms", "subjects", "terms", "choices", "choice_matrix"}
)
"""Sheets that name no period read the same in a day of any length, so they need not be read twice."""


def usual_days(layouts: Sequence[Layout]) -> int:
    return EXAM_DAYS if any(layout.kind in EXAM_KINDS for layout in layouts) else USUAL_DAYS


def new_school(
    name: str,
    sheets: Sequence[Sheet],
    layouts: Sequence[Layout],
    answers: Mapping[str, bool] | None = None,
    days: int | None = None,
    periods: int | None = None,
) -> Outcome:
    """As `apply`, on an empty school. Raises InputError for days and periods that make no week."""
    layouts, asked = exams_or_subjects(sheets, layouts, answers or {})
    kinds = {layout.kind for layout in layouts}
    tables = (Table(sheet, layout, [], []) for sheet, layout in zip(sheets, layouts, strict=True))
    fortnight = "days" not in kinds and any(needs_a_fortnight(one) for one in tables if one.layout.kind == "courses")

    def cycle_of(length: int) -> Cycle:
        return (_fortnight if fortnight else Cycle.regular)(days or usual_days(layouts), length)

    def applied(length: int) -> Outcome:
        cycle = cycle_of(length)
        for fault in cycle_faults(cycle):
            raise InputError(fault)
        outcome = apply(School(name, cycle), sheets, layouts, answers)
        return replace(outcome, questions=tuple(dict.fromkeys((*asked, *outcome.questions))))

    if periods or "periods" in kinds or kinds & EXAM_KINDS:
        outcome = applied(periods or (EXAM_SITTINGS if kinds & EXAM_KINDS else LEAST_PERIODS))
    else:
        # In the longest day there is, any period that the sheets name exists.
        most = max(1, min(MAX_PERIODS, MAX_SLOTS // len(cycle_of(1).days)))
        outcome = applied(most)
        if outcome.errors:
            blank = School(name, Cycle.regular(len(outcome.school.cycle.days), min(most, LEAST_PERIODS)))
            return replace(outcome, school=blank)
        needed = min(most, _periods_needed(outcome.school))
        if kinds <= TIMELESS_KINDS:
            outcome = replace(outcome, school=outcome.school.replace(cycle=cycle_of(needed)))
        else:
            outcome = applied(needed)
    if fortnight:
        outcome = replace(
            outcome, notes=(Remark(_("The courses need A and B weeks, so the plan has them.")), *outcome.notes)
        )
    if outcome.school.profile.seated and "periods" not in kinds:
        text = _(
            "The sittings have no dates or times yet, so nobody gets an end time. "
            "Give them in the plan, or on sheets called Days and Periods."
        )
        outcome = replace(outcome, notes=(*outcome.notes, Remark(text)))
    if outcome.errors or "rules" in kinds:
        return outcome
    return replace(outcome, school=outcome.school.replace(rules=_rules(outcome.school)))


def _fortnight(days: int, periods: int) -> Cycle:
    """Ten days are those of both weeks."""
    week = Cycle.regular(days // 2 if days > len(WEEKDAYS) and days % 2 == 0 else days, periods)
    return week.replace(days=tuple(day.replace(week=label) for label in (_("A"), _("B")) for day in week.days))


def _periods_needed(school: School) -> int:
    """Classes with a full week decide. Beside them, a teacher with more is a slip, or a name such as "Vacancy"."""
    days = max(map(len, school.cycle.weeks()))
    load = ceil(busiest(school, "group")[1] / days)
    if load < LEAST_PERIODS - 1:
        load = max(load, ceil(busiest(school, "teacher")[1] / days))
    longest = max((lesson.length for lesson in school.active_lessons), default=1)
    return max(LEAST_PERIODS, load, longest, _last_period_named(school))


def _last_period_named(school: School) -> int:
    """Whole days aside."""
    end = len(school.cycle.periods) - 1
    grades = [one.availability for entity in CODED.values() for one in getattr(school, entity).values()]
    marked = [school.cycle.closed, *(one.unavailable | one.avoid | one.preferred for one in grades)]
    rung = [at + 1 for bells in school.cycle.bells for at, times in enumerate(bells.times) if times.start]
    return max([0, *rung, *(period + 1 for slots in marked for day, period in slots if (day, end) not in slots)])


def _rules(school: School) -> tuple[Rule, ...]:
    rules = default_rules(school.setting, school.cycle)
    keen = tuple(teacher.key for teacher in school.teachers if teacher.availability.preferred)
    if keen and school.profile.taught and not any(isinstance(rule, GradedPeriods) for rule in rules):
        # Without it, preferred periods would be read and have no effect.
        return (*rules, GradedPeriods(key="default-graded-periods", who=Who("teachers", keen), weight=MEDIUM))
    return rules
