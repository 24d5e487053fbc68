"""A day's cover to download. Until the day is published as it is, each file says that it is a draft."""

from zoneinfo import ZoneInfo

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from scheduler.attachments import attachment
from scheduler.calendar.year import asked_date
from scheduler.cover.announcing import is_published, notices_of
from scheduler.cover.diary import Diary
from scheduler.cover.paper import CoverPaper
from scheduler.cover.unpublished import unpublished
from scheduler.models import CoverDay, Logo, Plan, PrintSettings
from scheduler.plans.access import cover_plan_for
from scheduler.printing.document import Look
from scheduler.publishing.notices import read_notices
from solver import InputError
from solver.formats.untis import substitutions


@require_safe
def cover_file(request: HttpRequest, plan_id: int, when: str, what: str) -> HttpResponse:
    plan = cover_plan_for(request, plan_id)
    if (diary := Diary(plan)).timeline is None:
        return unpublished(request, plan)
    on = asked_date(when)
    if on is None or what not in {"sheet.pdf", "slips.pdf", "GPU014.TXT"} or (day := diary.day(on)) is None:
        raise Http404
    row, happening = plan.cover_days.filter(date=on).first() or CoverDay(), diary.timeline.on(on)
    draft = not is_published(day, row)
    zone = ZoneInfo(year.calendar.zone) if (year := happening.version.year) else None
    stamp = timezone.localtime(None if draft else row.published_at, zone)
    if what == "GPU014.TXT":
        try:
            data = substitutions.write(day, happening.version.copy.timetable, on, stamp)
        except InputError as error:
            messages.error(request, str(error))
            return redirect("cover_day", plan.pk, on.isoformat())
        return attachment("GPU014-draft.TXT" if draft else what, data)
    newest = row.edition + draft
    paper = CoverPaper(day.morning, notices_of(day, read_notices(row.notices), newest), on, newest, draft=draft)
    caption = _("Published {time}") if row.published_at and not draft else _("Printed {time}")
    caption = caption.format(time=date_format(stamp, "j F, H:i"))
    look = _look(plan)._replace(landscape=what == "sheet.pdf", caption=caption)
    return attachment(
        f"cover-{on}{'-draft' * draft}-{what}", paper.sheet(look) if look.landscape else paper.slips(look)
    )


def _look(plan: Plan) -> Look:
    """With the paper and heading that timetables were last printed with."""
    used = PrintSettings.objects.filter(plan=plan).values_list("choices", flat=True).first() or {}
    name = used.get("school_name") or plan.name
    return Look(used.get("paper", "a4"), used.get("colour", True), school=name, logo=Logo.of(plan))
