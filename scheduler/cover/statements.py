"""What each teacher has covered and missed between two dates."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

from scheduler.calendar.year import every_date
from scheduler.cover.counters import Done, done_between, done_on
from scheduler.cover.diary import Diary
from solver.cover import Meeting, Morning, meetings_of
from solver.cover.staff import Staff


@dataclass
class Statement:
    key: str
    name: str
    contract: int | None = None
    share: float | None = None
    """Of a full load. None for a supply teacher, and for someone who has left."""
    supply: bool = False
    done: list[tuple[date, Done]] = field(default_factory=list)
    missed: dict[date, int] = field(default_factory=dict)
    """Periods of their own lessons, apart from those whose class was away too."""

    @property
    def covered(self) -> int:
        return sum(one.counts for _when, one in self.done)

    @property
    def in_place(self) -> int:
        return len(self.done) - self.covered - self.duties

    @property
    def duties(self) -> int:
        return sum(not one.course for _when, one in self.done)

    @property
    def days(self) -> int:
        return len({when for when, _one in self.done})

    @property
    def absent(self) -> int:
        return sum(self.missed.values())

    @property
    def at_full_load(self) -> int | None:
        return round(self.covered / self.share) if self.share else None


def statements_of(diary: Diary, first: date, last: date) -> list[Statement]:
    """By name, with the supply teachers last."""
    school, staff = diary.school, Staff(diary.school)
    found = {
        one.key: Statement(one.key, school.label(one), one.contract, staff.share(one.key)) for one in school.teachers
    }
    found |= {one.key: Statement(one.key, one.name, supply=True) for one in diary.supply}
    for when, done in done_between(diary.plan, first, last).items():
        # Cover to come counts only while it fits.
        coming = done and when >= diary.today
        for one in (done_on(day) if (day := diary.day(when)) else ()) if coming else done:
            found.setdefault(one.teacher, Statement(one.teacher, one.name)).done.append((when, one))
    for when, morning in _mornings(diary, first, last):
        for key in {one.key for one in morning.away if one.kind == "teacher"}:
            own = (one for one in morning.meetings if one.course and key in one.teachers and morning.needs_teacher(one))
            missed = {
                one.position for one in own if morning.is_away("teacher", key, one) and not morning.class_is_away(one)
            }
            if missed:
                found.setdefault(key, Statement(key, morning.name(key))).missed[when] = len(missed)
    return sorted(found.values(), key=lambda one: (one.supply, one.name.casefold()))


def _mornings(diary: Diary, first: date, last: date) -> Iterator[tuple[date, Morning]]:
    """Only with who is away. `Diary.morning` would lay out each day of the cycle again for every date."""
    meetings: dict[object, list[Meeting]] = {}
    for when in every_date(first, last):
        if diary.timeline and (away := diary.away_on(when)):
            happening = diary.timeline.on(when)
            if (day := happening.dated.day) is not None:
                version, shown = happening.version, happening.layout.school
                key = version.id, day, happening.absent
                if key not in meetings:
                    meetings[key] = meetings_of(shown, version.copy.timetable, day, happening.absent)
                yield when, Morning(diary.school, shown, meetings[key], away)
