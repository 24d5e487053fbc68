"""Arrangements, desks, codes and chiefs, as the exams officer types them."""

import pytest
from django.urls import reverse

from scheduler.plans.choices import entity_choices
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import create_plan
from solver import Placement, Student, Timetable, to_plain
from tests.scheduler.exams.test_exam_plans import sittings_form

ZOE = Student("zoe", "Zoë de Abreu", courses=("latin",), code="0412", surname="Abreu", room_need="separate")


@pytest.fixture
def school(school):
    hall = school.rooms[0].replace(tags=("ground floor",))
    return school.replace(students=(*school.students, ZOE), rooms=(hall, school.rooms[1]))


def student_url(plan, key):
    return reverse("student_edit", args=[plan.pk, plan.students.get(key=key).pk])


def room_url(plan, route):
    return reverse(route, args=[plan.pk, "rooms", plan.rooms.get(key="hall").pk])


def listed(client, plan, **query):
    return [line.name for line in client.get(reverse("students", args=[plan.pk], query=query)).context["lines"]]


def test_arrangements_are_saved_and_cleared(admin_client, plan, school):
    data = {"code": " 77 ", "extra_time": 25, "room_need": "small", "room_tags": ["ground floor"], "assistant": "on"}
    admin_client.post(student_url(plan, "bo"), {"name": "Bo", **data})
    bo = school.student["bo"]
    assert snapshot(plan).student["bo"] == bo.replace(
        code="77", extra_time=25, room_need="small", room_tags=("ground floor",), assistant=True
    )
    admin_client.post(student_url(plan, "bo"), {"name": "Bo"})
    assert snapshot(plan).student["bo"] == bo


def test_a_candidate_number_belongs_to_one_student(admin_client, plan, school):
    response = admin_client.post(student_url(plan, "bo"), {"name": "Bo", "code": "0412"})
    assert "Zoë de Abreu already has the candidate number 0412." in response.text
    assert snapshot(plan) == school


def test_the_list_goes_by_surname_and_finds_numbers_and_arrangements(admin_client, plan):
    assert listed(admin_client, plan) == [ZOE.name, "An", "Bo"]
    assert listed(admin_client, plan, q="412") == listed(admin_client, plan, arranged=1) == [ZOE.name]


def test_a_teaching_plans_forms_keep_what_they_do_not_show(admin_client, admin_user, school):
    hall = school.rooms[0].replace(rows=5, columns=5, blocked=("A1",), spacing="rows", alternate=True)
    plan = create_plan(school.replace(setting="school", rules=(), rooms=(hall,)), admin_user)
    admin_client.post(student_url(plan, "zoe"), {"name": "Zoe", "courses": ["latin"]})
    admin_client.post(room_url(plan, "people_edit"), {"name": "Hall", "seats": 9, "tags": "ground floor"})
    after = snapshot(plan)
    assert after.student["zoe"] == ZOE.replace(name="Zoe")
    assert after.room["hall"].replace(code="") == hall.replace(seats=9)


@pytest.mark.parametrize(
    ("tab", "field", "value", "stored"),
    [("students", "extra_time", 25, 25), ("students", "room_need", "", ""), ("teachers", "chief", "True", ("chief",))],
)
def test_many_rows_are_changed_at_once(admin_client, plan, tab, field, value, stored):
    rows = ",".join(str(row.pk) for row in getattr(plan, tab).all())
    data = {"rows": rows, "field": field, "value": value, "apply": "1"}
    admin_client.post(reverse("bulk_change", args=[plan.pk, tab]), data)
    assert {getattr(one, field.replace("chief", "tags")) for one in getattr(snapshot(plan), tab)} == {stored}


def test_a_rooms_desks_decide_the_seats_open_to_an_exam(admin_client, plan):
    data = {"rows": 4, "columns": 5, "spacing": "columns", "blocked": "a1; c4", "seats": 25}
    assert "10 of 25" in admin_client.post(room_url(plan, "people_details"), data).text
    assert snapshot(plan).room["hall"].blocked == ("A1", "C4")
    assert "40 candidates and its rooms have 30 seats" in admin_client.get(reverse("exams", args=[plan.pk])).text


@pytest.mark.parametrize(
    ("data", "fault"), [({"rows": 4}, "Give both"), ({"rows": 2, "columns": 2, "blocked": "C1"}, "from A1 to B2")]
)
def test_desks_that_cannot_be_are_refused(admin_client, plan, school, data, fault):
    assert fault in admin_client.post(room_url(plan, "people_details"), data).text
    assert snapshot(plan) == school


def test_an_exam_is_found_by_its_code_and_takes_candidates_by_number(admin_client, plan):
    data = {"code": "8300/1H", "subject": "Algebra", "students": "0412\nBo", "active": "on"}
    admin_client.post(reverse("exam_add", args=[plan.pk]), data)
    after = snapshot(plan)
    assert (after.exam_name(after.courses[-1]), after.size_of(after.courses[-1])) == ("8300/1H Algebra", 2)
    for route in ("exams", "find"):
        text = admin_client.get(reverse(route, args=[plan.pk], query={"q": "8300"})).text
        assert ("Algebra" in text, "Latin" in text) == (True, False)
    assert "Algebra already has the code" in admin_client.post(reverse("exam_add", args=[plan.pk]), data).text


def test_a_new_title_leaves_no_subject_behind(admin_client, plan):
    admin_client.post(reverse("exam_edit", args=[plan.pk, plan.courses.get(key="art").pk]), {"subject": "Fine Art"})
    assert [one.name for one in snapshot(plan).subjects] == ["Maths", "Fine Art", "Latin"]


def test_saving_an_exam_stores_no_annex(admin_client, plan):
    admin_client.post(reverse("exam_edit", args=[plan.pk, plan.courses.get(key="art").pk]), {"subject": "Art"})
    assert plan.courses.count() == 3


def test_new_sittings_leave_those_who_sit_apart_in_their_rooms(admin_client, plan, school):
    lesson = school.arrangements.annexes[0].lessons[0].key
    placed = Timetable({"latin.1": Placement(1, 0, ("hall",)), lesson: Placement(1, 0, ("gym",))})
    stored = plan.timetables.create(name="Draft", plan_revision=plan.revision, data=to_plain(placed))
    days = [("", "2027-05-28", ""), (0, "2027-05-31", "First"), (1, "2027-06-03", "Second")]
    admin_client.post(reverse("week", args=[plan.pk]), sittings_form(school, days))
    assert plan.timetables.get(pk=stored.pk).get_timetable().placements[lesson] == Placement(2, 0, ("gym",))


def test_no_picker_offers_an_annex(school):
    assert school.arrangements.annexes
    assert len(entity_choices(school, "course")) == len(entity_choices(school, "lesson")) == len(school.courses)
