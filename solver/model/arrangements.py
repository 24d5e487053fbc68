"""What access arrangements and supervised sittings make of an exam: who sits elsewhere, and for how long."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from hashlib import sha256
from typing import TYPE_CHECKING, NamedTuple

from solver.i18n import gettext as _
from solver.i18n import listing
from solver.model.codes import comparable
from solver.model.cycle import Slot
from solver.model.desks import capacity
from solver.model.entities import Course, Lesson, Room, Student

if TYPE_CHECKING:
    from solver.model.school import School

SMALL_ROOM = 15
"""A room is small if it seats no more than this, or has the tag."""
SMALL = "small"
MAX_EXTRA_TIME = 200


class Need(NamedTuple):
    """What candidates ask of a room. Those of one exam who ask the same sit together."""

    separate: str = ""
    """The key of the student who has the room alone."""
    small: bool = False
    tags: tuple[str, ...] = ()
    turn: tuple[str, ...] = ()
    """The exams that they sit one after the other, if there are several."""
    overruns: bool = False
    """In some sitting they would still be writing when the next begins."""


class Annex(Course, frozen=True):
    """Candidates who sit an exam in another room. It is never stored: its lesson is tied to the exam's own."""

    exam: str = ""
    need: Need = Need()
    students: tuple[Student, ...] = ()


class Paper(NamedTuple):
    """One exam as one student sits it. Times are minutes from the start of the sitting."""

    exam: Course
    start: int
    minutes: int | None


class Arrangements:
    def __init__(self, school: "School") -> None:
        self._school = school
        self._away: dict[str, set[str]] = defaultdict(set)
        self._turns: dict[tuple[str, str], tuple[str, ...]] = {}
        self._rest: dict[str, int] = {}
        self.of: dict[str, list[Annex]] = defaultdict(list)
        """By exam."""
        exams = school.courses if school.profile.seated else ()
        self._exams = {one.key: one for one in exams if one.active and len(one.lessons) == 1}
        if exams:
            for (key, need), students in self._parties().items():
                self.of[key] += self._annexes(self._exams[key], need, students)
        self.annexes = tuple(annex for course in school.courses for annex in self.of.get(course.key, ()))

    def away(self, course: Course) -> frozenset[str]:
        """The keys of the exam's candidates who are not in its own rooms."""
        return frozenset(self._away.get(course.key, ()))

    def exam(self, course: Course) -> Course:
        """The exam itself, also for an annex."""
        return self._school.course[course.exam] if isinstance(course, Annex) else course

    def count(self, lessons: Iterable[str]) -> int:
        """How many of these lessons are not annexes."""
        return sum(not isinstance(self._school.course_of.get(key), Annex) for key in lessons)

    def papers(self, student: Student | None, course: Course, slot: Slot | None = None) -> list[Paper]:
        """What a candidate of this exam or annex sits there, with extra time counted.

        An exam that states no length lasts its sitting or, while that is unknown, the longest.
        """
        exam, found, start = self.exam(course), [], 0
        for key in self._turns.get((student.key, exam.key), (exam.key,)) if student else (exam.key,):
            one = self._exams[key] if key != exam.key else exam
            minutes = one.minutes or (self._school.cycle.minutes(slot) if slot else self._longest)
            minutes = minutes and minutes + -(-minutes * (student.extra_time if student else 0) // 100)
            found.append(Paper(one, start, minutes))
            start += (minutes or 0) + self._rest.get(key, 0)
        return found

    def minutes(self, student: Student | None, course: Course, slot: Slot | None = None) -> int | None:
        """From the start of the sitting until the candidate may leave."""
        last = self.papers(student, course, slot)[-1]
        return last.minutes and last.start + last.minutes

    def follows(self, student: Student, course: str) -> bool:
        """Whether the student sits this exam straight after another, which stands for both in the timetable."""
        return self._turns.get((student.key, course), (course,))[0] != course

    def rooms(self, need: Need) -> tuple[list[Room], bool]:
        """The rooms that suit, and whether the candidates must have theirs to themselves."""
        usable = (room for room in self._school.rooms if capacity(room) and not room.parts)
        rooms = [room for room in usable if not need.tags or _tags(room.tags) >= _tags(need.tags)]
        alone = bool(need.separate or need.turn or need.overruns)
        if need.small and not alone:
            small = [room for room in rooms if capacity(room) <= SMALL_ROOM or SMALL in _tags(room.tags)]
            return (small, False) if small else (rooms, True)
        return rooms, alone

    def describe(self, annex: Annex) -> str:
        """For planners only, since it gives the reason."""
        need = annex.need
        reasons = [_("supervised sitting")] * bool(need.turn) + [_("separate room")] * bool(need.separate)
        reasons += [_("small room")] * need.small + list(need.tags)
        names = listing((student.name for student in annex.students), most=2)
        return _("{names}: {needs}").format(names=names, needs=listing(reasons or [_("extra time")]))

    def reach(self, minutes: int) -> tuple[int, ...]:
        """By slot, how many later periods of its day have begun before so many minutes are over."""
        return tuple(sum(gap < minutes for gap in gaps) for gaps in self._gaps)

    @cached_property
    def turns(self) -> list[tuple[str, ...]]:
        """Exams that share a sitting so that they can be sat in turn. Rules that name the same exam are joined."""
        found: list[tuple[str, ...]] = []
        for named, rest in (rule.in_turn() for rule in self._school.rules if rule.active):
            keys = tuple(key for key in named if key in self._exams)
            self._rest |= {key: max(rest, self._rest.get(key, 0)) for key in keys}
            joined = [one for one in found if not set(one).isdisjoint(keys)]
            found = [one for one in found if one not in joined]
            found += [tuple(dict.fromkeys(sum(joined, ()) + keys))] * bool(keys)
        return found

    @cached_property
    def _gaps(self) -> list[list[int]]:
        """By slot, the minutes until each later period of its day begins, up to the last that is open."""
        cycle = self._school.cycle
        starts = {slot: at.hour * 60 + at.minute for slot in cycle.slots() if (at := cycle.start(slot))}
        found = []
        for day, period in cycle.slots():
            gaps: list[int] = []
            for later in range(period + 1, len(cycle.periods)):
                if (day, period) in starts and (day, later) in starts and (day, later) not in cycle.closed:
                    gap = starts[day, later] - starts[day, period]
                    gaps += [gap] * (later - period - len(gaps)) * (gap > 0)
            found.append(gaps)
        return found

    @cached_property
    def _longest(self) -> int | None:
        return max(filter(None, map(self._school.cycle.minutes, self._school.cycle.open_slots())), default=None)

    def _overruns(self, exam: Course, minutes: int | None) -> bool:
        own = exam.minutes or 0
        return any(gap < (minutes or 0) for length, gap in self._nearest if length is None or own <= length)

    @cached_property
    def _nearest(self) -> set[tuple[int | None, int]]:
        """Each kind of open sitting that another follows: its length, and the minutes until the next."""
        cycle = self._school.cycle
        pairs = zip(cycle.slots(), self._gaps, strict=True)
        return {(cycle.minutes(slot), gaps[0]) for slot, gaps in pairs if gaps and slot not in cycle.closed}

    def _parties(self) -> Mapping[tuple[str, Need], list[Student]]:
        found = defaultdict(list)
        for student in self._school.students:
            if not (student.room_need or student.room_tags or student.extra_time or self.turns):
                continue
            own = [key for key in self._school.candidates.courses_of(student) if key in self._exams]
            for turn in (tuple(key for key in keys if key in own) for keys in self.turns):
                self._turns |= {(student.key, key): turn for key in turn if len(turn) > 1}
            for key in own:
                if (need := self._need(student, self._exams[key])) != Need():
                    self._away[key].add(student.key)
                    if not self.follows(student, key):
                        found[key, need].append(student)
        return found

    def _need(self, student: Student, exam: Course) -> Need:
        turn = self._turns.get((student.key, exam.key), ())
        return Need(
            separate=student.key * (student.room_need == "separate"),
            small=student.room_need == "small",
            tags=tuple(sorted(_tags(student.room_tags))),
            turn=turn,
            overruns=bool(turn or student.extra_time) and self._overruns(exam, self.minutes(student, exam)),
        )

    def _annexes(self, exam: Course, need: Need, students: list[Student]) -> Iterator[Annex]:
        alone = self.rooms(need)[1]
        # Having a large room to themselves makes it small only while they are few.
        most = SMALL_ROOM if need.small and alone else len(students)
        for first in range(0, len(students), most):
            # The key names no student and no reason, and lasts while others come and go.
            mark = sha256(repr((*need, first)).encode()).hexdigest()[:8]
            yield Annex(
                f"{exam.key}+{mark}",
                exam.subject,
                (Lesson(f"{exam.lessons[0].key}+{mark}", exam.lessons[0].length),),
                minutes=exam.minutes,
                exclusive=alone or exam.exclusive,
                set_name=exam.set_name,
                code=exam.code,
                exam=exam.key,
                need=need,
                students=tuple(students[first : first + most]),
            )


def _tags(tags: tuple[str, ...]) -> set[str]:
    return set(map(comparable, tags))
