from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.kernel.engine import Cost, Genes


class Individual(NamedTuple):
    genes: Genes
    cost: Cost
    mean_soft: float | None = None
    """Over the end of its annealing, while that is unfinished. The cost of any one moment is mostly chance."""
    lowest: tuple[int, int] | None = None
    """The best rank that it passed through in its latest generation."""
    weights: NDArray[np.int64] | None = None
    penalty: float | None = None
    """What its annealing has learnt: which requirements are stubborn, and what breaking one should cost."""

    @property
    def fitness(self) -> tuple[int, float]:
        """Lower is better."""
        faults, soft = self.cost.rank
        return faults, soft if self.mean_soft is None else self.mean_soft
