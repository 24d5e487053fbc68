"""Chen's school to cost 0, on ten seeds."""

import tempfile
from pathlib import Path
from statistics import median

from benchmarks.running import SHARED, referee, require, solve


def main() -> None:
    require(SHARED)
    runs = []
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "timetable.csv")
        solve("example:junior-high", output)  # Compiles the kernel if need be.
        for seed in range(1, 11):
            said, verdict = solve("example:junior-high", output, "--seed", seed), referee("junior_high", output)
            runs.append(said | {"perfect": verdict["hard"] == verdict["soft"] == 0})
    print(f"cost 0 by the referee: {sum(run['perfect'] for run in runs)} of {len(runs)}")
    for name in ("search_seconds", "seconds", "wall", "megabytes"):
        print(f"{name}: median {median(run[name] for run in runs):.2f}, most {max(run[name] for run in runs):.2f}")


if __name__ == "__main__":
    main()
