"""A faculty generated to the sizes of Yusoff and Othman: 18 periods, 43 rooms and 34 subjects.

The paper does not count its groups or lecturers. Those here fill 72% of the rooms' periods, which is far more
than its method can solve, so there is a small faculty too.
"""

import datetime
import random
from collections import defaultdict

from solver.model.cycle import Cycle, Period
from solver.model.entities import Course, Group, Role, Room, Subject, Teacher, split
from solver.model.school import School
from solver.model.scope import Who
from solver.rules.staffing import SubjectPerDay

SUBJECTS, ROOMS, GROUPS, LECTURERS = 34, 43, 40, 72
SUBJECTS_EACH = 7
STARTS = (8, 10, 14, 16)
FRIDAY_AFTERNOON = frozenset({(4, 2), (4, 3)})
PAIRS = 9
"""A course meets twice, and the 18 periods make this many pairs on different days."""
LEEWAY = 3
"""Credit hours either side of what the hidden timetable gives a lecturer."""
FITS = (0, 1, 3)


def lecturers(seed: int = 1) -> School:
    return _faculty("Faculty with lecturers to choose (generated)", seed, GROUPS, SUBJECTS_EACH, LECTURERS, (1, 1))


def few_lecturers(seed: int = 1) -> School:
    """Each subject is one lecture for one group."""
    return _faculty("A few lecturers to choose from (generated)", seed, 17, 2, 17, (1,))


def _faculty(name: str, seed: int, intake: int, each: int, posts: int, lengths: tuple[int, ...]) -> School:
    """Sizes, qualifications and credit hours are drawn to suit a hidden timetable, so one exists."""
    chance = random.Random(seed)
    rooms = [Room(f"R{n:02}", f"R{n:02}", chance.choice((25, 30, 30, 40, 60))) for n in range(1, ROOMS + 1)]
    groups = [
        Group(f"G{n:02}", f"G{n:02}", size=(room.seats or 0) - chance.randint(0, 9))
        for n, room in enumerate(chance.sample(rooms, intake), 1)
    ]
    worth = {f"S{n:02}": chance.choice((2, 3, 3, 4)) for n in range(1, SUBJECTS + 1)}
    taken = [(group.key, subject, pair) for n, group in enumerate(groups) for subject, pair in _plan(chance, n, each)]
    staff = [f"L{n:02}" for n in range(1, posts + 1)]
    qualified, hours = _staff(chance, staff, taken, worth)
    courses = []
    for group, subject, _pair in taken:
        key, fits = f"{group} {subject}", qualified[subject]
        roles = (Role(), Role("teacher", tuple(fits), costs=tuple(fits.values()), shared=True))
        courses.append(Course(key, subject, split(key, *lengths), (group,), roles=roles, credits=worth[subject]))
    periods = (Period(str(n), datetime.time(hour), datetime.time(hour + 2)) for n, hour in enumerate(STARTS, 1))
    return School(
        name=name,
        cycle=Cycle.regular(5, len(STARTS)).replace(periods=tuple(periods), closed=FRIDAY_AFTERNOON),
        teachers=tuple(
            Teacher(code, code, least_hours=max(0, hours[code] - LEEWAY), most_hours=hours[code] + LEEWAY)
            for code in staff
        ),
        groups=tuple(groups),
        rooms=tuple(rooms),
        subjects=tuple(Subject(code, code) for code in worth),
        courses=tuple(courses),
        rules=(SubjectPerDay(who=Who("teachers")),),
        setting="faculty",
    )


def _plan(chance: random.Random, group: int, each: int) -> list[tuple[str, int]]:
    """A group's subjects, each with its pair of periods in the hidden timetable."""
    numbers = ((group * each + offset) % SUBJECTS + 1 for offset in range(each))
    return [(f"S{n:02}", pair) for n, pair in zip(numbers, chance.sample(range(PAIRS), each), strict=True)]


def _staff(
    chance: random.Random, staff: list[str], taken: list[tuple[str, str, int]], worth: dict[str, int]
) -> tuple[dict[str, dict[str, int]], dict[str, int]]:
    """Each subject's lecturers with their fit, and each lecturer's hours in the hidden timetable."""
    qualified: dict[str, dict[str, int]] = {subject: {} for subject in worth}
    hours, busy = dict.fromkeys(staff, 0), defaultdict[str, set[int]](set)
    share = sum(worth[subject] for _group, subject, _pair in taken) / len(staff)
    for _group, subject, pair in taken:
        free = [code for code in staff if pair not in busy[code]]
        known = [code for code in free if code in qualified[subject] and hours[code] + worth[subject] <= share]
        lecturer = min(known or free, key=lambda code: (hours[code], chance.random()))
        qualified[subject].setdefault(lecturer, chance.choice(FITS[:2]))
        hours[lecturer] += worth[subject]
        busy[lecturer].add(pair)
    for fits in qualified.values():
        for code in chance.sample(staff, 2):
            fits.setdefault(code, chance.choice(FITS))
    return {subject: dict(sorted(fits.items())) for subject, fits in qualified.items()}, hours
