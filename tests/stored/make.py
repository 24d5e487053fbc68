"""Keep today's stored formats as a fixture: python -m tests.stored.make RELEASE

Do so at each release, and never change an earlier one's folder. All the data is generated.
"""

import gzip
import os
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import django

from solver import Course, Cycle, Group, Room, School, Stop, Subject, Teacher, Who, solve, split, to_plain
from solver.examples import EXAMPLES
from solver.formats import belltime_json
from solver.formats.document import Document
from solver.rules.daily import Gaps
from solver.rules.spread import LessonsPerDay

USERNAME, PASSWORD = "deputy", "generated for a fixture"


def small_school():
    classes, subjects = ("7a", "7b"), ("maths", "art", "music")
    return School(
        "Generated school",
        Cycle.regular(5, 4),
        teachers=tuple(Teacher(key, f"Teacher of {key}") for key in subjects),
        groups=tuple(Group(key, key.upper(), size=25, home_rooms=(key,)) for key in classes),
        rooms=tuple(Room(key, f"教室 {key}", 30) for key in classes),
        subjects=tuple(Subject(key, key.title()) for key in subjects),
        courses=tuple(
            Course(f"{subject}-{group}", subject, split(f"{subject}-{group}", 2, 1, 1), (group,), (subject,))
            for subject in subjects
            for group in classes
        ),
        rules=(LessonsPerDay(key="once", most=1, weight=100), Gaps(key="gaps", who=Who("students"), most=0, weight=9)),
    )


def make(folder, home):
    from django.contrib.auth.models import User
    from django.core.management import call_command

    from scheduler.plans.store import create_plan

    call_command("migrate", verbosity=0)
    user = User.objects.create_superuser(USERNAME, password=PASSWORD)
    folder.mkdir()
    for school in (small_school(), EXAMPLES["small-faculty"].build(), EXAMPLES["exams"].build()):
        timetable = solve(school, stop=Stop(seconds=60, first_feasible=True), seed=1, threads=1).timetable
        plan = create_plan(school, user)
        plan.timetables.create(name="Timetable 1", plan_revision=plan.revision, data=to_plain(timetable))
        written = belltime_json.write(Document(school=school, timetable=timetable))
        (folder / f"{school.setting}.json.gz").write_bytes(gzip.compress(written, mtime=0))
    call_command("backup", folder / "backup.zip")
    with closing(sqlite3.connect(home / "belltime.sqlite3")) as database:
        database.execute("VACUUM INTO ?", [str(home / "copy")])
    (folder / "belltime.sqlite3.gz").write_bytes(gzip.compress((home / "copy").read_bytes(), mtime=0))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(BELLTIME_HOME=home, DATABASE_URL="", DJANGO_SETTINGS_MODULE="config.settings")
        django.setup()
        make(Path(__file__).parent / sys.argv[1], Path(home))
