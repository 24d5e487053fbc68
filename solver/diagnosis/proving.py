"""Proofs that some lessons cannot be placed, and the few rules and courses that such a proof needs."""

from collections.abc import Collection, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple

from ortools.sat.python import cp_model

from solver.diagnosis.clock import Clock
from solver.diagnosis.model import Demand, Model, demand_of
from solver.diagnosis.variables import Term
from solver.lowering.problem import Problem
from solver.measures import Clash, Measure, Pattern, RoleFilled

Part = Demand | str
"""A demand, or a course's key."""


class Core(NamedTuple):
    """Requirements and lessons that cannot hold together."""

    measures: list[Measure]
    lessons: frozenset[int]


class Question:
    """Whether these lessons can be placed under these requirements."""

    def __init__(self, problem: Problem, lessons: Collection[int], measures: Iterable[Measure] | None = None) -> None:
        self._problem, self._lessons = problem, frozenset(lessons)
        self._measures = list(_bearing_on(problem, self._lessons) if measures is None else measures)
        self.model = Model(problem, lessons, self._measures)
        self.literals: dict[Part, Term] = dict([*self.model.demands.items(), *self.model.courses.items()])
        self.solver = cp_model.CpSolver()

    def fits(self, clock: Clock, parts: Collection[Part] | None = None) -> bool | None:
        """With only `parts` switched on, by default all. None if time ran out."""
        trial = self.model.model.clone()
        # Fixed literals let presolve work, which assumptions do not.
        trial.add_bool_and([flag if parts is None or part in parts else ~flag for part, flag in self.literals.items()])
        return self._solve(trial, clock)

    def blamed(self, clock: Clock) -> set[Part]:
        """The parts that a proof from assumptions uses, or all of them if none is found in time."""
        trial = self.model.model.clone()
        trial.add_assumptions(self.literals.values())
        if self._solve(trial, clock) is not False:
            return set(self.literals)
        used = set(self.solver.sufficient_assumptions_for_infeasibility())
        return {part for part, flag in self.literals.items() if flag.index in used}

    def core(self, parts: Collection[Part]) -> Core:
        courses = self._problem.context.courses
        measures = [measure for measure in self._measures if demand_of(measure) in parts]
        return Core(measures, frozenset(lesson for lesson in self._lessons if courses[lesson].key in parts))

    def _solve(self, trial: cp_model.CpModel, clock: Clock) -> bool | None:
        if not clock.left:
            return None
        self.solver = solver = cp_model.CpSolver()
        settings = solver.parameters
        settings.num_workers, settings.max_time_in_seconds, settings.catch_sigint_signal = 1, clock.left, False
        # Most proofs count periods, which the linear relaxation does at once and clause learning hardly ever.
        settings.linearization_level, settings.add_lp_constraints_lazily = 2, False
        settings.cp_model_probing_level, settings.symmetry_level, settings.max_presolve_iterations = 0, 0, 1
        with ThreadPoolExecutor(1) as pool:
            solving = pool.submit(solver.solve, trial)
            while not wait([solving], 0.1).done:
                if not clock.left:
                    solver.stop_search()
        status = solving.result()
        if status in {cp_model.OPTIMAL, cp_model.FEASIBLE}:
            return True
        return False if status == cp_model.INFEASIBLE else None


def narrow(problem: Problem, question: Question, clock: Clock) -> Core:
    """Drop whatever a question that has no answer can do without. It stays proved however soon time runs out."""
    patience = max(0.5, 2 * question.solver.wall_time)
    kept = question.blamed(clock.part(0.2, patience))
    # The rules that people wrote are worth most to be rid of; courses are told in one sentence anyway.
    for kind in ("rules", "clashes", "courses"):
        core = question.core(kept)
        if len(kept) < 0.7 * len(question.literals) and clock.left:
            question = Question(problem, core.lessons, core.measures)
        clashes = {demand_of(one) for one in core.measures if isinstance(one, Clash | RoleFilled)}
        kinds = {p: "courses" if isinstance(p, str) else "clashes" if p in clashes else "rules" for p in kept}
        chunks: list[Sequence[Part]] = [[part for part in question.literals if kinds.get(part) == kind]]
        while chunks and clock.left:
            chunk = chunks.pop()
            if chunk and question.fits(clock.part(0.25, patience), kept.difference(chunk)) is False:
                kept.difference_update(chunk)
            elif len(chunk) > 1:
                chunks += [chunk[: len(chunk) // 2], chunk[len(chunk) // 2 :]]
    return question.core(kept)


def _bearing_on(problem: Problem, lessons: frozenset[int]) -> Iterable[Measure]:
    """The pattern of someone who has few of these lessons costs many variables and proves next to nothing."""
    for measure in problem.measures:
        if isinstance(measure, Pattern) and not measure.is_absence and measure.track.lessons:
            if 2 * len(lessons.intersection(measure.track.lessons)) >= len(measure.track.lessons):
                yield measure
        elif not lessons.isdisjoint(measure.reach()) or next(iter(measure.reach()), None) is None:
            yield measure
