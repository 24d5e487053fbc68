"""A population that carries a paper's own figure, where that cannot be worked out from Belltime's costs."""

from typing import cast

import numpy as np
from numpy.typing import NDArray

from solver.methods.genome import Costs, Genes, Population, Rows

Figures = NDArray[np.float64]


class FiguredCosts(Costs):
    figures: Figures


class Figured(Population):
    def __getitem__(self, rows: Rows) -> Population:
        plain = super().__getitem__(rows)
        return figured(plain.genes, plain.costs, figures(self.costs)[rows])

    def __add__(self, other: Population) -> Population:
        plain = super().__add__(other)
        return figured(plain.genes, plain.costs, np.concatenate((figures(self.costs), figures(other.costs))))


def figured(genes: Genes, costs: Costs, values: Figures) -> Population:
    both = FiguredCosts(*costs)
    both.figures = values
    return Figured(genes, both)


def figures(costs: Costs) -> Figures:
    return cast(FiguredCosts, costs).figures
