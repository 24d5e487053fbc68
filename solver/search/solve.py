"""The way into the search. Numba is imported only when a solve needs it."""

import os
from collections.abc import Callable

from solver.errors import InputError
from solver.i18n import gettext as _
from solver.lowering.problem import Problem
from solver.model.timetable import Timetable
from solver.search.parameters import SearchParameters
from solver.search.progress import Progress, Result
from solver.search.stopping import Stop

DEFAULT_SECONDS = 60
MAX_THREADS = 256


def solve_problem(
    problem: Problem,
    *,
    stop: Stop,
    seed: int = 0,
    threads: int | None = None,
    initial: Timetable | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    gentle: bool = False,
    parameters: SearchParameters | None = None,
) -> Result:
    """With `gentle`, search only near `initial`, and stop when that no longer improves."""
    if threads is not None and not 1 <= threads <= MAX_THREADS:
        raise InputError(_("The number of threads must be between 1 and {limit}.").format(limit=MAX_THREADS))
    tell = on_progress or (lambda progress: None)
    compile_kernel(lambda: tell(Progress("compiling", lessons=len(problem.context.lessons))))

    from solver.search.memetic import search

    return search(
        problem,
        stop,
        seed,
        threads or _cores(),
        initial,
        tell,
        gentle=gentle,
        parameters=parameters or SearchParameters(),
    )


def compile_kernel(on_compile: Callable[[], None] = lambda: None) -> None:
    """Load the kernel from its cache, or call `on_compile` and compile it. Safe from any thread."""
    from solver.kernel.entry import load

    load(on_compile)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
