"""Text broken into lines by the widths of the font's own letters, since a wall sheet has no room to spare."""

from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

from fontTools.ttLib import TTFont

from scheduler.printing.fitting import CLUSTER
from scheduler.printing.measuring import ems
from scheduler.printing.typesetting import FONT_PACKAGES, clean

BOLD = 650
SQUEEZE = 0.8
"""A line may be narrowed to this share of its width."""
SPACE = 0.26


class Phrase(NamedTuple):
    """A line, or what starts one and may wrap."""

    bold: str
    plain: str = ""


@lru_cache(maxsize=20_000)
def width_of(text: str, bold: bool = False) -> float:
    """In ems."""
    return sum(_advance(letter, bold) for letter in text)


@lru_cache(maxsize=20_000)
def widest_word(phrases: tuple[Phrase, ...]) -> float:
    return max((width_of(word, bold) for phrase in phrases for word, bold in _words(phrase)), default=0)


@lru_cache(maxsize=20_000)
def wrapped(phrases: tuple[Phrase, ...], room: float) -> tuple[Phrase, ...]:
    """Lines of at most `room` ems. A word that is wider is broken, at a hyphen if it has one."""
    lines: list[list[tuple[str, bool]]] = []
    for phrase in phrases:
        used = room
        for word, bold in _words(phrase):
            for part in _parts(word, bold, room):
                used += SPACE + (width := width_of(part, bold))
                if used > room:
                    lines.append([])
                    used = width
                lines[-1].append((part, bold))
    return tuple(
        Phrase(*(" ".join(word for word, bold in line if bold == weight) for weight in (True, False))) for line in lines
    )


@lru_cache(maxsize=20_000)
def _words(phrase: Phrase) -> list[tuple[str, bool]]:
    return [(word, bold) for text, bold in zip(phrase, (True, False), strict=True) for word in _split(text)]


def _split(text: str) -> Iterator[str]:
    return filter(None, clean(text).split(" "))


def _parts(word: str, bold: bool, room: float) -> list[str]:
    if width_of(word, bold) <= room:
        return [word]
    parts = [""]
    for cluster in CLUSTER.findall(word):
        if parts[-1] and ems(cluster) and width_of(parts[-1] + cluster, bold) > room:
            before, hyphen, after = parts[-1].rpartition("-")
            whole = not before or width_of(after + cluster, bold) > room
            parts[-1:] = [parts[-1], ""] if whole else [before + hyphen, after]
        parts[-1] += cluster
    return parts


@cache
def _advance(letter: str, bold: bool) -> float:
    """Letters from the other fonts are estimated."""
    names, glyphs, em = _font(bold)
    return glyphs[names[ord(letter)]].width / em if ord(letter) in names and ems(letter) else ems(letter)


@cache
def _font(bold: bool) -> tuple[dict[int, str], Any, int]:
    path = next(one for one in Path(str(files(FONT_PACKAGES[0]))).rglob("*.ttf") if "Italic" not in one.name)
    with TTFont(path) as font:
        return font.getBestCmap(), font.getGlyphSet(location={"wght": BOLD if bold else 400}), font["head"].unitsPerEm
