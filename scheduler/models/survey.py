from django.db import models

from scheduler.models.people import Teacher
from scheduler.models.plan import Plan


class Survey(models.Model):
    """A plan's teachers being asked for their availability."""

    plan = models.OneToOneField(Plan, models.CASCADE, related_name="survey")
    closed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return str(self.plan)


class SurveyLink(models.Model):
    """A teacher's private link. Revoking empties the token, and keeps the time of the answer."""

    teacher = models.OneToOneField(Teacher, models.CASCADE, related_name="survey_link")
    token = models.CharField(max_length=64, blank=True, db_index=True)
    answered_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return str(self.teacher)
