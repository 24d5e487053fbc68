"""An exam timetable as tables: a row for each exam, for each candidate's exam, or for each duty."""

import datetime

from solver.formats.document import Document
from solver.formats.lesson_csv import COLUMNS, csv_bytes, rows
from solver.invigilation import Duty, duties, invigilators
from solver.model.clock import later
from solver.model.school import School
from solver.model.timetable import Timetable, entries, lessons_due
from solver.seating import places

WHEN = ("date", "starts", "ends", "day", "period")
EXAM_COLUMNS = (*COLUMNS, "code", "date", "candidates")
SEAT_COLUMNS = ("number", "name", "class", "code", "exam", *WHEN, "room", "seat")
ROTA_COLUMNS = (*WHEN, "room", "who", "role", "candidate")


def write_exams(document: Document) -> bytes:
    """An exam's rooms and invigilators include those of candidates who sit apart. Its end is without extra time."""
    school, timetable = _parts(document)
    placed, on_duty = {one.lesson.key: one for one in entries(school, timetable)}, invigilators(school, timetable)
    body = []
    for lesson, row in zip(lessons_due(school, timetable), rows(school, timetable), strict=True):
        course, cells = school.course_of[lesson.key], dict(zip(COLUMNS, row, strict=True))
        if school.arrangements.exam(course) is not course:
            continue
        if entry := placed.get(lesson.key):
            keys = (lesson.key, *(annex.lessons[0].key for annex in school.arrangements.of.get(course.key, ())))
            rooms = dict.fromkeys(room for key in keys if key in placed for room in placed[key].rooms)
            staff = dict.fromkeys((*entry.teachers, *(one for key in keys for one in on_duty.get(key, ()))))
            cells["rooms"] = "+".join(school.label(school.room[key]) for key in rooms)
            cells["teachers"] = "+".join(school.label(school.teacher[key]) for key in staff)
        body.append((*cells.values(), course.code, _date(school, entry.day) if entry else "", school.size_of(course)))
    return csv_bytes(EXAM_COLUMNS, body)


def write_seats(document: Document) -> bytes:
    """Ends count extra time. The candidates of an unplaced exam come last, with no time or seat."""
    school, timetable = _parts(document)
    body: list[tuple[str | int, ...]] = []
    seen = set()
    for place in places(school, timetable):
        student, entry = place.candidate.student, place.entry
        who = (student.code, student.name) if student else ("", "")
        exam = (_class(school, place.candidate.group), place.exam.code, school.title(place.exam))
        room = school.label(school.room[place.room]) if place.room else ""
        body.append((*who, *exam, *_when(school, entry.day, entry.period, place.start, place.end), room, place.seat))
        seen.add((place.candidate.key, place.exam.key))
    for student in school.students:
        for course in map(school.course.__getitem__, school.candidates.courses_of(student)):
            if course.active and (student.key, course.key) not in seen:
                known = (student.code, student.name, _class(school, student.group), course.code, school.title(course))
                body.append((*known, *[""] * (len(SEAT_COLUMNS) - len(known))))
    return csv_bytes(SEAT_COLUMNS, body)


def write_rota(document: Document) -> bytes:
    """A duty that nobody has is listed with no name."""
    school, timetable = _parts(document)
    return csv_bytes(ROTA_COLUMNS, (_duty(school, timetable, duty) for duty in duties(school, timetable)))


def _parts(document: Document) -> tuple[School, Timetable]:
    return document.school, document.timetable or Timetable()


def _duty(school: School, timetable: Timetable, duty: Duty) -> tuple[str | int, ...]:
    start, holder = school.cycle.start(duty.slot), school.teacher.get(timetable.rota.get(duty.key, ""))
    student = school.student.get(duty.student)
    return (
        *_when(school, duty.day, duty.period, start, later(start, duty.minutes)),
        school.label(school.room[duty.room]),
        school.label(holder) if holder else "",
        "assistant" if student else "chief" if duty.chief else "invigilator",
        (student.code or student.name) if student else "",
    )


def _when(school: School, day: int, period: int, *times: datetime.time | None) -> tuple[str | int, ...]:
    clock = (f"{time:%H:%M}" if time else "" for time in times)
    return (_date(school, day), *clock, school.cycle.day_name(day), period + 1)


def _date(school: School, day: int) -> str:
    return str(school.cycle.days[day].date or "")


def _class(school: School, key: str) -> str:
    return school.label(school.group[key]) if key else ""
