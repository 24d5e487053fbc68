"""A generated school whose teachers must be chosen and kept for each course, round a hidden timetable of cost 0."""

import argparse
import random
import sys
from collections import Counter, defaultdict

from solver import (
    Course,
    Cycle,
    Group,
    Placement,
    Role,
    School,
    Stop,
    Subject,
    Teacher,
    Timetable,
    Who,
    score,
    solve,
    split,
)
from solver.rules.days import PeriodsPerWeek
from solver.rules.spread import LessonsPerDay

DAYS, PERIODS = 5, 6
LOADS = (5, 5, 4, 3, 3, 2, 2, 2, 2, 2)
"""The periods of each class's subjects, which fill its week."""
FULL_TIME = 24


def planted(seed: int = 0, classes: int = 30) -> tuple[School, Timetable]:
    """Each teacher has two subjects, and a contract of just what the hidden timetable gives them."""
    chance = random.Random(seed)
    times = {(group, subject): own for group in range(classes) for subject, own in enumerate(_week(chance))}
    busy: list[set[tuple[int, int]]] = []
    subjects: list[tuple[int, int]] = []
    given = {}
    for key in sorted(times, key=lambda key: (-len(times[key]), chance.random())):
        free = (n for n, own in enumerate(busy) if key[1] in subjects[n] and own.isdisjoint(times[key]))
        given[key] = next((n for n in free if len(busy[n]) + len(times[key]) <= FULL_TIME), len(busy))
        if given[key] == len(busy):
            busy.append(set())
            subjects.append((key[1], chance.choice([one for one in range(len(LOADS)) if one != key[1]])))
        busy[given[key]].update(times[key])
    courses, hidden = [], {}
    for (group, subject), own in times.items():
        able = tuple(f"T{n}" for n, two in enumerate(subjects) if subject in two)
        lessons, role = split(f"C{group}S{subject}", *[1] * len(own)), Role("teacher", able, shared=True)
        courses.append(Course(f"C{group}S{subject}", f"S{subject}", lessons, (f"C{group}",), roles=(role,)))
        teachers = (f"T{given[group, subject]}",)
        hidden |= {one.key: Placement(*slot, teachers=teachers) for one, slot in zip(lessons, own, strict=True)}
    contracts = (
        PeriodsPerWeek(who=Who("teachers", (f"T{n}",)), most=len(own), weight=10) for n, own in enumerate(busy)
    )
    school = School(
        "Chosen teachers (generated)",
        Cycle.regular(DAYS, PERIODS),
        tuple(Teacher(f"T{n}", f"T{n}") for n in range(len(busy))),
        tuple(Group(f"C{n}", f"C{n}") for n in range(classes)),
        subjects=tuple(Subject(f"S{n}", f"S{n}") for n in range(len(LOADS))),
        courses=tuple(courses),
        rules=(LessonsPerDay(most=1, weight=1), *contracts),
    )
    return school, Timetable(hidden)


def _week(chance: random.Random) -> list[list[tuple[int, int]]]:
    """For each subject its times, on different days."""
    left, days = Counter(dict.fromkeys(range(DAYS), PERIODS)), defaultdict(list)
    for subject, count in enumerate(LOADS):
        for day in sorted(left, key=lambda day: (-left[day], chance.random()))[:count]:
            left[day] -= 1
            days[day].append(subject)
    found: list[list[tuple[int, int]]] = [[] for _ in LOADS]
    for day, some in days.items():
        for period, subject in enumerate(chance.sample(some, len(some))):
            found[subject].append((day, period))
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    for seed in range(options.seeds):
        school, hidden = planted(seed)
        known = score(school, hidden)
        assert known.complete
        assert not known.soft
        result = solve(school, stop=Stop(seconds=options.seconds), threads=options.threads, seed=seed)
        report = result.report
        print(f"Seed {seed}: complete {report.complete}, cost {report.soft}, {result.seconds:.1f} s")
    return 0


if __name__ == "__main__":
    sys.exit(main())
