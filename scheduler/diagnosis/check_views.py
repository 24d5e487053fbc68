from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from scheduler.diagnosis.checking import checks_of
from scheduler.diagnosis.remedies import add_in_turn
from scheduler.jobs.rescuing import rescue_jobs
from scheduler.models import StoredDiagnosis
from scheduler.plans.access import plan_for
from solver import InputError


@require_safe
def checks(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    rescue_jobs()
    context = {
        "plan": plan,
        "checks": checks_of(plan),
        "has_courses": plan.courses.filter(active=True).exists(),
        "diagnoses": StoredDiagnosis.objects.filter(plan=plan).light(),
    }
    return render(request, "diagnosis/checks.html", context)


@require_safe
@never_cache
def badge(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    found = checks_of(plan)
    label = found.label if plan.courses.filter(active=True).exists() else ""
    return JsonResponse({"label": label, "impossible": bool(found.problems)})


@require_safe
def before_run(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id)
    return render(request, "diagnosis/before_run.html", {"plan": plan, "checks": checks_of(plan)})


@require_POST
def in_turn(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request, plan_id, edit=True)
    try:
        messages.success(request, add_in_turn(plan, request.GET.getlist("exam")))
    except InputError as error:
        messages.error(request, _("Not done. %s") % error)
    return HttpResponseClientRefresh()
