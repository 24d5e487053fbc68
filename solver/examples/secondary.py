"""A generated secondary school, with invented people: 12 classes, sets, option blocks, part-timers and students."""

import random
from collections import Counter
from collections.abc import Iterator
from datetime import time
from itertools import product

from solver.model.cycle import Cycle, Period
from solver.model.entities import Availability, Block, Course, Group, Role, Room, Student, Subject, Teacher, split
from solver.model.rule import Rule
from solver.model.school import School
from solver.model.scope import Who
from solver.model.settling import settled
from solver.rules.cover import BreakDuty, DutyMinutes, Standby
from solver.rules.defaults import default_rules

PERIODS = (
    Period("1", time(8, 50), time(9, 40)),
    Period("2", time(9, 40), time(10, 30), "Break"),
    Period("3", time(10, 50), time(11, 40)),
    Period("4", time(11, 40), time(12, 30), "Lunch"),
    Period("5", time(13, 20), time(14, 10)),
    Period("6", time(14, 10), time(15, 0)),
)
YEARS = {7: "ABC", 8: "ABC", 9: "AB", 10: "AB", 11: "AB"}
CLASS_SIZE, SEATS, FULL_TIME = 28, 32, 25

STAFF = {
    "English": ("Imogen Farrow", "Kwame Osei", "Ruth Delaney", "Stefan Wolak"),
    "Maths": ("Anjali Rao", "Colm Byrne", "Mei Tanaka", "Yusuf Demir"),
    "Science": ("Elena Petrova", "Hugh Maddox", "Nia Pritchard", "Tariq Saleh"),
    "Languages": ("Amélie Garnier", "Iñigo Salas"),
    "Humanities": ("Bridget Lowe", "Dev Malhotra", "Freya Holm", "Owen Tudor"),
    "Arts": ("Lotte Visser", "Marcus Bell", "Pia Lindqvist"),
    "Technology": ("Gita Nair", "Rowan Ashby"),
    "PE": ("Jonah Keane", "Wanda Cole"),
}
PART_TIME = {"Ruth Delaney": (3, 15), "Tariq Saleh": (4, 20), "Pia Lindqvist": (4, 20)}
"""Days and periods a week."""
DAYS_OFF = {"Yusuf Demir": (4,), "Marcus Bell": (0,)}
CLASSROOM_DEPARTMENTS = ("English", "Maths", "Languages", "Humanities")

SUBJECTS = {  # Its code, its type of room, and a department or the people who teach it.
    "English": ("En", "Classroom", "English"),
    "Maths": ("Ma", "Classroom", "Maths"),
    "Science": ("Sc", "Laboratory", "Science"),
    "French": ("Fr", "Classroom", "Amélie Garnier"),
    "Spanish": ("Sp", "Classroom", "Iñigo Salas"),
    "History": ("Hi", "Classroom", "Bridget Lowe, Dev Malhotra"),
    "Geography": ("Gg", "Classroom", "Freya Holm, Owen Tudor"),
    "Religious Studies": ("RS", "Classroom", "Humanities"),
    "Art": ("Ar", "Studio", "Lotte Visser"),
    "Music": ("Mu", "Music", "Marcus Bell"),
    "Drama": ("Dr", "Hall", "Pia Lindqvist"),
    "Technology": ("Te", "Workshop", "Rowan Ashby"),
    "Computing": ("Co", "Computers", "Gita Nair"),
    "PE": ("PE", "Sports", "PE"),
}
SPECIAL_ROOMS = {
    "Laboratory": ("Lab 1", "Lab 2", "Lab 3", "Lab 4"),
    "Studio": ("Art room",),
    "Music": ("Music room",),
    "Hall": ("Hall",),
    "Workshop": ("Workshop",),
    "Computers": ("IT room",),
    "Sports": ("Gym", "Field"),
}

LOWER_SCHOOL = {
    "English": (1, 1, 1, 1),
    "Science": (2, 1, 1),
    "History": (1, 1),
    "Geography": (1, 1),
    "PE": (2,),
    "Art": (2,),
    "Technology": (2,),
    "Religious Studies": (1, 1),
    "Music": (1,),
    "Drama": (1,),
    "Computing": (1, 1),
}
UPPER_SCHOOL = {"English": (2, 1, 1, 1), "Science": (2, 2, 1, 1), "PE": (2,), "Religious Studies": (1,)}
OPTIONS = {
    "Option A": ("History", "Geography", "French"),
    "Option B": ("Art", "Computing", "Music"),
    "Option C": ("Spanish", "Technology", "Drama"),
}
CHOOSING_YEAR = 10
FIRST_NAMES = ["Ada", "Ali", "Bea", "Cai", "Dara", "Eli", "Esme", "Finn", "Hana", "Ivo", "Jude", "Kira", "Leo", "Mila"]
FIRST_NAMES += ["Nico", "Noor", "Omar", "Rhea", "Sami", "Tess", "Theo", "Uma", "Wren", "Zoë"]
SURNAMES = ["Abara", "Birch", "Costa", "Dunn", "Eze", "Frost", "Gill", "Haddad", "Ito", "Jarvis", "Kowal", "Lam"]
SURNAMES += ["Moss", "Novak", "Oduya", "Pike", "Quill", "Reyes", "Shah", "Tran", "Vance", "Yates"]


def secondary(seed: int = 1) -> School:
    classes = [
        Group(f"{year}{part}", f"{year}{part}", parents=(f"Year {year}",), size=CLASS_SIZE)
        for year, parts in YEARS.items()
        for part in parts
    ]
    teachers, curriculum = list(_teachers(classes)), _Curriculum()
    for year, parts in YEARS.items():
        curriculum.add_year(year, tuple(f"{year}{part}" for part in parts))
    meeting = Course("meeting", "Meeting", split("meeting", 1), departments=("Science",), roomless=True)
    school = School(
        name="Hillside School (generated)",
        cycle=Cycle.regular(5, len(PERIODS)).replace(periods=PERIODS),
        teachers=tuple(teachers),
        groups=(*(Group(f"Year {n}", f"Year {n}", "year", size=CLASS_SIZE * len(YEARS[n])) for n in YEARS), *classes),
        rooms=(
            *(Room(key, key, SEATS, "Classroom") for one in teachers for key in one.home_rooms),
            *(Room(name, name, SEATS, kind) for kind, names in SPECIAL_ROOMS.items() for name in names),
        ),
        subjects=(
            *(Subject(name, name, code=code) for name, (code, *_) in SUBJECTS.items()),
            Subject("Meeting", "Meeting"),
        ),
        courses=(*curriculum.courses, meeting),
        rules=(*default_rules(), *_cover_rules(teachers[0])),
        blocks=tuple(curriculum.blocks),
    )
    chance = random.Random(seed)
    students = list(_students(school, classes, chance))
    choosing = {f"{CHOOSING_YEAR}{part}" for part in YEARS[CHOOSING_YEAR]}
    students = [_with_choices(school, one, chance) if one.group in choosing else one for one in students]
    return settled(school.replace(students=tuple(students)))


def _teachers(classes: list[Group]) -> Iterator[Teacher]:
    rooms, untutored = (f"Room {number}" for number in range(1, 100)), [one.key for one in classes]
    for department, names in STAFF.items():
        for name in names:
            days, contract = PART_TIME.get(name, (None, FULL_TIME))
            away = frozenset(product(DAYS_OFF.get(name, ()), range(len(PERIODS))))
            yield Teacher(
                name,
                name,
                department,
                availability=Availability(away),
                home_rooms=(next(rooms),) if department in CLASSROOM_DEPARTMENTS else (),
                contract=contract,
                most_days=days,
                tutor_of=untutored.pop(0) if untutored and not (days or away) else "",
            )


class _Curriculum:
    def __init__(self) -> None:
        self.courses: list[Course] = []
        self.blocks: list[Block] = []
        self._load = Counter[str]()

    def add_year(self, year: int, classes: tuple[str, ...]) -> None:
        lower = year < 10
        if year < 9:
            for key in classes:
                self._add("Maths", (key,), (1, 1, 1, 1))
        else:
            self._add_block("Maths", classes, (1,) * 4, [("Maths", f"{year}/Ma{number}") for number in (1, 2, 3)])
        for name, subjects in () if lower else OPTIONS.items():
            self._add_block(name, classes, (2, 1, 1), [(subject, "") for subject in subjects])
        for key in classes:
            for subject, lengths in (LOWER_SCHOOL if lower else UPPER_SCHOOL).items():
                self._add(subject, (key,), lengths)
            if lower:
                self._add_block("Languages", (key,), (1, 1), [("French", ""), ("Spanish", "")])

    def _add_block(
        self, name: str, classes: tuple[str, ...], lengths: tuple[int, ...], sets: list[tuple[str, str]]
    ) -> None:
        self.blocks.append(block := Block(f"{classes[0]} {name}", name))
        for subject, set_name in sets:
            self._add(subject, classes, lengths, block.key, set_name)

    def _add(
        self, subject: str, classes: tuple[str, ...], lengths: tuple[int, ...], block: str = "", name: str = ""
    ) -> None:
        _code, room_type, who = SUBJECTS[subject]
        taken = {one.teachers[0] for one in self.courses if block and one.block == block}
        able = [one for one in STAFF.get(who) or who.split(", ") if one not in taken]
        teacher = min(able, key=lambda one: (self._load[one] + sum(lengths)) / PART_TIME.get(one, (0, FULL_TIME))[1])
        self._load[teacher] += sum(lengths)
        key = f"{block or classes[0]} {name or subject}"
        roles = (Role(room_type=room_type),)
        self.courses.append(
            Course(key, subject, split(key, *lengths), classes, (teacher,), roles, block=block, set_name=name)
        )


def _students(school: School, classes: list[Group], chance: random.Random) -> Iterator[Student]:
    """Each is in one set of each of the class's blocks, and the sets are even."""
    names = chance.sample(
        [f"{first} {last}" for first, last in product(FIRST_NAMES, SURNAMES)], CLASS_SIZE * len(classes)
    )
    places = {}
    for block, sets in school.sets.of.items():
        count = CLASS_SIZE * len(school.sets.classes(block))
        places[block] = chance.sample([sets[number % len(sets)].key for number in range(count)], count)
    for number, name in enumerate(names):
        group = classes[number // CLASS_SIZE].key
        chosen = tuple(left.pop() for block, left in places.items() if group in school.sets.classes(block))
        yield Student(f"student-{number + 1}", name, courses=chosen, group=group)


def _with_choices(school: School, student: Student, chance: random.Random) -> Student:
    """The subjects of the student's option sets become choices, so all can be met. The Maths set stays."""
    options = {key: school.course[key].subject for key in student.courses if not school.course[key].set_name}
    others = [subject for some in OPTIONS.values() for subject in some if subject not in options.values()]
    return student.replace(
        courses=tuple(key for key in student.courses if key not in options),
        choices=tuple(chance.sample(list(options.values()), len(options))),
        reserves=(chance.choice(others),),
    )


def _cover_rules(on_standby: Teacher) -> Iterator[Rule]:
    first, second = (frozenset((day, period) for day in range(5)) for period in (0, 1))
    yield BreakDuty(place="Front gate", times=first, when="before", key="gate")
    yield BreakDuty(place="Playground", times=second, count=2, key="playground")
    yield DutyMinutes(most=45, key="duty-minutes")
    yield Standby(who=Who("teachers", (on_standby.key,)), times=first, key="standby")
