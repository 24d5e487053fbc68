"""From a version without duties to a teacher's timetable with one."""

from playwright.sync_api import expect

from tests.browser.test_accessibility import serious_findings, with_axe

PLAN = """
from django.contrib.auth.models import User
from scheduler.plans.store import create_plan
from solver import to_plain
from tests.scheduler.duties.conftest import on_duty
school, timetable = on_duty(rota={})
plan = create_plan(school.replace(rules=()), User.objects.get(username="deputy"))
plan.timetables.create(name="Timetable 1", plan_revision=plan.revision, data=to_plain(timetable))
print(plan.pk)
"""


def test_a_place_is_added_and_its_duty_given_on_pages_that_axe_accepts(server, new_page):
    page = with_axe(new_page())
    page.goto(f"/plans/{server.python(PLAN).strip()}/duties/")
    page.get_by_role("link", name="Add a place").click()
    found = list(serious_findings(page, page.url))
    page.get_by_label("Place", exact=True).fill("Yard")
    page.get_by_label("Break", exact=True).check()
    page.get_by_role("button", name="Add this place").click()
    page.get_by_role("link", name="Nobody").first.click()
    found += serious_findings(page, page.url)
    page.get_by_role("button", name="Give this duty").first.click()
    expect(page.locator(".duty-board")).to_contain_text("Ann")
    found += serious_findings(page, page.url)
    page.locator("#minutes").get_by_role("link", name="Ann").click()
    expect(page.locator(".week-grid .on-duty")).to_have_text("Duty: Yard 11:00–11:20")
    assert not found, "\n".join(found)
