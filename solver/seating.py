"""The seating plan of an exam timetable: who sits in which room and seat, and from when to when."""

import datetime
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from solver.i18n import gettext as _
from solver.i18n import ngettext
from solver.model.candidates import filing, surname
from solver.model.clock import later
from solver.model.desks import desk_number
from solver.model.entities import Course, Student
from solver.model.school import School
from solver.model.seats import Candidate, Sat, allot
from solver.model.timetable import Entry, Timetable


class Seat(NamedTuple):
    number: int
    """The desk's place in its room, from 1."""
    group: str
    """The key of the candidate's class, or empty."""
    position: int
    """The candidate's place, from 1, among that class's candidates for this exam."""
    student: Student | None
    """None where the plan knows only the class's size."""
    name: str = ""
    """What is written on the desk: "C4", or its number."""
    candidate: str = ""
    """The candidate's key in `Timetable.seats`."""


class Seated(NamedTuple):
    """The candidates of one exam, or of one of its annexes, in one room."""

    entry: Entry
    room: str
    seats: tuple[Seat, ...]
    """Class by class."""
    ranges: tuple[str, ...]
    """One for each class, as in "TM 1, 1-25". With all its candidates here it is its name alone."""


class Place(NamedTuple):
    """One exam of one candidate: a line of a slip."""

    exam: Course
    """Never an annex."""
    entry: Entry
    """What the timetable places for it: the exam, or the annex in which the candidate sits it."""
    candidate: Candidate
    room: str
    seat: str
    """Both are empty for a candidate who has no seat."""
    start: datetime.time | None
    end: datetime.time | None
    minutes: int | None
    """With extra time."""


def seating_plan(school: School, timetable: Timetable) -> list[Seated]:
    """By sitting and room. Candidates without a seat are left out."""
    found = []
    for sat in allot(school, timetable):
        for key, desks in sat.rooms.items():
            room = school.room[key]
            unsorted = (
                Seat(desk_number(room, desk), one.group, one.position, one.student, desk, one.key)
                for one in sat.candidates
                if (desk := desks.get(one.key))
            )
            classes = groupby(unsorted, lambda seat: seat.group)
            seats = tuple(seat for _group, run in classes for seat in sorted(run, key=lambda seat: seat.number))
            found.append(Seated(sat.entry, key, seats, tuple(_ranges(school, sat, seats))))
    order = {room.key: number for number, room in enumerate(school.rooms)}
    return sorted(found, key=lambda one: (one.entry.day, one.entry.period, order[one.room]))


def places(school: School, timetable: Timetable) -> list[Place]:
    """For every candidate of every placed exam, in order of sitting. One whose annex is unplaced has no seat."""
    found, arrangements = [], school.arrangements
    placed = allot(school, timetable)
    keys = {sat.entry.course.key for sat in placed}
    for sat in sorted(placed, key=lambda sat: (sat.entry.day, sat.entry.period)):
        entry, begins = sat.entry, school.cycle.start((sat.entry.day, sat.entry.period))
        desks = {key: (room, desk) for room, some in sat.rooms.items() for key, desk in some.items()}
        homeless = (
            one
            for annex in arrangements.of.get(entry.course.key, ())
            if annex.key not in keys
            for one in annex.students
        )
        for candidate in (*sat.candidates, *(Candidate(one.key, one.group, 0, one) for one in homeless)):
            room, desk = desks.get(candidate.key, ("", ""))
            for exam, after, minutes in arrangements.papers(candidate.student, entry.course, (entry.day, entry.period)):
                start = later(begins, after) or begins
                found.append(Place(exam, entry, candidate, room, desk, start, later(start, minutes), minutes))
    return found


def _ranges(school: School, sat: Sat, seats: tuple[Seat, ...]) -> Iterator[str]:
    for group, run in groupby(seats, lambda seat: seat.group):
        here = {seat.candidate for seat in run}
        fellows = [one for one in sat.candidates if one.group == group]
        if group and len(here) == len(fellows):
            yield school.group[group].name
        elif group:
            yield _("{name}, {range}").format(name=school.group[group].name, range=_span(fellows, here))
        else:
            yield _span(fellows, here)


def _span(fellows: list[Candidate], here: set[str]) -> str:
    """From the first to the last, unless that would take in someone who sits elsewhere."""
    if named := all(one.student for one in fellows):
        fellows = sorted(fellows, key=lambda one: filing(one.student) if one.student else ())
    inside = [at for at, one in enumerate(fellows) if one.key in here]
    if inside[-1] - inside[0] >= len(inside):
        return ngettext("{count} candidate", "{count} candidates", len(here)).format(count=len(here))
    ends = fellows[inside[0]], fellows[inside[-1]]
    if not named:
        return "-".join(dict.fromkeys(str(one.position) for one in ends))
    elsewhere = {surname(one.student) for one in fellows if one.student and one.key not in here}
    students = [one.student for one in ends if one.student]
    return " – ".join(dict.fromkeys(one.name if surname(one) in elsewhere else surname(one) for one in students))
