import io

import pytest
from django.urls import reverse
from pypdf import PdfReader

from scheduler.cover.announcing import announce
from scheduler.cover.diary import arrange
from solver.cover import edits
from tests.scheduler.cover.conftest import MONDAY, absent

NOTE = "Read pages 10 to 14. " * 8 + "Then #stop."


@pytest.fixture
def fetch(admin_client, plan):
    absent(plan, "Ann", reason="Migraine")
    arrange(plan, MONDAY, lambda day: edits.note(edits.cover(day, "Ann1@0", "Bob"), "Ann1@0", NOTE))
    return lambda what, when=MONDAY: admin_client.get(reverse("cover_file", args=[plan.pk, str(when), what]))


def pages(response):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(response.content)).pages]


def test_the_sheet_is_a_draft_until_published_and_then_marks_what_is_new(fetch, plan):
    by_period, by_teacher = pages(fetch("sheet.pdf"))
    assert all(words in by_period for words in ("DRAFT", "No cover yet", "Bob", "Read pages"))
    assert "Cover for Ann" in by_teacher
    announce(plan, MONDAY)
    assert not any(words in pages(fetch("sheet.pdf"))[0] for words in ("DRAFT", "NEW", "Migraine"))
    arrange(plan, MONDAY, lambda day: edits.note(edits.study(day, "Ann2@0"), "Ann2@0", NOTE))
    announce(plan, MONDAY)
    by_period = pages(fetch("sheet.pdf"))[0]
    # Private study has no slip, so its work is on the sheet in full.
    assert [by_period.count(words) for words in ("NEW", "Private study", "Then #stop.")] == [1, 1, 1]


def test_whoever_stands_in_or_takes_a_class_in_gets_a_slip_with_the_work(fetch, plan):
    (slips,) = pages(fetch("slips.pdf"))
    assert all(words in slips for words in ("Bob", "10:00–11:00", "Ann's", NOTE))
    arrange(plan, MONDAY, lambda day: edits.merge(day, "Ann1@0", "Al1@0"))
    (slips,) = pages(fetch("slips.pdf"))
    assert all(words in slips for words in ("Al's", "Joined by a", NOTE))
    assert "Bob" not in slips


def test_untis_file_is_named_as_a_draft_until_published_and_gives_no_reason(fetch, plan):
    assert "GPU014-draft.TXT" in fetch("GPU014.TXT")["Content-Disposition"]
    announce(plan, MONDAY)
    response = fetch("GPU014.TXT")
    assert '"GPU014.TXT"' in response["Content-Disposition"]
    assert (response.content.count(b";20270111;"), b"Migraine" in response.content) == (2, False)


def test_a_quiet_day_says_so_and_other_addresses_are_not_found(fetch):
    assert "no changes" in pages(fetch("sheet.pdf", "2027-01-12"))[0]
    assert "Nobody has cover" in pages(fetch("slips.pdf", "2027-01-12"))[0]
    asked = [("other.pdf",), ("sheet.pdf", "2027-01-16"), ("sheet.pdf", "2027-13-01")]
    assert [fetch(*one).status_code for one in asked] == [404] * 3
