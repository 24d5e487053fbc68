"""The hall display turns its pages, outlasts a dropped network and goes blank when its link is revoked."""

from playwright.sync_api import expect

from tests.browser.test_accessibility import serious_findings, with_axe

PLAN = """
from datetime import date
from django.contrib.auth.models import User
from scheduler.cover.announcing import announce
from scheduler.plans.store import create_plan
from scheduler.publishing.copies import copy_of
from scheduler.publishing.releasing import publish
from solver import Calendar, to_plain
from tests.scheduler.cover.conftest import dated
monday = date(2090, 9, 4)
school, timetable = dated({key.upper(): key * 5 for key in "abcde"})
school = school.replace(calendar=Calendar(first=monday, last=date(2090, 9, 29)))
plan = create_plan(school, User.objects.get(username="deputy"))
publish(plan, plan.timetables.create(name="One", plan_revision=1, data=to_plain(timetable)), copy_of(school, timetable))
for one in school.teachers:
    plan.absences.create(kind="teacher", key=one.key, name=one.name, first=monday)
announce(plan, monday)
print(plan.pk)
"""


def test_a_screen_is_left_alone(server, new_page, expected_errors):
    page = with_axe(new_page())
    address = f"/plans/{server.python(PLAN).strip()}/cover/display/"
    page.goto(address)
    page.get_by_role("button", name="Make the link").click()
    link = page.locator(".public-link").first.inner_text()
    assert not [*serious_findings(page, link), *serious_findings(page, address)]

    hall = new_page(signed_in=False, viewport={"width": 1920, "height": 1080})
    hall.clock.install(time=0)
    hall.clock.pause_at(3600)
    hall.goto(link)
    first, last = hall.locator("tbody tr").first, hall.locator("tbody tr").last
    expect(hall.get_by_text("Page 1 of 2")).to_be_visible()
    expect(last).to_be_hidden()
    hall.clock.run_for(10_000)
    expect(last).to_be_in_viewport(ratio=1)

    expected_errors.extend(["ERR_INTERNET_DISCONNECTED", "status of 404"])
    hall.context.set_offline(True)
    hall.clock.run_for(70_000)
    expect(hall.get_by_role("alert")).to_contain_text("No connection")
    expect(first).to_contain_text("Cover to be arranged")
    page.get_by_role("button", name="Revoke the links").click()
    expect(page.get_by_role("button", name="Make the link")).to_be_visible()
    hall.context.set_offline(False)
    expect(hall.get_by_role("alert")).to_contain_text("no longer in use")
    expect(first).to_have_count(0)
