"""The way into a diagnosis. Numba and OR-Tools are imported only when one is made."""

from collections.abc import Callable

from solver.diagnosis.clock import Clock
from solver.diagnosis.results import Diagnosis, Stage
from solver.model.school import School
from solver.model.timetable import Timetable
from solver.search.solve import compile_kernel
from solver.search.stopping import Stop


def diagnose(
    school: School,
    *,
    seconds: float = 30,
    timetable: Timetable | None = None,
    cancelled: Callable[[], bool] | None = None,
    on_progress: Callable[[Stage], None] | None = None,
) -> Diagnosis:
    """Find a complete timetable, or prove that there is none and say why, or say what failed most often.

    `timetable` is an incomplete one to start from. `cancelled` is asked about ten times a second, and `on_progress`
    is told of each new stage, both on the caller's thread. Raises InputError if the school is not valid.
    """
    Stop(seconds)  # Refuses a limit that is not a positive number.
    tell = on_progress or (lambda stage: None)
    tell("checking")
    compile_kernel()

    from solver.diagnosis.steps import Steps

    clock = Clock(seconds, cancelled)
    diagnosis = Steps(school, timetable, clock, tell).run()
    return diagnosis.replace(seconds=round(clock.spent, 1))
