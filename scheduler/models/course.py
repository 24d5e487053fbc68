from django.db import models

import solver
from scheduler.models.plan import Plan
from scheduler.models.row import Row


class Course(Row):
    """`subject`, `groups` and `teachers` hold keys; `lessons` and `roles` hold plain data."""

    data_type = solver.Course

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="courses")
    subject = models.TextField()
    lessons = models.JSONField(default=list)
    groups = models.JSONField(default=list, blank=True)
    teachers = models.JSONField(default=list, blank=True)
    roles = models.JSONField(default=list, blank=True)
    tags = models.JSONField(default=list, blank=True)
    size = models.BigIntegerField(null=True, blank=True)
    block = models.TextField(blank=True)
    active = models.BooleanField(default=True)
    note = models.TextField(blank=True)
    credits = models.BigIntegerField(null=True, blank=True)
    minutes = models.BigIntegerField(null=True, blank=True)
    exclusive = models.BooleanField(default=False)
    may_split = models.BooleanField(default=True)
    total = models.BigIntegerField(null=True, blank=True)
    set_name = models.TextField(blank=True)
    departments = models.JSONField(default=list, blank=True)
    roomless = models.BooleanField(default=False)
    terms = models.JSONField(default=list, blank=True)
    week = models.TextField(blank=True)
    repeat = models.CharField(max_length=8, blank=True)
    part = models.TextField(blank=True)
    least_size = models.BigIntegerField(null=True, blank=True)
    most_size = models.BigIntegerField(null=True, blank=True)
    open_to = models.JSONField(default=list, blank=True)
    code = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.key


class Block(Row):
    data_type = solver.Block

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="blocks")
    name = models.TextField()

    def __str__(self) -> str:
        return self.name


class Term(Row):
    data_type = solver.Term

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="terms")
    name = models.TextField()
    first = models.PositiveIntegerField()
    last = models.PositiveIntegerField()

    def __str__(self) -> str:
        return self.name
