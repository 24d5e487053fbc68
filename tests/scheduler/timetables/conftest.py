import pytest

from solver import Placement, Timetable, to_plain


@pytest.fixture
def timetable():
    """For `school`: no rule is broken, and biology's single is unplaced."""
    return Timetable(
        {
            **{f"maths-7a.{day + 1}": Placement(day, 0, ("r1",)) for day in range(3)},
            **{f"maths-7b.{day + 1}": Placement(day, 1, ("r2",)) for day in range(3)},
            **{f"english-7a.{day + 1}": Placement(day, 1, ("r1",)) for day in range(2)},
            **{f"english-7b.{day + 1}": Placement(day, 2, ("r2",)) for day in range(2)},
            "biology-7a.1": Placement(3, 0, ("lab",)),
        }
    )


@pytest.fixture
def stored(plan, timetable):
    return plan.timetables.create(name="Draft", plan_revision=plan.revision, data=to_plain(timetable))


@pytest.fixture
def url(stored):
    return f"/plans/{stored.plan_id}/timetable/{stored.pk}/"
