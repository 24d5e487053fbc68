"""A week with lessons on Monday only. Ann teaches on both sides of the break, Bob before it and Cy after it."""

import pytest

from scheduler.plans.store import create_plan
from solver import to_plain
from solver.rules.cover import BreakDuty
from tests.scheduler.cover.conftest import dated
from tests.solver.test_cover import at

DAYS = {"Ann": ".aa..", "Bob": "bb...", "Cy": "..c.c", "Off": "....."}
YARD = BreakDuty(place="Yard", times=at(1), key="yard", note="Private")
DUTY = "0/1/after/yard/1"


def on_duty(*rules, rota=None):
    school, timetable = dated(DAYS)
    return school.replace(rules=rules or (YARD,)), timetable.replace(rota={DUTY: "Ann"} if rota is None else rota)


@pytest.fixture
def stored(admin_user):
    school, timetable = on_duty()
    plan = create_plan(school, admin_user)
    return plan.timetables.create(name="Version", plan_revision=plan.revision, data=to_plain(timetable))
