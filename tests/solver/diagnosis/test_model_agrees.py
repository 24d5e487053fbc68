"""The CP-SAT model and the plain scorer agree on requirements, and leaving lessons out only loosens the model."""

import random

import pytest

from solver import CATALOGUE
from solver.diagnosis.clock import Clock
from solver.diagnosis.model import demand_of
from solver.diagnosis.proving import Question
from solver.diagnosis.remedies import requirements
from solver.diagnosis.searching import Search
from solver.lowering.problem import Problem
from solver.measures import Clash, RoleFilled, Seating
from solver.rules.invigilation import RotaRule
from tests.solver.random_schools import random_exams, random_rule, random_school

KINDS = [kind for kind in CATALOGUE.values() if not issubclass(kind, RotaRule)]
SEEDS = 3


def problem_with(kind, seed):
    exams = kind.settings == ("exams",) or ("exams" in kind.settings and seed % 3 == 1)
    school = random_exams(seed, rules=0) if exams else random_school(seed, rules=0)
    rng = random.Random(seed)
    return requirements(school.replace(rules=tuple(random_rule(rng, school, kind, 1) for _ in range(2))))


def unruly_timetable(problem):
    """No double bookings, and no heed to anything else."""
    basics = [one for one in problem.measures if isinstance(one, Clash | RoleFilled | Seating)]
    search = Search(Problem(problem.context, basics), None)
    return problem.assignment(search.best) if search.run(Clock(5), 1) else None


def held_at(state, problem, lessons, measures):
    question = Question(problem, lessons, measures)
    model = question.model
    for lesson in lessons:
        model.model.add(model.starts[lesson][state.start[lesson]] == model.placed[lesson])
        for role in problem.context.roles.of[lesson]:
            chosen = model.choices(lesson, role.kind, role.position)[state.choice(lesson, role.kind, role.position)]
            model.model.add(chosen == model.placed[lesson])
    return question


def seeds(kind):
    first = KINDS.index(kind) * SEEDS
    return range(first, first + SEEDS)


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.kind())
def test_the_model_accepts_a_timetable_just_when_the_scorer_does(kind):
    for seed in seeds(kind):
        problem, rng = problem_with(kind, seed), random.Random(seed)
        if (state := unruly_timetable(problem)) is None:
            continue
        everything = range(len(problem.context.lessons))
        broken = {demand_of(one) for one in problem.measures if any(one.breaches(state))}
        question = held_at(state, problem, everything, problem.measures)
        courses, kept = set(question.model.courses), question.literals.keys() - broken
        assert question.fits(Clock(20), kept) is True, seed
        for demand in broken:
            assert question.fits(Clock(20), {*courses, demand}) is False, seed

        some = [lesson for lesson in everything if rng.random() < 0.6]
        part = held_at(state, problem, some, [one for one in problem.measures if demand_of(one) not in broken])
        dropped = {key for key in part.model.courses if rng.random() < 0.3}
        assert part.fits(Clock(20), part.literals.keys() - dropped) is True, seed


@pytest.mark.parametrize("seed", range(12))
def test_what_the_model_finds_is_complete_and_what_it_refutes_is_never_found(seed):
    problem = requirements(random_exams(seed, 2, 1) if seed % 4 == 0 else random_school(seed, KINDS, 2, 1))
    question = Question(problem, range(len(problem.context.lessons)))
    if question.fits(Clock(20)):
        state = question.model.assignment(question.solver)
        assert not [one.rule for one in problem.measures if any(one.breaches(state))]
    else:
        assert not Search(problem, None).run(Clock(5), 3)
