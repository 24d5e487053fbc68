"""Which lessons may not share a period."""

from solver.lowering.problem import Problem
from solver.measures import Clash


def track_bits(problem: Problem) -> list[int]:
    """For each lesson, a bit for each teacher or set of students that it always needs. Rivals have one in common."""
    bits = [0] * len(problem.context.lessons)
    for number, clash in enumerate(one for one in problem.measures if isinstance(one, Clash)):
        for lesson in clash.track.lessons:
            bits[lesson] |= 1 << number
    return bits
