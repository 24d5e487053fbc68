"""An excursion is a stretch of annealing with more broken than before it. One that fails is rolled back.

Long ones are Glover's strategic oscillation, to and fro across the border of what is feasible.
"""

from solver.kernel.chance import tolerance
from solver.kernel.layout import Kernel
from solver.kernel.ledger import enact
from solver.kernel.moves import MAX_MOVED
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import begin, drop, lift, start_before
from solver.kernel.pricing import price
from solver.kernel.student_moves import adopt_sets
from solver.measures import NONE

LONGEST = 25_000
"""Moves, unless the annealing is oscillating."""
LENIENCE = 4
"""An excursion stands for many moves, so its outcome is judged at this many times the temperature."""


@inlined
def note_move(k: Kernel) -> None:
    """Call before `commit`. A move that breaks more begins an excursion."""
    if not k.altered_count:
        if k.hard_change + k.unplaced_change <= 0:
            return
        k.saved_faults, k.saved_soft, k.saved_at = k.unplaced + k.hard, k.soft, k.moves
        if k.sorting:
            _note_sets(k)
    for index in range(k.moved_count):
        unit = k.moved[index]
        if not k.is_altered[unit]:
            k.is_altered[unit] = 1
            k.altered[k.altered_count] = unit
            k.altered_count += 1
            k.saved_start[unit], k.saved_dormant[unit] = start_before(k, unit), k.was_dormant[unit]
            for role in range(k.units[unit].roles, k.units[unit].roles_end):
                k.saved_choice[role] = k.was_choice[role]


@inlined
def _note_sets(k: Kernel) -> None:
    """As they were before the move, which the journal knows."""
    for need in range(k.need_count):
        k.wanted_set[need] = k.live[k.seat_cells + need]
    for index in range(k.journal_size - 2, -1, -2):
        if 0 <= k.journal[index] - k.seat_cells < k.need_count:
            k.wanted_set[k.journal[index] - k.seat_cells] = k.journal[index + 1]
    k.work += k.need_count >> 6


@inlined
def review_excursion(k: Kernel) -> None:
    faults = k.unplaced + k.hard
    if faults > k.saved_faults:
        if not k.oscillating and k.moves - k.saved_at > LONGEST:
            roll_back(k)
    elif faults == k.saved_faults and k.soft - k.saved_soft > tolerance(k, LENIENCE * k.temperature):
        roll_back(k)
    else:
        end_excursion(k)


@compiled
def end_excursion(k: Kernel) -> None:
    for index in range(k.altered_count):
        k.is_altered[k.altered[index]] = 0
    k.altered_count = 0


@compiled
def roll_back(k: Kernel) -> None:
    """Lift all that has altered and then put it back, in moves small enough for the journal."""
    for putting in range(2):
        for first in range(0, k.altered_count, MAX_MOVED):
            begin(k)
            for index in range(first, min(first + MAX_MOVED, k.altered_count)):
                lift(k, k.altered[index])
                if putting:
                    _restore(k, k.altered[index])
            price(k)
            enact(k)
    if k.sorting and k.altered_count:
        adopt_sets(k, False)
    end_excursion(k)


@inlined
def _restore(k: Kernel, unit: int) -> None:
    k.dormant[unit] = k.saved_dormant[unit]
    for role in range(k.units[unit].roles, k.units[unit].roles_end):
        k.choice[role] = k.pick[role] = k.saved_choice[role]
    if k.saved_start[unit] != NONE:
        drop(k, unit, k.saved_start[unit])
