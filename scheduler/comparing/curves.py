"""The geometry of the convergence curves. `comparing/curves.html` draws them."""

from bisect import bisect_right
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from scheduler.comparing.table import MethodResults
from scheduler.runs.chart import BOTTOM, COLOURS, DASHES, LEFT, RIGHT, TOP, Tick, round_steps

COST, FAULTS = 1, 2
SAMPLES = 80


class CurveLine(NamedTuple):
    row: MethodResults
    points: str
    x: str
    y: str
    """Where its number stands."""
    dashes: str
    colour: int


class Curves(NamedTuple):
    lines: list[CurveLine]
    times: list[Tick]
    values: list[Tick]


def curves(rows: Sequence[MethodResults], column: int) -> Curves | None:
    """For each row, the mean over its seeds of one column of their curves. None if there are only zeros."""
    runs = [(row, [trial.curve for trial in row.finished]) for row in rows if row.finished]
    if not any(point[column] for _row, some in runs for curve in some for point in curve):
        return None
    end = max(0.1, *(curve[-1][0] for _row, some in runs for curve in some))
    means = [(row, mean_curve(some, column, end)) for row, some in runs]
    times, values = round_steps(end), round_steps(max(4, *(value for _row, mean in means for _at, value in mean)))

    def x(seconds: float) -> str:
        return f"{LEFT + (RIGHT - LEFT) * seconds / times[-1]:.1f}"

    def y(value: float) -> str:
        return f"{BOTTOM - (BOTTOM - TOP) * value / values[-1]:.1f}"

    lines = []
    for index, (row, mean) in enumerate(means):
        # Each number has a stretch of its own, so lines that lie on each other can still be told apart.
        at, value = mean[SAMPLES * (index + 1) // (len(means) + 1)]
        points = " ".join(f"{x(at)},{y(value)}" for at, value in mean)
        style = row.number - 1
        lines.append(CurveLine(row, points, x(at), y(value), DASHES[style % len(DASHES)], style % COLOURS))
    return Curves(lines, [Tick(x(t), f"{t:g}") for t in times], [Tick(y(v), f"{v:,.0f}") for v in values])


def mean_curve(some: Sequence[Sequence[Sequence[float]]], column: int, end: float) -> list[tuple[float, float]]:
    """From when every seed has a timetable. A seed that has ended keeps its last value."""
    start = max(curve[0][0] for curve in some)
    moments = [start + (end - start) * step / SAMPLES for step in range(SAMPLES)] + [end]

    def value(curve: Sequence[Sequence[float]], at: float) -> float:
        return curve[max(0, bisect_right(curve, at, key=lambda point: point[0]) - 1)][column]

    return [(at, fmean(value(curve, at) for curve in some)) for at in moments]
