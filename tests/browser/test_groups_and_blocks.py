from playwright.sync_api import expect

from tests.browser.test_entering_people import add, start_plan


def pick(field, *names):
    for name in names:
        field.fill(name)
        field.press("Enter")


def test_a_class_is_divided_and_an_option_block_is_printed_under_its_name(page):
    start_plan(page)
    page.get_by_role("button", name="A/B weeks").click()
    expect(page.get_by_label("Day 10: Week")).to_have_value("B")
    page.get_by_role("button", name="Save and go on").click()
    add(page, "Teachers", "Ada; Ben")
    add(page, "Classes", "9A; 9B")
    page.get_by_role("link", name="Divide classes").click()
    pick(page.get_by_role("combobox", name="Classes"), "9A")
    page.get_by_label("Groups", exact=True).fill("Languages: French, German\nBoys, Girls")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("rowheader")).to_have_text(["9A", "9A French", "9A German", "9A Boys", "9A Girls", "9B"])
    page.get_by_role("button", name="Group · Languages").first.click()
    page.get_by_label("Divided by").fill("Tongues")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("button", name="Group · Tongues")).to_be_visible()

    page.get_by_role("link", name="Courses").first.click()
    page.get_by_role("link", name="Option blocks").click()
    page.get_by_label("Name").fill("Arts")
    pick(page.get_by_role("combobox", name="Classes"), "9A", "9B")
    page.get_by_label("Lessons").fill("2+1")
    for number, (subject, teacher) in enumerate([("Drama", "Ada"), ("Music", "Ben")], 1):
        option = page.get_by_role("group", name=f"Option {number}", exact=True)
        option.get_by_label("Option").fill(subject)
        pick(option.get_by_role("combobox", name="Teachers"), teacher)
    page.get_by_role("button", name="Add the block").click()
    expect(page.get_by_role("heading", name="Arts")).to_be_visible()
    page.get_by_role("link", name="Back to courses").click()
    expect(page.get_by_role("row", name="9B 3 / 40")).to_be_visible()
