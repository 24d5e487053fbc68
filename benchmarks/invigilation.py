"""The example exam season with its rota: evening use and the spread of hours, beside their lower bounds."""

import argparse
import tempfile
from pathlib import Path

from benchmarks.running import solve
from solver import formats
from solver.invigilation import figures, in_hours


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "exams.json")
        solve("example:exams", output, "--first-feasible")  # Compiles the kernel if need be.
        for seed in range(1, options.seeds + 1):
            first = solve("example:exams", output, "--first-feasible", "--seed", seed)
            said = solve("example:exams", output, "--time-limit", options.seconds, "--seed", seed)
            document = formats.load(str(output))
            assert document.timetable is not None
            found = figures(document.school, document.timetable)
            print(
                f"seed {seed}: hard {first['hard']} after {first['seconds']:.1f} s; "
                f"hard {said['hard']}, unplaced {said['unplaced']}, soft {said['soft']} after {said['seconds']:.1f} s; "
                f"{found.room_sittings} room-sittings, {found.evening} in the evening (bound {found.evening_bound}); "
                f"{found.staff} staff have {in_hours(found.least)} to {in_hours(found.most)} "
                f"(bound on the spread {in_hours(found.spread_bound)})"
            )


if __name__ == "__main__":
    main()
