"""The search for a timetable that meets every requirement, under weights that learn. Wishes are not measured."""

from solver.kernel.chance import below, percent, tolerance
from solver.kernel.faults import at_stake, blame, forget, suspect
from solver.kernel.layout import Kernel
from solver.kernel.ledger import commit, undo_costs
from solver.kernel.moves import MAX_MOVED, propose
from solver.kernel.native import compiled
from solver.kernel.placing import put_back
from solver.kernel.pricing import price
from solver.measures import NONE


@compiled
def mend(k: Kernel, until: int) -> None:
    while k.work < until and k.broken_count:
        k.moves += 1
        k.work += 2
        fault = k.broken[below(k, k.broken_count)] if percent(k, k.knobs[0]) or not k.movable_count else NONE
        unit = k.movable[below(k, k.movable_count)] if fault == NONE else suspect(k, fault)
        if unit != NONE:
            _attempt(k, unit, fault)
        if fault != NONE:
            blame(k, fault, k.knobs[2])
        if k.moves % (k.knobs[3] * k.unit_count) == 0:
            forget(k)


@compiled
def _attempt(k: Kernel, unit: int, fault: int) -> None:
    allowance = tolerance(k, k.knobs[1])
    searches = 1 + below(k, k.knobs[5]) if percent(k, k.knobs[4]) else 0
    reach = MAX_MOVED if k.unit_start[unit] == NONE else k.knobs[6]
    if propose(k, unit, reach, searches, int(allowance) + at_stake(k, unit, fault) + k.knobs[7]):
        price(k)
        if k.penalty_change <= allowance:
            commit(k)
            return
        undo_costs(k)
    put_back(k)
