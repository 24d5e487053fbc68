"""Several names in a cell, and names that are nearly the same."""

import re
from collections.abc import Callable, Iterable, Iterator

from solver.formats.sheets.words import plain

_PIECE = re.compile(r'\s*(?:"((?:[^"]|"")*)"\s*(?=[+;,\n]|$)[+;,]?|([^+;\n、；＋，]+))')
_TITLES = {"mr", "mrs", "ms", "miss", "dr", "prof", "herr", "frau", "mme", "sr", "sra"}
_LONGEST_COMPARED = 60


def split_names(text: str, known: Callable[[str], bool], *, people: bool = False) -> list[str]:
    """Part a cell at + ; , and line breaks. A known name, or one in quotation marks, stays whole."""
    if not text.startswith('"') and "\n" not in text and (known(text) or text.endswith("+")):
        return [text] if text else []
    names = []
    for quoted, bare in _PIECE.findall(text):
        if quoted:
            names.append(quoted.replace('""', '"'))
        elif known(bare := bare.strip()):
            names.append(bare)
        else:
            # A slash is part of many class names, such as 1/2.
            for part in re.split(r"/|&| and " if people else r" [/&] | or ", bare):
                names += [part.strip()] if people and is_surname_first(part, known) else map(str.strip, part.split(","))
    return list(dict.fromkeys(filter(None, names)))


def is_surname_first(text: str, known: Callable[[str], bool]) -> bool:
    """ "Smith, Jo" is one person. "ABC, DEF", "T1, T2", "Mr Li, Ms Wu" and two known teachers are two."""
    parts = [part.strip() for part in text.split(",")]
    if len(parts) != 2 or any(map(known, parts)) or any(letter.isdigit() for letter in text):
        return False
    codes = text.isupper() and all(1 < len(part) <= 4 and "." not in part for part in parts)
    return not (codes or text.lower() == text.upper() or all(" " in part for part in parts))


def join_names(names: Iterable[str]) -> str:
    """The inverse of `split_names`."""
    risky = re.compile(r'[+;,/&|"\n、；＋，]| and | or |^[-–—]$')
    return "; ".join('"' + name.replace('"', '""') + '"' if risky.search(name) else name for name in names)


class Likeness:
    """Finds an earlier name that differs by accents, punctuation, word order, a title or one slip in a long word.

    Numbers and short words must agree, since 7A and 7B or Lab 1 and Lab 2 are meant to differ.
    """

    def __init__(self) -> None:
        self._keys: dict[tuple[str, ...], str] = {}

    def add(self, name: str, key: str) -> None:
        for form in _forms(name):
            self._keys.setdefault(form, key)

    def find(self, name: str) -> str | None:
        return next((self._keys[form] for form in _forms(name) if form in self._keys), None)


def _forms(name: str) -> Iterator[tuple[str, ...]]:
    if len(name) > _LONGEST_COMPARED:
        return
    tokens = re.findall(r"\d+|[^\s\d.,'’_/()-]+", plain(name))
    numbers = " ".join(token.lstrip("0") for token in tokens if token.isdigit())
    words = [token for token in tokens if not token.isdigit()]
    words = [word for word in words if word not in _TITLES] or words
    yield numbers, "".join(words)
    yield numbers, *sorted(words)
    for index, word in enumerate(words):
        if len(word) >= 5:
            for cut in range(len(word)):
                yield numbers, *sorted([*words[:index], word[:cut] + word[cut + 1 :], *words[index + 1 :]])
