"""Telling the planner what a change of absences or supply has done to days that were arranged."""

from collections.abc import Iterable, Sequence
from datetime import date

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from scheduler.cover.announcing import is_published
from scheduler.cover.diary import Diary
from scheduler.cover.span_form import short
from scheduler.models import Plan
from solver.i18n import listing


def tell_aftermath(request: HttpRequest, plan: Plan, withdrawn: Sequence[date] = ()) -> None:
    diary = Diary(plan)
    published = plan.cover_days.filter(date__gte=diary.today, published_at__isnull=False)
    outdated = [row.date for row in published if (day := diary.day(row.date)) and not is_published(day, row)]
    for dates, text in (
        (withdrawn, _("The cover that is no longer needed is withdrawn on {dates}.")),
        (list(diary.misfits()), _("Some cover no longer fits on {dates}. Arrange it again.")),
        (outdated, _("What is published for {dates} is out of date. Publish it again.")),
    ):
        if dates:
            messages.warning(request, text.format(dates=some_dates(dates)))


def some_dates(dates: Iterable[date]) -> str:
    return listing(map(short, dates), most=10)
