import datetime

import pytest
from django.urls import reverse

from scheduler.models import Plan
from scheduler.plans.changes import changing
from scheduler.plans.copying import copy_plan
from scheduler.plans.removal import remove
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import create_plan
from solver import CATALOGUE, Sitting, validate
from solver.examples import EXAMPLES

NEW = {"name": "Finals", "first_day": "2027-06-04", "days": 2, "sittings": 3}
EXAM = {"subject": "Music", "minutes": 90, "may_split": "on", "active": "on"}


def sittings_form(school, days):
    """`days` holds each day's origin, date and name."""
    data = {}
    periods = [
        {"origin": n, "name": p.name, "start": p.start, "end": p.end} for n, p in enumerate(school.cycle.periods)
    ]
    days = [dict(zip(("origin", "date", "name"), day, strict=True)) for day in days]
    for prefix, rows in (("days", days), ("periods", periods)):
        data |= {f"{prefix}-TOTAL_FORMS": len(rows), f"{prefix}-INITIAL_FORMS": len(rows)}
        data |= {f"{prefix}-{n}-{name}": value for n, row in enumerate(rows) for name, value in row.items()}
    return data


def test_an_exam_plan_is_stored_and_copied_whole(plan, school, stored, admin_user):
    assert snapshot(plan) == school
    copy = copy_plan(plan, admin_user)
    assert snapshot(copy).replace(name=school.name) == school
    assert copy.timetables.get().data == stored.data


def test_a_new_exam_plan_skips_the_weekend(admin_client):
    admin_client.post(reverse("new_exam_plan"), NEW)
    made = snapshot(Plan.objects.get())
    assert made.setting == "exams"
    assert [day.name for day in made.cycle.days] == ["Fri 4 Jun", "Mon 7 Jun"]
    assert made.cycle.minutes((0, 2)) == 180


def test_an_exam_plan_starts_from_a_teaching_plan(admin_client, admin_user):
    teaching = EXAMPLES["junior-high"].build()
    source = create_plan(teaching, admin_user)
    admin_client.post(
        reverse("new_exam_plan"), NEW | {"days": 9, "source": source.pk, "with_exams": "on", "minutes": 60}
    )
    made = snapshot(Plan.objects.get(name="Finals"))
    assert (made.teacher.keys(), made.group.keys()) == (teaching.teacher.keys(), teaching.group.keys())
    assert {exam.subject for exam in made.courses} == {course.subject for course in teaching.courses}
    assert {(exam.minutes, len(exam.lessons)) for exam in made.courses} == {(60, 1)}


def test_renaming_keeps_it_an_exam_plan(admin_client, plan):
    admin_client.post(reverse("rename_plan", args=[plan.pk]), {"name": "Resits"})
    assert (snapshot(plan).name, snapshot(plan).setting) == ("Resits", "exams")


def test_a_teaching_plan_has_no_exam_pages(admin_client, school, admin_user):
    other = create_plan(school.replace(setting="school"), admin_user)
    assert admin_client.get(reverse("exams", args=[other.pk])).status_code == 404


def test_lengths_and_duties_follow_a_day_that_is_put_before_them(admin_client, plan, school, stored):
    days = [("", "2027-05-28", ""), (0, "2027-05-31", "Tue 1 Jun"), (1, "2027-06-03", "Second")]
    admin_client.post(reverse("week", args=[plan.pk]), sittings_form(school, days))
    cycle = snapshot(plan).cycle
    assert [day.name for day in cycle.days] == ["Fri 28 May", "Mon 31 May", "Second"]
    assert cycle.sittings == (Sitting(2, 0, 150),)
    stored.refresh_from_db()
    assert stored.get_timetable().rota == {"1/0/1/hall": "ada", "1/0/1/gym": "ben", "2/0/1/hall": "cy"}


def test_dates_must_ascend(admin_client, plan, school):
    days = [(0, "2027-06-03", "A"), (1, "2027-06-02", "B")]
    response = admin_client.post(reverse("week", args=[plan.pk]), sittings_form(school, days))
    assert "Each date must be later" in response.text
    assert snapshot(plan) == school


def test_one_sitting_gets_its_own_start_and_length(admin_client, plan, school):
    data = {"start-0-1": "14:00", "minutes-0-1": 60}
    admin_client.post(reverse("sitting_lengths", args=[plan.pk]), data)
    assert snapshot(plan).cycle.sittings == (Sitting(0, 1, 60, datetime.time(14)),)


def test_an_exam_is_added_with_its_subject_and_candidates(admin_client, plan):
    data = EXAM | {"groups": ["tm2"], "students": "an\r\n\r\n BO", "rooms": ["gym"], "exclusive": "on"}
    admin_client.post(reverse("exam_add", args=[plan.pk]), data)
    after = snapshot(plan)
    exam = after.courses[-1]
    assert (after.subject[exam.subject].name, exam.minutes, exam.exclusive) == ("Music", 90, True)
    assert (after.size_of(exam), exam.roles[0].candidates) == (12, ("gym",))


def test_an_unknown_student_is_named_and_nothing_is_saved(admin_client, plan, school):
    response = admin_client.post(reverse("exam_add", args=[plan.pk]), EXAM | {"students": "An\nZed"})
    assert response.status_code == 422
    assert "Not in the list of students: Zed." in response.text
    assert snapshot(plan) == school


def test_an_exams_students_are_replaced(admin_client, plan):
    url = reverse("exam_edit", args=[plan.pk, plan.courses.get(key="latin").pk])
    admin_client.post(url, EXAM | {"subject": "Latin", "students": "Bo"})
    assert [one.courses for one in snapshot(plan).students] == [(), ("latin",)]


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"may_split": False}, "40 candidates and its largest room has 25"),
        ({"minutes": 200}, "longest sitting has 180"),
    ],
)
def test_the_list_says_why_an_exam_cannot_be_placed(admin_client, school, admin_user, change, fault):
    plan = create_plan(school.replace(courses=(school.courses[0].replace(**change), *school.courses[1:])), admin_user)
    assert fault in admin_client.get(reverse("courses", args=[plan.pk]), follow=True).text


def test_deleting_an_exam_or_a_class_keeps_its_students(admin_client, plan):
    admin_client.post(reverse("exam_delete", args=[plan.pk, plan.courses.get(key="latin").pk]))
    with changing(plan, "Deleted."):
        remove(plan, "group", ["tm1"])
    validate(snapshot(plan))
    assert [(one.group, one.courses) for one in snapshot(plan).students] == [("", ()), ("", ())]


def test_a_student_has_a_class_and_exams(admin_client, plan):
    url = reverse("student_edit", args=[plan.pk, plan.students.get(key="bo").pk])
    admin_client.post(url, {"name": "Bo", "group": "tm2", "courses": ["latin"]})
    assert "Art, Latin" in admin_client.get(reverse("students", args=[plan.pk])).text


def test_an_administrative_post_is_ticked(admin_client, plan):
    url = reverse("people_edit", args=[plan.pk, "teachers", plan.teachers.get(key="ada").pk])
    admin_client.post(url, {"name": "Ada", "department": "", "post": "on", "tags": "senior"})
    assert snapshot(plan).teacher["ada"].tags == ("senior", "administrative")
    admin_client.post(url, {"name": "Ada", "department": "", "tags": "senior"})
    assert snapshot(plan).teacher["ada"].tags == ("senior",)


def test_too_few_seats_in_the_whole_season_are_counted(admin_client, school, admin_user):
    plan = create_plan(school.replace(rooms=(school.rooms[0].replace(seats=12),)), admin_user)
    assert "are 3 seats short" in admin_client.get(reverse("exams", args=[plan.pk])).text


def test_the_catalogue_leads_with_rules_for_exams_and_each_opens(admin_client, plan):
    topics = admin_client.get(reverse("rule_catalogue", args=[plan.pk])).context["offers"]
    kinds = [offer.kind for _topic, offers in topics for offer in offers]
    assert CATALOGUE[kinds[0]].settings == ("exams",)
    assert {admin_client.get(reverse("rule_add", args=[plan.pk, kind])).status_code for kind in kinds} == {200}
