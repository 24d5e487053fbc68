"""The geometry of a published method's charts against generations. `runs/generations.html` draws them."""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from scheduler.runs.chart import BOTTOM, COLOURS, DASHES, LEFT, RIGHT, TOP, Tick, round_steps

Points = Sequence[Sequence[float]]
"""Rows of a generation and one or more values."""


class Series(NamedTuple):
    name: str
    points: str
    x: str
    y: str
    """Where its number stands."""
    dashes: str
    colour: int


class Plot(NamedTuple):
    lines: list[Series]
    generations: list[Tick]
    values: list[Tick]


class GenerationCharts(NamedTuple):
    label: str
    caution: str
    seeds: int
    fitness: Plot
    breaches: Plot | None


def generation_charts(runs: Sequence[Mapping[str, Any]]) -> GenerationCharts | None:
    """From `fitness_of` for each seed, the best run first. Fitness is their mean, and breaches are the first's."""
    histories = [run["history"] for run in runs if run.get("history")]
    if not histories:
        return None
    best, mean = (mean_of_seeds(histories, column) for column in (1, 2))
    rules = [(one["rule"], one["counts"]) for one in runs[0]["breaches"]]
    return GenerationCharts(
        runs[0]["label"],
        runs[0]["caution"],
        len(histories),
        _plot([(_("Best"), best), (_("Mean"), mean)], _steps_around([row[1] for row in (*best, *mean)])),
        _plot(rules, round_steps(max(4, *(row[1] for _rule, rows in rules for row in rows)))) if rules else None,
    )


def mean_of_seeds(histories: Sequence[Points], column: int) -> Points:
    """At the generations of the longest run. A seed that has ended keeps its last value."""
    return [
        (at, fmean(one[bisect_right(one, at, key=lambda row: row[0]) - 1][column] for one in histories))
        for at, *_values in max(histories, key=lambda one: one[-1][0])
    ]


def _steps_around(values: Sequence[float]) -> list[float]:
    """Not from 0, because some papers' figures move only in their last digits."""
    low, high = min(values), max(values)
    step = round_steps((abs(high) or 1) if math.isclose(low, high, rel_tol=1e-6) else high - low)[1]
    first = math.floor(low / step)
    return [step * index for index in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _plot(named: Sequence[tuple[str, Points]], values: Sequence[float]) -> Plot:
    generations = round_steps(max(4, named[0][1][-1][0]))
    decimals = max(0, -math.floor(math.log10(values[1] - values[0]) + 1e-6))

    def x(generation: float) -> str:
        return f"{LEFT + (RIGHT - LEFT) * generation / generations[-1]:.1f}"

    def y(value: float) -> str:
        return f"{BOTTOM - (BOTTOM - TOP) * (value - values[0]) / (values[-1] - values[0]):.1f}"

    lines = []
    for index, (name, rows) in enumerate(named):
        at, value = rows[len(rows) * (index + 1) // (len(named) + 1)]
        points = " ".join(f"{x(at)},{y(value)}" for at, value in rows)
        lines.append(Series(name, points, x(at), y(value), DASHES[index % len(DASHES)], index % COLOURS))
    across = [Tick(x(one), f"{one:,.0f}") for one in generations]
    return Plot(lines, across, [Tick(y(one), f"{one:,.{decimals}f}") for one in values])
