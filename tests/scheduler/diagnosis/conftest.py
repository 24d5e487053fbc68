import pytest

from scheduler.plans.store import create_plan
from solver import Who
from solver.rules.daily import PeriodsPerDay


@pytest.fixture
def limit():
    """Ada has six lessons in five days."""
    return PeriodsPerDay(who=Who("teachers", only=("ada",)), most=1)


@pytest.fixture
def tight(school, limit, admin_user):
    return create_plan(school.replace(rules=(*school.rules, limit)), admin_user)
