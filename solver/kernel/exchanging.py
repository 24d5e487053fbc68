"""A Kempe chain over two teachers: their lessons change hands and keep their times."""

from solver.kernel.chance import below, percent
from solver.kernel.layout import PINNED, Kernel
from solver.kernel.moves import keep_times
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import begin, lift, start_before
from solver.measures import NONE

LONGEST = 48
"""Roles in one chain."""
IN_RETURN = 50
"""Percent of the chains in which the other gives a lesson back though none is in the way, to keep their loads."""


@inlined
def open_teacher(k: Kernel, unit: int) -> int:
    """One of the unit's roles at random, if it holds a teacher who was chosen among several. Otherwise NONE."""
    row = k.units[unit]
    if not (k.choosable_teachers and row.flexible):
        return NONE
    role = row.roles + below(k, row.roles_end - row.roles)
    chosen = 0 <= k.candidates[k.choice[role]].resource < k.choosable_teachers
    return role if chosen and k.roles[role].candidates_end - k.roles[role].candidates > 1 else NONE


@compiled
def exchange(k: Kernel, role: int, searches: int, spare: int) -> bool:
    """Give the role another teacher, together with the lessons that should keep the same one.

    Whatever of the other's is in the way goes to the first teacher if it can, and so on, and otherwise makes way.
    """
    begin(k)
    row, own = k.roles[role], k.candidates[k.choice[role]].resource
    other = k.candidates[row.candidates + below(k, row.candidates_end - row.candidates)].resource
    if other == own or other < 0:
        return False
    k.found_count = 0
    _join(k, role, other)
    if percent(k, IN_RETURN):
        _join_holder(k, other, below(k, k.slots), own)
    index = 0
    while index < k.found_count:
        member = k.found[index]
        index += 1
        lesson, now = k.roles[member].lesson, k.candidates[k.choice[member]].resource
        for slot in range(k.start[lesson], k.start[lesson] + k.lessons[lesson].length):
            _join_holder(k, other if now == own else own, slot, now)
    for index in range(k.found_count):
        member = k.found[index]
        unit, now = k.lessons[k.roles[member].lesson].unit, k.candidates[k.choice[member]].resource
        k.target[unit] = start_before(k, unit)
        lift(k, unit)
        k.choice[member] = _candidate(k, member, own if now == other else other)
    k.work += k.found_count
    return keep_times(k, searches, spare)


@inlined
def _candidate(k: Kernel, role: int, resource: int) -> int:
    for candidate in range(k.roles[role].candidates, k.roles[role].candidates_end):
        if k.candidates[candidate].resource == resource:
            return candidate
    return NONE


@compiled
def _join_holder(k: Kernel, resource: int, slot: int, successor: int) -> None:
    holder = k.holder[(resource * k.slots + slot) * k.stretch_count]
    if holder >= 0:
        for role in range(k.lessons[holder].roles, k.lessons[holder].roles_end):
            if k.candidates[k.choice[role]].resource == resource:
                _join(k, role, successor)


@compiled
def _join(k: Kernel, role: int, successor: int) -> None:
    """Add the role to `found`, with those of its fellows that have the same resource."""
    if not _add(k, role, successor) or k.roles[role].tally == NONE:
        return
    tally, resource = k.tallies[k.roles[role].tally], k.candidates[k.choice[role]].resource
    for index in range(tally.fellows, tally.fellows_end):
        if k.candidates[k.choice[k.fellows[index]]].resource == resource:
            _add(k, k.fellows[index], successor)


@compiled
def _add(k: Kernel, role: int, successor: int) -> bool:
    lesson = k.roles[role].lesson
    if k.found_count >= min(LONGEST, k.unit_count) or k.start[lesson] == NONE:
        return False
    for index in range(k.found_count):
        if k.found[index] == role:
            return False
    if k.moved_at[k.lessons[lesson].unit] == PINNED or _candidate(k, role, successor) == NONE:
        return False
    k.found[k.found_count] = role
    k.found_count += 1
    return True
