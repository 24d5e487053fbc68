import pytest

from scheduler.plans.store import create_plan
from solver import (
    Availability,
    Course,
    Cycle,
    Placement,
    Role,
    Room,
    School,
    Subject,
    Teacher,
    Timetable,
    split,
    to_plain,
)
from solver.model.entities import Student


@pytest.fixture
def faculty():
    staff = Role("teacher", ("kim", "lan"), costs=(2.5, 0), shared=True)
    hall = Role(candidates=("hall", "annex"), costs=(0, 3), shared=True)
    return School(
        "Computing",
        Cycle.regular(5, 4),
        teachers=(
            Teacher("kim", "Kim", availability=Availability(preferred=frozenset({(4, 0)})), most_hours=6),
            Teacher("lan", "Lan", least_hours=2),
        ),
        rooms=(Room("hall", "Hall", 2, "Lecture"), Room("annex", "Annex", 30, "Lecture")),
        subjects=(Subject("logic", "Logic"), Subject("proofs", "Proofs", prerequisites=("logic",))),
        courses=(
            Course("logic", "logic", split("logic", 1, 1), roles=(staff, hall), credits=3),
            Course("proofs", "proofs", split("proofs", 1), teachers=("kim",), roles=(Role(room_type="Lecture"),)),
        ),
        students=(
            Student("an", "An", ("logic", "proofs")),
            Student("binh", "=Binh", ("logic",)),
            Student("chi", "Chi", ("logic",)),
        ),
        setting="faculty",
    )


@pytest.fixture
def campus(faculty, admin_user):
    """`faculty`, stored."""
    return create_plan(faculty, admin_user)


@pytest.fixture
def solved(campus):
    """The address of a timetable."""
    places = {f"logic.{day + 1}": Placement(day, 0, ("hall",), ("lan",)) for day in range(2)}
    timetable = Timetable({**places, "proofs.1": Placement(1, 2, ("annex",))})
    stored = campus.timetables.create(name="Draft", plan_revision=1, data=to_plain(timetable))
    return f"/plans/{campus.pk}/timetable/{stored.pk}/"
