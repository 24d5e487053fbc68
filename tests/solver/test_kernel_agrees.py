"""The kernel's running totals equal the plain scorer's, after any sequence of moves."""

from dataclasses import replace

import numpy as np
import pytest

from solver import CATALOGUE, lower, score_problem
from solver.kernel.engine import Engine, decode, encode
from solver.kernel.packing.pack import Packed
from solver.measures import COST_SCALE
from tests.solver.random_schools import random_school, with_choices, with_terms_and_bells


def assert_agree(packed, genes, cost, *, wishes=True):
    problem = packed.problem
    report = score_problem(problem, problem.timetable(decode(packed, genes)))
    if not wishes:  # Students' sets then pass through untouched, unless a requirement depends on them.
        report = replace(report, violations=tuple(one for one in report.violations if sorted_or_not(packed, one)))
    unplaced = problem.unplaced(problem.assignment(problem.timetable(decode(packed, genes))))
    assert (cost.unplaced, cost.hard) == (len(unplaced), report.hard)
    if wishes:
        assert cost.soft == round(report.soft * COST_SCALE)


def sorted_or_not(packed, violation):
    return packed.values["students_matter"] or violation.rule.kind() != "sets_not_overfull"


def walk(school, seed):
    walk_problem(lower(school), seed)


def walk_problem(problem, seed):
    packed = Packed(problem)
    engine, order = Engine(packed, seed), packed.hardest_first(np.random.default_rng(seed))
    engine.load(None, order, wishes=True)
    assert_agree(packed, engine.genes, engine.cost)
    engine.construct()
    for temperature in (1e9, 1e9, 3000, 0):
        engine.anneal(400, temperature)
        assert_agree(packed, engine.genes, engine.cost)
    assert_agree(packed, engine.best_genes, engine.best_cost)
    engine.load(engine.genes, order, wishes=False)
    for _ in range(3):
        engine.repair(500)
        assert_agree(packed, engine.genes, engine.cost, wishes=False)
    genes = engine.genes
    engine.load(encode(packed, decode(packed, genes)), order, wishes=True)
    assert engine.genes.starts.tolist() == genes.starts.tolist()
    assert_agree(packed, engine.genes, engine.cost)
    engine.shed()
    assert_agree(packed, engine.genes, engine.cost)


@pytest.mark.parametrize("kind", CATALOGUE)
def test_every_kind_of_rule(kind):
    for seed in range(30):
        walk(random_school(seed, [CATALOGUE[kind]], rules=2, hard_share=0.5), seed)


@pytest.mark.parametrize("batch", range(6))
def test_many_rules_together(batch):
    for seed in range(1000 + 40 * batch, 1040 + 40 * batch):
        walk(random_school(seed, rules=8), seed)


@pytest.mark.parametrize("batch", range(4))
def test_with_terms_and_bells(batch):
    for seed in range(2000 + 50 * batch, 2050 + 50 * batch):
        walk(with_terms_and_bells(seed, random_school(seed // 2, rules=6)), seed)


@pytest.mark.parametrize("batch", range(2))
def test_with_students_who_choose(batch):
    for seed in range(3000 + 40 * batch, 3040 + 40 * batch):
        school = random_school(seed, rules=0)
        walk(with_choices(seed, with_terms_and_bells(seed, school) if batch else school), seed)


@pytest.mark.parametrize("oscillating", [False, True])
def test_an_excursion_that_is_taken_back_leaves_the_costs_right(oscillating):
    taken_back = 0
    for seed in range(120):
        school = random_school(seed, rules=6, hard_share=0.6)
        packed = Packed(lower(school if seed % 4 else with_choices(seed, school)))
        engine = Engine(packed, seed)
        engine.load(None, packed.hardest_first(np.random.default_rng(seed)), wishes=True)
        engine.construct()
        for _ in range(3):
            faults = engine.cost.rank[0]
            engine.anneal(300, 1e5, 1, ejecting=True, oscillating=oscillating)
            assert_agree(packed, engine.genes, engine.cost)
            home, altered = engine.saved_rank, engine.cost.rank
            engine.roll_back()
            assert engine.cost.rank == home
            assert home[0] <= faults
            assert_agree(packed, engine.genes, engine.cost)
            taken_back += home != altered
        assert_agree(packed, engine.best_genes, engine.best_cost)
    assert taken_back > 20
