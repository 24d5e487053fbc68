"""What differs between two timetables, in words, for the whole school and for each teacher, class and room."""

from collections import defaultdict
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.timetables.layout import Kind, Layout, Owner
from scheduler.timetables.names import course_name
from scheduler.timetables.terms import in_term
from solver import Course, Entry, School, Timetable, differences
from solver.i18n import isolated, listing
from solver.model.timetable import split_in


class MovedLesson(NamedTuple):
    lesson: str
    teachers: str
    before: str
    after: str
    keys: tuple[str, str]
    """The lesson in each timetable; "" where it is unplaced."""


class Comparison:
    """Like lessons of a course that only trade places are no change, because nobody would notice."""

    def __init__(self, school: School, before: Timetable, after: Timetable, term: str = "") -> None:
        self.school = school
        self.layouts = [in_term(Layout(school, one), term, whole_year=True) for one in (before, after)]
        self.moved = {move.lesson for move in differences(school, before, after).moves}

    @cached_property
    def changes(self) -> list[MovedLesson]:
        alike: dict[tuple[str, int], tuple[list[Entry], list[Entry]]] = defaultdict(lambda: ([], []))
        for side, layout in enumerate(self.layouts):
            for entry in layout.entries:
                if entry.lesson.key in self.moved:
                    alike[entry.course.key, entry.lesson.length][side].append(entry)
        return [self._change(*pair) for old, new in alike.values() for pair in zip_longest(*_unmatched(old, new))]

    @property
    def count(self) -> int:
        """Annexes are left out."""
        return self.school.arrangements.count(one.keys[0] or one.keys[1] for one in self.changes)

    def by_owner(self, kind: Kind) -> list[tuple[Owner, list[MovedLesson]]]:
        """Those who have a changed lesson in either timetable."""
        numbers = {(side, key): n for n, change in enumerate(self.changes) for side, key in enumerate(change.keys)}
        found = []
        for owner in self.layouts[0].owners(kind):
            own = {
                numbers[side, entry.lesson.key]
                for side, layout in enumerate(self.layouts)
                for entry in layout.lessons_of(kind, owner.key)
                if (side, entry.lesson.key) in numbers
            }
            if own:
                found.append((owner, [self.changes[number] for number in sorted(own)]))
        return found

    def _change(self, old: Entry | None, new: Entry | None) -> MovedLesson:
        placed = [entry for entry in (old, new) if entry]
        teachers = dict.fromkeys(key for entry in placed for key in entry.teachers)
        handed_over = placed[0].teachers != placed[-1].teachers
        return MovedLesson(
            course_name(self.school, placed[0].course),
            listing(self.school.label(self.school.teacher[key]) for key in teachers),
            self._place(old, handed_over) if old else self._absence(placed[0].course, 0),
            self._place(new, handed_over) if new else self._absence(placed[0].course, 1),
            (old.lesson.key if old else "", new.lesson.key if new else ""),
        )

    def _absence(self, course: Course, side: int) -> str:
        timetable = self.layouts[side].timetable
        due = split_in(self.school, timetable, course)
        if course.total is not None and all(lesson.key in timetable.placements for lesson in due):
            return _("Split another way")
        return _("Unplaced")

    def _place(self, entry: Entry, with_teachers: bool) -> str:
        school = self.school
        periods = dict.fromkeys(school.cycle.periods[period].name for _day, period in (entry.slots[0], entry.slots[-1]))
        when = {"day": isolated(school.cycle.day_name(entry.day)), "periods": "–".join(map(isolated, periods))}
        parts = [
            (_("%(day)s, period %(periods)s") if len(periods) == 1 else _("%(day)s, periods %(periods)s")) % when,
            listing(school.label(school.room[key]) for key in entry.rooms),
            listing(school.label(school.teacher[key]) for key in entry.teachers if with_teachers),
        ]
        return " · ".join(filter(None, parts))


def _unmatched(old: list[Entry], new: list[Entry]) -> tuple[list[Entry], list[Entry]]:
    """Each side in order of time, without the places that both have."""
    gone, left = [], list(new)
    for entry in old:
        if twin := next((one for one in left if _where(one) == _where(entry)), None):
            left.remove(twin)
        else:
            gone.append(entry)
    return sorted(gone, key=_where), sorted(left, key=_where)


def _where(entry: Entry) -> tuple[int, int, list[str], list[str]]:
    return entry.day, entry.period, sorted(entry.rooms), sorted(entry.teachers)
