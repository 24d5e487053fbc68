"""The worker's side of a run."""

from typing import Any

from celery import shared_task
from django.dispatch import receiver

import solver
from scheduler.jobs import worker
from scheduler.jobs.kernel import await_kernel, kernel_loader
from scheduler.jobs.lifecycle import JobKind
from scheduler.jobs.queues import SOLVES
from scheduler.models import Run
from scheduler.models.job import JobQuerySet, Status
from scheduler.runs import line, stretches
from scheduler.runs.ending import end, end_at_checkpoint
from scheduler.runs.islands import ISLANDS
from scheduler.runs.methods import fitness_of
from scheduler.runs.recording import Recorder
from solver.invigilation import fill


@shared_task(name="belltime.solve_run")
def solve_run(run_id: int) -> None:
    RUNS.carry_out(run_id, _solve)


class _Runs(JobKind[Run]):
    def ready(self) -> JobQuerySet[Run]:
        return super().ready().filter(stop_requested=False)

    def claim(self, pk: int) -> Run | None:
        """Give one turn to the line in which this run waits. Once it has left the line, its task does nothing."""
        waiting = line.waiting()
        run = next(filter(None, map(super().claim, waiting)), None) if pk in waiting else None
        if run and run.pk != pk:
            self.send(pk=pk)
        return run

    def end(self, job: Run, status: Status, error: str = "") -> None:
        end_at_checkpoint(job, status, error)

    def give_up(self, job: Run) -> None:
        if not line.rejoin(job):
            self.end(job, Status.STOPPED if job.stop_requested else Status.INTERRUPTED)


RUNS = _Runs(Run, solve_run, SOLVES)


def _solve(run: Run) -> None:
    school = solver.from_plain(solver.School, run.snapshot)
    recorder = Recorder(run, solver.lower(school))
    spread = "islands" in run.options
    if spread:
        ISLANDS.send(run=run)
    await_kernel(recorder.cancelled, lambda: recorder.note(solver.Progress("compiling")))
    best = fitness = None
    for stretch, until in enumerate(stretches.ends(run)):
        if recorder.cancelled() or (best and stretches.is_perfect(best[2])):
            break
        if until > recorder.spent:
            result = _search(run, recorder, stretch, until - recorder.spent)
            recorder.note_result(result)
            best = school, result.timetable, result.report
            fitness = fitness_of(run.options["method"], result, recorder.problem)
    if (spread or run.resumes) and (found := stretches.best_known(run, recorder.problem, best and best[1])):
        best = school, *found
    if recorder.stop_requested:
        end(run, Status.STOPPED, best, fitness=fitness)
    elif not worker.stopping.is_set():
        end(run, Status.FINISHED, best, fitness=fitness)
    elif not (spread and line.rejoin(run)):  # A run with islands outlives any one of its workers.
        end(run, Status.INTERRUPTED, best, fitness=fitness)


def _search(run: Run, recorder: Recorder, stretch: int, seconds: float) -> solver.Result:
    stop, school = solver.Stop(seconds=seconds, cancelled=recorder.cancelled), recorder.problem.context.school
    if not run.is_repair or run.initial is None:
        return stretches.search(run, recorder.problem, stop, recorder.note, stretch)
    initial = solver.from_plain(solver.Timetable, run.initial)
    common = {"stop": stop, "seed": run.options["seed"], "threads": run.options["threads"]}
    if run.options.get("rota"):
        return fill(school, initial, keep=True, on_progress=recorder.note, **common)
    return solver.repair(school, initial, on_progress=recorder.note, **common)


@receiver(worker.started)
def compile_at_start(queue: str, **kwargs: Any) -> None:
    if queue == SOLVES:
        kernel_loader()
