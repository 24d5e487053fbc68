"""A morning's cover, from the absences to the hall, a feed and a mailbox; and two planners at once."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date
from http.client import HTTPConnection
from threading import Barrier
from urllib.parse import urlencode, urlsplit

import pytest
from playwright.sync_api import expect

from solver import Calendar, Cycle
from solver.formats import Document, writer_for
from tests.browser.test_accessibility import serious_findings, with_axe
from tests.browser.test_main_job import go_to
from tests.solver.test_cover import built

DAYS = {"Ann": ".aa..", "Dev": ".d...", "Eve": "e....", "Bob": ".t.b.", "Cy": "c...c"}
# Enter on a button makes a click too, so it counts.
COUNT_CLICKS = "addEventListener('click', () => (localStorage.clicks = Number(localStorage.clicks ?? 0) + 1), true)"


@pytest.fixture
def public(page, tmp_path):
    """The link of a school that has just been published."""
    school, timetable = built(DAYS)
    school = school.replace(
        cycle=school.cycle.replace(days=Cycle.regular(5, 1).days),
        teachers=tuple(one.replace(email=f"{one.key.lower()}@school.example") for one in school.teachers),
        calendar=Calendar(first=date(2090, 9, 4), last=date(2090, 9, 29)),
    )
    (tmp_path / "cover.json").write_bytes(writer_for("cover.json")(Document(school, timetable)))
    page.goto("/")
    page.get_by_role("link", name="Import").click()
    page.get_by_label("File").set_input_files(tmp_path / "cover.json")
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import as a new plan").click()
    go_to(page, "Publish")
    page.get_by_role("link", name="Publish “").click()
    page.get_by_role("button", name="Publish").click()
    return page.locator("#publishing .public-link").inner_text()


def pick(page, label, *names):
    page.get_by_role("combobox", name=label).click()
    for name in names:
        page.keyboard.type(name)
        page.keyboard.press("Enter")


def test_two_absences_and_a_trip_reach_the_hall_a_feed_and_a_mailbox_in_twelve_clicks(page, public, mail_server):
    start = page.url
    page.goto(public)
    page.get_by_role("link", name="Bob", exact=True).click()
    feed = page.locator(".public-link").text_content().strip()
    assert "SUMMARY:Maths (t)" in (before := page.request.get(feed).text())
    page.add_init_script(COUNT_CLICKS)
    page.goto(start)

    page.get_by_role("link", name="Cover", exact=True).click()
    pick(page, "Teachers", "Ann", "Dev")
    page.keyboard.press("Tab")
    page.get_by_label("Reason").fill("Migraine")
    page.get_by_role("button", name="Add the absence").click()
    expect(page.locator("#board-status")).to_contain_text("3 still open")
    page.get_by_text("Enter an absence or a trip").click()
    pick(page, "Teachers", "Eve")
    pick(page, "Classes", "t")
    page.get_by_role("button", name="Add the absence").click()
    expect(page.get_by_text("Freed because their class is away: Bob")).to_be_visible()
    page.get_by_role("button", name="Cover the day").click()
    expect(page.locator("#messages")).to_contain_text("Covered 4 lessons. Nothing is open.")
    page.get_by_role("button", name="Publish").click()
    page.locator("#board-bar").get_by_role("link", name="Hall display").click()
    page.get_by_role("button", name="Make the link").click()
    page.locator(".public-link").first.click()

    expect(page.locator("#lines tbody tr")).to_have_count(5)
    expect(page.locator("#lines")).to_contain_text("Bob")
    assert page.evaluate("localStorage.clicks") == "12"
    after = page.request.get(feed).text()
    assert "Cover" in after
    assert "Cover" not in before
    mails = {mail["To"]: mail.get_content() for mail in mail_server.wait_for(2)}
    assert "Cover for" in mails["bob@school.example"]
    assert "Migraine" not in page.content() + after + str(mails)


def at_once(page, *posts):
    """The statuses, of requests from threads that start together."""
    address, cookies = urlsplit(page.url), "; ".join(f"{one['name']}={one['value']}" for one in page.context.cookies())
    token, start = page.locator("[name=csrfmiddlewaretoken]").first.input_value(), Barrier(len(posts))
    headers = {"Cookie": cookies, "X-CSRFToken": token, "Content-Type": "application/x-www-form-urlencoded"}

    def send(fields):
        connection = HTTPConnection(address.netloc, timeout=60)
        start.wait()
        connection.request("POST", f"{address.path}change/", urlencode(fields), headers)
        status = connection.getresponse().status
        connection.close()
        return status

    with ThreadPoolExecutor(len(posts)) as pool:
        return sorted(pool.map(send, posts))


def test_of_two_planners_who_choose_one_teacher_at_once_one_is_told_why_not(page, public):
    page.get_by_role("link", name="Cover", exact=True).click()
    pick(page, "Teachers", "Ann", "Dev")
    page.get_by_role("button", name="Add the absence").click()
    expect(page.locator("#board-status")).to_contain_text("3 still open")
    assert not list(serious_findings(with_axe(page), page.url))
    both = ("Ann1@0", "Dev1@0")
    for _round in range(3):
        assert at_once(page, *({"action": "cover", "key": key, "target": "Cy"} for key in both)) == [200, 422]
        assert at_once(page, *({"action": "reopen", "key": key} for key in both)) == [200, 200]

    # By keyboard, with a panel that a colleague overtakes.
    panel, row = page.get_by_role("dialog"), page.get_by_role("button", name="Maths (d)")
    row.press("Enter")
    expect(panel.get_by_role("heading", name="Maths (d)")).to_be_focused()
    at_once(page, {"action": "cover", "key": "Ann1@0", "target": "Cy"})
    panel.get_by_label("Work set").fill("Page 4")
    panel.get_by_role("button", name="Cy In a gap").press("Enter")
    expect(panel.get_by_role("alert")).to_have_text("Cy cannot cover this. Has Maths (a).")
    expect(page.locator("#board-lessons")).to_contain_text("Covered by Cy")
    panel.get_by_role("button", name="Private study").press("Enter")
    expect(row).to_be_focused()
    expect(page.locator("#board-lessons")).to_contain_text("Private study Work set: Page 4")
    page.get_by_role("button", name="Undo").press("Enter")
    expect(page.locator("#board-status")).to_contain_text("2 still open")
