"""Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), which is this algorithm's mutation and local search."""

import math
from statistics import fmean
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.kernel.engine import Engine, Genes, Weighting
from solver.search.individual import Individual
from solver.search.parameters import SearchParameters
from solver.search.workers import SLICE, Worker

LEAST_SLICES = 100
FEASIBLE_SHARE = 0.3
"""The share of moves that should be made with no more broken than in the best timetable."""
FIRST_PENALTY = 3
"""For a broken requirement, as a multiple of the hot temperature."""
RISE, OSCILLATING_RISE, FALL = 1.1, 1.04, 0.8
"""What a slice does to the penalty, if too little of it was feasible or else enough."""


class Temperatures(NamedTuple):
    hot: float
    cold: float

    def at(self, warmth: float) -> float:
        """Geometric, from cold at 0 to hot at 1."""
        return float(self.cold * (self.hot / self.cold) ** warmth)


class Run(NamedTuple):
    """One stretch of annealing. It lasts for its work or its seconds, whichever ends first."""

    work: float = math.inf
    seconds: float = math.inf
    start: float = 1
    end: float = 0
    """Warmths."""
    oscillating: bool = False
    """Lets requirements stay broken for long spells. That frees some schools from a dead end, and hinders others."""
    heat: float = 1
    """Multiplies the hot temperature, for wishes that weigh much more than most moves cost."""


def calibrate(worker: Worker, genes: Genes, parameters: SearchParameters) -> Temperatures:
    """From what worsening moves cost in this school: hot accepts a typical one, and cold refuses the smallest."""
    worker.scorer.load(genes, worker.order, wishes=True)
    worker.scorer.anneal(SLICE, 0)
    worsenings = worker.scorer.worsenings
    if not len(worsenings):
        return Temperatures(1000, 100)
    cold = parameters.cold * np.quantile(worsenings, 0.01)
    return Temperatures(max(parameters.hot * np.median(worsenings), 3 * cold), cold)


def anneal(
    worker: Worker, one: Individual, temperatures: Temperatures, run: Run, focus: NDArray[np.bool_] | None = None
) -> Individual:
    """The individual as the run leaves it, able to go on from there. The best on the way is offered as incumbent.

    With a `focus`, moves start only from those units.
    """
    engine, budget = worker.engine, worker.budget
    temperatures = temperatures._replace(hot=temperatures.hot * run.heat)
    engine.adopt(Weighting(), one.weights)
    engine.load(one.genes, worker.order, wishes=True)
    engine.focus(focus)
    penalty, rise = one.penalty or FIRST_PENALTY * temperatures.hot, OSCILLATING_RISE if run.oscillating else RISE
    offered, costs, first, began, done = engine.cost.rank, [engine.cost.soft], engine.work, budget.seconds, 0.0
    # Under a time limit it cools faster than planned rather than end hot.
    seconds = min(run.seconds, budget.seconds_left if budget.stop.generations is None else math.inf)
    while done < 1 and worker.may_go_on:
        before, temperature = engine.work, temperatures.at(run.start * (1 - done) + run.end * done)
        work = int(min(SLICE, run.work / LEAST_SLICES + 1))
        feasible = engine.anneal(work, temperature, penalty, ejecting=True, oscillating=run.oscillating)
        penalty = max(min(penalty, 1e15) * (FALL if feasible > FEASIBLE_SHARE else rise), temperature)
        if engine.best_cost.rank < offered:
            offered = worker.offer(Individual(engine.best_genes, engine.best_cost)).cost.rank
        worker.latest = Individual(one.genes, engine.cost)
        costs.append(engine.saved_rank[1])
        if engine.work == before:
            break
        done = max((engine.work - first) / run.work, (budget.seconds - began) / seconds)
    engine.roll_back()
    mean = fmean(costs[len(costs) // 2 :])
    return Individual(engine.genes, engine.cost, mean, engine.best_cost.rank, engine.weights, penalty)


def descend(worker: Worker, genes: Genes, work: int) -> Genes:
    """Leave lessons out rather than break requirements, and then take only moves that cost nothing."""
    # How often the worker's engines were used depends on the clock, and so do their random numbers.
    engine = Engine(worker.packed, worker.seed)
    engine.load(genes, worker.order, wishes=True)
    engine.shed()
    engine.anneal(work, 0)
    return engine.best_genes
