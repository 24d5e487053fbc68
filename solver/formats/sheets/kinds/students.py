"""The subjects that each student may take: as a list, or with students down and subjects across."""

from collections.abc import Iterator
from itertools import islice
from typing import ClassVar

from solver.formats.sheets.cells import Sheet
from solver.formats.sheets.draft import Draft
from solver.formats.sheets.kinds.base import ID, NAME_PART, Column, Kind, Record
from solver.formats.sheets.outcome import Layout
from solver.formats.sheets.ranks import ROWS_SAMPLED, tick_in
from solver.formats.sheets.spelling import Spelling, id_of
from solver.formats.sheets.table import SheetRow, Table, is_total
from solver.formats.sheets.words import ACCESS_WORDS, WEEKDAYS, heading_meanings, meanings, unnumbered_meanings
from solver.i18n import gettext as _
from solver.i18n import gettext_noop

NAME = Column("name", gettext_noop("Student"), ("student", "name", "students"))
NUMBER = Column("number", gettext_noop("Student number"), ("student_number", "code"), exported=False)
WHO = ("name", "name_part", "number")
NOT_SUBJECTS = {"class", "year", "code", "name", "note", "department", "active", *ACCESS_WORDS}


class Enrolling(Kind):
    word = "students"

    def looks_like(self, sheet: Sheet, layout: Layout) -> bool:
        """The heading "Students" may count them, and "Name" may be anyone's."""
        headings = [heading_meanings(cell) for cell in sheet.rows[layout.header]]
        meant = frozenset().union(*headings)
        if meant & {"periods", "day"} or ("teacher" in meant and "student" not in meant):
            return False
        counts = [index for index, one in enumerate(headings) if "size" in one and layout.columns[index] == "name"]
        if any(all(len(cell) < 4 and cell.isdecimal() for cell in _sample(sheet, layout.header, at)) for at in counts):
            return False
        first = "students" in next(filter(None, headings), ())
        return first or self.named(sheet) or bool(meant & {"student", "student_number", "may_take"})

    def students(self, table: Table, draft: Draft) -> Iterator[tuple[str, SheetRow]]:
        # A line of dashes or other marks is nobody.
        rows = [row for row in table.rows() if any(map(str.isalnum, "".join(table.sheet.rows[row.index])))]
        listed = {row.id for row in rows}
        for row in rows:
            parts = (row.line(index) for index in table.columns.get("name_part", ()))
            name, number = row.line("name") or " ".join(filter(None, parts)), row.line("number")
            # The number tells namesakes apart.
            if name := f"{name} ({number})" if name and number else name or number:
                yield draft.students.declare(name, row, listed), row
            elif not row.failed:
                row.fail(next(one for one in WHO if one in table.columns), _("The name is missing."))
        if rows and draft.setting == "exams" and not any(row.complete for row in rows):
            table.fail(_("In a plan of exams, students sit exams. Choose Enrolments as what this sheet holds."))
        elif rows and draft.setting != "faculty" and not any(row.complete for row in rows):
            draft.setting = "faculty"
            table.note(_("The plan becomes a faculty's, because its students may take any few of their subjects."))

    def enrol(self, draft: Draft, key: str, subjects: tuple[str, ...]) -> None:
        """An import's first word on a student replaces what the plan has, and later ones add to it."""
        before = draft.mentioned["may_take"]
        now = tuple(dict.fromkeys((*(draft.students.items[key].may_take if key in before else ()), *subjects)))
        before[key] = None
        old = draft.before.student.get(key)
        draft.students.update(key, may_take=old.may_take if old and {*old.may_take} == {*now} else now)

    def note_repeat(self, seen: dict[str, int], key: str, row: SheetRow) -> None:
        if (first := seen.setdefault(key, row.index)) != row.index:
            message = _("Row {row} has the same name, so they are one student. Student numbers would part them.")
            row.note(message.format(row=first + 1))


class StudentList(Enrolling):
    name = "students"
    title = gettext_noop("Students")
    columns: ClassVar[tuple[Column, ...]] = (
        NAME,
        NAME_PART,
        NUMBER,
        Column("subjects", gettext_noop("May take"), ("may_take", "subject", "courses"), repeats=True),
        ID,
    )
    needs: ClassVar[tuple[tuple[str, ...], ...]] = (WHO, ("subjects",))

    def score(self, sheet: Sheet, layout: Layout) -> float:
        return super().score(sheet, layout) + 2 if self.looks_like(sheet, layout) else 0

    def guess(self, sheet: Sheet, header: int | None = None) -> tuple[float, Layout]:
        score, layout = super().guess(sheet, header)
        who = {name: index for index, name in enumerate(layout.columns) if name in WHO}
        body = [row for row in sheet.rows[layout.header + 1 :] if any(row)]
        nameless = sum(not any(row[index] for index in who.values() if index < len(row)) for row in body)
        if score and "name_part" not in who and 2 * nameless >= len(body) > 0:
            layout = layout.replace(fill_down=tuple(who))
        return score, layout

    def _match(self, sheet: Sheet, header: int, width: int) -> tuple[str, ...]:
        """Also "Subject 1", "Subject 2" and so on."""
        names = list(super()._match(sheet, header, width))
        headings = [unnumbered_meanings(sheet.cell(header, index)) for index in range(width)]
        if any("subject" in meant and "code" not in meant for meant in headings) or "subjects" in names:
            # Beside the subjects' names, their codes are not the students'.
            names = ["" if "subject_code" in meant else name for name, meant in zip(names, headings, strict=True)]
            return tuple(name or "subjects" * ("subject" in meant) for name, meant in zip(names, headings, strict=True))
        return tuple("subjects" if "subject_code" in meant else n for n, meant in zip(names, headings, strict=True))

    def read(self, table: Table, draft: Draft) -> None:
        seen: dict[str, int] = {}
        columns = table.columns["subjects"]
        for key, row in self.students(table, draft):
            subjects = tuple(subject for index in columns for subject in draft.subjects.keys(row, index))
            if len(subjects) > 1 and not row.raw("number"):
                self.note_repeat(seen, key, row)
            if row.complete or any(map(row.raw, columns)):
                self.enrol(draft, key, subjects)

    def write(self, spelling: Spelling) -> Iterator[Record]:
        for student in spelling.school.students:
            subjects = spelling.names("subject", student.may_take)
            yield {"name": student.name, "subjects": subjects, "id": id_of(student.key)}


class StudentMatrix(Enrolling):
    name = "student_matrix"
    title = gettext_noop("Students, with a column for each subject")
    columns: ClassVar[tuple[Column, ...]] = (
        NAME,
        NAME_PART,
        NUMBER,
        Column("ticks", gettext_noop("Ticks for a subject"), ("",), repeats=True),
    )
    needs = (WHO, ("ticks",))

    def score(self, sheet: Sheet, layout: Layout) -> float:
        ticks = [index for index, name in enumerate(layout.columns) if name == "ticks"]
        cells = [cell for index in ticks for cell in _sample(sheet, layout.header, index)]
        ticked = cells and 5 * sum(tick_in(cell) is not None for cell in cells) >= 4 * len(cells)
        return 7 if ticked and self.looks_like(sheet, layout) else 0

    def looks_like(self, sheet: Sheet, layout: Layout) -> bool:
        """Names with ticks under several headings are students', unless those are days or say something else."""
        ticks = [sheet.cell(layout.header, at) for at, name in enumerate(layout.columns) if name == "ticks"]
        meant = frozenset().union(*map(heading_meanings, sheet.rows[layout.header]))
        other = meant & {"periods", "day", "teacher", "room", "seats", "size", "email", "department", *WEEKDAYS}
        return super().looks_like(sheet, layout) or (len(ticks) > 1 and "name" in meant and not other)

    def _match(self, sheet: Sheet, header: int, width: int) -> tuple[str, ...]:
        """A subject's column is one that holds ticks, or nothing."""
        names = list(super()._match(sheet, header, width))
        for index in range(width) if any(names) else ():
            heading, cells = sheet.cell(header, index), _sample(sheet, header, index)
            other = is_total(heading) or heading_meanings(heading) & NOT_SUBJECTS
            if heading and not (names[index] or other) and 2 * sum(tick_in(c) is not None for c in cells) >= len(cells):
                names[index] = "ticks"
        return tuple(names)

    def read(self, table: Table, draft: Draft) -> None:
        header, columns = SheetRow(table, table.layout.header), table.columns["ticks"]
        names = {index: header.required(index, _("The subject is missing.")) for index in columns}
        labels = [row.raw("name") for row in table.rows()]
        if labels and all(map(draft.subjects.knows, labels)) and not any(map(draft.subjects.knows, names.values())):
            table.fail(_("The rows are subjects. Turn the sheet round, so that each row is a student."))
            return
        subjects = {index: draft.subjects.key(name, header, index) for index, name in names.items() if name}
        seen: dict[str, int] = {}
        for key, row in self.students(table, draft):
            self.note_repeat(seen, key, row)
            ticks = {index: tick_in(row.text(index)) for index in subjects}
            for index in (index for index, tick in ticks.items() if tick is None):
                message = _("“{text}” is not understood. Write x or 1 for a subject that the student may take.")
                row.fail(index, message.format(text=row.raw(index)[:60]))
            self.enrol(draft, key, tuple(subjects[index] for index, tick in ticks.items() if tick))


def _sample(sheet: Sheet, header: int, column: int) -> list[str]:
    rows = islice(sheet.rows, header + 1, header + 1 + ROWS_SAMPLED)
    body = (row for row in rows if row != sheet.rows[header] and not any("minutes" in meanings(c) for c in row[:3]))
    return [row[column] for row in body if len(row) > column and row[column]]
