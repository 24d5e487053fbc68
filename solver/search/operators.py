"""Selection, two crossovers and replacement."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.kernel.engine import Weighting
from solver.kernel.symmetry import aligned
from solver.search.individual import Individual
from solver.search.workers import Worker

CROSSOVER_RATE = 0.7
TOO_ALIKE = 0.03
"""The share of units on which parents must differ for their child to have anything to search."""


class Parents(NamedTuple):
    mother: Individual
    father: Individual


def select(population: Sequence[Individual], count: int, survival: float) -> list[Parents]:
    """Truncation selection: the fittest are the mothers. Fathers come from the other end, so that parents differ."""
    ranked = sorted(population, key=lambda one: one.fitness)
    mothers, others = ranked[: max(1, round(survival * len(ranked)))], ranked[::-1]
    return [Parents(mothers[n % len(mothers)], others[n % len(mothers)]) for n in range(count)]


def respectful_crossover(worker: Worker, mother: Individual, father: Individual) -> NDArray[np.bool_] | None:
    """The child inherits the times on which its parents agree (Radcliffe, 1991). Returns the units left to anneal.

    None means all of them, for parents who are too alike and for some children in any case.
    """
    differing = np.asarray(aligned(worker.packed, father.genes, mother.genes).starts != mother.genes.starts)
    return differing if differing.mean() >= TOO_ALIKE and worker.random.random() < CROSSOVER_RATE else None


def partition_crossover(worker: Worker, mother: Individual, father: Individual) -> Individual:
    """The mother, with each part of the father that is no worse (after Whitley, Hains and Howe, 2009).

    A part is some lessons of one class or day, with all that they displace.
    """
    engine, packed = worker.engine, worker.packed
    engine.adopt(Weighting())
    engine.load(mother.genes, worker.order, wishes=True)
    donor = aligned(packed, father.genes, mother.genes)
    for groups in (packed.families, donor.starts // packed.values["periods"]) * 2:
        engine.cross(donor, np.lexsort((worker.random.random(len(groups)), groups)))
    return worker.offer(Individual(engine.genes, engine.cost))


def replace(offspring: Sequence[Individual], incumbent: Individual, *, cooled: bool) -> list[Individual]:
    """Generational while the population is warm, since a cold timetable would beat any warm one. Then elitist."""
    if not cooled:
        return list(offspring)
    return [Individual(one.genes, one.cost) for one in (*offspring, incumbent)]
