"""Times the import of a generated 10,000-row sheet through the pages: python -m benchmarks.importing"""

import csv
import io
import sys
import time
from collections.abc import Iterator
from typing import Any

from openpyxl import Workbook

from benchmarks.home import empty_home

ROWS, SECONDS, SUBJECTS = 10_000, 10, 20
NEW_PLAN = {"name": "Benchmark", "days": 5, "periods": 8}


def rows(shift: int) -> Iterator[list[str | int]]:
    """500 classes and 1,000 teachers. Another `shift` gives every course another teacher."""
    yield ["Class", "Subject", "Teacher", "Periods", "Doubles"]
    for row in range(ROWS):
        teacher = (row // 10 + shift) % (ROWS // 10)
        yield [f"Class {row // SUBJECTS}", f"Subject {row % SUBJECTS}", f"Teacher {teacher}", 2, row % 2]


def file(suffix: str, shift: int) -> io.BytesIO:
    output = io.BytesIO()
    if suffix == "xlsx":
        book = Workbook(write_only=True)
        sheet = book.create_sheet("Courses")
        for row in rows(shift):
            sheet.append(row)
        book.save(output)
    else:
        text = io.StringIO()
        csv.writer(text).writerows(rows(shift))
        output.write(text.getvalue().encode())
    output.seek(0)
    output.name = f"allocation.{suffix}"
    return output


def measure(client: Any, label: str, address: str, sheet: io.BytesIO) -> bool:
    started, processor = time.perf_counter(), time.process_time()
    page = client.post(address, {"file": sheet}, follow=True)
    shown = time.perf_counter()
    response = client.post(page.redirect_chain[-1][0], NEW_PLAN | {"import": "", "revision": 1})
    ended = time.perf_counter()
    print(
        f"{label}: upload and preview {shown - started:.1f} s, import {ended - shown:.1f} s, "
        f"in all {ended - started:.1f} s (processor {time.process_time() - processor:.1f} s)"
    )
    return bool(response.status_code == 302) and ended - started < SECONDS


def main() -> int:
    with empty_home() as user:
        from django.test import Client

        from scheduler.models import Plan

        client = Client(headers={"Host": "localhost"})
        client.force_login(user)
        passed = True
        for suffix in ("xlsx", "csv"):
            passed &= measure(client, f"{suffix}, new plan", "/import/", file(suffix, 0))
            plan = Plan.objects.latest("pk")
            passed &= measure(client, f"{suffix}, every row changed", f"/plans/{plan.pk}/import/", file(suffix, 1))
            passed &= plan.courses.count() == ROWS and plan.changes.count() == 1
    print("Passed." if passed else "Failed.")
    return not passed


if __name__ == "__main__":
    sys.exit(main())
