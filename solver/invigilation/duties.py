"""The duties that an exam timetable creates."""

from collections import defaultdict
from typing import NamedTuple
from zlib import crc32

from solver.model.cycle import Slot
from solver.model.entities import Student
from solver.model.school import School
from solver.model.seats import allot
from solver.model.timetable import Entry, Timetable, entries
from solver.rules.invigilation import HOUR, Invigilators

FIRST_ASSISTANT = 1001
"""An assistant's place lies beyond this and follows from the student's key, so it lasts while others come and go."""
ROUNDED_TO = 5

Present = list[Student | None]


class Duty(NamedTuple):
    """One invigilator's place in one room at one sitting."""

    day: int
    period: int
    room: str
    place: int
    """From 1."""
    minutes: int
    """Until the room's last candidate ends. An exam that states no length lasts its sitting, or else an hour."""
    lessons: tuple[str, ...]
    """The keys of the exams in the room."""
    chief: bool = False
    """The first of several invigilators."""
    student: str = ""
    """The key of the candidate whom this person assists, if this is no invigilator's duty."""
    candidates: int = 0
    """In the room."""

    @property
    def key(self) -> str:
        """Its key in `Timetable.rota`."""
        return f"{self.day}/{self.period}/{self.place}/{self.room}"

    @property
    def slot(self) -> Slot:
        return self.day, self.period


def has_rota(school: School) -> bool:
    """Whether this is an exam plan that asks for invigilators, and has staff."""
    asks = any(isinstance(rule, Invigilators) and rule.active for rule in school.rules)
    return school.profile.seated and asks and bool(school.teachers)


def staffing(school: School) -> dict[str, Invigilators]:
    """The rule for each room that needs invigilators: one that names it, then a requirement, then the largest."""
    rules = [rule for rule in school.rules if isinstance(rule, Invigilators) and rule.active]
    rules.sort(key=lambda rule: (bool(rule.rooms), rule.hard, rule.count))
    return {room: rule for rule in rules for room in rule.rooms or school.room} if has_rota(school) else {}


def rooms_in_use(school: School, timetable: Timetable) -> dict[tuple[int, int, str], list[Entry]]:
    """The exams by day, period and room."""
    found = defaultdict(list)
    for entry in entries(school, timetable):
        for day, period in entry.slots:
            for room in dict.fromkeys(entry.rooms):
                found[day, period, room].append(entry)
    return found


def duties(school: School, timetable: Timetable) -> list[Duty]:
    """Every duty, filled or not, by sitting, room and place."""
    rules, order = staffing(school), {key: number for number, key in enumerate(school.room)}
    found = []
    for (day, period, room), exams in _occupied(school, timetable).items() if rules else ():
        if room in rules:
            present = [(entry, student) for entry, students in exams for student in students]
            kinds = {(entry.lesson.key, one.extra_time if one else 0): (entry, one) for entry, one in present}
            minutes = max(_minutes(school, *one, (day, period)) for one in kinds.values())
            lessons, count = tuple(entry.lesson.key for entry, _students in exams), rules[room].needed(len(present))
            first = Duty(day, period, room, 1, minutes, lessons, candidates=len(present))
            found += [first._replace(place=n, chief=n == 1 < count) for n in range(1, count + 1)]
            assisted = ((entry, student) for entry, student in present if student and student.assistant)
            for entry, student in assisted:
                place = FIRST_ASSISTANT + crc32(student.key.encode())
                own = _minutes(school, entry, student, (day, period))
                found.append(first._replace(place=place, minutes=own, lessons=(entry.lesson.key,), student=student.key))
    return sorted(found, key=lambda duty: (duty.slot, order[duty.room], duty.place))


def invigilators(school: School, timetable: Timetable) -> dict[str, tuple[str, ...]]:
    """The keys of each exam's invigilators, room after room, by its lesson's key."""
    found = defaultdict[str, dict[str, None]](dict)
    for duty in duties(school, timetable):
        if (teacher := timetable.rota.get(duty.key, "")) in school.teacher:
            for lesson in duty.lessons:
                found[lesson][teacher] = None
    return {lesson: tuple(teachers) for lesson, teachers in found.items()}


def _occupied(school: School, timetable: Timetable) -> dict[tuple[int, int, str], list[tuple[Entry, Present]]]:
    """As `rooms_in_use`, with who sits there. An exam whose size nobody has stated counts as one candidate."""
    found: dict[tuple[int, int, str], list[tuple[Entry, Present]]] = defaultdict(list)
    for sat in allot(school, timetable):
        students = {one.key: one.student for one in sat.candidates}
        for room, desks in sat.rooms.items():
            present: Present = [students[key] for key in desks] if school.size_of(sat.entry.course) else [None]
            if present:
                for day, period in sat.entry.slots:
                    found[day, period, room].append((sat.entry, present))
    return found


def _minutes(school: School, exam: Entry, student: Student | None, slot: Slot) -> int:
    minutes = school.arrangements.minutes(student, exam.course, slot) or HOUR
    if exam.course.minutes:
        minutes = -(-minutes // exam.lesson.length)
    # Extra time ends at odd minutes, which would make the rota's unit of time a single one.
    return -(-minutes // ROUNDED_TO) * ROUNDED_TO if student and student.extra_time else minutes
