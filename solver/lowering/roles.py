"""The open roles of each lesson: those that its course states, or a room that rules offer it."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from solver.lowering.seats import capacity, room_roles
from solver.measures import NONE, RoleSlot
from solver.model.arrangements import Annex
from solver.model.entities import Role
from solver.model.seats import to_seat

if TYPE_CHECKING:
    from solver.lowering.context import Context


class Stated(NamedTuple):
    """A role as a course states it, with the lessons that have it at one position."""

    role: Role
    position: int
    lessons: tuple[int, ...]


class Roles:
    """Rules make their offers in `prepare`; the rest may be read only after that."""

    def __init__(self, context: "Context") -> None:
        self._context = context
        self._offered: dict[int, set[int]] = defaultdict(set)
        self._required: set[int] = set()
        self._homes: dict[int, list[tuple[str, frozenset[int]]]] = defaultdict(list)
        self._candidates: dict[Role, tuple[int, ...]] = {}

    def needing_rooms(self, lessons: Iterable[int]) -> list[int]:
        return [lesson for lesson in lessons if not self._context.courses[lesson].roomless]

    def offer(self, lessons: Iterable[int], rooms: frozenset[int], *, required: bool) -> None:
        for lesson in self.needing_rooms(lessons):
            self._offered[lesson] |= rooms
            if required:
                self._required.add(lesson)

    def offered(self, lesson: int) -> frozenset[int]:
        return frozenset(self._offered.get(lesson, ()))

    def offer_home(self, lessons: Iterable[int], rooms: frozenset[int], kind: str) -> None:
        for lesson in self.needing_rooms(lessons):
            self._homes[lesson].append((kind, rooms))

    def goes_home(self, lesson: int, kind: str) -> bool:
        """Home rooms serve lessons that require no other. Where a class's and a teacher's differ, the class's do."""
        homes = self._homes.get(lesson)
        if not homes or lesson in self._required or any(role.kind == "room" for role in self._stated(lesson)):
            return False
        agree = frozenset.intersection(*(rooms for _, rooms in homes))
        return bool(agree) or kind == "students" or all(owner == kind for owner, _ in homes)

    def suitable_homes(self, lesson: int) -> dict[str, frozenset[int]]:
        """By kind of owner, the home rooms that seat the lesson and are among the best rooms that it asks for."""
        homes, context = self._homes.get(lesson), self._context
        if not homes or not self.of[lesson] or self.of[lesson][0].kind != "room":
            return {}
        allowed = set(self.of[lesson][0].candidates)
        allowed &= self.offered(lesson) or allowed
        stated = next((role for role in self._stated(lesson) if role.kind == "room"), Role())
        if stated.costs:
            best = 0 if stated.room_type else min(stated.costs)
            costs = zip(stated.candidates, stated.costs, strict=True)
            allowed -= {context.room_number[key] for key, cost in costs if cost > best}
        size, found = context.school.size_of(context.courses[lesson]), defaultdict[str, frozenset[int]](frozenset)
        for kind, rooms in homes:
            for room in rooms & allowed:
                seats = context.school.room[context.resource_keys[room]].seats
                if seats is None or seats >= size:
                    found[kind] |= {room}
        return dict(found)

    @cached_property
    def of(self) -> list[tuple[RoleSlot, ...]]:
        return [self._slots(lesson) for lesson in range(len(self._context.lessons))]

    @cached_property
    def seats(self) -> dict[int, int]:
        """The seats of each room that exams share. Empty in other plans."""
        school, number = self._context.school, self._context.room_number
        rooms = school.rooms if school.profile.seated else ()
        return {number[room.key]: capacity(room) for room in rooms if capacity(room) and not room.parts}

    @cached_property
    def sizes(self) -> dict[int, int]:
        """The seats that each exam needs: at least one, so that it gets a room, unless all its candidates sit apart."""
        school, courses = self._context.school, self._context.courses if self.seats else ()
        sizes = (to_seat(school, course) or int(not school.size_of(course)) for course in courses)
        return {lesson: size for lesson, size in enumerate(sizes) if size}

    def by_room_position(self, lessons: Iterable[int]) -> dict[int, list[int]]:
        """The lessons that can have a first room, a second, and so on."""
        found = defaultdict(list)
        for lesson in lessons:
            for position in {0, *(role.position for role in self.of[lesson] if role.kind == "room")}:
                found[position].append(lesson)
        return found

    def open_to(self, teacher: int) -> frozenset[int]:
        """The lessons for which the solver may choose this teacher."""
        return frozenset(self._open_to_teachers.get(teacher, ()))

    @cached_property
    def weighed_or_shared(self) -> list[Stated]:
        found = defaultdict(list)
        for lesson, course in enumerate(self._context.courses):
            for kind in ("room", "teacher") if course.roles else ():
                for position, role in enumerate(role for role in self._stated(lesson) if role.kind == kind):
                    if role.shared or any(role.costs):
                        found[course.key, role, position].append(lesson)
        return [Stated(role, position, tuple(lessons)) for (_, role, position), lessons in found.items()]

    def fellows(self, lesson: int, role: RoleSlot) -> list[int]:
        """The other lessons that must fill this role alike."""
        return [one for one in self._sharing.get((lesson, role.kind, role.position), ()) if one != lesson]

    @cached_property
    def _sharing(self) -> dict[tuple[int, str, int], tuple[int, ...]]:
        shared = (one for one in self.weighed_or_shared if one.role.shared)
        return {(lesson, role.kind, position): lessons for role, position, lessons in shared for lesson in lessons}

    @cached_property
    def _open_to_teachers(self) -> dict[int, list[int]]:
        found = defaultdict(list)
        for lesson, roles in enumerate(self.of):
            for role in roles:
                for teacher in role.candidates if role.kind == "teacher" else ():
                    found[teacher].append(lesson)
        return found

    def _stated(self, lesson: int) -> list[Role]:
        context = self._context
        roles = [role for role in context.courses[lesson].roles if role.length in {None, context.lengths[lesson]}]
        # A role that lessons of every length share needs the same position in each.
        shared = {role.kind for role in roles if role.shared and role.length is None}
        return sorted(roles, key=lambda role: role.kind in shared and role.length is not None) if shared else roles

    def _slots(self, lesson: int) -> tuple[RoleSlot, ...]:
        stated = self._stated(lesson)
        rooms = [self._resources(role) for role in stated if role.kind == "room"]
        if self.seats:
            rooms = self._exam_rooms(lesson, rooms)
        elif not rooms and (offered := self.offered(lesson) | self._home_rooms(lesson)):
            rooms = [(*sorted(offered), NONE)]
        slots = [RoleSlot("room", position, candidates) for position, candidates in enumerate(rooms)]
        for head in list(slots):
            slots += self._parts(head, len(slots))
        fixed = {self._context.teacher_number[key] for key in self._context.courses[lesson].teachers}
        for position, role in enumerate(role for role in stated if role.kind == "teacher"):
            free = tuple(t for t in self._resources(role) if t not in fixed) if fixed else self._resources(role)
            slots.append(RoleSlot("teacher", position, free))
        return tuple(slots)

    def _exam_rooms(self, lesson: int, stated: list[tuple[int, ...]]) -> list[tuple[int, ...]]:
        """An exam's stated roles only say which rooms it may use."""
        context, course = self._context, self._context.courses[lesson]
        if lesson not in self.sizes:
            return []
        if isinstance(course, Annex):
            stated = [tuple(context.room_number[one.key] for one in context.school.arrangements.rooms(course.need)[0])]
        rooms = list(dict.fromkeys(room for some in stated or [tuple(self.seats)] for room in some))
        if lesson in self._required:
            rooms = [room for room in rooms if room in self._offered[lesson]]
        return room_roles(self.sizes[lesson], rooms, self.seats, may_split=course.may_split)

    def _home_rooms(self, lesson: int) -> set[int]:
        homes = self._homes.get(lesson, ())
        return {room for kind, rooms in homes if self.goes_home(lesson, kind) for room in rooms}

    def _resources(self, role: Role) -> tuple[int, ...]:
        if role not in self._candidates:
            context, keys = self._context, list(role.candidates)
            if role.kind == "teacher":
                numbers, keys = context.teacher_number, keys or list(context.teacher_number)
            else:
                numbers = context.room_number
                if role.room_type:
                    keys += [room.key for room in context.school.rooms if room.type == role.room_type]
                elif not keys:
                    keys = [room.key for room in context.school.rooms if not room.parts]
            self._candidates[role] = tuple(numbers[key] for key in dict.fromkeys(keys))
        return self._candidates[role]

    @cached_property
    def _combined(self) -> dict[int, list[list[int]]]:
        number = self._context.room_number
        rooms = [room for room in self._context.school.rooms if room.parts]
        return {number[room.key]: [[number[key] for key in part] for part in room.parts] for room in rooms}

    def _parts(self, head: RoleSlot, position: int) -> list[RoleSlot]:
        """A role for each part of the largest combined room among the head's candidates."""
        if self._combined.keys().isdisjoint(head.candidates):
            return []
        parts = {room: self._combined.get(room, []) for room in head.candidates}
        slots = []
        for index in range(max(map(len, parts.values()))):
            pairs = [(r, room) for room, sets in parts.items() for r in (sets[index] if index < len(sets) else [NONE])]
            candidates, under = zip(*pairs, strict=True)
            slots.append(RoleSlot("room", position + index, candidates, head.position, under))
        return slots
