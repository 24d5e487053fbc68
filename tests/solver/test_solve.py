import json
import subprocess
import sys

import pytest

from solver import InputError, Stop, Who, score, solve
from solver.cli import main
from solver.examples import EXAMPLES
from solver.rules.daily import Gaps, PeriodsPerDay
from solver.rules.implied import NoClash
from tests.solver.random_schools import random_school
from tests.solver.schools import course, school


@pytest.fixture(scope="module")
def endless():
    """A school whose wishes cannot all be met, so that only `stop` ends a solve."""
    example = EXAMPLES["junior-high"].build()
    return example.replace(rules=(*example.rules, PeriodsPerDay(who=Who("teachers"), most=2, weight=1)))


def test_the_example_reaches_cost_zero():
    report = solve(EXAMPLES["junior-high"].build(), stop=Stop(generations=12), threads=2).report
    assert (report.complete, report.soft) == (True, 0)


def test_the_referee_agrees(shared, tmp_path):
    output = tmp_path / "t.csv"
    assert main(["solve", "example:junior-high", "--generations", "12", "--output", str(output)]) == 0
    said = subprocess.run([sys.executable, shared / "referees/junior_high.py", output], capture_output=True, check=True)
    assert json.loads(said.stdout)["soft"] == 0


@pytest.mark.parametrize("threads", [1, 3])
def test_the_same_seed_threads_and_generations_give_the_same_timetable(endless, threads):
    for one in (endless, EXAMPLES["junior-high"].build()):
        first, again, other = (solve(one, stop=Stop(generations=2), seed=n, threads=threads) for n in (5, 5, 6))
        assert first.timetable == again.timetable != other.timetable


def test_what_does_not_fit_is_left_unplaced():
    report = solve(school(course("c", *[1] * 14)), stop=Stop(generations=1)).report
    assert (len(report.unplaced), report.hard) == (2, 0)


def test_a_lesson_is_left_out_rather_than_a_requirement_broken():
    rules = [PeriodsPerDay(who=Who("teachers"), most=2), Gaps(who=Who("students"), most=0)]
    report = solve(school(course("c", *[1] * 8), rules=rules), stop=Stop(generations=1)).report
    assert (len(report.unplaced), report.hard) == (2, 0)


def test_no_school_gets_a_double_booking():
    for seed in range(25):
        one = random_school(seed, hard_share=0.6)
        result = solve(one, stop=Stop(generations=2), seed=seed, threads=2)
        assert result.report == score(one, result.timetable)
        assert not any(isinstance(violation.rule, NoClash) for violation in result.report.violations)


def test_a_school_without_lessons_is_complete():
    assert solve(school()).report.complete


def test_first_feasible_does_not_wait_for_the_wishes(endless):
    result = solve(endless, stop=Stop(first_feasible=True))
    assert (result.report.complete, result.generations) == (True, 0)


def test_a_first_timetable_is_tidied_in_the_same_way_each_time(endless):
    seen = []
    first, again = (solve(endless, stop=Stop(first_feasible=True), threads=2, on_progress=seen.append) for _ in "ab")
    assert first.timetable == again.timetable
    assert first.report.soft < seen[-1].soft


def test_cancelling_keeps_the_best_that_was_reported(endless):
    seen = []
    result = solve(endless, stop=Stop(cancelled=lambda: len(seen) > 2), on_progress=seen.append)
    assert result.report.complete
    assert result.report.soft == seen[-1].soft == score(endless, seen[-1].timetable).soft


def test_a_time_limit_ends_the_solve(endless):
    assert solve(endless, stop=Stop(seconds=0.2)).report.soft > 0


def test_a_solve_from_a_timetable_is_no_worse_than_it(endless):
    good = solve(endless, stop=Stop(generations=3))
    assert solve(endless, stop=Stop(generations=1), seed=9, initial=good.timetable).report.soft <= good.report.soft


@pytest.mark.parametrize("arguments", [{"method": "magic"}, {"threads": 0}])
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(InputError):
        solve(school(), **arguments)
