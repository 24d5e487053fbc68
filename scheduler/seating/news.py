"""What an exam version's pages must tell about its seats."""

from typing import NamedTuple

from django.core.cache import cache
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from scheduler.models import IssuedSlips, Plan, StoredTimetable
from scheduler.plans.snapshot import snapshot
from scheduler.seating.moves import candidate_name
from scheduler.timetables.issued import changed_slips
from solver.i18n import isolated, listing
from solver.seating import places

NAMES_LISTED = 5


class SeatNews(NamedTuple):
    unseated: int
    """Candidates who lack a seat in a placed exam."""
    names: str
    changed_slips: int


def news_of(plan: Plan, stored: StoredTimetable) -> SeatNews:
    issued = hash(tuple(IssuedSlips.objects.filter(plan=plan).order_by("pk").values_list("issued_at", flat=True)))
    key = f"seats:{plan.stamp}:{stored.pk}:{stored.revision}:{issued}:{get_language()}"
    news: SeatNews | None = cache.get(key)
    if news is None:
        cache.set(key, news := _news(plan, stored))
    return news


def _news(plan: Plan, stored: StoredTimetable) -> SeatNews:
    school, timetable = snapshot(plan), stored.get_timetable()
    standing: dict[str, tuple[str, list[str]]] = {}
    for one in places(school, timetable):
        if not one.seat:
            own = standing.setdefault(one.candidate.key, (candidate_name(school, one.candidate), []))
            own[1].append(isolated(one.exam.code or school.exam_name(one.exam)))
    names = (
        _("{name} ({exams})").format(name=isolated(name), exams=listing(exams, most=3))
        for name, exams in standing.values()
    )
    return SeatNews(len(standing), listing(names, most=NAMES_LISTED), len(changed_slips(plan, school, timetable)))
