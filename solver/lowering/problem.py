from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from solver.lowering.context import Context
from solver.lowering.sorter import Sorter
from solver.measures import NONE, Assignment, Measure
from solver.measures.base import Seated
from solver.model.seats import allot
from solver.model.timetable import Placement, Timetable, fits_cycle


@dataclass(frozen=True, eq=False)
class Problem:
    """A school lowered to measures: what the scorer and the kernel both start from."""

    context: Context
    measures: Sequence[Measure]
    pinned: frozenset[int] = frozenset()
    """Lessons that a search leaves as its initial timetable has them."""

    def assignment(self, timetable: Timetable) -> Assignment:
        context = self.context
        state = context.empty()
        for number, lesson in enumerate(context.lessons):
            if (place := timetable.placements.get(lesson.key)) is not None:
                self.put(state, number, place)
        if context.sectioning.students and (timetable.placements or timetable.sets):
            self._sort(state, timetable)
        if timetable.seats and context.roles.seats:
            state.seated = dict(self._seated(state, timetable))
        return state

    def _seated(self, state: Assignment, timetable: Timetable) -> Iterator[tuple[Seated, dict[int, int]]]:
        context = self.context
        for sat in allot(context.school, timetable):
            lesson, stored = context.number[sat.entry.lesson.key], timetable.seats.get(sat.entry.lesson.key)
            if sat.candidates and stored and sat.is_where(stored):
                counts = {context.room_number[key]: len(desks) for key, desks in sat.rooms.items()}
                yield (lesson, state.start[lesson], state.rooms[lesson]), counts

    def sorter(self, state: Assignment) -> Sorter:
        return Sorter(self.context.sectioning, state, self.context.most_subjects)

    def _sort(self, state: Assignment, timetable: Timetable) -> None:
        """A timetable that sorts nobody, such as a published method's, is given the plain sorter's sets."""
        sectioning = self.context.sectioning
        if not timetable.sets:
            sorter = self.sorter(state)
            sorter.sort_everyone()
            state.sort(sorter.sets)
            return
        found = []
        for student in sectioning.students:
            own = timetable.sets.get(student.key, ())
            parts = (part for request in student.requests for part in request.parts)
            sets = (next((one for one in part if sectioning.sets[one].key in own), NONE) for part in parts)
            found.append(frozenset(sets) - {NONE})
        state.sort(found)

    def put(self, state: Assignment, lesson: int, place: Placement | None) -> None:
        context = self.context
        if place is None or not fits_cycle(context.school, context.lessons[lesson], place):
            state.put(lesson, NONE)
            return
        rooms = tuple(context.room_number.get(key, NONE) for key in place.rooms)
        teachers = tuple(context.teacher_number.get(key, NONE) for key in place.teachers)
        state.put(lesson, place.day * context.grid.periods + place.period, rooms, teachers)

    def unplaced(self, state: Assignment) -> list[int]:
        """Of a pool, a single lesson for each period that it lacks."""
        found = [one for one, start in enumerate(state.start) if start == NONE and one not in state.pooled]
        for periods, lessons in self.context.pools:
            lacking = periods - sum(len(state.slots(lesson)) for lesson in lessons)
            found += [one for one in lessons if state.start[one] == NONE and state.lengths[one] == 1][: max(0, lacking)]
        return sorted(found)

    def timetable(self, state: Assignment) -> Timetable:
        placements = {}
        for number, lesson in enumerate(self.context.lessons):
            if state.start[number] != NONE:
                day, period = divmod(state.start[number], state.grid.periods)
                rooms, teachers = self._keys(state.rooms[number]), self._keys(state.teachers[number])
                placements[lesson.key] = Placement(day, period, rooms, teachers)
        return Timetable(placements, sets=self.set_keys(state.sets) if state.sets else {})

    def set_keys(self, sets: Sequence[frozenset[int]]) -> dict[str, tuple[str, ...]]:
        """As `Timetable.sets`."""
        sectioning = self.context.sectioning
        pairs = zip(sectioning.students, sets, strict=True)
        return {student.key: tuple(sectioning.sets[one].key for one in sorted(own)) for student, own in pairs}

    def _keys(self, resources: tuple[int, ...]) -> tuple[str, ...]:
        keys = ["" if resource == NONE else self.context.resource_keys[resource] for resource in resources]
        while keys and not keys[-1]:
            keys.pop()
        return tuple(keys)
