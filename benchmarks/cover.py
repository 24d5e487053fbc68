"""A generated year of absences, covered in three ways that each keep their own counters."""

import argparse
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from statistics import mean, median, pstdev
from typing import Any

from ortools.sat.python import cp_model

from benchmarks.cover_school import FULL_LOAD, LONG, Spell, absences, generated, supply_on
from benchmarks.referees.cover import verdict
from solver import School, Timetable, compile_kernel, to_plain
from solver.cover import Change, Day, Morning, Record, candidates, cover_day, meetings_of
from solver.cover.assigning import Assigning
from solver.cover.covering import problem_of, with_cover
from solver.rules.cover import CoverLimits


def lesson_by_lesson(day: Day) -> Day:
    """What someone gets who always takes the first name that the board offers."""
    for need in day.needs:
        if (best := candidates(day, need)[0]).able:
            change = Change(day.morning.meeting[need.meeting], {need.teacher: best.teacher}, kept=True)
            day = Day(day.morning, day.changes | {need.meeting: change})
    return day


def exactly(day: Day) -> Day:
    return with_cover(day, optimum(problem_of(day)))


def optimum(problem: Assigning) -> dict[int, str]:
    model, costs, at_once = cp_model.CpModel(), [], defaultdict(list)
    takes = {(n, key): model.new_bool_var("") for n, task in enumerate(problem.tasks) for key in task.costs}
    for n, task in enumerate(problem.tasks):
        model.add_at_most_one(takes[n, key] for key in task.costs)
        for key, cost in task.costs.items():
            costs.append((cost - task.open) * takes[n, key])
            at_once[key, task.meeting.position].append(takes[n, key])
    for some in at_once.values():
        model.add_at_most_one(some)
    for limit in problem.limits:
        load = sum(size * takes[n, limit.taker] for n, size in limit.loads.items())
        if limit.weight is None:
            model.add(load <= limit.most)
        elif steps := [model.new_bool_var("") for _ in range(sum(limit.loads.values()) - limit.most)]:
            model.add(load <= limit.most + sum(steps))
            costs += [round(limit.weight) * (2 * n + 1) * step for n, step in enumerate(steps)]
    for numbers, cost in problem.alike:
        used = {key: model.new_bool_var("") for n in numbers for key in problem.tasks[n].costs}
        for n in numbers:
            for key in problem.tasks[n].costs:
                model.add_implication(takes[n, key], used[key])
        further = model.new_int_var(0, len(numbers), "")
        model.add(further >= sum(used.values()) - 1)
        costs.append(cost * further)
    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 2
    if solver.solve(model) != cp_model.OPTIMAL:
        sys.exit("CP-SAT proved no optimum.")
    return {n: key for (n, key), taken in takes.items() if solver.value(taken)}


def cost_of(problem: Assigning, day: Day) -> float:
    """Of the covered day, whose open form gave the problem."""
    takers = {n: key for n, task in enumerate(problem.tasks) for key in day.running[task.meeting.key].teachers}
    cost: float = sum(task.costs[takers[n]] if n in takers else task.open for n, task in enumerate(problem.tasks))
    for limit in (one for one in problem.limits if one.weight):
        load = sum(size for n, size in limit.loads.items() if takers.get(n) == limit.taker)
        cost += (limit.weight or 0) * max(0, load - limit.most) ** 2
    return cost + sum(each * max(0, len({takers[n] for n in some if n in takers}) - 1) for some, each in problem.alike)


def plain_day(day: Day, week: int) -> dict[str, Any]:
    """For the referee."""
    return {
        "week": week,
        "day": day.morning.meetings[0].day,
        "away": [to_plain(one) for one in day.morning.away],
        "supply": [to_plain(one) for one in day.morning.supply],
        "changes": {key: to_plain(one) for key, one in day.changes.items()},
    }


class Year:
    """One way's year so far."""

    def __init__(self, school: School, timetable: Timetable, spells: list[Spell]) -> None:
        self.school, self.timetable, self.spells = school, timetable, spells
        self.days: list[dict[str, Any]] = []
        self.seconds: list[tuple[float, float]] = []
        """By the clock, and of the processor."""
        self.long = Counter[str]()
        """Of the lessons of long absences whose class has had cover before."""
        self._year, self._week, self._duties = Counter[str](), Counter[str](), Counter[str]()
        self._faces: dict[Spell, dict[tuple[str, str], list[str]]] = defaultdict(dict)

    def cover_next(self, way: Callable[[Day], Day]) -> Day:
        number, school = len(self.days), self.school
        if number % 5 == 0:
            self._week.clear()
        now = [one for one in self.spells if number in one.days]
        earlier = {pair: set(keys) for one in now for pair, keys in self._faces[one].items()}
        last = {pair: keys[-1] for one in now for pair, keys in self._faces[one].items()}
        record = Record(dict(self._year), dict(self._week), dict(self._duties), last, earlier)
        started, used = time.perf_counter(), time.process_time()
        meetings = meetings_of(school, self.timetable, number % 5)
        supply = supply_on(school, self.spells, number)
        day = way(bare := Day(Morning(school, school, meetings, [one.away for one in now], supply, record)))
        self.seconds.append((time.perf_counter() - started, time.process_time() - used))
        self.days.append(plain_day(day, number // 5))
        self._year.update(day.counted)
        self._week.update(day.counted)
        for change in day.changes.values():
            for absent, key in change.cover.items():
                spell, pair = next(one for one in now if one.away.key == absent), (absent, change.was.course)
                if change.was.place:
                    self._duties[key] += 1
                    continue
                self._faces[spell].setdefault(pair, []).append(key)
                if len(spell.days) >= LONG and pair in last:
                    free = not any(bare.obstacles(last[pair], bare.running[change.was.key]))
                    self.long.update(lessons=1, known=key in earlier[pair], free=free, same=key == last[pair])
        return day

    def figures(self) -> Iterator[tuple[str, object]]:
        found = verdict({"school": to_plain(self.school), "timetable": to_plain(self.timetable), "days": self.days})
        totals = found["totals"]
        exempt = {
            key for one in self.school.rules if isinstance(one, CoverLimits) and not one.day for key in one.who.only
        }
        asked = (one for one in self.school.teachers if one.key not in exempt)
        counters = [found["counters"].get(one.key, 0) * FULL_LOAD / (one.contract or FULL_LOAD) for one in asked]
        yield "Faults that the referee finds", len(found["faults"])
        yield "Lessons left uncovered", f"{totals['uncovered lessons']} of {totals['lessons']}"
        yield "Duties left uncovered", f"{totals['uncovered duties']} of {totals['duties']}"
        yield "Supply periods", totals["supply periods"]
        yield "Counters per full load: least to most", f"{min(counters):.0f} to {max(counters):.0f}"
        yield "Their mean and standard deviation", f"{mean(counters):.1f}, {pstdev(counters):.1f}"
        yield "Long absences: last time's person, if able", f"{self.long['same']} of {self.long['free']}"
        yield "Long absences: someone who had the class", f"{self.long['known']} of {self.long['lessons']}"
        for name, some in zip(("Clock", "Processor"), zip(*self.seconds, strict=True), strict=True):
            yield f"{name} seconds a day: median, most", f"{median(some):.2f}, {max(some):.2f}"


WAYS = {"Cover the day": cover_day, "Lesson by lesson": lesson_by_lesson, "CP-SAT": exactly}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=190)
    parser.add_argument("--absence", type=float, default=0.06, help="the share of teachers' time that is lost")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--every", type=int, default=4, help="compare costs on one morning in so many")
    parser.add_argument("--only-search", action="store_true", help="leave out the other two ways")
    options = parser.parse_args()
    school, timetable = generated(seed=options.seed)
    spells = absences(school, options.days, options.absence, options.seed)
    years = {name: Year(school, timetable, spells) for name in list(WAYS)[: 1 if options.only_search else None]}
    costs = defaultdict(list)
    compile_kernel()
    for number in range(options.days):
        covered, *_others = (year.cover_next(WAYS[name]) for name, year in years.items())
        if options.only_search or number % options.every:
            continue
        # The years drift apart, so costs are compared on the mornings of the first.
        problem = problem_of(bare := Day(covered.morning))
        for name in years:
            costs[name].append(cost_of(problem, covered if WAYS[name] is cover_day else WAYS[name](bare)))
    table = {name: dict(year.figures()) for name, year in years.items()}
    for name in () if options.only_search else years:
        excess = [one - best for one, best in zip(costs[name], costs["CP-SAT"], strict=True)]
        table[name]["Same mornings: days at the optimum"] = f"{excess.count(0)} of {len(excess)}"
        table[name]["Same mornings: cost above the optimum"] = f"{sum(excess) / sum(costs['CP-SAT']):.2%}"
    print(f"{'':42}" + "".join(f"{name:>18}" for name in table))
    for row in table["Cover the day"]:
        print(f"{row:42}" + "".join(f"{one[row]!s:>18}" for one in table.values()))
    sys.exit(any(one["Faults that the referee finds"] for one in table.values()))


if __name__ == "__main__":
    main()
