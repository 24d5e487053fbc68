"""What a solve tells its caller."""

from dataclasses import dataclass
from typing import Literal

from solver.model.timetable import Timetable
from solver.scoring import Report


@dataclass(frozen=True)
class Progress:
    """The best timetable so far. Sent about ten times a second, on the caller's thread."""

    stage: Literal["compiling", "placing", "improving"]
    seconds: float = 0
    """Spent searching. Compiling is not counted, here or against the time limit."""
    generation: int = 0
    moves: int = 0
    lessons: int = 0
    unplaced: int = 0
    hard: int = 0
    soft: float = 0
    mean_soft: float = 0
    """Over the population, or the timetables being worked on while there is none."""
    timetable: Timetable | None = None
    """None until there is one. The same object as last time unless it has improved."""

    @property
    def complete(self) -> bool:
        return self.timetable is not None and not self.unplaced and not self.hard


@dataclass(frozen=True)
class Fitness:
    """A published method's own figure in one generation. The first population is generation 0."""

    generation: int
    best: float
    mean: float
    fittest: Timetable | None = None
    """Only in some generations, and only if the method's breaches are charted by rule."""


@dataclass(frozen=True)
class Result:
    timetable: Timetable
    report: Report
    seconds: float
    generations: int
    moves: int
    fitness: float | None = None
    """A published method's own figure for this timetable."""
    history: tuple[Fitness, ...] = ()
    """Of a published method: its first and last generations, and evenly spaced ones between."""
