"""How today's cover stands, for the pages that lead to it."""

from datetime import date
from typing import NamedTuple

from scheduler.cover.announcing import is_published
from scheduler.cover.diary import Diary
from scheduler.models import Plan


class CoverStanding(NamedTuple):
    when: date
    """Today, or the next school day."""
    away: int
    """Teachers."""
    open: int
    affected: bool
    published: bool
    misfits: dict[date, int]


def cover_standing(plan: Plan) -> CoverStanding | None:
    """None for those who may not arrange cover, and until something is published with dates."""
    if not (plan.may_cover and (diary := Diary(plan)).timeline):
        return None
    when = diary.next_school_day(diary.today)
    if when < diary.today or (day := diary.day(when)) is None:
        return None
    away = {one.key for one in day.morning.away if one.kind == "teacher"}
    lacking = {need.meeting for need in day.needs} | {one.key for one in day.homeless}
    published = is_published(day, plan.cover_days.filter(date=when).first())
    return CoverStanding(when, len(away), len(lacking), bool(day.affected), published, diary.misfits())
