"""Packs roles and their candidates."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from solver.kernel.layout import CandidateRow, CountRow
from solver.kernel.packing.costs import Costs
from solver.kernel.packing.shelf import Shelf
from solver.kernel.packing.sorting import Sorted
from solver.measures import NONE, RoleSlot


class Option(NamedTuple):
    resource: int
    under: int
    cost: int


class Options:
    """What may fill each role. Starts at which a role has nothing available are struck off."""

    def __init__(self, measures: Sorted) -> None:
        self._measures = measures
        self._known: dict[Hashable, list[Option]] = {}
        self.of = [
            [self._options(lesson, role) for role in roles] for lesson, roles in enumerate(measures.context.roles.of)
        ]
        usable = {}
        for lesson, roles in enumerate(self.of):
            for options in roles:
                key = id(options), measures.lengths[lesson]
                if key not in usable:
                    usable[key] = self._usable_starts(options, measures.lengths[lesson])
                measures.allowed[lesson] &= usable[key]

    def _options(self, lesson: int, role: RoleSlot) -> list[Option]:
        costs = self._measures.choice_costs.get((lesson, role.kind, role.position), [])
        key = role.candidates, role.under, *costs
        if key not in self._known:
            self._known[key] = []
            for resource, under in zip(role.candidates, role.under or [NONE] * len(role.candidates), strict=True):
                amounts = [(cost, cost.amounts.get(resource, cost.otherwise)) for cost in costs]
                if not any(amount for cost, amount in amounts if cost.hard):
                    self._known[key].append(Option(resource, under, sum(c.weight * amount for c, amount in amounts)))
        return self._known[key]

    def _usable_starts(self, options: list[Option], length: int) -> np.ndarray:
        resources = [option.resource for option in options]
        if NONE in resources:
            return np.ones(self._measures.grid.size, bool)
        blocked = np.pad(self._measures.blocked[resources], ((0, 0), (0, length - 1)))
        return np.asarray(~sliding_window_view(blocked, length, axis=1).any(axis=2).all(axis=0))


class Candidates:
    def __init__(self, measures: Sorted, shelf: Shelf, costs: Costs) -> None:
        self._measures, self._shelf, self._costs = measures, shelf, costs
        self._sets = list({one.lessons for openings in costs.openings.values() for one in openings})

    def pack(self, lesson: int, options: list[Option]) -> tuple[int, int]:
        """A role with no option gets a row all the same, for `choice` to point at; its lesson has no start."""
        rows = options or [Option(NONE, NONE, 0)]
        key = id(options), *(lesson in lessons for lessons in self._sets)
        first = self._shelf.shared("candidates", key, lambda: [self._row(lesson, option) for option in rows])
        return first, first + len(rows)

    def own(self, teacher: int) -> tuple[int, int]:
        """The one candidate of a role that holds a lesson's own teacher."""
        first = self._shelf.shared("candidates", teacher, lambda: [CandidateRow(0, teacher, NONE, 0, 0, 0, 0, 0)])
        return first, first + 1

    def _row(self, lesson: int, option: Option) -> CandidateRow:
        openings = [one for one in self._costs.openings.get(option.resource, ()) if lesson in one.lessons]
        joins = self._shelf.add("joins", [one.number for one in openings if one.array == "joins"])
        counts = self._shelf.add("counts", [CountRow(one.number, NONE) for one in openings if one.array == "counts"])
        capacity = 0 if option.resource == NONE else self._measures.capacity[option.resource]
        return CandidateRow(option.cost, option.resource, option.under, capacity, *joins, *counts)
