"""The rooms that an exam may need."""

from collections.abc import Mapping, Sequence

from solver.measures import NONE
from solver.model.desks import UNCOUNTED as UNCOUNTED
from solver.model.desks import capacity as capacity
from solver.model.seats import seats_taken

SPARE_ROOMS = 2
"""How many rooms an exam may take beyond those that it would fill if all were of middling size."""


def fewest_rooms(size: int, capacities: Sequence[int]) -> int:
    return sum(map(bool, seats_taken(size, sorted(capacities, reverse=True))))


def room_roles(size: int, rooms: Sequence[int], seats: Mapping[int, int], *, may_split: bool) -> list[tuple[int, ...]]:
    """The candidates for each room that an exam may take. Only the first is required."""
    usable = tuple(room for room in rooms if room in seats)
    capacities = sorted(seats[room] for room in usable)
    count = 1
    if may_split and usable:
        smallest_first = sum(map(bool, seats_taken(size, capacities)))
        middling = -(-size // capacities[len(capacities) // 2])
        count = min(smallest_first, max(middling, fewest_rooms(size, capacities)) + SPARE_ROOMS)
    if count > 1:
        return [usable, *[(*usable, NONE)] * (count - 1)]
    return [tuple(room for room in usable if seats[room] >= size)]
