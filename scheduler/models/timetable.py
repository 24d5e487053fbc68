from django.db import models

import solver
from scheduler.models.plan import Plan


class StoredTimetable(models.Model):
    """Pages show it against the plan as it is now, which may differ from the plan that it was made for."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="timetables")
    name = models.TextField()
    # Goes up with each change to `data`, so that a change made on an outdated page can be refused.
    revision = models.PositiveIntegerField(default=1)
    plan_revision = models.PositiveIntegerField()
    created_at = models.DateTimeField(auto_now_add=True)
    data = models.JSONField()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    def get_timetable(self) -> solver.Timetable:
        return solver.from_plain(solver.Timetable, self.data)
