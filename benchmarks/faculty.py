"""The three faculty examples: when each has no hard violation, and when it last improves."""

import argparse
import json
import sys
import time
from collections import Counter
from statistics import mean
from typing import Any

from solver import Progress, Stop, solve
from solver.examples import EXAMPLES
from solver.registration import register
from solver.rules.preferences import satisfaction

NAMES = ("credit-faculty", "small-faculty", "lecturers")


def run(name: str, seconds: float, threads: int, seed: int) -> dict[str, Any]:
    school = EXAMPLES[name].build()
    reached: dict[float, float] = {}

    def note(progress: Progress) -> None:
        if progress.complete:
            reached.setdefault(round(progress.soft, 3), round(progress.seconds, 1))

    result = solve(school, stop=Stop(seconds=seconds), seed=seed, threads=threads, on_progress=note)
    if result.report.complete:
        reached.setdefault(result.report.soft, round(result.seconds, 1))
    costs: Counter[str] = Counter()
    for violation in result.report.violations:
        costs[violation.rule.kind()] += round(violation.cost * 1000)
    row = {
        "example": name,
        "complete_at": min(reached.values(), default=None),
        "last_gain_at": max(reached.values(), default=None),
        "soft": result.report.soft,
        "soft_at": {at: min((s for s, t in reached.items() if t <= at), default=None) for at in (5, 10, 20, 30)},
        "by_rule": {kind: cost / 1000 for kind, cost in costs.items()},
        "moves": result.moves,
    }
    if school.students:
        began = time.process_time()
        found = register(school, result.timetable)
        row |= {
            "registering_seconds": round(time.process_time() - began, 2),
            "registrations": found.total,
            "wanted": sum(min(found.most, len(student.may_take)) for student in school.students),
            "at_risk": len(found.at_risk),
            "satisfaction": round(mean(satisfaction(school, result.timetable).values()), 3),
        }
    return row


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=40, help="for the credit faculty; the others get 5")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    late = False
    for name in NAMES:
        row = run(name, options.seconds if name == NAMES[0] else 5, options.threads, options.seed)
        print(json.dumps(row), flush=True)
        late |= row["complete_at"] is None or row["complete_at"] > 5
    return late


if __name__ == "__main__":
    sys.exit(main())
