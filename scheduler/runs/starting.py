"""What the web server does to a run: start it, stop it, and notice when it is stuck."""

import logging
from collections.abc import Iterable
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from kombu.exceptions import OperationalError

from scheduler.models import Plan, Run, StoredTimetable
from scheduler.models.run import Status
from scheduler.plans.changes import lock
from scheduler.plans.snapshot import snapshot
from scheduler.runs.ending import end_at_checkpoint
from scheduler.runs.tasks import solve_run
from scheduler.serving import health
from scheduler.serving.queues import SOLVES
from solver import InputError, to_plain, validate

logger = logging.getLogger(__name__)

RESEND_AFTER = timedelta(seconds=10)
LOST_AFTER = timedelta(seconds=30)


def start_run(
    plan: Plan,
    user: Any,
    options: dict[str, Any],
    token: str = "",
    source: StoredTimetable | None = None,
    ancestors: Iterable[StoredTimetable] = (),
) -> Run:
    """A new run, unless the plan is being solved or this token has started one. Raises InputError."""
    with transaction.atomic():
        lock(plan)
        runs = Run.objects.filter(plan=plan).light()
        if earlier := (runs.filter(token=token).first() if token else None) or runs.active().first():
            return earlier
        school = snapshot(plan)
        validate(school)
        # Read under the lock, so that it agrees with the snapshot about the cycle.
        initial = plan.timetables.filter(pk=source.pk).values_list("data", flat=True).first() if source else None
        wanted = {one.pk for one in ancestors}
        population = list(plan.timetables.filter(pk__in=wanted).values_list("data", flat=True))
        if (source and initial is None) or len(population) < len(wanted):
            raise InputError(_("That version no longer exists. Choose another."))
        run = Run.objects.create(
            plan=plan,
            plan_revision=plan.revision,
            started_by=user,
            token=token,
            language=translation.get_language() or "en",
            options=options,
            source=source,
            initial=initial,
            ancestors=population,
            snapshot=to_plain(school),
        )
        transaction.on_commit(lambda: _send(run))
    return run


def stop_run(run: Run) -> None:
    row = Run.objects.filter(pk=run.pk)
    row.filter(status=Status.QUEUED).update(status=Status.STOPPED, ended_at=timezone.now())
    row.active().update(stop_requested=True)


def rescue_stuck_runs() -> None:
    """End runs whose worker has died, and send again those that a restarted broker may have lost."""
    now = timezone.now()
    active = list(Run.objects.active().light().order_by("id"))
    for run in active:
        if run.status == Status.RUNNING and run.seen_at < now - LOST_AFTER:
            end_at_checkpoint(run.pk, Status.INTERRUPTED)
        # Behind a run that is being solved, silence is only waiting.
        elif run is active[0] and run.status == Status.QUEUED and run.seen_at < now - RESEND_AFTER:
            Run.objects.filter(pk=run.pk).update(seen_at=now)
            _send(run)


def _send(run: Run) -> None:
    if not health.broker_is_up():  # Celery would keep the page waiting for seconds.
        return
    try:
        solve_run.apply_async([run.pk], queue=SOLVES, retry=False)
    except OperationalError as error:
        logger.warning("Run %s waits for the broker: %s", run.pk, error)
