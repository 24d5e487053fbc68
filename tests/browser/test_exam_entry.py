"""A room's desks by mouse and keyboard, and the accessibility of the exam office's forms."""

from playwright.sync_api import expect

from tests.browser.test_accessibility import LIGHT, serious_findings, with_axe

PLAN = """
from django.contrib.auth.models import User
from scheduler.plans.store import create_plan
from solver import Cycle, Room, School, Student
rooms, students = (Room("hall", "Hall"), Room("gym", "Gym")), (Student("an", "An", code="7", extra_time=25),)
school = School("Desks", Cycle.regular(2, 2), rooms=rooms, students=students, setting="exams")
print(create_plan(school, User.objects.get(username="deputy")).pk)
"""


def test_seats_are_blocked_in_a_picture_of_the_room(server, page):
    plan = server.python(PLAN).strip()
    with_axe(page).goto(f"/plans/{plan}/people/rooms/")
    page.get_by_role("button", name="Numbered").first.click()
    page.get_by_label("Rows", exact=True).fill("4")
    page.get_by_label("Columns", exact=True).fill("5")
    page.get_by_label("Seats used").select_option("columns")
    page.get_by_label("Block seat A2").click()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Space")
    expect(page.get_by_label("Blocked seats")).to_have_value("A2, C2")
    expect(page.locator("desk-picture")).to_contain_text("Seats for candidates: 10")
    found = page.evaluate("async (options) => (await axe.run('desk-picture', options)).violations", LIGHT)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("row", name="2 blocked").locator("[data-field=seats]")).to_have_text("10")

    students = f"/plans/{plan}/people/students/"
    for address in (students, students + "add/", f"/plans/new/exams/?source={plan}"):
        found += serious_findings(page, address)
    assert not found
