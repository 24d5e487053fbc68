"""What all measures share. Lessons, resources (teachers, then rooms) and slots are numbers here."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from solver.measures.timing import Timing
from solver.model.cycle import Cycle, Slot
from solver.model.rule import Rule

NONE = -1
"""An unplaced lesson's start, or an unfilled role's choice."""

COST_SCALE = 1000
"""Costs are whole thousandths of a weight."""


@dataclass(frozen=True)
class Grid:
    """The cycle in numbers: slot = day * periods + period."""

    days: int
    periods: int
    closed: frozenset[int]
    breaks: frozenset[int]
    """The periods that a break follows."""

    @classmethod
    def of(cls, cycle: Cycle) -> "Grid":
        periods = len(cycle.periods)
        closed = frozenset(day * periods + period for day, period in cycle.closed)
        breaks = frozenset(index for index, period in enumerate(cycle.periods) if period.break_after)
        return cls(len(cycle.days), periods, closed, breaks)

    @property
    def size(self) -> int:
        return self.days * self.periods

    def numbers(self, slots: Iterable[Slot]) -> frozenset[int]:
        return frozenset(day * self.periods + period for day, period in slots)

    def on_days(self, days: Iterable[int]) -> frozenset[int]:
        return frozenset(day * self.periods + period for day in days for period in range(self.periods))


class Track(NamedTuple):
    """Lessons seen as one row of the cycle."""

    lessons: tuple[int, ...]
    resource: int = NONE
    open_lessons: frozenset[int] = frozenset()
    """Lessons that join the track while they choose its resource."""
    exclusive: bool = False
    """Another measure keeps its lessons from overlapping."""


Seated = tuple[int, int, tuple[int, ...]]
"""A lesson, its start and its rooms."""


class Assignment:
    """A timetable in numbers."""

    def __init__(
        self, grid: Grid, lengths: Sequence[int], pooled: frozenset[int] = frozenset(), timing: Timing | None = None
    ) -> None:
        self.grid, self.lengths, self.timing = grid, lengths, timing or Timing()
        self.pooled = pooled
        """Lessons that need no place of their own, because the solver chooses their course's split."""
        self.start = [NONE] * len(lengths)
        self.rooms: list[tuple[int, ...]] = [()] * len(lengths)
        self.teachers: list[tuple[int, ...]] = [()] * len(lengths)
        self.users: dict[int, set[int]] = defaultdict(set)
        """The lessons that chose each resource."""
        self.sets: Sequence[frozenset[int]] = ()
        """For each student who chooses, the sets chosen for them. Change it only with `sort`."""
        self.sizes: Mapping[int, int] = Counter()
        """By set, how many of those students it has."""
        self.seated: Mapping[Seated, Mapping[int, int]] = {}
        """The stored seats that an exam has in each room. They count while its start and rooms are those of the key."""

    def sort(self, sets: Sequence[frozenset[int]]) -> None:
        self.sets, self.sizes = sets, Counter(one for own in sets for one in own)

    def put(self, lesson: int, start: int, rooms: tuple[int, ...] = (), teachers: tuple[int, ...] = ()) -> None:
        for resource in self.rooms[lesson] + self.teachers[lesson]:
            self.users[resource].discard(lesson)
        self.start[lesson], self.rooms[lesson], self.teachers[lesson] = start, rooms, teachers
        for resource in rooms + teachers:
            if resource != NONE:
                self.users[resource].add(lesson)

    def slots(self, lesson: int) -> range:
        start = self.start[lesson]
        return range(0) if start == NONE else range(start, start + self.lengths[lesson])

    def choice(self, lesson: int, kind: str = "room", position: int = 0) -> int:
        chosen = self.rooms[lesson] if kind == "room" else self.teachers[lesson]
        return chosen[position] if position < len(chosen) else NONE

    def placed(self, track: Track) -> list[int]:
        lessons = [lesson for lesson in track.lessons if self.start[lesson] != NONE]
        if track.open_lessons:
            lessons += sorted(self.users[track.resource] & track.open_lessons)
        return lessons


class Breach(NamedTuple):
    amount: int
    """Times the measure's weight, this is its cost."""
    lessons: tuple[int, ...]
    slots: Collection[int]
    found: int = 0
    """The number that a sentence about it quotes."""
    subjects: tuple[str, ...] = ()
    """The keys of those that a student goes without."""


class Shape(IntEnum):
    """What a measure makes of the sum of its amounts."""

    LINEAR = 0
    SQUARE = 1
    STEP = 2

    def apply(self, breaches: Iterable[Breach]) -> Iterable[Breach]:
        if self == Shape.LINEAR or not (found := list(breaches)):
            return breaches if self == Shape.LINEAR else ()
        total = sum(breach.amount for breach in found)
        lessons = tuple(dict.fromkeys(lesson for breach in found for lesson in breach.lessons))
        slots = {slot for breach in found for slot in breach.slots}
        return [Breach(total * total if self == Shape.SQUARE else 1, lessons, slots, found[0].found)]


@dataclass(eq=False, kw_only=True)
class Measure:
    rule: Rule
    about: tuple[tuple[str, str], ...] = ()
    """Whom it concerns: ("teacher" | "group" | "room", key)."""
    copies: int = 1
    """How many identical tracks it stands for."""
    during: tuple[str, ...] = ()
    """The names of the stretches of the year for which it stands, unless that is all of them."""
    always_hard: bool = False
    """For the part of a wish that is never given up."""
    share: float = 1
    """The part of a wish's weight that it charges, where costs are fractions."""
    inherent: bool = False
    """Only an edit can break it, so a search does not price it."""

    @property
    def hard(self) -> bool:
        return self.always_hard or self.rule.hard

    @property
    def weight(self) -> int:
        """The cost of an amount of 1: hard breaches are counted, wishes are weighed."""
        whole = round((self.rule.weight or 0) * COST_SCALE) * self.copies
        return 1 if self.hard else whole and max(1, round(whole * self.share))

    def reach(self) -> Iterable[int]:
        """Every lesson whose placement can change its cost."""
        raise NotImplementedError

    def breaches(self, state: Assignment) -> Iterator[Breach]:
        raise NotImplementedError


def outside(value: int, least: int, most: int | None) -> int:
    return max(0, least - value, 0 if most is None else value - most)
