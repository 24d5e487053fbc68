"""Chen's operators on the thesis's own school."""

import numpy as np
import pytest

from solver import InputError, Stop, lower, solve
from solver.examples import EXAMPLES
from solver.methods import REGISTRY, clashes
from solver.methods.chen import ChenParameters
from solver.methods.chen.algorithm import Chen
from solver.methods.genome import Costs, Genome
from tests.solver.random_schools import random_school

SCHOOL = EXAMPLES["junior-high"].build()
GENOME = Genome(lower(SCHOOL))
CLASSES = np.array([course.groups[0] for course in GENOME.problem.context.courses])


def started(**parameters):
    chen = Chen(GENOME, ChenParameters(population=20, **parameters), np.random.default_rng(1), lambda: False)
    return chen, chen.evaluate(chen.populate([]))


def moved(child, parent):
    return np.flatnonzero((child != parent)[: GENOME.lessons])


def test_fitness_is_that_of_table_4_4():
    chen, _ = started()
    breaches = np.array([[41, 13, 17, 2, 1, 33, 10], [4, 3, 1, 0, 0, 18, 14]])
    none = np.zeros(2, int)
    fitness = chen.fitness(Costs(none, none, none, breaches @ [100, 100, 100, 100, 10, 10, 10]))
    assert fitness.round(9).tolist() == [0.000129182, 0.000892061]


def test_the_first_timetables_are_complete_and_all_different():
    _, population = started()
    assert not population.costs.faults.any()
    assert len(np.unique(population.genes, axis=0)) == 20


def test_a_crossover_changes_one_class_and_takes_its_doubles_from_the_other_parent():
    chen, population = started(elites=0, crossover=1)
    parents = np.arange(20)
    children, inherited = chen.cross(population, parents), 0
    for child, own, other in zip(children, population.genes, population.genes[parents ^ 1], strict=True):
        assert len(set(CLASSES[moved(child, own)])) <= 1
        doubles = [lesson for lesson in moved(child, own) if GENOME.lengths[lesson] == 2]
        inherited += sum(child[doubles] == other[doubles])
    assert inherited > 3
    assert not chen.evaluate(children).costs.faults.any()


def test_a_mutation_swaps_within_a_class_and_spares_the_elites():
    chen, population = started(elites=2, mutation=1)
    children = chen.mutate(population.genes.copy())
    assert (children[:2] == population.genes[:2]).all()
    for child, parent in zip(children[2:], population.genes[2:], strict=True):
        assert len(moved(child, parent)) in {2, 3}
        assert len(set(CLASSES[moved(child, parent)])) == 1
    assert not chen.evaluate(children).costs.faults.any()


def test_it_keeps_or_improves_a_given_timetable():
    settings = {"method": "chen", "parameters": {"population": 20, "singles": "inherit"}}
    good = solve(SCHOOL, stop=Stop(generations=100), **settings)
    fresh = solve(SCHOOL, stop=Stop(generations=1), **settings)
    resumed = solve(SCHOOL, stop=Stop(generations=1), population=[good.timetable], **settings)
    assert resumed.report.soft <= good.report.soft < fresh.report.soft


def test_it_refuses_exams_and_pins():
    exams = next(school for one in EXAMPLES.values() if (school := one.build()).setting == "exams")
    with pytest.raises(InputError, match="plan of exams"):
        solve(exams, method="chen")
    first = solve(SCHOOL, method="chen", parameters={"population": 11, "generations": 1}).timetable
    with pytest.raises(InputError, match="pinned"):
        solve(SCHOOL, method="chen", initial=first.replace(pinned=frozenset(first.placements)))


def test_it_makes_no_clash_in_random_schools():
    solved = 0
    for seed in range(25):
        school = random_school(seed, rules=0)
        courses = tuple(one.replace(groups=(one.groups or (school.groups[0].key,))[:1]) for one in school.courses)
        problem = lower(school := school.replace(courses=courses))
        if not REGISTRY["chen"].refusal(problem):
            result = solve(school, method="chen", parameters={"population": 4, "elites": 1, "generations": 10})
            assert not clashes(problem, result.timetable), seed
            solved += 1
    assert solved > 5
