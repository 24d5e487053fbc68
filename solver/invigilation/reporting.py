"""The report on a whole timetable: its lessons and, if the plan has one, its rota."""

from solver import scoring
from solver.invigilation.duties import has_rota
from solver.invigilation.rota import Rota
from solver.lowering.problem import Problem, lower
from solver.model.school import School
from solver.model.timetable import Timetable
from solver.scoring import Report


def score(school: School, timetable: Timetable) -> Report:
    """Every violation, with its rule, people, times and cost. An unfilled duty is one."""
    return score_problem(lower(school), timetable)


def score_problem(problem: Problem, timetable: Timetable) -> Report:
    """As `score`, for callers who keep `lower(school)` to score many timetables."""
    school, report = problem.context.school, scoring.score_problem(problem, timetable)
    if not has_rota(school):
        return report
    return Report(report.violations + Rota(school, timetable).report.violations, report.unplaced)
