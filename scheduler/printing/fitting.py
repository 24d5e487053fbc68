"""Type sizes and row heights for a sheet. Widths of text are estimated on the wide side; Typst does the wrapping."""

import re
import unicodedata
from functools import lru_cache
from math import ceil
from typing import NamedTuple

from scheduler.printing.document import Box, Line, Sheet

INSET = 3.0
LINE_HEIGHT = 1.3
DETAIL = 0.85
SMALLEST = 6.0
SIZES = {"week": (16, 14, 12, 11, 10, 9, 8, 7, 6.5), "master": (6.5,), "table": (9.5,), "notice": (16,)}
BREAK_HERE = "\u200b"

# Chinese and Japanese wrap anywhere.
_WORD = re.compile(r"[^ \u200b\u2e80-\ud7ff–]+–?")
# Typst finds the words in Thai, which no space marks. Few are wider than this many ems.
_THAI = re.compile("[\u0e00-\u0e7f]+")
THAI_WORD = 9
# A Thai consonant stays with its vowels and marks.
_CLUSTER = re.compile("[\u0e40-\u0e44]?.[\u0e30-\u0e3a\u0e47-\u0e4e]{0,4}", re.DOTALL)


class Fitted(NamedTuple):
    size: float
    heights: list[float]
    """The least height of each row."""


@lru_cache(maxsize=20_000)
def ems(text: str) -> float:
    return sum(map(_em, text))


def _em(letter: str) -> float:
    if unicodedata.category(letter) in {"Mn", "Me", "Cf"}:
        return 0
    if letter in " .,:;!'|iIjl()":
        return 0.36
    if letter in "frt-":
        return 0.46
    if letter in "mwMW@%ÆŒæœжшщюмфыЖШЩЮМФЫ" or ord(letter) > 0x2000:
        return 1.02
    return 0.78 if letter.isupper() else 0.64


def _unbroken(word: str) -> float:
    return min(ems(word), THAI_WORD) if _THAI.fullmatch(word) else ems(word)


def _longest(text: str) -> float:
    return max(map(_unbroken, _WORD.findall(text)), default=1) or 1


def set_line(line: Line, box: Box, width: float, size: float) -> tuple[str, float]:
    """Its text and size. It shrinks to keep words whole; a word that is still too long may break."""
    text, room = str(line.text), max(1, width - 2 * INSET)
    size = size if line.strong or box.purpose == "value" else size * DETAIL
    size = max(min(size, SMALLEST), min(size, room / _longest(text)))
    return _WORD.sub(lambda word: _broken(word[0], room / size), text), int(size * 4) / 4


def _broken(word: str, room: float) -> str:
    if _unbroken(word) <= room + 0.01:
        return word
    pieces = [""]
    for cluster in _CLUSTER.findall(word):
        if ems(cluster) and pieces[-1] and ems(pieces[-1]) + ems(cluster) > room:
            pieces.append("")
        pieces[-1] += cluster
    return BREAK_HERE.join(pieces)


def line_count(text: str, room: float) -> int:
    """With `room` in ems."""
    lines, used = 1, 0.0
    for word in text.replace("–", "– ").split():
        width = ems(word) * 0.92
        if used and used + width > room:
            lines, used = lines + 1, 0
        extra = max(0, ceil(width / room) - 1)
        lines, used = lines + extra, used + width - extra * room + 0.26
    return lines


def height_of(box: Box, width: float, size: float) -> float:
    lines = (set_line(line, box, width, size) for line in box.lines)
    room = max(1, width - 2 * INSET)
    return 2 * INSET + sum(line_count(text, room / each) * each * LINE_HEIGHT for text, each in lines)


def fit(sheet: Sheet, widths: list[float], height: float) -> Fitted:
    """The largest type at which a week fits in `height`, its periods as equally tall as their lessons allow."""
    sizes = SIZES[sheet.style]
    if sheet.style != "week":
        return Fitted(sizes[0], [0] * sheet.rows)
    periods = [row for row in range(sheet.heading_rows, sheet.rows) if row not in sheet.breaks]
    for size in (size for size in sizes if size <= sum(widths) / 64 or size == sizes[-1]):
        heights = _needs(sheet, widths, size)
        if sum(heights) <= height:
            spare = height - sum(heights) + sum(heights[row] for row in periods)
            for done, row in enumerate(sorted(periods, key=lambda row: -heights[row])):
                heights[row] = max(heights[row], spare / (len(periods) - done))
                spare -= heights[row]
            return Fitted(size, heights)
    return Fitted(sizes[-1], [0] * sheet.rows)


def _needs(sheet: Sheet, widths: list[float], size: float) -> list[float]:
    heights = [2 * INSET] * sheet.rows
    for box in sorted((box for box in sheet.boxes if box.lines), key=lambda box: box.rows):
        rows = [row for row in range(box.row, box.row + box.rows) if box.rows == 1 or row not in sheet.breaks]
        need = height_of(box, sum(widths[box.column : box.column + box.columns]), size)
        short = need - sum(heights[box.row : box.row + box.rows])
        for row in rows:
            heights[row] += max(0, short) / len(rows)
    return heights
