"""What the timetable page says about a timetable that no longer fits its plan."""

from typing import Any

from django import template

from scheduler.models import Plan, StoredTimetable
from scheduler.plans.snapshot import snapshot
from scheduler.timetables.clashes import has_clashes
from scheduler.timetables.findings import clash_count
from scheduler.timetables.names import without_annexes
from scheduler.timetables.set_lists import has_sets, unsorted
from solver import Report, Student
from solver.cover import DutyRota
from solver.hardships import hardships, is_hardship
from solver.i18n import listing
from solver.invigilation import DutyViolation

register = template.Library()
register.filter(has_clashes)
register.filter(clash_count)
register.filter(has_sets)

BREACHES_LISTED = 3


@register.filter
def first_names(students: list[Student]) -> str:
    return listing((one.name for one in students), most=BREACHES_LISTED)


@register.simple_tag
def duty_misfits(plan: Plan, stored: StoredTimetable) -> int:
    if plan.profile.seated or not stored.data.get("rota"):
        return 0
    return len(DutyRota(snapshot(plan), stored.get_timetable()).faults)


@register.simple_tag
def damage(plan: Plan, stored: StoredTimetable, report: Report) -> dict[str, Any]:
    """Requirements that were overridden on purpose are not damage."""
    school, timetable = snapshot(plan), stored.get_timetable()
    overridden = timetable.overridden
    hard = [one for one in report.violations if one.hard]
    broken = [one for one in hard if not isinstance(one, DutyViolation) and overridden.isdisjoint(one.lessons)]
    unplaced = without_annexes(school, report.unplaced)
    texts = [*(one.text for one in hardships(broken)), *(one.text for one in broken if not is_hardship(one))]
    return {
        "waiting": unsorted(school, timetable, plan_changed=stored.plan_revision != plan.revision),
        "rota": any(isinstance(one, DutyViolation) for one in hard),
        "broken": texts[:BREACHES_LISTED],
        "more": len(texts[BREACHES_LISTED:]),
        "unplaced": listing(dict.fromkeys(school.course_name(school.course_of[key]) for key in unplaced)),
    }
