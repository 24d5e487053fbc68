"""The memetic genetic algorithm: construct, repair, then breed and improve."""

from collections.abc import Callable

import numpy as np

from solver.kernel.engine import encode
from solver.kernel.packing.pack import Packed
from solver.lowering.problem import Problem
from solver.model.timetable import Timetable
from solver.scoring import score_problem
from solver.search.crew import Crew
from solver.search.developing import Developer, Temperatures
from solver.search.founding import TACTICS, found
from solver.search.nudging import nudge
from solver.search.operators import Embryo, crossover, survivors, tournament
from solver.search.progress import Progress, Result
from solver.search.race import Individual, Race
from solver.search.stopping import Stop

# Work for each unit of the problem.
FIRST_WORK = 2_000
MOST_WORK = 200_000
LAST_WORK = 500


def search(
    problem: Problem,
    stop: Stop,
    seed: int,
    threads: int,
    initial: Timetable | None,
    tell: Callable[[Progress], None],
    *,
    gentle: bool = False,
) -> Result:
    race, random = Race(stop), np.random.default_rng(seed % 2**64)
    packed = Packed(problem)
    with Crew(packed, race, random, threads, tell) as crew:
        given = None if initial is None else encode(packed, problem.assignment(initial))
        if gentle and given is not None:
            nudge(crew, given)
        else:
            _evolve(crew, found(crew, given), random)
        assert race.best is not None
        genes = race.best.genes
        if race.best.cost.rank[0]:
            genes = crew.developers[0].finish(genes, LAST_WORK * len(packed.units))
        crew.report()
        timetable = crew.timetable(genes)
        return Result(timetable, score_problem(problem, timetable), race.seconds, crew.generation, crew.moves)


def _evolve(crew: Crew, population: list[Individual], random: np.random.Generator) -> None:
    if not crew.goes_on:
        return
    packed, units = crew.packed, len(crew.packed.units)
    population = survivors(population, len(population))
    temperatures = crew.developers[0].measure_temperatures(population[0].genes)
    work, size = FIRST_WORK * units, max(4, len(crew.developers))
    while crew.goes_on:
        couples = [(tournament(population, random), tournament(population, random)) for _ in crew.developers]
        embryos = [(crossover(packed, a.genes, b.genes, random), a) for a, b in couples]
        children = crew.each(lambda developer, n: _raise(developer, *embryos[n], temperatures, work))  # noqa: B023
        crew.population = population = survivors([*population, *children], size)
        crew.generation += 1
        work = min(2 * work, MOST_WORK * units)


def _raise(developer: Developer, embryo: Embryo, mother: Individual, heat: Temperatures, work: int) -> Individual:
    child = developer.repair(embryo.genes, TACTICS[0], work // 4, embryo.order)
    genes = child.genes if child.cost.rank[0] <= mother.cost.rank[0] else mother.genes
    return developer.improve(genes, lambda done: heat.at(1 - done), work, 30 * heat.hot)
