from django.urls import reverse

from scheduler.models import Plan
from scheduler.plans.snapshot import snapshot
from solver.formats.sheets import open_book
from solver.rules.defaults import default_rules
from solver.rules.enrolment import SubjectsOpen


def test_enrolments_make_a_plan_of_exams_with_its_rules(upload, submit, admin_client):
    page = upload("Student,Class,Exam,Minutes\nAda,7A,Art,90\nBen,7A,Art,90")
    assert "has no teacher" not in page.text
    submit(page, {"import": ""})
    plan = Plan.objects.get()
    school = snapshot(plan)
    assert (school.setting, school.rules) == ("exams", default_rules("exams"))
    assert [(course.minutes, school.size_of(course)) for course in school.courses] == [(90, 2)]

    submit(upload("Student,Subject\nCy,Art", plan), {"import": ""})
    school = snapshot(Plan.objects.get())
    assert school.size_of(school.courses[0]) == 3
    assert "?for=exams" in admin_client.get(f"/plans/{plan.pk}/import/").text
    assert open_book(admin_client.get("/import/template/?for=exams").content, "t.xlsx").sheets[1].name == "Enrolments"


def test_arrangements_are_spelt_out_and_seats_and_the_rota_download(upload, submit, admin_client):
    page = upload("Student ID,Name,Exam,Extra time,Separate room\n007,=Ada,Art,0.25,yes")
    assert all(text in page.text for text in ("=Ada: 25% extra time and a separate room", "Sittings a day"))
    submit(page, {"import": ""})
    plan = Plan.objects.get()
    stored = plan.timetables.create(name="June", plan_revision=plan.revision, data={})
    seats, rota = (
        admin_client.get(reverse("timetable_download", args=[plan.pk, stored.pk, one])) for one in ("seats", "rota")
    )
    assert seats.text.splitlines()[1] == "007,'=Ada,,,Art,,,,,,,"
    assert (rota.text[:9], "june-rota.csv" in rota["Content-Disposition"]) == ("date,star", True)


def test_students_who_choose_subjects_bring_their_rule_once(upload, submit, plan):
    for name, announced in (("Ada", True), ("Ben", False)):
        page = upload(f"Student,May take\n{name},Art", plan)
        assert ("The import adds these rules" in page.text) == announced
        submit(page, {"import": ""})
        plan.refresh_from_db()
        assert sum(isinstance(rule, SubjectsOpen) for rule in snapshot(plan).rules) == 1


def test_choices_alone_make_a_school_plan_that_opens_on_its_students(upload, submit):
    done = submit(upload("Student,Class,Choice 1,Choice 2,Reserve\nAn,9A,Music,Art,Latin"), {"import": ""})
    plan = Plan.objects.get()
    school = snapshot(plan)
    (an,) = school.students
    assert [school.subject[key].name for key in an.choices + an.reserves] == ["Music", "Art", "Latin"]
    assert (school.setting, done.url) == ("school", reverse("students", args=[plan.pk]))
