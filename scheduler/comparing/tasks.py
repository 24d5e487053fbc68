"""The worker's side of a comparison: one task for each trial."""

from celery import shared_task

import solver
from scheduler.jobs.kernel import await_kernel
from scheduler.jobs.lifecycle import JobKind
from scheduler.jobs.queues import SOLVES
from scheduler.jobs.watch import Watch
from scheduler.models import Run, Trial
from scheduler.models.job import Status
from scheduler.runs.methods import fitness_of, method_arguments
from scheduler.runs.tasks import solve_run
from scheduler.timetables.findings import counts

CURVE_POINTS = 120


@shared_task(name="belltime.solve_trial")
def solve_trial(trial_id: int) -> None:
    # Someone who pressed Solve waits for one trial, not for them all. That run's own task then finds it done.
    for run_id in Run.objects.queued().order_by("id").values_list("pk", flat=True):
        solve_run(run_id)
    TRIALS.carry_out(trial_id, _solve)


TRIALS = JobKind(Trial, solve_trial, SOLVES)


def _solve(trial: Trial) -> None:
    comparison, watch = trial.comparison, Watch(trial)
    school = solver.from_plain(solver.School, comparison.snapshot)
    options = comparison.rows[trial.row]
    curve: list[tuple[float, float, int]] = []

    def note(progress: solver.Progress) -> None:
        due = not curve or progress.seconds - curve[-1][0] >= comparison.seconds / CURVE_POINTS
        if due and progress.timetable is not None:
            curve.append((round(progress.seconds, 2), round(progress.soft, 3), progress.unplaced + progress.hard))

    await_kernel(watch.cancelled)
    if not watch.cancelled():
        stop = solver.Stop(seconds=comparison.seconds, cancelled=watch.cancelled)
        result = solver.solve(
            school, stop=stop, seed=trial.seed, threads=1, on_progress=note, **method_arguments(options)
        )
    if watch.cancelled():
        # A trial that is cut short would count against its method, so after a shutdown it starts again.
        watch.finish(Status.QUEUED)
        return
    report, seconds = result.report, round(result.seconds, 2)
    fitness = fitness_of(options["method"], result, solver.lower(school))
    figures = {"seconds": seconds, "generations": result.generations, "fitness": fitness}
    curve.append((seconds, report.soft, len(report.unplaced) + report.hard))
    data = solver.to_plain(result.timetable)
    watch.finish(Status.FINISHED, result=counts(school, report) | figures, curve=curve, data=data)
