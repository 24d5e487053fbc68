"""Two candidates swap seats by keyboard, and are then listed as needing new slips."""

from playwright.sync_api import expect

from tests.browser.test_accessibility import serious_findings, with_axe

PLAN = """
from django.contrib.auth.models import User
from scheduler.plans.store import create_plan
from scheduler.timetables.issued import note_issued
from solver import Placement, Room, Timetable, to_plain
from tests.solver.test_arrangements import pupils, season
school = season(pupils(7, "Art"), rooms=(Room("hall", "Hall", rows=3, columns=4, blocked=("B1",)),))
plan = create_plan(school, User.objects.get(username="deputy"))
timetable = Timetable({"Art": Placement(0, 0, ("hall",))})
stored = plan.timetables.create(name="Draft", plan_revision=plan.revision, data=to_plain(timetable))
note_issued(plan, school, timetable, "printed")
print(f"/plans/{plan.pk}/timetable/{stored.pk}/")
"""


def test_a_swap_by_keyboard_changes_two_slips(server, page):
    with_axe(page).goto(server.python(PLAN).strip())
    page.get_by_role("link", name="Seating", exact=True).click()
    page.get_by_role("link", name="Pupil N000").press("Enter")
    expect(page.get_by_role("button", name="Pupil N000")).to_be_focused()
    assert not list(serious_findings(page, page.url))
    page.keyboard.press("ArrowRight")  # Over the blocked desk.
    page.keyboard.press("Enter")
    expect(page.get_by_role("link", name="C1 Art Pupil N000")).to_be_focused()
    page.get_by_role("link", name="Changed slips").click()
    expect(page.get_by_role("link", name="Print these 2 slips")).to_be_visible()
    assert not list(serious_findings(page, page.url))
