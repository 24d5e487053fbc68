"""The operators of Nuipian, Duong, Yusoff and Ayob, against the papers' worked examples and formulas."""

import random
from collections import Counter

import numpy as np
import pytest

from solver import lower
from solver.examples import EXAMPLES
from solver.methods import crossing
from solver.methods.ayob.cells import FREE, Cells
from solver.methods.duong import temperature
from solver.methods.genome import Genome
from solver.methods.nuipian.algorithm import knockout
from solver.methods.nuipian.reordering import insertion, inversion, reordered, swap
from solver.methods.selection import rank_shares, roulette_shares

FOUR = np.array([4725.0, 5025, 4600, 4800])
COLUMNS = np.arange(1, 19)


def test_roulette_shares_are_those_of_nuipians_table_2():
    assert np.round(100 * roulette_shares(FOUR)).tolist() == [25, 26, 24, 25]


def test_rank_shares_are_those_of_nuipians_table_3():
    assert 100 * rank_shares(FOUR) == pytest.approx([20, 40, 10, 30])


def test_a_knockout_is_won_by_the_best_of_a_random_half():
    chance = np.random.default_rng(1)
    wins = Counter(knockout(FOUR, chance) for _ in range(3000))
    assert [wins[one] / 3000 for one in range(4)] == pytest.approx([1 / 6, 3 / 6, 0, 2 / 6], abs=0.03)


def test_the_three_mutations_of_nuipian():
    assert swap(COLUMNS, 2, 4).tolist() == [1, 2, 5, 4, 3, *range(6, 19)]
    assert insertion(COLUMNS, 10, 3).tolist() == [1, 2, 3, 11, *range(4, 11), *range(12, 19)]
    assert inversion(COLUMNS, 2).tolist() == [1, 2, 6, 5, 4, 3, *range(7, 19)]


@pytest.mark.parametrize("mutation", ["swap", "insertion", "inversion"])
@pytest.mark.parametrize("count", [1, 2, 3, 18])
def test_a_mutation_loses_no_period(mutation, count):
    chance = np.random.default_rng(1)
    for _ in range(20):
        order = reordered(mutation, count, chance).tolist()
        assert sorted(order) == list(range(count))
        assert count == 1 or order != sorted(order)


def test_crossovers():
    x, y, cut, share = np.ones((1, 3)), np.zeros((1, 3)), np.array([1]), np.array([0.25])

    def rows(children):
        return np.concatenate(children).tolist()

    assert rows(crossing.uniform(x, y, np.array([[False, True, False]]))) == [[1, 0, 1], [0, 1, 0]]
    assert rows(crossing.one_point(x, y, cut)) == [[1, 0, 0], [0, 1, 1]]
    assert rows(crossing.linear(x, y, share)) == [[0.25] * 3, [0.75] * 3]
    assert rows(crossing.extended_linear(x, y, share, cut)) == [[0.25, 0.75, 0.75], [0.75, 0.25, 0.25]]


def test_exponential_ranking_sharpens_as_it_cools():
    assert [temperature.pressure(9, done) for done in (0, 0.5, 1)] == [1, 5, 9]
    assert temperature.exponential_shares(3, 3) == pytest.approx([4 / 7, 2 / 7, 1 / 7])


def test_temperature_mutation_stays_in_range_and_shrinks():
    genes, draws = np.full(4, 0.4), np.array([0, 0.25, 0.75, 1])
    step = 2**0.5 - 1
    assert temperature.nudged(genes, draws, 1) == pytest.approx([0, 0.4 - 0.4 * step, 0.4 + 0.6 * step, 1])
    assert temperature.nudged(genes, draws, temperature.temperature(1, 0.7, 10**6)) == pytest.approx([0, 0.4, 0.4, 1])


def test_annealed_replacement():
    chances = temperature.acceptance(np.array([0.1, 0.5, 0.7]), np.full(3, 0.5), 0.2)
    assert chances == pytest.approx([1, 1, np.exp(-1)])


@pytest.fixture(scope="module")
def cells():
    """Three rooms, so three cells to a period and 27 to a day. Courses 0 and 1 have the same class."""
    return Cells(Genome(lower(EXAMPLES["small-faculty"].build())), random.Random(1))


def test_spacing_moves_a_repeat_to_another_day(cells):
    grid = [0, FREE, FREE, 0] + [FREE] * (cells.size - 4)
    cells.space(grid)
    assert (grid[:27].count(0), grid[27:].count(0)) == (1, 1)


def test_clash_removal_frees_the_later_cell(cells):
    grid = [0, 1, FREE, 1] + [FREE] * (cells.size - 4)
    cells.remove_clashes(grid)
    assert grid[:4] == [0, FREE, FREE, 1]


def test_restoring_gives_each_course_its_hours(cells):
    grid = [0] * 100 + [FREE] * (cells.size - 100)
    cells.restore_hours(grid)
    assert Counter(grid) == dict.fromkeys(range(40), 3) | {FREE: cells.size - 120}
