"""Rooms that lessons share by the seat. `solver.measures.seating` specifies these."""

from solver.kernel.bits import WORD, lowest_bit
from solver.kernel.chance import below
from solver.kernel.layout import Kernel
from solver.kernel.native import compiled, inlined
from solver.kernel.obstacles import BARRED, FREE, HELD, note
from solver.measures import NONE


@inlined
def still_to_seat(k: Kernel, role: int) -> int:
    """The students whom the rooms picked for the lesson's earlier roles do not seat."""
    rest = k.roles[role].seats
    for earlier in range(k.lessons[k.roles[role].lesson].roles, role):
        rest -= k.candidates[k.pick[earlier]].capacity
    return rest


@inlined
def seats_held(k: Kernel, role: int) -> int:
    """What the role takes of the room that it has."""
    rest = k.roles[role].seats
    for earlier in range(k.lessons[k.roles[role].lesson].roles, role):
        rest -= k.candidates[k.choice[earlier]].capacity
    return _share(k, role, k.choice[role], rest)


@inlined
def _share(k: Kernel, role: int, candidate: int, rest: int) -> int:
    capacity = k.candidates[candidate].capacity
    return capacity if k.roles[role].alone else max(0, min(rest, capacity))


@compiled
def standing_in_shared(k: Kernel, role: int, candidate: int, at: int) -> int:
    lesson = k.lessons[k.roles[role].lesson]
    for earlier in range(lesson.roles, role):
        if k.candidates[k.pick[earlier]].resource == k.candidates[candidate].resource:
            return BARRED
    for slot in range(at + lesson.offset, at + lesson.offset + lesson.length):
        if _short(k, role, candidate, at, slot) > 0:
            return HELD
    return FREE


@compiled
def clear_seats(k: Kernel, role: int, at: int, limit: int) -> bool:
    """Add sharers of the picked room to the obstacles until the role has its seats."""
    lesson, candidate = k.lessons[k.roles[role].lesson], k.pick[role]
    for slot in range(at + lesson.offset, at + lesson.offset + lesson.length):
        short = _short(k, role, candidate, at, slot)
        word = below(k, k.words)
        for _ in range(k.words):
            word = word + 1 if word + 1 < k.words else 0
            bits = k.running[slot * k.words + word]
            while bits and short > 0:
                unit = k.lessons[word * WORD + lowest_bit(bits)].unit
                bits &= bits - 1
                seats = _held_by(k, unit, k.candidates[candidate].resource, slot)
                if seats and k.found_at[unit] != k.probe and note(k, unit, limit):
                    short -= seats
        k.work += 3
        if short > 0:
            return False
    return True


@compiled
def _short(k: Kernel, role: int, candidate: int, at: int, slot: int) -> int:
    """How many seats the role lacks in a room, once the obstacles found so far are gone."""
    offer, unit = k.candidates[candidate], k.lessons[k.roles[role].lesson].unit
    short = k.taken[offer.resource * k.slots + slot] - offer.capacity
    short += _share(k, role, candidate, still_to_seat(k, role))
    for earlier in range(k.units[unit].roles, role):
        other = k.lessons[k.roles[earlier].lesson]
        if k.candidates[k.pick[earlier]].resource == offer.resource and 0 <= slot - at - other.offset < other.length:
            short += _share(k, earlier, k.pick[earlier], still_to_seat(k, earlier))
    if short > 0:
        short -= _held_by(k, unit, offer.resource, slot)
        for index in range(k.found_count):
            short -= _held_by(k, k.found[index], offer.resource, slot)
    return short


@inlined
def _held_by(k: Kernel, unit: int, resource: int, slot: int) -> int:
    row, seats = k.units[unit], 0
    for role in range(row.roles, row.roles_end):
        if k.candidates[k.choice[role]].resource == resource:
            number = k.roles[role].lesson
            if k.start[number] != NONE and 0 <= slot - k.start[number] < k.lessons[number].length:
                seats += seats_held(k, role)
    return seats
