"""Alters a problem so that its best timetable is the valid one nearest to a given one."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from solver.editing.board import Board
from solver.editing.holding import Stay, holding, staying, with_roles
from solver.lowering.problem import Problem
from solver.measures import COST_SCALE, NONE, Assignment, ChoiceCost, Measure, RoleSlot
from solver.model.entities import RoleKind

MOVE = 4
"""A move to another time weighs as much as this many changes of room or teacher."""
WISHES = 10
"""A change outweighs all that the wishes cost now, and this many breaches of the dearest one."""


def nearest(board: Board, overridden: frozenset[str]) -> Problem:
    number, state = board.problem.context.number, board.before
    marked = (number[key] for key in overridden if key in number and state.start[number[key]] != NONE)
    # An override never excuses a double booking.
    excused = {lesson for lesson in marked if board.breaks_a_rule(lesson) and not board.is_double_booked(lesson)}
    problem = holding(board, board.pinned | excused, overridden)
    free = [lesson for lesson, start in enumerate(state.start) if start != NONE and lesson not in problem.pinned]
    problem = with_roles(problem, {lesson: _roles(problem, state, lesson) for lesson in free})
    wishes = [measure for measure in problem.measures if not measure.hard]
    now = sum(measure.weight * breach.amount for measure in wishes for breach in measure.breaches(state))
    weight = (now + WISHES * max((measure.weight for measure in wishes), default=COST_SCALE)) / COST_SCALE
    return replace(problem, measures=[*problem.measures, *_costs(problem, state, free, weight)])


def _roles(problem: Problem, state: Assignment, lesson: int) -> tuple[RoleSlot, ...]:
    """A room that was given by hand, where the course asks for none, may be kept."""
    roles, room = problem.context.roles.of[lesson], state.choice(lesson)
    if room == NONE or problem.context.school.room[problem.context.resource_keys[room]].parts:
        return roles
    if not roles or roles[0].kind != "room":
        return (RoleSlot("room", 0, (room, NONE)), *roles)
    first = roles[0]
    if NONE in first.candidates and room not in first.candidates and all(role.head == NONE for role in roles):
        return (first._replace(candidates=(room, *first.candidates)), *roles[1:])
    return roles


def _costs(problem: Problem, state: Assignment, lessons: list[int], weight: float) -> Iterator[Measure]:
    by_start: dict[int, list[int]] = defaultdict(list)
    by_choice: dict[tuple[RoleKind, int, int], list[int]] = defaultdict(list)
    for lesson in lessons:
        by_start[state.start[lesson]].append(lesson)
        for role in problem.context.roles.of[lesson]:
            by_choice[role.kind, role.position, state.choice(lesson, role.kind, role.position)].append(lesson)
    for start, alike in by_start.items():
        yield staying(Stay(weight=MOVE * weight), state, start, alike)
    # Without this, a pool's lesson could move for nothing by giving way to a spare one.
    if spare := sorted({one for one in state.pooled if state.start[one] == NONE} - set(problem.unplaced(state))):
        yield staying(Stay(weight=MOVE * weight), state, NONE, spare)
    rule = Stay(weight=weight)
    for (kind, position, chosen), alike in by_choice.items():
        yield ChoiceCost(rule=rule, lessons=alike, amounts={chosen: 0}, otherwise=1, kind=kind, position=position)
