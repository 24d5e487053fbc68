"""An exam timetable is printed and published, and takes more enrolments."""

from playwright.sync_api import expect
from pypdf import PdfReader

from solver.formats import Document, writer_for
from tests.browser.test_accessibility import serious_findings, with_axe
from tests.scheduler.printing.exam_season import SEASON, TIMETABLE


def test_door_lists_a_public_link_and_enrolments(page, new_page, tmp_path):
    (tmp_path / "june.json").write_bytes(writer_for("june.json")(Document(SEASON, TIMETABLE)))
    page.goto("/")
    page.get_by_role("link", name="Import").click()
    page.get_by_label("File").set_input_files(tmp_path / "june.json")
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import as a new plan").click()
    page.get_by_role("navigation", name="Steps").get_by_role("link", name="Print").click()
    plan = page.url.partition("print/")[0]

    expect(page.get_by_label("Show")).to_be_hidden()
    page.get_by_label("List").select_option("doors")
    page.get_by_label("Show").select_option("names")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download PDF").click()
    assert "TM 1, 1-25" in PdfReader(download.value.path()).pages[0].extract_text()

    page.get_by_role("link", name="Publish", exact=True).click()
    page.get_by_role("link", name="Publish “").click()
    page.get_by_label("Publish it as it is").check()
    page.get_by_role("button", name="Publish").click()
    page.locator(".public-link").click()
    page.get_by_role("link", name="Ames").click()
    expect(page.get_by_text("08:30–11:00")).to_be_visible()

    page.goto(f"{plan}publish/")
    public = page.locator(".public-link").inner_text()
    page.get_by_role("link", name="Hand out the students' links").click()
    private = page.get_by_role("textbox", name="Zadie Quill").input_value()
    phone = with_axe(new_page())
    phone.set_viewport_size({"width": 375, "height": 700})
    assert not list(serious_findings(phone, private))
    expect(phone.get_by_role("definition")).to_contain_text(["08:30–11:00", "Lab"])
    assert not list(serious_findings(phone, public))
    phone.get_by_role("searchbox").fill("it 2")
    expect(phone.locator(".exams li:visible b")).to_have_text(["Biology"])

    page.goto(f"{plan}import/")
    page.get_by_label("Or paste cells").fill("Student\tClass\tExam\tMinutes\nAda\tIT 2\tLaw\t90")
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("Ready to import.")).to_be_visible()
