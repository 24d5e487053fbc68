"""Finding rooms and teachers for a lesson that is moved by hand."""

from solver import Placement, Problem, Timetable

NOBODY = ""


def with_roles(problem: Problem, timetable: Timetable, key: str) -> Placement:
    """The lesson's placement, keeping its teachers, and its rooms where they are free. The scorer judges the result."""
    context, place = problem.context, timetable.placements[key]
    school = context.school
    size = school.size_of(school.course_of[key])
    held = {"room": place.rooms, "teacher": place.teachers}
    busy = _busy(problem, timetable, key)
    chosen: dict[str, list[str]] = {"room": [], "teacher": []}

    def name(resource: int) -> str:
        return context.resource_keys[resource] if resource >= 0 else NOBODY

    def too_small(room: str) -> bool:
        return (seats := school.room[room].seats) is not None and seats < size

    for role in context.roles.of[context.number[key]]:
        candidates = list(map(name, role.candidates))
        if role.under:
            head = chosen["room"][role.head]
            candidates = [one for one, under in zip(candidates, role.under, strict=True) if name(under) == head]
        current = held[role.kind][role.position] if role.position < len(held[role.kind]) else NOBODY
        ranked = [
            (
                one == NOBODY,
                role.kind == "teacher" and one != current,
                (role.kind, one) in busy or one in chosen[role.kind],
                role.kind == "room" and one != NOBODY and too_small(one),
                one != current,
                one,
            )
            for one in candidates
        ]
        chosen[role.kind].append(min(ranked)[-1] if ranked else NOBODY)
    return place.replace(rooms=tuple(chosen["room"]), teachers=tuple(chosen["teacher"]))


def _busy(problem: Problem, timetable: Timetable, key: str) -> set[tuple[str, str]]:
    school, place = problem.context.school, timetable.placements[key]
    slots = {(place.day, place.period + offset) for offset in range(school.lesson[key].length)}
    busy = {("room", room.key) for room in school.rooms if slots & room.availability.unavailable}
    busy |= {("teacher", teacher.key) for teacher in school.teachers if slots & teacher.availability.unavailable}
    for lesson in school.active_lessons:
        other = timetable.placements.get(lesson.key)
        if other and lesson.key != key and any((other.day, other.period + n) in slots for n in range(lesson.length)):
            busy |= {("room", room) for room in other.rooms}
            busy |= {("teacher", teacher) for teacher in other.teachers + school.course_of[lesson.key].teachers}
    return busy
