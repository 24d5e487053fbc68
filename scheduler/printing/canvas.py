"""Pages on which everything has its place already. Typst draws these many times faster than it sets tables."""

import io
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, Literal

from pypdf import PdfWriter

from scheduler.printing.document import Look
from scheduler.printing.pdf import MARGIN
from scheduler.printing.typesetting import clean, fonts_for, is_right_to_left, typeset
from scheduler.printing.wall.drawing import Rect
from scheduler.printing.wall.lettering import BOLD, Phrase, width_of, wrapped
from solver.i18n import END_ISOLATE, ISOLATE

LEADING = 1.3
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
LINES_A_BATCH = 8000
SMALLEST = 5.0

Stroke = Literal["", "hair", "firm", "cut"]


class Page:
    """Positions are in points from the top left."""

    def __init__(self, look: Look, name: str = "") -> None:
        self.look, self.name = look, name
        self.width, self.height = look.page
        self.logos: list[tuple[float, float, float]] = []
        self.texts: list[tuple[float, float, str, float, bool, float, str, float]] = []
        self._boxes: list[tuple[Rect, str, Stroke]] = []
        self._rules: dict[Stroke, list[Rect]] = defaultdict(list)

    def write(
        self,
        x: float,
        y: float,
        lines: Sequence[str],
        size: float,
        bold: bool = False,
        side: float = LEFT,
        *,
        ink: str = "000000",
        air: float = 0,
    ) -> float:
        """`side` is the part of each line that is at `x`, and `air` the ems between lines. Returns the next `y`."""
        if any(lines):
            self.texts.append((x, y, "\n".join(map(_apart, lines)), size, bold, side, ink, air))
        return y + len(lines) * size * (LEADING + air)

    def box(self, rect: Rect, fill: str = "ffffff", stroke: Stroke = "") -> None:
        self._boxes.append((rect, fill, stroke))

    def rule(self, x: float, y: float, to_x: float, to_y: float, stroke: Stroke = "hair") -> None:
        self._rules[stroke].append((x, y, to_x, to_y))

    def data(self) -> dict[str, Any]:
        shapes = {"boxes": self._boxes, "rules": self._rules, "texts": self.texts}
        return {"size": self.look.page, "logos": self.logos, **shapes}


def lines_of(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    found = []
    for line in map(clean, text.split("\n")):
        if width_of(line, bold) * size <= width:
            found.append(line)
        else:
            found += map("".join, wrapped((Phrase(line) if bold else Phrase("", line),), width / size))
    return found


def fitted(
    text: str, width: float, size: float, bold: bool = False, *, most: int = 1, least: float = SMALLEST
) -> tuple[list[str], float]:
    """Lines and their size, no taller than `most` lines of `size`. What the smallest type cannot hold is cut."""
    height = most * size
    while len(lines := lines_of(text, width, size, bold)) * size > height + 0.01 and size > least:
        size = max(least, size * 0.92)
    if len(lines) > (count := max(1, int(height / size + 0.01))):
        rest = " ".join(lines[count - 1 :])
        lines[count - 1 :] = [_cut(rest, width / size, bold)]
    return lines, size


def pages_pdf(title: str, parts: Sequence[Callable[[], list[Page]]], on_progress: Callable[[int, int], None]) -> bytes:
    """Each part has a bookmark. They are drawn as they are needed, and set in batches to save memory."""
    joined, batch, marks, lines = PdfWriter(), list[Page](), [], 0
    for done, part in enumerate(parts, 1):
        pages = part()
        marks.append((pages[0].name, len(joined.pages) + len(batch)))
        for number, page in enumerate(pages, 1):
            foot = page.height - MARGIN + 2
            page.write(MARGIN, foot, *fitted(page.name, page.width - 2 * MARGIN - 50, 7))
            page.write(page.width - MARGIN, foot, [f"{number} / {len(pages)}"], 7, side=RIGHT)
            batch.append(page)
            lines += sum(3 + text[2].count("\n") for text in page.texts)
            if lines > LINES_A_BATCH or (done, number) == (len(parts), len(pages)):
                joined.append(io.BytesIO(_set(batch)))
                batch, lines = [], 0
        on_progress(done, len(parts))
    for name, number in marks:
        joined.add_outline_item(title=clean(name), page_number=number)
    joined.add_metadata({"/Title": clean(title)})
    output = io.BytesIO()
    joined.write(output)
    return output.getvalue()


def _set(pages: list[Page]) -> bytes:
    fonts = fonts_for("".join(text[2] for page in pages for text in page.texts))
    data = {"pages": [page.data() for page in pages], "fonts": fonts, "bold": BOLD, "leading": LEADING}
    return typeset("canvas.typ", data, pages[0].look.logo)


def _cut(text: str, room: float, bold: bool) -> str:
    while text and width_of(f"{text}…", bold) > room:
        text = text[: min(len(text) - 1, int(4 * room))]
    return f"{text.rstrip()}…"


def _apart(line: str) -> str:
    """A line that starts from the right is read that way, whatever its neighbours do."""
    return line if line.isascii() or not is_right_to_left(line) or ISOLATE in line else f"{ISOLATE}{line}{END_ISOLATE}"
