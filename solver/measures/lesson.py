"""Measures of one lesson at a time: the cost of a start, and the cost of a candidate."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.measures.base import NONE, Assignment, Breach, Measure
from solver.model.entities import RoleKind


class RoleSlot(NamedTuple):
    """An open role of one lesson."""

    kind: RoleKind
    position: int
    """Among the lesson's roles of this kind."""
    candidates: tuple[int, ...]
    """Resources, with NONE if it may stay unfilled."""
    head: int = NONE
    """For a part of a combined room, the position of the role that chooses the combined room."""
    under: tuple[int, ...] = ()
    """With a head: for each candidate, the head's choice that it goes with."""


@dataclass(eq=False, kw_only=True)
class StartCost(Measure):
    lessons: Sequence[int]
    amounts: Sequence[int]
    """By starting slot."""

    def reach(self) -> Iterable[int]:
        return self.lessons

    def breaches(self, state: Assignment) -> Iterator[Breach]:
        for lesson in self.lessons:
            start = state.start[lesson]
            if start != NONE and (amount := self.amounts[start]):
                yield Breach(amount, (lesson,), state.slots(lesson), amount)


@dataclass(eq=False, kw_only=True)
class ChoiceCost(Measure):
    lessons: Sequence[int]
    amounts: Mapping[int, int]
    """By resource, NONE included."""
    otherwise: int = 0
    kind: RoleKind = "room"
    position: int = 0

    def reach(self) -> Iterable[int]:
        return self.lessons

    def breaches(self, state: Assignment) -> Iterator[Breach]:
        for lesson in self.lessons:
            amount = self.amounts.get(state.choice(lesson, self.kind, self.position), self.otherwise)
            if amount and state.start[lesson] != NONE:
                yield Breach(amount, (lesson,), state.slots(lesson), amount)


@dataclass(eq=False, kw_only=True)
class RoleFilled(Measure):
    """Each role holds one of its candidates, and no two hold the same."""

    lesson: int
    roles: Sequence[RoleSlot]

    def reach(self) -> Iterable[int]:
        return (self.lesson,)

    def breaches(self, state: Assignment) -> Iterator[Breach]:
        if state.start[self.lesson] == NONE:
            return
        taken = set()
        for role in self.roles:
            chosen = state.choice(self.lesson, role.kind, role.position)
            if role.head == NONE:
                allowed = chosen in role.candidates
            else:
                head = state.choice(self.lesson, role.kind, role.head)
                allowed = (chosen, head) in zip(role.candidates, role.under, strict=True) or head not in role.under
            if not allowed or chosen in taken:
                yield Breach(1, (self.lesson,), state.slots(self.lesson))
            if chosen != NONE:
                taken.add(chosen)
