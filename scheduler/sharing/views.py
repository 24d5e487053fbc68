"""The owner's page."""

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from scheduler.models import Plan
from scheduler.moved import forward_names
from scheduler.plans.access import owned_plan_for, visible_plans
from scheduler.sharing import members
from scheduler.sharing.forms import AccessForm, InvitationForm
from scheduler.sharing.invitations import open_invitations
from solver import InputError


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def sharing(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = owned_plan_for(request, plan_id)
    form = InvitationForm(request.POST if request.method == "POST" else None, plan=plan)
    if form.is_valid():
        members.invite(plan, request.user, **form.cleaned_data)
        return redirect("sharing", plan.pk)
    context = {
        "plan": plan,
        "form": form,
        "members": plan.members.select_related("user").order_by("user__username"),
        "choices": form.choices,
        **open_invitations(request, plan),
    }
    return render(request, "sharing/sharing.html", context, status=422 if form.is_bound else 200)


@require_POST
def set_access(request: HttpRequest, plan_id: int, member_id: int) -> HttpResponse:
    plan = owned_plan_for(request, plan_id)
    form = AccessForm(request.POST, plan=plan)
    if not form.is_valid():
        raise BadRequest
    try:
        messages.success(request, members.set_access(plan, member_id, form.cleaned_data["access"]))
    except InputError as error:
        messages.error(request, str(error))
    return _back(request, plan)


@require_POST
def remove(request: HttpRequest, plan_id: int, member_id: int) -> HttpResponse:
    plan = owned_plan_for(request, plan_id)
    try:
        messages.success(request, members.remove(plan, member_id))
    except InputError as error:
        messages.error(request, str(error))
    return _back(request, plan)


@require_POST
def revoke(request: HttpRequest, plan_id: int, invitation_id: int) -> HttpResponse:
    plan = owned_plan_for(request, plan_id)
    members.revoke(plan, invitation_id)
    messages.success(request, _("The link no longer works."))
    return redirect("sharing", plan.pk)


def _back(request: HttpRequest, plan: Plan) -> HttpResponse:
    """An owner who has just stepped down can no longer open the page that they came from."""
    still = visible_plans(request).filter(pk=plan.pk).first()
    return redirect("sharing", plan.pk) if still and still.may_share else redirect("home")


forward_names(globals())
