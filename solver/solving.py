"""The library's entry points: scoring, solving around pins if there are any, and repairing."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from solver.editing.board import Board
from solver.editing.holding import Stay, carry_marks, holding
from solver.editing.keeping_seats import counting_gaps, reseated, with_overflow
from solver.editing.keeping_sets import keeping_sets, needs_sorting
from solver.editing.settling import with_old_rooms
from solver.editing.staying import nearest
from solver.invigilation import Rota, fill, has_rota
from solver.invigilation.stages import Stages, Steering
from solver.lowering.problem import Problem
from solver.measures import NONE, StartCost
from solver.measures.sectioning import OnSets
from solver.methods import DEFAULT, REGISTRY, Parameters, method_named
from solver.methods.running import run_method
from solver.model.school import School
from solver.model.timetable import Timetable
from solver.rules.in_force import lower
from solver.scoring import Report, score_measures
from solver.search.parameters import SearchParameters
from solver.search.progress import Progress, Result
from solver.search.solve import DEFAULT_SECONDS, solve_problem
from solver.search.stopping import Stop

Tell = Callable[[Progress], None]

METHODS = tuple(REGISTRY)

LESSONS_SHARE = 0.8
"""Of a repair's time, where students may have to be sorted again."""
SORTING_ROUNDS = 12


def score(school: School, timetable: Timetable) -> Report:
    """Every violation, with its rule, people, times and cost. An unfilled duty is one."""
    return score_problem(lower(school), timetable)


def score_problem(problem: Problem, timetable: Timetable) -> Report:
    """As `score`, for callers who keep `lower(school)` to score many timetables."""
    school, report = problem.context.school, score_measures(problem, timetable)
    return Rota(school, timetable).added_to(report) if has_rota(school) else report


def solve(
    school: School,
    *,
    stop: Stop = Stop(seconds=DEFAULT_SECONDS),  # noqa: B008 (frozen)
    seed: int = 0,
    threads: int | None = None,
    method: str = DEFAULT,
    parameters: Parameters | SearchParameters | Mapping[str, Any] | None = None,
    initial: Timetable | None = None,
    population: Sequence[Timetable] = (),
    afresh: bool = False,
    on_progress: Tell | None = None,
) -> Result:
    """Find the best timetable that `stop` allows, starting from `initial` if given, by default on all cores.

    The pinned lessons of `initial` stay exactly as they are, whatever they break; `afresh` forgets all the others.
    The result never has a double booking: lessons that do not fit are left unplaced, and pins that clash raise
    InputError. An exam plan that asks for invigilators gets its rota too, within the same limit. A school's
    break duties stay as `initial` has them.

    `parameters` may be a `SearchParameters`. A published `method` runs on one core, with its paper's values changed by
    them, and may start from the timetables in `population` too. It refuses pins, and its result may have clashes,
    which the report lists.
    """
    chosen = method_named(method)
    search = partial(solve_problem, seed=seed, threads=threads)
    if isinstance(parameters, SearchParameters):
        search, parameters = partial(search, parameters=parameters), None if method == DEFAULT else asdict(parameters)
    settings = chosen.configured(parameters)

    def place(problem: Problem, stop: Stop, tell: Tell | None) -> Result:
        if method == DEFAULT:
            found = _place(problem, initial, afresh, partial(search, stop=stop), tell)
        else:
            given = population if initial is None or (afresh and not initial.pinned) else [initial, *population]
            found = run_method(chosen, settings, problem, given, seed, stop, tell)
        return replace(found, timetable=reseated(school, found.timetable, initial))

    problem = lower(school)
    if not has_rota(school):
        found = place(problem, stop, on_progress)
        return replace(found, timetable=found.timetable.replace(rota=initial.rota)) if initial else found
    stages, steering = Stages(school, stop, on_progress), Steering(problem)
    exams = stages.exams(steering, partial(place, steering.problem))
    timetable = exams.timetable if initial is None or afresh else exams.timetable.replace(rota=initial.rota)
    staffed = stages.rota(
        exams, lambda stop, tell: fill(school, timetable, stop=stop, seed=seed, threads=threads, on_progress=tell)
    )
    return replace(staffed, fitness=exams.fitness, history=exams.history)


def _place(
    problem: Problem,
    initial: Timetable | None,
    afresh: bool,
    search: Callable[..., Result],
    on_progress: Tell | None,
) -> Result:
    if initial is None or not initial.pinned:
        initial = None if afresh else initial
        return search(problem, initial=initial, on_progress=on_progress)
    board = Board(problem, initial)
    altered = holding(board, board.pinned, initial.overridden)
    if afresh:
        initial = initial.changed(dict.fromkeys(initial.placements.keys() - initial.pinned))
    tell = _marking(altered, initial, on_progress)
    found = search(altered, initial=initial, on_progress=tell)
    return _reported(problem, found, carry_marks(altered, found.timetable, initial, altered.pinned))


def repair(
    school: School,
    timetable: Timetable,
    *,
    stop: Stop = Stop(seconds=DEFAULT_SECONDS),  # noqa: B008 (frozen)
    seed: int = 0,
    threads: int | None = None,
    on_progress: Tell | None = None,
) -> Result:
    """Find a valid timetable that moves as few lessons as it can; wishes only break ties. `differences` lists them.

    Unplaced lessons are placed. Pinned lessons stay, and so do overridden ones unless they are double-booked; the
    report still shows what those break. It ends before `stop` once it no longer improves. The `soft` of its progress
    includes the price of the moves. Students who then lack a subject are given it by moving few others, and a rota is
    refilled with few changes. Candidates keep their seats wherever their exam keeps its room.
    """
    mend = partial(_mend_exams if school.profile.seated else _mend, lower(school), timetable, seed, threads)
    if not has_rota(school):
        return mend(stop, on_progress)
    stages = Stages(school, stop, on_progress)
    exams = stages.exams(None, mend)
    moved = exams.timetable.replace(rota=timetable.rota)
    return stages.rota(
        exams,
        lambda stop, tell: fill(school, moved, stop=stop, seed=seed, threads=threads, on_progress=tell, keep=True),
    )


def _mend_exams(
    problem: Problem, timetable: Timetable, seed: int, threads: int | None, stop: Stop, on_progress: Tell | None
) -> Result:
    school = problem.context.school
    if timetable.seats:
        timetable = with_overflow(problem, timetable)
    if score_measures(problem, timetable).complete or (padded := counting_gaps(school, timetable)) is school:
        found = _mend(problem, timetable, seed, threads, stop, on_progress)
    else:
        found = _mend(lower(padded), timetable.replace(seats={}), seed, threads, stop, on_progress)
    return _reported(problem, found, reseated(school, found.timetable, timetable))


def _mend(
    problem: Problem, timetable: Timetable, seed: int, threads: int | None, stop: Stop, on_progress: Tell | None
) -> Result:
    board = Board(problem, timetable)
    altered, earlier = nearest(board, timetable.overridden), board.before
    # Who is in which set is mended afterwards, and no lesson moves for a student's sake.
    of_lessons = replace(
        altered, measures=[one for one in altered.measures if not (isinstance(one, OnSets) and one.hard)]
    )
    if score_measures(of_lessons, timetable).complete:
        found = Result(problem.timetable(earlier), Report((), ()), 0, 0, 0)
    else:
        tell, share = _marking(altered, timetable, on_progress), LESSONS_SHARE if earlier.sets else 1
        found = solve_problem(
            of_lessons,
            stop=_part_of(stop, share),
            seed=seed,
            threads=threads,
            initial=timetable,
            on_progress=tell,
            gentle=True,
        )
        found = replace(found, timetable=with_old_rooms(problem, found.timetable, timetable))
    mended = carry_marks(altered, found.timetable, timetable, altered.pinned).replace(
        sets=problem.set_keys(earlier.sets)
    )
    if needs_sorting(problem, problem.assignment(mended)):
        mended = _sort_again(problem, mended, seed, threads, _part_of(stop, 1 - LESSONS_SHARE if found.moves else 1))
    return _reported(problem, found, mended)


def _sort_again(problem: Problem, timetable: Timetable, seed: int, threads: int | None, stop: Stop) -> Timetable:
    """The search again, with every lesson held."""
    board = Board(problem, timetable)
    placed = frozenset(lesson for lesson, start in enumerate(board.before.start) if start != NONE)
    held = holding(board, placed, timetable.overridden)
    # An unplaced lesson stays so, or the sets would be chosen for times that it does not get.
    unplaced = sorted(set(range(len(board.before.start))) - placed)
    barred = StartCost(rule=Stay(), lessons=unplaced, amounts=[1] * problem.context.grid.size)
    altered = keeping_sets(replace(held, measures=[*held.measures, barred]), board.before)
    rounds = replace(stop, generations=stop.generations or SORTING_ROUNDS)
    found = solve_problem(altered, stop=rounds, seed=seed, threads=threads, initial=timetable, gentle=True)
    return timetable.replace(sets=found.timetable.sets)


def _part_of(stop: Stop, share: float) -> Stop:
    return replace(stop, seconds=stop.seconds and stop.seconds * share)


def _reported(problem: Problem, found: Result, timetable: Timetable) -> Result:
    return replace(found, timetable=timetable, report=score_measures(problem, timetable))


def _marking(altered: Problem, initial: Timetable, tell: Tell | None) -> Tell | None:
    """Progress carries the pins too, since a run that is stopped keeps its last timetable."""
    if tell is None:
        return None
    plain: Timetable | None = None
    marked: Timetable | None = None

    def pass_on(progress: Progress) -> None:
        nonlocal plain, marked
        if progress.timetable is not None and progress.timetable is not plain:
            plain, marked = progress.timetable, carry_marks(altered, progress.timetable, initial, altered.pinned)
        tell(replace(progress, timetable=marked))

    return pass_on
