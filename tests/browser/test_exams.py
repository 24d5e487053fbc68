"""The exam office's job: enrolments in, a solve, a move, and the rota on paper."""

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.test_accessibility import serious_findings, with_axe
from tests.browser.test_main_job import SOLVED, add_people, go_to

ENROLMENTS = "Student,Class,Exam,Minutes\n" + "".join(
    f"Student {number},TM {1 + number % 2},{exam},120\n"
    for number in range(12)
    for exam in ("Statistics", "Tourism" if number % 2 else "Accounts")
)


def test_enrolments_become_a_timetable_and_a_rota(page, tmp_path):
    page.goto("/")
    page.get_by_role("link", name="New exam plan").click()
    page.get_by_label("Name").fill("Finals")
    page.get_by_label("First day").fill("2027-06-01")
    page.get_by_role("button", name="Create plan").click()
    go_to(page, "People and rooms")
    add_people(page, "Staff", "Ada; Ben; Cy; Di")
    add_people(page, "Rooms", "Hall")

    go_to(page, "Exams")
    (tmp_path / "enrolments.csv").write_text(ENROLMENTS)
    page.get_by_role("link", name="Import", exact=True).click()
    page.locator("input[type=file]").set_input_files(tmp_path / "enrolments.csv")
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import", exact=True).click()
    go_to(page, "Exams")
    expect(page.get_by_role("row", name="Statistics")).to_contain_text("12")

    go_to(page, "Solve")
    # The search uses all its time here, and the shortest that the list offers is ten seconds on every core.
    page.get_by_label("Search for up to").evaluate("(list) => list.add(new Option('4 seconds', 4, true, true))")
    page.get_by_text("Advanced").click()
    page.get_by_label("Threads").fill("1")
    page.get_by_role("button", name="Solve", exact=True).click()
    page.get_by_role("link", name="Open the timetable").click(timeout=SOLVED)
    expect(page.locator("#verdict")).to_contain_text("All 3 exams placed.")

    page.locator("[data-lesson]", has_text="Statistics").click()
    empty = page.locator("td[data-day]:not(:has(.lesson)) .targets [data-to]").first.get_attribute("data-to")
    page.locator(f'.move-to [data-to="{empty}"]').click()
    expect(page.locator("#messages")).to_contain_text("Statistics is now")
    page.get_by_role("link", name="See what is missing").click()
    expect(page.locator("#stale")).to_contain_text("2 duties have nobody.")
    page.get_by_role("button", name="Refill the rota").click()
    page.get_by_role("button", name="Apply these changes").click(timeout=SOLVED)
    expect(page.locator("#rota")).to_contain_text("Statistics")
    expect(page.locator("#stale")).to_have_count(0)

    page.locator("#rota .duty").first.click()
    page.get_by_role("button", name="Give", exact=True).first.click()
    expect(page.locator("#messages")).to_contain_text("now invigilates")
    on_duty = {text.removesuffix(" (chief)") for text in page.locator("#rota .duty").all_inner_texts()}
    assert not list(serious_findings(with_axe(page), page.url))

    go_to(page, "Print")
    page.locator("select[name=content]").select_option("rota")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download PDF").click()
    text = "".join(sheet.extract_text() for sheet in PdfReader(download.value.path()).pages)
    assert {name for name in ("Ada", "Ben", "Cy", "Di") if name in text.replace(",", " ").split()} == on_duty
    assert "Hall" in text
