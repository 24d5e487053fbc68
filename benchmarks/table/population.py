"""The genetic algorithm against one annealing run of equal time, both on one thread."""

from pathlib import Path
from statistics import geometric_mean

from benchmarks import curriculum, xhstt
from benchmarks.running import judged
from benchmarks.table.competitions import referee_costs
from benchmarks.table.findings import Finding, Row, markdown, named
from benchmarks.table.logbook import Job, Logbook, Outcome

FILES = (
    *(curriculum.FOLDER / name for name in ("comp05.ctt", "exam_comp_set1.exam")),
    *(xhstt.FOLDER / name for name in ("BR-SM-00.xml", "NL-KP-09.xml")),
)
BUDGETS = (30, 300)
"""Seconds."""
PROGRAMS = ("manage", "benchmarks.one_run")


def run(path: Path, seconds: int, program: str) -> Outcome:
    return judged(path, "--time-limit", seconds, "--threads", 1, program=program)


def against_one_run(logbook: Logbook) -> Finding:
    columns: list[list[float]] = []
    for seconds in BUDGETS:
        runs = logbook.outcomes([Job(run, (path, seconds, program)) for path in FILES for program in PROGRAMS])
        costs = referee_costs(runs)
        columns += [costs[::2], costs[1::2]]
    short, long = (
        geometric_mean(ours / other for ours, other in zip(*pair, strict=True)) for pair in (columns[:2], columns[2:])
    )
    row = Row(
        f"Cost against one annealing run, on {len(FILES)} files",
        "1",
        "lower at 5 min",
        f"{short:.3f} at 30 s, {long:.3f} at 5 min",
        long < 1,
    )
    header = ("File", "Population, 30 s", "One run, 30 s", "Population, 5 min", "One run, 5 min")
    return Finding([row], [markdown(header, zip((named(path.name) for path in FILES), *columns, strict=True))])
