"""What all published methods share: parameters, selection, stopping and the command line."""

import json
import subprocess
import sys

import numpy as np
import pytest

from solver import InputError, Stop, solve
from solver.cli import main
from solver.examples import EXAMPLES
from solver.methods import REGISTRY, selection

SCHOOL = EXAMPLES["junior-high"].build()
SMALL = {"population": 6, "elites": 1}


def test_parameters_are_read_from_text():
    read = REGISTRY["chen"].configured({"population": " 30", "crossover": "0.5", "selection": "Rank"})
    assert (read.population, read.crossover, read.selection, read.elites) == (30, 0.5, "rank", 10)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"population": "2.5"}, "whole number from 2 to 2000"),
        ({"population": True}, "whole number"),
        ({"mutation": "nan"}, "number from 0 to 1"),
        ({"selection": "luck"}, "roulette, rank, tournament"),
        ({"elites": 100}, "fewer elites"),
        ({"colour": 1}, "no parameter “colour”"),
    ],
)
def test_bad_parameters_are_refused(given, words):
    with pytest.raises(InputError, match=words):
        REGISTRY["chen"].configured(given)


@pytest.mark.parametrize(
    ("name", "shares"),
    [("roulette", [0.1, 0.7, 0.2]), ("rank", [1 / 6, 3 / 6, 2 / 6]), ("tournament", [1 / 9, 5 / 9, 3 / 9])],
)
def test_each_selection_gives_its_shares(name, shares):
    chosen = selection.SELECTIONS[name](np.array([1.0, 7, 2]), 20_000, np.random.default_rng(0))
    assert np.bincount(chosen) / 20_000 == pytest.approx(shares, abs=0.015)


def test_a_seed_gives_one_result_and_progress_ends_with_it():
    told = []
    first, again, other = (
        solve(SCHOOL, method="chen", parameters=SMALL | {"generations": 9}, seed=seed, on_progress=told.append)
        for seed in (1, 1, 2)
    )
    assert first.timetable == again.timetable != other.timetable
    assert (other.generations, other.fitness) == (9, 1 / (other.report.soft + 1))
    assert told[-1].mean_soft > told[-1].soft == other.report.soft


@pytest.mark.parametrize("stop", [Stop(cancelled=lambda: True), Stop(first_feasible=True), Stop(seconds=1e-6)])
def test_a_stop_ends_the_run_with_a_timetable(stop):
    result = solve(SCHOOL, method="chen", parameters=SMALL, stop=stop)
    assert (result.generations, result.report.complete) == (0, True)


def test_the_command_line_sets_parameters(tmp_path, capsys):
    command = ["solve", "example:junior-high", "--output", str(tmp_path / "out.csv"), "--method", "chen"]
    assert main([*command, "--set", "population=12", "--set", "generations=3"]) == 0
    said = json.loads(capsys.readouterr().out)
    assert (said["generations"], said["clashes"], said["fitness"]) == (3, 0, 1 / (said["soft"] + 1))
    assert main([*command, "--set", "population"]) == main([*command, "--set", "mutation=2"]) == 2


def test_a_result_with_clashes_says_so(tmp_path, capsys):
    command = ["solve", "example:junior-high", "--output", str(tmp_path / "out.csv"), "--method", "yusoff"]
    assert main([*command, "--generations", "1"]) == 1
    said = capsys.readouterr()
    assert json.loads(said.out)["clashes"] > 0
    assert "has clashes" in said.err


def test_importing_the_solver_does_not_import_numba():
    subprocess.run([sys.executable, "-c", "import solver, sys; assert 'numba' not in sys.modules"], check=True)
