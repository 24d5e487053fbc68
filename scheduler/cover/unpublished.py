"""The page that stands in for any of cover's while `Diary.timeline` is None."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from scheduler.models import Plan
from scheduler.publishing.releasing import live_publication


def unpublished(request: HttpRequest, plan: Plan, tab: str = "day") -> HttpResponse:
    if not plan.profile.taught:
        raise Http404
    if not plan.calendar:
        lacking, button, route = _("First give the year's first and last day."), _("Set the year's dates"), "calendar"
    elif live_publication(plan):
        lacking = _("The timetable was published before the year had dates.")
        button, route = _("Publish the dates"), "publishing"
    else:
        lacking, button, route = _("First publish a timetable."), _("Publish a timetable"), "publishing"
    context = {"plan": plan, "tab": tab, "lacking": lacking, "button": button}
    return render(request, "cover/unpublished.html", context | {"address": reverse(route, args=[plan.pk])})
