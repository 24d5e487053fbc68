"""A published school of one day's lessons, Monday's: Ann has two, Al one at the same time, and Bob and Cy gaps."""

from datetime import UTC, date, datetime

import pytest

from scheduler.cover.diary import changing_absences
from scheduler.plans.store import create_plan
from scheduler.publishing.copies import copy_of
from scheduler.publishing.releasing import publish
from solver import Calendar, Cycle, to_plain
from tests.solver.test_cover import built

MONDAY, NEXT_MONDAY = date(2027, 1, 11), date(2027, 1, 18)
DAYS = {"Ann": ".aa..", "Al": ".d...", "Bob": "b..b.", "Cy": "c...c"}


@pytest.fixture(autouse=True)
def today(monkeypatch):
    monkeypatch.setattr("scheduler.calendar.year.now", lambda: datetime(2027, 1, 11, 7, tzinfo=UTC))


def published(plan, days, starts=None):
    school, timetable = dated(days)
    stored = plan.timetables.create(name="Version", plan_revision=plan.revision, data=to_plain(timetable))
    publish(plan, stored, copy_of(school, timetable), starts)


def dated(days):
    school, timetable = built(days)
    cycle = school.cycle.replace(days=Cycle.regular(5, 1).days)
    return school.replace(cycle=cycle, calendar=Calendar(first=date(2027, 1, 4), last=date(2027, 3, 26))), timetable


@pytest.fixture
def plan(admin_user):
    plan = create_plan(dated(DAYS)[0], admin_user)
    published(plan, DAYS)
    return plan


def absent(plan, key, first=MONDAY, last=MONDAY, kind="teacher", **more):
    with changing_absences(plan, "Entered an absence."):
        return plan.absences.create(kind=kind, key=key, name=key, first=first, last=last, **more)
