"""The first timetables: each thread builds one, until one of them meets every requirement."""

from itertools import count

from solver.kernel.engine import Genes, Tactic
from solver.search.crew import Crew
from solver.search.developing import Developer
from solver.search.race import Individual

TACTICS = (Tactic(400, 40), Tactic(200, 40, strict=True), Tactic(1024, 100))
"""No one of them suits every school, so they take turns, in rounds that grow."""

FIRST_ROUND = 10_000
LONGEST_ROUND = 320_000
"""Work for each unit."""

WISHES_SHARE = 0.05
"""Of the time limit: kept for the wishes even if not everything is placed by then."""


def found(crew: Crew, initial: Genes | None) -> list[Individual]:
    race, threads = crew.race, len(crew.developers)
    spared = WISHES_SHARE * (race.stop.seconds or 0)
    reached: dict[Tactic, int] = {}
    population: list[Individual] = []

    for turn in count():
        tactics = _choose(reached, turn, threads)
        work = min(int(FIRST_ROUND * 1.4 ** min(turn, 99)), LONGEST_ROUND) * len(crew.packed.units)

        def build(developer: Developer, n: int, tactics: list[Tactic] = tactics, work: int = work) -> Individual:
            return developer.repair(population[n].genes if population else initial, tactics[n], work, spared=spared)

        population[:] = crew.each(build)
        reached |= {tactic: one.cost.rank[0] for tactic, one in zip(tactics, population, strict=True)}
        if not all(reached.values()) or race.seconds_left <= spared:
            break
        crew.generation += 1
        if not crew.goes_on:
            break
    return population


def _choose(reached: dict[Tactic, int], turn: int, threads: int) -> list[Tactic]:
    """Each in turn, but every other time the one that has got furthest."""
    places = range(turn * threads, (turn + 1) * threads)
    best = min(reached, key=reached.__getitem__, default=TACTICS[0])
    return [
        TACTICS[place] if place < len(TACTICS) else best if place % 2 else TACTICS[place // 2 % len(TACTICS)]
        for place in places
    ]
