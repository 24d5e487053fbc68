"""The paper's fitness: a weighted sum of four terms, each from 0 to 1. Lower is better."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solver.lowering.context import Context
from solver.lowering.problem import Problem
from solver.measures import NONE, Enrolment, Measure
from solver.methods.duong import DuongParameters
from solver.methods.evaluator import Evaluator
from solver.methods.genome import Genes, Genome
from solver.model.scope import Who
from solver.rules.enrolment import SubjectsOpen
from solver.rules.preferences import GradedPeriods

THIRDS_LOST = (3, 3, 2, 1, 0)
"""The trapezoid, by the number of subjects that a student can take."""
SCALE = 1e6
"""The kernel counts in whole numbers."""


class Objective:
    def __init__(self, genome: Genome, weights: DuongParameters) -> None:
        self._weights = weights
        self._context = context = genome.problem.context
        self._certain = weights.student_weight if context.school.students else 0.0
        """What no timetable can win, because some students may take few subjects."""
        each = SCALE * weights.lecturer_weight / max(1, len(context.school.teachers))
        wishes = [*GradedPeriods(who=Who("teachers"), weight=each).lower(context), *self._registration()]
        self._wishes = Evaluator(Genome(Problem(context, [one for one in wishes if one.weight])))
        self._pairs = list(_with_prerequisites(context)) if weights.prerequisite_weight else []

    def __call__(self, genes: Genes, faults: NDArray[np.int64]) -> NDArray[np.float64]:
        hard = self._weights.hard_weight * (1 - 1 / (1 + faults))
        prerequisites = self._weights.prerequisite_weight / np.hypot(self._together(genes), 1)
        return np.asarray(hard + self._certain + self._wishes(genes).soft / SCALE + prerequisites)

    def _together(self, genes: Genes) -> NDArray[np.int64]:
        """The pairs of lessons that start at once, of which one is a prerequisite of the other."""
        count = np.zeros(len(genes), np.int64)
        for later, earlier in self._pairs:
            starts = genes[:, later, None]
            count += ((starts == genes[:, None, earlier]) & (starts != NONE)).sum(axis=(1, 2))
        return count

    def _registration(self) -> Iterator[Measure]:
        third = self._weights.student_weight / THIRDS_LOST[0] / max(1, len(self._context.school.students))
        for measure in SubjectsOpen(most=len(THIRDS_LOST) - 1, weight=SCALE * third).within_reach(self._context):
            assert isinstance(measure, Enrolment)
            lost = THIRDS_LOST[: len(measure.amounts)]
            self._certain -= third * (lost[0] - lost[-1]) * measure.copies
            yield replace(measure, amounts=[amount - lost[-1] for amount in lost], share=1)


def _with_prerequisites(context: Context) -> Iterator[tuple[list[int], list[int]]]:
    """The lessons of each subject, and those of its prerequisites."""
    taught = defaultdict(list)
    for lesson, course in enumerate(context.courses):
        taught[course.subject].append(lesson)
    for subject in context.school.subjects:
        earlier = [lesson for key in dict.fromkeys(subject.prerequisites) for lesson in taught[key]]
        if earlier and taught[subject.key]:
            yield taught[subject.key], earlier
