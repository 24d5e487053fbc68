import secrets
from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from scheduler.models.plan import Plan

INVITATION_LASTS = timedelta(days=7)


class Access(models.TextChoices):
    VIEWER = "viewer", _("Viewer")
    COVER = "cover", _("Cover")
    EDITOR = "editor", _("Editor")
    OWNER = "owner", _("Owner")


class Member(models.Model):
    """What one account may do with one plan."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="members")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    access = models.CharField(max_length=8, choices=Access)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["plan", "user"], name="one_membership_of_a_plan")]

    def __str__(self) -> str:
        return f"{self.user}: {self.access}"


def new_token() -> str:
    return secrets.token_urlsafe(24)


def expiry() -> datetime:
    return timezone.now() + INVITATION_LASTS


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def usable(self) -> "InvitationQuerySet":
        """Not expired, and from someone who could still invite."""
        owns = Member.objects.filter(plan=models.OuterRef("plan"), user=models.OuterRef("made_by"), access=Access.OWNER)
        entitled = models.Q(made_by__is_superuser=True) | models.Exists(owns)
        return self.filter(entitled, made_by__is_active=True, expires_at__gt=timezone.now())


class Invitation(models.Model):
    """A link that lets one person in. Using or revoking it deletes it. Without a plan it gives only an account."""

    plan = models.ForeignKey(Plan, models.CASCADE, null=True, related_name="invitations")
    access = models.CharField(max_length=8, choices=Access, default=Access.VIEWER)
    note = models.CharField(max_length=100, blank=True)
    token = models.CharField(max_length=64, unique=True, default=new_token)
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    expires_at = models.DateTimeField(default=expiry)

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Invitation {self.pk}"
