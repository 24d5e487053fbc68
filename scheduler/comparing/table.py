"""A comparison's results, as rows for the page and as CSV."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from scheduler.models import Comparison, Trial
from scheduler.models.job import Status
from scheduler.runs.generations import GenerationCharts, generation_charts
from scheduler.runs.methods import method_label, parameters_text
from solver.formats.lesson_csv import as_text

FIGURES = ("cost", "unplaced", "broken", "clashes", "seconds", "generations")


@dataclass(frozen=True)
class MethodResults:
    number: int
    method: str
    varied: str
    parameters: str
    trials: Sequence[Trial]

    @property
    def finished(self) -> list[Trial]:
        """Best first. As in the search, a fault outranks any cost."""
        done = (trial for trial in self.trials if trial.status == Status.FINISHED)
        return sorted(done, key=lambda trial: (trial.faults, trial.result["cost"]))

    @property
    def best(self) -> Trial:
        return self.finished[0]

    @property
    def worst(self) -> Trial:
        return self.finished[-1]

    @property
    def mean_cost(self) -> float:
        return fmean(trial.result["cost"] for trial in self.finished)

    @property
    def mean_seconds(self) -> float:
        return fmean(trial.result["seconds"] for trial in self.finished)

    @property
    def faultless(self) -> int:
        return sum(not trial.faults for trial in self.finished)

    @property
    def generations(self) -> GenerationCharts | None:
        return generation_charts([trial.result["fitness"] for trial in self.finished if trial.result.get("fitness")])

    @property
    def errors(self) -> list[str]:
        return list(dict.fromkeys(trial.error for trial in self.trials if trial.error))


def rows_of(comparison: Comparison, trials: Sequence[Trial]) -> list[MethodResults]:
    return [
        MethodResults(
            index + 1,
            method_label(row["method"]),
            parameters_text(row, only=row["varied"]),
            parameters_text(row),
            [trial for trial in trials if trial.row == index],
        )
        for index, row in enumerate(comparison.rows)
    ]


def as_csv(comparison: Comparison, trials: Sequence[Trial]) -> bytes:
    """One line for each trial, with a column for each parameter, so that a spreadsheet can pivot it."""
    names = list(dict.fromkeys(name for row in comparison.rows for name in row["parameters"]))
    output = io.StringIO()
    table = csv.writer(output)
    table.writerow(["row", "method", "seed", "status", *FIGURES, "paper_fitness", *(f"set_{name}" for name in names)])
    for trial in sorted(trials, key=lambda trial: (trial.row, trial.seed)):
        row, result = comparison.rows[trial.row], trial.result
        cells = [
            *(trial.row + 1, row["method"], trial.seed, trial.status),
            *(result.get(name, 0) if result else "" for name in FIGURES),
            (result.get("fitness") or {}).get("value"),
            *(row["parameters"].get(name) for name in names),
        ]
        table.writerow(as_text(cell) if isinstance(cell, str) else cell for cell in cells)
    return output.getvalue().encode()
