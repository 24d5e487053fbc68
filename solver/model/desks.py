"""The desks of an exam room. With rows and columns they have names such as "C4"; otherwise they have numbers."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import count, islice
from string import ascii_uppercase
from typing import NamedTuple

from solver.i18n import gettext as _
from solver.model.entities import Room

UNCOUNTED = 1_000_000
"""The seats of a room that states none."""
MAX_ROWS = MAX_COLUMNS = 100


class Desk(NamedTuple):
    name: str
    row: int
    column: int
    """Both from 0, at the front left as the candidates see it."""
    usable: bool


@lru_cache(maxsize=1024)
def layout(room: Room) -> tuple[Desk, ...]:
    """Column by column, from the front. Empty unless the room has rows and columns."""
    found = []
    for column in range(room.columns or 0):
        for row in range(room.rows or 0):
            name = f"{column_name(column)}{row + 1}"
            skipped = {"": 0, "columns": column, "rows": row, "chequered": row + column}[room.spacing] % 2
            found.append(Desk(name, row, column, not skipped and name not in room.blocked))
    return tuple(found)


def column_name(column: int) -> str:
    """A to Z, then AA."""
    before, last = divmod(column, len(ascii_uppercase))
    return (column_name(before - 1) if before else "") + ascii_uppercase[last]


@lru_cache(maxsize=1024)
def capacity(room: Room) -> int:
    """A room with a layout seats its usable desks, but no more than its stated seats."""
    stated = UNCOUNTED if room.seats is None else max(room.seats, 0)
    if desks := layout(room):
        return min(stated, sum(desk.usable for desk in desks))
    return (
        stated if room.seats is None else stated - sum(_number(one) in range(1, stated + 1) for one in {*room.blocked})
    )


def desk_names(room: Room) -> Iterator[str]:
    """The usable desks, in the order in which they are filled. A room that states no seats never runs out."""
    if desks := layout(room):
        return (desk.name for desk in desks if desk.usable)
    return (name for name in map(str, islice(count(1), room.seats and max(room.seats, 0))) if name not in room.blocked)


def desk_number(room: Room, name: str) -> int:
    """A usable desk's place in the room, from 1. For any other name, 0."""
    if room.rows and room.columns:
        return _numbers(room).get(name, 0)
    number = _number(name)
    return number if name not in room.blocked and (room.seats is None or number <= room.seats) else 0


def layout_faults(room: Room) -> Iterator[str]:
    if (room.rows is None) != (room.columns is None):
        yield _("Give both the rows and the columns, or neither.")
    elif room.rows is None or room.columns is None:
        if room.spacing or room.alternate:
            yield _("Alternate seats and columns need the room's rows and columns.")
        for name in (name for name in room.blocked if not _number(name)):
            yield _("“{seat}” is not a seat's number. Names such as A1 need rows and columns.").format(seat=name)
    elif not (1 <= room.rows <= MAX_ROWS and 1 <= room.columns <= MAX_COLUMNS):
        yield _("A room has 1 to {limit} rows and as many columns.").format(limit=MAX_ROWS)
    else:
        names = [desk.name for desk in layout(room)]
        for name in sorted({*room.blocked}.difference(names)):
            yield _("There is no seat “{seat}”: the seats run from A1 to {last}.").format(seat=name, last=names[-1])


@lru_cache(maxsize=1024)
def _numbers(room: Room) -> dict[str, int]:
    return {name: number for number, name in enumerate(desk_names(room), 1)}


def _number(name: str) -> int:
    return int(name) if name.isascii() and name.isdigit() and name[0] != "0" and len(name) < 8 else 0
