"""Ties lessons whose starts determine each other into units, which move as one."""

from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.kernel.packing.sorting import Sorted
from solver.measures import Grid, relations


class Unit(NamedTuple):
    offsets: dict[int, int]
    """Its lessons, each with its distance from the unit's start."""
    allowed: NDArray[np.bool_]


def find_units(measures: Sorted) -> list[Unit]:
    grid, lengths, cliques_of = measures.grid, measures.lengths, measures.cliques_of
    unit_of = [Unit({lesson: 0}, measures.allowed[lesson]) for lesson in range(len(lengths))]

    def overlap(a: int, at: int, b: int, bt: int) -> bool:
        return at < bt + lengths[b] and bt < at + lengths[a] and measures.are_rivals(a, b)

    for ban in measures.bans:
        for first, second in ban.pairs:
            distance = _fixed_distance(ban.relation, grid, lengths[first], lengths[second])
            one, other = unit_of[first], unit_of[second]
            if distance is None or one is other or first in measures.pool_of or second in measures.pool_of:
                continue
            shift = one.offsets[first] + distance - other.offsets[second]
            if shift < 0:
                one, other, shift = other, one, -shift
            moved = {lesson: offset + shift for lesson, offset in other.offsets.items()}
            unit = Unit(one.offsets | moved, one.allowed & _shifted(other.allowed, shift))
            if measures.context.timing.near:
                _strike_clock_overlaps(measures, unit, one.offsets, moved)
            # Lessons that cannot be together stay apart, so that only some are left unplaced.
            if unit.allowed.any() and not any(overlap(*a, *b) for a in one.offsets.items() for b in moved.items()):
                for lesson in unit.offsets:
                    unit_of[lesson] = unit
    _apply_inner_bans(measures, unit_of)
    units = list({id(unit): unit for unit in unit_of}.values())
    # Neighbours in this order share words of the kernel's sets of lessons.
    return sorted(units, key=lambda unit: max(cliques_of[next(iter(unit.offsets))], default=0))


def _strike_clock_overlaps(measures: Sorted, unit: Unit, these: dict[int, int], those: dict[int, int]) -> None:
    timing, lengths = measures.context.timing, measures.lengths
    for (a, at), (b, bt) in product(these.items(), those.items()):
        for start in np.flatnonzero(unit.allowed).tolist() if measures.are_rivals(a, b) else ():
            near = timing.beside(a, range(start + at, start + at + lengths[a]))
            if any(bells == timing.bells[b] and 0 <= slot - start - bt < lengths[b] for bells, slot in near):
                unit.allowed[start] = False


def _apply_inner_bans(measures: Sorted, unit_of: list[Unit]) -> None:
    for ban in measures.bans:
        for first, second in ban.pairs:
            if (unit := unit_of[first]) is unit_of[second]:
                table = relations.table(ban.relation, measures.grid, measures.lengths[first], measures.lengths[second])
                starts = np.flatnonzero(unit.allowed)
                unit.allowed[starts] = table[starts + unit.offsets[first], starts + unit.offsets[second]] == 0


def _shifted(allowed: NDArray[np.bool_], shift: int) -> NDArray[np.bool_]:
    return np.concatenate([allowed, np.zeros(shift, bool)])[shift:]


@lru_cache(maxsize=512)
def _fixed_distance(relation: relations.Relation, grid: Grid, first_length: int, second_length: int) -> int | None:
    """How far the second lesson starts after the first, if the relation allows only one distance."""
    allowed = relations.table(relation, grid, first_length, second_length) == 0
    first, second = divmod(int(allowed.argmax()), grid.size)
    return second - first if 0 < allowed.diagonal(second - first).sum() == np.count_nonzero(allowed) else None
