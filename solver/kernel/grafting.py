"""Crossover: takes over the parts of another timetable that make this one no worse."""

from solver.kernel.chance import below
from solver.kernel.layout import PINNED, Kernel
from solver.kernel.ledger import commit, undo_costs
from solver.kernel.moves import MAX_MOVED, push
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import INSIST, begin, lift, put_back
from solver.kernel.pricing import price
from solver.measures import NONE

LONGEST_RUN = 8


@compiled
def graft(k: Kernel) -> None:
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
    differs = k.donor_start[unit] != k.unit_start[unit]
    for role in range(k.units[unit].roles, k.units[unit].roles_end):
        differs |= k.donor_choice[role] != k.choice[role]
    return differs


@compiled
def _follow_donor(k: Kernel) -> bool:
    index = 0
    while index < k.moved_count:
        unit = k.moved[index]
        index += 1
        for role in range(k.units[unit].roles, k.units[unit].roles_end):
            k.choice[role] = k.donor_choice[role]
        if k.donor_start[unit] != NONE and not push(k, unit, k.donor_start[unit], MAX_MOVED, INSIST):
            return False
    return True
