"""What a student's private link opens. Nothing here leads to another student, or to the public link."""

from collections.abc import Callable
from functools import wraps

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from scheduler.models import PersonalLink, Student
from scheduler.plans.public_links import public_link
from scheduler.publishing.own_exams import own_days
from scheduler.publishing.public import feed_response, subscription, timetable_page, unlisted
from scheduler.publishing.reading import StudentReader
from scheduler.publishing.timeline import Timeline


def personal(view: Callable[[HttpRequest, StudentReader], HttpResponse]) -> Callable[..., HttpResponse]:
    """Gives the view the student in place of the token. The link of one who has left the plan opens nothing."""

    @login_not_required
    @require_safe
    @unlisted
    @wraps(view)
    def guarded(request: HttpRequest, token: str) -> HttpResponse:
        link = get_object_or_404(PersonalLink.objects.select_related("publication"), token=token)
        if not Student.objects.filter(plan=link.publication.plan_id, pk=link.student_row, key=link.student).exists():
            raise Http404
        return view(request, StudentReader(Timeline(link.publication), link))

    return guarded


@personal
def timetable(request: HttpRequest, reader: StudentReader) -> HttpResponse:
    link = public_link(request, "personal_feed", reader.token)
    if (own := reader.candidate) is None:
        return timetable_page(request, reader, link)
    school, today = reader.home.layout.school, reader.timeline.today()
    days, untimed = own_days(school.cycle, own, today), sum(not (one.start and one.end) for one in own.exams)
    context = {
        "publication": reader.timeline.publication,
        "school": school,
        "own": own,
        "group": school.label(school.group[own.group]) if own.group else "",
        "coming": [one for one in days if not one.is_over],
        "over": [one for one in days if one.is_over],
        "today": today,
        "untimed": untimed,
        "is_private": True,
    }
    if today and (untimed < len(own.exams) or not own.exams):
        context |= subscription(link)
    return render(request, "publishing/own_exams.html", context)


@personal
def calendar(request: HttpRequest, reader: StudentReader) -> HttpResponse:
    return feed_response(reader)
