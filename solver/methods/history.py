"""A paper's own fitness from generation to generation, thinned so that a long run keeps little."""

from dataclasses import replace
from typing import Any

import numpy as np

from solver.methods.algorithm import Algorithm
from solver.methods.genome import Genes, Population
from solver.search.progress import Fitness

POINTS = 120
TIMETABLES, LESSONS = 20, 10_000
"""The most timetables that are kept, and the most lessons in all of them: each is scored by the plain scorer."""


class History:
    def __init__(self) -> None:
        self._kept: list[tuple[Fitness, Genes]] = []
        self._step = 1

    def note(self, paper: Algorithm[Any], population: Population) -> None:
        if paper.generation % self._step == 0:
            self._kept.append(_sample(paper, population))
        if len(self._kept) > POINTS:
            self._kept, self._step = self._kept[::2], 2 * self._step

    def ended(self, paper: Algorithm[Any], population: Population) -> tuple[Fitness, ...]:
        kept = [*(one for one in self._kept if one[0].generation < paper.generation), _sample(paper, population)]
        count = np.clip(LESSONS // max(1, paper.genome.lessons), 2, TIMETABLES) if paper.by_rule else 0
        shown = set(np.linspace(0, len(kept) - 1, count).round().tolist())
        return tuple(
            replace(point, fittest=paper.genome.decode(paper.expressed(genes)[0])) if at in shown else point
            for at, (point, genes) in enumerate(kept)
        )


def _sample(paper: Algorithm[Any], population: Population) -> tuple[Fitness, Genes]:
    values = paper.fitness(population.costs)
    best = values.argmin() if paper.minimises else values.argmax()
    return Fitness(paper.generation, float(values[best]), float(values.mean())), population.genes[[best]]
