"""Searching for the rota of an exam timetable. The exams stay where they are."""

from collections.abc import Callable
from dataclasses import replace
from itertools import groupby

from solver.editing.board import Board
from solver.editing.staying import nearest
from solver.invigilation.problem import RotaProblem
from solver.invigilation.rota import Rota
from solver.model.school import School
from solver.model.timetable import Timetable
from solver.rules.in_force import lower
from solver.scoring import Report, score_measures
from solver.search.progress import Progress, Result
from solver.search.solve import solve_problem
from solver.search.stopping import Stop

Tell = Callable[[Progress], None]
BRIEFLY = Stop(seconds=3)


def fill(
    school: School,
    timetable: Timetable,
    *,
    stop: Stop = BRIEFLY,
    seed: int = 0,
    threads: int | None = None,
    on_progress: Tell | None = None,
    keep: bool = False,
) -> Result:
    """The timetable with the best rota that `stop` allows. The report and the progress cover the exams too.

    With `keep`, as few duties as possible change hands, and wishes only break ties.
    """
    lowered = RotaProblem(school, timetable)
    if keep:
        timetable = timetable.replace(rota=_making_way_for_chiefs(lowered))
    given = lowered.placed(timetable.rota)
    found, exams = Result(given, Report((), ()), 0, 0, 0), score_measures(lower(school), timetable)
    settled = keep and len(given.placements) == len(lowered.duties) and Rota(school, timetable).report.complete
    if lowered.duties and lowered.work.staff and not settled:
        problem, gentle = lowered.for_search(), keep and bool(given.placements)
        found = solve_problem(
            nearest(Board(problem, given), frozenset()) if gentle else problem,
            stop=stop,
            seed=seed,
            threads=threads,
            initial=given if given.placements else None,
            on_progress=on_progress and _with_exams(lowered, exams, on_progress),
            gentle=gentle,
        )
    filled = lowered.with_rota(found.timetable)
    return replace(found, timetable=filled, report=Rota(school, filled).added_to(exams))


def refill(school: School, timetable: Timetable, *, stop: Stop = BRIEFLY, seed: int = 0) -> Result:
    """Drop the stale duties, fill the missing ones and mend broken requirements, with few changes to the rest."""
    return fill(school, timetable, stop=stop, seed=seed, keep=True)


def _making_way_for_chiefs(lowered: RotaProblem) -> dict[str, str]:
    """Whoever has a chief's place and is no chief changes places within the room: with a chief, or with a vacancy."""
    rota, chiefs = dict(lowered.timetable.rota), lowered.work.can_be_chief(wishes=True)
    for _room, run in groupby((duty for duty in lowered.duties if not duty.student), lambda duty: duty[:3]):
        first, *others = (duty.key for duty in run)
        better = [key for key in others if rota.get(key) in chiefs] or [key for key in others if key not in rota]
        if better and first in rota and rota[first] not in chiefs:
            rota[better[0]], rota[first] = rota[first], rota.get(better[0], "")
    return {key: teacher for key, teacher in rota.items() if teacher}


def _with_exams(lowered: RotaProblem, exams: Report, tell: Tell) -> Tell:
    last: Timetable | None = None
    whole = lowered.timetable

    def pass_on(progress: Progress) -> None:
        nonlocal last, whole
        if progress.timetable is not None and progress.timetable is not last:
            last, whole = progress.timetable, lowered.with_rota(progress.timetable)
        unfilled = len(lowered.duties) if last is None else progress.unplaced
        tell(
            replace(
                progress,
                stage="compiling" if progress.stage == "compiling" else "improving",
                lessons=lowered.school.lesson_count,
                unplaced=len(exams.unplaced),
                hard=exams.hard + progress.hard + unfilled,
                soft=exams.soft + progress.soft,
                mean_soft=exams.soft + progress.mean_soft,
                timetable=whole,
            )
        )

    return pass_on
