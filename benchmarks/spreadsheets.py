"""Time the import of a generated list of 10,000 courses: python -m benchmarks.spreadsheets"""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from solver import Cycle, School
from solver.formats.sheets import apply, export_workbook, open_book

ROWS = 10_000


@contextmanager
def timed(label: str) -> Iterator[None]:
    clock, processor = time.perf_counter(), time.process_time()
    yield
    print(f"{label}: clock {time.perf_counter() - clock:.1f} s, processor {time.process_time() - processor:.1f} s")


def main() -> None:
    rows = (
        f"Class {n // 16},Subject {n % 16},Teacher {n % 900},{2 + n % 2},{n % 2},Room {n % 300}" for n in range(ROWS)
    )
    data = "\n".join(["Class,Subject,Teacher,Periods,Doubles,Room", *rows]).encode()
    empty = School("Generated", Cycle.regular(5, 8))
    with timed("CSV into an empty plan"):
        school = apply(empty, open_book(data).sheets).school
    with timed("the same CSV again"):
        again = apply(school, open_book(data).sheets)
    with timed("export as a workbook"):
        workbook = export_workbook(school)
    with timed("that workbook into an empty plan"):
        back = apply(empty, open_book(workbook).sheets)
    if len(school.courses) != ROWS or again.errors or not again.school == back.school == school:
        raise SystemExit("The schools differ.")


if __name__ == "__main__":
    main()
