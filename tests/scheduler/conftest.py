import pytest

from scheduler.plans.store import create_plan
from solver import Availability, Course, Cycle, Group, Role, Room, School, Subject, Teacher, Who, split
from solver.rules.daily import Gaps, Unavailable
from solver.rules.spread import LessonsPerDay


@pytest.fixture
def school():
    """Five days of four periods, two classes, three teachers and twelve lessons."""
    return School(
        "Hill School",
        Cycle.regular(5, 4),
        teachers=(
            Teacher("ada", "Ada", "Science", availability=Availability(unavailable=frozenset({(4, 2), (4, 3)}))),
            Teacher("ben", "Ben", "Languages"),
            Teacher("cy", "Cy", "Science"),
        ),
        groups=(Group("7a", "7A", size=25, home_rooms=("r1",)), Group("7b", "7B", size=28, home_rooms=("r2",))),
        rooms=(Room("r1", "Room 1", 30), Room("r2", "Room 2", 30), Room("lab", "Laboratory", 30, "Lab")),
        subjects=(Subject("maths", "Maths"), Subject("english", "English"), Subject("biology", "Biology")),
        courses=(
            Course("maths-7a", "maths", split("maths-7a", 1, 1, 1), ("7a",), ("ada",)),
            Course("maths-7b", "maths", split("maths-7b", 1, 1, 1), ("7b",), ("ada",)),
            Course("english-7a", "english", split("english-7a", 1, 1), ("7a",), ("ben",)),
            Course("english-7b", "english", split("english-7b", 1, 1), ("7b",), ("ben",)),
            Course("biology-7a", "biology", split("biology-7a", 2, 1), ("7a",), ("cy",), (Role(candidates=("lab",)),)),
        ),
        rules=(
            LessonsPerDay(key="once", most=1, weight=100),
            Gaps(key="gaps", who=Who("students"), most=0, weight=100),
            Unavailable(key="meeting", who=Who("teachers", only=("ben",)), times=frozenset({(0, 0)})),
        ),
    )


@pytest.fixture
def plan(school, admin_user):
    """`school`, stored. Open its pages with `admin_client`."""
    return create_plan(school, admin_user)
