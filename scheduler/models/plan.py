import secrets
from typing import Any

from django.conf import settings
from django.db import models

import solver
from scheduler.profiles import PROFILES
from scheduler.profiles.school import SchoolProfile


def new_stamp() -> str:
    return secrets.token_hex(16)


class Plan(models.Model):
    """One school's data for one term. Change it, and its rows, only inside `changing`."""

    name = models.TextField()
    cycle = models.JSONField()
    calendar = models.JSONField(null=True, blank=True)
    cost_unit = models.FloatField(default=1)
    setting = models.CharField(max_length=16, default="school")
    revision = models.PositiveIntegerField(default=1)
    # Ids and revisions recur after a rollback or a restore, so caches go by this. It is empty during a change.
    stamp = models.CharField(max_length=32, default=new_stamp, blank=True)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    # The user to whom the history credits changes made through this instance.
    editor: Any = None
    # What the user who asked for this instance may do. `plans.access` fills it in.
    access: str = ""

    class Meta:
        ordering = ["-updated_at", "-id"]

    def __str__(self) -> str:
        return self.name

    @property
    def profile(self) -> SchoolProfile:
        return PROFILES[self.setting]

    @property
    def may_edit(self) -> bool:
        return self.access in {"editor", "owner"}

    @property
    def may_cover(self) -> bool:
        return self.may_edit or self.access == "cover"

    @property
    def only_covers(self) -> bool:
        return self.access == "cover" and self.profile.taught

    @property
    def may_share(self) -> bool:
        return self.access == "owner"

    def get_cycle(self) -> solver.Cycle:
        return solver.from_plain(solver.Cycle, self.cycle)

    def get_calendar(self) -> solver.Calendar | None:
        return solver.from_plain(solver.Calendar, self.calendar) if self.calendar else None


class ChangeQuerySet(models.QuerySet["Change"]):
    def light(self) -> "ChangeQuerySet":
        """Each has `has_delta` in place of its delta, which can be large."""
        marks = {"has_delta": models.Q(delta__isnull=False)}
        return self.defer("delta").annotate(**marks)


class Change(models.Model):
    """One line of a plan's history. One with a `delta` can be undone: `plans.journal` says what that holds."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="changes")
    revision = models.PositiveIntegerField()
    summary = models.TextField()
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)
    delta = models.JSONField(null=True, blank=True)
    undone = models.BooleanField(default=False)
    # An undo or a redo is a line of its own, which names the change that it took back or made again.
    retraces = models.ForeignKey("self", models.CASCADE, null=True, blank=True, related_name="retraced_by")

    has_delta = False

    objects = ChangeQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.summary
