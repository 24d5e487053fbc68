"""The administrator's pages."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from scheduler.calendar.editing import doubts, save_calendar
from scheduler.calendar.year import Year, spelt
from scheduler.models import Plan, PublishedVersion, StoredTimetable
from scheduler.plans.access import plan_for
from scheduler.plans.changes import lock
from scheduler.plans.public_links import is_local, public_link
from scheduler.plans.snapshot import problem_of, snapshot
from scheduler.publishing.copies import copy_of
from scheduler.publishing.feeds import untimed
from scheduler.publishing.listing import in_force
from scheduler.publishing.own_exams import selections_of
from scheduler.publishing.releasing import double_bookings, live_publication, publish, publish_dates, revoke, withdraw
from scheduler.publishing.standing import standing_of
from scheduler.timetables.findings import counts, report_of, verdict
from scheduler.timetables.issued import note_issued
from scheduler.timetables.layout import Layout
from scheduler.timetables.set_lists import unsorted
from solver import InputError, to_plain
from solver.editing.keeping_seats import with_seats
from solver.editing.reseating import with_sets
from solver.i18n import listing
from solver.model.arrangements import Annex


@require_safe
def publishing_page(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    live, newest = standing_of(plan), plan.timetables.first()
    others = plan.timetables.defer("data")[1:]
    context: dict[str, Any] = {"plan": plan, "live": live, "newest": newest, "others": others}
    if live and plan.may_edit:
        link = public_link(request, "published", live.publication.token)
        differing = [one for one in dict.fromkeys((live.source, newest)) if one and live.differs(one)]
        context |= {"link": link, "local": is_local(link), "differing": differing}
        context["has_students"] = bool(live.school.students)
        context["misinformed"] = live.misinformed(differing[-1]) if differing else 0
    return render(request, "publishing/publishing.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def publish_page(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    if request.method != "POST":
        return _publish(request, plan, get_object_or_404(plan.timetables, pk=timetable_id))
    with transaction.atomic():
        lock(plan)
        return _publish(request, plan, get_object_or_404(plan.timetables, pk=timetable_id))


def _publish(request: HttpRequest, plan: Plan, stored: StoredTimetable) -> HttpResponse:
    try:
        problem = problem_of(plan)
    except InputError as error:
        return render(request, "timetables/none.html", {"plan": plan, "error": error})
    school, timetable = problem.context.school, stored.get_timetable()
    report = report_of(problem, timetable)
    clashes, posted, rows = double_bookings(report), request.method == "POST", in_force(live_publication(plan))
    form = import_string(plan.profile.publish_form)(
        request.POST if posted else None, school, incomplete=not report.complete, dated=any(one.first for one in rows)
    )
    state = f"{plan.revision}-{stored.revision}"
    outdated = posted and request.POST.get("state") != state
    if form.is_valid() and not clashes and not outdated:
        if form.calendar:
            save_calendar(plan, form.calendar, _("Changed the year's dates."))
        if (kept := with_seats(school, with_sets(problem, timetable))) != timetable:
            # Otherwise any change to the plan would sort or seat everyone afresh.
            plan.timetables.filter(pk=stored.pk).update(data=to_plain(kept), revision=F("revision") + 1)
        copy = copy_of(snapshot(plan).replace(calendar=form.calendar), kept)
        _tell(request, plan, publish(plan, stored, copy, form.since, selections_of(school, kept)))
        note_issued(plan, school, kept, "published")
        for doubt in doubts(year) if (year := Year.of(copy.school)) else ():
            messages.warning(request, doubt)
        return redirect("publishing", plan.pk)
    layout = Layout(school, timetable)
    left_out = untimed(layout, [one for one in layout.entries if not isinstance(one.course, Annex)])
    periods = sorted({period for entry in left_out for _day, period in entry.slots})
    context = {
        "plan": plan,
        "stored": stored,
        "form": form,
        "state": state,
        "outdated": outdated,
        "clashes": clashes,
        "verdict": verdict(counts(school, report)),
        "unmet_choices": report.unmet_choices,
        "waiting": unsorted(school, timetable, plan_changed=stored.plan_revision != plan.revision),
        "rows": rows,
        "calendar": school.calendar,
        "untimed": len(left_out),
        "untimed_periods": listing(school.cycle.periods[period].name for period in periods),
    }
    return render(request, "publishing/publish.html", context, status=422 if posted else 200)


def _tell(request: HttpRequest, plan: Plan, made: PublishedVersion) -> None:
    rows = in_force(live_publication(plan))
    first, last = next((one.first, one.last) for one in rows if one.id == made.pk)
    if first and last and len(rows) > 1:
        message = _("“%(name)s” is published for %(first)s to %(last)s.")
        messages.success(request, message % {"name": made.name, "first": spelt(first), "last": spelt(last)})
    else:
        messages.success(request, _("“%s” is published.") % made.name)


@require_POST
def dates_page(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    publish_dates(plan, snapshot(plan))
    messages.success(request, _("The public pages and feeds have the calendar's dates."))
    return redirect("publishing" if "publishing" in request.POST else "calendar", plan.pk)


@require_http_methods(["GET", "HEAD", "POST"])
def withdraw_page(request: HttpRequest, plan_id: int, published_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    row = get_object_or_404(PublishedVersion.objects.defer("copy"), publication__plan=plan, pk=published_id)
    if request.method == "POST" and withdraw(plan, row):
        messages.success(request, _("“%s” is withdrawn.") % row.name)
        return redirect("publishing", plan.pk)
    rows = in_force(row.publication)
    if len(rows) < 2:
        return redirect("publish_revoke", plan.pk)
    at = [one.id for one in rows].index(row.pk)
    context = {"plan": plan, "row": rows[at], "before": rows[at - 1] if at else None}
    return render(request, "publishing/withdraw.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def revoke_page(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    if request.method != "POST":
        return render(request, "publishing/revoke.html", {"plan": plan})
    revoke(plan)
    messages.success(request, _("The link no longer works."))
    return redirect("publishing", plan.pk)
