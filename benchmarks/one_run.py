"""The `belltime` command with one annealing run in place of the genetic algorithm, to measure that against.

The first timetable, the moves and the temperatures are the same. Give it `--threads 1` and a `--time-limit`.
"""

import math
import sys
from unittest.mock import patch

import numpy as np

from solver import cli
from solver.search import memetic
from solver.search.crew import Crew
from solver.search.developing import FAULT_COST
from solver.search.race import Individual
from solver.search.schedule import Upbringing


def anneal_once(crew: Crew, population: list[Individual], random: np.random.Generator) -> None:
    genes = population[0].genes
    heat = crew.developers[0].measure_temperatures(genes)
    crew.each(lambda developer, _: developer.improve(genes, heat, Upbringing(math.inf), FAULT_COST * heat.hot))


if __name__ == "__main__":
    with patch.object(memetic, "_evolve", anneal_once):
        sys.exit(cli.main(sys.argv[1:]))
