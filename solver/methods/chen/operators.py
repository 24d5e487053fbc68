"""Chen's construction, crossover and mutation, compiled. None of them makes a clash."""

from typing import Any, NamedTuple

from solver.kernel.chance import below
from solver.kernel.native import Array, Byte, Fixed, compiled, inlined, opener
from solver.measures import NONE
from solver.methods.routine import Routine, version_of

CONSTRUCT, CROSS, MUTATE = range(3)

TAKEN_BACK = 50
"""Lessons that construction undoes at a dead end."""
# The thesis gives no limits.
BACKTRACKS, RESTARTS, CROSSOVER_TRIES, MUTATION_TRIES = 2000, 10, 200, 50


class LessonRow(NamedTuple):
    length: int
    stage: int
    """0 if it is fixed, 1 for doubles and longer, 2 for singles."""
    tracks: int
    tracks_end: int
    starts: int
    starts_end: int
    roles: int
    roles_end: int


class RoleRow(NamedTuple):
    """For its gene, counted from the first role's."""

    offers: int
    count: int


class Week:
    slots: Fixed
    lesson_count: Fixed
    class_count: Fixed
    track_count: Fixed
    size: Fixed
    inherits: Fixed
    lessons: Array[LessonRow]
    tracks: Array[int]
    """Classes, teachers and rooms that take one lesson at a time."""
    starts: Array[int]
    allowed: Array[Byte]
    """[lesson, slot]"""
    roles: Array[RoleRow]
    offers: Array[int]
    """Each candidate's track, or NONE."""
    order: Array[int]
    """All lessons, by stage and then the busiest teachers first."""
    members: Array[int]
    """Each class's lessons, by stage."""
    first_member: Array[int]

    seed: int
    row: Array[int]
    """The genes being worked on."""
    busy: Array[Byte]
    """[track, slot]"""
    open: Array[int]
    holder: Array[int]
    """[slot]: the lesson of the class being mutated."""
    waiting: Array[int]


@inlined
def _idle(w: Week, track: int, at: int, length: int) -> bool:
    if track != NONE:
        for cell in range(track * w.slots + at, track * w.slots + at + length):
            if w.busy[cell]:
                return False
    return True


@compiled
def _offer(w: Week, role: int, at: int, length: int) -> int:
    """The role's present choice if that is free, else the next that is, else NONE."""
    row, choice = w.roles[role], w.row[w.lesson_count + role]
    for _ in range(row.count):
        if _idle(w, w.offers[row.offers + choice], at, length):
            return choice
        choice = choice + 1 if choice + 1 < row.count else 0
    return NONE


@inlined
def _fits(w: Week, lesson: LessonRow, at: int) -> bool:
    for index in range(lesson.tracks, lesson.tracks_end):
        if not _idle(w, w.tracks[index], at, lesson.length):
            return False
    for role in range(lesson.roles, lesson.roles_end):  # noqa: SIM110 (Numba has no generators)
        if _offer(w, role, at, lesson.length) == NONE:
            return False
    return True


@inlined
def _book(w: Week, track: int, at: int, length: int, sign: int) -> None:
    if track != NONE:
        for cell in range(track * w.slots + at, track * w.slots + at + length):
            w.busy[cell] = w.busy[cell] + sign


@compiled
def _occupy(w: Week, number: int, at: int, sign: int) -> None:
    lesson = w.lessons[number]
    for index in range(lesson.tracks, lesson.tracks_end):
        _book(w, w.tracks[index], at, lesson.length, sign)
    for role in range(lesson.roles, lesson.roles_end):
        choice = _offer(w, role, at, lesson.length) if sign > 0 else NONE
        if choice != NONE:
            w.row[w.lesson_count + role] = choice
        _book(w, w.offers[w.roles[role].offers + w.row[w.lesson_count + role]], at, lesson.length, sign)
    w.row[number] = at if sign > 0 else NONE


@compiled
def _lift(w: Week, number: int) -> None:
    if w.row[number] != NONE:
        _occupy(w, number, w.row[number], -1)


@compiled
def _put(w: Week, number: int, at: int) -> bool:
    if at == NONE or not w.allowed[number * w.slots + at] or not _fits(w, w.lessons[number], at):
        return False
    _occupy(w, number, at, 1)
    return True


@compiled
def _put_anywhere(w: Week, number: int) -> bool:
    lesson, count = w.lessons[number], 0
    for index in range(lesson.starts, lesson.starts_end):
        if _fits(w, lesson, w.starts[index]):
            w.open[count] = w.starts[index]
            count += 1
    if count:
        _occupy(w, number, w.open[below(w, count)], 1)
    return count > 0


@compiled
def _construct(w: Week) -> None:
    """Place what is unplaced. The last attempt leaves out what does not fit."""
    count = 0
    for index in range(w.lesson_count):
        if w.row[w.order[index]] == NONE:
            w.waiting[count] = w.order[index]
            count += 1
    done = failures = 0
    while done < count:
        if _put_anywhere(w, w.waiting[done]) or failures == BACKTRACKS * RESTARTS - 1:
            done += 1
            continue
        failures += 1
        for _ in range(min(done, TAKEN_BACK) if failures % BACKTRACKS else done):
            done -= 1
            _lift(w, w.waiting[done])


@compiled
def _cross(w: Week, donor: Any, group: int) -> bool:
    """Replace one class's week with the donor's."""
    first, count = w.first_member[group], w.first_member[group + 1] - w.first_member[group]
    singles = 0
    for index in range(count):
        w.waiting[index] = w.members[first + index]
        singles += w.lessons[w.waiting[index]].stage < 2
    done = count
    for _ in range(CROSSOVER_TRIES):
        for index in range(done):
            _lift(w, w.waiting[index])
        done = 0
        while done < count:
            other = done if done < singles else done + below(w, count - done)
            number = w.waiting[other]
            w.waiting[other], w.waiting[done] = w.waiting[done], number
            for gene in range(w.lessons[number].roles, w.lessons[number].roles_end):
                w.row[w.lesson_count + gene] = donor[w.lesson_count + gene]
            kept = (done < singles or w.inherits > 0) and _put(w, number, donor[number])
            if not kept and not _put_anywhere(w, number) and donor[number] != NONE:
                break
            done += 1
        if done == count:
            return True
    return False


@compiled
def _swap(w: Week, number: int, to: int) -> bool:
    """Exchange a lesson with what its class has in as many periods from `to`."""
    at, length, count = w.row[number], w.lessons[number].length, 0
    if abs(to - at) < length:
        return False
    for slot in range(to, to + length):
        other = w.holder[slot]
        if other != NONE and (w.row[other] < to or w.row[other] + w.lessons[other].length > to + length):
            return False
        if other != NONE and w.row[other] == slot:
            w.waiting[count] = other
            count += 1
    _lift(w, number)
    for index in range(count):
        _lift(w, w.waiting[index])
    fits = _put(w, number, to)
    for slot in range(to, to + length):
        if fits and w.holder[slot] != NONE and w.row[w.holder[slot]] == NONE:
            fits = _put(w, w.holder[slot], slot - to + at)
    if not fits:
        _lift(w, number)
        for index in range(count):
            _lift(w, w.waiting[index])
        _occupy(w, number, at, 1)
        for slot in range(to, to + length):
            if w.holder[slot] != NONE and w.row[w.holder[slot]] == NONE:
                _occupy(w, w.holder[slot], slot, 1)
    return fits


@compiled
def _mutate(w: Week, group: int) -> None:
    for slot in range(w.slots):
        w.holder[slot] = NONE
    for index in range(w.first_member[group], w.first_member[group + 1]):
        number = w.members[index]
        if w.row[number] != NONE:
            for slot in range(w.row[number], w.row[number] + w.lessons[number].length):
                w.holder[slot] = number
    for _ in range(MUTATION_TRIES):
        number = w.holder[below(w, w.slots)]
        if number == NONE:
            continue
        lesson = w.lessons[number]
        count = lesson.starts_end - lesson.starts
        for index in range(count):
            w.open[index] = w.starts[lesson.starts + index]
        while count:
            index = below(w, count)
            if _swap(w, number, w.open[index]):
                return
            count -= 1
            w.open[index] = w.open[count]


@compiled
def _read(w: Week, genes: Any) -> None:
    """A lesson that would clash is left unplaced."""
    for cell in range(w.track_count * w.slots):
        w.busy[cell] = 0
    for gene in range(w.size):
        w.row[gene] = NONE if gene < w.lesson_count else genes[gene]
    for number in range(w.lesson_count):
        _put(w, number, genes[number])


_open = opener(Week)


def _build() -> Any:
    version = version_of(__file__)

    def operate(address: int, task: int, genes: Any, donors: Any, classes: Any) -> int:
        """Change in place each row whose class is not NONE."""
        w = _open(address)
        for individual in range(len(genes)):
            if classes[individual] == NONE:
                continue
            _read(w, genes[individual])
            if task == CONSTRUCT:
                _construct(w)
            elif task == MUTATE:
                _mutate(w, classes[individual])
            elif not _cross(w, donors[individual], classes[individual]):
                continue
            for gene in range(w.size):
                genes[individual, gene] = w.row[gene]
        return version

    return operate


OPERATE = Routine(_build(), "(int64, int64, int32[:, ::1], int32[:, ::1], int64[::1])")
