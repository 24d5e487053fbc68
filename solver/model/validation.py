"""Checks that a school is well formed. Whether it can be timetabled is another question."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from solver.errors import InputError
from solver.i18n import gettext as _
from solver.model.arrangements import MAX_EXTRA_TIME
from solver.model.calendar import calendar_faults
from solver.model.codes import MAX_CODE, comparable
from solver.model.cycle import MAX_DAYS, MAX_MINUTES, MAX_PERIODS, MAX_SLOTS, Cycle, Slot
from solver.model.desks import layout_faults
from solver.model.entities import Course, Group, Role, Room, Subject, Teacher
from solver.model.fields import MAX_NUMBER
from solver.model.references import references, slots_in
from solver.model.rule import MAX_WEIGHT
from solver.model.school import CODED, Named, School
from solver.model.terms import MAX_WEEKS

MAX_LESSONS = 30_000
_PASSED = "_validated"


def validate(school: School) -> None:
    """Raise InputError for the first fault. A school is frozen, so one that has passed is not checked again."""
    if vars(school).get(_PASSED):
        return
    for check in (
        _limits,
        _duplicates,
        _codes,
        _entities,
        _enrolment,
        _hours,
        _contracts,
        _terms,
        _bells,
        _calendar,
        _courses,
        _rules,
    ):
        for fault in check(school):
            raise InputError(fault)
    vars(school)[_PASSED] = True


def cycle_faults(cycle: Cycle) -> Iterator[str]:
    days, periods = len(cycle.days), len(cycle.periods)
    if not (1 <= days <= MAX_DAYS and 1 <= periods <= MAX_PERIODS and days * periods <= MAX_SLOTS):
        yield _(
            "The cycle has {days} days of {periods} periods. It needs 1 to {max_days} days of 1 to {max_periods} "
            "periods, and at most {max_slots} periods in all."
        ).format(days=days, periods=periods, max_days=MAX_DAYS, max_periods=MAX_PERIODS, max_slots=MAX_SLOTS)
    yield from _outside(cycle, _("The cycle"), cycle.closed)
    if cycle.afternoon is not None and not 0 < cycle.afternoon < periods:
        yield _("The afternoon must start with one of the day's periods, and not with the first.")
    slots = [(sitting.day, sitting.period) for sitting in cycle.sittings]
    yield from _outside(cycle, _("A sitting"), slots)
    if len(set(slots)) < len(slots):
        yield _("A sitting is given twice.")
    for sitting in cycle.sittings:
        yield from _minutes(_("A sitting"), sitting.minutes)
    for bells in cycle.bells:
        yield from _outside(cycle, bells.name, ((day, 0) for day in bells.days))
        if len(bells.times) != periods:
            message = _("there are times for {count} periods, and the day has {periods}.")
            yield f"{bells.name}: " + message.format(count=len(bells.times), periods=periods)
    for (earlier, _name), (later, name) in pairwise((day.date, day.name) for day in cycle.days if day.date):
        if later <= earlier:
            yield f"{name}: " + _("each day's date must be later than the one before.")


def _minutes(place: str, minutes: int | None) -> Iterator[str]:
    if minutes is not None and not 1 <= minutes <= MAX_MINUTES:
        yield f"{place}: " + _("the length must be between 1 and {limit} minutes.").format(limit=MAX_MINUTES)


def _limits(school: School) -> Iterator[str]:
    yield from cycle_faults(school.cycle)
    if (count := sum(len(course.lessons) for course in school.courses)) > MAX_LESSONS:
        message = _("The school has {count} lessons; the limit is {limit}.")
        yield message.format(count=count, limit=MAX_LESSONS)


def _duplicates(school: School) -> Iterator[str]:
    lessons = [lesson for course in school.courses for lesson in course.lessons]
    for items in (
        school.teachers,
        school.groups,
        school.rooms,
        school.subjects,
        school.courses,
        school.students,
        school.blocks,
        school.terms,
        school.cycle.bells,
        lessons,
    ):
        for key, count in Counter(item.key for item in items).items():
            if count > 1 or not key:
                yield _("The key “{key}” is empty or is used twice.").format(key=key)


def _codes(school: School) -> Iterator[str]:
    for entity in CODED.values():
        owners: dict[str, Named] = {}
        for one in getattr(school, entity).values():
            if len(one.code) > MAX_CODE:
                yield f"{one.name}: " + _("a code has at most {limit} characters.").format(limit=MAX_CODE)
            if one.code and (other := owners.setdefault(comparable(one.code), one)) is not one:
                message = _("{one} and {other} both have the code {code}. Give each a code of its own.")
                yield message.format(one=other.name, other=one.name, code=one.code)


def _entities(school: School) -> Iterator[str]:
    painted: list[Teacher | Group | Room | Subject] = [*school.teachers, *school.groups, *school.rooms]
    for item in (*painted, *school.subjects):
        grades = item.availability
        yield from _outside(school.cycle, item.name, grades.unavailable | grades.avoid | grades.preferred)
        if isinstance(item, Teacher | Group):
            yield from _unknown(item.name, item.home_rooms, school.room)
    plain_rooms = {room.key: room for room in school.rooms if not room.parts}
    for room in school.rooms:
        yield from (f"{room.name}: {fault}" for fault in layout_faults(room))
        for part in room.parts:
            yield from _unknown(room.name, part or [""], plain_rooms)
    for group in school.groups:
        yield from _unknown(group.name, group.parents, school.group)
    try:
        TopologicalSorter({group.key: group.parents for group in school.groups}).prepare()
    except CycleError as error:
        yield _("{name} is a part of itself.").format(name=school.group[error.args[1][0]].name)


def _enrolment(school: School) -> Iterator[str]:
    # `school.course` works out the annexes, which takes students and classes that are sound.
    courses = {course.key: course for course in school.courses}
    for student in school.students:
        yield from _unknown(student.name, student.choices + student.reserves + student.may_take, school.subject)
        yield from _unknown(student.name, student.courses, courses)
        yield from _unknown(student.name, filter(None, [student.group]), school.group)
        if not 0 <= student.extra_time <= MAX_EXTRA_TIME:
            yield f"{student.name}: " + _("extra time is 0 to {limit} per cent.").format(limit=MAX_EXTRA_TIME)
    for subject in school.subjects:
        yield from _unknown(subject.name, subject.prerequisites, school.subject)
    try:
        TopologicalSorter({subject.key: subject.prerequisites for subject in school.subjects}).prepare()
    except CycleError as error:
        yield _("{name} is a prerequisite of itself.").format(name=school.subject[error.args[1][0]].name)


def _hours(school: School) -> Iterator[str]:
    for teacher in school.teachers:
        least, most = teacher.least_hours, teacher.most_hours
        yield from _credits(teacher.name, least, most)
        if least is not None and most is not None and least > most:
            message = _("The least, {least}, is more than the most, {most}.")
            yield f"{teacher.name}: " + message.format(least=least, most=most)


def _contracts(school: School) -> Iterator[str]:
    for teacher in school.teachers:
        yield from _unknown(teacher.name, filter(None, [teacher.tutor_of]), school.group)
        if teacher.contract is not None and not 0 <= teacher.contract <= MAX_SLOTS:
            yield f"{teacher.name}: " + _("a contract has 0 to {limit} periods a week.").format(limit=MAX_SLOTS)
        if teacher.most_days is not None and not 1 <= teacher.most_days <= MAX_DAYS:
            yield f"{teacher.name}: " + _("the days a week must be between 1 and {limit}.").format(limit=MAX_DAYS)


def _terms(school: School) -> Iterator[str]:
    for term in school.terms:
        if not 1 <= term.first <= term.last <= MAX_WEEKS:
            message = _("a term runs from a first week to a last, between 1 and {limit}.")
            yield f"{term.name}: " + message.format(limit=MAX_WEEKS)
    if school.profile.seated and (school.terms or school.cycle.bells):
        yield _("A plan of exams has dates and sittings, and no terms or bells.")


def _bells(school: School) -> Iterator[str]:
    for group in school.groups:
        yield from _unknown(group.name, group.bells, {one.key: one for one in school.cycle.bells})


def _calendar(school: School) -> Iterator[str]:
    for fault in calendar_faults(school.calendar) if school.calendar else ():
        yield _("The calendar: {fault}").format(fault=fault)


def _credits(place: str, *hours: int | None) -> Iterator[str]:
    if any(one is not None and not 0 <= one <= MAX_NUMBER for one in hours):
        yield f"{place}: " + _("credit hours must be between 0 and {limit}.").format(limit=MAX_NUMBER)


def _fits(place: str, role: Role) -> Iterator[str]:
    if role.costs and len(role.costs) != len(role.candidates):
        message = _("there are {costs} weights of fit for {candidates} candidates.")
        yield f"{place}: " + message.format(costs=len(role.costs), candidates=len(role.candidates))
    if not all(0 <= cost <= MAX_WEIGHT for cost in role.costs):
        yield f"{place}: " + _("The weight must be between 0 and {limit}.").format(limit=MAX_WEIGHT)


def _courses(school: School) -> Iterator[str]:
    weeks = {day.week: day for day in school.cycle.days}
    for course in school.courses:
        place = _("Course {name}").format(name=course.key)
        yield from _unknown(place, [course.subject], school.subject)
        yield from _unknown(place, course.groups + course.open_to, school.group)
        yield from _unknown(place, course.teachers, school.teacher)
        for role in course.roles:
            yield from _unknown(place, role.candidates, school.room if role.kind == "room" else school.teacher)
            yield from _fits(place, role)
        if course.roomless and any(role.kind == "room" for role in course.roles):
            yield f"{place}: " + _("it asks for a room, and also for none.")
        yield from _unknown(place, course.terms, school.term)
        yield from _unknown(place, filter(None, [course.week]), weeks)
        yield from _credits(place, course.credits)
        yield from _minutes(place, course.minutes)
        yield from _lengths(school, course)
        yield from (f"{school.course_name(course)}: {fault}" for fault in size_faults(course))
        yield from (f"{place}: {fault}" for fault in week_faults(school.cycle, course))
        yield from (f"{school.course_name(course)}: {fault}" for fault in pool_faults(school, course))


def _lengths(school: School, course: Course) -> Iterator[str]:
    for lesson in course.lessons:
        if not 1 <= lesson.length <= MAX_PERIODS:
            message = _("{course} has a lesson of {length} periods; a lesson has 1 to {limit}.")
            yield message.format(course=school.course_name(course), length=lesson.length, limit=MAX_PERIODS)


def size_faults(course: Course) -> Iterator[str]:
    least, most = course.least_size, course.most_size
    if not all(0 <= size <= MAX_NUMBER for size in (least, most) if size is not None):
        yield _("A set's size must be between 0 and {limit}.").format(limit=MAX_NUMBER)
    elif least is not None and most is not None and least > most:
        yield _("The least, {least}, is more than the most, {most}.").format(least=least, most=most)


def week_faults(cycle: Cycle, course: Course) -> Iterator[str]:
    """What keeps a course from using the weeks as it asks."""
    if course.week and course.repeat:
        yield _("A course that meets in one week only cannot also be in the others.")
    if course.repeat == "weekly" and (weeks := len(cycle.weeks())) > 1:
        if course.total is not None:
            yield _("A course that meets at the same times every week needs a fixed split.")
        elif any(count % weeks for count in Counter(lesson.length for lesson in course.lessons).values()):
            message = _("The lessons {split} cannot be the same in each of {weeks} weeks.")
            yield message.format(split="+".join(str(lesson.length) for lesson in course.lessons), weeks=weeks)


def pool_faults(school: School, course: Course) -> Iterator[str]:
    """What keeps the solver from choosing a course's split."""
    if course.total is None:
        return
    if not 1 <= course.total <= MAX_SLOTS:
        yield _("A course whose split the solver chooses has 1 to {limit} periods.").format(limit=MAX_SLOTS)
        return
    if (singles := sum(lesson.length == 1 for lesson in course.lessons)) < course.total:
        message = _("The pool needs a single lesson for each of the {total} periods, and has {singles}.")
        yield message.format(total=course.total, singles=singles)
    if school.profile.seated:
        yield _("An exam is one lesson, so the solver cannot choose its split.")
    if course.block:
        yield _("The courses of an option block need a fixed split. Fix the split, or take it out of the block.")
    if (course.credits or 0) % course.total and not _counts_parts_of_hours(school):
        message = _(
            "When the solver chooses the split, each period carries whole credit hours, and {credits} cannot be shared "
            "among {total} periods. Fix the split, or change the credit hours."
        )
        yield message.format(credits=course.credits, total=course.total)


def _counts_parts_of_hours(school: School) -> bool:
    """Only the workload rule limits credit hours, and it needs no whole shares."""
    kinds = {rule.kind() for rule in school.rules}
    whole = "credit_hours" in kinds or any(one.least_hours or one.most_hours is not None for one in school.teachers)
    return "workload" in kinds and not whole


def _rules(school: School) -> Iterator[str]:
    for number, rule in enumerate(school.rules, 1):
        faults = [fault for kind, keys in references(rule) for fault in _unknown("", keys, getattr(school, kind))]
        faults += _outside(school.cycle, "", slots_in(rule))
        faults += rule.faults()
        for fault in faults:
            place = _("Rule {number} ({title})").format(number=number, title=_(rule.title))
            yield f"{place}: {fault.removeprefix(': ')}"


def _unknown(place: str, keys: Iterable[str], known: Mapping[str, object]) -> Iterator[str]:
    for key in keys:
        if key not in known:
            yield f"{place}: " + _("“{key}” is not in the school.").format(key=key)


def _outside(cycle: Cycle, place: str, slots: Iterable[Slot]) -> Iterator[str]:
    for day, period in slots:
        if not (0 <= day < len(cycle.days) and 0 <= period < len(cycle.periods)):
            message = _("day {day}, period {period} is outside the cycle.")
            yield f"{place}: " + message.format(day=day + 1, period=period + 1)
