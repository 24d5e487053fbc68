"""Who has which desk. Stored seats hold; whoever has none takes a free one, and nobody else moves."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache, partial
from itertools import groupby, islice
from typing import NamedTuple

from solver.model.candidates import Candidates, filing
from solver.model.cycle import Slot
from solver.model.desks import capacity, desk_names, desk_number, layout
from solver.model.entities import Course, Room, Student
from solver.model.school import School
from solver.model.timetable import Desks, Entry, Timetable, entries


class Candidate(NamedTuple):
    key: str
    """The student's or, where the plan knows only the class's size, one made of the class and the position."""
    group: str
    position: int
    student: Student | None


class Sat(NamedTuple):
    """One placed exam or annex."""

    entry: Entry
    candidates: list[Candidate]
    rooms: dict[str, dict[str, str]]
    """As `Desks.rooms`, with every room of the entry."""

    @property
    def unseated(self) -> list[Candidate]:
        seated = {key for desks in self.rooms.values() for key in desks}
        return [one for one in self.candidates if one.key not in seated]

    def is_where(self, stored: Desks) -> bool:
        """Whether those seats were given for this sitting and these rooms."""
        return (stored.day, stored.period, stored.rooms.keys()) == (
            self.entry.day,
            self.entry.period,
            self.rooms.keys(),
        )

    @property
    def desks(self) -> Desks:
        return Desks(self.entry.day, self.entry.period, self.rooms)


def seats_taken(size: int, capacities: Sequence[int]) -> list[int]:
    """Students fill their rooms in order."""
    taken = []
    for seats in capacities:
        taken.append(min(size, seats))
        size -= taken[-1]
    return taken


def to_seat(school: School, course: Course) -> int:
    """The candidates of an exam who sit in its own rooms."""
    return max(0, school.size_of(course) - len(school.arrangements.away(course)))


def allot(school: School, timetable: Timetable, *, by_name: bool | None = None) -> list[Sat]:
    """In the school's order. New seats go by name, or in a timetable that stores none by the order of the students."""
    by_name = bool(timetable.seats) if by_name is None else by_name
    hall, found = _Rooms(school), []
    for entry in entries(school, timetable):
        sat = Sat(entry, list(_candidates(school, entry.course, by_name)), {key: {} for key in entry.rooms})
        stored = timetable.seats.get(entry.lesson.key)
        if stored and (stored.day, stored.period) == (entry.day, entry.period):
            hall.keep(sat, stored)
        found.append(sat)
    fresh = [sat for sat in found if not any(sat.rooms.values())]
    for sat in found:
        if any(sat.rooms.values()):
            hall.add_latecomers(sat)
    hall.fill(fresh)
    for sat in fresh:
        hall.add_latecomers(sat)
    return found


def _candidates(school: School, course: Course, by_name: bool) -> Iterable[Candidate]:
    known = _lined_up(school.candidates, by_name)
    if course.key not in known:
        away = school.arrangements.away(course)
        present = (one for one in _everyone(school, course, by_name) if one.key not in away)
        known[course.key] = tuple(islice(present, to_seat(school, course)))
    return known[course.key]


@lru_cache(maxsize=2)
def _lined_up(_of: Candidates, _by_name: bool) -> dict[str, tuple[Candidate, ...]]:
    """By exam. Every version of a plan has the same candidates, and sorting them is most of the work."""
    return {}


def _everyone(school: School, course: Course, by_name: bool) -> Iterator[Candidate]:
    unlisted, batches = 0, school.candidates.of(course)
    if by_name:
        order = {key: number for number, key in enumerate(school.group)}
        batches = tuple(sorted(batches, key=lambda batch: -1 if batch.whole else order.get(batch.group, len(order))))
    for batch in batches:
        unlisted += 0 if batch.group else batch.count
        named = sorted(batch.students, key=filing) if by_name else batch.students
        yield from (Candidate(one.key, batch.group, position, one) for position, one in enumerate(named, 1))
        for position in range(len(named) + 1, batch.count + 1):
            # Counted without the named, so that one of those can leave and move nobody.
            yield Candidate(f"#{position - len(named)}/{batch.group}", batch.group, position, None)
    # A stated size may exceed the known candidates.
    for position in range(unlisted + 1, school.size_of(course) + 1):
        yield Candidate(f"#{position - unlisted}/", "", position, None)


class _Rooms:
    """The desks that are taken at each sitting."""

    def __init__(self, school: School) -> None:
        self._school = school
        self._seats = {room.key: capacity(room) for room in school.rooms}
        self._number = {room.key: cache(partial(desk_number, room)) for room in school.rooms}
        self._taken: dict[tuple[Slot, str], set[str]] = defaultdict(set)

    def keep(self, sat: Sat, stored: Desks) -> None:
        waiting = {one.key for one in sat.candidates}
        for key in sat.rooms:
            taken, kept, seats, number = self._taken_for(sat, key), sat.rooms[key], self._seats[key], self._number[key]
            for candidate, desk in stored.rooms.get(key, {}).items():
                if candidate in waiting and desk not in taken and len(taken) < seats and number(desk):
                    waiting.remove(candidate)
                    taken.add(desk)
                    kept[candidate] = desk
            for slot in sat.entry.slots:
                self._taken[slot, key].update(kept.values())

    def add_latecomers(self, sat: Sat) -> None:
        """They sit behind their exam's last candidate if they can, and otherwise in a gap."""
        waiting = sat.unseated
        for key in reversed(sat.rooms) if waiting else ():
            room = self._school.room[key]
            last = max((desk_number(room, desk) for desk in sat.rooms[key].values()), default=0)
            free = self._free(sat, room, last + len(waiting))
            free.sort(key=lambda desk: desk_number(room, desk) < last)
            count = min(len(waiting), self._spare(sat, key))
            for candidate, desk in zip(waiting[:count], free, strict=False):
                self._give(sat, key, candidate.key, desk)
            waiting = waiting[count:]

    def fill(self, fresh: list[Sat]) -> None:
        """Each exam fills its rooms in order, as the search counts them."""
        shares: dict[tuple[Slot, str], list[tuple[Sat, list[Candidate]]]] = defaultdict(list)
        for sat in fresh:
            waiting = iter(sat.candidates)
            counts = seats_taken(len(sat.candidates), [self._seats[key] for key in sat.rooms])
            for key, count in zip(sat.rooms, counts, strict=True):
                shares[sat.entry.slots[0], key].append((sat, list(islice(waiting, count))))
        for (_slot, key), parties in shares.items():
            room = self._school.room[key]
            columns = self._columns(room, parties) if room.alternate else {}
            for own_columns in (True, False) if columns else (False,):
                for sat, candidates in parties:
                    waiting_here = [one for one in candidates if one.key not in sat.rooms[key]][: self._spare(sat, key)]
                    free = self._free(sat, room, len(waiting_here))
                    free = [desk for desk in free if not own_columns or columns.get(desk) == self._exam(sat)]
                    for candidate, desk in zip(waiting_here, free, strict=False):
                        self._give(sat, key, candidate.key, desk)

    def _columns(self, room: Room, parties: list[tuple[Sat, list[Candidate]]]) -> dict[str, str]:
        """The exam for each desk: a column goes to the one with most still to seat, but not to its neighbour's."""
        left: dict[str, int] = defaultdict(int)
        for sat, candidates in parties:
            left[self._exam(sat)] += len(candidates)
        taken, found, before = self._taken_for(parties[0][0], room.key), {}, ""
        free = (desk for desk in layout(room) if desk.usable and desk.name not in taken)
        for _column, desks in groupby(free, lambda desk: desk.column) if len(left) > 1 else ():
            before = max(left, key=lambda exam: (left[exam] > 0, exam != before, left[exam]))
            for desk in desks:
                found[desk.name] = before
                left[before] -= 1
        return found

    def _exam(self, sat: Sat) -> str:
        return self._school.arrangements.exam(sat.entry.course).key

    def _free(self, sat: Sat, room: Room, enough: int) -> list[str]:
        taken = self._taken_for(sat, room.key)
        return list(islice((desk for desk in desk_names(room) if desk not in taken), None if layout(room) else enough))

    def _spare(self, sat: Sat, room: str) -> int:
        return max(0, self._seats[room] - len(self._taken_for(sat, room)))

    def _taken_for(self, sat: Sat, room: str) -> set[str]:
        return set().union(*(self._taken[slot, room] for slot in sat.entry.slots))

    def _give(self, sat: Sat, room: str, candidate: str, desk: str) -> None:
        sat.rooms[room][candidate] = desk
        for period in range(sat.entry.period, sat.entry.period + sat.entry.lesson.length):
            self._taken[(sat.entry.day, period), room].add(desk)
