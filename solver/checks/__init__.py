"""Instant checks: what makes a school impossible or suspicious, found by counting and without a search."""

from solver.checks.finding import Finding, Severity
from solver.checks.running import check, impossibilities

__all__ = ["Finding", "Severity", "check", "impossibilities"]
