"""What a check, or a diagnosis, has to say."""

from dataclasses import dataclass
from typing import Literal

from solver.model.rule import Rule

Severity = Literal["impossible", "suspicious"]


@dataclass(frozen=True)
class Finding:
    severity: Severity
    """Impossible means proved: no timetable places every lesson and meets every requirement."""
    kind: str
    """Names the check, such as "overload"."""
    problem: str
    """What is wrong, with names and numbers."""
    remedy: str = ""
    rules: tuple[Rule, ...] = ()
    """Those that take part. One that is not in `School.rules` follows from data, such as a teacher's availability."""
    teachers: tuple[str, ...] = ()
    """Keys, as are the fields below."""
    groups: tuple[str, ...] = ()
    rooms: tuple[str, ...] = ()
    subjects: tuple[str, ...] = ()
    courses: tuple[str, ...] = ()
    students: tuple[str, ...] = ()
    offer: Rule | None = None
    """A rule to add, which the remedy speaks of."""

    @property
    def impossible(self) -> bool:
        return self.severity == "impossible"

    @property
    def text(self) -> str:
        return f"{self.problem} {self.remedy}".strip()
