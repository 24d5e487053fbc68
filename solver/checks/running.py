from solver.checks.finding import Finding
from solver.lowering.problem import Problem
from solver.model.school import School


def check(school: School | Problem) -> list[Finding]:
    """The impossible first, then the suspicious."""
    return []
