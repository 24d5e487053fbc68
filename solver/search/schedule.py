"""How much each generation is given, and how warm its children start."""

import math
from collections.abc import Iterator
from itertools import cycle, islice, repeat
from typing import NamedTuple

from solver.search.race import Race

# Work for each unit of the problem.
FIRST_WORK = 2_000
AMPLE_WORK = 1_500_000
"""A longer annealing run gains less than another member of the population would."""
CHILD_WORK = 20_000

GROWTH = 3
USUAL_RATE = 2e7
"""Work a second, until it has been measured."""

# Shares of the time limit.
TRIALS = 0.1
BREEDING = 0.08

WARMTHS = (0.2, 0.3, 0.1, 0.4)
BROOD = 40
"""Without a time limit: the generations of children between two long runs."""


class Upbringing(NamedTuple):
    work: float
    warmth: float = 1
    """Where annealing starts, from cold at 0 to hot at 1. A hot start keeps little of the parents."""
    seconds: float = math.inf


def schedule(race: Race, units: int) -> Iterator[Upbringing]:
    """Short runs first, for an early result; then long runs, as many as there is time for, which found the
    population; then many children, at a warmth that keeps most of what their parents had."""
    if race.stop.generations is None and race.stop.seconds is not None:
        return _by_clock(race, units)
    return _by_count(race.stop.generations or BROOD, units)


def _by_count(generations: int, units: int) -> Iterator[Upbringing]:
    work = FIRST_WORK
    while work <= CHILD_WORK:
        yield Upbringing(work * units)
        work *= GROWTH
    children = (Upbringing(CHILD_WORK * units, warmth) for warmth in cycle(WARMTHS))
    while True:
        yield Upbringing(min(AMPLE_WORK, generations * CHILD_WORK) * units)
        yield from islice(children, BROOD)


def _by_clock(race: Race, units: int) -> Iterator[Upbringing]:
    limit, began = race.seconds_left, race.seconds
    work, ample, rate = FIRST_WORK * units, AMPLE_WORK * units, USUAL_RATE
    while work < ample and race.seconds - began + work / rate <= TRIALS * limit:
        before = race.seconds
        yield Upbringing(work)
        rate = work / max(0.001, race.seconds - before)
        work *= GROWTH
    founding = race.seconds_left - BREEDING * limit
    if founding > 0:
        runs = max(1, int(founding * rate / ample))
        yield from repeat(Upbringing(math.inf, seconds=founding / runs), runs)
    yield from (Upbringing(CHILD_WORK * units, warmth, BREEDING * limit / 8) for warmth in cycle(WARMTHS))
