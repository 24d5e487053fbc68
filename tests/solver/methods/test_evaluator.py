"""The evaluator equals the plain scorer on any genes."""

import numpy as np
import pytest

from solver import CATALOGUE, lower
from solver.measures import Clash, Feature, Pattern
from solver.methods import clashes
from solver.methods.evaluator import Evaluator
from solver.methods.genome import Genome
from solver.methods.loosening import without_sets
from solver.scoring import score_measures
from tests.solver.random_schools import random_exams, random_school


def any_genes(genome, random, count):
    starts = random.integers(-1, genome.grid.size, (count, genome.lessons))
    choices = random.integers(np.maximum(genome.counts, 1), size=(count, len(genome.roles)))
    return np.hstack((starts, choices)).astype(np.int32)


def is_exact(problem, timetable):
    """None of the cases that the evaluator's docstring excepts."""
    delicate = any(
        isinstance(one, Pattern) and (one.sites or one.feature == Feature.ISOLATED) for one in problem.measures
    )
    state = problem.assignment(timetable)
    twice = any(len(set(chosen) - {-1}) < len(chosen) - chosen.count(-1) for chosen in state.rooms + state.teachers)
    pairs = [pair for one in problem.measures if isinstance(one, Clash) for pair in one.stand_ins.items()]
    apart = any(state.start[a] != state.start[b] and state.start[a] != -1 for a, b in pairs)
    return not twice and not apart and not (delicate and clashes(problem, timetable))


def compare(school, seed):
    """Return the number of timetables with clashes that were compared exactly."""
    problem, random = lower(school), np.random.default_rng(seed)
    if problem.context.pools:
        return 0
    genome, compared = Genome(problem), 0
    evaluator, genes = Evaluator(genome), any_genes(genome, random, 3)
    for like in (np.full(3, -1), np.array([2, 0, 2]), None):
        genes = np.where(random.random(genes.shape) < 0.4, any_genes(genome, random, 3), genes)
        for row, *costs in zip(genes, *evaluator(genes, like), strict=True):
            timetable = genome.decode(row)
            report = score_measures(without_sets(problem), timetable)
            if is_exact(problem, timetable):
                unplaced = problem.unplaced(problem.assignment(timetable))
                assert costs == [len(unplaced), report.hard, clashes(problem, timetable), report.soft], seed
                compared += costs[2] > 0
            else:
                assert costs[0] + costs[1] > 0
                assert not report.complete
    return compared


@pytest.mark.parametrize("kind", CATALOGUE)
def test_every_kind_of_rule(kind):
    for seed in range(4):
        compare(random_school(seed, [CATALOGUE[kind]], rules=2, hard_share=0.5), seed)


@pytest.mark.parametrize("build", [random_school, random_exams])
def test_many_rules_together(build):
    assert sum(compare(build(seed, rules=6), seed) for seed in range(100, 150)) > 50
