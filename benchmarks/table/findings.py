"""What a part of the comparison reports."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    peer: str
    target: str
    measured: str
    met: bool


class Finding(NamedTuple):
    rows: Sequence[Row]
    details: Sequence[str] = ()
    """Markdown, with every case that Belltime loses."""


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(figure, line)) + " |" for line in lines)


def figure(value: object) -> str:
    if isinstance(value, int | float):
        return f"{value:,.2f}".rstrip("0").rstrip(".")
    return "none" if value is None else str(value)


def named(file: str) -> str:
    return f"`{Path(file).name}`"


def listed(title: str, files: Iterable[str]) -> str:
    return f"{title}: {', '.join(map(named, files)) or 'none'}."
