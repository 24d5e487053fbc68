from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from scheduler.cover.standing import cover_standing
from scheduler.jobs.rescuing import rescue_jobs
from scheduler.models import Plan, Run
from scheduler.overview.next_step import next_step
from scheduler.overview.state import known_state, state_of
from scheduler.people.kinds import tabs_of
from scheduler.plans.access import plan_for
from scheduler.plans.snapshot import snapshot
from solver import School

CHANGES_LISTED = 5


@require_safe
def overview(request: HttpRequest, plan_id: int) -> HttpResponse:
    """The page never waits for the state: if that is not known, it asks again with `wait`."""
    plan = plan_for(request, plan_id)
    rescue_jobs()
    state = known_state(plan) or (state_of(plan) if "wait" in request.GET else None)
    school, runs = snapshot(plan), Run.objects.filter(plan=plan).light().defer("progress")
    run = runs.select_related("started_by").first()
    context = {
        "plan": plan,
        "school": school,
        "entered": _entered(plan, school),
        "state": state,
        "next": next_step(plan, school, state, run) if state else None,
        "cover": cover_standing(plan),
        "run": run,
        "runs": runs.count(),
        "versions": plan.timetables.count(),
        "changes": plan.changes.light().select_related("made_by")[:CHANGES_LISTED],
    }
    return render(request, "overview/overview.html", context)


def _entered(plan: Plan, school: School) -> list[tuple[Any, int, str]]:
    """The title, length and address of each list."""
    week, profile = reverse("week", args=[plan.pk]), plan.profile
    return [
        (_("Days"), len(school.cycle.days), week),
        (profile.periods_a_day, len(school.cycle.periods), week),
        *((title, count, reverse("people_tab", args=[plan.pk, slug])) for slug, title, count in tabs_of(school)),
        (_(profile.courses), len(school.courses), reverse(profile.courses_route, args=[plan.pk])),
        (_("Rules"), len(school.rules), reverse("rules", args=[plan.pk])),
    ]
