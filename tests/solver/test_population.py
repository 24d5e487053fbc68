import numpy as np
import pytest

from solver import Stop, Who, lower, score_problem
from solver.examples import EXAMPLES
from solver.kernel.engine import Engine, Genes, decode
from solver.kernel.packing.pack import Packed
from solver.kernel.twins import aligned
from solver.measures import COST_SCALE
from solver.rules.daily import PeriodsPerDay
from solver.search import cooling
from solver.search.crew import Crew
from solver.search.developing import Developer, Temperatures
from solver.search.founding import TACTICS, found, newcomer
from solver.search.race import Race
from solver.search.schedule import Upbringing, schedule
from tests.solver.random_schools import random_school
from tests.solver.schools import course, school


@pytest.fixture(scope="module")
def large():
    example = EXAMPLES["junior-high"].build()
    return Packed(lower(example.replace(rules=(*example.rules, PeriodsPerDay(who=Who("teachers"), most=2, weight=1)))))


def plain_rank(packed, genes):
    report = score_problem(packed.problem, packed.problem.timetable(decode(packed, genes)))
    return len(report.unplaced) + report.hard, round(report.soft * COST_SCALE)


def developer(packed, seed=0):
    return Developer(packed, Race(Stop(generations=1)), 0, seed)


def test_a_large_school_goes_home_from_far_away(large):
    one = developer(large)
    home = one.repair(None, TACTICS[0], 10**7)
    engine = Engine(large, 0)
    engine.load(home.genes, np.arange(len(large.units)), wishes=True)
    engine.anneal(200_000, 1e6, 1, daring=True, bold=True)
    strayed, rank = engine.genes, engine.home_rank
    engine.go_home()
    assert (strayed.starts != engine.genes.starts).sum() > 256
    assert engine.cost.rank == rank == plain_rank(large, engine.genes)
    assert rank[0] == 0


def test_twins_are_matched_by_their_times():
    packed = Packed(lower(school(course("c", 1, 1, 1, 2))))
    singles = np.flatnonzero(packed.values["units"]["length"] == 1)
    choices = packed.values["roles"]["candidates"]
    mother, father = (Genes(np.full(4, 9, np.int32), choices) for _ in range(2))
    mother.starts[singles], father.starts[singles] = (0, 4, 8), (8, 0, 5)
    assert aligned(packed, father, mother).starts[singles].tolist() == [0, 5, 8]


def test_a_child_is_no_worse_than_its_mother_and_is_priced_rightly():
    better = 0
    for seed in range(80):
        packed = Packed(lower(random_school(seed, rules=6)))
        mother, father = (developer(packed, seed + n).repair(None, TACTICS[0], 2000) for n in (0, 1000))
        child = developer(packed, seed).cross(mother, father)
        assert child.cost.rank == plain_rank(packed, child.genes) <= mother.cost.rank
        better += child.cost.rank < mother.cost.rank
    assert better > 10


def test_a_newcomer_owes_nothing_to_the_population(large):
    one = developer(large)
    native = one.repair(None, TACTICS[0], 10**7)
    stranger = newcomer(one, 0, native.genes, seconds=1)
    assert stranger.cost.rank[0] == 0
    assert np.mean(stranger.genes.starts == native.genes.starts) < 0.3


def test_the_worse_half_gives_way_to_children_of_the_better():
    assert cooling.pair_off(["a"]) == [("a", None)]
    assert cooling.pair_off(list("abcd")) == [("a", None), ("b", None), ("a", "d"), ("b", "c")]
    assert len(cooling.pair_off(list("abcde"))) == 5


@pytest.mark.parametrize("threads", [1, 2])
def test_members_cool_together_into_valid_timetables(large, threads):
    race = Race(Stop(seconds=600))
    with Crew(large, race, np.random.default_rng(0), threads, lambda progress: None) as crew:
        founder, generation = found(crew, None)[0], crew.generation
        heat = crew.developers[0].measure_temperatures(founder.genes)
        members = cooling.cool(crew, founder, heat, Upbringing(300_000, seconds=300, members=4))
    assert len(members) == 4
    assert crew.generation - generation >= cooling.SETTLED
    for one in members:
        assert one.cost.rank == plain_rank(large, one.genes) < founder.cost.rank


def test_cooling_ends_once_the_cost_stands_still():
    packed = Packed(lower(school(course("c", *[1] * 12), rules=[PeriodsPerDay(who=Who("teachers"), most=2, weight=1)])))
    with Crew(packed, Race(Stop(seconds=600)), np.random.default_rng(0), 1, lambda progress: None) as crew:
        founder, generation = found(crew, None)[0], crew.generation
        cooling.cool(crew, founder, Temperatures(500, 100), Upbringing(1000, seconds=300, members=2))
    assert crew.generation - generation == cooling.SETTLED


class StillRace(Race):
    seconds = 0.0


def test_the_population_grows_with_the_time_for_each_lesson():
    def members(seconds, units, threads):
        race = StillRace(Stop(seconds=seconds))
        upbringings = schedule(race, units, threads)
        while not (upbringing := next(upbringings)).members:
            race.seconds += upbringing.work / 2e7
        return upbringing.members

    assert members(10, 2000, 1) == 1
    assert members(10, 2000, 2) == 2
    assert 1 < members(300, 2000, 1) < members(300, 200, 1)


def test_cooling_ends_once_it_keeps_coming_back_to_where_it_began():
    rules = [PeriodsPerDay(who=Who("teachers"), most=2, weight=1)]
    packed = Packed(lower(school(course("c", *[1] * 7), rules=rules)))
    with Crew(packed, Race(Stop(seconds=600)), np.random.default_rng(0), 1, lambda progress: None) as crew:
        founder = crew.developers[0].improve(found(crew, None)[0].genes, Temperatures(1, 1), Upbringing(10_000), 1e6)
        generation = crew.generation
        cooling.cool(crew, founder, Temperatures(1e5, 1e5), Upbringing(5000, seconds=300, members=1))
    assert founder.cost.rank == (0, COST_SCALE)
    assert crew.generation - generation == cooling.SETTLED
