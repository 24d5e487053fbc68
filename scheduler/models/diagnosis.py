from django.db import models
from django.utils import timezone

import solver
from scheduler.models.plan import Plan
from scheduler.models.run import ACTIVE, Status
from scheduler.models.timetable import StoredTimetable
from solver.diagnosis import Diagnosis


class DiagnosisQuerySet(models.QuerySet["StoredDiagnosis"]):
    def active(self) -> "DiagnosisQuerySet":
        return self.filter(status__in=ACTIVE)

    def light(self) -> "DiagnosisQuerySet":
        """Without the columns that grow with the school."""
        return self.defer("snapshot", "initial", "result")


class StoredDiagnosis(models.Model):
    """One search for why a plan does not fit. As with a run, the broker carries only its id."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="diagnoses")
    plan_revision = models.PositiveIntegerField()
    language = models.CharField(max_length=16, default="en")
    seconds = models.PositiveIntegerField()
    snapshot = models.JSONField()
    initial = models.JSONField(null=True, blank=True)

    status = models.CharField(max_length=16, choices=Status, default=Status.QUEUED, db_index=True)
    stage = models.CharField(max_length=16, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    started_at = models.DateTimeField(null=True, blank=True)
    # While queued, when its task was last sent; while running, the worker's last sign of life.
    seen_at = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)
    outcome = models.CharField(max_length=16, blank=True)
    result = models.JSONField(null=True, blank=True)

    # The position of the remedy that is in force, and the id of the stored rule for each of its rule changes.
    applied = models.PositiveIntegerField(null=True, blank=True)
    applied_rules = models.JSONField(default=list, blank=True)
    timetable = models.ForeignKey(StoredTimetable, models.SET_NULL, null=True, blank=True, related_name="+")

    objects = DiagnosisQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Diagnosis {self.pk}"

    @property
    def active(self) -> bool:
        return self.status in ACTIVE

    def get_school(self) -> solver.School:
        return solver.from_plain(solver.School, self.snapshot)

    def get_diagnosis(self) -> Diagnosis | None:
        return None if self.result is None else solver.from_plain(Diagnosis, self.result)
