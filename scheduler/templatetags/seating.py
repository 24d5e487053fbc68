from django import template

from scheduler.models import Plan, StoredTimetable
from scheduler.seating.news import SeatNews, news_of

register = template.Library()


@register.simple_tag
def seat_news(plan: Plan, stored: StoredTimetable | None = None) -> SeatNews | None:
    """Of this version, or else of the newest. None unless the plan is for exams."""
    if not plan.profile.seated:
        return None
    stored = stored or plan.timetables.defer("data").first()
    return news_of(plan, stored) if stored else None
