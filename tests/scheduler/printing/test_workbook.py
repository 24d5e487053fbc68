"""Workbooks, read back with calamine."""

import io
import zipfile

from python_calamine import CalamineWorkbook

from scheduler.printing import reports
from scheduler.printing.document import Look, Table
from scheduler.printing.sheets import Sheets
from scheduler.printing.workbook import sheets_workbook, tables_workbook
from scheduler.timetables.layout import Layout
from solver import Placement


def read(data):
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def test_a_grid_merges_a_double(school, timetable):
    data = sheets_workbook(Sheets(Layout(school, timetable), "class").weeks(school.groups[0]), Look())
    rows = read(data)["7A"]
    assert rows[2][1:3] == ["Monday", "Tuesday"]
    assert rows[3][4] == "Biology\nCy\nLaboratory"
    assert rows[-1][0] == "1 unplaced lesson: Biology (7A)"
    assert CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0).merged_cell_ranges == [
        ((3, 4), (4, 4))
    ]


def test_text_stays_text():
    names = ["=1+1", "+1", "-1", "@A1", "#N/A", "007", "_x0041_", "陳美玲"]
    data = tables_workbook([Table("T", ["=A"], [[name] for name in [*names, "a\x00b\x0bc\uffffd", 4]])], Look())
    assert [row[0] for row in read(data)["T"]] == ["=A", *names, "a b c d", 4]
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")


def test_sheet_names_are_safe_and_distinct():
    titles = ["7/A", "7:a", "'[*?]'", "History", "x" * 40, "x" * 41, "😀" * 20]
    names = list(read(tables_workbook([Table(title, ["A"], []) for title in titles], Look())))
    assert names == ["7 A", "7 a (2)", "_", "History (2)", "x" * 31, "x" * 27 + " (2)", "😀" * 15]


def test_workload_counts_gaps_only_where_the_teacher_is_available(school, timetable):
    moved = {"english-7a.1": Placement(2, 0), "english-7b.1": Placement(2, 3)}
    away = school.teachers[1].availability.replace(unavailable=frozenset({(2, 1)}))
    school = school.replace(teachers=(school.teachers[1].replace(availability=away), *school.teachers[::2]))
    ben, _ada, cy = reports.workload(Layout(school, timetable.changed(moved)), school.teachers).rows
    assert ben == ["Ben", 4, 0, 2, 2, 1, "English:\xa04", "7A:\xa02; 7B:\xa02"]
    assert cy[:4] == ["Cy", 2, 1, 1]
