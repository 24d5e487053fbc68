"""Storing an exam timetable's seats, so that a change moves only those whom it must."""

from collections import Counter

from solver.errors import InputError
from solver.i18n import gettext as _
from solver.lowering.problem import Problem
from solver.measures import NONE
from solver.model.arrangements import Annex
from solver.model.desks import capacity, desk_number
from solver.model.school import School
from solver.model.seats import Sat, allot
from solver.model.timetable import Timetable
from solver.scoring import score_measures

ROOMS_TRIED = 5


def with_seats(school: School, timetable: Timetable, *, by_name: bool | None = None) -> Timetable:
    """The timetable, storing the seats that it shows. A new one gets `by_name`; see `allot`."""
    if not school.profile.seated:
        return timetable
    found = allot(school, timetable, by_name=by_name)
    return timetable.replace(seats={sat.entry.lesson.key: sat.desks for sat in found})


def reseated(school: School, found: Timetable, earlier: Timetable | None = None) -> Timetable:
    """A search's timetable with seats: those of `earlier` where the exam stayed, unless someone would stand."""
    if not school.profile.seated:
        return found
    kept = found.replace(seats=with_seats(school, earlier).seats if earlier else {})
    before = _standing(allot(school, kept, by_name=True))
    if before:
        after = _standing(allot(school, found.replace(seats={}), by_name=True))
        seats = {
            key: one for key, one in kept.seats.items() if after[one.day, one.period] >= before[one.day, one.period]
        }
        kept = kept.replace(seats=seats)
    return with_seats(school, kept, by_name=True)


def with_overflow(problem: Problem, timetable: Timetable) -> Timetable:
    """Late entries for whom their exam's rooms have no seat get one in a further room, if that breaks nothing."""
    school = problem.context.school
    for key in [
        sat.entry.lesson.key
        for sat in allot(school, timetable)
        if sat.unseated and sat.entry.course.may_split and any(sat.rooms.values())
    ]:
        hard, place = score_measures(problem, timetable).hard, timetable.placements[key]
        for room in _with_free_seats(problem, timetable, key)[:ROOMS_TRIED]:
            wider = place.replace(rooms=(*filter(None, place.rooms), room))
            tried = with_seats(school, timetable.changed({key: wider}))
            if score_measures(problem, tried).hard < hard:
                timetable = tried
                break
    return timetable


def counting_gaps(school: School, timetable: Timetable) -> School:
    """For a search, which fills rooms in order: an exam is as large as if its withdrawn candidates were still there."""
    gaps = {}
    for sat in allot(school, timetable):
        full = list(sat.rooms.items())[:-1]
        if not sat.unseated and not isinstance(sat.entry.course, Annex):
            gaps[sat.entry.course.key] = sum(capacity(school.room[room]) - len(desks) for room, desks in full)
    if not any(gaps.values()):
        return school
    courses = (
        one.replace(size=school.size_of(one) + gaps[one.key]) if gaps.get(one.key) else one for one in school.courses
    )
    return school.replace(courses=tuple(courses))


def seat_by_hand(school: School, timetable: Timetable, lesson: str, candidate: str, room: str, desk: str) -> Timetable:
    """Give a candidate a desk in one of the exam's rooms. Whoever has it takes the candidate's. Raises InputError."""
    placed = allot(school, timetable)
    own = next((sat for sat in placed if sat.entry.lesson.key == lesson), None)
    if own is None or all(one.key != candidate for one in own.candidates):
        raise InputError(_("This candidate no longer sits this exam here."))
    if room not in own.rooms or not desk_number(school.room[room], desk):
        raise InputError(_("This exam's rooms have no such seat."))
    sharers = [sat for sat in placed if room in sat.rooms and set(sat.entry.slots) & set(own.entry.slots)]
    other = next(((sat, key) for sat in sharers for key, one in sat.rooms[room].items() if one == desk), None)
    old = next(((key, desks.pop(candidate)) for key, desks in own.rooms.items() if candidate in desks), None)
    if other and other[1] != candidate:
        if old is None or old[0] not in other[0].rooms:
            raise InputError(_("This seat is taken, and its candidate cannot have the other one."))
        del other[0].rooms[room][other[1]]
        other[0].rooms[old[0]][other[1]] = old[1]
    own.rooms[room][candidate] = desk
    if sum(len(sat.rooms[room]) for sat in sharers) > capacity(school.room[room]):
        raise InputError(_("{name} is full.").format(name=school.room[room].name))
    return timetable.replace(seats={sat.entry.lesson.key: sat.desks for sat in placed})


def _standing(placed: list[Sat]) -> Counter[tuple[int, int]]:
    return Counter(sat.entry.slots[0] for sat in placed for _one in sat.unseated)


def _with_free_seats(problem: Problem, timetable: Timetable, key: str) -> list[str]:
    """Those that take them all come first, then those that are staffed already, then the tightest."""
    context, placed = problem.context, allot(problem.context.school, timetable)
    own, taken = next(sat for sat in placed if sat.entry.lesson.key == key), Counter[str]()
    for sat in (sat for sat in placed if set(sat.entry.slots) & set(own.entry.slots)):
        for room, desks in sat.rooms.items():
            taken[room] += capacity(context.school.room[room]) if sat.entry.course.exclusive else len(desks)
    offered = {
        room for role in context.roles.of[context.number[key]] if role.kind == "room" for room in role.candidates
    }
    rooms = [context.school.room[context.resource_keys[room]] for room in sorted(offered - {NONE})]
    usable = (
        one for one in rooms if one.key not in own.rooms and one.availability.unavailable.isdisjoint(own.entry.slots)
    )
    free = {one.key: seats for one in usable if (seats := capacity(one) - taken[one.key]) > 0}
    return sorted(free, key=lambda room: (free[room] < len(own.unseated), not taken[room], free[room]))
