"""Which versions have double bookings. Only some published methods make such a version."""

from django.core.cache import cache
from django.utils.translation import gettext as _

from scheduler.models import Plan, StoredTimetable
from scheduler.plans.snapshot import problem_of
from scheduler.timetables.findings import clash_count, report_of
from solver import InputError, Timetable


def has_clashes(plan: Plan, stored: StoredTimetable) -> bool:
    """Whether it was made with clashes and has some still. Lists can ask: no other version is scored."""
    if not stored.made_with_clashes:
        return False
    key = f"clashes:{stored.pk}:{stored.created_at.timestamp()}:{stored.revision}:{plan.revision}"
    try:
        return bool(cache.get_or_set(key, lambda: clash_count(report_of(problem_of(plan), stored.get_timetable()))))
    except InputError:
        return True


def captioned(plan: Plan, timetable: Timetable, caption: str) -> str:
    """The caption of a printed page, after a warning if the timetable has clashes."""
    warning = _("Has clashes") if clash_count(report_of(problem_of(plan), timetable)) else ""
    return " · ".join(filter(None, (warning, caption)))
