from django.db import models

from scheduler.models.plan import Plan
from scheduler.models.timetable import StoredTimetable


class Publication(models.Model):
    """What a plan shows at its public link. Revoking empties the token and the copy, and keeps the term."""

    plan = models.OneToOneField(Plan, models.CASCADE, related_name="publication")
    token = models.CharField(max_length=64, blank=True, db_index=True)
    source = models.ForeignKey(StoredTimetable, models.SET_NULL, null=True, related_name="+")
    # Goes up with each publishing, which tells calendar programs that their events are outdated.
    edition = models.PositiveIntegerField(default=0)
    published_at = models.DateTimeField(null=True)
    copy = models.JSONField(null=True)
    term = models.JSONField(null=True)
    holidays_as_typed = models.TextField(blank=True)

    def __str__(self) -> str:
        return str(self.plan)
