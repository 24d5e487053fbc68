"""Belltime on the curriculum files of ITC 2007, each judged by the referee, beside the best known costs."""

import argparse
import csv
import sys

from benchmarks.running import SHARED, best_known, judged, require

FOLDER = SHARED / "data/itc2007"
COLUMNS = ("file", "unplaced", "hard", "soft", "referee_hard", "referee_soft", "best_soft", "cpsolver_60s")


def compare(suffix: str, description: str) -> int:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--only", default="", help="a part of the name")
    options = parser.parse_args()
    require(FOLDER)
    known = best_known()
    table, rows = csv.DictWriter(sys.stdout, (*COLUMNS, "megabytes"), extrasaction="ignore"), []
    table.writeheader()
    for path in sorted(FOLDER.glob(f"*.{suffix}")):
        if options.only in path.name:
            row = judged(path, "--time-limit", options.seconds, "--threads", options.threads)
            rows.append(known.get(path.name, {}) | row)
            table.writerow(rows[-1])
            sys.stdout.flush()
    table.writerow({"file": "sum"} | {name: sum(int(row.get(name, 0)) for row in rows) for name in COLUMNS[1:]})
    return any(row["referee_hard"] or row["soft"] != row["referee_soft"] for row in rows)


if __name__ == "__main__":
    sys.exit(compare("ctt", __doc__))
