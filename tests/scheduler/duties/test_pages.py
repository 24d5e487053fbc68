"""The Duties tab: places, limits, sharing out and changes by hand."""

import io
import re
from html import unescape

from django.http import QueryDict
from django.urls import reverse
from pypdf import PdfReader

from scheduler.duties.board import duty_weeks
from scheduler.duties.places import PlaceForm
from scheduler.plans.snapshot import snapshot
from scheduler.timetables.following import follow
from solver import Placement, to_plain
from solver.cover import DutyRota
from tests.scheduler.duties.conftest import DUTY

PLACE = {"place": "Yard", "breaks": [4], "days": [0], "count": 1}


def url(stored, name, **query):
    return reverse(name, args=[stored.plan_id, stored.pk], query=query)


def rota_of(stored):
    stored.refresh_from_db()
    stored.plan.refresh_from_db()
    return DutyRota(snapshot(stored.plan), stored.get_timetable())


def held(stored):
    rota = rota_of(stored)
    return [(post.meeting.place, post.meeting.position, rota.holder.get(key)) for key, post in rota.posts.items()]


def test_a_renamed_place_keeps_its_teacher_and_its_new_breaks_are_filled_around_them(stored, admin_client):
    admin_client.post(url(stored, "break_duty", duty=DUTY), {"was": "Ann", "teacher": "Cy"})
    admin_client.post(
        url(stored, "duty_place", rule=stored.plan.rules.get().pk), PLACE | {"place": "Field", "breaks": [0, 4]}
    )
    assert held(stored) == [("Field", 0, None), ("Field", 4, "Cy")]
    admin_client.post(url(stored, "duties_share"), {"keep": ""})
    assert held(stored) == [("Field", 0, "Bob"), ("Field", 4, "Cy")]
    text = PdfReader(io.BytesIO(admin_client.get(url(stored, "duties_pdf")).content)).pages[0].extract_text()
    assert re.search(r"Before school\s+08:45–09:00\s*Field\s*Bob", text)
    for _step in range(2):
        admin_client.post(url(stored, "duties_undo"))
    assert held(stored) == [("Field", 0, None), ("Field", 4, "Ann")]


def test_a_duty_is_not_given_to_someone_who_cannot_or_over_a_colleagues_choice(stored, admin_client):
    for asked, reason in ({"was": "Ann", "teacher": "Off"}, "Not in school"), ({"teacher": "Cy"}, "just changed"):
        assert reason in admin_client.post(url(stored, "break_duty", duty=DUTY), asked, follow=True).text
        assert held(stored) == [("Yard", 4, "Ann")]


def test_a_teachers_own_limit_goes_before_everyones_and_can_be_taken_away(stored, admin_client):
    for asked in {"most": 30}, {"most": 40}, {"most": 10, "teacher": "Ann"}, {"most": "-1"}:
        admin_client.post(url(stored, "duty_limit"), asked)
    rota = rota_of(stored)
    assert (rota.most("Ann"), rota.most("Bob"), list(rota.faults), len(rota.school.rules)) == (10, 40, [DUTY], 3)
    admin_client.post(url(stored, "duty_limit"), {"most": "", "teacher": "Ann"})
    assert held(stored) == [("Yard", 4, "Ann")]


def test_a_duty_whose_teacher_no_longer_comes_in_is_flagged(stored, admin_client):
    timetable = stored.get_timetable()
    school = snapshot(stored.plan)
    anns = [key for key in timetable.placements if "Ann" in school.course_of[key].teachers]
    stored.data = to_plain(timetable.changed({key: Placement(1, at, ("Ann",)) for at, key in enumerate(anns)}))
    stored.save()
    for name in ("version_duties", "timetable", "publish"):
        assert "no longer fits" in admin_client.get(url(stored, name)).text


def test_two_tabs_change_one_place(stored, admin_client):
    address = url(stored, "duty_place", rule=stored.plan.rules.get().pk)
    seen = unescape(re.search(r'name="seen" value="([^"]*)"', admin_client.get(address).text)[1])
    admin_client.post(address, PLACE | {"seen": seen, "count": 2})
    admin_client.post(address, PLACE | {"seen": seen, "place": "Field"})
    assert held(stored) == [("Field", 4, "Ann"), ("Field", 4, None)]


def test_the_cover_role_sees_the_duties_and_changes_nothing(stored, client, django_user_model):
    client.force_login(user := django_user_model.objects.create_user("office"))
    stored.plan.members.create(user=user, access="cover")
    page = client.get(reverse("duties", args=[stored.plan_id]), follow=True).text
    assert "Yard" in page
    assert "Add a place" not in page
    for name in ("duties_share", "break_duty", "duty_place", "duty_limit", "duties_undo"):
        assert client.post(url(stored, name)).status_code == 403


def test_a_rule_that_is_not_weighed_asks_for_no_importance(stored, admin_client):
    row = stored.plan.rules.get()
    assert 'name="importance"' not in admin_client.get(reverse("rule_edit", args=[stored.plan_id, row.pk])).text
    assert f"rule-{row.pk}-importance" not in admin_client.get(reverse("rules", args=[stored.plan_id])).text


def test_a_short_day_has_its_own_after_school_and_no_lunch(stored):
    school = snapshot(stored.plan)
    school = school.replace(cycle=school.cycle.replace(closed=frozenset({(4, 3), (4, 4)})))
    form = PlaceForm(school, [], QueryDict("place=Bus&count=1&breaks=6&breaks=10&days=0&days=4"))
    assert form.is_valid()
    assert [rule.times for rule in form.rules] == [{(0, 2), (0, 4), (4, 2)}]
    (week,) = duty_weeks(DutyRota(school.replace(rules=tuple(form.rules)), stored.get_timetable()))
    assert {row.when: list(map(len, row.days)) for row in week.rows} == {
        "Lunch": [1, 0, 0, 0, 0],
        "After school": [1, 0, 0, 0, 1],
    }


def test_a_duty_follows_its_period_when_the_week_changes(stored):
    school, later = snapshot(stored.plan), lambda slot: (slot[0] + 1, slot[1])
    moved = school.replace(rules=tuple(one.replace(times=frozenset(map(later, one.times))) for one in school.rules))
    assert DutyRota(moved, follow(school, stored.get_timetable(), later)).holder == {"1/1/after/yard/1": "Ann"}
