"""The people, rooms and courses of a school.

Each has a `key`, unique among its kind, by which rules and timetables refer to it, so that renaming breaks nothing.
Teachers, groups, rooms and subjects also have a `code`, the short name that a school uses. Read it with `School.code`.
"""

from typing import Literal

from solver.model.cycle import Slot
from solver.model.data import Data

RoleKind = Literal["room", "teacher"]


class Availability(Data, frozen=True):
    unavailable: frozenset[Slot] = frozenset()
    """Never used."""
    avoid: frozenset[Slot] = frozenset()
    """Kept free if possible: a wish of medium importance."""
    preferred: frozenset[Slot] = frozenset()
    """With the two above and the unmarked rest, this grades periods as no, low, normal and high."""


class Teacher(Data, frozen=True):
    key: str
    name: str
    department: str = ""
    tags: tuple[str, ...] = ()
    availability: Availability = Availability()
    home_rooms: tuple[str, ...] = ()
    least_hours: int | None = None
    most_hours: int | None = None
    """Bounds on the credit hours of all the teacher's courses, given or chosen."""
    code: str = ""
    email: str = ""
    contract: int | None = None
    """The most periods a week."""
    most_days: int | None = None
    """The most days a week, whichever they are. Fixed days off are unavailable times."""
    tutor_of: str = ""
    """The key of a class."""


class Student(Data, frozen=True):
    """One student who chooses subjects, where classes do not say who takes what."""

    key: str
    name: str
    may_take: tuple[str, ...] = ()
    """Subjects. Their courses that have no class are the sections to choose from."""
    courses: tuple[str, ...] = ()
    """The courses or exams that the student is enrolled in, beside those of the class."""
    group: str = ""
    """The student's class, if any. The student has all that the whole class has."""
    choices: tuple[str, ...] = ()
    """Subjects, the most wanted first. The timetable gives the student a set of each, or of each of its parts."""
    reserves: tuple[str, ...] = ()
    """Subjects that may stand in for a choice that is not met, likewise in order."""
    code: str = ""
    """The candidate number."""
    surname: str = ""
    """What lists sort by. Without it, the name up to a comma or else its last word."""
    extra_time: int = 0
    """In per cent of each exam. This and the next three are the student's access arrangements."""
    room_need: Literal["", "small", "separate"] = ""
    room_tags: tuple[str, ...] = ()
    """The room must have them all."""
    assistant: bool = False
    """A member of staff, such as a reader or scribe, attends this student alone."""


class Group(Data, frozen=True):
    """Students taught together: a year, a class, or a group within or across classes."""

    key: str
    name: str
    level: Literal["year", "class", "group"] = "class"
    parents: tuple[str, ...] = ()
    """The years or classes that this is a part of."""
    division: str = ""
    """Parts of one parent share no student if their division is the same, and overlap if it differs."""
    size: int = 0
    tags: tuple[str, ...] = ()
    availability: Availability = Availability()
    home_rooms: tuple[str, ...] = ()
    code: str = ""
    bells: tuple[str, ...] = ()
    """Keys of the cycle's bells. They ring for its parts too."""


class Room(Data, frozen=True):
    key: str
    name: str
    seats: int | None = None
    type: str = ""
    building: str = ""
    tags: tuple[str, ...] = ()
    availability: Availability = Availability()
    parts: tuple[tuple[str, ...], ...] = ()
    """Makes this a combined room: a lesson in it also takes one room from each of these sets."""
    code: str = ""
    rows: int | None = None
    columns: int | None = None
    """Of exam desks, which are then named from A1 at the front left. `solver.model.desks` reads the layout."""
    blocked: tuple[str, ...] = ()
    """The names of desks that stay empty."""
    spacing: Literal["", "columns", "rows", "chequered"] = ""
    """Only every other column, row or desk is used."""
    alternate: bool = False
    """Exams that share the room take alternate columns."""


class Subject(Data, frozen=True):
    key: str
    name: str
    colour: int | None = None
    """A place in the palette; by default the subject's place in the school."""
    availability: Availability = Availability()
    prerequisites: tuple[str, ...] = ()
    code: str = ""


class Block(Data, frozen=True):
    """Courses that run at one time. Each is a set, and the sets that name a class share out its students."""

    key: str
    name: str


class Role(Data, frozen=True):
    """A room or teacher that the solver chooses for each lesson of a course."""

    kind: RoleKind = "room"
    candidates: tuple[str, ...] = ()
    room_type: str = ""
    """Rooms of this type are candidates too. With neither a type nor candidates, all are."""
    length: int | None = None
    """Only lessons of this length have the role: a laboratory for the double."""
    costs: tuple[float, ...] = ()
    """For each of `candidates`, the weight of choosing it for a lesson: 0 for the best fit. Empty if all fit alike."""
    shared: bool = False
    """All the course's lessons that have the role take the same one."""


class Lesson(Data, frozen=True):
    key: str
    """Unique in the whole school."""
    length: int = 1


class Course(Data, frozen=True):
    key: str
    subject: str
    lessons: tuple[Lesson, ...]
    groups: tuple[str, ...] = ()
    teachers: tuple[str, ...] = ()
    roles: tuple[Role, ...] = ()
    tags: tuple[str, ...] = ()
    size: int | None = None
    """Students to seat; by default as `School.size_of` counts them."""
    block: str = ""
    """The key of the block of which this is a set. A block that the school does not list has its key as its name."""
    active: bool = True
    note: str = ""
    credits: int | None = None
    """Credit hours; by default its periods."""
    minutes: int | None = None
    """How long the exam lasts. An exam is a course with one lesson; it needs no room role to be given rooms."""
    exclusive: bool = False
    """The exam shares no room with another."""
    may_split: bool = True
    """The exam may be spread over several rooms."""
    total: int | None = None
    """If set, the solver chooses the split: `lessons` is a pool, and those that it places add up to these periods."""
    set_name: str = ""
    """What the school calls this set, such as "10X/Ma1"."""
    departments: tuple[str, ...] = ()
    """Makes it a meeting of these departments: `with_members` keeps `teachers` equal to their staff."""
    roomless: bool = False
    """It takes no room, not even a home room or one that a rule offers."""
    terms: tuple[str, ...] = ()
    """It runs only in these; with none, all year."""
    week: str = ""
    """In a cycle of several weeks, the label of the only week in which it meets."""
    repeat: Literal["", "weekly", "spread", "either"] = ""
    """Or how it uses them: the same times in each, as evenly as can be, or any one. `lessons` fill the whole cycle."""
    part: str = ""
    """Such as "Lecture" or "Lab". Whoever takes the subject has one set of each of its parts, or none at all."""
    least_size: int | None = None
    most_size: int | None = None
    """Of a set that students choose. Its rooms' seats limit it too."""
    open_to: tuple[str, ...] = ()
    """For a set with no class: the years or classes whose students may choose it. With none, anyone may."""
    code: str = ""
    """An exam's, such as "8300/1H"."""

    @property
    def periods(self) -> int:
        return sum(lesson.length for lesson in self.lessons) if self.total is None else self.total


def split(course_key: str, *lengths: int) -> tuple[Lesson, ...]:
    """The lessons of a course, as in `split("maths", 2, 1, 1)`."""
    return tuple(Lesson(f"{course_key}.{number}", length) for number, length in enumerate(lengths, 1))


def pool(course_key: str, total: int, longest: int = 2) -> tuple[Lesson, ...]:
    """Lessons for a course with a `total`: enough for every split, the long ones first."""
    return split(course_key, *(length for length in range(longest, 0, -1) for _ in range(total // length)))
