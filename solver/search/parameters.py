from dataclasses import dataclass

from solver.errors import InputError
from solver.i18n import gettext as _


@dataclass(frozen=True)
class SearchParameters:
    """The defaults were tuned together, and suit every kind of plan."""

    population: int | None = None
    """By default it grows with the budget, from one to eight for each thread."""
    survival: float = 0.5
    """The share of each generation that becomes parents."""
    crossover: float = 0.5
    """The last part of each cooling, in which children have two parents. With 0 there is no crossover at all."""
    hot: float = 0.5
    """The first temperature, as a multiple of what the median worsening move costs."""
    cold: float = 0.1
    """The last, as a multiple of what the least worsening moves cost."""
    steps: int = 30
    """The most generations of one cooling, under a time limit."""

    def __post_init__(self) -> None:
        ranges = {"population": (1, 1000), "survival": (0.01, 1), "crossover": (0, 1), "steps": (1, 1000)}
        for name, (low, high) in (ranges | dict.fromkeys(("hot", "cold"), (0.001, 1000))).items():
            if (value := getattr(self, name)) is not None and not low <= value <= high:
                raise InputError(
                    _("“{label}” must be between {low} and {high}.").format(label=name, low=low, high=high)
                )
