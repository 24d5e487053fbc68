"""Teachers, classes, rooms, subjects and students. `solver.model.entities` says what each field means."""

from django.db import models

import solver
from scheduler.models.plan import Plan
from scheduler.models.row import Row
from solver.model import entities


class NamedRow(Row):
    name = models.TextField()
    code = models.TextField(blank=True)
    availability = models.JSONField(default=dict, blank=True)

    class Meta(Row.Meta):
        abstract = True

    def __str__(self) -> str:
        return self.name


class Teacher(NamedRow):
    data_type = solver.Teacher

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="teachers")
    department = models.TextField(blank=True)
    tags = models.JSONField(default=list, blank=True)
    home_rooms = models.JSONField(default=list, blank=True)
    least_hours = models.BigIntegerField(null=True, blank=True)
    most_hours = models.BigIntegerField(null=True, blank=True)
    email = models.TextField(blank=True)
    contract = models.BigIntegerField(null=True, blank=True)
    most_days = models.BigIntegerField(null=True, blank=True)
    tutor_of = models.TextField(blank=True)


class Group(NamedRow):
    data_type = solver.Group

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="groups")
    level = models.CharField(max_length=8, default="class")
    parents = models.JSONField(default=list, blank=True)
    division = models.TextField(blank=True)
    size = models.BigIntegerField(default=0)
    bells = models.JSONField(default=list, blank=True)
    tags = models.JSONField(default=list, blank=True)
    home_rooms = models.JSONField(default=list, blank=True)


class Room(NamedRow):
    data_type = solver.Room

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="rooms")
    seats = models.BigIntegerField(null=True, blank=True)
    type = models.TextField(blank=True)
    building = models.TextField(blank=True)
    tags = models.JSONField(default=list, blank=True)
    parts = models.JSONField(default=list, blank=True)
    rows = models.BigIntegerField(null=True, blank=True)
    columns = models.BigIntegerField(null=True, blank=True)
    blocked = models.JSONField(default=list, blank=True)
    spacing = models.CharField(max_length=12, blank=True)
    alternate = models.BooleanField(default=False)


class Subject(NamedRow):
    data_type = solver.Subject

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="subjects")
    colour = models.BigIntegerField(null=True, blank=True)
    prerequisites = models.JSONField(default=list, blank=True)


class Student(Row):
    data_type = entities.Student

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="students")
    name = models.TextField()
    may_take = models.JSONField(default=list, blank=True)
    courses = models.JSONField(default=list, blank=True)
    group = models.TextField(blank=True)
    choices = models.JSONField(default=list, blank=True)
    reserves = models.JSONField(default=list, blank=True)
    code = models.TextField(blank=True)
    surname = models.TextField(blank=True)
    extra_time = models.BigIntegerField(default=0)
    room_need = models.CharField(max_length=12, blank=True)
    room_tags = models.JSONField(default=list, blank=True)
    assistant = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.name
