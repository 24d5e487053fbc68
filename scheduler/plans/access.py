"""Who may see and change which plans. For now, every signed-in user may do everything."""

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from scheduler.models import Plan


def visible_plans(request: HttpRequest) -> QuerySet[Plan]:
    if not request.user.is_authenticated:
        raise PermissionDenied
    return Plan.objects.all()


def plan_for(request: HttpRequest, plan_id: int, edit: bool = False) -> Plan:
    """The plan, or a 404. Pass `edit=True` for a change and for the form that leads to one."""
    plan = get_object_or_404(visible_plans(request), pk=plan_id)
    if edit:
        plan.editor = request.user
    return plan
