"""Moves. Each sends one unit somewhere and finds places for whatever that displaces."""

from solver.kernel.chance import below, percent
from solver.kernel.layout import PINNED, Kernel
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import CHEAPEST, INSIST, KEEP, begin, drop, find_obstacles, lift, start_before
from solver.measures import NONE

MAX_MOVED = 128
"""Bounds the journal."""

# Percent of the moves of a unit with a choice of rooms or teachers.
SAME_TIME = 15
NEW_CHOICE = 10
REGROUPING = 30


@inlined
def random_start(k: Kernel, unit: int) -> int:
    row = k.units[unit]
    return k.starts[row.starts + below(k, row.starts_end - row.starts)]


@inlined
def push(k: Kernel, unit: int, at: int, limit: int, filling: int) -> bool:
    return push_from(k, unit, at, start_before(k, unit), limit, filling)


@compiled
def push_from(k: Kernel, unit: int, at: int, origin: int, limit: int, filling: int) -> bool:
    """Put a unit at a start, lifting at most `limit` others. Each of those is aimed at the time that it left."""
    if not find_obstacles(k, unit, at, min(limit, MAX_MOVED - 1 - k.moved_count), filling):
        return False
    length = k.units[unit].length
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
def shift(k: Kernel, unit: int, reach: int, searches: int, spare: int) -> bool:
    """Give a unit a random start, room or teacher. Whether or not it succeeds, `put_back` takes it back.

    Displaced units go to the time that their displacer left, which makes a swap or a Kempe chain of at most `reach`
    units. Up to `searches` that cannot look for another start, which makes an ejection chain. The rest stay
    unplaced, and the move fails when their weight passes `spare`.
    """
    begin(k)
    if k.moved_at[unit] == PINNED:
        return False
    row = k.units[unit]
    now, at, filling = k.unit_start[unit], random_start(k, unit), CHEAPEST
    if row.flexible:
        filling = below(k, 3)
        if now != NONE and percent(k, SAME_TIME):
            at = now
        if at == now or percent(k, NEW_CHOICE):
            role = row.roles + below(k, row.roles_end - row.roles)
            first = k.roles[role].candidates
            candidate = first + below(k, k.roles[role].candidates_end - first)
            if at == now and k.roles[role].tally != NONE and percent(k, REGROUPING):
                _regroup(k, role, k.candidates[candidate].resource)
                return keep_times(k, searches, spare)
            if candidate != k.choice[role]:
                lift(k, unit)
                k.choice[role] = candidate
                filling = INSIST
    if at == k.unit_start[unit] or not push(k, unit, at, reach, filling):
        return False
    return resettle(k, 1, reach, searches, spare, KEEP if at == now else filling)


@compiled
def _regroup(k: Kernel, role: int, resource: int) -> None:
    """Give one room or teacher to all the lessons that should share it, at the times that they have."""
    tally = k.tallies[k.roles[role].tally]
    if tally.fellows_end - tally.fellows > MAX_MOVED // 3:
        return
    for index in range(tally.fellows, tally.fellows_end):
        fellow = k.roles[k.fellows[index]]
        unit = k.lessons[fellow.lesson].unit
        for candidate in range(fellow.candidates, fellow.candidates_end):
            if k.candidates[candidate].resource == resource:
                if candidate != k.choice[k.fellows[index]] and k.moved_at[unit] != PINNED:
                    k.target[unit] = start_before(k, unit)
                    lift(k, unit)
                    k.choice[k.fellows[index]] = candidate
                break


@compiled
def keep_times(k: Kernel, searches: int, spare: int) -> bool:
    """Put the lifted units back where they were, with their new choices."""
    count = k.moved_count
    for index in range(count):
        unit = k.moved[index]
        if k.target[unit] != NONE and not push(k, unit, k.target[unit], MAX_MOVED, INSIST):
            return False
    return count > 0 and resettle(k, count, 0, searches, spare, CHEAPEST)


@compiled
def resettle(k: Kernel, index: int, reach: int, searches: int, spare: int, filling: int) -> bool:
    """Find places for the move's units from this one on."""
    while index < k.moved_count:
        unit = k.moved[index]
        index += 1
        if k.dormant[unit] or k.unit_start[unit] != NONE or _follow(k, unit, max(0, reach - k.moved_count), filling):
            continue
        searches -= 1
        if searches < 0 or not settle(k, unit, 1 if searches else 0):
            spare -= k.weight[unit]
            if spare < 0:
                return False
    return True
