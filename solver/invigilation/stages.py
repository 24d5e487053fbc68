"""Solving an exam plan in two stages within one time limit: the exams, then their rota."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from math import ceil

from solver.invigilation.filling import Tell
from solver.invigilation.shortage import shortages
from solver.invigilation.workload import Workload
from solver.lowering.problem import Problem
from solver.measures import COST_SCALE, Bucket, Measure, Tally, Track
from solver.model.arrangements import Annex
from solver.model.desks import UNCOUNTED, capacity
from solver.model.rule import HIGH, LOW
from solver.model.school import School
from solver.model.scope import Which, Who
from solver.model.timetable import Timetable
from solver.rules.arrangements import CLASSROOM
from solver.rules.invigilation import RotaRule
from solver.search.progress import Progress, Result
from solver.search.stopping import Stop

EXAMS_SHARE = 0.7
SEARCH_SHARE = 0.9
"""Of the rota's time. The rest is for lowering and scoring."""
MOST_ROTA_SECONDS = 30
LEAST_SECONDS = 0.05
PATIENCE = 1
"""Seconds for which exams that cost nothing are kept searching for fewer rooms."""
AFTER_CANCELLING = Stop(seconds=1, first_feasible=True)
IN_USE, UNSTAFFED = LOW, 10 * HIGH


class FewerRooms(RotaRule, frozen=True, kw_only=True, tag="fewer_rooms"):
    """Steers the exam stage. No report shows it."""


class Steering:
    """The exam problem, with a small price on each room-sitting and a large one on what nobody could staff."""

    def __init__(self, problem: Problem) -> None:
        self.school = problem.context.school
        work = Workload(self.school, ())
        self._measures = [*_on_rooms(problem, work), *_on_candidates(problem, work)]
        self.problem = replace(problem, measures=[*problem.measures, *self._measures])

    def cost(self, timetable: Timetable) -> float:
        state = self.problem.assignment(timetable)
        return sum(one.weight * breach.amount for one in self._measures for breach in one.breaches(state)) / COST_SCALE


def _on_rooms(problem: Problem, work: Workload) -> Iterator[Measure]:
    context, unstaffed = problem.context, list(_unstaffed(work))
    # Those who sit apart need some room anyway, and a price on the small ones would send them to the halls.
    exams = frozenset(context.select(Which()))
    for party in context.parties(Who("rooms", tuple(work.staffing))):
        room = context.resource_keys[party.track.resource]
        yield Tally(**party.under(FewerRooms(weight=IN_USE)), by=Bucket.PERIOD, most=0, once=True)
        if window := context.grid.numbers(place[:2] for place in unstaffed if place[2] == room):
            own = party._replace(track=party.track._replace(open_lessons=party.track.open_lessons & exams))
            yield Tally(**own.under(FewerRooms(weight=UNSTAFFED)), by=Bucket.PERIOD, most=0, once=True, window=window)


def _on_candidates(problem: Problem, work: Workload) -> Iterator[Measure]:
    """Under a ratio, a sitting's staff can watch only so many. An assistant, or a room apart, takes whole people."""
    context, school = problem.context, work.school
    rule = next((rule for rule in work.staffing.values() if rule.hard and not rule.rooms), None)
    if rule is None or not rule.per:
        return
    loads = {}
    for lesson, size in context.roles.sizes.items():
        course = context.courses[lesson]
        away = school.arrangements.away(course)
        assisted = sum(one.assistant for b in school.candidates.of(course) for one in b.students if one.key not in away)
        apart = course.exclusive or isinstance(course, Annex)
        loads[lesson] = rule.per * assisted + (rule.per * rule.needed(size) if apart else size)
    by_staff = defaultdict(list)
    for slot in school.cycle.open_slots():
        by_staff[work.available(slot)].append(slot)
    price, track = FewerRooms(weight=ceil(UNSTAFFED / rule.per)), Track(tuple(loads))
    for free, slots in by_staff.items():
        if (most := free * rule.per) < sum(loads.values()):
            window = context.grid.numbers(slots)
            yield Tally(rule=price, track=track, by=Bucket.PERIOD, most=most, loads=loads, once=True, window=window)


def _unstaffed(work: Workload) -> Iterator[tuple[int, int, str]]:
    """The rooms that are left when each sitting's staff go to those with the most seats for an invigilator.

    Under a ratio the last room may be only partly staffed, since it need not be full.
    """
    school, rules = work.school, work.staffing
    rooms = [school.room[key] for key, rule in rules.items() if rule.hard and not school.room[key].parts]
    needed = {
        room.key: rules[room.key].needed(capacity(room) if capacity(room) < UNCOUNTED else CLASSROOM) for room in rooms
    }
    rooms.sort(key=lambda room: (-capacity(room) / needed[room.key], -capacity(room)))
    for slot in school.cycle.open_slots():
        free = work.available(slot)
        for room in (room for room in rooms if slot not in room.availability.unavailable):
            if min(needed[room.key], rules[room.key].count) > free:
                yield (*slot, room.key)
            else:
                free = max(0, free - needed[room.key])


class Stages:
    """Shares out a `Stop`, and joins the progress and results of the two searches."""

    def __init__(self, school: School, stop: Stop, tell: Tell | None) -> None:
        self.school, self.stop, self._tell = school, stop, tell or (lambda progress: None)
        self._began: float | None = None
        self._enough = False

    def exams(self, steering: Steering | None, search: Callable[[Stop, Tell], Result]) -> Result:
        stop = self.stop
        if stop.seconds is not None:
            stop = replace(stop, seconds=max(stop.seconds * EXAMS_SHARE, stop.seconds - MOST_ROTA_SECONDS))
        if steering is None:
            return search(stop, self._pass_on)
        found = search(replace(stop, cancelled=self._cancelled), self._watching(steering))
        left = None if stop.seconds is None else stop.seconds - self._seconds
        limited = left > LEAST_SECONDS if left is not None else stop.generations is not None
        if stop.first_feasible and limited and found.report.complete and shortages(self.school, found.timetable):
            # Staffing is only a wish to the exam stage, so its first valid timetable may need too many.
            stop = replace(stop, seconds=left, first_feasible=False, cancelled=self._cancelled)
            return search(stop, self._watching(steering))
        return found

    def rota(self, exams: Result, search: Callable[[Stop, Tell], Result]) -> Result:
        stop, spent = self.stop, self._seconds
        if stop.cancelled and stop.cancelled():
            stop = AFTER_CANCELLING
        elif stop.seconds is not None:
            stop = replace(
                stop, seconds=min(max((stop.seconds - spent) * SEARCH_SHARE, LEAST_SECONDS), MOST_ROTA_SECONDS)
            )

        def tell(progress: Progress) -> None:
            generation, moves = exams.generations + progress.generation, exams.moves + progress.moves
            self._pass_on(replace(progress, generation=generation, moves=moves))

        found = search(stop, tell)
        generations, moves = exams.generations + found.generations, exams.moves + found.moves
        return replace(found, seconds=self._seconds, generations=generations, moves=moves)

    @property
    def _seconds(self) -> float:
        return 0 if self._began is None else time.perf_counter() - self._began

    def _pass_on(self, progress: Progress) -> None:
        if self._began is None and progress.stage != "compiling":
            self._began = time.perf_counter() - progress.seconds
        self._tell(replace(progress, seconds=self._seconds))

    def _cancelled(self) -> bool:
        return self._enough or bool(self.stop.cancelled and self.stop.cancelled())

    def _watching(self, steering: Steering) -> Tell:
        """Takes the steering out of the costs shown, and ends the stage when there is nothing left to gain."""
        last: Timetable | None = None
        extra, since, staffed = 0.0, 0.0, False

        def tell(progress: Progress) -> None:
            nonlocal last, extra, since, staffed
            if progress.timetable is not None and progress.timetable is not last:
                last, since, extra = progress.timetable, progress.seconds, steering.cost(progress.timetable)
                staffed = self.stop.first_feasible and not shortages(self.school, last)
            soft, mean = (max(0, round(cost - extra, 3)) for cost in (progress.soft, progress.mean_soft))
            if progress.complete and self.stop.generations is None:
                self._enough = (not soft and progress.seconds - since > PATIENCE) or staffed
            self._pass_on(replace(progress, soft=soft, mean_soft=mean))

        return tell
