"""The pages that need no login. They read the frozen copy and never the plan."""

from collections.abc import Callable
from datetime import date
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from scheduler.calendar.year import asked_date
from scheduler.models import Publication
from scheduler.plans.public_links import HEADERS, public_link
from scheduler.profiles import PROFILES
from scheduler.publishing.agenda import agenda, exam_days
from scheduler.publishing.feeds import feed, untimed
from scheduler.publishing.reading import Reader, SubjectReader, reader_of
from scheduler.publishing.subjects import sections_of
from scheduler.publishing.timeline import Timeline, Version
from scheduler.publishing.weeks import Week, opening_date
from scheduler.timetables.layout import KINDS, Kind
from scheduler.timetables.markup import Markup
from scheduler.timetables.terms import asked_term, term_switch, value_of


def unlisted(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Keeps the answer out of indexes and caches, and says plainly when a link opens nothing."""

    @wraps(view)
    def guarded(request: HttpRequest, **parts: str) -> HttpResponse:
        try:
            response = view(request, **parts)
        except Http404:
            response = render(request, "publishing/gone.html", status=404)
        for name, value in HEADERS.items():
            response[name] = value
        return response

    return guarded


def public(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Gives the view what is published in place of the token."""

    @login_not_required
    @require_safe
    @unlisted
    @wraps(view)
    def guarded(request: HttpRequest, token: str, **parts: str) -> HttpResponse:
        timeline = Timeline(get_object_or_404(Publication, token=token))
        if not timeline.versions:
            raise Http404
        return view(request, timeline, **parts)

    return guarded


@public
def index(request: HttpRequest, timeline: Timeline) -> HttpResponse:
    layout, sections = timeline.current[0].layout, []
    staff = _("Invigilators") if layout.school.profile.seated else _("Teachers")
    for kind, title in zip(KINDS, (_("Classes"), staff, _("Rooms")), strict=True):
        owners: dict[str, tuple[str, str]] = {}
        for version in timeline.current:
            school = version.layout.school
            for slug, owner in version.listed(kind).items():
                owners.setdefault(slug, (school.label(owner), school.code(owner)))
        for slug, guest in timeline.guests(kind, timeline.today() or date.max):
            owners.setdefault(slug, (guest.name, ""))
        sections.append((kind, title, owners.items()))
    subjects = {slug: (one, at) for at in reversed(timeline.current) for slug, one in at.subjects.items()}
    context = {"publication": timeline.publication, "school": layout.school, "sections": sections}
    context["subjects"] = [(slug, one.name, sections_of(at.layout, one)) for slug, (one, at) in subjects.items()]
    if layout.school.profile.seated:
        context["exam_days"] = exam_days(layout)
    return render(request, "publishing/index.html", context)


@public
def timetable(request: HttpRequest, timeline: Timeline, kind: Kind, slug: str) -> HttpResponse:
    link = public_link(request, "published_feed", timeline.publication.token, kind, slug)
    return timetable_page(request, reader_of(timeline, kind, slug, request.GET), link)


def timetable_page(request: HttpRequest, reader: Reader, link: str) -> HttpResponse:
    """`link` is that of the reader's feed."""
    timeline = reader.timeline
    today, version = timeline.today(), timeline.versions[-1]
    context: dict[str, Any] = {"today": today}
    if today and version.layout.school.profile.taught:
        opening = opening_date(timeline, today)
        context["when"] = when = timeline.within(asked_date(request.GET.get("date", "")) or opening)
        context["away"] = when != opening
        version = timeline.on(when).version
        if "term" not in request.GET:
            week = Week(reader, when, today)
            own = next((one for one in version.layout.school.stretches if week.number in one.weeks), None)
            context.update(week=week, days=week.agenda(), own_term=value_of(own))
    version = version if reader.is_in(version) else reader.home
    layout, choice = reader.view(version, version.layout), reader.choice(version)
    lessons = layout.lessons_of(reader.kind, reader.owner.key, choice.without)
    context.update(
        publication=timeline.publication,
        school=layout.school,
        profile=PROFILES[layout.school.setting],
        heading=reader.name_in(version),
        is_private=reader.is_private,
        choice=choice,
        sets=f"&{choice.query}" if choice.query else "",
        untimed=len(untimed(layout, lessons)),
    )
    if isinstance(reader, SubjectReader) and (subject := reader.selection(version)):
        context["lines"] = sections_of(version.layout, subject)
    if "week" not in context:
        context |= _whole_cycle(request, reader, version)
    if today and (context["untimed"] < len(lessons) or not lessons):
        link += f"?{choice.query}" if choice.query else ""
        context |= subscription(link)
    return render(request, "publishing/timetable.html", context)


def subscription(feed: str) -> dict[str, str]:
    return {"feed": feed, "subscribe": "webcal:" + feed.partition(":")[2]}


def _whole_cycle(request: HttpRequest, reader: Reader, version: Version) -> dict[str, Any]:
    layout = asked_term(request, reader.view(version, version.layout))
    grid = layout.grid(reader.kind, reader.owner.key, reader.choice(version).without)
    days = agenda(layout, grid, reader.timeline.today())
    if layout.school.profile.seated:
        days = [one for one in days if one.lines]
    return {"tables": Markup(layout).tables(grid), "days": days, **term_switch(layout)}


@public
def calendar(request: HttpRequest, timeline: Timeline, kind: Kind, slug: str) -> HttpResponse:
    return feed_response(reader_of(timeline, kind, slug, request.GET))


def feed_response(reader: Reader) -> HttpResponse:
    if not reader.timeline.spans:
        raise Http404
    return HttpResponse(feed(reader), content_type="text/calendar; charset=utf-8")
