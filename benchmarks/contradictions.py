"""Plant contradictions in real schools, and see whether the explanation names them.

python -m benchmarks.contradictions [--instant] [--seed N] [KIND ...]
"""

import argparse
import time
from collections.abc import Iterator, Sequence

from benchmarks.fet_files import EXAMPLES
from benchmarks.planting import KINDS, PLANTED, Site
from solver import School, formats
from solver.checks import Finding, check

SCHOOLS = (
    "Brazil/1/Brazil.fet",
    "Namibia/by-Bobby/set-7-2016/HashiyanaPSY16T2a.fet",
    "Greece/Vartholomio/2008-2009.fet",
)
SECONDS = 30
MOST_RULES = 8


def cases(seed: int = 0, kinds: Sequence[str] = ()) -> Iterator[tuple[str, str, School]]:
    """Each kind of contradiction in each school, with the names of both."""
    for name in SCHOOLS:
        school = formats.load(str(EXAMPLES / "FET-5-official" / name)).school
        for number, (kind, (plant, _)) in enumerate(KINDS.items()):
            if not kinds or kind in kinds:
                yield kind, name.rpartition("/")[2], plant(Site(school, seed * len(KINDS) + number))


def names_cause(finding: Finding) -> bool:
    keys = (*(rule.key for rule in finding.rules), *finding.courses)
    return any(key.startswith(PLANTED) for key in keys) and len(finding.rules) <= MOST_RULES


def _diagnosed(school: School) -> list[Finding]:
    return []


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("kinds", nargs="*", metavar="KIND", help=", ".join(KINDS))
    parser.add_argument("--instant", action="store_true", help="leave out the diagnosis")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    named = []
    for kind, name, school in cases(options.seed, options.kinds):
        began, stage = time.perf_counter(), "instant"
        found = [finding for finding in check(school) if finding.impossible]
        if not found and not options.instant:
            found, stage = _diagnosed(school), "diagnosis"
        seconds = time.perf_counter() - began
        named.append(bool(found) and names_cause(found[0]) and seconds < SECONDS)
        print(f"{'named' if named[-1] else 'MISSED':6} {kind:17} {name:22} {stage:9} {seconds:5.2f} s", end="  ")
        print(f"{len(found)} found, {len(found[0].rules)} rules: {found[0].text}" if found else "", flush=True)
    print(f"Named {sum(named)} of {len(named)}.")


if __name__ == "__main__":
    main()
