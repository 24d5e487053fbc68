"""Lifting units out and putting them in, and what stands in their way. Nothing here touches a cost."""

from solver.kernel.bits import WORD, lowest_bit
from solver.kernel.chance import below
from solver.kernel.layout import BLOCKED, Kernel
from solver.kernel.native import compiled, inlined
from solver.kernel.obstacles import BARRED, FREE, HELD, note
from solver.kernel.seats import clear_seats, seats_held, standing_in_shared, still_to_seat
from solver.kernel.tallies import load_of
from solver.measures import NONE

# How a placement fills its roles.
CHEAPEST = 0
KEEP = 1
"""The present choice while it is free."""
INSIST = 2
"""The present choice, even if another lesson must make way."""


@inlined
def begin(k: Kernel) -> None:
    k.stamp += 1
    k.moved_count = 0


@compiled
def _flip(k: Kernel, unit: int, at: int, holder: int) -> None:
    row = k.units[unit]
    for number in range(row.lessons, row.lessons_end):
        lesson = k.lessons[number]
        start = at + lesson.offset
        k.start[number] = NONE if holder == NONE else start
        word = number // WORD
        bit = 1 << (number - word * WORD)
        for slot in range(start, start + lesson.length):
            k.running[slot * k.words + word] ^= bit
        for role in range(lesson.roles, lesson.roles_end):
            offer = k.candidates[k.choice[role]]
            first = offer.resource * k.slots + start
            if offer.capacity:
                seats = seats_held(k, role)
                for cell in range(first, first + lesson.length):
                    k.taken[cell] += -seats if holder == NONE else seats
            elif offer.resource != NONE:
                for cell in range(first, first + lesson.length):
                    k.holder[cell] = holder
    k.unit_start[unit] = NONE if holder == NONE else at


@inlined
def lift(k: Kernel, unit: int) -> None:
    """Take a unit out as a part of the present move."""
    if k.moved_at[unit] != k.stamp:
        k.moved_at[unit] = k.stamp
        k.moved[k.moved_count] = unit
        k.moved_count += 1
    if k.unit_start[unit] != NONE:
        _flip(k, unit, k.unit_start[unit], NONE)


@inlined
def drop(k: Kernel, unit: int, at: int) -> None:
    """Put a lifted unit where `find_obstacles` last looked, once those are lifted."""
    row = k.units[unit]
    for role in range(row.roles, row.roles_end):
        k.choice[role] = k.pick[role]
    _flip(k, unit, at, unit)


@inlined
def start_before(k: Kernel, unit: int) -> int:
    """Where the unit was before the present move."""
    first = k.units[unit].lessons
    return NONE if k.was_start[first] == NONE else k.was_start[first] - k.lessons[first].offset


@compiled
def put_back(k: Kernel) -> None:
    for index in range(k.moved_count):
        lift(k, k.moved[index])
    for index in range(k.moved_count):
        unit = k.moved[index]
        row = k.units[unit]
        for role in range(row.roles, row.roles_end):
            k.choice[role] = k.was_choice[role]
        k.dormant[unit] = k.was_dormant[unit]
        at = start_before(k, unit)
        if at != NONE:
            _flip(k, unit, at, unit)


@compiled
def find_obstacles(k: Kernel, unit: int, at: int, limit: int, filling: int) -> bool:
    """List in `found` the units to lift so that this one fits. False if that takes more than `limit`."""
    k.probe += 1
    k.work += 1
    k.found_count = 0
    k.found_at[unit] = k.probe
    row = k.units[unit]
    for number in range(row.lessons, row.lessons_end):
        lesson = k.lessons[number]
        start = at + lesson.offset
        for slot in range(start, start + lesson.length):
            for index in range(lesson.rivals, lesson.rivals_end):
                rival = k.rivals[index]
                bits = k.running[slot * k.words + rival.word] & rival.bits
                while bits:
                    if not note(k, k.lessons[rival.word * WORD + lowest_bit(bits)].unit, limit):
                        return False
                    bits &= bits - 1
        for index in range(lesson.bans, lesson.bans_end):
            ban = k.bans[index]
            banned = k.relations[ban.table + start * (k.slots + 1) + k.start[ban.other]]
            if banned and not note(k, k.lessons[ban.other].unit, limit):
                return False
    for role in range(row.roles, row.roles_end):  # noqa: SIM110 (Numba has no generators)
        if not _fill(k, role, at, limit, filling):
            return False
    return True


@inlined
def _standing(k: Kernel, role: int, candidate: int, at: int) -> int:
    row, offer = k.roles[role], k.candidates[candidate]
    if row.head != NONE and offer.under != k.candidates[k.pick[row.head]].resource:
        return BARRED
    if row.seats:
        rest = still_to_seat(k, role)
        if (offer.resource == NONE) != (rest <= 0) or (row.last and offer.capacity < rest):
            return BARRED
    if offer.resource == NONE:
        return FREE
    lesson = k.lessons[row.lesson]
    standing = FREE
    first = offer.resource * k.slots + at + lesson.offset
    for cell in range(first, first + lesson.length):
        holder = k.holder[cell]
        if holder == BLOCKED:
            return BARRED
        if holder != NONE and k.found_at[holder] != k.probe:
            if k.moved_at[holder] >= k.stamp:
                return BARRED
            standing = HELD
    if offer.capacity:
        return standing_in_shared(k, role, candidate, at)
    for earlier in range(k.units[lesson.unit].roles, role):
        if k.candidates[k.pick[earlier]].resource == offer.resource:
            other = k.lessons[k.roles[earlier].lesson]
            if other.offset < lesson.offset + lesson.length and lesson.offset < other.offset + other.length:
                return BARRED
    return standing


@inlined
def _outlay(k: Kernel, role: int, candidate: int) -> int:
    """A candidate's cost, with that of its being one that none of the role's fellows has."""
    row, offer = k.roles[role], k.candidates[candidate]
    if row.seats and not row.last and offer.resource != NONE:
        # Those left over will need more rooms.
        return offer.cost + (max(0, still_to_seat(k, role) - offer.capacity) << 20)
    if row.tally == NONE or offer.resource == NONE:
        return offer.cost
    tally = k.tallies[row.tally]
    own = k.was_start[row.lesson] != NONE and candidate == k.was_choice[role]
    if load_of(k, tally, offer.resource) > own:
        return offer.cost
    return offer.cost + (tally.weight if tally.fault == NONE else 1 << 40)


@compiled
def _fill(k: Kernel, role: int, at: int, limit: int, filling: int) -> bool:
    row = k.roles[role]
    chosen = k.choice[role]
    standing = _standing(k, role, chosen, at)
    count = row.candidates_end - row.candidates
    if count > 1 and not (standing == FREE and filling != CHEAPEST) and not (standing == HELD and filling == INSIST):
        least = _outlay(k, role, chosen)
        candidate = row.candidates + below(k, count)
        for step in range(count):
            if standing == FREE and least == row.cheapest:
                break
            k.work += step % 8 == 0
            candidate = candidate + 1 if candidate + 1 < row.candidates_end else row.candidates
            outlay = _outlay(k, role, candidate)
            if standing == FREE and outlay >= least:
                continue
            other = _standing(k, role, candidate, at)
            if other < standing or other == FREE or (other == HELD == standing and chosen == k.choice[role]):
                chosen, standing, least = candidate, other, outlay
    k.pick[role] = chosen
    if standing != HELD:
        return standing == FREE
    if k.candidates[chosen].capacity:
        return clear_seats(k, role, at, limit)
    lesson = k.lessons[row.lesson]
    first = k.candidates[chosen].resource * k.slots + at + lesson.offset
    for cell in range(first, first + lesson.length):
        if k.holder[cell] != NONE and not note(k, k.holder[cell], limit):
            return False
    return True
