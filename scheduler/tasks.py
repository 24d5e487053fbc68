"""Import each topic's Celery tasks here, so that workers know them and rescue their jobs."""

from scheduler.comparing.tasks import solve_trial
from scheduler.cover.tasks import send_letter
from scheduler.diagnosis.tasks import diagnose_plan
from scheduler.options.tasks import build_options
from scheduler.printing.tasks import make_export
from scheduler.runs.tasks import solve_run

__all__ = ["build_options", "diagnose_plan", "make_export", "send_letter", "solve_run", "solve_trial"]
