from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from scheduler.models.plan import Plan
from scheduler.models.timetable import StoredTimetable


class Status(models.TextChoices):
    QUEUED = "queued", _("Waiting")
    RUNNING = "running", _("Solving")
    FINISHED = "finished", _("Finished")
    STOPPED = "stopped", _("Stopped")
    INTERRUPTED = "interrupted", _("Interrupted")
    FAILED = "failed", _("Failed")


ACTIVE = (Status.QUEUED, Status.RUNNING)


class RunQuerySet(models.QuerySet["Run"]):
    def active(self) -> "RunQuerySet":
        return self.filter(status__in=ACTIVE)

    def light(self) -> "RunQuerySet":
        """Without the columns that grow with the school."""
        return self.defer("snapshot", "checkpoint", "moved_slots", "initial", "ancestors", "proposal")


class Run(models.Model):
    """One solve. This row is the record of it: the broker carries only its id."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="runs")
    plan_revision = models.PositiveIntegerField()
    started_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    # From the form, so that sending one form twice starts one run.
    token = models.CharField(max_length=32, blank=True)
    language = models.CharField(max_length=16, default="en")
    # seconds, seed, threads, method, and `start`: "afresh", "pins", "improve" or "repair".
    # A published method has `parameters`. A repair with `rota` only refills the rota. `islands` is there if above 1.
    options = models.JSONField()
    # The version that it starts from, if any, and what that held when the run began.
    source = models.ForeignKey(StoredTimetable, models.SET_NULL, null=True, blank=True, related_name="+")
    initial = models.JSONField(null=True, blank=True)
    # The timetables that a published method puts in its first population.
    ancestors = models.JSONField(default=list, blank=True)
    # What a repair found. It becomes no version: someone may apply it to `source`.
    proposal = models.JSONField(null=True, blank=True)

    status = models.CharField(max_length=16, choices=Status, default=Status.QUEUED, db_index=True)
    stop_requested = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    # While queued, when its task was last sent; while running, the worker's last sign of life.
    seen_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True, blank=True)
    # How often it has gone back into the line. A worker that knows an older number may no longer write.
    resumes = models.PositiveSmallIntegerField(default=0, db_default=0)
    ended_at = models.DateTimeField(null=True, blank=True)
    error = models.TextField(blank=True)
    timetable = models.ForeignKey(StoredTimetable, models.SET_NULL, null=True, blank=True, related_name="runs")

    # stage, seconds, generation, lessons, unplaced, `curve` (rows of seconds, best cost and mean cost), and
    # `stuck_for`: the seconds for which an incomplete timetable has come no nearer to being complete.
    progress = models.JSONField(default=dict)
    # The best timetable as last scored (see `timetables.findings.outcome`). Final once the run has ended.
    result = models.JSONField(default=dict)
    # If the cycle has changed since the snapshot: pairs of a slot then and the same slot now.
    moved_slots = models.JSONField(null=True, blank=True)
    checkpoint = models.JSONField(null=True, blank=True)
    snapshot = models.JSONField()

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Run {self.pk}"

    @property
    def active(self) -> bool:
        return self.status in ACTIVE

    @property
    def is_repair(self) -> bool:
        return bool(self.options.get("start") == "repair")


class Island(models.Model):
    """A further search for a run, on a spare worker. The run's own worker is island 0, and has no row."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="islands")
    number = models.PositiveSmallIntegerField()
    # Finished means that it has met every wish, which ends the run.
    status = models.CharField(max_length=16, choices=Status, default=Status.QUEUED)
    seen_at = models.DateTimeField(default=timezone.now)
    best = models.JSONField(null=True, blank=True)

    def __str__(self) -> str:
        return f"Island {self.number} of run {self.run_id}"
