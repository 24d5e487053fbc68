import datetime
import io
import random
import zipfile

import pytest
from openpyxl import Workbook

from solver import Cycle, InputError, School
from solver.formats.sheets import apply, cells, decode, open_book, pasted

ROWS = (("Class", "Subject", "Teacher", "Periods"), ("7A", "Français", "Müller, Zoë", "4"))


def xlsx(*rows, merge=(), formats=()):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for cell_range in merge:
        book.active.merge_cells(cell_range)
    for cell, number_format in formats:
        book.active[cell].number_format = number_format
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "mac-roman"])
@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("declared", [False, True])
def test_every_way_of_saving_gives_the_same_cells(encoding, separator, declared):
    lines = [f"sep={separator}"] * declared + [separator.join(f'" {cell}"' for cell in row) for row in ROWS]
    book = open_book("\r\n".join(lines).encode(encoding))
    assert book.sheets[0].rows == ROWS
    assert book.guessed == (not encoding.startswith("utf"))


@pytest.mark.parametrize(
    ("codec", "text"),
    [
        ("cp950", "班級,科目,教師,節數\n一年一班,國文,王小明,5"),
        ("cp950", "Class,Subject,Teacher\n7A,國文,王小明\n7A,數學,陳美玲"),
        ("cp874", "ชั้น,วิชา,ครู,คาบ\nม.1/1,ภาษาไทย,สมชาย,4"),
        ("cp874", "Class,Subject,Teacher\n7A,คณิตศาสตร์,สมชาย ใจดี"),
        ("gb18030", "班级,科目,教师,课时\n一班,语文,张伟,5"),
        ("gb18030", "Class,Subject,Teacher\n7A,语文,张伟\n7A,数学,李娜\n7A,英语,王芳"),
        ("cp932", "クラス,教科,教員\n1組,国語,さとう"),
        ("cp949", "학급,과목,교사\n1반,국어,김민수"),
        ("cp949", "Class,Subject,Teacher\n7A,국어,김민수\n7A,수학,이영희\n7A,영어,박지성"),
        ("cp1251", "Класс,Предмет,Учитель\n7А,Физика,Иванов"),
        ("cp1251", "Class,Subject,Teacher\n7A,Физика,Иванов\n7A,История,Петрова\n7A,Химия,Сидоров"),
        ("cp1256", "الصف,المادة,المعلم\n7,رياضيات,محمد"),
        ("cp1253", "Τμήμα,Μάθημα\nΑ1,Φυσική"),
        ("cp1250", "Klasa,Przedmiot,Nauczyciel\n7A,Język polski,Michał Wałęsa"),
        ("cp1254", "Sınıf,Ders,Öğretmen\n7A,Türkçe,Işık"),
        ("cp1252", "Class,Teacher\n7A,José\n7B,Søren Ærø\n7C,O’Neil"),
    ],
)
def test_code_pages_are_guessed(codec, text):
    assert decode(text.encode(codec))[::2] == (text, True)


def test_a_given_encoding_is_used_or_refused():
    assert decode("é".encode("cp1252"), "windows-1251") == ("й", "windows-1251", False)
    for encoding, message in (("utf-8", "Line 2 is not utf-8"), ("nonsense", "not an encoding"), ("hex", "not an enc")):
        with pytest.raises(InputError, match=message):
            decode(b"a\n\xe9", encoding)


def test_a_workbook_keeps_zeros_and_fills_merged_cells_but_not_titles():
    data = xlsx(["Term 1"], ["7A", "0107", 4.0], [None, 107, 2.5], merge=["A1:C1", "A2:A3"], formats=[("B3", "0000")])
    assert open_book(data).sheets[0].rows == (("Term 1",), ("7A", "0107", "4"), ("7A", "0107", "2.5"))


def test_dates_and_formulas_without_values_are_explained():
    data = xlsx(ROWS[0], [datetime.date(2026, 1, 2), "Art", "Li", "=2+2"], ["7A", "Art", "#REF!", 1])
    errors = apply(School("", Cycle.regular(5, 7)), open_book(data).sheets).errors
    assert [(error.row, error.column) for error in errors] == [(1, 0), (1, 3), (2, 2)]
    assert "format the column as Text" in errors[0].text
    assert "without its value" in errors[1].text
    assert pasted("Class\tSubject\n02-Jan\tArt\n1-2\tArt").sheets[0].flaws == {(1, 0): "date"}


def test_a_formula_gives_its_stored_value():
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(xlsx(["=2+2"]))) as source, zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"<v />", b"<v>4</v>").replace(b"<v/>", b"<v>4</v>"))
    assert open_book(output.getvalue()).sheets[0].rows == (("4",),)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        pytest.param(b"\xd0\xcf\x11\xe0\xa1\xb1", "old .xls", id="xls"),
        pytest.param(b"%PDF-1.7", "not a spreadsheet", id="pdf"),
        pytest.param(b"<html><table>", "web page", id="html"),
        pytest.param(b"PK\x03\x04 cut short", "damaged", id="cut"),
        pytest.param(b",,\n ,\n", "no filled cells", id="blank"),
        pytest.param(b'a,b,c\n1,"2,3\n4,5,6\n7,8,9', "Row 2 has a quotation mark", id="quote"),
        pytest.param(b"a\n" * (cells.MAX_ROWS + 1), "100,000 rows", id="rows"),
        pytest.param(b"a," * (cells.MAX_COLUMNS + 1), "256 columns", id="columns"),
        pytest.param(b"a" * (cells.MAX_BYTES + 1), "up to 10 MB", id="size"),
    ],
)
def test_wrong_files_get_a_reason(data, message):
    with pytest.raises(InputError, match=message):
        open_book(data)


def test_a_workbook_past_the_unpacked_limit_is_refused(monkeypatch):
    monkeypatch.setattr(cells, "MAX_UNPACKED_MEGABYTES", 0)
    with pytest.raises(InputError, match="Unpacked"):
        open_book(xlsx(*ROWS))


def test_damaged_files_are_read_or_refused():
    rng, refused = random.Random(1), 0
    for source in [xlsx(*ROWS), "\n".join(map(";".join, ROWS)).encode()] * 100:
        data = bytearray(source)
        for _ in range(rng.randint(1, 8)):
            data[rng.randrange(len(data))] = rng.randrange(256)
        try:
            assert open_book(bytes(data)).sheets
        except InputError:
            refused += 1
    assert 0 < refused < 200


def test_a_stray_byte_does_not_change_the_encoding():
    with pytest.raises(InputError, match="Line 2 is not utf-8"):
        decode("Zoë Müller, Français\n".encode() + b"\xeb")
