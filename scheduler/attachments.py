"""Sending a file for the browser to save."""

import csv
import io
from collections.abc import Iterable
from pathlib import PurePath

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from solver.formats.lesson_csv import as_text

CONTENT_TYPES = {
    ".zip": "application/zip",
    ".csv": "text/csv; charset=utf-8",
    ".fet": "application/xml",
    ".json": "application/json",
    ".pdf": "application/pdf",
    ".txt": "text/plain; charset=utf-8",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".xml": "application/xml",
}


def attachment(name: str, data: bytes) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name) or ""}
    return HttpResponse(data, content_type=CONTENT_TYPES[PurePath(name).suffix.lower()], headers=headers)


def csv_attachment(name: str, rows: Iterable[Iterable[object]]) -> HttpResponse:
    """Excel takes a file for UTF-8 only if it starts with the mark."""
    output = io.StringIO()
    csv.writer(output).writerows([as_text(str(cell)) for cell in row] for row in rows)
    text = output.getvalue()
    return attachment(name, text.encode("utf-8" if text.isascii() else "utf-8-sig"))
