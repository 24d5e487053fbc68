"""The one compiled function that the default search calls. Its signature is the same for every school."""

from collections.abc import Callable

from solver.kernel.annealing import anneal
from solver.kernel.crossover import cross
from solver.kernel.excursions import end_excursion, roll_back
from solver.kernel.layout import Kernel
from solver.kernel.loading import construct, shed
from solver.kernel.loading import load as load_timetable
from solver.kernel.native import opener
from solver.kernel.routine import Routine, version_of
from solver.kernel.weighting import repair

LOAD, CONSTRUCT, REPAIR, ANNEAL, SHED, CROSS, ROLL_BACK = range(7)

_open = opener(Kernel)


def _build() -> Callable[[int, int, int], int]:
    version = version_of()

    def run(address: int, task: int, until: int) -> int:
        k = _open(address)
        if task == ROLL_BACK:
            roll_back(k)
        elif task != ANNEAL:
            end_excursion(k)
        if task == LOAD:
            load_timetable(k)
        elif task == CONSTRUCT:
            construct(k)
        elif task == REPAIR:
            repair(k, until)
        elif task == ANNEAL:
            anneal(k, until)
        elif task == SHED:
            shed(k)
        elif task == CROSS:
            cross(k)
        return version

    return run


run = Routine(_build(), "(int64, int64, int64)")
load = run.load
