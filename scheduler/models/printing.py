from django.conf import settings
from django.db import models

from scheduler.models.plan import Plan


class PrintSettings(models.Model):
    """The choices last printed with. They are no part of the school, so they leave the plan's revision alone."""

    plan = models.OneToOneField(Plan, models.CASCADE, related_name="+")
    choices = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.plan)


class Export(models.Model):
    """A file that a worker makes, kept for a short while."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="exports")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.TextField()
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    ready = models.BooleanField(default=False)
    error = models.TextField(blank=True)
    data = models.BinaryField(default=b"")
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name
