"""Type sizes and row heights for a sheet. Typst does the wrapping."""

import re
from typing import NamedTuple

from scheduler.printing.document import Box, Line, Sheet
from scheduler.printing.measuring import WORD, ems, line_count, longest_word, table_ems, unbroken
from scheduler.printing.shortening import Shortener
from scheduler.timetables.names import key_to

INSET = 3.0
LINE_HEIGHT = 1.3
DETAIL = 0.85
SMALLEST = 6.0
SMALLEST_NAME = 7.0
"""A name shrinks this far before it gives way to its code."""
KEY_SIZE = 7
ROOMY = 9
"""A week that needs smaller type than this saves height with codes."""
SIZES = {"week": (16, 14, 12, 11, 10, 9, 8, 7, 6.5), "table": (9.5,)}
BREAK_HERE = "\u200b"

# A Thai consonant stays with its vowels and marks.
CLUSTER = re.compile("[\u0e40-\u0e44]?.[\u0e30-\u0e3a\u0e47-\u0e4e]{0,4}", re.DOTALL)


class Fitted(NamedTuple):
    size: float
    heights: list[float]
    """The least height of each row."""
    boxes: list[Box]
    """With codes for the names that do not fit."""
    key: str


def set_line(line: Line, box: Box, width: float, size: float) -> tuple[str, float]:
    """Its text and size. It shrinks to keep words whole; a word that is still too long may break."""
    text, room = str(line.text), max(1, width - 2 * INSET)
    size = size if line.strong or box.purpose == "value" else size * DETAIL
    if line.table:
        return "", int(min(size, room / table_ems(line.table)) * 4) / 4
    size = max(min(size, SMALLEST), min(size, room / longest_word(text)))
    return WORD.sub(lambda word: _broken(word[0], room / size), text), int(size * 4) / 4


def _broken(word: str, room: float) -> str:
    if unbroken(word) <= room + 0.01:
        return word
    pieces = [""]
    for cluster in CLUSTER.findall(word):
        if ems(cluster) and pieces[-1] and ems(pieces[-1]) + ems(cluster) > room:
            pieces.append("")
        pieces[-1] += cluster
    return BREAK_HERE.join(pieces)


def height_of(box: Box, width: float, size: float) -> float:
    height, room = 2 * INSET, max(1, width - 2 * INSET)
    for line in box.lines:
        text, each = set_line(line, box, width, size)
        height += (len(line.table) or line_count(text, room / each)) * each * LINE_HEIGHT
    return height


def fit(sheet: Sheet, widths: list[float], height: float) -> Fitted:
    """The largest type at which a week fits in `height`, its periods as equally tall as their lessons allow."""
    sizes = SIZES[sheet.style]
    if sheet.style != "week":
        return _worded(sheet, widths, sizes[0], tight=True)
    periods = [row for row in range(sheet.heading_rows, sheet.rows) if row not in sheet.breaks]
    usable = [size for size in sizes if size <= sum(widths) / 64 or size == sizes[-1]]
    tries = [(size, False) for size in usable if size >= ROOMY] + [(size, True) for size in usable if size <= ROOMY]
    for size, tight in tries:
        fitted = _worded(sheet, widths, size, tight)
        heights = _needs(sheet._replace(boxes=fitted.boxes), widths, size)
        key = line_count(fitted.key, sum(widths) / KEY_SIZE) * KEY_SIZE * LINE_HEIGHT + 5 if fitted.key else 0
        if (spare := height - key - sum(heights)) >= 0:
            spare += sum(heights[row] for row in periods)
            for done, row in enumerate(sorted(periods, key=lambda row: -heights[row])):
                heights[row] = max(heights[row], spare / (len(periods) - done))
                spare -= heights[row]
            return fitted._replace(heights=heights)
    return fitted


def _worded(sheet: Sheet, widths: list[float], size: float, tight: bool) -> Fitted:
    shortener, boxes = Shortener(tight, halving=tight), []
    for box in sheet.boxes:
        if box.lines and box.purpose in {"lesson", "side"}:
            room = max(1, sum(widths[box.column : box.column + box.columns]) - 2 * INSET)
            strong, detail = (room / min(one, SMALLEST_NAME) for one in (size, size * DETAIL))
            boxes.append(box._replace(lines=shortener.lines(box.lines, strong, detail)))
        else:
            boxes.append(box)
    return Fitted(size, [0] * sheet.rows, boxes, key_to(shortener.used))


def _needs(sheet: Sheet, widths: list[float], size: float) -> list[float]:
    heights = [2 * INSET] * sheet.rows
    for box in sorted((box for box in sheet.boxes if box.lines), key=lambda box: box.rows):
        rows = [row for row in range(box.row, box.row + box.rows) if box.rows == 1 or row not in sheet.breaks]
        need = height_of(box, sum(widths[box.column : box.column + box.columns]), size)
        short = need - sum(heights[box.row : box.row + box.rows])
        for row in rows:
            heights[row] += max(0, short) / len(rows)
    return heights
