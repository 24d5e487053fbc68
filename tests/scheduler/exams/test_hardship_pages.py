"""Hardships, supervised sittings and the rota's roles, as pages tell them."""

import pytest
from django.urls import reverse

from scheduler.plans.changes import changing
from scheduler.plans.snapshot import snapshot
from scheduler.timetables.findings import outcome, verdict
from scheduler.timetables.posts import posts_of
from solver import Placement, Student, Teacher, Timetable, score, to_plain
from solver.invigilation import duties
from solver.rules.exam_spread import NotTwoInDay
from solver.rules.invigilation import Invigilators
from tests.solver.test_arrangements import pupils, season

APART = Timetable({"A": Placement(0, 0, ("Hall",)), "B": Placement(0, 2, ("Hall",))})


@pytest.fixture
def school():
    students = [*pupils(2, "A"), *pupils(1, "B", first=2), Student("bo", "<b>Bo", courses=("A", "B"), assistant=True)]
    staff = [Teacher(key, key) for key in "PQR"]
    return season(students, NotTwoInDay(weight=1), Invigilators(), staff=staff, minutes=60)


@pytest.fixture
def timetable(school):
    return APART.replace(rota={duty.key: key for duty, key in zip(duties(school, APART), "PQRPQR", strict=True)})


@pytest.fixture
def at(plan, timetable):
    stored = plan.timetables.create(name="Draft", plan_revision=plan.revision, data=to_plain(timetable))
    return lambda name, **query: reverse(name, args=[plan.pk, stored.pk], query=query)


def test_a_result_counts_students(school, timetable):
    found = outcome(school, score(school, timetable))
    assert verdict(found) == (
        "All 2 exams placed. 1 student has exams closer together than wished. Every other wish is met."
    )
    assert found["rules"][0]["hardship"] == "1 student has two exams in a day: <b>Bo."


def test_the_findings_open_to_names_and_exams(admin_client, at):
    page = admin_client.get(at("timetable")).text
    assert "<summary>1 student has two exams in a day</summary>" in page
    assert "&lt;b&gt;Bo: <a" in page
    assert "mark=A&amp;mark=B" in page


def test_the_rota_marks_chiefs_and_assistants(admin_client, at, school, timetable):
    page = admin_client.get(at("rota")).text
    for shown in ("(chief)", "(assists &lt;b&gt;Bo)", "09:00\N{EN DASH}10:00"):
        assert shown in page
    post = posts_of(school, timetable)[0]
    assert (post.chief, post.assistants) == ("P", (("R", "bo"),))


def test_without_staff_the_rota_tab_only_offers_to_add_some(admin_client, plan, at):
    with changing(plan, "No staff."):
        plan.teachers.all().delete()
    page = admin_client.get(at("rota")).text
    assert "Add invigilators" in page
    assert "find an assistant yourself for &lt;b&gt;Bo" in page


def test_a_refused_clash_points_to_a_supervised_sitting(admin_client, plan, at):
    move = {"lesson": "B", "seen": "0-2", "to": "0-0", "plan_revision": plan.revision}
    panel = admin_client.post(at("editor_move"), move).json()["panel"]
    assert "1 student has A and B at once" in panel
    assert "rules/add/in_turn/?exams=A&amp;exams=B" in panel
    form = admin_client.get(f"/plans/{plan.pk}/rules/add/in_turn/?exams=B&exams=A").text
    assert 'value="B" selected data-place="0"' in form


@pytest.mark.parametrize(("exams", "added"), [(["B", "A"], [("B", "A")]), (["A", "gone"], []), (["A", "A"], [])])
def test_one_click_adds_the_rule_once(admin_client, plan, exams, added):
    for _click in range(2):
        admin_client.post(reverse("checks_in_turn", args=[plan.pk], query={"exam": exams}))
    plan.refresh_from_db()
    assert [rule.exams for rule in snapshot(plan).rules if rule.kind() == "in_turn"] == added
