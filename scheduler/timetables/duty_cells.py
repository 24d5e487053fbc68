"""A teacher's break duties, put into the cells of their grid."""

from collections.abc import Sequence
from datetime import time

from scheduler.timetables.clock import span_text
from scheduler.timetables.grids import Cell, Duty, Piece
from scheduler.timetables.names import Name
from solver import School
from solver.cover.meetings import Meeting, name_of

MINUTES_A_DAY = 24 * 60


def duty_times(duty: Meeting) -> tuple[time, time] | None:
    if duty.start is None or duty.end is None or not 0 <= duty.start < duty.end < MINUTES_A_DAY:
        return None
    return time(*divmod(duty.start, 60)), time(*divmod(duty.end, 60))


def with_duties(school: School, cell: Cell, duties: Sequence[Meeting]) -> Cell:
    """One in the break of a double lesson is written on that lesson."""
    first, last = 2 * cell.period + 1, 2 * cell.periods[-1] + 1
    for one in (one for one in duties if one.day == cell.day):
        duty = Duty(name_of(school, one), span_text(*duty_times(one) or ()))
        if one.position == cell.period == 0:
            cell = cell._replace(before=duty)
        elif one.position == last + 1:
            cell = cell._replace(after=duty)
        elif first <= one.position <= last and cell.lanes:
            cell = cell._replace(lanes=tuple(tuple(_noted(piece, duty) for piece in lane) for lane in cell.lanes))
        elif one.position == first:
            cell = cell._replace(pause=duty.name, clock=duty.times)
    return cell


def _noted(piece: Piece, duty: Duty) -> Piece:
    card = piece.card
    return piece._replace(card=card._replace(details=(*card.details, Name(duty.text)))) if card else piece
