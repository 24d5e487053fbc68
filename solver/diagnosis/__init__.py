"""Why a school has no complete timetable, and what to change."""

from solver.diagnosis.diagnosing import diagnose
from solver.diagnosis.results import Cause, Diagnosis, Link, Outcome, Remedy, RuleChange, Stage

__all__ = ["Cause", "Diagnosis", "Link", "Outcome", "Remedy", "RuleChange", "Stage", "diagnose"]
