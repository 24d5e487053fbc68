"""Chooses the kind of move."""

from solver.kernel.chance import percent
from solver.kernel.layout import Kernel
from solver.kernel.moves import shift
from solver.kernel.native import inlined
from solver.kernel.placing import begin
from solver.kernel.splitting import resplit
from solver.measures import NONE

RESPLITTING = 30
"""Percent of the moves of a lesson in a pool."""


@inlined
def propose(k: Kernel, unit: int, reach: int, searches: int, spare: int) -> bool:
    """Make a random move of a unit. Whether or not it succeeds, `put_back` takes it back."""
    if k.units[unit].pool != NONE:
        if k.dormant[unit]:
            begin(k)
            return False
        if percent(k, RESPLITTING):
            return resplit(k, unit, reach, searches, spare)
    return shift(k, unit, reach, searches, spare)
