"""Changing who has a plan. None of it changes the plan's data, so its revision stays."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from scheduler.models import Access, Invitation, Member, Plan
from scheduler.plans.changes import lock, record
from solver import InputError


@transaction.atomic
def set_access(plan: Plan, member_id: int, access: Access) -> str:
    member = _locked_member(plan, member_id)
    if access != Access.OWNER:
        _keep_an_owner(member)
    summary = _("The access of {name} is now: {access}.").format(name=member.user.username, access=access.label)
    if member.access != access:
        member.access = access
        member.save()
        record(plan, summary)
    return summary


@transaction.atomic
def remove(plan: Plan, member_id: int) -> str:
    member = _locked_member(plan, member_id)
    _keep_an_owner(member)
    member.delete()
    record(plan, summary := _("Removed {name} from the plan.").format(name=member.user.username))
    return summary


@transaction.atomic
def invite(plan: Plan, user: Any, access: Access, note: str) -> None:
    lock(plan)
    plan.invitations.create(made_by=user, access=access, note=note)
    record(plan, _("Invited {name} as: {access}.").format(name=note or _("someone"), access=access.label))


@transaction.atomic
def revoke(plan: Plan, invitation_id: int) -> None:
    lock(plan)
    invitation = get_object_or_404(plan.invitations, pk=invitation_id)
    invitation.delete()
    record(plan, _("Revoked the invitation for {name}.").format(name=invitation.note or _("someone")))


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    """Use up the invitation, and save `user` if it is new. A 404 if someone else was quicker."""
    plan = invitation.plan
    if plan:
        lock(plan)
    if not Invitation.objects.usable().filter(pk=invitation.pk).delete()[0]:
        raise Http404
    if user.pk is None:
        user.save()
    if plan and adds_access(invitation, user):
        plan.members.update_or_create(user=user, defaults={"access": invitation.access})
        plan.editor = user
        record(plan, _("Joined the plan as: {access}.").format(access=invitation.get_access_display()))


def adds_access(invitation: Invitation, user: User) -> bool:
    """An invitation never lowers what someone already has."""
    as_good = Access.values[Access.values.index(invitation.access) :]
    return bool(invitation.plan) and not user.memberships.filter(plan=invitation.plan, access__in=as_good).exists()


def _locked_member(plan: Plan, member_id: int) -> Member:
    lock(plan)
    return get_object_or_404(plan.members.select_related("user"), pk=member_id)


def _keep_an_owner(member: Member) -> None:
    others = member.plan.members.filter(access=Access.OWNER, user__is_active=True).exclude(pk=member.pk)
    if member.access == Access.OWNER and not others.exists():
        raise InputError(
            _("{name} is the only owner. Make someone else an owner first.").format(name=member.user.username)
        )
