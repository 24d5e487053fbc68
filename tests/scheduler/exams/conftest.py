import datetime

import pytest

from solver import (
    Course,
    Cycle,
    Day,
    Group,
    Period,
    Placement,
    Room,
    School,
    Sitting,
    Student,
    Subject,
    Teacher,
    Timetable,
    split,
    to_plain,
)
from solver.rules.invigilation import DutyHours, Invigilators


@pytest.fixture
def school():
    """Two days of two sittings. Maths needs both rooms, and Art and Latin fit in one."""
    return School(
        "Summer exams",
        Cycle(
            (Day("Tue 1 Jun", date=datetime.date(2027, 6, 1)), Day("Second", date=datetime.date(2027, 6, 2))),
            tuple(Period(name, datetime.time(hour), datetime.time(hour + 3)) for name, hour in (("AM", 9), ("PM", 17))),
            sittings=(Sitting(1, 0, minutes=150),),
        ),
        teachers=tuple(Teacher(name.lower(), name) for name in ("Ada", "Ben", "Cy")),
        groups=(Group("tm1", "TM 1", size=40), Group("tm2", "TM 2", size=10)),
        rooms=(Room("hall", "Hall", 25), Room("gym", "Gym", 20)),
        subjects=(Subject("maths", "Maths"), Subject("art", "Art"), Subject("latin", "Latin")),
        courses=(
            Course("maths", "maths", split("maths", 1), ("tm1",), minutes=120),
            Course("art", "art", split("art", 1), ("tm2",), minutes=120),
            Course("latin", "latin", split("latin", 1), minutes=120),
        ),
        students=(Student("an", "An", courses=("latin",), group="tm1"), Student("bo", "Bo")),
        rules=(Invigilators(key="one", count=1), DutyHours(key="hours", most=4)),
        setting="exams",
    )


@pytest.fixture
def stored(plan):
    timetable = Timetable(
        {
            "maths.1": Placement(0, 0, ("hall", "gym")),
            "art.1": Placement(1, 0, ("hall",)),
            "latin.1": Placement(1, 0, ("hall",)),
        },
        rota={"0/0/1/hall": "ada", "0/0/1/gym": "ben", "1/0/1/hall": "cy"},
    )
    return plan.timetables.create(name="Draft", plan_revision=plan.revision, data=to_plain(timetable))
