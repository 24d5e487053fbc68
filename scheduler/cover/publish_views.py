"""Publishing a day, and its mail."""

from datetime import date

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST
from django_htmx.http import HttpResponseClientRedirect

from scheduler.calendar.year import date_or_404, spelt
from scheduler.cover.announcing import announce
from scheduler.cover.letters import mail_state, send_letters
from scheduler.models import Plan
from scheduler.plans.access import cover_plan_for
from scheduler.plans.public_links import is_local, public_link
from scheduler.publishing.releasing import live_publication
from solver import InputError


@require_POST
def publish_day(request: HttpRequest, plan_id: int, when: str) -> HttpResponse:
    plan, day = cover_plan_for(request, plan_id), date_or_404(when)
    try:
        announce(plan, day)
    except InputError as error:
        messages.error(request, str(error))
    else:
        _mail(request, plan, day)
        messages.success(request, _("Published the cover for {date}.").format(date=spelt(day)))
    return _to_board(request, plan, day)


@require_http_methods(["GET", "POST"])
def mail(request: HttpRequest, plan_id: int, when: str) -> HttpResponse:
    """A part of the board, which says who was mailed. Posting tries again for those who were not."""
    plan, day = cover_plan_for(request, plan_id), date_or_404(when)
    if request.method == "POST":
        _mail(request, plan, day)
        if not request.headers.get("HX-Request"):
            return _to_board(request, plan, day)
    state = mail_state(plan.cover_days.filter(date=day).first())
    return render(request, "cover/mail.html", {"plan": plan, "when": day, "mail": state})


def _mail(request: HttpRequest, plan: Plan, day: date) -> None:
    if publication := live_publication(plan):
        site = public_link(request, "published", publication.token)
        send_letters(plan, day, "" if is_local(site) else site)


def _to_board(request: HttpRequest, plan: Plan, day: date) -> HttpResponse:
    board = reverse("cover_day", args=[plan.pk, day])
    return HttpResponseClientRedirect(board) if request.headers.get("HX-Request") else redirect(board)
