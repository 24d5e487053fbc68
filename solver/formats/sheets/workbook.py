"""A school as a workbook that imports back the same, and an empty one to fill in."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from solver.formats.sheets.cells import column_letter, tidy
from solver.formats.sheets.kinds import KINDS
from solver.formats.sheets.kinds.base import Column, Kind, Record
from solver.formats.sheets.spelling import Spelling
from solver.i18n import gettext as _
from solver.i18n import gettext_noop
from solver.model.profile import PROFILES
from solver.model.school import School

EXPORTED = (
    "courses",
    "teachers",
    "classes",
    "rooms",
    "subjects",
    "students",
    "availability",
    "days",
    "periods",
    "sittings",
    "bells",
    "terms",
    "calendar",
    "rules",
    "school",
)
CELL_LIMIT = 32_000
NUMBERS = {
    "minutes",
    "doubles",
    "size",
    "least_size",
    "most_size",
    "seats",
    "rows",
    "columns",
    "contract",
    "colour",
    "weight",
    "credits",
    "least_hours",
    "most_hours",
    "first",
    "last",
}
TEMPLATE = {
    "courses": {
        "classes": gettext_noop("Such as 7A. For classes taught together: 7A + 7B."),
        "subject": gettext_noop("Such as Mathematics."),
        "teachers": gettext_noop("A name or code. For two teachers in the room: Ames + Baker."),
        "periods": gettext_noop("Periods in a week, such as 4, or their split, such as 2+1+1."),
        "doubles": gettext_noop("How many of the lessons are doubles. May be blank."),
        "terms": gettext_noop("If it runs for a part of the year: Autumn, or Weeks 1-6. May be blank."),
        "weeks": gettext_noop("If your weeks alternate: A, B, either or every week. May be blank."),
        "rooms": gettext_noop("A room, several to choose from, a type such as Lab, or none. May be blank."),
        "double_rooms": gettext_noop("A room that only the doubles need, such as a laboratory."),
        "block": gettext_noop("Rows with the same block, such as Option A, run at the same times. May be blank."),
        "set_name": gettext_noop("What you call this set of the block, such as 10X/Ma1."),
    },
    "teachers": {
        "name": gettext_noop("Only the Courses sheet is needed. The others add details."),
        "short": gettext_noop("Such as SAD. Other sheets may use it, and it tells namesakes apart."),
        "department": gettext_noop("A course with a department as its teacher is a meeting."),
        "email": "",
        "contract": gettext_noop("The most periods a week, such as 22."),
        "most_days": gettext_noop("Such as 3, for any three days."),
        "days_off": gettext_noop("Such as Monday, Friday."),
        "home_rooms": "",
        "tutor_of": "",
    },
    "classes": {
        "name": "",
        "short": "",
        "size": "",
        "parents": gettext_noop("Its year, such as Year 7."),
        "home_rooms": "",
    },
    "rooms": {"name": "", "short": "", "seats": "", "type": gettext_noop("Such as Laboratory."), "building": ""},
    "availability": {
        "teacher": gettext_noop("Fill in one of Teacher, Class and Room."),
        "group": "",
        "room": "",
        "day": gettext_noop("Such as Monday, Mon-Wed or all."),
        "periods": gettext_noop("Such as 1-3, 5. Blank is the whole day."),
        "status": gettext_noop("One of: unavailable, avoid, available, preferred."),
    },
}
EXAM_TEMPLATE = {
    "exams": {
        "code": gettext_noop("Such as BI101. May be blank."),
        "subject": gettext_noop("Such as Biology 1. Fill in this sheet, Enrolments or both."),
        "classes": gettext_noop("Classes that sit it as a whole, such as 7A + 7B. May be blank."),
        "minutes": gettext_noop("Such as 90."),
        "exclusive": gettext_noop("Write yes if it may share no room with another exam."),
        "may_split": gettext_noop("Write no if it must be in one room."),
    },
    "enrolments": {
        "name": gettext_noop("A row for each student, or for each student and exam."),
        "number": gettext_noop("Tells namesakes apart. May be blank."),
        "group": "",
        "exams": gettext_noop("One exam, or several, by title or code: Biology 1; AR200."),
        "extra_time": gettext_noop("Such as 25%. This and the next four hold for all of the student's exams."),
        "separate": gettext_noop("Write yes for a room alone."),
        "small": gettext_noop("Write yes for a room with few others."),
        "assistant": gettext_noop("Write yes for a reader or scribe."),
        "room_tags": gettext_noop("Tags from the Rooms sheet, such as ground floor."),
    },
    "classes": {"name": "", "size": ""},
    "rooms": {
        "name": "",
        "seats": gettext_noop("The seats that it has in an exam."),
        "building": "",
        "tags": gettext_noop("Such as ground floor; computers."),
        "rows": gettext_noop("With rows and columns, seats are named from A1 at the front left. May be blank."),
        "columns": "",
        "blocked": gettext_noop("Seats that stay empty, such as A1, C4."),
        "spacing": gettext_noop("To use only every other one, write columns, rows or chequered."),
        "alternate": gettext_noop("Write yes if exams that share the room take alternate columns."),
    },
    "teachers": {
        "name": gettext_noop("The staff who invigilate."),
        "department": "",
        "tags": "",
        "role": gettext_noop("Write Chief for those who can be in charge of a room."),
    },
    "availability": TEMPLATE["availability"],
}


def export_workbook(school: School) -> bytes:
    """An XLSX file with the whole plan, but not its timetables."""
    book, spelling = _book(), Spelling(school)
    faculty, exams = school.profile.credit_based, school.profile.seated
    in_sets = any(one.courses or one.group or one.choices or one.reserves for one in school.students)
    instead = {
        "courses": "exams" if exams else "",
        "students": "enrolments" if exams else "student_sets" if in_sets else "",
    }
    optional = {"students": faculty or exams, "sittings": exams, "bells": False, "terms": False, "calendar": False}
    for name in EXPORTED:
        kind = KINDS[instead.get(name) or name]
        records = list(kind.write(spelling))
        used = {column for record in records for column, value in record.items() if value not in {None, ""}}
        usual = {one.name for one in kind.columns if not one.rare and (faculty or not one.faculty)}
        columns = [one for one in kind.columns if one.exported and one.name in usual | used]
        if records or optional.get(name, True):
            _add_sheet(book, kind, columns, records)
    return _saved(book)


def template_workbook(setting: str = "school") -> bytes:
    """An XLSX file of headings, with a hint on each. Its columns are text, so that 1-2 and 0107 stay as typed."""
    from openpyxl.worksheet.datavalidation import DataValidation

    book = _book()
    for name, hints in (EXAM_TEMPLATE if PROFILES[setting].seated else TEMPLATE).items():
        columns = [column for column in KINDS[name].columns if column.name in hints]
        sheet = _add_sheet(book, KINDS[name], columns, [])
        for index, column in enumerate(columns):
            if hints[column.name]:
                cells = f"{column_letter(index)}1:{column_letter(index)}2"
                sheet.add_data_validation(
                    DataValidation(prompt=_(hints[column.name]), showInputMessage=True, sqref=cells)
                )
    return _saved(book)


def _book() -> Any:
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    return book


def _saved(book: Any) -> bytes:
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _add_sheet(book: Any, kind: Kind, columns: Sequence[Column], records: Sequence[Record]) -> Any:
    """Titles and headings stay in English, so that the workbook imports whatever the reader's language."""
    from openpyxl.styles import Font, PatternFill

    sheet = book.create_sheet(kind.title)
    sheet.freeze_panes = "A2"
    for index, (column, values) in enumerate(_cut(columns, records), 1):
        heading = sheet.cell(1, index, column.label)
        heading.font, heading.fill = Font(bold=True), PatternFill("solid", fgColor="E4E9F2")
        shape = sheet.column_dimensions[column_letter(index - 1)]
        longest = max((len(str(value or "")) for value in values), default=14)
        shape.width = min(100 if column.name == "rule" else 40, max(longest, len(column.label)) + 3)
        if column.name not in NUMBERS:
            shape.number_format = "@"
        for number, value in enumerate(values, 2):
            if isinstance(value, str) and (text := tidy(value)):
                cell = sheet.cell(number, index, text)
                # Otherwise openpyxl stores "=…" as a formula and "#N/A" as an error.
                cell.data_type, cell.number_format = "s", "@"
            elif isinstance(value, int | float):
                sheet.cell(number, index, value)
    return sheet


def _cut(columns: Sequence[Column], records: Sequence[Record]) -> Iterable[tuple[Column, list[Any]]]:
    """Each column's values. Details that are too long for a cell go on in further columns."""
    for column in columns:
        values = [record.get(column.name) for record in records]
        if column.name == "details":
            texts = list(map(str, values))
            for start in range(0, max(map(len, texts), default=1), CELL_LIMIT):
                yield column, [text[start : start + CELL_LIMIT] for text in texts]
        else:
            yield column, values
