"""The search against itself without crossover, on files on which crossover was not tuned."""

from pathlib import Path
from statistics import geometric_mean, median

from benchmarks.data_folder import CURRICULA, EXAMS, XHSTT
from benchmarks.running import judged
from benchmarks.table.competitions import SECONDS, referee_costs
from benchmarks.table.findings import Finding, Row, figure, markdown, named
from benchmarks.table.logbook import Job, Logbook, Outcome
from benchmarks.xhstt import OFFSET

INSTANCES = (
    (CURRICULA, ["comp05", "comp10"]),
    (EXAMS, ["exam_comp_set2", "exam_comp_set3"]),
    (XHSTT, ["AU-TE-99", "BR-SA-00", "IT-I4-96", "NL-KP-09"]),
)
SEEDS = range(3)
PROGRAMS = ("manage", "benchmarks.no_crossover")


def files(data: Path) -> list[Path]:
    return [path for collection, names in INSTANCES for path in collection.named(data, names)]


def run(path: Path, seed: int, program: str) -> Outcome:
    return judged(path, "--time-limit", SECONDS, "--threads", 2, "--seed", seed, program=program)


def against_none(logbook: Logbook, paths: list[Path]) -> Finding:
    lines, ratios = [], []
    for path in paths:
        jobs = ([Job(run, (path, seed, program)) for seed in SEEDS] for program in PROGRAMS)
        both = [referee_costs(logbook.outcomes(some, 2)) for some in jobs]
        ratios += [(ours + OFFSET) / (other + OFFSET) for ours, other in zip(*both, strict=True)]
        spans = (f"{figure(median(costs))} ({figure(min(costs))} to {figure(max(costs))})" for costs in both)
        lines.append((named(path.name), *spans))
    ratio = geometric_mean(ratios)
    row = Row(f"Cost against no crossover, on {len(paths)} files", "1", "at most 0.95", f"{ratio:.3f}", ratio <= 0.95)
    return Finding([row], [markdown(("File", "With crossover", "Without"), lines)])
