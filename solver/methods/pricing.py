"""Prices whole timetables with the kernel, by moving only the lessons that differ from the one that it holds."""

from typing import Any, NamedTuple

from solver.kernel.layout import Kernel
from solver.kernel.ledger import commit
from solver.kernel.loading import judge_empty
from solver.kernel.moves import MAX_MOVED
from solver.kernel.native import Array, Fixed, Wide, compiled, opener
from solver.kernel.placing import begin, drop, lift
from solver.kernel.pricing import price
from solver.kernel.routine import Routine, version_of
from solver.measures import NONE

TOTALS = 3
"""Cells that follow `live` in a remembered state: unplaced, hard and soft."""


class GeneRow(NamedTuple):
    """For one of the kernel's units, each of which is one lesson."""

    start: int
    first_role: int
    students: int
    """To be seated in shared rooms, or 0."""
    alone: int


class Batch:
    count: Fixed
    size: Fixed
    """Genes of an individual."""
    clash_count: Fixed
    live_size: Fixed
    resource_count: Fixed
    seated: Fixed
    """1 if rooms are shared by the seat."""
    fresh: Fixed
    remembers: Fixed
    meaning: Array[GeneRow]
    capacities: Array[int]
    """[resource]: seats, or 0 unless they are shared."""
    use: Array[int]
    """[resource, slot]"""
    genes: Array[int]
    """[individual, gene]"""
    like: Array[int]
    """[individual]: the one of the batch before from whose state to start, or NONE."""
    earlier_genes: Array[int]
    earlier: Array[Wide]
    states: Array[Wide]
    """[individual, cell]: the kernel's `live` and totals."""
    costs: Array[Wide]
    """[individual, 4]: unplaced, hard, clashes, soft."""


@compiled
def _start(k: Kernel, unit: int, gene: int) -> int:
    return gene if 0 <= gene < k.slots and k.allowed[unit * k.slots + gene] else NONE


@compiled
def _candidate(k: Kernel, role: int, gene: int) -> int:
    row = k.roles[role]
    return row.candidates + gene if 0 <= gene < row.candidates_end - row.candidates else row.candidates


@compiled
def _become(k: Kernel, b: Batch, first: int) -> None:
    begin(k)
    for unit in range(k.unit_count):
        row, meaning = k.units[unit], b.meaning[unit]
        at = _start(k, unit, b.genes[first + meaning.start])
        differs = at != k.unit_start[unit]
        for role in range(row.roles, row.roles_end):
            k.pick[role] = _candidate(k, role, b.genes[first + meaning.first_role + role - row.roles])
            differs |= at != NONE and k.pick[role] != k.choice[role]
        if differs:
            lift(k, unit)
            if at != NONE:
                drop(k, unit, at)
        if k.moved_count == MAX_MOVED or unit == k.unit_count - 1:
            price(k)
            commit(k)
            begin(k)


@compiled
def _recall(k: Kernel, b: Batch, individual: int) -> None:
    """Only what pricing reads is restored: nothing here asks the kernel what stands in a lesson's way."""
    state, first = individual * (b.live_size + TOTALS), individual * b.size
    for cell in range(b.live_size):
        k.live[cell] = b.earlier[state + cell]
    state += b.live_size
    k.unplaced, k.hard, k.soft = b.earlier[state], b.earlier[state + 1], b.earlier[state + 2]
    for unit in range(k.unit_count):
        row, meaning = k.units[unit], b.meaning[unit]
        at = _start(k, unit, b.earlier_genes[first + meaning.start])
        k.unit_start[unit] = k.start[unit] = k.was_start[unit] = at
        for role in range(row.roles, row.roles_end):
            gene = b.earlier_genes[first + meaning.first_role + role - row.roles]
            k.choice[role] = k.was_choice[role] = _candidate(k, role, gene)


@compiled
def _remember(k: Kernel, b: Batch, individual: int) -> None:
    state = individual * (b.live_size + TOTALS)
    for cell in range(b.live_size):
        b.states[state + cell] = k.live[cell]
    state += b.live_size
    b.states[state], b.states[state + 1], b.states[state + 2] = k.unplaced, k.hard, k.soft


@compiled
def _misfilled(k: Kernel) -> int:
    """As `RoleFilled`: roles that repeat a choice, or hold a part of another combined room."""
    found = 0
    for unit in range(k.unit_count):
        row = k.units[unit]
        if row.roles_end - row.roles > 1 and k.unit_start[unit] != NONE:
            for role in range(row.roles, row.roles_end):
                offer, head = k.candidates[k.choice[role]], k.roles[role].head
                wrong = head != NONE and _astray(k, role, k.candidates[k.choice[head]].resource)
                for earlier in range(row.roles, role):
                    wrong |= offer.resource != NONE and k.candidates[k.choice[earlier]].resource == offer.resource
                found += wrong
    return found


@compiled
def _astray(k: Kernel, role: int, whole: int) -> bool:
    known = False
    for candidate in range(k.roles[role].candidates, k.roles[role].candidates_end):
        if k.candidates[candidate].under == whole:
            if k.candidates[candidate].resource == k.candidates[k.choice[role]].resource:
                return False
            known = True
    return known


@compiled
def _seating(k: Kernel, b: Batch) -> int:
    """As `Seating`, which the kernel only ever obeys."""
    found = 0
    for cell in range(b.resource_count * k.slots):
        b.use[cell] = 0
    for unit in range(k.unit_count):
        row, meaning, at = k.units[unit], b.meaning[unit], k.unit_start[unit]
        if at == NONE:
            continue
        standing, in_vain = meaning.students, False
        for role in range(row.roles, row.roles_end):
            room = k.candidates[k.choice[role]].resource
            if room != NONE and b.capacities[room]:
                capacity = b.capacities[room]
                seats = min(standing, capacity)
                standing -= seats
                in_vain |= seats == 0
                seats = capacity if meaning.alone else seats
                for cell in range(room * k.slots + at, room * k.slots + at + row.length):
                    found += b.use[cell] <= capacity < b.use[cell] + seats
                    b.use[cell] += seats
        found += meaning.students > 0 and (standing > 0 or in_vain)
    return found


_kernel, _batch = opener(Kernel), opener(Batch)


def _build() -> Any:
    version = version_of(__file__)

    def price_all(kernel: int, batch: int) -> int:
        k, b = _kernel(kernel), _batch(batch)
        if b.fresh:
            judge_empty(k)
        for individual in range(b.count):
            if b.like[individual] != NONE:
                _recall(k, b, b.like[individual])
            _become(k, b, individual * b.size)
            if b.remembers:
                _remember(k, b, individual)
            unseated = clashes = _seating(k, b) if b.seated else 0
            for fault in range(k.unit_count, k.unit_count + b.clash_count):
                clashes += k.live[fault]
            b.costs[4 * individual] = k.unplaced
            b.costs[4 * individual + 1] = k.hard + unseated + _misfilled(k)
            b.costs[4 * individual + 2] = clashes
            b.costs[4 * individual + 3] = k.soft
        return version

    return price_all


PRICING = Routine(_build(), "(int64, int64)")
