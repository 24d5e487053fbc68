"""Gives an exam that is put down rooms with enough seats."""

from collections.abc import Callable

from solver.editing.board import Board, Spot
from solver.measures import NONE, RoleSlot

MOST_WEIGHED = 6

Weigh = Callable[[Board, int, RoleSlot, int], tuple[int, int]]


def seat(board: Board, lesson: int, weigh: Weigh, kept: tuple[int, ...] = ()) -> None:
    """Add rooms to those kept until all have seats. If the free seats are too few, a room is overfilled."""
    roles = board.index.context.roles
    rooms, usual = list(kept), board.before.rooms[lesson]
    for role in [role for role in roles.of[lesson] if role.kind == "room"][len(rooms) :]:
        _put(board, lesson, rooms)
        rest = roles.sizes[lesson] - sum(roles.seats.get(room, 0) for room in rooms)
        offered = [room for room in role.candidates if room != NONE and room not in rooms]
        if rest <= 0 or not offered:
            break
        lacking = {room: _lacking(board, lesson, room, rest) for room in offered}
        # First the rooms that seat the most, then its own, then the tightest fit.
        ranked = sorted(
            offered,
            key=lambda room: (lacking[room] > 0, -min(rest, roles.seats[room]), room not in usual, abs(lacking[room])),
        )
        weighed = []
        for rank, room in enumerate(ranked):
            hard, soft = weigh(board, lesson, role, room)
            weighed.append((lacking[room] > 0, hard > 0, -min(rest, roles.seats[room]), soft, rank, room))
            if lacking[room] > 0 or (hard <= 0 and (soft <= 0 or room in usual or rank >= MOST_WEIGHED)):
                break
        rooms.append(min(weighed)[-1])
    _put(board, lesson, rooms)


def _lacking(board: Board, lesson: int, room: int, rest: int) -> int:
    """The seats that the room lacks for its share of the rest; below 0 if some are spare."""
    seats, state = board.index.room_seats[room], board.state
    capacity = seats.capacities[room]
    sharers = (board.at[slot] & state.users[room] for slot in state.slots(lesson))
    taken = max(sum(seats.held(state, other) for other in others) for others in sharers)
    return taken + (capacity if lesson in seats.alone else min(rest, capacity)) - capacity


def _put(board: Board, lesson: int, rooms: list[int]) -> None:
    board.put(lesson, Spot.of(board.state, lesson)._replace(rooms=tuple(rooms)))
