"""Construction: the hardest lessons first, then repair by constraint weighting, with restarts."""

from functools import partial
from itertools import count

from solver.kernel.engine import Genes, Weighting, only_pins
from solver.search.budget import Budget
from solver.search.individual import Individual
from solver.search.workers import SLICE, Worker, Workers

WEIGHTINGS = (
    Weighting(400, 40, graded=True),
    Weighting(200, 40, strict=True, graded=True),
    Weighting(1024, 100, graded=True),
)
"""No one of them suits every school, so they take turns, in rounds that grow."""

# Work for each unit.
FIRST_ROUND, LONGEST_ROUND = 5_000, 320_000
REPORT_WORK = 200
"""The least between two reports, since each loads the whole timetable."""

GROWTH = 1.3
PATIENCE = 4
"""Rounds without progress after which a thread restarts."""

# Shares of the time limit.
PLACING_SHARE = 0.4
"""Spent on placing everything even if that looks hopeless."""
WISHES_SHARE = 0.05
"""Kept for the wishes even if not everything is placed by then."""


def construct(workers: Workers, initial: Genes | None) -> list[Individual]:
    """Each thread builds a timetable, until one meets every requirement. The incumbent comes first."""
    budget, packed, threads = workers.budget, workers.packed, len(workers.all)
    spared = WISHES_SHARE * (budget.stop.seconds or 0)
    afresh = None if initial is None else only_pins(packed, initial)
    genes, faults, idle = [initial] * threads, [0] * threads, [0] * threads
    dead_ends: list[int] = []
    work = float(FIRST_ROUND)
    for turn in count():
        population = workers.map(partial(build, turn=turn, work=int(work) * packed.size, spared=spared), genes)
        if min(one.cost.rank[0] for one in population) <= packed.unplaceable or budget.seconds_left <= spared:
            break
        budget.generation += 1
        for n, one in enumerate(population):
            idle[n] = idle[n] + 1 if one.cost.rank[0] >= faults[n] > 0 else 0
            genes[n], faults[n] = one.genes, one.cost.rank[0]
            if idle[n] >= PATIENCE:
                dead_ends.append(faults[n])
                genes[n], faults[n] = afresh, 0
        if budget.is_spent or _is_hopeless(budget, dead_ends):
            break
        work = min(work * GROWTH, LONGEST_ROUND)
    return [budget.best, *population]


def build(worker: Worker, genes: Genes | None, work: float, turn: int = 0, spared: float = 0) -> Individual:
    """Take up the genes as far as they fit together, and work until every requirement holds.

    It also ends when only `spared` seconds are left.
    """
    engine, packed = worker.engine, worker.packed
    engine.adopt(WEIGHTINGS[(turn + worker.thread) % len(WEIGHTINGS)])
    worker.order = packed.hardest_first(worker.random)
    engine.load(genes, worker.order, wishes=False)
    engine.construct()
    step = max(SLICE, REPORT_WORK * len(packed.units))
    until, reported, best = engine.work + int(work), engine.best_cost, _with_wishes(worker)
    while (
        reported.rank[0] > packed.unplaceable
        and engine.work < until
        and worker.may_go_on
        and worker.budget.seconds_left > spared
    ):
        engine.repair(min(step, until - engine.work))
        if engine.best_cost != reported:
            reported, best = engine.best_cost, _with_wishes(worker)
    return best


def _with_wishes(worker: Worker) -> Individual:
    genes, scorer = worker.engine.best_genes, worker.scorer
    scorer.load(genes, worker.order, wishes=True)
    worker.latest = Individual(genes._replace(sets=scorer.genes.sets), scorer.cost)
    return worker.offer(worker.latest)


def _is_hopeless(budget: Budget, dead_ends: list[int]) -> bool:
    """Restarts keep ending just as far from complete, so the time is better spent on the wishes."""
    stop = budget.stop
    if stop.seconds is None or stop.generations is not None or stop.first_feasible:
        return False
    alike = len(dead_ends) > 1 and set(dead_ends) == {budget.best.cost.rank[0]}
    return alike and budget.seconds > PLACING_SHARE * stop.seconds
