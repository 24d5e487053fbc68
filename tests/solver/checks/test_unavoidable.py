"""Wishes that no timetable can meet are shown as such, and no others."""

import json
import pickle
import random
from itertools import product

import pytest

from solver import Availability, Role, Room, Stop, Teacher, Who, formats, lower, score, solve
from solver.checks.unavoidable import floors_of
from solver.cli import main
from solver.measures import COST_SCALE
from solver.rules.daily import PeriodsPerDay, Unavailable
from solver.rules.days import DaysPerWeek, PeriodsInRow
from solver.rules.rooms import FewRooms, LessonRooms, PreferHomeRooms
from solver.rules.spread import DaysApart, LessonsPerDay, NotAlwaysLast, SpreadOverWeek
from tests.solver.random_schools import random_rule, random_school, with_terms_and_bells
from tests.solver.schools import course, school, timetable

ONCE = LessonsPerDay(each="subject", most=1, weight=1)
ALL = Who("teachers")
ROOMS = [Room(f"{kind} {n}", f"{kind} {n}", type=kind) for kind in ("Lab", "Studio") for n in (1, 2)]
LAB, STUDIO = Role(room_type="Lab"), Role(room_type="Studio")


def away(*days):
    return Availability(frozenset((day, period) for day in days for period in range(4)))


def week(rule, *courses, home=(), **of_u):
    teachers = [Teacher("T", "Tove", home_rooms=home), Teacher("U", "Una", home_rooms=home, **of_u)]
    return school(*courses, days=5, teachers=teachers, rooms=ROOMS, rules=[rule.replace(weight=1)])


def una(key, count, **more):
    return course(key, *[1] * count, teachers="U", **more)


PART_TIME = week(ONCE, una("c", 4), most_days=3)
CASES = {
    "4 lessons of Maths (A), and only 3 days for them. The rules say: Una has lessons on at most 3": (PART_TIME, 1),
    "only 2 days for them. The rules say: Una is free on Monday": (
        week(ONCE, una("c", 4), availability=away(0, 1, 2)),
        2,
    ),
    "6 lessons of Maths (A), and only 5 days for them.": (week(ONCE, una("c", 3), course("d", 1, 1, 1)), 1),
    "3 lessons of Maths (A), and only 2 days": (week(ONCE, una("c", 3), course("d", 1), most_days=2), 1),
    "Una has lessons on at most 3 days": (
        week(ONCE, course("c", *[1] * 4, block="X"), una("d", 4, block="X"), most_days=3),
        1,
    ),
    "days far enough apart for only 1": (week(SpreadOverWeek(), una("c", 2), availability=away(2, 3, 4)), 1),
    "No other times are possible": (week(SpreadOverWeek(), una("c", 3), availability=away(3, 4)), 1),
    "Una has only 1 period in all": (week(PeriodsPerDay(who=ALL, least=2), una("c", 1)), 1),
    "Una has 8 periods, and this wish leaves room for only 6": (
        week(PeriodsPerDay(who=ALL, most=3), una("c", 8), most_days=2),
        2,
    ),
    "Una has 17 periods, and this wish leaves room for only 15": (week(PeriodsInRow(who=ALL, most=3), una("c", 17)), 2),
    "different needs: Lab and Studio": (
        week(FewRooms(), course("c", 2, 1, roles=(LAB.replace(length=2), STUDIO.replace(length=1)))),
        1,
    ),
    "Maths (A) and Art (A) have different needs": (
        week(FewRooms(each="teacher"), una("c", 1, roles=(LAB,)), una("d", 1, roles=(STUDIO,), subject="Art")),
        1,
    ),
    "need 22 periods in Lab 1, where there is time for only 20": (
        week(
            PreferHomeRooms(),
            una("c", 11, roles=(LAB,)),
            course("d", *[1] * 11, groups="B", roles=(LAB,)),
            home=("Lab 1",),
        ),
        2,
    ),
    "run at the same time, and Lab 1 cannot take them all": (
        week(
            PreferHomeRooms(),
            una("c", 2, roles=(LAB,), block="X"),
            course("d", 1, 1, roles=(LAB,), block="X"),
            home=("Lab 1",),
        ),
        2,
    ),
}


@pytest.mark.parametrize("words", CASES)
def test_a_search_ends_at_what_is_unavoidable_and_says_why(words):
    one, cost = CASES[words]
    result = solve(one, stop=Stop(generations=20), threads=1)
    assert (result.report.complete, result.report.soft) == (True, cost)
    assert all(words in violation.reason for violation in result.report.violations)
    assert result.generations < 20


def test_only_as_much_as_is_proved_is_called_unavoidable():
    report = score(PART_TIME, timetable(PART_TIME, (0, 0), (0, 1), (1, 0), (1, 1)))
    assert [violation.unavoidable for violation in report.violations] == [True, False]
    assert pickle.loads(pickle.dumps(report)).violations[0].reason == report.violations[0].reason
    (three,) = score(PART_TIME, timetable(PART_TIME, (0, 0), (0, 1), (0, 2), (1, 1))).violations
    assert (three.unavoidable, three.reason) == (False, "")


def test_a_wish_for_few_days_excuses_no_other_wish():
    one = week(ONCE, una("c", 4))
    assert floors_of(lower(one.replace(rules=(ONCE, DaysPerWeek(who=ALL, most=3, weight=100))))).least_cost == 0


def visiting(limit, *courses):
    full_days = PeriodsPerDay(who=ALL, least=2, weight=10)
    return school(*courses, days=3, rules=[ONCE.replace(weight=limit), full_days])


@pytest.mark.parametrize(
    ("one", "floor"),
    [
        (visiting(100, course("c", 1, 1, 1)), 30),
        (visiting(None, course("c", 1, 1, 1)), 30),
        (visiting(100, course("c", 1, 1), course("d", 1, teachers="U")), 30),
        (visiting(100, course("c", 1, 1, 1), course("d", 1, subject="Art")), 20),
        (visiting(100, course("c", 1, 1, 1, 1)), 100),
        (visiting(15, course("c", 1, 1)), 0),
        (visiting(30, course("c", 1, 1, teachers="TU")), 0),
    ],
)
def test_short_days_are_excused_only_by_a_limit_that_is_never_worth_breaking(one, floor):
    every_way = product(range(3), repeat=len(one.lesson))
    reports = (score(one, timetable(one, *((day, n) for n, day in enumerate(days)))) for days in every_way)
    best = min((report for report in reports if report.complete), key=lambda report: report.soft)
    assert floors_of(lower(one)).least_cost == floor * COST_SCALE <= best.soft * COST_SCALE
    assert sum(violation.cost for violation in best.unavoidable) == floor


def test_a_teacher_with_one_class_is_told_why_every_day_is_short():
    one = visiting(100, course("c", 1, 1))
    (reason,) = {violation.reason for violation in score(one, timetable(one, (0, 0), (1, 0))).violations}
    assert reason == (
        "T has only 2 periods in all, and a stronger rule spreads Maths (A) over 2 days. "
        "The rules say: Every class has each subject at most once a day."
    )


def test_the_command_line_gives_the_reason(tmp_path, capsys):
    (tmp_path / "in.json").write_bytes(formats.writer_for("in.json")(formats.Document(PART_TIME)))
    assert main(["solve", str(tmp_path / "in.json"), "--output", str(tmp_path / "out.csv")]) == 0
    printed = capsys.readouterr()
    assert "Unavoidable: Maths (A): 2 lessons on " in printed.err
    assert "Una has lessons on at most 3 days a week." in printed.err
    assert json.loads(printed.out)["soft"] == 1


PROVABLE = (LessonsPerDay, DaysApart, SpreadOverWeek, NotAlwaysLast, PeriodsPerDay, PeriodsInRow, Unavailable)
PROVABLE += (FewRooms, LessonRooms, PreferHomeRooms)


def test_no_complete_timetable_does_better_than_a_floor(monkeypatch):
    # The search must not stop at the floors that it is to test.
    monkeypatch.setattr("solver.search.budget.Budget.end_at", lambda budget, cost: None)
    tested = 0
    for seed in range(120):
        one, rng = random_school(seed, PROVABLE, rules=8, hard_share=0), random.Random(seed)
        one = one.replace(rules=(*one.rules, random_rule(rng, one, DaysPerWeek, 1).replace(least=None, most=2)))
        problem = lower(one := one if seed % 2 else with_terms_and_bells(seed // 2, one))
        floors = {measure: floor for measure in problem.measures if (floor := floors_of(problem).of(measure))}
        if floors and (result := solve(one, stop=Stop(generations=1), threads=1)).report.complete:
            state = problem.assignment(result.timetable)
            for measure, floor in floors.items():
                assert sum(breach.amount for breach in measure.breaches(state)) >= floor.amount, (seed, measure)
                assert "{" not in floor.reason()
                tested += 1
    assert tested >= 30
