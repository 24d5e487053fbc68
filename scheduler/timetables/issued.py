"""What students' exam slips said when they were printed or published, and whose says something else now."""

import datetime
from collections import defaultdict
from collections.abc import Iterable
from typing import Literal, NamedTuple

import msgspec
from django.db import transaction

from scheduler.models import IssuedSlips, Plan
from solver import School, Student, Timetable
from solver.model.candidates import filing
from solver.seating import places

How = Literal["printed", "published"]


class SlipLine(NamedTuple):
    exam: str
    day: str
    """The date in ISO form or, where there is none, the day's name."""
    period: str
    """Empty where there is a start, since a slip then goes by the clock."""
    start: datetime.time | None
    end: datetime.time | None
    room: str
    seat: str

    @property
    def date(self) -> datetime.date | None:
        try:
            return datetime.date.fromisoformat(self.day)
        except ValueError:
            return None


Slip = dict[str, SlipLine]
"""By exam."""


class ChangedSlip(NamedTuple):
    student: Student
    how: str
    lines: list[tuple[SlipLine | None, SlipLine | None]]
    """Old and new. None is for an exam that was added, or withdrawn."""


def slips_of(school: School, timetable: Timetable) -> dict[str, Slip]:
    """By student. One who sits no placed exam has none."""
    found: dict[str, Slip] = defaultdict(dict)
    cycle, names = school.cycle, {one.key: school.exam_name(one) for one in school.courses}
    days = [day.date.isoformat() if day.date else cycle.day_name(at) for at, day in enumerate(cycle.days)]
    for one in places(school, timetable) if school.profile.seated else ():
        if one.candidate.student:
            period = "" if one.start else cycle.periods[one.entry.period].name
            room = school.room[one.room].name if one.room else ""
            line = SlipLine(names[one.exam.key], days[one.entry.day], period, one.start, one.end, room, one.seat)
            found[one.candidate.key][one.exam.key] = line
    return dict(found)


def note_issued(
    plan: Plan, school: School, timetable: Timetable, how: How, students: Iterable[str | Student] | None = None
) -> None:
    """Remember what everyone's slips say, or those of `students`, given as keys or as themselves."""
    if not school.profile.seated:
        return
    slips = slips_of(school, timetable)
    if students is not None:
        keys = (one if isinstance(one, str) else one.key for one in students)
        slips = {key: slips.get(key, {}) for key in keys}
    plain = msgspec.json.decode(msgspec.json.encode(slips))
    with transaction.atomic():
        row, _made = IssuedSlips.objects.select_for_update().get_or_create(plan=plan, how=how)
        row.slips = plain if students is None else row.slips | plain
        row.everyone |= students is None
        row.save()


def changed_slips(plan: Plan, school: School, timetable: Timetable) -> list[ChangedSlip]:
    """By surname. Paper comes first: publishing again does not mend a slip that a student holds."""
    rows = sorted(IssuedSlips.objects.filter(plan=plan), key=lambda row: row.how != "printed")
    if not rows or not school.profile.seated:
        return []
    now, found = slips_of(school, timetable), []
    for student in school.students:
        if row := next((one for one in rows if one.everyone or student.key in one.slips), None):
            old, new = msgspec.convert(row.slips.get(student.key, {}), Slip), now.get(student.key, {})
            pairs = ((old.get(key), new.get(key)) for key in new | old)
            # A new title sends nobody to the wrong place.
            if lines := [(was, line) for was, line in pairs if not (was and line and was[1:] == line[1:])]:
                found.append(ChangedSlip(student, row.how, lines))
    return sorted(found, key=lambda one: filing(one.student))
