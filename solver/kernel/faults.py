"""Choosing what to move when a requirement is broken, and learning which requirements are stubborn."""

from solver.kernel.chance import below, percent
from solver.kernel.layout import BASE_WEIGHT, Kernel
from solver.kernel.moves import MAX_MOVED, random_start
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import CHEAPEST, begin, find_obstacles
from solver.measures import NONE

MAX_WEIGHT = 1 << 36
CLEARING = 30
"""Percent of the attempts for an unplaced unit that move something out of its way."""
DRAWS = 3
"""For a pattern: the draws to find a unit on a day that breaks it."""


@compiled
def suspect(k: Kernel, fault: int) -> int:
    """A unit whose moving might mend the fault, or NONE."""
    row = k.faults[fault]
    if row.suspects == row.suspects_end:
        return NONE
    if fault < k.unit_count:
        if k.units[fault].starts == k.units[fault].starts_end:
            return NONE
        begin(k)
        # Sometimes clear a way first: no single move may reach a large unit's place.
        if percent(k, CLEARING) and find_obstacles(k, fault, random_start(k, fault), MAX_MOVED, CHEAPEST):
            return k.found[below(k, k.found_count)] if k.found_count else fault
        return fault
    unit = NONE
    for _ in range(DRAWS):
        unit = k.suspects[row.suspects + below(k, row.suspects_end - row.suspects)]
        at = k.unit_start[unit]
        if row.pattern < 0 or at == NONE or k.live[k.patterns[row.pattern].cells + k.day_of[at]]:
            break
    return unit if k.units[unit].starts != k.units[unit].starts_end else NONE


@inlined
def raise_weight(k: Kernel, fault: int, rate: int) -> None:
    """Raise the weight of a fault that an attempt has failed to mend."""
    if k.live[fault] and k.weight[fault] < MAX_WEIGHT:
        rise = rate * (2 + (k.weight[fault] >> 13))
        if fault >= k.unit_count:
            rise = max(1, rise * k.measure_rate // 100)
        k.weight[fault] += rise
        k.penalty += rise * k.live[fault]


@compiled
def decay_weights(k: Kernel) -> None:
    k.penalty = 0
    for fault in range(k.fault_count):
        k.weight[fault] -= (k.weight[fault] - (BASE_WEIGHT if fault < k.unit_count else k.measure_weight)) >> 4
        k.penalty += k.weight[fault] * k.live[fault]


@inlined
def at_stake(k: Kernel, unit: int, fault: int) -> int:
    """The weight that a move of this unit can hope to gain."""
    weight = k.weight[unit] if k.unit_start[unit] == NONE else 0
    return weight + k.weight[fault] if fault >= k.unit_count else weight
