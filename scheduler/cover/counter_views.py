"""The counters of all teachers, and each one's statement."""

from datetime import date
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from scheduler.attachments import attachment, csv_attachment
from scheduler.calendar.year import asked_date
from scheduler.cover.diary import Diary
from scheduler.cover.statements import Statement, statements_of
from scheduler.cover.unpublished import unpublished
from scheduler.plans.access import cover_plan_for
from scheduler.printing.document import Look, Table
from scheduler.printing.workbook import tables_workbook

ORDERS = ("covered", "in_place", "duties", "absent", "contract", "at_full_load")


@require_safe
def counters(request: HttpRequest, plan_id: int) -> HttpResponse:
    """With `?format=csv` or `xlsx`, as a file."""
    diary = Diary(cover_plan_for(request, plan_id))
    if not diary.timeline:
        return unpublished(request, diary.plan, "counters")
    context = _between(request, diary)
    found, name = context["statements"], "cover-{first}-{last}".format(**context)
    if request.GET.get("format") == "csv":
        table = _totals(found)
        return csv_attachment(f"{name}.csv", [table.columns, *table.rows])
    if request.GET.get("format") == "xlsx":
        return attachment(f"{name}.xlsx", tables_workbook([_totals(found), _details(found)], Look()))
    staff, order = [one for one in found if not one.supply], request.GET.get("sort")
    if order in ORDERS:
        staff.sort(key=lambda one: -(getattr(one, order) or 0))
    context |= {
        "staff": staff,
        "supply": [one for one in found if one.supply],
        "order": order if order in ORDERS else "",
        "columns": list(zip(ORDERS, _headings(), strict=True)),
        "totals": [sum(getattr(one, column) for one in staff) for column in ORDERS[:4]],
    }
    return render(request, "cover/counters.html", context)


@require_safe
def statements(request: HttpRequest, plan_id: int) -> HttpResponse:
    """Of `?teacher=`, or else of all who have covered or been away."""
    diary = Diary(cover_plan_for(request, plan_id))
    if not diary.timeline:
        return unpublished(request, diary.plan, "counters")
    context, key = _between(request, diary), request.GET.get("teacher")
    chosen = [one for one in context["statements"] if (one.key == key if key else one.done or one.missed)]
    if key and not chosen:
        raise Http404
    return render(request, "cover/statements.html", context | {"statements": chosen})


def _between(request: HttpRequest, diary: Diary) -> dict[str, Any]:
    """Unless asked otherwise, the year as far as today or as far as cover is arranged."""
    assert diary.timeline
    within, year = diary.timeline.within, diary.timeline.versions[-1].year
    first = asked_date(request.GET.get("first", "")) or (year.calendar.first if year else date.min)
    last = asked_date(request.GET.get("last", "")) or max(
        [diary.today, *(when for when, done in diary.done.items() if done)]
    )
    first, last = sorted((within(first), within(last)))
    context = {"plan": diary.plan, "tab": "counters", "first": first, "last": last}
    return context | {
        "statements": statements_of(diary, first, last),
        "between": f"first={first}&last={last}",
    }


def _headings() -> list[str]:
    return [
        _("Periods covered"),
        _("In place of own lessons"),
        _("Duties covered"),
        _("Periods absent"),
        _("Contract"),
        _("Covers for a full load"),
    ]


def _totals(found: list[Statement]) -> Table:
    rows = [
        [
            one.name,
            _("Yes") if one.supply else "",
            *("" if (value := getattr(one, name)) is None else value for name in ORDERS),
            one.days,
        ]
        for one in found
    ]
    return Table(_("Counters"), [_("Teacher"), _("Supply"), *_headings(), _("Days with cover")], rows)


def _details(found: list[Statement]) -> Table:
    columns = [_("Teacher"), _("Date"), _("Period"), _("Lesson or duty"), _("For"), _("Counted")]
    rows: list[list[str | int]] = [
        [one.name, when.isoformat(), done.time, done.what, done.absent_name, int(done.counts)]
        for one in found
        for when, done in one.done
    ]
    return Table(_("Every cover"), columns, rows)
