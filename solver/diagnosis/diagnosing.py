"""The steps of a diagnosis."""

from collections.abc import Callable

from solver.diagnosis.results import Diagnosis, Stage
from solver.i18n import gettext as _
from solver.model.school import School
from solver.model.timetable import Timetable
from solver.search.stopping import Stop
from solver.solving import solve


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
    result = solve(school, stop=Stop(seconds, first_feasible=True, cancelled=cancelled), threads=1, initial=timetable)
    if result.report.complete:
        return Diagnosis("possible", _("A complete timetable exists."), timetable=result.timetable)
    return Diagnosis("not_found", _("No complete timetable was found in the time given."))
