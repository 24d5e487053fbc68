"""The cooling schedule: what each generation is given of the budget, and how warm it is."""

import math
from collections.abc import Generator, Iterator, Sequence
from itertools import cycle
from typing import NamedTuple

from solver.search.annealing import Run
from solver.search.individual import Individual
from solver.search.parameters import SearchParameters
from solver.search.workers import Workers

# Work for each unit of the problem.
FIRST_WORK, LONGEST_TRIAL = 2_000, 1_500_000
GENERATION_WORK = 25_000
"""What a generation is worth in a budget of generations."""
REHEATING_WORK = 20_000
UNLIMITED = 15_000_000
"""What a search without a limit plans for."""
MEMBER_WORK = 250_000
"""With n times n as much there are n members: a larger budget should buy both more members and longer lives."""

MOST_MEMBERS = 8
"""For each thread."""
SHORTEST_RUN = 0.5
"""Seconds. Any less, and a member's mean cost says little about it."""
SETTLED = 4
"""Generations at one cost, after which cooling further is a waste."""
CLEAR_GAIN = 0.15
"""Of the cost. A short run may gain less by luck."""
USUAL_RATE = 2e7
"""Work a second, until it has been measured."""

TRIALS, RESTART, REHEATING = 0.07, 0.05, 0.04
"""Shares of the budget: for all the trials, for each restart, and for all the reheating."""
WARMTHS = (0.2, 0.3, 0.1, 0.4)
HOTTER = 4


class Generation(NamedTuple):
    size: int
    run: Run
    """Each member's."""
    restart: float = 0
    """If any, members are first constructed anew with this much work, since some dead ends outlast any heat."""


class Schedule:
    """Ever longer trials, for an early result. Then one long cooling of the population, and restarts if that settles.
    Last the best are reheated a little.

    It plans in work for each thread. Seconds are turned into work at the rate that the trials measured.
    """

    def __init__(self, workers: Workers, parameters: SearchParameters) -> None:
        self._workers, self._budget, self._parameters = workers, workers.budget, parameters
        self._threads, self._units, self._rate = len(workers.all), workers.packed.size, USUAL_RATE
        self._timed = self._budget.stop.generations is None and self._budget.stop.seconds is not None
        self._least = GENERATION_WORK * self._units if self._budget.stop.generations else 0
        """What any generation takes of the budget, however short it is."""

    def __iter__(self) -> Iterator[Generation]:
        style = yield from self._trials()
        whole = UNLIMITED * self._units if math.isinf(self._left) else self._left
        yield from self._cooling((1 - REHEATING) * whole, style)
        short = self._run(RESTART * whole, style)
        restart = Generation(self._threads, short, RESTART * whole)
        swinging, plain = (Generation(self._threads, short._replace(oscillating=one)) for one in (True, False))
        for generation in cycle((restart, swinging, restart, plain)):
            if self._left <= (RESTART + REHEATING) * whole + self._least:
                break
            yield generation
        brief = self._run(min(REHEATING_WORK * self._units, REHEATING * whole / 8), Run())
        yield from (Generation(self._threads, brief._replace(start=warmth)) for warmth in cycle(WARMTHS))

    @property
    def _left(self) -> float:
        budget = self._budget
        if budget.stop.generations is None:
            return max(0, budget.seconds_left) * self._rate
        return (budget.stop.generations - budget.generation) * GENERATION_WORK * self._units

    def _run(self, work: float, style: Run) -> Run:
        if self._timed:
            return style._replace(work=math.inf, seconds=max(0.001, work / self._rate))
        return style._replace(work=max(1, work))

    def _trials(self) -> Generator[Generation, None, Run]:
        """The last is run again oscillating, and again hotter. Returns a run with whichever of those paid."""
        budget, work, last = self._budget, FIRST_WORK * self._units, None
        seconds, whole = budget.seconds_left, self._left
        while work < LONGEST_TRIAL * self._units:
            if self._left - max(work, self._least) < (1 - TRIALS) * (seconds * self._rate if self._timed else whole):
                break
            before, last = budget.seconds, Run(work)
            yield Generation(self._threads, last)
            self._rate, work = work / max(0.001, budget.seconds - before), 3 * work
        if last is None:
            return Run()
        for oscillating, heat in ((True, 1), (False, HOTTER)):
            faults, soft = budget.best.cost.rank
            tried = last._replace(oscillating=oscillating or last.oscillating, heat=heat)
            yield Generation(self._threads, tried)
            last = tried if budget.best.cost.rank < (faults, (1 - CLEAR_GAIN) * soft) else last
        return last

    def _cooling(self, work: float, style: Run) -> Iterator[Generation]:
        budget, parameters, leaders = self._budget, self._parameters, list[Individual]()
        members = parameters.population or math.sqrt(self._threads * work / (MEMBER_WORK * self._units))
        turns = max(1, min(parameters.population or MOST_MEMBERS, int(members / self._threads)))
        steps = work / self._rate / turns / SHORTEST_RUN if self._timed else work / GENERATION_WORK / self._units
        steps = max(1, int(steps if budget.stop.generations else min(steps, parameters.steps)))
        before, ends = budget.best.cost.rank, budget.seconds + work / self._rate
        for left in range(steps, 0, -1):
            each = (ends - budget.seconds) * self._rate / left if self._timed else work / steps
            run = self._run(each / turns, style)._replace(start=left / steps, end=(left - 1) / steps)
            yield Generation(turns * self._threads, run)
            leaders.append(min(self._workers.population, key=lambda one: one.fitness))
            if has_settled(leaders[-SETTLED:], before):
                break


def has_settled(leaders: Sequence[Individual], before: tuple[int, int]) -> bool:
    """The best cost stands still, or keeps coming back to just where the cooling began."""
    still = len({one.fitness for one in leaders}) == 1
    return len(leaders) == SETTLED and (still or all(one.lowest == before for one in leaders))
