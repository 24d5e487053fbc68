"""Alters a problem so that a search leaves some lessons exactly as they are."""

from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import replace

from solver.checks.exam_clashes import way_out
from solver.editing.board import Board, is_upper_limit
from solver.errors import InputError
from solver.hardships import exams_of, is_hardship
from solver.i18n import gettext as _
from solver.lowering.problem import Problem
from solver.measures import (
    NONE,
    Assignment,
    ChoiceCost,
    Clash,
    Measure,
    Pairs,
    Pattern,
    RoleFilled,
    RoleSlot,
    StartCost,
    Tally,
    relations,
)
from solver.model.rule import Rule
from solver.model.timetable import Timetable
from solver.rules.implied import NoClash
from solver.scoring import violation_of


class Stay(Rule, frozen=True, kw_only=True, tag="stay"):
    """Stands behind the measures that keep lessons in place. No report shows it."""


def holding(board: Board, held: frozenset[int], overridden: frozenset[str]) -> Problem:
    """The board's problem with these lessons fixed. What they break, and no other lesson can mend, is excused."""
    problem, state = board.problem, board.before
    if not held:
        return problem
    alone = problem.context.empty()
    for lesson in held:
        alone.put(lesson, state.start[lesson], state.rooms[lesson], state.teachers[lesson])
    _refuse_clashes(problem, alone)
    excused = frozenset(lesson for lesson in held if problem.context.lessons[lesson].key in overridden)
    measures: list[Measure] = []
    for measure in problem.measures:
        if not measure.hard:
            measures.append(measure)
        elif isinstance(measure, StartCost | ChoiceCost):
            measures.append(replace(measure, lessons=[one for one in measure.lessons if one not in held]))
        elif isinstance(measure, Pairs):
            measures += _pairs(measure, state, held, excused)
        elif isinstance(measure, Pattern | Tally | Clash) and not isinstance(measure.rule, NoClash):
            eased = _excusing(measure, state, excused)
            # No other lesson can mend an upper limit that the held ones exceed alone.
            measures.append(_excusing(eased, alone, held) if is_upper_limit(measure) else eased)
        elif not (isinstance(measure, RoleFilled) and measure.lesson in held):
            measures.append(measure)
    for start in sorted({state.start[lesson] for lesson in held}):
        measures.append(staying(Stay(), state, start, sorted(one for one in held if state.start[one] == start)))
    roles = {lesson: _fixed_roles(state, lesson) for lesson in held}
    return with_roles(replace(problem, measures=measures, pinned=held), roles)


def staying(rule: Stay, state: Assignment, start: int, lessons: list[int]) -> StartCost:
    return StartCost(rule=rule, lessons=lessons, amounts=[int(slot != start) for slot in range(state.grid.size)])


def with_roles(problem: Problem, roles: Mapping[int, tuple[RoleSlot, ...]]) -> Problem:
    """The kernel gives a lesson only what its roles offer, but by hand it can have any room."""
    context = copy(problem.context)
    context.roles = copy(context.roles)
    context.roles.of = [roles.get(lesson, own) for lesson, own in enumerate(problem.context.roles.of)]
    return replace(problem, context=context)


def carry_marks(problem: Problem, found: Timetable, initial: Timetable, held: frozenset[int]) -> Timetable:
    """The search's timetable with the pins, and the overrides of the lessons that were held."""
    keys = frozenset(problem.context.lessons[lesson].key for lesson in held)
    placements = {**found.placements, **{key: initial.placements[key] for key in sorted(keys)}}
    return Timetable(placements, initial.pinned & keys, initial.overridden & keys, initial.rota, found.sets)


def _refuse_clashes(problem: Problem, alone: Assignment) -> None:
    for measure in problem.measures:
        for breach in measure.breaches(alone) if isinstance(measure.rule, NoClash) else ():
            message = _("Pinned lessons are double-booked. {clash} Unpin one of them.")
            school, clash = problem.context.school, violation_of(problem, measure, breach)
            message = message.format(clash=clash.text)
            if is_hardship(clash):
                message = f"{message} {way_out(school, exams_of(clash))}"
            raise InputError(message.strip())


def _fixed_roles(state: Assignment, lesson: int) -> tuple[RoleSlot, ...]:
    def once(chosen: tuple[int, ...]) -> list[int]:
        return [NONE if one in chosen[:position] else one for position, one in enumerate(chosen)]

    rooms = [RoleSlot("room", position, (one,)) for position, one in enumerate(once(state.rooms[lesson]))]
    teachers = [RoleSlot("teacher", position, (one,)) for position, one in enumerate(once(state.teachers[lesson]))]
    return (*rooms, *teachers)


def _pairs(measure: Pairs, state: Assignment, held: frozenset[int], excused: frozenset[int]) -> Iterator[Measure]:
    """A pair with one lesson held limits the starts of the other, which stays free to change its room."""
    kept = []
    for pair in measure.pairs:
        first, second = pair
        if held.issuperset(pair):
            continue
        if not excused.isdisjoint(pair) and any(replace(measure, pairs=[pair]).breaches(state)):
            continue
        if held.isdisjoint(pair) or measure.if_rooms_differ:
            kept.append(pair)
            continue
        table = relations.table(measure.relation, state.grid, state.lengths[first], state.lengths[second])
        free, row = (second, table[state.start[first]]) if first in held else (first, table[:, state.start[second]])
        yield StartCost(rule=measure.rule, always_hard=True, lessons=[free], amounts=row.tolist())
    if kept:
        yield replace(measure, pairs=kept, counts=None)


def _excusing(measure: Pattern | Tally | Clash, state: Assignment, lessons: frozenset[int]) -> Pattern | Tally | Clash:
    """Takes each of these lessons off the track if it adds to a breach."""

    def amount(one: Measure) -> int:
        return sum(breach.amount for breach in one.breaches(state))

    for lesson in sorted(lessons.intersection(state.placed(measure.track))):
        if not (now := amount(measure)):
            break
        track = measure.track
        others = tuple(one for one in track.lessons if one != lesson)
        without = replace(measure, track=track._replace(lessons=others, open_lessons=track.open_lessons - {lesson}))
        if amount(without) < now:
            measure = without
    return measure
