"""Measures that charge a part of their rule's weight, for wishes whose costs are fractions."""

from dataclasses import dataclass

from solver.measures import Enrolment, Measure, Pattern


@dataclass(eq=False, kw_only=True)
class Share(Measure):
    share: float = 1

    @property
    def weight(self) -> int:
        whole = super().weight
        return whole if self.hard or not whole else max(1, round(whole * self.share))


@dataclass(eq=False, kw_only=True)
class EnrolmentShare(Share, Enrolment):
    pass


@dataclass(eq=False, kw_only=True)
class PatternShare(Share, Pattern):
    pass
