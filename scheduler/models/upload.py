from django.conf import settings
from django.db import models

from scheduler.models.plan import Plan


class Upload(models.Model):
    """A file that waits while its owner reads the preview."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.TextField()
    data = models.BinaryField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class Omission(models.Model):
    """Something in the file that a plan came from, which the user agreed to go without."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="omissions")
    name = models.TextField()
    count = models.PositiveIntegerField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name
