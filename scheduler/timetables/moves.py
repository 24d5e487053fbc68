"""Moving and swapping lessons by hand. The solver's own rules give every verdict."""

from collections import defaultdict
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.models import Plan, StoredTimetable
from scheduler.plans.changes import lock
from scheduler.timetables.findings import report_of
from scheduler.timetables.layout import Kind, Layout
from scheduler.timetables.roles import with_roles
from solver import Entry, Placement, Problem, Report, Rule, School, Slot, Timetable, Violation, to_plain
from solver.i18n import listing
from solver.rules.implied import NoClash

REASONS_GIVEN = 3


class RefusedError(Exception):
    """Its message says why, in the user's words."""


class Move(NamedTuple):
    timetable: Timetable
    sentence: str


def move_lesson(problem: Problem, timetable: Timetable, key: str, to: Slot, kind: Kind, owner: str) -> Move:
    """Move a lesson within someone's grid. What is in its way there takes the periods that it leaves."""
    school = problem.context.school
    if key not in problem.context.number:
        raise RefusedError(_("That lesson is no longer in the plan."))
    layout = Layout(school, timetable)
    origin = next((entry for entry in layout.entries if entry.lesson.key == key), None)
    left = origin.slots if origin else []
    wanted = [(to[0], to[1] + offset) for offset in range(school.lesson[key].length)]
    moving = _with_block(school, key)
    displaced = [entry for entry in _in_the_way(layout, moving, wanted, kind, owner) if entry.lesson.key not in moving]

    starts: dict[str, Slot | None] = dict.fromkeys(moving, to)
    freed, taken = [slot for slot in left if slot not in wanted], [slot for slot in wanted if slot not in left]
    for entry in displaced:
        start = None
        if freed:
            latest = len(school.cycle.periods) - entry.lesson.length
            start = freed[0][0], max(0, min(latest, freed[0][1] + entry.period - taken[0][1]))
        starts.update(dict.fromkeys(_with_block(school, entry.lesson.key), start))
    moved = _placed(problem, timetable, starts)

    if faults := _new_faults(report_of(problem, timetable), report_of(problem, moved)):
        reasons = list(dict.fromkeys(fault.text for fault in faults))[:REASONS_GIVEN]
        raise RefusedError(_("Not moved, because this would happen: %(reasons)s") % {"reasons": " ".join(reasons)})
    if displaced and freed:
        sentence = _("%(lesson)s is now %(when)s, swapped with %(others)s.")
    elif displaced:
        sentence = _("%(lesson)s is now %(when)s, in place of %(others)s, now unplaced.")
    else:
        sentence = _("%(lesson)s is now %(when)s.")
    others = listing(dict.fromkeys(school.course_name(entry.course) for entry in displaced))
    name = school.course_name(school.course_of[key])
    return Move(moved, sentence % {"lesson": name, "when": school.cycle.describe(wanted), "others": others})


def save_move(plan: Plan, stored: StoredTimetable, revision: int, timetable: Timetable) -> None:
    """Store it, unless the timetable is past `revision` or the plan has changed since the move was judged."""
    judged_on = plan.revision
    with transaction.atomic():
        lock(plan)
        unchanged = plan.timetables.filter(pk=stored.pk, revision=revision)
        if plan.revision != judged_on or not unchanged.update(data=to_plain(timetable), revision=revision + 1):
            raise outdated()


def outdated() -> RefusedError:
    return RefusedError(_("Not moved, because someone has just changed this timetable or its plan. Try again."))


def _with_block(school: School, key: str) -> list[str]:
    """The lesson, and those that its option block runs at the same time."""
    course = school.course_of[key]
    if not course.block:
        return [key]
    ranked = {
        other.key: [lesson.key for lesson in sorted(other.lessons, key=lambda lesson: -lesson.length)]
        for other in school.courses
        if other.block == course.block and other.active
    }
    position = ranked[course.key].index(key)
    return [lessons[position] for lessons in ranked.values() if position < len(lessons)]


def _in_the_way(layout: Layout, moving: list[str], wanted: list[Slot], kind: Kind, owner: str) -> list[Entry]:
    there = [entry for entry in layout.lessons_of(kind, owner) if not set(wanted).isdisjoint(entry.slots)]
    if kind != "class":
        return there
    # Another group of the same class can stay where it is.
    school = layout.school
    students = school.cohorts.within(group for key in moving for group in school.course_of[key].groups)
    return [entry for entry in there if students & school.cohorts.within(entry.course.groups)]


def _placed(problem: Problem, timetable: Timetable, starts: dict[str, Slot | None]) -> Timetable:
    school = problem.context.school
    changes: dict[str, Placement | None] = {}
    for key, start in starts.items():
        length = school.lesson[key].length
        if start and start[1] + length > len(school.cycle.periods):
            message = _("Not moved: %(lesson)s lasts %(length)d periods and would run past the end of the day.")
            raise RefusedError(message % {"lesson": school.course_name(school.course_of[key]), "length": length})
        place = timetable.placements.get(key, Placement(0, 0))
        changes[key] = place.replace(day=start[0], period=start[1]) if start else None
    moved = timetable.changed(changes)
    for key, start in starts.items():
        if start:
            moved = moved.changed({key: with_roles(problem, moved, key)})
    return moved


def _new_faults(before: Report, after: Report) -> list[Violation]:
    """Any new clash, and requirements that are broken further. One that was broken already may be eased."""
    growth: dict[tuple[Rule, object], float] = defaultdict(float)
    for sign, report in ((-1, before), (1, after)):
        for violation in report.violations:
            if violation.hard:
                growth[violation.rule, violation.about] += sign * violation.cost
    known = {violation for violation in before.violations if violation.hard}
    fresh = [violation for violation in after.violations if violation.hard and violation not in known]
    return [one for one in fresh if isinstance(one.rule, NoClash) or growth[one.rule, one.about] > 0]
