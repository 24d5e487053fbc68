"""Repair by constraint weighting, as in Morris's breakout method (1993). Wishes are not measured."""

from solver.kernel.chance import below, nearby, percent, tolerance
from solver.kernel.faults import at_stake, decay_weights, raise_weight, suspect
from solver.kernel.layout import BASE_WEIGHT, Kernel
from solver.kernel.ledger import commit, undo_costs
from solver.kernel.moves import MAX_MOVED
from solver.kernel.native import compiled
from solver.kernel.placing import put_back
from solver.kernel.pricing import price
from solver.kernel.proposing import propose
from solver.kernel.student_moves import is_students_turn, move_student
from solver.measures import NONE

FOCUS = 80
"""Percent of the moves that aim at a fault. The others keep the rest of the timetable stirring."""
SEARCHING = 3
"""Percent of the moves that are ejection chains."""
SEARCHES = 4
REACH = 6
TEMPERATURE = BASE_WEIGHT / 17
RISE = 2
MEMORY = 200
"""Moves for each unit between two fadings of the weights."""


@compiled
def repair(k: Kernel, until: int) -> None:
    began, on_students = k.work, 0
    while k.work < until and k.broken_count:
        if is_students_turn(k, on_students, k.work - began):
            on_students -= k.work
            k.work += 2
            if move_student(k) and k.penalty_change <= tolerance(k, TEMPERATURE):
                commit(k)
            undo_costs(k)
            on_students += k.work
            continue
        k.moves += 1
        k.work += 2
        fault = k.broken[below(k, k.broken_count)] if percent(k, FOCUS) or not k.movable_count else NONE
        unit = k.movable[nearby(k, k.movable_count)] if fault == NONE else suspect(k, fault)
        if unit != NONE:
            _attempt(k, unit, fault)
        if fault != NONE:
            raise_weight(k, fault, RISE)
        if k.moves % (MEMORY * k.unit_count) == 0:
            decay_weights(k)


@compiled
def _attempt(k: Kernel, unit: int, fault: int) -> None:
    allowance = tolerance(k, TEMPERATURE)
    searches = 1 + below(k, SEARCHES) if percent(k, SEARCHING) else 0
    reach = MAX_MOVED if k.unit_start[unit] == NONE else REACH
    if propose(k, unit, reach, searches, int(allowance) + at_stake(k, unit, fault) + BASE_WEIGHT):
        price(k)
        if k.penalty_change <= allowance:
            commit(k)
            return
        undo_costs(k)
    put_back(k)
