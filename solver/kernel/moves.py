"""Moves. Each sends one unit somewhere and finds places for whatever that displaces."""

from solver.kernel.chance import below, percent
from solver.kernel.layout import Kernel
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import CHEAPEST, INSIST, KEEP, begin, drop, find_obstacles, lift, start_before
from solver.measures import NONE

MAX_MOVED = 48
"""Bounds the journal."""


@inlined
def random_start(k: Kernel, unit: int) -> int:
    row = k.units[unit]
    return k.starts[row.starts + below(k, row.starts_end - row.starts)]


@compiled
def push(k: Kernel, unit: int, at: int, limit: int, filling: int) -> bool:
    """Put a unit at a start, lifting at most `limit` others. Each of those is aimed at the time that it left."""
    if not find_obstacles(k, unit, at, min(limit, MAX_MOVED - 1 - k.moved_count), filling):
        return False
    origin, length = start_before(k, unit), k.units[unit].length
    lift(k, unit)
    for index in range(k.found_count):
        other = k.found[index]
        target = NONE
        if origin != NONE:
            target = k.unit_start[other] + origin - at
            # A double that slides by one period sends its neighbour round to its other end.
            while origin != at and target < at + length and at < target + k.units[other].length:
                target += origin - at
        k.target[other] = target
        lift(k, other)
    drop(k, unit, at)
    return True


@inlined
def _follow(k: Kernel, unit: int, limit: int, filling: int) -> bool:
    target = k.target[unit]
    return 0 <= target < k.slots and k.allowed[unit * k.slots + target] == 1 and push(k, unit, target, limit, filling)


@compiled
def settle(k: Kernel, unit: int, limit: int) -> bool:
    """Put a lifted unit at a free start or else, lifting at most `limit`, where the least weight is in the way."""
    row = k.units[unit]
    count = row.starts_end - row.starts
    index = row.starts + below(k, count)
    best, least = NONE, 1 << 62
    for _ in range(count):
        index = index + 1 if index + 1 < row.starts_end else row.starts
        if find_obstacles(k, unit, k.starts[index], limit, CHEAPEST):
            if not k.found_count:
                drop(k, unit, k.starts[index])
                return True
            weight = 0
            for found in range(k.found_count):
                weight += k.weight[k.found[found]]
            if weight < least:
                best, least = k.starts[index], weight
    return best != NONE and push(k, unit, best, limit, CHEAPEST)


@compiled
def chain(k: Kernel, unit: int, at: int, reach: int, searches: int, spare: int) -> int:
    """Move a unit, and return the weight of the units that this leaves unplaced, or NONE if it fails.

    Displaced units go to the time that their displacer left, which makes a swap or a Kempe chain of at most `reach`
    units. Up to `searches` that cannot look for another start, which makes an ejection chain. The move fails when
    the weight left out passes `spare`.
    """
    begin(k)
    row = k.units[unit]
    filling = CHEAPEST
    if row.roles != row.roles_end:
        filling = below(k, 3)
        if at == k.unit_start[unit] or percent(k, 10):
            role = row.roles + below(k, row.roles_end - row.roles)
            first = k.roles[role].candidates
            candidate = first + below(k, k.roles[role].candidates_end - first)
            if candidate != k.choice[role]:
                lift(k, unit)
                k.choice[role] = candidate
                filling = INSIST
    if (at == k.unit_start[unit]) or not push(k, unit, at, reach, filling):
        return NONE
    if at == start_before(k, unit):
        filling = KEEP
    left_out, index = 0, 1
    while index < k.moved_count:
        other = k.moved[index]
        index += 1
        if _follow(k, other, max(0, reach - k.moved_count), filling):
            continue
        searches -= 1
        if searches < 0 or not settle(k, other, 1 if searches else 0):
            left_out += k.weight[other]
            if left_out > spare:
                return NONE
    return left_out
