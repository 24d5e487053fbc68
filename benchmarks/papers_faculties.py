"""The experiments of Nuipian, Duong, Yusoff and Ayob on the generated examples, each beside the default method.

`benchmarks.papers` runs them.
"""

from collections.abc import Callable, Sequence
from itertools import product
from statistics import fmean

from solver import Result, Stop, lower, solve
from solver.examples import EXAMPLES
from solver.invigilation import has_rota
from solver.lowering.problem import Problem
from solver.methods.genome import Population, Rows
from solver.methods.loop import evolve
from solver.methods.nuipian import NuipianParameters
from solver.methods.nuipian.algorithm import Nuipian
from solver.model.school import School
from solver.registration import register

HEADER = "| Run | Paper's fitness | Generations | Faults | Cost | Valid | Seconds |\n" + "| --- " * 7 + "|"
NUIPIAN_GRID = {
    "roulette": ((10, 0.75), (10, 0.75), (10, 0.75)),
    "rank": ((10, 0.5), (20, 0.5), (10, 0.75)),
    "tournament": ((20, 0.75), (20, 0.5), (10, 0.75)),
}
"""The population and mutation rate of Table 6, for swap, insertion and inversion."""


class Experiment:
    """Prints the means over the seeds, a row for each setting."""

    def __init__(self, method: str, example: str, seeds: int, generations: int | None) -> None:
        self._method, self._seeds, self._generations = method, range(1, seeds + 1), generations
        self.school = without_rota(EXAMPLES[example].build())
        print(f"\n{method} on example:{example}, seeds 1 to {seeds}\n\n{HEADER}")

    def run(self, label: str, **parameters: object) -> list[Result]:
        stop, method = Stop(), self._method
        if self._generations:
            parameters["generations"] = self._generations
        return row(
            label, [solve(self.school, stop=stop, seed=n, method=method, parameters=parameters) for n in self._seeds]
        )

    def rival(self, results: Sequence[Result], share: float = 0.1) -> list[Result]:
        stop = Stop(seconds=fmean(one.seconds for one in results) * share)
        label = f"`memetic`, limit {stop.seconds:.3f} s"
        return row(label, [solve(self.school, stop=stop, seed=seed, threads=1) for seed in self._seeds])


def without_rota(school: School) -> School:
    """No paper's algorithm assigns invigilators."""
    return school.replace(rules=tuple(rule for rule in school.rules if not has_rota(school.replace(rules=(rule,)))))


def row(label: str, results: list[Result]) -> list[Result]:
    figures = [one.fitness for one in results if one.fitness is not None]
    cells = (
        label,
        f"{fmean(figures):.6g}" if figures else "",
        f"{fmean(one.generations for one in results):.0f}",
        f"{fmean(one.report.hard + len(one.report.unplaced) for one in results):.1f}",
        f"{fmean(one.report.soft for one in results):.1f}",
        f"{sum(one.report.complete for one in results)} of {len(results)}",
        f"{fmean(one.seconds for one in results):.2f}",
    )
    print(f"| {' | '.join(cells)} |", flush=True)
    return results


def fittest(problem: Problem, parameters: NuipianParameters, seed: int) -> float:
    """The last generation's highest fitness. A solve returns the lowest cost, which may be another individual's."""
    highest = []

    class Watched(Nuipian):
        def survive(self, population: Population, parents: Rows, children: Population) -> Population:
            survivors = super().survive(population, parents, children)
            highest.append(float(self.fitness(survivors.costs).max()))
            return survivors

    evolve(Watched, parameters, problem, [], seed, Stop(), lambda progress: None)
    return highest[-1]


def nuipian(seeds: int, generations: int | None = None) -> None:
    trial = Experiment("nuipian", "exams", seeds, generations)
    ours = trial.run("defaults")
    for share in (0.1, 0.5, 1):
        trial.rival(ours, share)
    print("\n| Fittest | Swap | Insertion | Inversion |\n| --- | --- | --- | --- |")
    problem = lower(trial.school)
    for selection, settings in NUIPIAN_GRID.items():
        means = []
        for mutator, (population, rate) in zip(("swap", "insertion", "inversion"), settings, strict=True):
            parameters = NuipianParameters(population, generations or 100, rate, selection, mutator)
            means.append(f"{fmean(fittest(problem, parameters, seed) for seed in range(1, seeds + 1)):.0f}")
        print(f"| {selection} | {' | '.join(means)} |", flush=True)


def duong(seeds: int, generations: int | None = None) -> None:
    trial = Experiment("duong", "credit-faculty", seeds, generations)
    ours = trial.run("defaults")
    for name, results in (("duong", ours), ("memetic", trial.rival(ours))):
        total = fmean(register(trial.school, one.timetable).total for one in results)
        print(f"\n{name}: {total / len(trial.school.students):.2f} subjects a student")


def yusoff(seeds: int, generations: int | None = None) -> None:
    for example in ("few-lecturers", "lecturers"):
        _yusoff_on(Experiment("yusoff", example, seeds, generations))


def _yusoff_on(trial: Experiment) -> None:
    for population, elites in product((20, 50, 180), (1, 0)):
        values = {"population": population, "elites": elites, "mutation": 0.001}
        trial.run(f"population {population}, elites {elites}", generations=20, **values)
    trial.run("defaults, elites 0", elites=0)
    trial.rival(trial.run("defaults"))


def ayob(seeds: int, generations: int | None = None) -> None:
    trial = Experiment("ayob", "small-faculty", seeds, generations)
    trial.run("no repair", repair=False)
    trial.run("no filtration", filtration=False)
    trial.rival(trial.run("defaults"))


EXPERIMENTS: dict[str, Callable[[int, int | None], None]] = {
    one.__name__: one for one in (nuipian, duong, yusoff, ayob)
}
