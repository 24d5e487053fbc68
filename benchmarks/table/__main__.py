"""Measures Belltime beside its peers, and prints the tables of docs/comparison.md. It takes about 2.5 hours."""

import argparse
from pathlib import Path

from benchmarks.fet_files import EXAMPLES
from benchmarks.running import SHARED, require
from benchmarks.table import competitions, population, schools, speed
from benchmarks.table.findings import Finding, markdown
from benchmarks.table.logbook import Logbook
from solver import compile_kernel

PARTS = {
    "fet": schools.one_thread,
    "fet-two": schools.two_threads,
    "first": schools.first_timetable,
    "soft": schools.soft_totals,
    "xhstt": competitions.schools,
    "curriculum": competitions.curricula,
    "exams": competitions.exam_sessions,
    "chen": speed.junior_high_school,
    "scale": speed.scaling,
    "population": population.against_one_run,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--logbook", type=Path, metavar="FILE", help="keeps each run, so that none is made twice")
    options = parser.parse_args()
    require(SHARED)
    require(EXAMPLES)
    compile_kernel()
    logbook = Logbook(options.logbook)
    findings: list[Finding] = [PARTS[name](logbook) for name in options.only]
    rows = [(*row[:-1], "met" if row.met else "**missed**") for finding in findings for row in finding.rows]
    print(markdown(("Work", "Peer", "Target", "Belltime", "Verdict"), rows))
    for finding in findings:
        for detail in finding.details:
            print(f"\n{detail}")


if __name__ == "__main__":
    main()
