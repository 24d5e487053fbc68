import pytest

from scheduler.plans.snapshot import snapshot
from solver import Placement, Room, Timetable, to_plain
from tests.solver.test_arrangements import pupils, season, seats


@pytest.fixture
def school():
    """Art and Bio share the hall, whose eleven desks leave two free. Everyone sits Chem in the gym, and fills it."""
    rooms = (Room("hall", "Hall", rows=3, columns=4, blocked=("B2",)), Room("gym", "Gym", 9), Room("den", "Den", 4))
    return season([*pupils(5, "Art", "Chem"), *pupils(4, "Bio", "Chem", first=5)], rooms=rooms)


@pytest.fixture
def stored(plan):
    """It stores no seats, like a released version."""
    places = {"Art": Placement(0, 0, ("hall",)), "Bio": Placement(0, 0, ("hall",)), "Chem": Placement(1, 0, ("gym",))}
    return plan.timetables.create(name="Draft", plan_revision=plan.revision, data=to_plain(Timetable(places)))


@pytest.fixture
def shown(plan, stored):
    """Gives each candidate's day, period, room and seat, by candidate and exam."""
    return lambda version=stored: seats(snapshot(plan), plan.timetables.get(pk=version.pk).get_timetable())
