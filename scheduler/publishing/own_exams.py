"""A candidate's own exams: frozen at publishing, and listed by day behind the private link."""

from collections import defaultdict
from datetime import date
from itertools import groupby
from typing import NamedTuple

from scheduler.plans.colours import colour_numbers
from scheduler.timetables.clock import clock_times, span_text
from scheduler.timetables.selections import OwnExam, Selection, students_weeks
from solver import Cycle, Day, School, Timetable
from solver.seating import places


def selections_of(school: School, timetable: Timetable) -> dict[str, Selection]:
    """By student, what their private link shows."""
    if not (school.profile.seated and school.students):
        return students_weeks(school, timetable)
    titles = {one.key: school.exam_name(one) for one in school.courses if one.active and one.lessons}
    rooms, colours = {one.key: school.label(one) for one in school.rooms}, colour_numbers(school)
    sat, placed = defaultdict(list), set()
    for place in places(school, timetable):
        exam, entry, end = place.exam, place.entry, place.end
        if (student := place.candidate.student) is None:
            continue
        if end is None and not student.extra_time and (usual := clock_times(school.cycle, entry)):
            end = usual[1]
        lesson = entry.lesson if entry.course.key == exam.key else exam.lessons[0]
        when = entry.day, entry.period, place.start, end
        own = OwnExam(lesson.key, titles[exam.key], colours[exam.subject], *when, rooms.get(place.room, ""), place.seat)
        sat[student.key].append(own)
        placed.add((student.key, exam.key))
    found = {}
    for one in school.students:
        entered = (key for key in school.candidates.courses_of(one) if key in titles)
        unplaced = tuple(sorted(titles[key] for key in entered if (one.key, key) not in placed))
        found[one.key] = Selection(one.name, (), one.group, one.code, tuple(sat[one.key]), unplaced)
    return found


class OwnDay(NamedTuple):
    day: Day
    exams: list[tuple[str, OwnExam]]
    """Each with its times, or else the name of its sitting."""
    is_today: bool
    is_over: bool


def own_days(cycle: Cycle, selection: Selection, today: date | None) -> list[OwnDay]:
    """Only those on which the candidate has an exam."""
    found = []
    for number, exams in groupby(selection.exams, lambda one: one.day):
        day = cycle.days[number]
        lines = [(span_text(one.start, one.end) or cycle.periods[one.period].name, one) for one in exams]
        found.append(
            OwnDay(day, lines, bool(today) and day.date == today, bool(today and day.date and day.date < today))
        )
    return found
