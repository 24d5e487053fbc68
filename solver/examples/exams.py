"""An exam season generated to the sizes in Nuipian and Phimpha's paper: 102 subjects, 13 rooms, 6 days of 3 sittings
and 105 staff. The classes, the seats, the absences and the number of administrative posts are made up."""

import datetime
import random

from solver.model.cycle import Cycle, Day, Period
from solver.model.entities import Availability, Course, Group, Lesson, Room, Subject, Teacher
from solver.model.rule import HIGH, LOW, MEDIUM, Rule
from solver.model.school import School
from solver.model.scope import Who
from solver.rules.daily import Unavailable
from solver.rules.defaults import default_rules
from solver.rules.exam_spread import ExamsInDays, SpreadOut
from solver.rules.invigilation import (
    ADMINISTRATIVE,
    AdjacentDuties,
    DutyHours,
    DutyHoursPerDay,
    EvenDuties,
    Invigilators,
    RotaRule,
)

PROGRAMMES, YEARS, EXAMS_EACH = ("TM", "TP", "TE", "TT", "TC", "TA"), 4, 6
SHARED_BY = (4,) * 6 + (3,) * 12
"""How many classes sit each common paper."""
SEATS = (40,) * 3 + (30,) * 5 + (25,) * 5
STAFF, WITH_POSTS, AWAY_A_DAY = 105, 20, 15
DAYS, FIRST_DAY, EVENING, MINUTES = 6, datetime.date(2027, 3, 1), 2, 180


def exams(seed: int = 1) -> School:
    chance, cycle = random.Random(seed), _season()
    names = [f"{programme} {year}" for year in range(1, YEARS + 1) for programme in PROGRAMMES]
    groups = tuple(Group(name, name, size=chance.randint(22, 54)) for name in names)
    courses = tuple(
        Course(f"S{number:03}", f"S{number:03}", (Lesson(f"S{number:03}"),), classes, minutes=MINUTES)
        for number, classes in enumerate(_papers(chance, names), 1)
    )
    evenings = frozenset((day, EVENING) for day in range(DAYS))
    # With six exams in six days, a day apart is the most that a class can have.
    usual = [rule.replace(least=1) if isinstance(rule, SpreadOut) else rule for rule in default_rules("exams")]
    usual = [*(rule for rule in usual if not isinstance(rule, RotaRule)), *faculty_invigilation()]
    return School(
        name="Exam season (generated)",
        cycle=cycle,
        teachers=_staff(chance, cycle),
        groups=groups,
        rooms=tuple(Room(f"Room {number}", f"Room {number}", seats) for number, seats in enumerate(SEATS, 1)),
        subjects=tuple(Subject(course.subject, course.subject) for course in courses),
        courses=courses,
        rules=(Unavailable(who=Who("rooms"), times=evenings, weight=MEDIUM), ExamsInDays(most=2, weight=HIGH), *usual),
        setting="exams",
    )


def faculty_invigilation() -> tuple[Rule, ...]:
    """The practice of the exam office in the paper."""
    with_posts = Who("teachers", tags=(ADMINISTRATIVE,))
    return (
        Invigilators(key="default-invigilators"),
        AdjacentDuties(key="default-adjacent-duties", weight=MEDIUM),
        DutyHoursPerDay(key="default-duty-hours-a-day", weight=HIGH),
        DutyHours(key="default-most-duty-hours", most=15),
        DutyHours(key="default-least-duty-hours", least=12, weight=LOW),
        DutyHours(key="default-administrative-hours", who=with_posts, most=6, instead=True),
        EvenDuties(key="default-even-duties", weight=LOW),
    )


def _season() -> Cycle:
    names = (day.name for day in Cycle.regular(DAYS, 1).days)
    starts = {"Morning": 9, "Afternoon": 13, "Evening": 17}
    return Cycle(
        tuple(Day(name, date=FIRST_DAY + datetime.timedelta(number)) for number, name in enumerate(names)),
        tuple(Period(name, datetime.time(hour), datetime.time(hour + MINUTES // 60)) for name, hour in starts.items()),
    )


def _papers(chance: random.Random, classes: list[str]) -> list[tuple[str, ...]]:
    left, papers = dict.fromkeys(classes, EXAMS_EACH), []
    for count in SHARED_BY:
        sitting = sorted(classes, key=lambda name: (-left[name], chance.random()))[:count]
        papers.append(tuple(sorted(sitting, key=classes.index)))
        left |= {name: left[name] - 1 for name in sitting}
    return papers + [(name,) for name in classes for _ in range(left[name])]


def _staff(chance: random.Random, cycle: Cycle) -> tuple[Teacher, ...]:
    away = {number: chance.randrange(DAYS) for number in chance.sample(range(STAFF), AWAY_A_DAY)}
    return tuple(
        Teacher(
            f"T{number + 1:03}",
            f"T{number + 1:03}",
            tags=(ADMINISTRATIVE,) * (number < WITH_POSTS),
            availability=Availability(frozenset(slot for slot in cycle.slots() if slot[0] == away.get(number))),
        )
        for number in range(STAFF)
    )
