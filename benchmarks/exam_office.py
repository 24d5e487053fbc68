"""A generated university season, from the plan to its door lists: solved with its rota, seated, stored and printed."""

import argparse
import io
import resource
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pypdf import PdfReader

from benchmarks.home import empty_home
from benchmarks.running import referee
from benchmarks.seasons import season
from solver import Stop, solve, to_plain
from solver.formats import Document, exam_csv
from solver.formats.sheets import export_workbook


@contextmanager
def timed(what: str) -> Iterator[None]:
    clock, processor = time.perf_counter(), time.process_time()
    yield
    clock, processor = time.perf_counter() - clock, time.process_time() - processor
    memory = f"peak so far {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB"
    print(f"{what}: clock {clock:.1f} s, processor {processor:.1f} s, {memory}", flush=True)


def judged(document: Document) -> dict[str, object]:
    files = {
        "plan.xlsx": export_workbook(document.school),
        "exams.csv": exam_csv.write_exams(document),
        "seats.csv": exam_csv.write_seats(document),
        "rota.csv": exam_csv.write_rota(document),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, data in files.items():
            Path(folder, name).write_bytes(data)
        return referee("exam_office", *(Path(folder, name) for name in files))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--exams", type=int, default=800)
    parser.add_argument("--students", type=int, default=8000)
    parser.add_argument("--seconds", type=float, default=60, help="for the search")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    with empty_home() as user:
        from scheduler.plans.snapshot import snapshot
        from scheduler.plans.store import create_plan
        from scheduler.printing.exam_orders import ExamJob
        from scheduler.printing.orders import Order

        solve(season(8, 40), stop=Stop(generations=1))  # Compiles the kernel if need be.
        generated = season(options.exams, options.students)
        with timed("In all"):
            with timed("Storing the plan"):
                plan = create_plan(generated, user)
                school = snapshot(plan)
            with timed("Exams, seats and rota"):
                result = solve(school, stop=Stop(options.seconds), seed=options.seed)
                data = to_plain(result.timetable)
                stored = plan.timetables.create(name="Season", plan_revision=plan.revision, data=data)
            with timed("Door lists"):
                pdf = ExamJob(plan, stored, Order(content="doors")).make()
    report, verdict = result.report, judged(Document(school, result.timetable))
    print(f"hard {report.hard}, unplaced {len(report.unplaced)}, soft {report.soft:.0f}; referee: {verdict}")
    print(f"{len(PdfReader(io.BytesIO(pdf)).pages)} pages, {len(pdf) / 1e6:.1f} MB")
    sys.exit(bool(verdict["hard"]) or not report.complete)


if __name__ == "__main__":
    main()
