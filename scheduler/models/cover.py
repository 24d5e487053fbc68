"""Dated records over the published timetable. None is a part of the plan's school."""

from django.db import models

from scheduler.models.job import BackgroundJob
from scheduler.models.plan import Plan
from scheduler.models.row import new_key


class Absence(models.Model):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="absences")
    kind = models.CharField(max_length=8)  # As `solver.cover.Away.kind`.
    key = models.TextField()
    # For when the plan no longer has them.
    name = models.TextField()
    first = models.DateField()
    last = models.DateField(null=True, blank=True)  # Until further notice.
    # On each of those days; with none, all day.
    periods = models.JSONField(default=list, blank=True)
    # All the day's periods as they were then, by which a later timetable finds these.
    period_names = models.JSONField(default=list, blank=True)
    # Only for those who may arrange cover.
    reason = models.TextField(blank=True)
    # Shared by those entered together, such as a trip's classes and teachers.
    party = models.CharField(max_length=16, default=new_key)

    class Meta:
        ordering = ["first", "id"]

    def __str__(self) -> str:
        return self.name


class SupplyTeacher(models.Model):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="supply_teachers")
    key = models.CharField(max_length=16, default=new_key)
    name = models.TextField()
    email = models.TextField(blank=True)
    first = models.DateField()
    last = models.DateField(null=True, blank=True)
    # From 0 for Monday. With none, any; likewise the periods.
    weekdays = models.JSONField(default=list, blank=True)
    periods = models.JSONField(default=list, blank=True)
    period_names = models.JSONField(default=list, blank=True)
    subjects = models.JSONField(default=list, blank=True)
    booked = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class CoverDay(models.Model):
    """Write it with `scheduler.cover.diary`."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="cover_days")
    date = models.DateField()
    revision = models.PositiveIntegerField(default=0)
    # By meeting, each a `solver.cover.Change`.
    changes = models.JSONField(default=dict)
    # Who covered what, in words that outlast the timetable: each a `scheduler.cover.counters.Done`.
    done = models.JSONField(default=list)
    # What the public sees, frozen: each a `scheduler.publishing.notices.Notice`.
    notices = models.JSONField(default=list)
    edition = models.PositiveIntegerField(default=0)
    published_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["date"]
        constraints = [models.UniqueConstraint(fields=["plan", "date"], name="one_cover_day_a_date")]

    def __str__(self) -> str:
        return str(self.date)


class Letter(BackgroundJob):
    """A mail to one teacher about a published day. One without an address is stopped from the start."""

    day = models.ForeignKey(CoverDay, models.CASCADE, related_name="letters")
    teacher = models.TextField()
    name = models.TextField()
    address = models.TextField(blank=True)
    subject = models.TextField()
    body = models.TextField()
    # By meeting, what it says. An empty line takes back what an earlier letter said.
    lines = models.JSONField(default=dict)

    class Meta:
        ordering = ["id"]


class Display(models.Model):
    """The link of a plan's hall display. Revoking deletes it."""

    plan = models.OneToOneField(Plan, models.CASCADE, related_name="display")
    token = models.CharField(max_length=64, unique=True)

    def __str__(self) -> str:
        return str(self.plan)
