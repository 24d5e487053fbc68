"""Sheets as an XLSX workbook."""

import io
import re
from collections.abc import Iterable, Sequence
from copy import copy
from itertools import product
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange

from scheduler.printing.document import Advance, Box, Look, Sheet, Table
from scheduler.printing.measuring import line_count
from scheduler.printing.shortening import Shortener
from scheduler.timetables.names import key_to

PAPER_CODES = {"letter": 1, "a3": 8, "a4": 9}
CHARACTERS_PER_UNIT = {"week": 26, "master": 14, "table": 1}
WIDER_FOR_SETS = 1.4
EMS_PER_CHARACTER = 0.55
LONGEST_NAME = 31
TALLEST_ROW = 409

_FORBIDDEN = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_EDGE = Side("thin", color="8793A5")


def tables_workbook(tables: Iterable[Table], look: Look) -> bytes:
    return sheets_workbook([table.sheet() for table in tables], look)


def sheets_workbook(sheets: Sequence[Sheet], look: Look, advance: Advance = lambda: None) -> bytes:
    book = Workbook()
    if sheets:
        book.remove(book.active)
    taken = {"history"}  # Excel keeps this name for itself.
    styles: dict[tuple[object, ...], Any] = {}
    for sheet in sheets:
        # Cutting a long name short would lose what tells namesakes, and weeks, apart.
        name = sheet._replace(title=sheet.code).name if sheet.code and len(sheet.name) > LONGEST_NAME else sheet.name
        _draw(book.create_sheet(_tab_name(name, taken)), sheet, look, styles)
        advance()
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _tab_name(wanted: str, taken: set[str]) -> str:
    wanted = " ".join(re.sub(r"[\\/?*\[\]:]", " ", _ESCAPE.sub(" ", _FORBIDDEN.sub(" ", wanted))).split())
    number = 1
    while True:
        suffix = f" ({number})" if number > 1 else ""
        # Excel counts UTF-16 units.
        start = wanted.encode("utf-16-le")[: 2 * (LONGEST_NAME - len(suffix))].decode("utf-16-le", "ignore")
        name = (start.strip("' ") or "_") + suffix
        if name.casefold() not in taken:
            taken.add(name.casefold())
            return name
        number += 1


def _put(cell: Any, value: str | int) -> Any:
    if isinstance(value, int):
        cell.value = value
    elif value:
        cell.value = _ESCAPE.sub("_x005F_", _FORBIDDEN.sub(" ", value))
        cell.data_type = "s"
        if value.lstrip().startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # It stays text after being edited, too.
    return cell


def _draw(tab: Any, sheet: Sheet, look: Look, styles: dict[tuple[object, ...], Any]) -> None:
    # A table starts in the first row, where filters and other programs expect its headings.
    top = 1 if sheet.style == "table" else 3
    if top > 1:
        _put(tab["A1"], sheet.name).font = Font(name="Calibri", size=16, bold=True)
        _put(tab["A2"], " · ".join(filter(None, (sheet.byline, look.school, look.caption))))
        tab.sheet_view.showGridLines = False
    scale = WIDER_FOR_SETS if any(line.table for box in sheet.boxes for line in box.lines) else 1
    widths = [width * CHARACTERS_PER_UNIT[sheet.style] * (scale if at else 1) for at, width in enumerate(sheet.widths)]
    heights, shortener = [18.0] * sheet.rows, Shortener(tight=sheet.style == "master")
    for box in sheet.boxes:
        row, column = top + box.row, 1 + box.column
        for down, across in product(range(box.rows), range(box.columns)):
            _style(tab.cell(row + down, column + across), box, sheet, look, styles)
        room = sum(widths[box.column : box.column + box.columns]) * EMS_PER_CHARACTER
        lines = shortener.lines(box.lines, room, room)
        texts = [text for line in lines for text in line.texts]
        number = lines[0].text if len(lines) == 1 else None
        _put(tab.cell(row, column), number if isinstance(number, int) else "\n".join(texts))
        if box.rows * box.columns > 1:
            tab.merged_cells.ranges.add(CellRange(None, column, row, column + box.columns - 1, row + box.rows - 1))
        # Excel does not fit a row to its merged cells.
        need = 15 * sum(line_count(text, room) for text in texts) + 4
        for at in range(box.row, box.row + box.rows):
            heights[at] = max(heights[at], need / box.rows)
    for column, width in enumerate(widths, 1):
        tab.column_dimensions[get_column_letter(column)].width = width
    for row, height in enumerate(heights, top):
        tab.row_dimensions[row].height = min(height, TALLEST_ROW)
    for row, note in enumerate(sheet.notes, top + len(heights) + 1):
        _put(tab.cell(row, 1), note)
    for row, meaning in enumerate(sorted(shortener.used), top + len(heights) + 1 + len(sheet.notes)):
        _put(tab.cell(row, 1), key_to([meaning]))
    if top == 1:
        tab.auto_filter.ref = f"A1:{get_column_letter(len(widths))}{len(heights)}"
    tab.freeze_panes = f"B{top + sheet.heading_rows}"
    tab.print_title_rows = f"1:{top + sheet.heading_rows - 1}"
    tab.sheet_properties.pageSetUpPr.fitToPage = sheet.style != "master"
    tab.page_setup.fitToHeight = int(sheet.style == "week")
    tab.page_setup.orientation = "landscape" if look.landscape else "portrait"
    tab.page_setup.paperSize = PAPER_CODES[look.paper]


def _style(cell: Any, box: Box, sheet: Sheet, look: Look, styles: dict[tuple[object, ...], Any]) -> None:
    key = (box.purpose, box.colour, sheet.style)
    if key in styles:  # openpyxl would hash all four parts again for each cell, which takes most of the time.
        cell._style = copy(styles[key])
        return
    cell.font = Font(name="Calibri", size=11, bold=box.purpose in {"heading", "side"}, color=look.ink(box))
    cell.fill = PatternFill("solid", fgColor=look.fill(box))
    cell.border = Border(_EDGE, _EDGE, _EDGE, _EDGE)
    cell.alignment = Alignment(None if sheet.style == "table" else "center", "center", wrap_text=True)
    styles[key] = copy(cell._style)
