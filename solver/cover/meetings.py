"""A day as what its teachers have to attend: each period of each lesson, and each duty."""

import datetime
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import chain
from typing import NamedTuple

from solver.i18n import gettext as _
from solver.model.cycle import Period
from solver.model.data import Data
from solver.model.school import School
from solver.model.timetable import Timetable, entries
from solver.rules.cover import BreakDuty

USUAL_DUTY, USUAL_PERIOD = 15, 45
"""Minutes, where neither the rule nor the bells say."""


class Meeting(Data, frozen=True):
    key: str
    day: int
    position: int
    """Periods and the breaks around them in one count: period p is 2p + 1, and the break before it 2p."""
    teachers: tuple[str, ...] = ()
    start: int | None = None
    end: int | None = None
    """In minutes from midnight, if the bells say."""
    lesson: str = ""
    course: str = ""
    subject: str = ""
    groups: tuple[str, ...] = ()
    rooms: tuple[str, ...] = ()
    place: str = ""
    """Makes it a duty."""
    building: str = ""
    minutes: int = 0
    """Both only for a duty."""

    @property
    def period(self) -> int:
        """For a break, the period before it; before school, the first."""
        return max(0, (self.position - 1) // 2)

    def is_still(self, now: "Meeting") -> bool:
        """Whether what was arranged for it holds for the timetable's present one. Rooms and the clock may differ."""
        return (self.position, self.teachers, self.groups) == (now.position, now.teachers, now.groups)

    def overlaps(self, other: "Meeting") -> bool:
        """In one period or break, or by the clock."""
        if self.day != other.day or self.position == other.position:
            return self.day == other.day
        if self.start is None or self.end is None or other.start is None or other.end is None:
            return False
        return self.start < other.end and other.start < self.end


class Post(NamedTuple):
    """A duty, and the rule that asks for it."""

    meeting: Meeting
    rule: BreakDuty


def meetings_of(school: School, timetable: Timetable, day: int, without: Collection[str] = ()) -> list[Meeting]:
    """In order of time. `without` holds the courses of other terms."""
    found = [post.meeting for post in duties_of(school, timetable) if post.meeting.day == day]
    for entry in entries(school, timetable):
        if entry.day == day and (course := entry.course).key not in without:
            whole = Meeting("", day, 0, entry.teachers, None, None, entry.lesson.key, course.key, course.subject)
            for offset in range(entry.lesson.length):
                part = whole.replace(key=f"{entry.lesson.key}@{offset}", groups=course.groups, rooms=entry.rooms)
                found.append(in_period(school, part, entry.period + offset))
    return sorted(found, key=lambda one: one.position)


def in_period(school: School, lesson: Meeting, period: int) -> Meeting:
    start, end = span(school.clock.of_course(school.course[lesson.course])[lesson.day], 2 * period + 1)
    return lesson.replace(position=2 * period + 1, start=start, end=end)


def duties_of(school: School, timetable: Timetable) -> list[Post]:
    """One for each teacher needed, filled or not. Their keys are those of `Timetable.rota`, and outlast a renaming."""
    found, made = [], Counter[str]()
    for rule in (rule for rule in school.rules if isinstance(rule, BreakDuty) and rule.active):
        for day, period in sorted(rule.times):
            position = 2 * period + {"before": 0, "during": 1, "after": 2}[rule.when]
            start, end, minutes = _timed(rule, position, *span(bells_at(school, day, position), position))
            stem, by_place = (f"{day}/{period}/{rule.when}/{name}" for name in (rule.key or rule.place, rule.place))
            for _one in range(rule.count):
                made[stem] += 1
                key = f"{stem}/{made[stem]}"
                # A rule from a file may have got its key only after the duties were shared out.
                teacher = timetable.rota.get(key) or timetable.rota.get(f"{by_place}/{made[stem]}", "")
                held = (teacher,) if teacher in school.teacher else ()
                duty = Meeting(key, day, position, held, start, end)
                found.append(Post(duty.replace(place=rule.place, building=rule.building, minutes=minutes), rule))
    return sorted(found, key=lambda post: (post.meeting.day, post.meeting.position))


def bells_at(school: School, day: int, position: int) -> Sequence[Period]:
    """The school's, unless only some classes have a break then."""
    usual = school.clock.of_group()[day]
    if position % 2 or not 0 < position < 2 * len(usual):
        return usual
    bells = chain([usual], (school.clock.of_group(one.key)[day] for one in school.groups if one.bells))
    return next((one for one in bells if one[position // 2 - 1].break_after), usual)


def span(periods: Sequence[Period], position: int) -> tuple[int | None, int | None]:
    """When a period or break starts and ends. A period without an end lasts until the next."""
    before = periods[(position - 1) // 2] if position else None
    after = periods[(position + 1) // 2] if (position + 1) // 2 < len(periods) else None
    if before and position % 2:
        return _minute(before.start), _minute(before.end or (after.start if after else None))
    return _minute(before.end if before else None), _minute(after.start if after else None)


def time_name(school: School, position: int) -> str:
    """As a heading: a period's name, a break's, or "Before school"."""
    periods = school.cycle.periods
    if position == 0:
        return _("Before school")
    before = periods[(position - 1) // 2]
    if position % 2:
        return before.name
    if position == 2 * len(periods):
        return _("After school")
    named = (bells_at(school, day, position)[position // 2 - 1].break_after for day in range(len(school.cycle.days)))
    return before.break_after or next(filter(None, named), _("After {period}").format(period=before.name))


def name_of(school: School, meeting: Meeting) -> str:
    if meeting.place:
        return _("Duty: {place}").format(place=meeting.place)
    return school.course_name(school.course[meeting.course])


def _timed(rule: BreakDuty, position: int, start: int | None, end: int | None) -> tuple[int | None, int | None, int]:
    whole = end - start if start is not None and end is not None else 0
    minutes = rule.minutes or max(whole, 0) or (USUAL_PERIOD if position % 2 else USUAL_DUTY)
    if end is not None and (start is None or (rule.when == "before" and minutes < whole)):
        return end - minutes, end, minutes
    if start is None or (end is not None and whole <= 0):
        return None, None, minutes
    return start, start + min(minutes, whole or minutes), minutes


def _minute(time: datetime.time | None) -> int | None:
    return None if time is None else time.hour * 60 + time.minute
