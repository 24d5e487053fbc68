"""Small random schools with random rules of every kind in the catalogue."""

import datetime
import random
from itertools import pairwise

from solver import (
    CATALOGUE,
    Availability,
    Bells,
    Course,
    Cycle,
    Day,
    Group,
    Period,
    Role,
    Room,
    School,
    Sitting,
    Subject,
    Teacher,
    Term,
    Which,
    Who,
    split,
)
from solver.model.entities import Student
from solver.model.fields import fields_of
from solver.model.scope import ENTITY
from solver.rules.daily import FreePeriod, Gaps
from solver.rules.fortnights import EvenWeeks, SameWorkingDays
from solver.rules.invigilation import RotaRule

TAGS = ("x", "y")


def some(rng, items, least=0, most=2):
    items = list(items)
    return tuple(rng.sample(items, min(len(items), rng.randint(least, most))))


def random_school(seed, kinds=None, rules=5, hard_share=0.3):
    rng = random.Random(seed)
    days, periods = rng.randint(2, 5), rng.randint(3, 6)
    cycle = Cycle(
        tuple(Day(f"D{day}", "AB"[day % 2] if seed % 4 == 0 else "") for day in range(days)),
        tuple(Period(f"P{period}", break_after=rng.choice(["", "", "", "Break"])) for period in range(periods)),
    )
    cycle = cycle.replace(closed=frozenset(some(rng, cycle.slots())), afternoon=seed % 2 * seed % periods or None)

    def availability():
        slots = some(rng, cycle.slots(), 0, 4) if rng.random() < 0.4 else ()
        return Availability(frozenset(slots[:2]), frozenset(slots[2:]))

    rooms = [
        Room(
            f"r{n}",
            f"R{n}",
            rng.choice([None, 20, 40]),
            rng.choice(TAGS),
            rng.choice(["", "N", "S"]),
            (),
            availability(),
        )
        for n in range(5)
    ]
    rooms.append(Room("both", "Both", parts=(("r0", "r1"), ("r1", "r2"))))
    room_keys = [room.key for room in rooms]

    def homes():
        return some(rng, room_keys, 1, 2) if rng.random() < 0.3 else ()

    teachers = [Teacher(f"t{n}", f"T{n}", rng.choice(TAGS), some(rng, TAGS), availability(), homes()) for n in range(5)]
    groups = [
        Group("year", "Year", "year"),
        *(Group(key, key, "class", ("year",), "", 15, some(rng, TAGS), availability(), homes()) for key in "abc"),
        *(Group(f"a{way}{n}", f"a{way}{n}", "group", ("a",), way, 7) for way in "pq" for n in range(2)),
    ]

    def role():
        if rng.random() < 0.3:
            return Role("teacher", some(rng, [teacher.key for teacher in teachers], 1, 3))
        return Role("room", some(rng, room_keys, 0, 3), rng.choice(["", "", *TAGS]), rng.choice([None, None, 2]))

    courses = [
        Course(
            key=f"c{n}",
            subject=f"s{n % 3}",
            lessons=split(f"c{n}", *rng.choices([1, 1, 1, 2, 2, 3], k=rng.randint(1, 3))),
            groups=some(rng, [group.key for group in groups], n % 4 > 0, 1),
            teachers=some(rng, [teacher.key for teacher in teachers], n % 5 > 0, 1 + (n == 1)),
            roles=tuple(role() for _ in range(rng.choice([0, 0, 1, 1, 2]))),
            tags=some(rng, TAGS),
            block=rng.choice(["", "", "", "", "Options"]),
            active=rng.random() < 0.95,
        )
        for n in range(rng.randint(3, 9))
    ]
    if seed % 5 == 1:
        # Blocks whose sets share their classes.
        for n, one in enumerate(courses[:5]):
            courses[n] = one.replace(block=f"Block {n // 3}", groups=("a", "b")[: 1 + n % 2], teachers=(f"t{n}",))
    subjects = [Subject(f"s{n}", f"S{n}", None, availability()) for n in range(3)]
    school = School("Random", cycle, *map(tuple, (teachers, groups, rooms, subjects, courses)))
    if seed % 3 == 2:
        school = as_faculty(random.Random(seed), school)
    kinds = kinds or list(CATALOGUE.values())
    return school.replace(rules=tuple(random_rule(rng, school, rng.choice(kinds), hard_share) for _ in range(rules)))


def with_terms_and_bells(seed, school):
    """Overlapping terms, lunches, courses that use the weeks in every way, and bells by which periods overlap."""
    rng, cycle = random.Random(seed), school.cycle

    def times(first, length):
        starts = [datetime.time(*divmod(first + length * n, 60)) for n in range(len(cycle.periods) + 1)]
        return tuple(Period("", *span, rng.choice(["", "", "Break"])) for span in pairwise(starts))

    bells = (
        Bells("all", "All", times(480, 50), whole_school=True),
        Bells("late", "Late", times(rng.choice([505, 530, 560]), 50)),
        Bells("short", "Short", times(470, 35), frozenset({0}), rng.random() < 0.3),
    )
    terms = (Term("x", "Autumn", 1, 6), Term("y", "Spring", 7, 12), Term("z", "Winter", 5, 8))
    if seed % 3 != 0:
        groups = tuple(
            one.replace(bells=some(rng, ["late", "short"]) if one.level == "class" else ()) for one in school.groups
        )
        school = school.replace(cycle=cycle.replace(bells=bells), groups=groups)
    if len(cycle.weeks()) > 1:

        def in_weeks(one):
            how = rng.choice(["", "A", "B", "weekly", "spread", "either"])
            if how == "weekly":
                one = one.replace(lessons=split(one.key, *[lesson.length for lesson in one.lessons] * 2))
            return one.replace(**{"week" if how.isupper() else "repeat": how})

        teachers = tuple(one.replace(most_days=rng.choice([None, 1, 2])) for one in school.teachers)
        rules = (
            *school.rules,
            SameWorkingDays(weight=rng.choice([None, 3]), used=rng.random() < 0.5),
            EvenWeeks(each="students", weight=2),
        )
        school = school.replace(courses=tuple(map(in_weeks, school.courses)), teachers=teachers, rules=rules)
    who, weight = Who(rng.choice(["teachers", "students"])), rng.choice([None, 2, 5])
    pauses = (
        FreePeriod(
            who=who, times=frozenset(some(rng, cycle.slots(), 5, 12)), free=rng.randint(1, 2), name=name, weight=1
        )
        for name in some(rng, ["lunch", "break"])
    )
    school = school.replace(rules=(*school.rules, *pauses, Gaps(who=who, most=0, weight=weight)))
    if seed % 3 != 1:
        school = school.replace(
            terms=terms, courses=tuple(one.replace(terms=some(rng, "xyz")) for one in school.courses)
        )
    return school


def as_faculty(rng, school):
    def teacher(one):
        grades = one.availability
        preferred = frozenset(some(rng, school.cycle.slots(), 0, 3)) - grades.unavailable - grades.avoid
        least, most = rng.choice([(None, None)] * 4 + [(1, None), (None, 6), (2, 9)])
        return one.replace(availability=grades.replace(preferred=preferred), least_hours=least, most_hours=most)

    def role(one):
        costs = tuple(rng.choice([0, 1, 2.5]) for _ in one.candidates)
        return one.replace(costs=costs if any(costs) and rng.random() < 0.6 else (), shared=rng.random() < 0.5)

    def course(one):
        return one.replace(roles=tuple(map(role, one.roles)), credits=rng.choice([None, None, 1, 4]))

    keys = list(school.subject)
    return school.replace(
        teachers=tuple(map(teacher, school.teachers)),
        courses=tuple(map(course, school.courses)),
        subjects=tuple(
            one.replace(prerequisites=tuple(sorted(some(rng, keys[:n])))) for n, one in enumerate(school.subjects)
        ),
        students=tuple(Student(f"u{n}", f"U{n}", tuple(sorted(some(rng, keys, 0, 3)))) for n in range(4)),
        setting="faculty",
    )


def random_rule(rng, school, kind, hard_share):
    while True:
        values = {
            field.name: _value(rng, school, field) for field in fields_of(kind) if field.required or rng.random() < 0.6
        }
        rule = kind(**values, weight=None if rng.random() < hard_share else rng.choice([0.5, 1, 7, 95.25]))
        if not any(rule.faults()):
            return rule


def _value(rng, school, field):
    ask = field.ask
    match ask.widget:
        case "who":
            kind = rng.choice(list(ask.choices))
            keys = getattr(school, ENTITY[kind])
            narrowings = [{}, {}, {"only": some(rng, keys, 1)}, {"tags": ("x",)}, {"exclude": some(rng, keys, 1)}]
            return Who(kind, **rng.choice(narrowings))
        case "which":
            return Which(**{one.name: _value(rng, school, one) for one in some(rng, fields_of(Which), 0, 1)})
        case "times":
            slots = school.cycle.slots()
            return frozenset(some(rng, slots, 1, len(slots)))
        case "keys" | "ordered":
            return some(rng, getattr(school, ask.entity), 1, 3)
        case "words":
            return some(rng, TAGS, 1)
        case "text":
            return rng.choice(TAGS)
        case "number":
            return ask.minimum + rng.randint(0, 3)
        case "flag":
            return rng.random() < 0.5
    return rng.choice(list(ask.choices))


def random_exams(seed, rules=5, hard_share=0.3):
    """An exam plan with dates, sittings of several lengths, classes and single students."""
    rng, school = random.Random(seed), random_school(seed - seed % 3, rules=0)
    cycle = school.cycle
    dates = sorted(rng.sample(range(1, 9), len(cycle.days)))
    cycle = cycle.replace(
        days=tuple(Day(day.name, date=datetime.date(2027, 3, n)) for day, n in zip(cycle.days, dates, strict=True)),
        sittings=tuple(Sitting(*slot, rng.choice([60, 120])) for slot in sorted(some(rng, cycle.slots(), 0, 5))),
    )
    courses = tuple(
        one.replace(
            lessons=split(one.key, 1),
            minutes=rng.choice([None, 60, 90, 180]),
            exclusive=rng.random() < 0.2,
            may_split=rng.random() < 0.8,
        )
        for one in school.courses
    )
    students = tuple(
        Student(f"u{n}", f"U{n}", (), tuple(sorted(some(rng, school.course, 0, 3))), rng.choice(["", "", "a", "b"]))
        for n in range(8)
    )
    rooms = tuple(room.replace(seats=rng.choice([None, 8, 12, 20, 30])) for room in school.rooms)
    school = school.replace(cycle=cycle, courses=courses, students=students, rooms=rooms, setting="exams")
    # The rota is a problem of its own.
    kinds = [kind for kind in CATALOGUE.values() if "exams" in kind.settings and not issubclass(kind, RotaRule)]
    return school.replace(rules=tuple(random_rule(rng, school, rng.choice(kinds), hard_share) for _ in range(rules)))


def with_arrangements(seed, school):
    """Sittings two hours apart, and students who need longer or another room."""
    rng = random.Random(seed)
    periods = tuple(one.replace(start=datetime.time(8 + 2 * n)) for n, one in enumerate(school.cycle.periods))
    needs = [{}, {"extra_time": 25}, {"extra_time": 50}, {"room_need": "small"}, {"room_need": "separate"}]
    students = tuple(one.replace(**rng.choice(needs) | rng.choice(needs)) for one in school.students)
    return school.replace(cycle=school.cycle.replace(periods=periods), students=students)


def with_choices(seed, school):
    """Students with choices, reserves and enrolments, sets with parts and sizes, and rules about them."""
    rng, subjects = random.Random(seed), list(school.subject)
    sets = []
    for n in range(rng.randint(3, 9)):
        course = Course(f"o{n}", rng.choice(subjects), split(f"o{n}", *rng.choices([1, 1, 2], k=rng.randint(1, 2))))
        least, most = rng.choice([(None, None), (None, 1), (1, 3), (3, None), (None, 0)])
        course = course.replace(part=rng.choice(["", "", "Lab"]), least_size=least, most_size=most)
        course = course.replace(
            roles=rng.choice([(), (Role(candidates=("tiny", "r0")),)]), terms=some(rng, school.term, 0, 1)
        )
        blocked = {"groups": ("a", "b"), "block": f"Option {n % 2}", "roles": ()}
        sets.append(course.replace(**blocked if seed % 3 == 0 else {"open_to": some(rng, "ab", 0, 1)}))
    courses = (*(one for one in school.courses if one.groups or seed % 3), *sets)
    students = []
    for n in range(10):
        wanted = rng.sample(subjects, len(subjects))
        lists = rng.choice(
            [(wanted, (), ()), (wanted[:2], wanted[2:], ()), (wanted[:1], (), wanted[1:]), ((), (), wanted)]
        )
        choices, reserves, may_take = map(tuple, lists)
        enrolled = (rng.choice(sets).key,) if n < 2 else ()
        students.append(Student(f"u{n}", f"U{n}", may_take, enrolled, rng.choice(["a", "b", ""]), choices, reserves))
    rooms = (*school.rooms, Room("tiny", "Tiny", 2))
    school = school.replace(courses=courses, students=tuple(students), rooms=rooms, rules=())
    kinds = [
        CATALOGUE[kind] for kind in ("choices_met", "even_sets", "classmates", "classmates", "subjects_open", "gaps")
    ]
    return school.replace(rules=tuple(random_rule(rng, school, kind, 0.25) for kind in some(rng, kinds, 0, 4)))
