from django.urls import reverse

from scheduler.cover.diary import arrange
from scheduler.models import Absence, CoverDay, Plan, SupplyTeacher
from scheduler.plans.copying import copy_plan
from scheduler.plans.store import create_plan
from solver.cover import edits
from tests.scheduler.cover.conftest import DAYS, MONDAY, NEXT_MONDAY, absent, dated, published


def test_the_overview_has_today_and_three_pages_name_the_days_that_no_longer_fit(admin_client, plan):
    absent(plan, "Ann", last=None)
    for when in (MONDAY, NEXT_MONDAY):
        arrange(plan, when, lambda day: edits.cover(day, "Ann1@0", "Bob"))
    published(plan, DAYS | {"Bob": ".b.b."}, NEXT_MONDAY)
    pages = [admin_client.get(reverse(name, args=[plan.pk])) for name in ("overview", "publishing", "calendar")]
    assert pages[0].context["cover"] == (MONDAY, 1, 1, True, False, {NEXT_MONDAY: 1})
    assert all("Mon 18 Jan (1)" in page.text for page in pages)


def test_an_unpublished_plan_is_told_the_next_step(admin_client, admin_user):
    school = dated(DAYS)[0]
    for one, button in ((school, "Publish a timetable"), (school.replace(calendar=None), "Set the year")):
        assert button in admin_client.get(reverse("absences", args=[create_plan(one, admin_user).pk])).text


def test_someone_who_only_covers_signs_in_to_the_day(client, django_user_model, plan):
    user = django_user_model.objects.create_user("office", password="seven bells at noon")
    plan.members.create(user=user, access="cover")
    response = client.post(reverse("login"), {"username": "office", "password": "seven bells at noon"}, follow=True)
    assert response.redirect_chain[-1][0] == reverse("cover_day", args=[plan.pk, MONDAY])


def test_a_copy_has_no_cover_and_deleting_the_plan_takes_it_all(admin_client, admin_user, plan):
    absent(plan, "Ann")
    plan.supply_teachers.create(name="Sue", first=MONDAY)
    arrange(plan, MONDAY, lambda day: edits.cover(day, "Ann1@0", "Bob"))
    copy = copy_plan(plan, admin_user)
    admin_client.post(reverse("delete_plan", args=[plan.pk]))
    assert list(Plan.objects.all()) == [copy]
    assert [table.objects.count() for table in (Absence, SupplyTeacher, CoverDay)] == [0, 0, 0]
