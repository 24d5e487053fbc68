from django.urls import reverse

from scheduler.plans.store import create_plan
from solver import Role, Who
from solver.rules.rooms import HomeRooms


def test_the_list_and_the_form_say_what_a_rule_passes_over(admin_client, admin_user, school):
    open_course = school.courses[0].replace(teachers=(), roles=(Role("teacher", ("ada", "cy")),))
    plan = create_plan(
        school.replace(courses=(open_course,), rules=(HomeRooms(who=Who("teachers"), rooms=("r1",)),)), admin_user
    )
    for url in (reverse("rules", args=[plan.pk]), reverse("rule_edit", args=[plan.pk, plan.rules.get().pk])):
        assert "for which the solver chooses the teacher" in admin_client.get(url).text
