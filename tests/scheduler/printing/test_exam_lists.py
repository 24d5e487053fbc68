import io

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from scheduler.models import Export
from scheduler.printing import exam_orders, tasks
from scheduler.printing.coverage import unprintable_names
from solver import Teacher
from tests.scheduler.printing.exam_season import SEASON, TIMETABLE
from tests.scheduler.printing.test_views import order, queue, url  # noqa: F401


@pytest.fixture
def school():
    return SEASON.replace(teachers=(*SEASON.teachers, Teacher("dov", "דוב")))


@pytest.fixture
def timetable():
    return TIMETABLE


def text_of(data):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages).split())


def rows_of(data):
    return list(load_workbook(io.BytesIO(data)).active.values)[1:]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("by_day", ["Mon 14 Jun 2027", "09:00–10:30", "Hall: TM 1, 1-25", "Lab: TM 1, 26-30", "08:30–11:00"]),
        ("by_class", ["IT 2", "Biology", "Hall: TM 1, 1-25"]),
        ("by_student", ["Zadie Quill", "=Yan", "Biology"]),
        ("student_slips", ["Zadie Quill", "Wed 16 Jun 2027"]),
        ("doors", ["TM 1, 26-30", "1-5"]),
        ("sitting_doors", ["TM 1, 26-30", "Quill, Zadie", "Lab"]),
        ("plans", ["No. 30", "Quill"]),
        ("cards", ["TM 1, No. 30", "Zadie Quill", "08:30–11:00"]),
        ("seats", ["No. 30", "Zadie Quill"]),
        ("rota", ["Ames", "Nobody yet"]),
        ("duty_slips", ["Ames", "Hall", "08:30–11:00"]),
    ],
)
def test_each_list_reads_back_from_both_files(order, content, words):  # noqa: F811
    for text in (text_of(order(content=content).content), str(rows_of(order(content=content, format="xlsx").content))):
        assert [word for word in words if word not in text] == []


def test_lists_are_narrowed_to_a_day_or_a_class(order):  # noqa: F811
    assert [row[3] for row in rows_of(order(content="seats", format="xlsx", day=1).content)] == ["Zadie Quill", "=Yan"]
    (row,) = rows_of(order(content="by_student", format="xlsx", of=["it"]).content)
    assert row == ("IT 2", "Zadie Quill", None, "Wed 16 Jun 2027", "08:30–11:00", "Biology", "Lab", "1")
    assert "Import the enrolments first" in order(content="by_student", day=0).text


def test_a_long_list_is_made_by_the_worker(order, queue, monkeypatch):  # noqa: F811
    monkeypatch.setattr(exam_orders, "CELLS_AT_ONCE", 0)
    assert order(content="doors").status_code == 302
    tasks.make_export(*queue[0][1])
    export = Export.objects.get()
    assert (export.done, export.total) == (3, 3)
    assert "TM 1, 1-25" in text_of(bytes(export.data))


def test_the_page_shows_the_days_and_warns_of_letters_that_the_fonts_lack(admin_client, url):  # noqa: F811
    page = admin_client.get(url)
    assert "Hall: TM 1, 1-25" in page.text
    assert "empty boxes in it: <bdi>דוב</bdi>" in page.text
    assert unprintable_names(SEASON, "Nguyễn", "Ωmega Жук", "สมชาย", "محمد", "王 さくら 김", "Art 🎨") == ["Art 🎨"]
