"""The methods of Nuipian, Duong, Yusoff and Ayob, run whole."""

from functools import cache

import numpy as np
import pytest

from solver import Stop, lower, score, solve
from solver.errors import InputError
from solver.examples import EXAMPLES
from solver.invigilation import has_rota
from solver.methods import REGISTRY, clashes
from solver.methods.ayob.algorithm import Ayob
from solver.methods.duong.algorithm import Duong
from solver.methods.genome import Genome
from solver.methods.nuipian.algorithm import Nuipian
from solver.methods.yusoff.algorithm import Yusoff
from solver.model.cycle import Cycle
from solver.model.entities import Availability, Course, Group, Role, Room, Student, Subject, Teacher, split
from solver.model.school import School
from solver.model.timetable import Placement, Timetable

SHORT = {
    "nuipian": ("exams", {"population": 4, "generations": 60}),
    "duong": ("credit-faculty", {"population": 15, "generations": 60}),
    "yusoff": ("lecturers", {"population": 10, "generations": 15}),
    "ayob": ("small-faculty", {"population": 11, "generations": 10}),
}


@cache
def example(name):
    school = EXAMPLES[name].build()
    return school.replace(rules=tuple(rule for rule in school.rules if not has_rota(school.replace(rules=(rule,)))))


def run(method, seed=1, on_progress=None, **changes):
    name, parameters = SHORT[method]
    settings = {"method": method, "parameters": parameters | changes, "on_progress": on_progress}
    return solve(example(name), stop=Stop(), seed=seed, **settings)


def figure(kind, school, placements, **parameters):
    genome, method = Genome(lower(school)), REGISTRY[kind.__name__.lower()]
    paper = kind(genome, method.configured(parameters), np.random.default_rng(1), lambda: False)
    genes = genome.encode(Timetable(placements))[None]
    if kind is Duong:
        genes = (genes + 0.5) / [*[genome.grid.size] * genome.lessons, *genome.counts]
    costs = paper.evaluator(genes) if kind is Ayob else paper.evaluate(genes).costs
    return paper.fitness(costs)[0]


def three_courses(teachers="AAA", **changes):
    return School(
        name="Three courses",
        cycle=Cycle.regular(1, 3),
        teachers=tuple(Teacher(key, key) for key in sorted(set(teachers))),
        rooms=tuple(Room(key, key, 10) for key in "xyz"),
        subjects=tuple(Subject(key, key) for key in "xyz"),
        courses=tuple(
            Course(key, key, split(key, 1), (), (teacher,), (Role(),))
            for key, teacher in zip("xyz", teachers, strict=True)
        ),
        setting="faculty",
    ).replace(**changes)


def at(*periods):
    return {f"{key}.1": Placement(0, period, (key,)) for key, period in zip("xyz", periods, strict=True)}


@pytest.mark.parametrize("method", SHORT)
def test_it_improves_on_its_papers_example_and_a_seed_gives_one_result(method):
    seen = []
    result = run(method, on_progress=seen.append)
    first, report = next(one for one in seen if one.timetable), result.report
    assert (report.hard + len(report.unplaced), report.soft) < (first.hard + first.unplaced, first.soft)
    assert (seen[-1].hard, seen[-1].soft) == (report.hard, pytest.approx(report.soft))
    again = run(method)
    assert (again.timetable, again.fitness) == (result.timetable, result.fitness)
    assert result.fitness is not None
    start, end, sign = result.history[0], result.history[-1], -1 if method == "duong" else 1
    assert (start.generation, end.generation) == (0, result.generations)
    assert sign * start.mean < sign * start.best <= sign * end.best


def test_a_long_history_is_thinned_evenly_and_keeps_the_last_generation():
    school = three_courses().replace(cycle=Cycle.regular(1, 2))
    result = solve(school, stop=Stop(generations=251), method="yusoff", parameters={"population": 2})
    assert [one.generation for one in result.history] == [*range(0, 251, 4), 251]


@pytest.mark.parametrize("selection", ["roulette", "rank", "tournament"])
@pytest.mark.parametrize("mutator", ["swap", "insertion", "inversion"])
def test_moving_whole_sittings_makes_no_clash(selection, mutator):
    result = run("nuipian", selection=selection, mutator=mutator, population=2, generations=10)
    assert clashes(lower(example("exams")), result.timetable) == 0


def test_a_lecturer_in_three_rooms_costs_ayob_2000():
    assert figure(Ayob, three_courses(), at(0, 0, 0)) == 130_000 - 2000


def test_ayob_needs_its_repairs():
    assert run("ayob", generations=40, population=40).fitness == 130_000
    assert run("ayob", repair=False).fitness < 120_000


def test_yusoff_charges_50_for_a_clash_and_20_for_a_small_room():
    school = three_courses()
    crowded = school.replace(courses=(*school.courses[:2], school.courses[2].replace(size=11)))
    assert figure(Yusoff, crowded, at(0, 0, 1)) == pytest.approx(1 / 71)
    assert figure(Yusoff, school, at(0, 1, 2)) == 1


def test_yusoff_keeps_one_lecturer_for_a_course():
    school = example("lecturers")
    placements = run("yusoff", mutation=0.2).timetable.placements
    assert all(len({placements[one.key].teachers for one in course.lessons}) == 1 for course in school.courses)


def test_duongs_fitness_follows_the_trapezoid():
    students = (Student("all", "all", tuple("xyz")), Student("none", "none"))
    school = three_courses("ABC", students=students)
    assert figure(Duong, school, at(0, 1, 2)) == pytest.approx(0.09 * (1 / 3 + 1) / 2)
    assert figure(Duong, school, at(0, 0, 2)) == pytest.approx(0.09 * (2 / 3 + 1) / 2)
    assert figure(Duong, three_courses(), at(0, 0, 0)) == pytest.approx(0.9 * (1 - 1 / 3))


def test_each_of_duongs_four_weights_scales_its_own_term():
    school = three_courses("AAB", students=(Student("all", "all", tuple("xyz")),))
    a, b = school.teachers
    school = school.replace(
        subjects=(Subject("x", "x"), Subject("y", "y", prerequisites=("x",)), Subject("z", "z", prerequisites=("x",))),
        teachers=(a, b.replace(availability=Availability(avoid=frozenset({(0, 0)})))),
    )
    none = dict.fromkeys(("hard_weight", "lecturer_weight", "prerequisite_weight", "student_weight"), 0.0)

    def term(name, *periods, weight=1.0):
        return figure(Duong, school, at(*periods), **none | {name: weight})

    assert term("hard_weight", 0, 0, 0, weight=0.5) == pytest.approx(0.5 * (1 - 1 / 2))
    assert term("student_weight", 0, 1, 2, weight=0.6) == pytest.approx(0.6 / 3)
    assert term("lecturer_weight", 1, 2, 0) == pytest.approx(2 * term("lecturer_weight", 1, 2, 0, weight=0.5))
    assert term("lecturer_weight", 1, 2, 0) > term("lecturer_weight", 1, 2, 1)
    together = [term("prerequisite_weight", *periods) for periods in ((0, 1, 1), (0, 1, 0), (0, 0, 0))]
    assert together == pytest.approx([1, 2**-0.5, 5**-0.5])
    with pytest.raises(InputError, match="four weights"):
        REGISTRY["duong"].configured(none)


def test_yusoff_solves_the_small_faculty_with_its_defaults():
    result = solve(example("few-lecturers"), stop=Stop(), seed=1, method="yusoff")
    assert result.report.complete
    assert result.history[0].best < result.history[-1].best == 1


def test_nuipian_warns_where_its_fitness_cannot_vary():
    school = three_courses("ABC", setting="exams", groups=(Group("1", "1", size=5),))
    school = school.replace(courses=tuple(course.replace(groups=("1",)) for course in school.courses))
    two_a_day, method = school.replace(cycle=Cycle.regular(2, 2)), REGISTRY["nuipian"]
    no_evenings = school.replace(cycle=Cycle.regular(2, 3).replace(closed=frozenset({(0, 2), (1, 2)})))
    assert method.warning(lower(school)) is None
    assert method.warning(lower(two_a_day.replace(setting="faculty"))) is None
    for flat in (two_a_day, no_evenings):
        assert "same for every valid timetable" in method.warning(lower(flat))


def test_nuipians_points():
    school = three_courses("ABC", setting="exams", groups=(Group("1", "1", size=5),))
    school = school.replace(courses=tuple(course.replace(groups=("1",)) for course in school.courses))
    assert score(school, Timetable(at(0, 1, 2))).complete
    # Three sittings keep three requirements; two evening rooms are free, one is used; the class has three exams.
    assert figure(Nuipian, school, at(0, 1, 2)) == 900 + 2 * 25 - 25 - 25


@pytest.mark.parametrize(
    ("method", "name", "reason"),
    [
        ("nuipian", "small-faculty", "plan of lessons"),
        ("duong", "exams", "share rooms"),
        ("yusoff", "exams", "share rooms"),
        ("ayob", "lecturers", "no gene for a teacher"),
        ("ayob", "junior-high", "lessons of one period"),
    ],
)
def test_it_says_why_it_cannot_represent_a_plan(method, name, reason):
    with pytest.raises(InputError, match=reason):
        solve(example(name), method=method)


@pytest.mark.parametrize("method", ["duong", "yusoff"])
def test_doubles_stay_within_their_day(method):
    result = solve(example("junior-high"), method=method, parameters={"population": 4, "generations": 2})
    assert not result.report.unplaced


@pytest.mark.parametrize("method", SHORT)
@pytest.mark.parametrize("changes", [{"courses": ()}, {"rooms": ()}, {}])
def test_the_smallest_plans(method, changes):
    school = three_courses(setting="exams" if method == "nuipian" else "faculty", **changes)
    if method == "ayob" and not school.rooms:
        with pytest.raises(InputError, match="no rooms"):
            solve(school, method=method)
        return
    result = solve(school, method=method, parameters={"population": 20, "generations": 20})
    assert result.report.complete == bool(school.rooms)


@pytest.mark.parametrize(
    ("method", "values"),
    [
        ("nuipian", {"mutator": "shuffle"}),
        ("duong", {"cooling": 1}),
        ("yusoff", {"elites": 50}),
        ("yusoff", {"tournament": 0}),
        ("ayob", {"crossover": "1.5"}),
    ],
)
def test_parameters_are_checked(method, values):
    with pytest.raises(InputError, match=next(iter(values))):
        REGISTRY[method].configured(values)
