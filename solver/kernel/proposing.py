"""Chooses the kind of move."""

from solver.kernel.chance import below, percent
from solver.kernel.exchanging import exchange, open_teacher
from solver.kernel.layout import Kernel
from solver.kernel.moves import push, resettle, shift
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import CHEAPEST, begin, start_before
from solver.kernel.splitting import resplit
from solver.measures import NONE

RESPLITTING = 30
"""Percent of the moves of a lesson in a pool."""
EXCHANGING = 20
"""Percent of the moves of a lesson whose teacher is chosen."""
TRADING = 75
"""Percent of the moves of a set that nothing stands in the way of."""
DRAWS = 60


@inlined
def propose(k: Kernel, unit: int, reach: int, searches: int, spare: int) -> bool:
    """Make a random move of a unit. Whether or not it succeeds, `put_back` takes it back."""
    if k.units[unit].pool != NONE:
        if k.dormant[unit]:
            begin(k)
            return False
        if percent(k, RESPLITTING):
            return resplit(k, unit, reach, searches, spare)
    role = open_teacher(k, unit)
    if role != NONE and k.unit_start[unit] != NONE and percent(k, EXCHANGING):
        return exchange(k, role, searches, spare)
    if not shift(k, unit, reach, searches, spare):
        return False
    alone = k.sorting and k.moved_count == 1 and _is_timed_set(k, unit)
    return not (alone and percent(k, TRADING)) or _trade(k, unit, reach, spare)


@inlined
def _is_timed_set(k: Kernel, unit: int) -> bool:
    return k.timed_slots > 0 and k.lessons[k.units[unit].lessons].teaching_set != NONE


@compiled
def _trade(k: Kernel, unit: int, reach: int, spare: int) -> bool:
    """Send another set from where this one has gone to where it was, so that both times keep their seats."""
    at, origin = k.unit_start[unit], start_before(k, unit)
    for _ in range(DRAWS if origin != NONE and origin != at else 0):
        other = k.movable[below(k, k.movable_count)]
        there = other != unit and k.unit_start[other] == at and k.moved_at[other] < k.stamp
        if there and _is_timed_set(k, other) and k.allowed[other * k.slots + origin]:
            return push(k, other, origin, reach, CHEAPEST) and resettle(k, 2, reach + 2, 0, spare, CHEAPEST)
    return True
