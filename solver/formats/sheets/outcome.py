"""What the user chooses for an import, and what it gives."""

from dataclasses import dataclass

from solver.formats.sheets.cells import column_letter
from solver.i18n import gettext as _
from solver.model.data import Data
from solver.model.school import School


class Layout(Data, frozen=True):
    """How to read one sheet. Plain data: store it with `to_plain`, and let the user correct it."""

    kind: str = ""
    """A key of KINDS. Empty leaves the sheet out."""
    header: int = 0
    """The row of headings, from 0; -1 if there is none."""
    columns: tuple[str, ...] = ()
    """For each column, the `name` of one of the kind's columns, or "" to leave it out."""
    fill_down: tuple[str, ...] = ()
    """Columns in which a blank cell repeats the one above, as merged cells do once saved as CSV."""


@dataclass(frozen=True)
class Remark:
    """An error or a note. Row and column count from 0; `place` counts as spreadsheets do."""

    text: str
    sheet: str = ""
    row: int | None = None
    column: int | None = None

    @property
    def place(self) -> str:
        if self.row is None:
            return self.sheet
        pattern = _("{sheet}, row {row}") if self.column is None else _("{sheet}, row {row}, column {column}")
        return pattern.format(sheet=self.sheet, row=self.row + 1, column=column_letter(self.column or 0))

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place else self.text


@dataclass(frozen=True)
class Question:
    """A choice between two readings that the file leaves standing. Until it is answered, the school is provisional."""

    id: str
    """The key for `answers`: safe in a form, and the same each time and for every like cell."""
    entity: str
    """What it is about, such as teacher, group, room, subject, block or sheet."""
    name: str
    similar: str
    remark: Remark
    """The question as a sentence, and where the name first stands."""
    same: bool | None = None
    """The answer that was given."""
    yes: str = ""
    no: str = ""
    """The two readings in words, if the question is not whether two names are one."""
    slip: bool = False
    """The names differ only by a slip of spelling, so they may stay two without an answer."""

    @property
    def readings(self) -> tuple[str, str]:
        """What True and False stand for."""
        return self.yes or _("Yes, use “{name}”").format(name=self.similar), self.no or _("No, keep both")


@dataclass(frozen=True)
class Change:
    """What became of the things of one kind that the sheets mention, by name."""

    entity: str
    """teacher, group, room, subject, term, block, course, student, access, rule, bells, calendar or cycle"""
    title: str
    created: tuple[str, ...] = ()
    updated: tuple[str, ...] = ()
    unchanged: tuple[str, ...] = ()


@dataclass(frozen=True)
class Outcome:
    school: School
    """Valid, and ready to store. If there are errors it is the school as it was: all or nothing."""
    summary: tuple[Change, ...] = ()
    """With errors, this covers the rows that could be read."""
    errors: tuple[Remark, ...] = ()
    questions: tuple[Question, ...] = ()
    """Answered ones too, so that a form can show them again."""
    notes: tuple[Remark, ...] = ()
    """What was left out or assumed."""
    doubts: tuple[Remark, ...] = ()
    """Signs that a sheet was misread. `odd_courses` adds those that depend on the week."""
    left_out: frozenset[str] = frozenset()
    """The names of the sheets that were not read, by their layout or by an answer."""
    layouts: tuple[Layout, ...] = ()
    """For each sheet, its kind and columns once the plan and the answers have had their say."""
