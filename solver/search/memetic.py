"""A memetic algorithm (Moscato, 1989): a genetic algorithm whose children are improved by simulated annealing.

The whole population cools together, as in population annealing (Hukushima and Iba, 2003), so a generation is one step
down in temperature.
"""

from collections.abc import Callable
from functools import partial

from solver.checks.unavoidable import floors_of
from solver.kernel.engine import encode, only_pins
from solver.kernel.packing.pack import Packed
from solver.lowering.problem import Problem
from solver.model.timetable import Timetable
from solver.scoring import score_measures
from solver.search.annealing import Temperatures, anneal, calibrate, descend
from solver.search.budget import Budget
from solver.search.construction import build, construct
from solver.search.individual import Individual
from solver.search.operators import Parents, partition_crossover, replace, respectful_crossover, select
from solver.search.parameters import SearchParameters
from solver.search.perturbation import minimal_perturbation
from solver.search.progress import Progress, Result
from solver.search.schedule import Generation, Schedule
from solver.search.stopping import Stop
from solver.search.workers import Worker, Workers

# Work for each unit of the problem.
LAST_WORK = 500
TIDYING_WORK = 2_000
"""For a first complete timetable, which was built without a look at the wishes."""


def evolve(workers: Workers, population: list[Individual], parameters: SearchParameters) -> None:
    budget = workers.budget
    temperatures = calibrate(workers.all[0], budget.best.genes, parameters)
    for generation in Schedule(workers, parameters):
        if budget.is_spent:
            break
        parents = select(population, generation.size, parameters.survival)
        offspring = workers.map(partial(breed, generation, temperatures, parameters), parents)
        workers.population = population = replace(offspring, budget.best, cooled=generation.run.end == 0)
        budget.generation += 1


def breed(
    generation: Generation, temperatures: Temperatures, parameters: SearchParameters, worker: Worker, parents: Parents
) -> Individual:
    run, origin, focus = generation.run, parents.mother, None
    if generation.restart:
        origin = build(worker, only_pins(worker.packed, origin.genes), generation.restart)
    elif run.start <= parameters.crossover:
        focus = respectful_crossover(worker, *parents)
    child = anneal(worker, origin, temperatures, run, focus)
    if run.end > 0 or not parameters.crossover:
        return child
    # A whole cooling gains in some places and loses in others. Crossing back keeps only the gains.
    both = partition_crossover(worker, child, origin), partition_crossover(worker, origin, child)
    return min(both, key=lambda one: one.fitness)


def search(
    problem: Problem,
    stop: Stop,
    seed: int,
    threads: int,
    initial: Timetable | None,
    tell: Callable[[Progress], None],
    *,
    gentle: bool = False,
    parameters: SearchParameters = SearchParameters(),  # noqa: B008 (frozen)
) -> Result:
    budget = Budget(stop)
    packed = Packed(problem)
    with Workers(packed, budget, seed, threads, tell) as workers:
        given = None if initial is None else encode(packed, problem.assignment(initial))
        if gentle and given is not None:
            minimal_perturbation(workers, given)
        else:
            population = construct(workers, given)
            if not budget.is_spent and (packed.values["movable_count"] or packed.needs):
                budget.end_at(floors_of(problem).least_cost)
                evolve(workers, population, parameters)
        genes = budget.best.genes
        if work := LAST_WORK if budget.best.cost.rank[0] else TIDYING_WORK * stop.first_feasible:
            genes = descend(workers.all[0], genes, work * packed.size)
        workers.report()
        timetable = workers.timetable(genes)
        return Result(timetable, score_measures(problem, timetable), budget.seconds, budget.generation, workers.moves)
