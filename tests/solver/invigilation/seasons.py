"""Small exam plans: two days of three sittings, each three hours long."""

import datetime

from solver import Course, Cycle, Group, Lesson, Period, Placement, Room, School, Subject, Teacher, Timetable
from solver.rules.invigilation import Invigilators

SITTINGS = tuple(Period(str(n), datetime.time(hour), datetime.time(hour + 3)) for n, hour in enumerate((9, 13, 17), 1))
ONE_EACH = Invigilators(count=1)


def season(*rules, exams=3, staff="ABC", size=20):
    keys = [f"E{n}" for n in range(exams)]
    return School(
        "Exams",
        Cycle.regular(2, 3).replace(periods=SITTINGS),
        tuple(Teacher(one, one) if isinstance(one, str) else one for one in staff),
        tuple(Group(key, f"Class {key}", size=size) for key in keys),
        tuple(Room(key, key, 20) for key in ("R1", "R2", "R3")),
        tuple(Subject(key, key) for key in keys),
        tuple(Course(key, key, (Lesson(key),), (key,)) for key in keys),
        rules,
        setting="exams",
    )


def sat(*places):
    """Each exam's day, period, room and invigilators."""
    return Timetable(
        {f"E{n}": Placement(day, period, (room,)) for n, (day, period, room, _) in enumerate(places)},
        rota={
            f"{day}/{period}/{place}/{room}": one
            for day, period, room, people in places
            for place, one in enumerate(people, 1)
        },
    )
