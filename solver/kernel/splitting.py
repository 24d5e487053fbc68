"""Courses whose split the solver chooses. Their lessons form a pool, of which those that are not dormant always add
up to the course's periods."""

from solver.kernel.chance import below, percent
from solver.kernel.layout import PINNED, Kernel
from solver.kernel.ledger import commit
from solver.kernel.moves import MAX_MOVED, push_from, random_start, resettle
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import KEEP, begin, lift
from solver.kernel.pricing import price
from solver.measures import NONE


@compiled
def resplit(k: Kernel, unit: int, reach: int, searches: int, spare: int) -> bool:
    """Cut a lesson in two and move one part, or join it with another. Otherwise as `shift`."""
    begin(k)
    if k.moved_at[unit] == PINNED:
        return False
    pool = k.pools[k.units[unit].pool]
    length, at = k.units[unit].length, k.unit_start[unit]
    if length > 1 and percent(k, 60):
        staying = _wake(k, unit, 1 + below(k, length - 1))
        leaving = NONE if staying == NONE else _wake(k, unit, length - k.units[staying].length)
        if leaving == NONE:
            return False
        _retire(k, unit)
        if at != NONE:
            first = below(k, 2)
            stays_at, hole = at + first * k.units[leaving].length, at + (1 - first) * k.units[staying].length
            if not (_put(k, staying, stays_at, NONE, 0) and _put(k, leaving, random_start(k, leaving), hole, reach)):
                return False
    else:
        other = k.pool_units[pool.pool_units + below(k, pool.pool_units_end - pool.pool_units)]
        if other == unit or at == NONE or k.dormant[other] or k.moved_at[other] == PINNED:
            return False
        joined, hole = _wake(k, unit, length + k.units[other].length), k.unit_start[other]
        if joined == NONE:
            return False
        _retire(k, unit)
        _retire(k, other)
        # What the added part displaces goes to where that part came from.
        before = below(k, 2)
        origin = NONE if hole == NONE else hole - (1 - before) * length
        if not _put(k, joined, at - before * k.units[other].length, origin, reach):
            return False
    return resettle(k, 0, reach, searches, spare, KEEP)


@inlined
def _put(k: Kernel, unit: int, at: int, origin: int, reach: int) -> bool:
    if not (0 <= at < k.slots and k.allowed[unit * k.slots + at]):
        return False
    return push_from(k, unit, at, origin, min(reach, MAX_MOVED), KEEP)


@compiled
def _wake(k: Kernel, like: int, length: int) -> int:
    """A dormant unit of this length from the same pool, or NONE."""
    pool = k.pools[k.units[like].pool]
    for index in range(pool.pool_units, pool.pool_units_end):
        unit = k.pool_units[index]
        row = k.units[unit]
        if k.dormant[unit] and row.length == length and row.starts != row.starts_end:
            lift(k, unit)
            k.dormant[unit], k.target[unit] = 0, NONE
            return unit
    return NONE


@inlined
def _retire(k: Kernel, unit: int) -> None:
    lift(k, unit)
    k.dormant[unit] = 1


@compiled
def periods_wanted(k: Kernel, number: int) -> int:
    pool = k.pools[number]
    periods = pool.periods
    for index in range(pool.pool_units, pool.pool_units_end):
        unit = k.pool_units[index]
        periods -= 0 if k.dormant[unit] else k.units[unit].length
    return periods


@compiled
def fill_pools(k: Kernel) -> None:
    """Wake lessons, in each pool's order, until its periods are reached."""
    for number in range(k.pool_count):
        for index in range(k.pools[number].pool_units, k.pools[number].pool_units_end):
            unit = k.pool_units[index]
            row = k.units[unit]
            if (
                k.dormant[unit]
                and row.length <= periods_wanted(k, number)
                and (row.length == 1 or row.starts != row.starts_end)
            ):
                begin(k)
                lift(k, unit)
                k.dormant[unit] = 0
                price(k)
                commit(k)
