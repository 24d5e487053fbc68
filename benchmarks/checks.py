"""Run the instant checks on real schools: their time, lowering included, and all that they call impossible.

python -m benchmarks.checks [FILE ...]    (by default the examples and Debian's FET files)
"""

import sys
import time
from pathlib import Path

from benchmarks.fet_files import fet_files
from solver import formats, lower
from solver.checks import check
from solver.examples import EXAMPLES


def main() -> None:
    print("school,lessons,lowering_seconds,checking_seconds,impossible,suspicious")
    for name in sys.argv[1:] or [*(f"example:{key}" for key in EXAMPLES), *map(str, fet_files())]:
        school = formats.load(name).school
        began = time.process_time()
        problem = lower(school)
        lowered = time.process_time()
        findings = check(problem)
        seconds = f"{lowered - began:.3f},{time.process_time() - lowered:.3f}"
        impossible = [finding for finding in findings if finding.impossible]
        counts = f"{len(impossible)},{len(findings) - len(impossible)}"
        print(f"{Path(name).name},{len(school.active_lessons)},{seconds},{counts}", flush=True)
        for finding in impossible:
            print(f"{name}: {finding.text}", file=sys.stderr)


if __name__ == "__main__":
    main()
