"""Each operator of the search, and that the loop uses it."""

from itertools import islice

import numpy as np
import pytest

from solver import (
    InputError,
    Placement,
    Role,
    SearchParameters,
    Stop,
    Teacher,
    Timetable,
    Who,
    lower,
    score_problem,
    solve,
)
from solver.examples import EXAMPLES
from solver.kernel.engine import Cost, Engine, Genes, decode
from solver.kernel.packing.pack import Packed
from solver.kernel.symmetry import aligned
from solver.measures import COST_SCALE
from solver.rules.daily import PeriodsPerDay
from solver.search import memetic
from solver.search.annealing import Run, Temperatures, anneal, calibrate
from solver.search.budget import Budget
from solver.search.construction import build, construct
from solver.search.individual import Individual
from solver.search.operators import Parents, partition_crossover, replace, respectful_crossover, select
from solver.search.schedule import SETTLED, Generation, Schedule, has_settled
from solver.search.workers import Worker, Workers
from tests.solver.random_schools import random_school
from tests.solver.schools import course, school

DEFAULTS = SearchParameters()


@pytest.fixture(scope="module")
def large():
    example = EXAMPLES["junior-high"].build()
    return Packed(lower(example.replace(rules=(*example.rules, PeriodsPerDay(who=Who("teachers"), most=2, weight=1)))))


def plain_rank(packed, genes):
    report = score_problem(packed.problem, packed.problem.timetable(decode(packed, genes)))
    return len(report.unplaced) + report.hard, round(report.soft * COST_SCALE)


def worker(packed, seed=0):
    return Worker(packed, Budget(Stop(generations=1)), seed=seed)


def costing(soft, faults=0, **more):
    return Individual(None, Cost(faults, 0, soft), **more)


def test_construction_places_everything_and_a_restart_owes_nothing_to_its_mother(large):
    one = worker(large)
    mother = build(one, None, 10**7)
    restart = Generation(1, Run(1), restart=10**7)
    child = memetic.breed(restart, Temperatures(1, 1), SearchParameters(crossover=0), one, Parents(mother, mother))
    assert plain_rank(large, mother.genes)[0] == plain_rank(large, child.genes)[0] == 0
    assert np.mean(child.genes.starts == mother.genes.starts) < 0.3


def test_selection_makes_mothers_of_the_fittest_and_fathers_of_the_rest():
    population = [costing(3), costing(0, faults=1), costing(1, mean_soft=9), costing(5, mean_soft=2)]
    couples = [(population.index(mother), population.index(father)) for mother, father in select(population, 4, 0.5)]
    assert couples == [(3, 1), (0, 2), (3, 1), (0, 2)]


def test_replacement_keeps_the_incumbent_out_until_the_population_has_cooled():
    offspring, incumbent = [costing(8, mean_soft=9), costing(7, mean_soft=8)], costing(1)
    assert replace(offspring, incumbent, cooled=False) == offspring
    assert replace(offspring, incumbent, cooled=True) == [costing(8), costing(7), incumbent]


def test_annealing_lowers_the_cost_when_cooled_and_raises_it_when_kept_hot(large):
    one = worker(large)
    first = build(one, None, 10**7)
    temperatures = calibrate(one, first.genes, DEFAULTS)
    cooled = anneal(one, first, temperatures, Run(3 * 10**6))
    heated = anneal(one, cooled, temperatures, Run(10**6, end=1))
    assert cooled.cost.rank == plain_rank(large, cooled.genes) < min(first.cost.rank, heated.cost.rank)
    assert one.budget.best.cost.rank <= cooled.cost.rank


def test_respectful_crossover_leaves_to_annealing_only_what_the_parents_disagree_on():
    rules = [PeriodsPerDay(who=Who("teachers"), most=0, weight=1)]
    courses = [course(f"c{n}", 1).replace(groups=(), teachers=(f"t{n}",)) for n in range(6)]
    packed = Packed(
        lower(school(*courses, rules=rules).replace(teachers=tuple(Teacher(f"t{n}", f"T{n}") for n in range(6))))
    )
    one, choices = worker(packed), packed.values["roles"]["candidates"]
    mother, father = (
        Individual(Genes(np.array(starts, np.int32), choices), None) for starts in ([0] * 6, [0, 0, 0, 1, 1, 1])
    )
    focus = next(found for _ in range(20) if (found := respectful_crossover(one, mother, father)) is not None)
    child = anneal(one, mother, Temperatures(1, 1), Run(5000), focus)
    assert (focus.tolist(), child.genes.starts[:3].tolist()) == ([False] * 3 + [True] * 3, [0] * 3)
    assert child.genes.starts[3:].any()
    assert respectful_crossover(one, mother, mother) is None


def test_partition_crossover_makes_a_child_no_worse_than_its_mother_and_often_better():
    better = 0
    for seed in range(80):
        packed = Packed(lower(random_school(seed, rules=6)))
        mother, father = (build(worker(packed, seed + n), None, 2000) for n in (0, 1000))
        child = partition_crossover(worker(packed, seed), mother, father)
        assert child.cost.rank == plain_rank(packed, child.genes) <= mother.cost.rank
        better += child.cost.rank < mother.cost.rank
    assert better > 10


@pytest.mark.parametrize("crossover", [0, 0.5])
def test_the_loop_selects_crosses_anneals_and_replaces(monkeypatch, crossover):
    called = []
    for name in ("select", "respectful_crossover", "anneal", "partition_crossover", "replace"):
        real = getattr(memetic, name)
        monkeypatch.setattr(memetic, name, lambda *a, name=name, real=real, **k: called.append(name) or real(*a, **k))
    endless = school(course("c", *[1] * 9), rules=[PeriodsPerDay(who=Who("teachers"), most=2, weight=1)])
    monkeypatch.setattr(Budget, "end_at", lambda budget, cost: None)
    result = solve(endless, stop=Stop(generations=3), threads=1, parameters=SearchParameters(crossover=crossover))
    crossed = (
        ["respectful_crossover", "anneal", "partition_crossover", "partition_crossover"] if crossover else ["anneal"]
    )
    assert called == ["select", "anneal", "replace", *["select", *crossed, "replace"] * 2]
    assert result.generations == 3


@pytest.mark.parametrize("threads", [1, 2])
def test_a_population_cools_into_valid_timetables(large, threads):
    with Workers(large, Budget(Stop(generations=3)), 0, threads) as workers:
        founders = construct(workers, None)
        memetic.evolve(workers, founders, SearchParameters(population=4))
    for one in workers.population:
        assert one.cost.rank == plain_rank(large, one.genes) < founders[0].cost.rank


class StillBudget(Budget):
    seconds = 0.0


def planned(large, stop, threads):
    """The generations of a search in which no run gains anything and none settles, at the usual speed."""
    with Workers(large, budget := StillBudget(stop), 0, threads) as workers:
        budget.incumbent = costing(10)
        for generation in islice(Schedule(workers, DEFAULTS), 500):
            if budget.is_spent:
                return
            yield generation
            budget.seconds += generation.size / threads * min(generation.run.work / 2e7, generation.run.seconds)
            budget.generation += 1
            workers.population = [costing(budget.generation)]


@pytest.mark.parametrize("stop", [Stop(seconds=60), Stop(generations=120)])
def test_seconds_and_generations_buy_the_same_schedule(large, stop):
    generations = list(planned(large, stop, 2))
    cooling = [one for one in generations if one.run.end > 0]
    warmths = [one.run.start for one in cooling]
    assert warmths == sorted(set(warmths), reverse=True)
    assert (warmths[0], len(warmths) > 20, cooling[0].size) == (1, True, 4)
    assert [one.run.oscillating for one in generations].count(True) == 1
    assert 0 < generations[-1].run.start < 0.5


def test_the_population_grows_with_the_budget(large):
    sizes = [max(one.size for one in planned(large, Stop(seconds=seconds), 1)) for seconds in (5, 60, 3000)]
    assert sizes[0] == 1 < sizes[1] < sizes[2] == 8


def test_a_cooling_has_settled_when_its_cost_stands_still_or_keeps_coming_back():
    falling = [costing(9 - n, lowest=(0, 3)) for n in range(SETTLED)]
    assert has_settled([costing(5)] * SETTLED, (0, 3))
    assert has_settled(falling, (0, 3))
    assert not has_settled(falling, (0, 4))
    assert not has_settled([costing(5)] * (SETTLED - 1), (0, 3))


def test_an_excursion_is_rolled_back_from_far_away(large):
    engine = Engine(large, 0)
    engine.load(build(worker(large), None, 10**7).genes, np.arange(len(large.units)), wishes=True)
    engine.anneal(200_000, 1e6, 1, ejecting=True, oscillating=True)
    altered, rank = engine.genes, engine.saved_rank
    engine.roll_back()
    assert (altered.starts != engine.genes.starts).sum() > 256
    assert engine.cost.rank == rank == plain_rank(large, engine.genes)
    assert rank[0] == 0


def test_symmetric_lessons_are_matched_by_their_times():
    packed = Packed(lower(school(course("c", 1, 1, 1, 2))))
    singles = np.flatnonzero(packed.values["units"]["length"] == 1)
    choices = packed.values["roles"]["candidates"]
    mother, father = (Genes(np.full(4, 9, np.int32), choices) for _ in range(2))
    mother.starts[singles], father.starts[singles] = (0, 4, 8), (8, 0, 5)
    assert aligned(packed, father, mother).starts[singles].tolist() == [0, 5, 8]


def test_two_busy_teachers_exchange_whole_courses():
    def taught(key, group, costs):
        role = Role("teacher", ("x", "y"), costs=costs, shared=True)
        return course(key, *[1] * 6).replace(groups=(group,), teachers=(), roles=(role,))

    full = school(
        taught("a1", "a", (0, 1)), taught("a2", "a", (0, 1)), taught("b1", "b", (1, 0)), taught("b2", "b", (1, 0))
    )
    full = full.replace(teachers=(Teacher("x", "X"), Teacher("y", "Y")))
    slots = {key: iter(full.cycle.slots()) for key in "ab"}
    wrong = {
        one.key: Placement(*next(slots[one.key[0]]), teachers=({"a": "y", "b": "x"}[one.key[0]],))
        for one in full.active_lessons
    }
    problem = lower(full)
    packed = Packed(problem)
    engine = Engine(packed, 0)
    engine.load(memetic.encode(packed, problem.assignment(Timetable(wrong))), np.arange(len(packed.units)), wishes=True)
    assert engine.cost == (0, 0, 24 * COST_SCALE)
    engine.anneal(20_000, 0)
    assert engine.cost == (0, 0, 0)


def test_parameters_out_of_range_are_refused():
    with pytest.raises(InputError, match="survival"):
        SearchParameters(survival=0)
