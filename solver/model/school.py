from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from typing import Literal

from solver.i18n import isolated, listing
from solver.model.arrangements import Annex, Arrangements
from solver.model.calendar import Calendar
from solver.model.candidates import Candidates
from solver.model.clock import Clock
from solver.model.codes import comparable, unique_codes
from solver.model.cycle import Cycle
from solver.model.data import Data
from solver.model.entities import Block, Course, Group, Lesson, Room, Student, Subject, Teacher
from solver.model.offers import Offers
from solver.model.profile import PROFILES, Profile
from solver.model.rule import Rule
from solver.model.sections import Sections, qualified
from solver.model.sets import Sets
from solver.model.sharing import Sharing
from solver.model.students import Cohorts
from solver.model.terms import Stretch, Term, stretches_of

Named = Teacher | Group | Room | Subject
CODED: dict[type[Named], str] = {Teacher: "teacher", Group: "group", Room: "room", Subject: "subject"}


class School(Data, frozen=True, dict=True):
    """The frozen snapshot of a plan: all that the solver needs."""

    name: str
    cycle: Cycle
    teachers: tuple[Teacher, ...] = ()
    groups: tuple[Group, ...] = ()
    rooms: tuple[Room, ...] = ()
    subjects: tuple[Subject, ...] = ()
    courses: tuple[Course, ...] = ()
    rules: tuple[Rule, ...] = ()
    cost_unit: float = 1
    """What a weight of 1 is worth in the format that the school came from."""
    students: tuple[Student, ...] = ()
    setting: Literal["school", "faculty", "exams"] = "school"
    blocks: tuple[Block, ...] = ()
    terms: tuple[Term, ...] = ()
    calendar: Calendar | None = None

    @property
    def profile(self) -> Profile:
        return PROFILES[self.setting]

    @cached_property
    def teacher(self) -> Mapping[str, Teacher]:
        return {teacher.key: teacher for teacher in self.teachers}

    @cached_property
    def group(self) -> Mapping[str, Group]:
        return {group.key: group for group in self.groups}

    @cached_property
    def room(self) -> Mapping[str, Room]:
        return {room.key: room for room in self.rooms}

    @cached_property
    def subject(self) -> Mapping[str, Subject]:
        return {subject.key: subject for subject in self.subjects}

    @cached_property
    def student(self) -> Mapping[str, Student]:
        return {student.key: student for student in self.students}

    @cached_property
    def course(self) -> Mapping[str, Course]:
        return {course.key: course for course in self.with_annexes}

    @cached_property
    def arrangements(self) -> Arrangements:
        return Arrangements(self)

    @cached_property
    def sharing(self) -> Sharing:
        return Sharing(self)

    @cached_property
    def with_annexes(self) -> tuple[Course, ...]:
        """All that a timetable places: the courses, then the candidates of exams who sit in other rooms."""
        return self.courses + self.arrangements.annexes

    @cached_property
    def block(self) -> Mapping[str, Block]:
        """Every block that has a set."""
        listed = {block.key: block for block in self.blocks}
        return {key: listed.get(key) or Block(key, key) for key in self.sets.of}

    @cached_property
    def sets(self) -> Sets:
        return Sets(self)

    @cached_property
    def sections(self) -> Sections:
        return Sections(self)

    @cached_property
    def offers(self) -> Offers:
        return Offers(self)

    @cached_property
    def term(self) -> Mapping[str, Term]:
        return {term.key: term for term in self.terms}

    @cached_property
    def stretches(self) -> tuple[Stretch, ...]:
        return stretches_of(self.terms, self.courses)

    def during(self, stretch: Stretch) -> "School":
        """As if the year were only that stretch: other terms' courses are inactive, and none has terms."""
        if not any(course.terms for course in self.courses):
            return self
        courses = (one.replace(terms=(), active=one.active and stretch.has(one)) for one in self.courses)
        # A set of another term takes none of this term's students.
        pairs = zip(courses, self.courses, strict=True)
        return self.replace(courses=tuple(one if stretch.has(was) else one.replace(block="") for one, was in pairs))

    @cached_property
    def clock(self) -> Clock:
        return Clock(self)

    @cached_property
    def lesson(self) -> Mapping[str, Lesson]:
        return {lesson.key: lesson for course in self.with_annexes for lesson in course.lessons}

    @cached_property
    def own_lessons(self) -> frozenset[str]:
        """The keys of the lessons that are stored, so not those of annexes."""
        return frozenset(lesson.key for course in self.courses for lesson in course.lessons)

    @cached_property
    def course_of(self) -> Mapping[str, Course]:
        """The course of each lesson."""
        return {lesson.key: course for course in self.with_annexes for lesson in course.lessons}

    @cached_property
    def active_lessons(self) -> tuple[Lesson, ...]:
        """The lessons to be placed."""
        return tuple(lesson for course in self.with_annexes if course.active for lesson in course.lessons)

    @cached_property
    def lesson_count(self) -> int:
        """What a complete timetable places. A course whose split the solver chooses counts its periods."""
        return sum(
            len(course.lessons) if course.total is None else course.total for course in self.courses if course.active
        )

    @cached_property
    def cohorts(self) -> Cohorts:
        return Cohorts(self.groups)

    @cached_property
    def candidates(self) -> Candidates:
        return Candidates(self)

    def size_of(self, course: Course) -> int:
        """An exam's size is its classes and its enrolled students, with nobody counted twice."""
        if course.size is not None:
            return course.size
        if self.profile.seated:
            return sum(batch.count for batch in self.candidates.of(course))
        if self.sets.divides(course):
            return self.sets.size(course)
        return sum(self.group[key].size for key in course.groups)

    def code(self, item: Named) -> str:
        """Its own, or else the one that its name suggests."""
        return item.code or self._codes[type(item), item.key]

    def label(self, item: Named) -> str:
        """Its name, with its code where another of its kind has the same name."""
        if self._namesakes[type(item), comparable(item.name)] > 1 and self.code(item) != item.name:
            return f"{isolated(item.name)} ({isolated(self.code(item))})"
        return item.name

    def title(self, course: Course) -> str:
        """Its subject and as much of its set's name as the subject does not say: "Maths Set 2", "Physics Lab 2"."""
        return qualified(self.subject[course.subject].name, self.sections.name(course))

    def exam_name(self, course: Course) -> str:
        """Its code and title, as in "BI101 Cells". An annex has its exam's."""
        title = self.title(self.arrangements.exam(course))
        return title if comparable(title).startswith(comparable(course.code)) else f"{course.code} {title}"

    def course_name(self, course: Course) -> str:
        """As in "Biology (1-1)"; a course without classes is told by its teachers."""
        if isinstance(course, Annex):
            return f"{isolated(self.exam_name(course))} ({self.arrangements.describe(course)})"
        if course.code:
            return isolated(self.exam_name(course))
        names = [self.label(self.group[key]) for key in course.groups] or course.departments
        names = names or [self.label(self.teacher[key]) for key in course.teachers]
        subject = isolated(self.title(course))
        return f"{subject} ({listing(names, most=3)})" if names else subject

    @cached_property
    def _codes(self) -> dict[tuple[type[Named], str], str]:
        found: dict[tuple[type[Named], str], str] = {}
        for kind, entity in CODED.items():
            items = getattr(self, entity).values()
            codes = unique_codes(entity, ((one.name, one.code) for one in items))
            found |= {(kind, one.key): code for one, code in zip(items, codes, strict=True)}
        return found

    @cached_property
    def _namesakes(self) -> Counter[tuple[type[Named], str]]:
        named: tuple[Named, ...] = (*self.teachers, *self.groups, *self.rooms, *self.subjects)
        return Counter((type(one), comparable(one.name)) for one in named)
