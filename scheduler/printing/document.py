"""What is to be printed, in plain data that the PDF and the workbook both draw."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from scheduler.timetables.names import Name
from solver.i18n import isolated
from solver.model.palette import SUBJECT_FILLS

# Width and height in points, upright.
PAPERS = {
    "a4": (595.3, 841.9),
    "a3": (841.9, 1190.6),
    "a2": (1190.6, 1683.8),
    "a1": (1683.8, 2383.9),
    "a0": (2383.9, 3370.4),
    "letter": (612.0, 792.0),
}


Purpose = Literal["heading", "side", "lesson", "free", "closed", "value"]
Advance = Callable[[], None]
"""Called after each sheet, to show progress."""


class Line(NamedTuple):
    text: str | int | Name
    strong: bool = False
    lead: bool = False
    """As small as a detail, but bold."""
    table: Sequence[Sequence[Name | str]] = ()
    """In place of the text: the sets of a block, each with its title, teachers and rooms."""

    @property
    def texts(self) -> list[str]:
        return [" · ".join(str(cell) for cell in row if cell) for row in self.table] or [str(self.text)]


class Box(NamedTuple):
    """A cell of a sheet. Positions count from 0."""

    column: int
    row: int
    purpose: Purpose
    lines: Sequence[Line] = ()
    columns: int = 1
    rows: int = 1
    colour: int | None = None


class Sheet(NamedTuple):
    title: str
    widths: Sequence[float]
    """Of the columns, in proportion to each other."""
    boxes: Sequence[Box]
    notes: Sequence[str] = ()
    style: Literal["week", "master", "table"] = "table"
    """A week fills one page if it can. The others run on, and repeat their headings."""
    subtitle: str = ""
    breaks: frozenset[int] = frozenset()
    """Rows that stay thin."""
    byline: str = ""
    """Beside the title: a class's tutor."""
    code: str = ""
    """For where the title is too long."""

    @property
    def name(self) -> str:
        return " · ".join(filter(None, (self.title, self.subtitle)))

    @property
    def footer(self) -> str:
        """Its name, for a line that runs from left to right."""
        return " · ".join(map(isolated, filter(None, (self.title, self.subtitle))))

    @property
    def rows(self) -> int:
        return max(box.row + box.rows for box in self.boxes)

    @property
    def heading_rows(self) -> int:
        return max(box.row + box.rows for box in self.boxes if box.purpose == "heading")


class Look(NamedTuple):
    paper: str = "a4"
    colour: bool = True
    landscape: bool = True
    school: str = ""
    caption: str = ""
    """Under the school's name: "Valid from 1 September"."""
    logo: bytes = b""
    """A PNG, which stands beside the school's name in a PDF."""

    @property
    def page(self) -> tuple[float, float]:
        short, long = PAPERS[self.paper]
        return (long, short) if self.landscape else (short, long)

    def fill(self, box: Box) -> str:
        if box.purpose == "heading":
            return "26364f" if self.colour else "ffffff"
        if box.purpose == "closed":
            return "e8e8e8"
        if self.colour and box.purpose == "side":
            return "f1f4f8"
        return SUBJECT_FILLS[box.colour] if self.colour and box.colour is not None else "ffffff"

    def ink(self, box: Box) -> str:
        return "ffffff" if self.colour and box.purpose == "heading" else "000000"


class Table(NamedTuple):
    """A list under a title, such as a door list or a rota. A newline in a cell starts a line."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str | int]]
    notes: Sequence[str] = ()
    subtitle: str = ""

    def sheet(self) -> Sheet:
        boxes = [Box(column, 0, "heading", [Line(name, True)]) for column, name in enumerate(self.columns)]
        widths = [len(name) + 4.0 for name in self.columns]
        for row, values in enumerate(self.rows, 1):
            for column, (_name, value) in enumerate(zip(self.columns, values, strict=True)):
                lines = [Line(part) for part in value.split("\n")] if isinstance(value, str) else [Line(value)]
                boxes.append(Box(column, row, "value", lines))
                widths[column] = max(widths[column], *(min(40, len(str(line.text)) + 4) for line in lines))
        return Sheet(self.title, widths, boxes, self.notes, subtitle=self.subtitle)
