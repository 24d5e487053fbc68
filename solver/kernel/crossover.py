"""Crossover: takes over the parts of another timetable that make this one no worse."""

from solver.kernel.chance import below
from solver.kernel.layout import PINNED, Kernel
from solver.kernel.ledger import commit, undo_costs
from solver.kernel.moves import MAX_MOVED, push
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import INSIST, begin, lift, put_back
from solver.kernel.pricing import price
from solver.kernel.splitting import periods_wanted
from solver.measures import NONE

LONGEST_RUN = 8


@compiled
def cross(k: Kernel) -> None:
    """Try the donor's places for runs of units that are neighbours in `order`, and for whatever they displace."""
    for first in range(k.unit_count):
        if not _differs(k, k.order[first]):
            continue
        begin(k)
        run = 1 + below(k, 2) * below(k, LONGEST_RUN)
        for index in range(first, k.unit_count):
            if _differs(k, k.order[index]):
                lift(k, k.order[index])
                if k.moved_count == run:
                    break
        if _follow_donor(k):
            price(k)
            faults = k.hard_change + k.unplaced_change
            if faults < 0 or (faults == 0 and k.soft_change <= 0):
                commit(k)
                continue
            undo_costs(k)
        put_back(k)


@inlined
def _differs(k: Kernel, unit: int) -> bool:
    if k.donor_start[unit] == NONE or k.moved_at[unit] == PINNED:
        return False
    if k.units[unit].pool != NONE:
        return k.donor_start[unit] != k.unit_start[unit]
    differs = k.donor_start[unit] != k.unit_start[unit]
    for role in range(k.units[unit].roles, k.units[unit].roles_end):
        differs |= k.donor_choice[role] != k.choice[role]
    return differs


@compiled
def _take_split(k: Kernel, unit: int) -> bool:
    """A pool is taken over whole, and only if the donor has placed all its periods."""
    pool = k.pools[k.units[unit].pool]
    periods = 0
    for index in range(pool.pool_units, pool.pool_units_end):
        other = k.pool_units[index]
        periods += 0 if k.donor_start[other] == NONE else k.units[other].length
        if k.moved_at[other] < k.stamp and k.donor_start[other] != k.unit_start[other]:
            if k.moved_count >= MAX_MOVED:
                return False
            lift(k, other)
        if k.moved_at[other] == k.stamp:
            k.dormant[other] = k.donor_start[other] == NONE
    return periods == pool.periods and periods_wanted(k, k.units[unit].pool) == 0


@compiled
def _follow_donor(k: Kernel) -> bool:
    index = 0
    while index < k.moved_count:
        unit = k.moved[index]
        index += 1
        if k.units[unit].pool != NONE and not _take_split(k, unit):
            return False
        for role in range(k.units[unit].roles, k.units[unit].roles_end):
            k.choice[role] = k.donor_choice[role]
        if k.donor_start[unit] != NONE and not push(k, unit, k.donor_start[unit], MAX_MOVED, INSIST):
            return False
    return True
