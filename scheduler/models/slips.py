from django.db import models

from scheduler.models.plan import Plan


class IssuedSlips(models.Model):
    """What each student's exam slip said when it was last printed, or last published, from any version."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="issued_slips")
    how = models.CharField(max_length=9)
    # Once all have been issued together, a student who has none is a late entry.
    everyone = models.BooleanField(default=False)
    slips = models.JSONField(default=dict)
    issued_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["plan", "how"], name="one_issue_of_each_kind")]

    def __str__(self) -> str:
        return f"{self.plan} ({self.how})"
