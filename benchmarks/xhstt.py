"""Belltime on the XHSTT files, each judged by the referee, beside the best known costs."""

import argparse
import csv
import sys
from statistics import geometric_mean
from typing import Any

from benchmarks.running import SHARED, best_known, judged, require

FOLDER = SHARED / "data/xhstt"
COLUMNS = ("file", "unplaced", "hard", "soft", "referee_hard", "referee_soft", "best_hard", "best_soft", "moves")
OFFSET = 10
"""Keeps a best known cost of 0 from ruling the mean."""


def disagrees(row: dict[str, Any]) -> bool:
    complete = not (row["unplaced"] or row["hard"])
    return complete and bool(row["referee_hard"] or row["soft"] != row["referee_soft"])


def at_best_hard(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [row for row in rows if "best_hard" in row and row["referee_hard"] <= int(row["best_hard"])]


def soft_ratio(rows: list[dict[str, Any]]) -> float:
    return geometric_mean((row["referee_soft"] + OFFSET) / (int(row["best_soft"]) + OFFSET) for row in rows)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", default="", help="a part of the name")
    options = parser.parse_args()
    require(FOLDER)
    known = best_known()
    table = csv.DictWriter(sys.stdout, COLUMNS, extrasaction="ignore")
    rows: list[dict[str, Any]] = []
    table.writeheader()
    for path in sorted(FOLDER.glob("*.xml")):
        if options.only in path.name:
            row = judged(path, "--time-limit", options.seconds, "--threads", options.threads, "--seed", options.seed)
            rows.append(known.get(path.name, {}) | row)
            table.writerow(rows[-1])
            sys.stdout.flush()
    level = at_best_hard(rows)
    print(f"At the best known hard cost: {len(level)} of {len(rows)}")
    if level:
        print(f"On those, the geometric mean of (soft + {OFFSET}) / (best + {OFFSET}): {soft_ratio(level):.2f}")
    return any(map(disagrees, rows))


if __name__ == "__main__":
    sys.exit(main())
