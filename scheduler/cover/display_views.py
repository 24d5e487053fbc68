"""The hall display, which needs no login, and the page that gives its link."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from scheduler.cover.display import screen
from scheduler.models import Display
from scheduler.plans.access import cover_plan_for
from scheduler.plans.changes import lock, record
from scheduler.plans.public_links import is_local, legible_token, public_link
from scheduler.publishing.public import unlisted
from scheduler.publishing.releasing import live_publication
from scheduler.publishing.timeline import Timeline


@require_http_methods(["GET", "POST"])
def link_page(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = cover_plan_for(request, plan_id)
    if request.method == "POST":
        with transaction.atomic():
            lock(plan)
            Display.objects.filter(plan=plan).delete()
            if "revoke" in request.POST:
                done = _("Revoked the hall display's link.")
            else:
                Display.objects.create(plan=plan, token=legible_token())
                done = _("Made a new link for the hall display.")
            record(plan, done)
        messages.success(request, done)
        return redirect("cover_display", plan.pk)
    context = {"plan": plan, "tab": "display"}
    if display := Display.objects.filter(plan=plan).first():
        hall, staff = (public_link(request, route, display.token) for route in ("hall_display", "staff_display"))
        context |= {"hall": hall, "staff": staff, "local": is_local(hall)}
    return render(request, "cover/display_link.html", context)


@login_not_required
@require_safe
@unlisted
def display(request: HttpRequest, token: str, by_teacher: bool = False) -> HttpResponse:
    """Its template never gets the publication, whose token opens the whole timetable."""
    publication = live_publication(get_object_or_404(Display, token=token).plan)
    timeline = Timeline(publication) if publication else None
    context: dict[str, object] = {"by_teacher": by_teacher}
    if timeline and timeline.spans and (year := timeline.versions[-1].year):
        now = year.now()
        shown = screen(timeline, now, by_teacher=by_teacher)
        context |= {"name": year.school.name, "time": f"{now:%H:%M}", "screen": shown}
    return render(request, "cover/display.html", context)
