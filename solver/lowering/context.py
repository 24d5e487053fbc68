"""What a rule needs to lower itself: the school in numbers, and its scopes as tracks."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, product
from typing import NamedTuple, TypedDict

from solver.lowering.choosers import sectioning_of
from solver.lowering.roles import Roles
from solver.lowering.sitters import Sitters
from solver.lowering.weeks import Weeks
from solver.lowering.windows import Windows
from solver.measures import NONE, Assignment, Track
from solver.measures.timing import Timing
from solver.model.pauses import Pause, daily
from solver.model.rule import Rule
from solver.model.school import School
from solver.model.scope import ENTITY, Which, Who, Within

ALL_LESSONS = Which()


class Common(TypedDict):
    rule: Rule
    track: Track
    about: tuple[tuple[str, str], ...]
    copies: int
    during: tuple[str, ...]


class Party(NamedTuple):
    """A teacher, a room, or students who have the same lessons."""

    track: Track
    about: tuple[tuple[str, str], ...] = ()
    present: frozenset[int] = frozenset()
    """The slots in which the party can be taught."""
    copies: int = 1
    during: tuple[str, ...] = ()
    pauses: tuple[Pause, ...] = ()
    """Lunch and the like, day by day."""

    def under(self, rule: Rule) -> Common:
        """The arguments that every measure on a track takes."""
        return {"rule": rule, "track": self.track, "about": self.about, "copies": self.copies, "during": self.during}


class Pool(NamedTuple):
    """A course whose split the solver chooses."""

    periods: int
    lessons: tuple[int, ...]


class Context(Windows):
    def __init__(self, school: School) -> None:
        self.school = school
        super().__init__(school.cycle)
        self.lessons = school.active_lessons
        self.lengths = [lesson.length for lesson in self.lessons]
        self.courses = [school.course_of[lesson.key] for lesson in self.lessons]
        self.number = {lesson.key: index for index, lesson in enumerate(self.lessons)}
        self.pools = [
            Pool(course.total, tuple(self.number[lesson.key] for lesson in course.lessons))
            for course in school.courses
            if course.active and course.total is not None
        ]
        self.pooled = frozenset(lesson for pool in self.pools for lesson in pool.lessons)
        self.teacher_number = {teacher.key: index for index, teacher in enumerate(school.teachers)}
        self.room_number = {room.key: index for index, room in enumerate(school.rooms, len(school.teachers))}
        self.resource_keys = [*self.teacher_number, *self.room_number]
        stretches = list(enumerate(school.stretches))
        self.timing = Timing(
            [sum(1 << number for number, one in stretches if one.has(course)) for course in self.courses],
            [school.clock.of_course(course) for course in self.courses],
        )
        self.student_weeks = Weeks(self)
        self.roles = Roles(self)
        self.sitters = Sitters(self)
        self.sectioning = sectioning_of(self)
        self.most_subjects = len(school.subjects)
        """How many of those that a student may take are welcome in one term. A rule says, in `prepare`."""
        self.own_seat_rule: set[int] = set()
        """Lessons for which a stated rule judges the seats."""
        self._away: dict[tuple[str, int], frozenset[int]] = defaultdict(frozenset)
        self._pauses: dict[tuple[str, int], tuple[Pause, ...]] = defaultdict(tuple)

    def empty(self) -> Assignment:
        state = Assignment(self.grid, self.lengths, self.pooled, self.timing)
        state.sort([frozenset()] * len(self.sectioning.students))
        return state

    def select(self, which: Which) -> list[int]:
        """The lessons that a scope covers, in the school's order."""
        matches: list[set[int]] = []
        if which.lessons:
            matches.append({self.number[key] for key in which.lessons if key in self.number})
        if which.groups:
            cohorts = self.school.cohorts.within(which.groups)
            singly = self.sitters.singly(Who("students", which.groups)).values()
            matches.append(set().union(*(self._of_cohort[cohort] for cohort in cohorts), *singly))
        for name in ("subjects", "teachers", "tags", "courses"):
            if keys := getattr(which, name):
                found_by_key = (self._having.get((name, key), ()) for key in keys)
                matches.append(set().union(*found_by_key))
        found = sorted(set.intersection(*matches)) if matches else range(len(self.lessons))
        if annexes := self.school.arrangements.annexes:
            # An annex follows its exam, so a rule on lessons has nothing more to say of it.
            found = [lesson for lesson in found if lesson < len(self.lessons) - len(annexes)]
        return [
            lesson
            for lesson in found
            if which.length in {None, self.lengths[lesson]}
            and self.courses[lesson].key not in which.exclude
            and (which.number is None or self.courses[lesson].lessons.index(self.lessons[lesson]) == which.number - 1)
        ]

    def parties(
        self, who: Who, which: Which = ALL_LESSONS, *, idle: bool = False, rooms: bool = False, all_year: bool = False
    ) -> list[Party]:
        """A track for everyone covered who has such lessons or, with `idle`, has none.

        Students with the same lessons share one. So do the sets of a block, unless their `rooms` matter.
        Each stretch of the year has its own, and equal ones are merged; `all_year` puts every term on one track.
        """
        chosen = None if which == ALL_LESSONS else frozenset(self.select(which))
        # A lesson that joins a teacher's track is taught by that teacher.
        if_named = frozenset(self.select(which.replace(teachers=()))) if which.teachers else frozenset()
        merged = defaultdict(list)
        for member in self._members(who):
            tracks = [track := self._track(who, member)]
            if who.kind == "students":
                weeks = self.student_weeks.distinct(track.lessons, chosen, rooms=rooms)
                tracks = [track._replace(lessons=lessons) for lessons in weeks]
            elif chosen is not None:
                lessons = tuple(lesson for lesson in track.lessons if lesson in chosen)
                named = who.kind == "teachers" and self.resource_keys[member] in which.teachers
                joining = track.open_lessons & (if_named if named else chosen)
                tracks = [track._replace(lessons=lessons, open_lessons=joining)]
            for track, during in self._by_stretch(tracks, all_year):
                if idle or track.lessons or track.open_lessons:
                    merged[track, self._away[who.kind, member], during, self._pauses[who.kind, member]].append(member)
        return [
            Party(track, self._about(who, members), self.open_slots - away, len(members), during, daily(pauses))
            for (track, away, during, pauses), members in merged.items()
        ]

    def whole_classes(self) -> list[Party]:
        """The students' tracks with every set on them, so that lessons of one meeting overlap."""
        merged = defaultdict(list)
        for cohort, lessons in enumerate(self._of_cohort):
            for track, during in self._by_stretch([Track(lessons)]):
                if track.lessons:
                    merged[track, during].append(cohort)
        everyone = Who("students")
        return [Party(track, self._about(everyone, some), during=during) for (track, during), some in merged.items()]

    def sets(self, which: Which, each: Within, *, rooms: bool = False, all_year: bool = False) -> list[Party]:
        """The selected lessons, parted as a rule's "holds within" says."""
        if each in {"students", "teacher"}:
            return self.parties(
                Who("students" if each == "students" else "teachers"), which, rooms=rooms, all_year=all_year
            )
        if each == "subject":
            return self._subjects(which, rooms=rooms, all_year=all_year)
        parts = defaultdict(list)
        for lesson in self.select(which):
            parts[self.courses[lesson].key if each == "course" else ""].append(lesson)
        tracks = self._by_stretch([Track(tuple(lessons)) for lessons in parts.values()], all_year or each == "course")
        return [Party(track, present=self.open_slots, during=during) for track, during in tracks if track.lessons]

    def cohort_lessons(self, cohort: int) -> tuple[int, ...]:
        """With one lesson for each meeting of a block."""
        return self.student_weeks.busy(self._of_cohort[cohort])

    def teacher_lessons(self, teacher: int) -> tuple[int, ...]:
        """Those that the teacher has whatever the solver chooses."""
        return tuple(self._having.get(("teachers", self.resource_keys[teacher]), ()))

    @cached_property
    def credits(self) -> dict[int, int]:
        """Each lesson's whole share of its course's credit hours, by length. The shares add up to the course's."""
        shares = {}
        for course in self.school.courses:
            periods = course.periods
            total, done = periods if course.credits is None else course.credits, 0
            for lesson in course.lessons if course.active else ():
                shares[self.number[lesson.key]] = total * (done + lesson.length) // periods - total * done // periods
                done += lesson.length
        return shares

    def periods(self, lessons: Collection[int]) -> int:
        """The most periods that these lessons take: those of a pool no more than their course has."""
        taken: dict[str, int] = defaultdict(int)
        for lesson in lessons:
            taken[self.courses[lesson].key] += self.lengths[lesson]
        return sum(min(periods, self.school.course[key].total or periods) for key, periods in taken.items())

    def most_lessons(self, lessons: Collection[int]) -> int:
        """How many of these can be placed: of a pool, one for each period."""
        pooled = self.pooled.intersection(lessons)
        return len(lessons) - len(pooled) + min(len(pooled), self.periods(pooled))

    def start_amounts(
        self, lessons: Iterable[int], amount: Callable[[range], int]
    ) -> Iterator[tuple[Sequence[int], list[int]]]:
        """For lessons of each length, the amount at every start, given the slots that it would cover."""
        by_length = defaultdict(list)
        for lesson in lessons:
            by_length[self.lengths[lesson]].append(lesson)
        for length, alike in by_length.items():
            yield alike, [amount(range(start, start + length)) for start in range(self.grid.size)]

    def note_absence(self, who: Who, slots: frozenset[int]) -> None:
        """Periods in which someone cannot be taught are not their gaps."""
        for member in self._members(who):
            self._away[who.kind, member] |= slots

    def note_pause(self, who: Who, pause: Pause) -> None:
        """Nor is lunch."""
        for member in self._members(who):
            self._pauses[who.kind, member] += (pause,)

    def breaks(self, track: Track) -> frozenset[int]:
        """The slots after which the bells of all the track's lessons ring for a break."""
        lessons = (*track.lessons, *track.open_lessons) if self.timing.bell_count > 1 else ()
        rung = {self.timing.bells[lesson] for lesson in lessons} or set(self._breaks)
        return frozenset.intersection(*(self._breaks[bells] for bells in rung)) if rung else frozenset()

    @cached_property
    def _breaks(self) -> dict[int, frozenset[int]]:
        courses = dict(zip(self.timing.bells, self.courses, strict=True))
        return {
            bells: frozenset(
                at for at, one in enumerate(chain(*self.school.clock.of_course(course))) if one.break_after
            )
            for bells, course in courses.items()
        }

    def _subjects(self, which: Which, *, rooms: bool, all_year: bool) -> list[Party]:
        """What a student has of each subject, whoever teaches it. Classes that have the same lessons count once."""
        chosen = self.select(which)
        counted, classless = frozenset(chosen), defaultdict(list)
        found: dict[Track, Party] = {}
        for cohort, lessons in enumerate(self._of_cohort):
            present = self.open_slots - self._away["students", cohort]
            for some in self.student_weeks.subjects([one for one in lessons if one in counted], rooms=rooms):
                for track, during in self._by_stretch([Track(some, exclusive=True)], all_year):
                    found.setdefault(track, Party(track, present=present, during=during))
        for lesson in chosen:
            if not self.courses[lesson].groups:
                classless[self.courses[lesson].key].append(lesson)
        return [
            *(party for party in found.values() if party.track.lessons),
            *(Party(Track(tuple(lessons)), present=self.open_slots) for lessons in classless.values()),
        ]

    def _by_stretch(self, tracks: list[Track], all_year: bool = False) -> list[tuple[Track, tuple[str, ...]]]:
        """The different tracks that these are in the course of the year, each with the names of its stretches."""
        stretches = self.school.stretches
        if len(stretches) == 1:
            return [(track, ()) for track in tracks]
        if all_year:
            return [(track._replace(exclusive=False), ()) for track in tracks]
        found: dict[Track, dict[str, None]] = defaultdict(dict)
        for track, (stretch, running) in product(tracks, zip(stretches, self._running, strict=True)):
            lessons = tuple(lesson for lesson in track.lessons if lesson in running)
            joining = running if track.open_lessons is self._every_lesson else track.open_lessons & running
            found[track._replace(lessons=lessons, open_lessons=joining)][stretch.name] = None
        return [(track, tuple(names) * (len(names) < len(stretches))) for track, names in found.items()]

    @cached_property
    def _running(self) -> list[frozenset[int]]:
        """The lessons of each stretch."""
        return [
            frozenset(n for n, one in enumerate(self.courses) if stretch.has(one)) for stretch in self.school.stretches
        ]

    def _members(self, who: Who) -> list[int]:
        """Cohorts or resources."""
        named = who.named(self.school)
        if who.kind == "students":
            return sorted(self.school.cohorts.within(named) - self.school.cohorts.within(who.exclude))
        numbers = self.teacher_number if who.kind == "teachers" else self.room_number
        return [numbers[key] for key in dict.fromkeys(named) if key not in who.exclude]

    def _track(self, who: Who, member: int) -> Track:
        if who.kind == "students":
            return Track(self._of_cohort[member], NONE, exclusive=True)
        if who.kind == "rooms":
            # By hand any lesson can be put in any room.
            combined = bool(self.school.room[self.resource_keys[member]].parts)
            return Track((), member, self._every_lesson, exclusive=not (combined or self.roles.seats))
        lessons = self.teacher_lessons(member)
        return Track(lessons, member, self.roles.open_to(member).difference(lessons), exclusive=True)

    def _about(self, who: Who, members: list[int]) -> tuple[tuple[str, str], ...]:
        if who.kind != "students":
            return tuple((ENTITY[who.kind], self.resource_keys[member]) for member in members)
        if whole := self._group_of.get(frozenset(members)):
            return (("group", whole),)
        leaves = dict.fromkeys(leaf for cohort in members for leaf in self.school.cohorts.leaves[cohort])
        return tuple(("group", leaf) for leaf in leaves)

    @cached_property
    def _every_lesson(self) -> frozenset[int]:
        return frozenset(range(len(self.lessons)))

    @cached_property
    def _group_of(self) -> dict[frozenset[int], str]:
        """The group that has exactly these cohorts, a class for preference."""
        ordered = sorted(self.school.groups, key=lambda group: group.level == "class")
        return {self.school.cohorts.of[group.key]: group.key for group in ordered}

    @cached_property
    def _having(self) -> dict[tuple[str, str], list[int]]:
        """Lessons by a field of Which and a value."""
        found = defaultdict(list)
        for lesson, course in enumerate(self.courses):
            found["subjects", course.subject].append(lesson)
            found["courses", course.key].append(lesson)
            for name in ("teachers", "tags"):
                for key in set(getattr(course, name)):
                    found[name, key].append(lesson)
        return found

    @cached_property
    def _of_cohort(self) -> list[tuple[int, ...]]:
        found: list[list[int]] = [[] for _ in range(len(self.school.cohorts))]
        for lesson, course in enumerate(self.courses):
            for cohort in self.school.cohorts.within(course.groups):
                found[cohort].append(lesson)
        return list(map(tuple, found))
