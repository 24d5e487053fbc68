"""Symmetry: some units could trade places unnoticed, such as the single lessons of one course."""

import numpy as np

from solver.kernel.engine import Genes
from solver.kernel.packing.pack import Packed


def aligned(packed: Packed, genes: Genes, model: Genes) -> Genes:
    """The genes with symmetric units exchanged so that they agree with the model wherever they can.

    Annealing shuffles them, so two timetables that look alike would otherwise seem to have little in common.
    """
    kinds, units, roles = packed.kinds, packed.values["units"], packed.values["roles"]
    own, other = (kinds * (packed.values["slots"] + 1) + one.starts for one in (genes, model))
    source = np.empty_like(kinds)
    source[np.lexsort((other, np.isin(other, own), kinds))] = np.lexsort((own, np.isin(own, other), kinds))
    shift = np.repeat(units["roles"][source] - units["roles"], units["roles_end"] - units["roles"])
    offsets = (genes.choices - roles["candidates"])[np.arange(len(roles)) + shift]
    return genes._replace(starts=genes.starts[source], choices=roles["candidates"] + offsets)
