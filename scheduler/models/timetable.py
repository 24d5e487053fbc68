from django.conf import settings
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
    # Whether it has any now is for `timetables.clashes.has_clashes` to say.
    made_with_clashes = models.BooleanField(default=False)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    def get_timetable(self) -> solver.Timetable:
        return solver.from_plain(solver.Timetable, self.data)


class Step(models.Model):
    """One edit that its author can undo. Write it with `scheduler.editor.steps.apply_step`."""

    timetable = models.ForeignKey(StoredTimetable, models.CASCADE, related_name="steps")
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    summary = models.TextField()
    # Each is a timetable of only the changed lessons, so one that is listed in `lessons` alone is unplaced.
    lessons = models.JSONField()
    before = models.JSONField()
    after = models.JSONField()
    # Of the whole timetable and its plan, to recognise a return to exactly what was there.
    before_digest = models.CharField(max_length=64)
    after_digest = models.CharField(max_length=64)
    undone = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.summary
