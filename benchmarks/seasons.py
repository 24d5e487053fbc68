"""A generated exam season of a university: programmes with options, access arrangements, room layouts and staff."""

import datetime
import random
from collections.abc import Iterator
from itertools import count, islice, product
from math import ceil
from string import ascii_uppercase

from solver import Course, Cycle, Day, Group, Period, Room, School, Student, Subject, Teacher, split
from solver.rules.defaults import default_rules

YEARS, CORE, OPTIONS, CHOSEN = 3, 3, 5, 2
"""Each year of a programme has its core exams, and options of which a student takes some."""
DAYS, FIRST_DAY = 15, datetime.date(2027, 5, 10)
ARRANGED, FROM_OUTSIDE = 0.05, 0.1
"""The shares of students with access arrangements, and with an option of the neighbouring programme."""
FIELDS = "Biology Chemistry Computing Economics Geography History Law Mathematics Music Nursing Physics Spanish"
TOPICS = ["Foundations", "Methods", "Theory", "Practice", "Systems", "Analysis", "Ethics", "Research"]
FORENAMES = "Amara Ben Chloé Dev Elif Farid Grace Hugo Inés Jun Kofi Lena Mei Noor Omar Priya Sam Tomás Yusuf"
SURNAMES = (
    "Adams Ångström Brown Chen Çelik Diaz Evans Fofana García Hassan Iqbal Jones Khan Kowalski Li MacDonald "
    "Müller Nguyen O'Brien Okafor Patel Quinn Rossi Silva Smith-Reyes Tanaka Usman Vega Wang Young Zhou"
)
NEEDS = (
    *[{"extra_time": 25}] * 11,
    *[{"extra_time": 25, "room_need": "small"}] * 3,
    {"extra_time": 50, "room_need": "separate"},
    {"extra_time": 25, "room_need": "separate", "assistant": True},
    {"extra_time": 25, "room_tags": ("computers",)},
    {"room_tags": ("computers",)},
    {"room_tags": ("ground floor",)},
    {"room_need": "small"},
)


def season(exams: int = 800, students: int = 8000, seed: int = 1) -> School:
    """Rooms and staff are in proportion to the students."""
    chance, each = random.Random(seed), CORE + OPTIONS
    fields, forenames, surnames = FIELDS.split(), FORENAMES.split(), SURNAMES.split()
    groups, subjects, courses = [], [], []
    for number in range(ceil(exams / each)):
        programme, year = divmod(number, YEARS)
        strand, field = divmod(programme, len(fields))
        name = f"{fields[field]} {ascii_uppercase[strand]}"
        groups.append(Group(f"g{number}", f"{name} Y{year + 1}"))
        for paper, topic in enumerate(TOPICS[: exams - number * each], 1):
            code = f"{fields[field][:3].upper()}{ascii_uppercase[strand]}{year + 1}{paper:02}"
            subjects.append(Subject(code, f"{topic} of {name} {year + 1}"))
            courses.append(Course(code, code, split(code, 1), minutes=chance.choice((90, 120, 120, 180)), code=code))
    papers = [[one.key for one in courses[at : at + each]] for at in range(0, len(courses), each)]
    popularity = [chance.lognormvariate(0, 0.6) for _group in groups]
    people = []
    for number, at in enumerate(chance.choices(range(len(groups)), popularity, k=students)):
        options = papers[at][CORE:]
        own = papers[at][:CORE] + chance.sample(options, min(CHOSEN, len(options)))
        if chance.random() < FROM_OUTSIDE and (outside := papers[(at + YEARS) % len(papers)][CORE:]):
            own[-1] = chance.choice(outside)
        forename, surname = chance.choice(forenames), chance.choice(surnames)
        student = Student(f"s{number}", f"{forename} {surname}", courses=tuple(dict.fromkeys(own)), group=f"g{at}")
        needs = chance.choice(NEEDS) if chance.random() < ARRANGED else {}
        people.append(student.replace(code=f"{2400000 + 7 * number:08}", surname=surname, **needs))
    return School(
        "University season (generated)",
        _sittings(),
        teachers=tuple(_staff(12 + students // 45)),
        groups=tuple(groups),
        rooms=tuple(_rooms(ceil(students / 2000))),
        subjects=tuple(subjects),
        courses=tuple(courses),
        students=tuple(people),
        rules=default_rules("exams"),
        setting="exams",
    )


def _sittings() -> Cycle:
    """A long morning exam with half as much time again runs into the second sitting."""
    dates = (FIRST_DAY + datetime.timedelta(number) for number in count())
    days = (Day(f"{date:%a} {date.day} {date:%b}", date=date) for date in dates if date.weekday() < 5)
    starts = {"Morning": 9, "Afternoon": 13, "Evening": 17}
    periods = (Period(name, datetime.time(hour), datetime.time(hour + 3)) for name, hour in starts.items())
    return Cycle(tuple(islice(days, DAYS)), tuple(periods))


def _rooms(buildings: int) -> Iterator[Room]:
    for letter in ascii_uppercase[:buildings]:
        rooms = (
            Room("", "Hall", rows=16, columns=14, blocked=("A1", "G8"), alternate=True, tags=("ground floor",)),
            Room("", "Theatre", rows=12, columns=16, spacing="chequered"),
            Room("", "Studio", rows=8, columns=8),
            Room("", "Seminar room", 40),
            Room("", "Computer room", 20, tags=("computers",)),
            Room("", "Quiet room", rows=4, columns=3),
            *(Room("", f"Office {number}", 1) for number in (1, 2, 3)),
        )
        for room in rooms:
            name = f"{letter} {room.name}"
            yield room.replace(key=name, name=name, building=f"Building {letter}")


def _staff(size: int) -> Iterator[Teacher]:
    for number, (forename, surname) in enumerate(islice(product(FORENAMES.split(), SURNAMES.split()), size)):
        yield Teacher(f"t{number}", f"{forename} {surname}", tags=("chief",) * (number % 4 == 0))
