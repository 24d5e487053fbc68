"""What is known of a date before anything is arranged, and how an arrangement is stored."""

from collections.abc import Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from solver.cover.meetings import Meeting
from solver.cover.staff import Staff
from solver.model.data import Data
from solver.model.school import School


class Away(Data, frozen=True):
    kind: Literal["teacher", "group", "room"]
    key: str
    periods: frozenset[int] = frozenset()
    """With none, all day."""


class Supply(Data, frozen=True):
    """Someone from outside who can come on this date. The key is no teacher's."""

    key: str
    name: str
    subjects: tuple[str, ...] = ()
    periods: frozenset[int] = frozenset()
    """With none, all day."""
    booked: bool = False
    """Paid for in any case, and so asked before the school's own staff."""


class Record(Data, frozen=True):
    """What happened on other dates, by teacher."""

    year: Mapping[str, int] = {}
    week: Mapping[str, int] = {}
    """Periods that count, as `Day.counted` gives them."""
    duties: Mapping[str, int] = {}
    last: Mapping[tuple[str, str], str] = {}
    """By a teacher who is still away and a course: who covered it last."""
    earlier: Mapping[tuple[str, str], AbstractSet[str]] = {}
    """Likewise, all who have covered it."""


class Change(Data, frozen=True):
    """What becomes of one meeting on one date."""

    was: Meeting
    """As the timetable had it when this was arranged."""
    cover: Mapping[str, str] = {}
    """By the teacher who is away, who stands in."""
    outcome: Literal["", "cancelled", "study", "merged"] = ""
    into: str = ""
    """The key of the meeting that a merged class joins."""
    period: int | None = None
    """Where it has moved to."""
    swapped: str = ""
    """The key of the meeting with which it has changed places."""
    rooms: tuple[str, ...] | None = None
    note: str = ""
    """The work that is set."""
    kept: bool = False
    """Set by hand or published, so that `cover_day` leaves it."""


@dataclass(frozen=True, eq=False)
class Morning:
    school: School
    """The plan as it is now: who may be asked, and their limits."""
    shown: School
    """That of the version in force, from which the meetings come."""
    meetings: Sequence[Meeting]
    away: Sequence[Away] = ()
    supply: Sequence[Supply] = ()
    record: Record = field(default_factory=Record)

    @cached_property
    def staff(self) -> Staff:
        return Staff(self.school, self.shown)

    @cached_property
    def meeting(self) -> dict[str, Meeting]:
        return {one.key: one for one in self.meetings}

    @cached_property
    def supplier(self) -> dict[str, Supply]:
        return {one.key: one for one in self.supply}

    def name(self, teacher: str) -> str:
        for school in (self.school, self.shown):
            if teacher in school.teacher:
                return school.label(school.teacher[teacher])
        return self.supplier[teacher].name if teacher in self.supplier else ""

    def size_of(self, meeting: Meeting) -> int:
        """By the plan, since a published version has no numbers. 0 if it is not known."""
        course = self.school.course.get(meeting.course)
        return self.school.size_of(course) if course else 0

    def is_away(self, kind: str, key: str, meeting: Meeting) -> bool:
        return any(self.touches(one.periods, meeting) for one in self._away.get((kind, key), ()))

    def touches(self, periods: frozenset[int], meeting: Meeting) -> bool:
        """Whether it lies within these periods. A break does if the periods on both sides do."""
        sides = {(meeting.position - 1) // 2, meeting.position // 2} & self._open(meeting.day)
        return not periods or (bool(sides) and sides <= periods)

    def class_is_away(self, meeting: Meeting) -> bool:
        """All its students are."""
        school, time = self.shown, (meeting.day, meeting.position)
        if time not in self._gone:
            away = (key for kind, key in self._away if kind == "group" and key in school.group)
            self._gone[time] = school.cohorts.within(key for key in away if self.is_away("group", key, meeting))
        if not (gone := self._gone[time]) or not meeting.course:
            return False
        groups = meeting.groups or self._drawn_from.get(meeting.course, ())
        return bool(groups) and set(groups) <= school.group.keys() and school.cohorts.within(groups) <= gone

    def needs_teacher(self, meeting: Meeting) -> bool:
        """A staff meeting, or time for other work, goes uncovered."""
        return bool(meeting.place or meeting.groups or meeting.course in self._drawn_from)

    def _open(self, day: int) -> set[int]:
        cycle = self.shown.cycle
        return {period for period in range(len(cycle.periods)) if (day, period) not in cycle.closed}

    @cached_property
    def _gone(self) -> dict[tuple[int, int], frozenset[int]]:
        """The cohorts that are away at each time asked about so far."""
        return {}

    @cached_property
    def _away(self) -> dict[tuple[str, str], list[Away]]:
        found: dict[tuple[str, str], list[Away]] = {}
        for one in self.away:
            found.setdefault((one.kind, one.key), []).append(one)
        return found

    @cached_property
    def _drawn_from(self) -> dict[str, set[str]]:
        """For courses that have students and no class: the classes of those who may be in them."""
        school, found = self.school, dict[str, set[str]]()
        classless = [one for one in school.courses if not one.groups and not one.departments]
        by_subject: dict[str, list[str]] = {}
        for course in classless:
            by_subject.setdefault(course.subject, []).append(course.key)
            if course.size or school.profile.credit_based:
                found[course.key] = set(course.open_to)
        for student in school.students if classless else ():
            asked = (*student.choices, *student.reserves, *student.may_take)
            for key in (*student.courses, *(key for subject in asked for key in by_subject.get(subject, ()))):
                found.setdefault(key, set()).add(student.group)
        return found
