"""The one compiled function that the default search calls. Its signature is the same for every school."""

from collections.abc import Callable

from solver.kernel.annealing import anneal
from solver.kernel.grafting import graft
from solver.kernel.layout import Kernel
from solver.kernel.loading import construct, shed
from solver.kernel.loading import load as load_timetable
from solver.kernel.mending import mend
from solver.kernel.native import opener
from solver.kernel.routine import Routine, version_of
from solver.kernel.venturing import end_venture, go_home

LOAD, CONSTRUCT, MEND, ANNEAL, SHED, GRAFT, GO_HOME = range(7)

_open = opener(Kernel)


def _build() -> Callable[[int, int, int], int]:
    version = version_of()

    def run(address: int, task: int, until: int) -> int:
        k = _open(address)
        if task == GO_HOME:
            go_home(k)
        elif task != ANNEAL:
            end_venture(k)
        if task == LOAD:
            load_timetable(k)
        elif task == CONSTRUCT:
            construct(k)
        elif task == MEND:
            mend(k, until)
        elif task == ANNEAL:
            anneal(k, until)
        elif task == SHED:
            shed(k)
        elif task == GRAFT:
            graft(k)
        return version

    return run


run = Routine(_build(), "(int64, int64, int64)")
load = run.load
