"""A generated school on two sites, with its timetable, its duty rota and a year of absences."""

import math
from collections import Counter, defaultdict
from datetime import date, time
from itertools import product
from random import Random
from typing import NamedTuple

from solver import (
    Availability,
    Calendar,
    Course,
    Cycle,
    Group,
    Lesson,
    Period,
    Placement,
    Room,
    School,
    Subject,
    Teacher,
    Timetable,
    Who,
)
from solver.cover import Away, DutyRota, Supply
from solver.model.cycle import Slot
from solver.model.rule import Rule
from solver.rules.cover import BreakDuty, CoverLimits, DutyMinutes, Protected, Standby
from solver.rules.daily import FreePeriod
from solver.rules.places import TravelTime

PERIODS = (
    Period("1", time(8, 40), time(9, 30)),
    Period("2", time(9, 30), time(10, 20), "Break"),
    Period("3", time(10, 40), time(11, 30)),
    Period("4", time(11, 30), time(12, 20)),
    Period("5", time(12, 20), time(13, 10)),
    Period("6", time(13, 10), time(14)),
    Period("7", time(14), time(14, 50)),
)
LUNCH = (3, 4)
WEEK = list(product(range(5), range(len(PERIODS))))
CURRICULUM = {
    "Science": (2, 2, 1, 1),
    "Maths": (1, 1, 1, 1, 1),
    "English": (1, 1, 1, 1, 1),
    "Humanities": (1, 1, 1, 1),
    "Arts": (2, 1, 1),
    "French": (1, 1, 1),
    "Sport": (2, 1),
}
FIRST_NAMES = ["Amara", "Ben", "Chloë", "Dev", "Elif", "Farid", "Grace", "Hugh", "Inés", "Jun", "Kasia"]
SURNAMES = ["Adeyemi", "Brandt", "Costa", "Dhillon", "Evans", "Fitzgerald", "Górski", "Haddad", "Ito", "O'Neill"]
FULL_LOAD, LONG, BOOKED_FROM = 24, 5, 20
"""Periods a week; the days that make an absence long; and those for which the school books a supply teacher."""


class Spell(NamedTuple):
    """An absence, on school days counted from 0."""

    away: Away
    days: range


def generated(size: int = 100, seed: int = 1) -> tuple[School, Timetable]:
    """A fifth of the teachers have days off. Each class stays in its room, and the oldest are in the annexe."""
    random, shares = Random(seed), [name for name, lengths in CURRICULUM.items() for _ in range(sum(lengths))]
    teachers = [_teacher(n, shares[n * len(shares) // size], random) for n in range(size)]
    count = size * 3 // 4
    groups = [Group(name := f"{7 + n * 7 // count}{chr(65 + n % 11)}", name, size=26) for n in range(count)]
    sites = ["Annexe" if n >= count * 0.75 else "Main" for n in range(count)] + ["Main", "Main", "Annexe"]
    rooms = [Room(name := f"{site[0]}{n + 1}", name, 30, building=site) for n, site in enumerate(sites)]
    builder = _Builder(teachers, random)
    for subject, (n, group) in product(CURRICULUM, enumerate(groups)):
        builder.teach(subject, group, rooms[n], lunch=LUNCH[n % 2])
    school = School(
        "Generated school",
        Cycle.regular(5, 1).replace(periods=PERIODS),
        tuple(teachers),
        tuple(groups),
        tuple(rooms),
        tuple(Subject(name, name) for name in CURRICULUM),
        tuple(builder.courses),
        tuple(_rules(teachers, builder, random)),
        calendar=Calendar(first=date(2026, 9, 7), last=date(2027, 7, 16)),
    )
    timetable = Timetable(builder.placements)
    rota = DutyRota(school, timetable)
    duties = [post.meeting.key for post in rota.open]
    return school, timetable.replace(rota={duties[n]: key for n, key in rota.problem().greedily().items()})


def _teacher(number: int, subject: str, random: Random) -> Teacher:
    off = random.sample(range(5), random.randint(1, 2)) if number % 5 == 4 else []
    return Teacher(
        f"t{number}",
        f"{FIRST_NAMES[number % len(FIRST_NAMES)]} {SURNAMES[number % len(SURNAMES)]}",
        subject,
        availability=Availability(frozenset(slot for slot in WEEK if slot[0] in off)),
        contract=FULL_LOAD * (5 - len(off)) // 5,
    )


class _Builder:
    """Lessons go at random where they break nothing. The few that fit nowhere are not taught."""

    def __init__(self, teachers: list[Teacher], random: Random) -> None:
        self._teachers, self._random, self._load = teachers, random, Counter[str]()
        self.courses: list[Course] = []
        self.placements: dict[str, Placement] = {}
        self.site: dict[str, dict[Slot, str]] = defaultdict(dict)
        """Where each teacher and class is."""

    def teach(self, subject: str, group: Group, room: Room, lunch: int) -> None:
        staff = (one for one in self._teachers if one.department == subject)
        teacher = min(staff, key=lambda one: (self._load[one.key] + sum(CURRICULUM[subject])) / (one.contract or 1))
        key, lessons = f"{group.key}-{subject}", list[Lesson]()
        for length in CURRICULUM[subject]:
            for day, start in self._random.sample(WEEK, len(WEEK)):
                periods = range(start, start + length)
                free = lunch not in periods and not any((day, one) in self.site[group.key] for one in periods)
                if free and self._can(teacher, day, periods, room.building):
                    lessons.append(Lesson(f"{key}.{len(lessons) + 1}", length))
                    self.placements[lessons[-1].key] = Placement(day, start, (room.key,))
                    self._load[teacher.key] += length
                    for who, period in product((teacher.key, group.key), periods):
                        self.site[who][day, period] = room.building
                    break
        if lessons:
            self.courses.append(Course(key, subject, tuple(lessons), (group.key,), (teacher.key,)))

    def _can(self, teacher: Teacher, day: int, periods: range, site: str) -> bool:
        own = {period: where for (on, period), where in self.site[teacher.key].items() if on == day}
        if self._load[teacher.key] + len(periods) > (teacher.contract or 0):
            return False
        if periods[-1] >= len(PERIODS) or any(PERIODS[one].break_after for one in periods[:-1]):
            return False
        if (day, 0) in teacher.availability.unavailable or own.keys() & periods or {*own, *periods} >= {*LUNCH}:
            return False
        before = site if PERIODS[periods[0] - 1].break_after else own.get(periods[0] - 1, site)
        after = site if PERIODS[periods[-1]].break_after else own.get(periods[-1] + 1, site)
        return before == site == after


def _rules(teachers: list[Teacher], builder: _Builder, random: Random) -> list[Rule]:
    everyone, keys = Who("teachers"), [one.key for one in teachers]
    rules: list[Rule] = [
        TravelTime(who=everyone, breaks=True),
        FreePeriod(who=everyone, times=frozenset(product(range(5), LUNCH)), name="lunch"),
        CoverLimits(day=2, week=3),
        CoverLimits(who=Who("teachers", tuple(keys[4::5])), day=1, week=2),
        CoverLimits(who=Who("teachers", tuple(keys[1::25])), day=0, week=0),
        DutyMinutes(most=40),
    ]
    for place, site, period, when in (
        ("Yard", "Main", 1, "after"),
        ("Annexe hall", "Annexe", 1, "after"),
        ("Gate", "Main", 0, "before"),
    ):
        times, count = frozenset(product(range(5), [period])), max(1, len(keys) // 33)
        rules.append(BreakDuty(place=place, building=site, times=times, when=when, count=count))
    for number, one in enumerate(teachers):
        taken = {*builder.site[one.key], *one.availability.unavailable}
        free = [slot for slot in random.sample(WEEK, len(WEEK)) if slot not in taken and slot[1] not in LUNCH]
        who = Who("teachers", (one.key,))
        rules += [Protected(who=who, times=frozenset(free[:2]))] if free else []
        rules += [Standby(who=who, times=frozenset(free[2:3]))] if free[2:] and number % 4 == 0 else []
    return rules


def absences(school: School, days: int, rate: float = 0.06, seed: int = 1) -> list[Spell]:
    """Until `rate` of the teachers' working time is lost, with most of it in the middle of the year."""
    random, found, gone = Random(seed), list[Spell](), dict[tuple[str, int], float]()
    work = {
        (one.key, day)
        for one in school.teachers
        for day in range(days)
        if (day % 5, 0) not in one.availability.unavailable
    }
    weights = [1 + math.sin(math.pi * day / days) ** 2 for day in range(days)]
    while sum(gone.values()) < rate * len(work):
        kind = random.choices(("day", "days", "part", "long", "trip"), (45, 20, 28, 3, 4))[0]
        first, start = random.choices(range(days), weights)[0], random.randrange(len(PERIODS) - 2)
        length = {"days": random.randint(2, 4), "long": random.randint(LONG, 30)}.get(kind, 1)
        periods = frozenset(range(start, start + 3) if kind == "part" else ())
        span, people = (
            range(first, min(days, first + length)),
            random.sample(school.teachers, 3 if kind == "trip" else 1),
        )
        if any((one.key, day) in gone for one in people for day in span):
            continue
        found += [Spell(Away("teacher", one.key, periods), span) for one in people]
        lost = work.intersection(product((one.key for one in people), span))
        gone |= dict.fromkeys(lost, len(periods) / len(PERIODS) or 1)
        if kind == "trip":
            at = random.randrange(len(school.groups) - 1)
            found += [Spell(Away("group", one.key), span) for one in school.groups[at : at + 2]]
    return found


def supply_on(school: School, spells: list[Spell], day: int) -> list[Supply]:
    """Two can be called, one of them only for the morning. The longest absences get their own after a week."""
    found = [Supply("s1", "Sam Reed", ("Maths",)), Supply("s2", "Tess Vogel", ("English",), frozenset(range(4)))]
    for away, days in spells:
        if len(days) >= BOOKED_FROM and day in days[5:]:
            one = school.teacher[away.key]
            if (day % 5, 0) not in one.availability.unavailable:
                found.append(Supply(f"s-{one.key}", f"Supply {one.key}", (one.department,), booked=True))
    return found
