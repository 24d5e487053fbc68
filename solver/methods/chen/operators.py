"""Chen's construction, crossover and mutation, compiled. None of them makes a clash."""

from typing import Any

from solver.kernel import chance
from solver.kernel.bits import lowest_bit
from solver.kernel.native import compiled, inlined, opener
from solver.kernel.routine import Routine, version_of
from solver.measures import NONE
from solver.methods.chen import layout
from solver.methods.chen.layout import BARRED, Week

CONSTRUCT, CROSS, MUTATE = range(3)

TAKEN_BACK = 50
"""Lessons that construction undoes at a dead end."""
# The thesis gives no limits.
BACKTRACKS, RESTARTS, CROSSOVER_TRIES, MUTATION_TRIES = 2000, 10, 200, 50

below: Any = chance.below
"""It serves any structure that has a `seed`."""


@inlined
def _periods(w: Week, at: int, length: int) -> int:
    return ((1 << length) - 1) << (at - w.word_of[at] * w.span)


@compiled
def _offer(w: Week, role: int, word: int, periods: int) -> int:
    """The role's present choice if that is free, else the next that is, else NONE."""
    row, choice = w.roles[role], w.row[w.lesson_count + role]
    for _ in range(row.choices):
        track = w.offers[row.offers + choice]
        if track == NONE or (track != BARRED and not w.busy[track * w.words + word] & periods):
            return choice
        choice = choice + 1 if choice + 1 < row.choices else 0
    return NONE


@inlined
def _free_starts(w: Week, number: int, word: int, among: int) -> int:
    lesson, busy = w.lessons[number], 0
    for index in range(lesson.tracks, lesson.tracks_end):
        busy |= w.busy[w.tracks[index] * w.words + word]
    for _ in range(1, lesson.length):
        busy |= busy >> 1
    free = rest = w.allowed[number * w.words + word] & among & ~busy
    while rest and lesson.roles < lesson.roles_end:
        start = rest & -rest
        rest ^= start
        for role in range(lesson.roles, lesson.roles_end):
            if _offer(w, role, word, (start << lesson.length) - start) == NONE:
                free &= ~start
    return free


@inlined
def _book(w: Week, track: int, word: int, periods: int, busy: bool) -> None:
    cell = track * w.words + word
    w.busy[cell] = w.busy[cell] | periods if busy else w.busy[cell] & ~periods


@inlined
def _mark(w: Week, number: int, at: int, busy: bool) -> None:
    lesson, word = w.lessons[number], w.word_of[at]
    periods = _periods(w, at, lesson.length)
    for index in range(lesson.tracks, lesson.tracks_end):
        _book(w, w.tracks[index], word, periods, busy)
    for role in range(lesson.roles, lesson.roles_end):
        choice = _offer(w, role, word, periods) if busy else NONE
        if choice != NONE:
            w.row[w.lesson_count + role] = choice
        track = w.offers[w.roles[role].offers + w.row[w.lesson_count + role]]
        if track >= 0:
            _book(w, track, word, periods, busy)
    w.row[number] = at if busy else NONE


@compiled
def _occupy(w: Week, number: int, at: int) -> None:
    _mark(w, number, at, True)


@compiled
def _lift(w: Week, number: int) -> None:
    if w.row[number] != NONE:
        _mark(w, number, w.row[number], False)


@compiled
def _put(w: Week, number: int, at: int) -> bool:
    if at == NONE or not _free_starts(w, number, w.word_of[at], _periods(w, at, 1)):
        return False
    _occupy(w, number, at)
    return True


@compiled
def _put_anywhere(w: Week, number: int) -> bool:
    count = 0
    for word in range(w.words):
        free = _free_starts(w, number, word, -1)
        while free:
            w.open[count] = word * w.span + lowest_bit(free)
            free &= free - 1
            count += 1
    if count:
        _occupy(w, number, w.open[below(w, count)])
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
        _occupy(w, number, at)
        for slot in range(to, to + length):
            if w.holder[slot] != NONE and w.row[w.holder[slot]] == NONE:
                _occupy(w, w.holder[slot], slot)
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
    for cell in range(w.track_count * w.words):
        w.busy[cell] = 0
    for gene in range(w.size):
        w.row[gene] = NONE if gene < w.lesson_count else genes[gene]
    for number in range(w.lesson_count):
        _put(w, number, genes[number])


_open = opener(Week)


def _build() -> Any:
    version = version_of(__file__, layout.__file__)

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
