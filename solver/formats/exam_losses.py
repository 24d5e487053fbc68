"""What an exams office keeps, and other programs' files have no place for."""

from dataclasses import replace

from solver.formats.document import Document
from solver.i18n import gettext as _
from solver.model.entities import Student


def without_arrangements(document: Document) -> Document:
    """Every candidate sits in the exam's own rooms, so that no annex is written as a course."""
    school = document.school
    if not school.arrangements.annexes:
        return document
    rules = tuple(rule for rule in school.rules if not rule.in_turn()[0])
    return replace(document, school=school.replace(students=tuple(map(_unarranged, school.students)), rules=rules))


def office_losses(document: Document) -> list[str]:
    """Beside the format's own losses, which it counts in the document `without_arrangements`."""
    school, timetable = document.school, document.timetable
    laid_out = (room.rows or room.blocked for room in school.rooms)
    counts = {
        _("Students' access arrangements, and the rooms for them"): sum(s != _unarranged(s) for s in school.students),
        _("Exams that are sat in turn"): sum(map(len, school.arrangements.turns)),
        _("Candidate numbers and surnames"): sum(bool(one.code or one.surname) for one in school.students),
        _("Codes of exams"): sum(bool(course.code) for course in school.courses),
        _("Rooms' rows, columns and blocked seats"): sum(map(bool, laid_out)),
        _("Seating plans"): len(timetable.seats) if timetable else 0,
    }
    return [_("{what}: {count}").format(what=what, count=count) for what, count in counts.items() if count]


def _unarranged(student: Student) -> Student:
    return student.replace(extra_time=0, room_need="", room_tags=(), assistant=False)
