"""The candidates who sit elsewhere in one timetable than in another."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.exams.sitting_names import sitting_name
from solver import School, Timetable
from solver.i18n import isolated
from solver.model.candidates import filing
from solver.model.seats import Candidate
from solver.seating import Place, places

ROWS_LISTED = 300


class SeatMove(NamedTuple):
    candidate: str
    exam: str
    before: str
    after: str


class SeatMoves(NamedTuple):
    moved: int
    """Candidates who had a seat, and have another or none."""
    seated: int
    """Those who had none."""
    rows: list[SeatMove]
    more: int


def seat_moves(school: School, before: Timetable, after: Timetable) -> SeatMoves | None:
    """None unless the plan is for exams."""
    if not school.profile.seated:
        return None
    old, new = (
        {(one.candidate.key, one.exam.key): one for one in places(school, side) if one.seat} for side in (before, after)
    )
    changed = [(one, key) for key, one in (old | new).items() if _where(old.get(key)) != _where(new.get(key))]
    changed.sort(key=lambda pair: filing(student) if (student := pair[0].candidate.student) else ("~",))
    rows = [
        SeatMove(
            candidate_name(school, one.candidate),
            school.exam_name(one.exam),
            *(seat_name(school, side.get(key)) for side in (old, new)),
        )
        for one, key in changed[:ROWS_LISTED]
    ]
    moved, seated = ({key[0] for _one, key in changed if (key in old) == had} for had in (True, False))
    return SeatMoves(len(moved), len(seated), rows, len(changed) - len(rows))


def candidate_name(school: School, candidate: Candidate) -> str:
    if candidate.student:
        return candidate.student.name
    if candidate.group:
        name = isolated(school.group[candidate.group].name)
        return _("{group}, no. {number}").format(group=name, number=candidate.position)
    return _("Candidate {number}").format(number=candidate.position)


def seat_name(school: School, place: Place | None) -> str:
    if place is None or not place.seat:
        return _("No seat")
    sitting, room = sitting_name(school.cycle, place.entry.slots[0]), school.label(school.room[place.room])
    return _("{sitting} · {room}, seat {seat}").format(sitting=sitting, room=isolated(room), seat=place.seat)


def _where(place: Place | None) -> tuple[int, int, str, str] | None:
    return (place.entry.day, place.entry.period, place.room, place.seat) if place else None
