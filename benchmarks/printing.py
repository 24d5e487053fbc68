"""How long a 200-page booklet takes, from the school in memory to the finished file."""

import io
import os
import random
import tempfile
import time

import django
from pypdf import PdfReader

from solver import Course, Cycle, Group, Placement, Role, Room, School, Subject, Teacher, Timetable, split

CLASSES, DAYS, PERIODS = 200, 5, 8
SUBJECTS = (
    "Mathematics",
    "English Language",
    "Biology",
    "History",
    "Physical Education",
    "國文",
    "ภาษาไทย",
    "الرياضيات",
)


def generated() -> tuple[School, Timetable]:
    """Every class has a lesson in every period, and nobody has two at once."""
    chance, numbers = random.Random(1), range(CLASSES)
    cycle, courses, placements = Cycle.regular(DAYS, PERIODS), [], {}
    for day, period in cycle.slots():
        for group, teacher, room in zip(numbers, *(chance.sample(numbers, CLASSES) for _ in range(2)), strict=True):
            key = f"{group}-{day}-{period}"
            courses.append(
                Course(key, chance.choice(SUBJECTS), split(key, 1), (f"g{group}",), (f"t{teacher}",), (Role(),))
            )
            placements[f"{key}.1"] = Placement(day, period, (f"r{room}",))
    school = School(
        "Generated School",
        cycle,
        teachers=tuple(Teacher(f"t{number}", f"Teacher {number}") for number in numbers),
        groups=tuple(Group(f"g{number}", f"Class {number}") for number in numbers),
        rooms=tuple(Room(f"r{number}", f"Room {number}") for number in numbers),
        subjects=tuple(Subject(name, name) for name in SUBJECTS),
        courses=tuple(courses),
    )
    return school, Timetable(placements)


def measure() -> None:
    from scheduler.printing.document import Look
    from scheduler.printing.pdf import sheets_pdf
    from scheduler.printing.sheets import Sheets
    from scheduler.printing.workbook import sheets_workbook
    from scheduler.timetables.layout import Layout

    school, timetable = generated()
    for name in ("PDF", "XLSX"):
        clock, processor = time.perf_counter(), time.process_time()
        sheets, look = Sheets(Layout(school, timetable), "class"), Look(school=school.name)
        weeks = [week for group in school.groups for week in sheets.weeks(group)]
        data = sheets_pdf(school.name, weeks, look) if name == "PDF" else sheets_workbook(weeks, look)
        clock, processor = time.perf_counter() - clock, time.process_time() - processor
        pages = len(PdfReader(io.BytesIO(data)).pages) if name == "PDF" else len(weeks)
        print(f"{name}: {pages} pages, {len(data) / 1e6:.1f} MB, clock {clock:.1f} s, processor {processor:.1f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(BELLTIME_HOME=home, DJANGO_SETTINGS_MODULE="config.settings")
        django.setup()
        measure()
