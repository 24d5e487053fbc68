"""A sheet of its own for access arrangements, with a row for each student or for each arrangement."""

from solver.formats.sheets.cells import Sheet
from solver.formats.sheets.draft import Draft
from solver.formats.sheets.kinds.access_columns import ACCESS, SURNAME
from solver.formats.sheets.kinds.base import Kind
from solver.formats.sheets.kinds.enrolments import CANDIDATE, Enrolments, with_number
from solver.formats.sheets.kinds.exams import for_exams
from solver.formats.sheets.kinds.students import WHO
from solver.formats.sheets.outcome import Layout
from solver.formats.sheets.table import Table
from solver.formats.sheets.words import ACCESS_WORDS, unnumbered_meanings
from solver.i18n import gettext as _
from solver.i18n import gettext_noop


class ArrangementList(Kind):
    name = word = "arrangements"
    title = gettext_noop("Access arrangements")
    columns = (*(one for one in CANDIDATE if one.name != "year"), SURNAME, *ACCESS)
    needs = (WHO, tuple(one.name for one in ACCESS))

    def score(self, sheet: Sheet, layout: Layout) -> float:
        meant = frozenset().union(*map(unnumbered_meanings, sheet.rows[layout.header]))
        others = meant & {"teacher", "periods", "seats", "exam", "subject", "choice", "option", "set"}
        pupils = meant & {"student", "student_number", "candidate"} or {*layout.columns} & ACCESS_WORDS - {"assistant"}
        return 8 if pupils and not others else 0

    def _match(self, sheet: Sheet, header: int, width: int) -> tuple[str, ...]:
        return with_number(sheet, header, super()._match(sheet, header, width))

    def read(self, table: Table, draft: Draft) -> None:
        if not for_exams(table, draft):
            return
        found, known = Enrolments(table, draft), set(draft.students.items)
        for row in found.rows():
            if (key := found.student(row)) and known and key not in known:
                message = _("{name} is entered for no exam, and was added. Check the name and number.")
                row.note(message.format(name=draft.students.items[key].name))
        found.store()
