"""The search for a valid timetable close to a given one. The problem's wishes say what a change costs."""

from solver.kernel.engine import Genes, Tactic
from solver.search.crew import Crew
from solver.search.developing import Developer, Temperatures
from solver.search.race import Individual
from solver.search.schedule import Upbringing

FIRST_WORK = 300_000
MOST_WORK = 40_000_000
IDLE_ROUNDS = 5
"""It stops after so many rounds without a better timetable, once it has a valid one."""


def nudge(crew: Crew, initial: Genes) -> None:
    race = crew.race
    crew.each(lambda developer, _: developer.repair(initial, Tactic(), 0))
    change = crew.developers[0].measure_temperatures(initial).hot
    work, idle = FIRST_WORK, 0
    while crew.goes_on and idle < IDLE_ROUNDS:
        before = race.best
        assert before is not None

        def attempt(developer: Developer, n: int, best: Individual = before, work: int = work) -> None:
            # Short tries from the start find short chains; longer ones from the best shorten a long chain.
            for _ in range(8):
                developer.improve(initial, Temperatures(change / 6, change / 6), Upbringing(work / 16), 2 * change)
            developer.improve(best.genes, Temperatures(change * 0.4, change / 15), Upbringing(work / 2), 2 * change)

        crew.each(attempt)
        crew.generation += 1
        assert race.best is not None
        idle = 0 if race.best.cost.rank[0] or race.best.cost.rank < before.cost.rank else idle + 1
        work = min(work * 3 // 2, MOST_WORK)
