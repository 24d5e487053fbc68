"""Who may see and change which plans. An administrator counts as an owner of every plan."""

from django.core.exceptions import PermissionDenied
from django.db.models import F, QuerySet, Value
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from scheduler.models import Access, Plan


def visible_plans(request: HttpRequest) -> QuerySet[Plan]:
    """Each has the user's `access`."""
    if not request.user.is_authenticated:
        raise PermissionDenied
    if request.user.is_superuser:
        plans, access = Plan.objects.all(), {"access": Value(Access.OWNER.value)}
        return plans.annotate(**access)
    own = {"access": F("members__access")}
    return Plan.objects.filter(members__user=request.user).annotate(**own)


def plan_for(request: HttpRequest, plan_id: int, edit: bool = False) -> Plan:
    """The plan, or a 404 for someone who may not see it.

    Pass `edit=True` for a change and for the form that leads to one: a viewer then gets a 403.
    """
    plan = get_object_or_404(visible_plans(request), pk=plan_id)
    if edit:
        if not plan.may_edit:
            raise PermissionDenied
        plan.editor = request.user
    return plan


def owned_plan_for(request: HttpRequest, plan_id: int) -> Plan:
    """As `plan_for`, for sharing and deleting."""
    plan = plan_for(request, plan_id, edit=True)
    if not plan.may_share:
        raise PermissionDenied
    return plan


def cover_plan_for(request: HttpRequest, plan_id: int) -> Plan:
    """As `plan_for`, for absences and cover. A viewer gets a 403, since these pages give reasons."""
    plan = plan_for(request, plan_id)
    if not plan.may_cover:
        raise PermissionDenied
    plan.editor = request.user
    return plan
