import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from scheduler.models import Upload
from solver.formats.sheets import MAX_BYTES


def test_pasted_cells_lead_to_the_review(admin_client, plan):
    cells = "\tClass\tSubject\tTeacher\tPeriods\r\n\t7A\tArt\tZoë\t2"
    page = admin_client.post(f"/plans/{plan.pk}/import/", {"cells": cells}, follow=True)
    assert "Ready to import" in page.text
    assert "Zoë" in page.text


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "no filled cells"),
        (b"%PDF-1.7", "not a spreadsheet"),
        (b"a" * (MAX_BYTES + 1), "limit of 10 MB"),
        (b"a,b\n" * 100_001, "more than 100,000 rows"),
    ],
    ids=["empty", "pdf", "large", "long"],
)
def test_an_unusable_file_is_refused_and_not_kept(upload, data, message):
    page = upload(data)
    assert (page.status_code, Upload.objects.count()) == (422, 0)
    assert message in page.text


def test_nothing_chosen_is_said(admin_client):
    assert "Either choose a file or paste cells" in admin_client.post("/import/").text


def test_open_a_file_hands_a_spreadsheet_to_the_review(admin_client):
    file = SimpleUploadedFile("a.csv", b"Klass,Topic\n7A,Art")
    assert "Check the import" in admin_client.post("/open/", {"file": file}, follow=True).text


def test_fets_activities_go_to_their_own_reader(upload):
    assert "which students sets overlap" in upload("Students Sets,Subject,Teachers,Total Duration\n7A,Art,Ada,2").text


def test_the_people_and_courses_pages_link_to_it(admin_client, plan):
    for page in ("people", "courses"):
        assert f"/plans/{plan.pk}/import/" in admin_client.get(f"/plans/{plan.pk}/{page}/", follow=True).text


def test_strangers_missing_plans_and_wrong_methods_are_turned_away(client, admin_client):
    assert client.get("/import/").status_code == 302
    assert admin_client.get("/plans/999/import/").status_code == 404
    assert admin_client.put("/import/").status_code == 405
