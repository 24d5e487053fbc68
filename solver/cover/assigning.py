"""Open tasks as a problem for the engine: each is a lesson at a fixed time, with a teacher or a room to be chosen."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from solver.cover.meetings import Meeting
from solver.cover.staff import Staff
from solver.editing.holding import with_roles
from solver.lowering.problem import Problem
from solver.measures import NONE, Bucket, ChoiceCost, Measure, RoleFilled, Shape, StartCost, Tally, Track
from solver.model.cycle import MAX_PERIODS, Cycle
from solver.model.entities import Course, Lesson, Role, Subject, Teacher
from solver.model.rule import Rule
from solver.model.school import School
from solver.model.timetable import Placement, Timetable
from solver.rules.in_force import lower
from solver.search.solve import solve_problem
from solver.search.stopping import Stop


class Task(NamedTuple):
    meeting: Meeting
    costs: Mapping[str, int]
    """Of each who could take it."""
    open: int
    """The cost of leaving it."""


class Limit(NamedTuple):
    """On what one taker gets of some tasks."""

    taker: str
    loads: Mapping[int, int]
    """By the task's number."""
    most: int
    weight: float | None = None
    """Makes it a wish, which costs this times the square of the excess."""


class Asked(Rule, frozen=True, kw_only=True, tag="asked"):
    """Stands behind these measures. No report shows it."""


@dataclass
class Assigning:
    tasks: list[Task] = field(default_factory=list)
    limits: list[Limit] = field(default_factory=list)
    """Nobody gets two tasks of one period or break in any case."""
    alike: list[tuple[Sequence[int], int]] = field(default_factory=list)
    """Tasks that should have one taker, and the cost of each further one."""

    def open_to(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for number, task in enumerate(self.tasks):
            for key in task.costs:
                found[key].append(number)
        return found

    def keep_days_sound(self, staff: Staff | None, busy: Mapping[str, Sequence[Meeting]]) -> None:
        """Add the limits between one taker's tasks: the clock and, for staff, travel and lunch."""
        for key, numbers in self.open_to().items():
            by_day: dict[int, dict[int, Meeting]] = defaultdict(dict)
            for number in numbers:
                by_day[self.tasks[number].meeting.day][number] = self.tasks[number].meeting
            for day, own in by_day.items():
                for (a, one), (b, other) in combinations(own.items(), 2):
                    if one.position != other.position and (
                        one.overlaps(other) or (staff and staff.too_far(key, one, other))
                    ):
                        self.limits.append(Limit(key, {a: 1, b: 1}, 1))
                if staff and (lunch := staff.lunch(key, day, [one for one in busy.get(key, ()) if one.day == day])):
                    taking = (
                        n for n, one in own.items() if one.position in lunch.positions and staff.takes_lunchtime(one)
                    )
                    self.limits.append(Limit(key, dict.fromkeys(taking, 1), lunch.spare))

    def greedily(self) -> dict[int, str]:
        """Task by task, the cheapest taker who breaks no limit."""
        found: dict[int, str] = {}
        for number, task in enumerate(self.tasks):
            then = {key for other, key in found.items() if self._time(other) == self._time(number)}
            costs = {key: cost for key, cost in task.costs.items() if key not in then}
            for limit in (one for one in self.limits if one.taker in costs and number in one.loads):
                load = sum(load for other, load in limit.loads.items() if found.get(other) == limit.taker)
                before, after = (max(0, one - limit.most) for one in (load, load + limit.loads[number]))
                if limit.weight is not None:
                    costs[limit.taker] += round(limit.weight * (after**2 - before**2))
                elif after:
                    costs.pop(limit.taker, None)
            if costs:
                found[number] = min(costs, key=costs.__getitem__)
        return found

    def solved(self, stop: Stop, seed: int = 0) -> dict[int, str]:
        """The taker of each task that gets one."""
        start = self.greedily()
        if len(self.tasks) < 2 or not start:
            return start
        times = {time: at for at, time in enumerate(dict.fromkeys(map(self._time, range(len(self.tasks)))))}
        periods = min(len(times), MAX_PERIODS)
        slots = [times[self._time(number)] for number in range(len(self.tasks))]
        initial = {
            str(n): Placement(*divmod(slot, periods), teachers=(start.get(n, ""),)) for n, slot in enumerate(slots)
        }
        problem = self._problem(Cycle.regular(-(-len(times) // periods), periods), slots)
        result = solve_problem(problem, stop=stop, seed=seed, threads=1, initial=Timetable(initial))
        return {int(key): place.teachers[0] for key, place in result.timetable.placements.items() if place.teachers}

    def _time(self, number: int) -> tuple[int, int]:
        return self.tasks[number].meeting.day, self.tasks[number].meeting.position

    def _problem(self, cycle: Cycle, slots: list[int]) -> Problem:
        courses = (
            Course(str(n), "task", (Lesson(str(n)),), roles=(Role("teacher", tuple(task.costs)),) if task.costs else ())
            for n, task in enumerate(self.tasks)
        )
        takers = tuple(Teacher(key, key) for key in self.open_to())
        plain = lower(School("", cycle, takers, subjects=(Subject("task", "task"),), courses=tuple(courses)))
        measures = [one for one in plain.measures if not isinstance(one, RoleFilled)]
        measures += (one for one in self._measures(plain, slots) if one.weight)
        roles = {
            number: tuple(role._replace(candidates=(*role.candidates, NONE)) for role in own)
            for number, own in enumerate(plain.context.roles.of)
        }
        return with_roles(Problem(plain.context, measures), roles)

    def _measures(self, plain: Problem, slots: list[int]) -> Iterator[Measure]:
        number, unit = plain.context.teacher_number, Asked(weight=1)
        for slot in set(slots):
            lessons = [at for at, own in enumerate(slots) if own == slot]
            yield StartCost(
                rule=Asked(), lessons=lessons, amounts=[int(at != slot) for at in range(plain.context.grid.size)]
            )
        for at, task in enumerate(self.tasks):
            if task.costs:
                least = min(task.costs.values())
                amounts = {number[key]: cost - least for key, cost in task.costs.items()} | {NONE: task.open - least}
                yield ChoiceCost(rule=unit, lessons=[at], amounts=amounts, kind="teacher")
        for limit in (one for one in self.limits if sum(one.loads.values()) > one.most):
            yield Tally(
                rule=Asked(weight=limit.weight),
                track=Track((), number[limit.taker], frozenset(limit.loads)),
                by=Bucket.CYCLE,
                most=limit.most,
                loads=limit.loads,
                shape=Shape.LINEAR if limit.weight is None else Shape.SQUARE,
            )
        for tasks, cost in self.alike:
            if len(some := tuple(one for one in tasks if self.tasks[one].costs)) > 1:
                yield Tally(
                    rule=Asked(weight=cost), track=Track(some), by=Bucket.CHOICE, distinct=True, most=1, kind="teacher"
                )
