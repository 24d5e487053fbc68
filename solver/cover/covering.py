"""Filling all that is open on a day."""

from collections import defaultdict

from solver.cover.assigning import Assigning, Limit, Task
from solver.cover.day import Day
from solver.cover.morning import Change
from solver.cover.ranking import OTHER_BUILDING, Ranking
from solver.search.stopping import Stop

UNCOVERED, UNCOVERED_DUTY = 4000, 2000
SPLIT = 40
"""For giving the periods of one lesson to two teachers, or two rooms."""
BRIEFLY = Stop(seconds=1, generations=4)


def cover_day(day: Day, *, stop: Stop = BRIEFLY, seed: int = 0) -> Day:
    """Rooms first, since they decide who can get there. What was neither set by hand nor published is chosen again."""
    loose = {key: one.replace(cover={}, rooms=None) for key, one in day.changes.items() if not one.kept}
    day = _with_rooms(Day(day.morning, day.changes | loose), stop, seed)
    return with_cover(day, problem_of(day).solved(stop, seed))


def problem_of(day: Day) -> Assigning:
    """A task for each of the day's needs, in their order."""
    ranking, found, doubles = Ranking(day), Assigning(), defaultdict(list)
    for number, need in enumerate(day.needs):
        meeting = day.running[need.meeting]
        costs = {one.teacher: one.cost for one in ranking.of(need) if one.able}
        found.tasks.append(Task(meeting, costs, UNCOVERED_DUTY if meeting.place else UNCOVERED))
        doubles[meeting.lesson or meeting.key].append(number)
    found.alike = [(numbers, SPLIT) for numbers in doubles.values() if len(numbers) > 1]
    found.keep_days_sound(day.morning.staff, day.busy)
    for key, numbers in found.open_to().items():
        if allowance := day.allowance(key):
            counted = {number: 1 for number in numbers if day.counts(key, found.tasks[number].meeting)}
            found.limits.append(Limit(key, counted, max(0, allowance.left)))
            found.limits.append(Limit(key, dict.fromkeys(numbers, 1), 1, ranking.growth(key)))
    return found


def with_cover(day: Day, takers: dict[int, str]) -> Day:
    """`Day` judges each again, and leaves open any that a limit on moves between sites rules out."""
    changes, needs = dict(day.changes), day.needs
    for number, teacher in takers.items():
        key, absent = needs[number]
        changes[key] = (changes.get(key) or Change(day.morning.meeting[key])).replace(cover={absent: teacher})
    return Day(day.morning, Day(day.morning, changes).changes)


def _with_rooms(day: Day, stop: Stop, seed: int) -> Day:
    """Never in another building, which someone should decide."""
    ranking, found, doubles = Ranking(day), Assigning(), defaultdict(list)
    for number, meeting in enumerate(day.homeless):
        costs = {room.key: cost for room, cost in ranking.rooms(meeting) if cost < OTHER_BUILDING}
        found.tasks.append(Task(meeting, costs, UNCOVERED))
        doubles[meeting.lesson].append(number)
    found.alike = [(numbers, SPLIT) for numbers in doubles.values()]
    found.keep_days_sound(None, {})
    changes = dict(day.changes)
    for number, room in found.solved(stop, seed).items():
        meeting = found.tasks[number].meeting
        rooms = (room, *(key for key in meeting.rooms if not day.morning.is_away("room", key, meeting)))
        changes[meeting.key] = (changes.get(meeting.key) or Change(day.morning.meeting[meeting.key])).replace(
            rooms=rooms
        )
    return Day(day.morning, changes)
