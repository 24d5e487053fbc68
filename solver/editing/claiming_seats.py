"""Particular desks for particular candidates, as an undo or a proposal asks, without unseating anyone else."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from solver.editing.keeping_seats import with_seats
from solver.model.cycle import Slot
from solver.model.desks import capacity, desk_number
from solver.model.school import School
from solver.model.seats import Sat, allot
from solver.model.timetable import Desks, Timetable

Seats = Mapping[str, Desks]
"""By lesson key, as in `Timetable.seats`, but perhaps for only some candidates."""


def only_in(one: Seats, other: Seats) -> dict[str, Desks]:
    """The seats of `one` that the same candidates do not have in `other`."""
    found = {}
    for key, desks in one.items():
        if (twin := other.get(key)) == desks:
            continue
        same = twin.rooms if twin and (twin.day, twin.period) == (desks.day, desks.period) else {}
        rooms = {
            room: lost
            for room, some in desks.rooms.items()
            if (lost := {who: desk for who, desk in some.items() if same.get(room, {}).get(who) != desk})
        }
        if rooms:
            found[key] = desks.replace(rooms=rooms)
    return found


def holders(seats: Seats) -> set[tuple[str, str]]:
    """Each as a lesson and a candidate."""
    return {(key, who) for key, desks in seats.items() for some in desks.rooms.values() for who in some}


def with_claims(school: School, timetable: Timetable, claims: Seats) -> Timetable:
    """As `with_seats`, but each claimed desk goes to its claimant if it is free and the exam is still there."""
    if not (claims and school.profile.seated):
        return with_seats(school, timetable)
    placed = allot(school, timetable)
    wanted = [(sat, *claim) for sat in placed for claim in _standing(school, sat, claims.get(sat.entry.lesson.key))]
    # All the claimants stand up first, so that two can trade places.
    had = [
        (sat, who, room, some.pop(who))
        for sat, who, _room, _desk in wanted
        for room, some in sat.rooms.items()
        if who in some
    ]
    taken: dict[tuple[Slot, str], set[str]] = defaultdict(set)
    for sat in placed:
        for slot in sat.entry.slots:
            for room, some in sat.rooms.items():
                taken[slot, room].update(some.values())
    for sat, who, room, desk in (*wanted, *had):
        sittings, seats = [taken[slot, room] for slot in sat.entry.slots], capacity(school.room[room])
        free = all(desk not in one and len(one) < seats for one in sittings)
        if free and not any(who in some for some in sat.rooms.values()):
            sat.rooms[room][who] = desk
            for one in sittings:
                one.add(desk)
    granted = timetable.replace(seats={sat.entry.lesson.key: sat.desks for sat in placed})
    return with_seats(school, granted) if any(sat.unseated for sat in placed) else granted


def _standing(school: School, sat: Sat, claim: Desks | None) -> Iterator[tuple[str, str, str]]:
    """The candidate, room and desk of each claim that still makes sense."""
    if claim and (claim.day, claim.period) == (sat.entry.day, sat.entry.period):
        candidates = {one.key for one in sat.candidates}
        for room in (room for room in claim.rooms if room in sat.rooms):
            for who, desk in claim.rooms[room].items():
                if who in candidates and desk_number(school.room[room], desk):
                    yield who, room, desk
