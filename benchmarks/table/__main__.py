"""Measures Belltime beside its peers, and prints the tables of docs/comparison.md. It takes about 2.5 hours."""

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.data_folder import CURRICULA, EXAMS, XHSTT, add_data_flag
from benchmarks.fet_files import add_examples_flag, fet_files, require_fet
from benchmarks.table import competitions, crossover, schools, speed
from benchmarks.table.findings import Finding, markdown
from benchmarks.table.logbook import Logbook
from solver import compile_kernel

BESIDE_FET = {
    "fet": schools.one_thread,
    "fet-two": schools.two_threads,
    "first": schools.first_timetable,
    "soft": schools.soft_totals,
}
COMPETITIONS = {
    "xhstt": (competitions.schools, XHSTT),
    "curriculum": (competitions.curricula, CURRICULA),
    "exams": (competitions.exam_sessions, EXAMS),
}
PARTS = (*BESIDE_FET, *COMPETITIONS, "chen", "scale", "crossover")


def prepared(name: str, data: Path, examples: Path) -> Callable[[Logbook], Finding]:
    """A part with its files, so that a missing one is reported before hours of other runs."""
    if name in BESIDE_FET:
        require_fet()
        return partial(BESIDE_FET[name], paths=fet_files(examples))
    if name in COMPETITIONS:
        part, collection = COMPETITIONS[name]
        return partial(part, known=competitions.files(collection, data))
    if name == "scale":
        return partial(speed.scaling, paths=fet_files(examples))
    if name == "crossover":
        return partial(crossover.against_none, paths=crossover.files(data))
    return speed.junior_high_school


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--logbook", type=Path, metavar="FILE", help="keeps each run, so that none is made twice")
    add_data_flag(parser)
    add_examples_flag(parser)
    options = parser.parse_args()
    parts = [prepared(name, options.data, options.fet_examples) for name in options.only]
    compile_kernel()
    logbook = Logbook(options.logbook)
    findings = [part(logbook) for part in parts]
    rows = [(*row[:-1], "met" if row.met else "**missed**") for finding in findings for row in finding.rows]
    print(markdown(("Work", "Peer", "Target", "Belltime", "Verdict"), rows))
    for finding in findings:
        for detail in finding.details:
            print(f"\n{detail}")


if __name__ == "__main__":
    main()
