"""The backup file: a ZIP with a manifest, the secret key, and a file for each table with one JSON row a line."""

import base64
import json
from collections.abc import Iterable, Iterator
from typing import Any
from zipfile import ZipFile

import msgspec

FORMAT, VERSION = "belltime-backup", 1
MANIFEST, SECRET_KEY = "manifest.json", "secret-key"


class Table(msgspec.Struct):
    columns: list[str]
    rows: int


class Manifest(msgspec.Struct):
    format: str
    version: int
    made_at: str
    # The tables are as these migrations leave them, which is how a later release knows what it is reading.
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]


def write_rows(archive: ZipFile, table: str, rows: Iterable[Any]) -> int:
    count = 0
    with archive.open(f"tables/{table}.jsonl", "w", force_zip64=True) as file:
        for row in rows:
            file.write(json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n")
            count += 1
    return count


def read_rows(archive: ZipFile, table: str) -> Iterator[list[Any]]:
    with archive.open(f"tables/{table}.jsonl") as file:
        yield from map(json.loads, file)


def _as_text(value: object) -> str:
    """What the field's `to_python` reads back. Django's own encoder would drop microseconds."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)
