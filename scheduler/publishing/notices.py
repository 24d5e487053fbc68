"""A day's published cover. A notice says what has changed, and never why."""

from collections.abc import Mapping
from typing import Any, Literal

from solver import from_plain
from solver.cover import Meeting
from solver.model.data import Data


class Notice(Data, frozen=True):
    was: Meeting
    """As the timetable has it."""
    now: Meeting | None = None
    """With its period, rooms, classes and the teachers who are there. None if it does not take place."""
    outcome: Literal["", "cancelled", "study", "merged", "open"] = ""
    """A lesson whose class is away counts as cancelled. One that is open still lacks its teacher or room."""
    into: Meeting | None = None
    """What a merged class joins."""
    note: str = ""
    title: str = ""
    classes: str = ""
    time: str = ""
    """The name of the period or break that the timetable has it in."""
    teachers: Mapping[str, str] = {}
    rooms: Mapping[str, str] = {}
    """The names of all that it mentions, by key, since the published version lacks some."""
    edition: int = 0
    """That of its day in which it first read like this."""

    @property
    def is_new(self) -> bool:
        """Since its day was first published."""
        return self.edition > 1

    @property
    def held(self) -> Meeting | None:
        """Where its class is to go. A room that is out of use is left out."""
        if self.now and self.now.teachers and self.outcome == "open":
            return self.now.replace(rooms=())
        return self.now or self.into


def read_notices(plain: Any) -> list[Notice]:
    return [from_plain(Notice, one) for one in plain]
