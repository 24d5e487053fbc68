"""The search for a timetable that meets every requirement: ejection chains under weights that learn."""

from solver.kernel.chance import below, percent, tolerance
from solver.kernel.layout import BASE_WEIGHT, Kernel
from solver.kernel.ledger import commit, undo_costs
from solver.kernel.moves import chain, random_start
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import put_back
from solver.kernel.pricing import price
from solver.measures import NONE


@compiled
def mend(k: Kernel, until: int) -> None:
    while k.work < until and k.broken_count:
        k.moves += 1
        k.work += 2
        fault = k.broken[below(k, k.broken_count)] if percent(k, k.knobs[0]) or not k.movable_count else NONE
        unit = k.movable[below(k, k.movable_count)] if fault == NONE else _suspect(k, fault)
        if unit != NONE and k.units[unit].starts != k.units[unit].starts_end:
            _attempt(k, unit)
            if fault != NONE and k.live[fault]:
                k.weight[fault] += k.knobs[2]
                k.penalty += k.knobs[2] * k.live[fault]
        if k.moves % (k.knobs[3] * k.unit_count) == 0:
            _forget(k)


@inlined
def _attempt(k: Kernel, unit: int) -> None:
    allowance = tolerance(k, k.knobs[1])
    spare = int(allowance) + (k.weight[unit] if k.unit_start[unit] == NONE else 0) + k.knobs[7]
    searches = 1 + below(k, k.knobs[5]) if percent(k, k.knobs[4]) else 0
    if chain(k, unit, random_start(k, unit), k.knobs[6], searches, spare) != NONE:
        price(k)
        if k.penalty_change <= allowance:
            commit(k)
            return
        undo_costs(k)
    put_back(k)


@inlined
def _suspect(k: Kernel, fault: int) -> int:
    row = k.faults[fault]
    return (
        k.suspects[row.suspects + below(k, row.suspects_end - row.suspects)]
        if row.suspects_end > row.suspects
        else NONE
    )


@compiled
def _forget(k: Kernel) -> None:
    k.penalty = 0
    for fault in range(k.fault_count):
        k.weight[fault] -= (k.weight[fault] - BASE_WEIGHT) >> 4
        k.penalty += k.weight[fault] * k.live[fault]
