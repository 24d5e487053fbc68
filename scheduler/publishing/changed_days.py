"""One reader's day with its notices applied, ready for a grid, a list or a feed."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.publishing.notices import Notice
from scheduler.publishing.reading import Reader
from scheduler.publishing.remarks import remark_on, when_of
from scheduler.publishing.timeline import Happening
from scheduler.timetables.grids import Remark
from scheduler.timetables.layout import Given, Layout
from scheduler.timetables.names import Name, Names, joined
from solver import Entry, Lesson, School
from solver.cover import Meeting


class Portion(NamedTuple):
    """Periods of a changed lesson that fare alike. It has no remark if they are as usual."""

    entry: Entry
    remark: Remark | None


class ChangedDay:
    def __init__(self, reader: Reader, happening: Happening) -> None:
        self.reader, self.happening = reader, happening
        every = happening.notices
        self._own = {one.lesson.key: one for one in reader.lessons_on(happening)} if every else {}
        self.notices = {one.was.key: one for one in every if self._concerns(one)}
        self.replaced = {one.was.lesson or one.was.key for one in self.notices.values()}
        """The keys of the lessons and duties for which `portions` and `duties` stand."""

    @cached_property
    def portions(self) -> list[Portion]:
        changed = (one for one in self.happening.layout.entries if one.lesson.key in self.replaced)
        return [portion for entry in changed for portion in _joined(self._periods(entry))]

    @cached_property
    def duties(self) -> list[tuple[Meeting, Remark]]:
        found = (one for one in self.notices.values() if one.was.place)
        return [(one.was, self._remark(one, one.now)) for one in found]

    @cached_property
    def layout(self) -> Layout:
        """For the grid of this reader, in which only this day is right."""
        reader, day = self.reader, self.happening.dated.day
        usual = reader.view(self.happening.version, self.happening.layout)
        if not self.notices:
            return usual
        kind, key = reader.kind, reader.owner.key
        lessons = usual.lessons_of(kind, key, reader.without(self.happening))
        entries = [one for one in lessons if one.lesson.key not in self.replaced] + [one.entry for one in self.portions]
        taken = {period for one in entries for on, period in one.slots if on == day}
        portions = [*self.portions, *(traces := [one for one in self._traces() if one.entry.period not in taken])]
        duties = [one for one in usual.duties_of(kind, key) if one.key not in self.replaced]
        for duty, remark in sorted(self.duties, key=lambda pair: not pair[1].is_off):
            duties.append(duty.replace(place=" · ".join(filter(None, (duty.place, remark.in_short)))))
        remarks = {one.entry.lesson.key: one.remark for one in portions if one.remark}
        given = Given(usual.known(kind)[key], entries + [one.entry for one in traces], duties, remarks)
        return usual.showing(given, NoticeNames(usual.school, list(self.notices.values())))

    def _concerns(self, notice: Notice) -> bool:
        return notice.was.lesson in self._own or self._names_owner(notice.was) or self._names_owner(notice.now)

    def _names_owner(self, meeting: Meeting | None) -> bool:
        kind, key = self.reader.kind, self.reader.owner.key
        return (
            meeting is not None and kind != "class" and key in (meeting.rooms if kind == "room" else meeting.teachers)
        )

    def _periods(self, whole: Entry) -> Iterator[Portion]:
        key = whole.lesson.key
        for offset in range(whole.lesson.length):
            entry = whole._replace(lesson=Lesson(f"{key}@{offset}" if offset else key), period=whole.period + offset)
            if notice := self.notices.get(f"{key}@{offset}"):
                held = notice.held if notice.now or self.reader.kind == "class" else None
                if held:
                    entry = entry._replace(period=held.period, teachers=held.teachers, rooms=held.rooms)
                remark = self._remark(notice, held)
                yield Portion(entry._replace(teachers=()) if remark.is_off else entry, remark)
            elif key in self._own:
                yield Portion(entry, None)

    def _remark(self, notice: Notice, held: Meeting | None) -> Remark:
        reader = self.reader
        text = remark_on(self.happening.layout.school, notice, reader.owner.key if reader.kind == "teacher" else "")
        is_on = held is not None if reader.kind == "class" else self._names_owner(held)
        return Remark(text, notice.note, notice.is_new, not is_on)

    def _traces(self) -> Iterator[Portion]:
        """Where a moved lesson would have been."""
        for notice in self.notices.values():
            was, now = notice.was, notice.now
            if now and now.position != was.position and (whole := self._own.get(was.lesson)):
                text = _("Moved to {time}").format(time=when_of(self.happening.layout.school, now))
                entry = whole._replace(lesson=Lesson(f"{was.key}@moved"), period=was.period, teachers=(), rooms=())
                yield Portion(entry, Remark(text, "", notice.is_new, is_off=True))


class NoticeNames(Names):
    """Also of teachers and rooms that the version lacks."""

    def __init__(self, school: School, notices: Sequence[Notice]) -> None:
        super().__init__(school)
        self._teachers = {key: Name(name) for one in notices for key, name in one.teachers.items()}
        self._rooms = {key: Name(name) for one in notices for key, name in one.rooms.items()}

    def teachers(self, entry: Entry) -> Name:
        if all(key in self.school.teacher for key in entry.teachers):
            return super().teachers(entry)
        return joined([self._teachers[key] for key in entry.teachers])

    def rooms(self, entry: Entry) -> Name:
        if all(key in self.school.room for key in entry.rooms):
            return super().rooms(entry)
        return joined([self._rooms[key] for key in entry.rooms])


def _joined(periods: Iterator[Portion]) -> list[Portion]:
    found: list[Portion] = []
    for portion in periods:
        if found:
            (last, remark), entry = found[-1], portion.entry
            following = last._replace(lesson=entry.lesson, period=last.period + last.lesson.length)
            if (following, remark) == portion:
                longer = last.lesson.replace(length=last.lesson.length + 1)
                found[-1] = Portion(last._replace(lesson=longer), remark)
                continue
        found.append(portion)
    return found
