import datetime

import pytest
from django.db import transaction

import solver
from scheduler.models import Plan, Teacher
from scheduler.plans.changes import changing
from scheduler.plans.snapshot import problem_of, snapshot
from scheduler.plans.store import TABLES, create_plan
from solver import Availability, Course, Cycle, Day, Group, InputError, Lesson, Period, Role, Room, School, Subject, Who
from solver.examples import EXAMPLES
from solver.rules.daily import Gaps


def test_a_school_with_every_field_set_comes_back_the_same(admin_user):
    long, painted = "鍵 <'\"> " * 2000, Availability(frozenset({(0, 0), (1, 1)}), frozenset({(0, 0), (1, 0)}))
    first = Period("I", datetime.time(8, 0, 30), datetime.time(8, 45), "Tea")
    school = School(
        long,
        Cycle((Day("Mon", "A"), Day("Mon", "B")), (first, Period("II")), frozenset({(1, 1)})),
        teachers=(solver.Teacher(long, long, "Arts", ("z", "a"), painted, ("r2", "r1")), solver.Teacher("1", "")),
        groups=(Group("y", "Year", "year"), Group("g", "G", "group", ("y",), "sex", 12, ("t",), painted, ("r1",))),
        rooms=(Room("r2", "2", 0), Room("r1", "1"), Room("hall", "H", 9, "Big", "N", ("t",), painted, (("r2", "r1"),))),
        subjects=(Subject("s", "S", 0, painted),),
        courses=(
            Course(
                *("c", "s", (Lesson("b", 2), Lesson("a")), ("g", "y"), ("1", long)),
                *((Role("teacher", ("1",)), Role("room", (), "Big", 2)), ("t",), 0, "Options", False, "A note"),
            ),
        ),
        rules=(Gaps(who=Who("teachers"), most=0, weight=0.125), Gaps(who=Who("students"), most=1, active=False)),
        cost_unit=0.01,
    )
    assert snapshot(create_plan(school, admin_user)) == school


@pytest.mark.parametrize("name", [name for name in TABLES if name != "rules"])
def test_every_field_of_the_solver_has_a_column(name):
    model = TABLES[name]
    assert set(model.data_type.__struct_fields__) == {field.name for field in model._meta.fields} - {"id", "plan"}


def test_the_example_comes_back_the_same(admin_user):
    school = EXAMPLES["junior-high"].build()
    assert snapshot(create_plan(school, admin_user)) == school


def test_a_school_that_is_not_well_formed_stores_nothing(school, admin_user):
    with pytest.raises(InputError, match="not in the school"):
        create_plan(school.replace(teachers=()), admin_user)
    assert not Plan.objects.exists()


def test_an_unchanged_plan_is_read_and_lowered_once(plan, django_assert_num_queries):
    school, problem = snapshot(plan), problem_of(plan)
    with django_assert_num_queries(2):
        assert snapshot(plan) is school
        assert problem_of(plan) is problem


def test_a_change_makes_one_revision_and_one_line_of_history(plan):
    other_copy = Plan.objects.get()
    snapshot(other_copy)
    with changing(plan, "Outer."):
        with changing(plan, "Inner."):
            plan.name = "Vale School"
        assert snapshot(plan).name == "Vale School"
        plan.teachers.create(name="Di")
    assert snapshot(other_copy).teachers[-1].name == "Di"
    assert other_copy.revision == plan.revision == 2
    assert [change.summary for change in plan.changes.all()] == ["Outer."]


def test_a_change_that_fails_leaves_nothing(plan, school):
    def fail():
        with changing(plan, "Added."):
            plan.teachers.create(name="Di")
            snapshot(plan)
            raise RuntimeError

    with pytest.raises(RuntimeError):
        fail()
    assert snapshot(plan) == school
    assert plan.revision == 1


def test_a_revision_that_was_rolled_back_is_not_remembered(plan):
    with transaction.atomic():
        with changing(plan, "Renamed."):
            plan.name = "Undone"
        snapshot(plan)
        transaction.set_rollback(True)
    with changing(plan, "Renamed."):
        plan.name = "Kept"
    assert (snapshot(plan).name, plan.revision) == ("Kept", 2)


def test_a_snapshot_overtaken_by_a_change_is_taken_again(plan, monkeypatch):
    read = Teacher.read

    def read_then_be_overtaken(stored):
        teachers = read(stored)
        monkeypatch.undo()
        with changing(Plan.objects.get(), "Hired."):
            plan.teachers.create(key="di", name="Di")
            plan.courses.update(teachers=["di"])
        return teachers

    monkeypatch.setattr(Teacher, "read", read_then_be_overtaken)
    assert "di" in snapshot(plan).teacher
