"""The worker's side of a run."""

import logging
import threading
from functools import cache
from typing import Any

from celery import shared_task
from django.dispatch import receiver
from django.utils import timezone, translation
from django.utils.translation import gettext as _

import solver
from scheduler.models import Run
from scheduler.models.run import Status
from scheduler.runs.ending import end, end_at_checkpoint
from scheduler.runs.methods import fitness_of, method_arguments
from scheduler.runs.recording import Recorder, showing_life
from scheduler.serving import worker
from scheduler.serving.queues import SOLVES
from solver.invigilation import fill

logger = logging.getLogger(__name__)

_compiling = threading.Event()


@shared_task(name="belltime.solve_run")
def solve_run(run_id: int) -> None:
    # One statement claims the run, so a task that is delivered twice runs once.
    claimed = Run.objects.filter(pk=run_id, status=Status.QUEUED).update(status=Status.RUNNING, seen_at=timezone.now())
    run = Run.objects.filter(pk=run_id).first() if claimed else None
    if run is None:
        return
    with translation.override(run.language), showing_life(Run.objects.filter(pk=run_id).active()):
        try:
            _solve(run)
        except solver.InputError as error:
            end_at_checkpoint(run_id, Status.FAILED, str(error))
        except Exception as error:
            logger.exception("Run %s failed", run_id)
            message = _("The solver met an error (%(kind)s). The details are in Belltime's log.")
            end_at_checkpoint(run_id, Status.FAILED, message % {"kind": type(error).__name__})


def _solve(run: Run) -> None:
    school = solver.from_plain(solver.School, run.snapshot)
    recorder = Recorder(run, solver.lower(school))
    _await_kernel(recorder)
    best = fitness = None
    if not recorder.cancelled():
        result = _search(run, school, recorder)
        recorder.note_result(result)
        best = school, result.timetable, result.report
        fitness = fitness_of(run.options["method"], result)
    if recorder.stop_requested:
        end(run, Status.STOPPED, best, fitness=fitness)
    else:
        end(run, Status.INTERRUPTED if worker.stopping.is_set() else Status.FINISHED, best, fitness=fitness)


def _search(run: Run, school: solver.School, recorder: Recorder) -> solver.Result:
    options = run.options
    initial = None if run.initial is None else solver.from_plain(solver.Timetable, run.initial)
    common = {
        "stop": solver.Stop(seconds=options["seconds"], cancelled=recorder.cancelled),
        "seed": options["seed"],
        "threads": options["threads"],
        "on_progress": recorder.note,
    }
    if options.get("rota") and initial is not None:
        return fill(school, initial, keep=True, **common)
    if run.is_repair and initial is not None:
        return solver.repair(school, initial, **common)
    afresh = options.get("start") != "improve"
    population = [solver.from_plain(solver.Timetable, one).replace(pinned=frozenset()) for one in run.ancestors]
    common |= method_arguments(options)
    return solver.solve(school, initial=initial, population=population, afresh=afresh, **common)


def _await_kernel(recorder: Recorder) -> None:
    loader = kernel_loader()
    while loader.is_alive() and not recorder.cancelled():
        if _compiling.is_set():
            recorder.note(solver.Progress("compiling"))
        loader.join(0.2)


@cache
def kernel_loader() -> threading.Thread:
    """Compiles on a thread of its own, so that a run that waits for it can say so, and can be stopped."""
    loader = threading.Thread(target=solver.compile_kernel, args=[_compiling.set], daemon=True)
    loader.start()
    return loader


@receiver(worker.started)
def compile_at_start(queue: str, **kwargs: Any) -> None:
    if queue == SOLVES:
        kernel_loader()
