"""Minimal perturbation: a valid timetable close to a given one. The problem's wishes say what a change costs."""

from functools import partial

from solver.kernel.engine import Genes
from solver.search.annealing import Run, Temperatures, anneal, calibrate
from solver.search.construction import build
from solver.search.individual import Individual
from solver.search.parameters import SearchParameters
from solver.search.workers import Worker, Workers

FIRST_WORK = 300_000
MOST_WORK = 40_000_000
IDLE_ROUNDS = 5
"""It stops after so many rounds without a better timetable, once it has a valid one."""


def minimal_perturbation(workers: Workers, initial: Genes) -> None:
    budget, threads = workers.budget, len(workers.all)
    given = workers.map(partial(build, work=0), [initial] * threads)[0]._replace(genes=initial)
    change = calibrate(workers.all[0], initial, SearchParameters(hot=0.5, cold=0.1)).hot
    work, idle = FIRST_WORK, 0
    while not budget.is_spent and idle < IDLE_ROUNDS:
        before = budget.best
        workers.map(partial(_attempt, given=given, change=change, work=work), [before] * threads)
        budget.generation += 1
        idle = 0 if budget.best.cost.rank[0] or budget.best.cost.rank < before.cost.rank else idle + 1
        work = min(work * 3 // 2, MOST_WORK)


def _attempt(worker: Worker, best: Individual, given: Individual, change: float, work: int) -> None:
    """Short tries from the start find short chains; a longer one from the best shortens a long chain."""
    for _ in range(8):
        anneal(worker, given._replace(penalty=2 * change), Temperatures(change / 6, change / 6), Run(work / 16))
    anneal(worker, best._replace(penalty=2 * change), Temperatures(change * 0.4, change / 15), Run(work / 2))
