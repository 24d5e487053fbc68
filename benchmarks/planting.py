"""Contradictions to plant in a real school. Each is impossible whatever else the school holds."""

import random
from collections.abc import Callable, Iterable
from typing import NamedTuple

from solver import Course, Role, Room, Rule, School, Slot, Which, Who, split
from solver.rules.daily import Gaps, PeriodsPerDay, Unavailable
from solver.rules.days import DaysPerWeek
from solver.rules.relations import SameTime
from solver.rules.rooms import LessonRooms
from solver.rules.spread import DaysApart
from solver.rules.times import LessonTimes

PLANTED = "planted"
"""Starts the key of each planted rule, course and room."""


class Site:
    """A school, and a seeded choice of where to plant."""

    def __init__(self, school: School, seed: int) -> None:
        self.school, self.rng = school, random.Random(seed)
        self.slots = school.cycle.open_slots()
        self.days = sorted({day for day, _ in self.slots})
        usable = (one for one in school.courses if one.active and len(one.teachers) == len(one.groups) == 1)
        self.courses = list(usable)
        self.rng.shuffle(self.courses)

    def load(self, teacher: str) -> int:
        return sum(one.periods for one in self.school.courses if one.active and teacher in one.teachers)

    def busy_teacher(self) -> tuple[Who, int]:
        key = max((course.teachers[0] for course in self.courses[:8]), key=self.load)
        return Who("teachers", (key,)), self.load(key)

    def strangers(self, count: int) -> list[Course]:
        """Courses that share no teacher and no group."""
        found: list[Course] = []
        for course in self.courses:
            if all(course.teachers != one.teachers and course.groups != one.groups for one in found):
                found.append(course)
        return found[:count]

    def classmates(self) -> tuple[Course, Course]:
        """Two teachers' courses for one class."""
        pairs = ((a, b) for a in self.courses for b in self.courses if a.groups == b.groups)
        return next((a, b) for a, b in pairs if a.teachers != b.teachers and min(a.periods, b.periods) > 1)

    def with_rules(self, *rules: Rule) -> School:
        marked = (rule.replace(key=f"{PLANTED}-{number}") for number, rule in enumerate(rules))
        return self.school.replace(rules=(*self.school.rules, *marked))

    def all_but(self, slots: Iterable[Slot]) -> frozenset[Slot]:
        return frozenset(self.slots).difference(slots)


def _first(*courses: Course) -> Which:
    return Which(lessons=tuple(course.lessons[0].key for course in courses))


def overfull_class(site: Site) -> School:
    model, school = site.courses[0], site.school
    load = sum(one.periods for one in school.courses if one.active and model.groups[0] in one.groups)
    extra = Course(PLANTED, model.subject, split(PLANTED, *[1] * (len(site.slots) - load + 1)), model.groups)
    return school.replace(courses=(*school.courses, extra))


def teacher_away(site: Site) -> School:
    who, load = site.busy_teacher()
    return site.with_rules(Unavailable(who=who, times=site.all_but(site.slots[: load - 1])))


def daily_limit(site: Site) -> School:
    who, load = site.busy_teacher()
    away = frozenset(slot for slot in site.slots if slot[0] == site.days[0])
    most = (load - 1) // (len(site.days) - 1)
    return site.with_rules(Unavailable(who=who, times=away), PeriodsPerDay(who=who, most=most))


def few_days(site: Site) -> School:
    who, load = site.busy_teacher()
    return site.with_rules(DaysPerWeek(who=who, most=(load - 1) // len(site.school.cycle.periods)))


def days_apart(site: Site) -> School:
    course = max(site.courses[:20], key=lambda one: len(one.lessons))
    least = (len(site.school.cycle.days) - 1) // (len(course.lessons) - 1) + 1
    return site.with_rules(DaysApart(lessons=Which(courses=(course.key,)), least=least))


def no_time(site: Site) -> School:
    course, day = site.courses[0], site.rng.choice(site.days)
    times = frozenset(slot for slot in site.slots if slot[0] == day)
    away = Unavailable(who=Who("teachers", course.teachers), times=times)
    return site.with_rules(LessonTimes(lessons=_first(course), times=times), away)


def small_room(site: Site) -> School:
    model, school = site.courses[0], site.school
    extra = Course(PLANTED, model.subject, split(PLANTED, 1), roles=(Role("room", (PLANTED,)),), size=30)
    return school.replace(rooms=(*school.rooms, Room(PLANTED, "Annex", 12)), courses=(*school.courses, extra))


def forced_gap(site: Site) -> School:
    """A teacher's two lessons lie at the ends of a day that may have neither gaps nor further lessons."""
    pairs = ((a, b) for a in site.courses for b in site.courses if a.teachers == b.teachers and a is not b)
    singles = (pair for pair in pairs if all(one.lessons[0].length == 1 for one in pair))
    course, other = next(singles)
    who, day = Who("teachers", course.teachers), site.rng.choice(site.days)
    times = [slot for slot in site.slots if slot[0] == day]
    return site.with_rules(
        LessonTimes(lessons=_first(course), times=frozenset(times[:1])),
        LessonTimes(lessons=_first(other), times=frozenset(times[-1:])),
        Gaps(who=who, most=0),
        PeriodsPerDay(who=who, most=2, times=frozenset(times)),
    )


def fixed_collision(site: Site) -> School:
    times = frozenset([site.rng.choice([slot for slot in site.slots if slot[1] == site.slots[0][1]])])
    return site.with_rules(*(LessonTimes(lessons=_first(one), mode="start", times=times) for one in site.classmates()))


def tied_strangers(site: Site) -> School:
    """Two lessons are tied, and each teacher can give them only when the other cannot."""
    first, second = site.strangers(2)
    early = frozenset(slot for slot in site.slots if slot[0] in site.days[:2])
    return site.with_rules(
        SameTime(lessons=_first(first, second)),
        LessonTimes(lessons=_first(first), times=early),
        LessonTimes(lessons=_first(second), times=site.all_but(early)),
    )


def crowded_room(site: Site) -> School:
    keys, periods = [], 0
    for course in site.courses:
        if periods <= len(site.slots):
            keys.append(course.key)
            periods += course.periods
    school = site.with_rules(LessonRooms(lessons=Which(courses=tuple(keys)), rooms=(PLANTED,)))
    return school.replace(rooms=(*school.rooms, Room(PLANTED, "Annex")))


def same_few_periods(site: Site) -> School:
    """Each of two teachers' courses fits the periods alone, but their class cannot take both."""
    both = site.classmates()
    by_period = sorted(site.slots, key=lambda slot: (slot[1] // 2, slot))
    times = frozenset(by_period[: sum(course.periods for course in both) - 1])
    return site.with_rules(*(LessonTimes(lessons=Which(courses=(one.key,)), times=times) for one in both))


def circle_of_days(site: Site) -> School:
    first, second, third = site.strangers(3)
    return site.with_rules(
        SameTime(lessons=_first(first, second), what="day"),
        SameTime(lessons=_first(second, third), what="day"),
        DaysApart(lessons=_first(first, third), each="all", least=1),
    )


class Kind(NamedTuple):
    plant: Callable[[Site], School]
    several_people: bool


_ALONE = (overfull_class, teacher_away, daily_limit, few_days, days_apart, no_time, small_room, forced_gap)
_SEVERAL = (fixed_collision, tied_strangers, crowded_room, same_few_periods, circle_of_days)
KINDS = {plant.__name__: Kind(plant, plant in _SEVERAL) for plant in (*_ALONE, *_SEVERAL)}
