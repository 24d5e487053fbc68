"""The geometry of the chart of cost over time. `runs/chart.html` draws it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

LEFT, RIGHT, TOP, BOTTOM = 60, 540, 12, 172
DASHES = ("none", "7 3", "2 3", "9 3 2 3", "13 5")
COLOURS = 4


class Tick(NamedTuple):
    at: str
    label: str


class Chart(NamedTuple):
    best: str
    mean: str
    """The points of two SVG polylines."""
    times: list[Tick]
    costs: list[Tick]


def chart(curve: Sequence[Sequence[float]]) -> Chart | None:
    """From rows of seconds, best cost and mean cost. None until there is a line to draw."""
    if len(curve) < 2:
        return None
    times = round_steps(curve[-1][0] or 1)
    costs = round_steps(max(4, *(max(row[1:]) for row in curve)))

    def x(seconds: float) -> str:
        return f"{LEFT + (RIGHT - LEFT) * seconds / times[-1]:.1f}"

    def y(cost: float) -> str:
        return f"{BOTTOM - (BOTTOM - TOP) * cost / costs[-1]:.1f}"

    best, mean = (" ".join(f"{x(row[0])},{y(row[column])}" for row in curve) for column in (1, 2))
    return Chart(best, mean, [Tick(x(t), f"{t:g}") for t in times], [Tick(y(c), f"{c:,.0f}") for c in costs])


def round_steps(most: float) -> list[float]:
    """From 0 to at least `most`, in at most five round steps."""
    unit = 10 ** math.floor(math.log10(most / 5))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor * 5 >= most)
    return [step * index for index in range(math.ceil(most / step) + 1)]
