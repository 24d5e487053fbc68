"""Ending a run, which happens once however many try."""

from typing import Any

from django.db import transaction
from django.utils import timezone, translation

from scheduler.diagnosis.tasks import diagnose_after_run
from scheduler.models import Plan, Run
from scheduler.models.job import Status
from scheduler.runs.stretches import best_known
from scheduler.timetables.findings import outcome
from scheduler.timetables.new_versions import add_version
from solver import Report, School, Timetable, from_plain, lower, to_plain
from solver.editing.keeping_seats import reseated


def end(
    run: Run,
    status: Status,
    best: tuple[School, Timetable, Report] | None = None,
    error: str = "",
    fitness: dict[str, Any] | None = None,
) -> None:
    """Record how the run ended, and store its best timetable as a new version or, for a repair, as a proposal."""
    if best and best[0].profile.seated and not best[1].seats:
        # A search that was cut short has not seated anyone yet.
        earlier = from_plain(Timetable, run.initial) if run.initial else None
        best = best[0], reseated(best[0], best[1], earlier), best[2]
    result = outcome(best[0], best[2]) if best else {}
    if fitness:
        result["fitness"] = fitness
    with transaction.atomic():
        # The plan's lock keeps out a change of the cycle, and anyone else who would end this run.
        plan = Plan.objects.select_for_update().filter(pk=run.plan_id).first()
        row = run.held
        if plan is None or (now := row.light().first()) is None:
            return
        stored = None
        if best and run.is_repair:
            row.update(proposal=to_plain(best[1]))
        elif best:
            stored = add_version(plan, now, best[1], clashes="clashes" in result)
        row.update(
            status=status, ended_at=timezone.now(), error=error, result=result, timetable=stored, checkpoint=None
        )
        run.islands.all().delete()
        # What a published method leaves unmet says little about the plan.
        telling = status in (Status.FINISHED, Status.STOPPED) and "parameters" not in run.options
        if stored and telling and (result["unplaced"] or result["broken"]):
            diagnose_after_run(plan, stored.data)


def end_at_checkpoint(run: Run, status: Status, error: str = "") -> None:
    if (now := run.held.first()) is None:
        return
    with translation.override(run.language):
        best = None
        if now.checkpoint is not None or run.islands.filter(best__isnull=False).exists():
            school = from_plain(School, now.snapshot)
            if found := best_known(run, lower(school)):
                best = school, *found
        end(run, status, best, error)
