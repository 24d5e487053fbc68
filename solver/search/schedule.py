"""How much each generation is given, and how warm its children start."""

import math
from collections.abc import Generator, Iterator
from itertools import cycle, islice
from typing import NamedTuple

from solver.search.race import Race

# Work for each unit of the problem.
FIRST_WORK = 2_000
AMPLE_WORK = 1_500_000
"""The most that one annealing run gets."""
MEMBER_WORK = 250_000
"""With n times n as much, n members cool together: more time should buy both more members and longer lives."""
CHILD_WORK = 20_000

MOST_MEMBERS = 8
"""For each thread."""
GROWTH = 3
CLEAR_GAIN = 0.15
"""Of the cost. A short run may gain less by luck."""
USUAL_RATE = 2e7
"""Work a second, until it has been measured."""

# Shares of the time limit.
TRIALS = 0.07
NEWCOMER = 0.05
BREEDING = 0.04

WARMTHS = (0.2, 0.3, 0.1, 0.4)
BROOD = 40
"""Without a time limit: the generations of children between two long runs."""


class Upbringing(NamedTuple):
    work: float
    warmth: float = 1
    """Where annealing starts, from cold at 0 to hot at 1. A hot start keeps little of the parents."""
    seconds: float = math.inf
    end: float = 0
    """The warmth at which it stops."""
    bold: bool = False
    """Puts the wishes first for long spells. That frees some schools from a dead end, and only hinders others."""
    afresh: bool = False
    """The child has no parents, since some dead ends outlast any heat."""
    members: int = 0
    """If any, so many cool together, and share the seconds."""


def schedule(race: Race, units: int, threads: int = 1) -> Iterator[Upbringing]:
    """Short runs first, for an early result. Then a long cooling, of as many members as there is time for, and
    newcomers if that settles early. Last many children, at a warmth that keeps most of what their parents had."""
    if race.stop.generations is None and race.stop.seconds is not None:
        return _by_clock(race, units, threads)
    return _by_count(race.stop.generations or BROOD, units)


def _by_count(generations: int, units: int) -> Iterator[Upbringing]:
    work = FIRST_WORK
    while work <= CHILD_WORK:
        yield Upbringing(work * units)
        work *= GROWTH
    children = (Upbringing(CHILD_WORK * units, warmth) for warmth in cycle(WARMTHS))
    for bold in cycle((False, True)):
        yield Upbringing(min(AMPLE_WORK, generations * CHILD_WORK) * units, bold=bold)
        yield from islice(children, BROOD)


def _by_clock(race: Race, units: int, threads: int) -> Iterator[Upbringing]:
    limit = race.seconds_left
    rate, bold = yield from _trials(race, units, race.seconds + TRIALS * limit)
    if (seconds := race.seconds_left - BREEDING * limit) > 0:
        members = math.sqrt(threads * seconds * rate / (MEMBER_WORK * units))
        turns = max(1, min(MOST_MEMBERS, int(members / threads)))
        yield Upbringing(math.inf, seconds=seconds, bold=bold, members=turns * threads)
    short = Upbringing(math.inf, seconds=NEWCOMER * limit)
    manners = cycle((short._replace(afresh=True), short._replace(bold=True), short._replace(afresh=True), short))
    while race.seconds_left > (BREEDING + NEWCOMER) * limit:
        yield next(manners)
    yield from (Upbringing(CHILD_WORK * units, warmth, BREEDING * limit / 8) for warmth in cycle(WARMTHS))


def _trials(race: Race, units: int, ends: float) -> Generator[Upbringing, None, tuple[float, bool]]:
    """Ever longer runs, and the last one again boldly. Returns the work a second, and whether boldness paid."""
    work, rate, last = FIRST_WORK * units, USUAL_RATE, None
    while work < AMPLE_WORK * units and race.seconds + work / rate <= ends:
        before = race.seconds
        yield (last := Upbringing(work))
        rate = work / max(0.001, race.seconds - before)
        work *= GROWTH
    wary = race.best
    if last is None or wary is None:
        return rate, False
    yield last._replace(bold=True)
    faults, soft = wary.cost.rank
    return rate, (race.best or wary).cost.rank < (faults, (1 - CLEAR_GAIN) * soft)
