"""The values that each gene can take, for chromosomes with a time and choices for every lesson."""

import numpy as np
from numpy.typing import NDArray

from solver.methods.genome import Genes, Genome


class Ranges:
    """A time is any open start, so a teacher's absence is left to the penalties, as in the papers."""

    def __init__(self, genome: Genome) -> None:
        self._lessons = np.arange(genome.lessons)
        usable = genome.fits.copy()
        usable[:, sorted(genome.grid.closed)] = False
        self._starts = np.argsort(~usable, axis=1, kind="stable").astype(np.int32)
        self._counts = np.maximum(np.concatenate((usable.sum(axis=1), genome.counts)), 1)
        self.leaders = np.arange(genome.size)
        """[gene]: the one that decides it. A course that keeps one teacher or room has one gene for it."""
        roles = genome.problem.context.roles
        genes = {(one, role.kind, role.position): n for n, (one, role) in enumerate(genome.roles, genome.lessons)}
        for gene, (lesson, role) in enumerate(genome.roles, genome.lessons):
            self.leaders[gene] = genes[min([lesson, *roles.fellows(lesson, role)]), role.kind, role.position]

    def pick(self, shares: NDArray[np.float64]) -> Genes:
        """Each share, from 0 to 1, as the value that lies so far along its gene's range."""
        genes = np.maximum(np.ceil(shares[:, self.leaders] * self._counts) - 1, 0).astype(np.int32, order="C")
        genes[:, : len(self._lessons)] = self._starts[self._lessons, genes[:, : len(self._lessons)]]
        return np.asarray(genes)
