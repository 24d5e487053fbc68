"""The frozen copy that the public sees."""

from collections.abc import Iterator
from hashlib import sha256
from typing import Any, TypeVar

from scheduler.publishing.exam_copies import DUTY as DUTY
from scheduler.publishing.exam_copies import without_candidates
from scheduler.timetables.layout import Kind, Layout, Owner
from solver import (
    Availability,
    Block,
    Course,
    Group,
    Placement,
    Room,
    School,
    Subject,
    Teacher,
    Timetable,
    Who,
    from_plain,
)
from solver.cover.duty_rota import with_fitting_duties
from solver.model.data import Data
from solver.rules.cover import BreakDuty
from solver.rules.daily import FreePeriod

Person = TypeVar("Person", Teacher, Group)
PUBLIC_OF_DUTY = ("key", "place", "times", "when", "count", "minutes", "building")


class Copy(Data, frozen=True):
    school: School
    timetable: Timetable
    subjects: tuple[str, ...] = ()
    """Those that have pages, where students look for a subject and not for a class."""


def copy_of(school: School, timetable: Timetable) -> Copy:
    if school.profile.seated:
        school, timetable = without_candidates(school, timetable)
    return public_copy(school, timetable)


def public_copy(school: School, timetable: Timetable) -> Copy:
    """Built up from what the grids show, so that a field added to the school later stays private."""
    layout = Layout(school, timetable)
    shown = layout.entries
    placements = {
        entry.lesson.key: Placement(entry.day, entry.period, entry.rooms, entry.teachers[len(entry.course.teachers) :])
        for entry in shown
    }
    teachers = {key for entry in shown for key in entry.teachers} | {one.key for one in school.teachers if one.tutor_of}
    duties = tuple(_duties(school))
    rota = with_fitting_duties(school, timetable).rota if duties else {}
    teachers.update(rota.values())
    blocks = {entry.course.block for entry in shown}
    rooms = {key for entry in shown for key in entry.rooms}
    subjects = {entry.course.subject for entry in shown}
    pauses = tuple(_pauses(school, teachers))
    lunchtime = frozenset().union(*(rule.times for rule in pauses))

    def with_lunchtime(bare: Person, one: Person) -> Person:
        """As much of their availability as says which period is their lunch."""
        times = one.availability.unavailable & lunchtime
        return bare.replace(availability=Availability(times)) if times else bare

    public = School(
        school.name,
        school.cycle,
        teachers=tuple(
            with_lunchtime(Teacher(one.key, one.name, code=school.code(one), tutor_of=one.tutor_of), one)
            for one in school.teachers
            if one.key in teachers
        ),
        groups=tuple(
            with_lunchtime(
                Group(one.key, one.name, one.level, one.parents, one.division, code=school.code(one), bells=one.bells),
                one,
            )
            for one in school.groups
        ),
        rooms=tuple(Room(one.key, one.name, code=school.code(one)) for one in school.rooms if one.key in rooms),
        subjects=tuple(
            Subject(one.key, one.name, layout.colours[one.key], code=school.code(one))
            for one in school.subjects
            if one.key in subjects
        ),
        courses=tuple(
            Course(
                one.key,
                one.subject,
                lessons,
                one.groups,
                one.teachers,
                block=one.block,
                minutes=one.minutes,
                set_name=school.sections.name(one),
                departments=one.departments,
                terms=one.terms,
                code=one.code,
            )
            for one in school.courses
            if (lessons := tuple(lesson for lesson in one.lessons if lesson.key in placements))
        ),
        setting=school.setting if school.profile.seated else "school",
        blocks=tuple(Block(key, one.name) for key, one in school.block.items() if key in blocks),
        rules=pauses + duties,
        terms=school.terms,
        calendar=school.calendar,
    )
    overridden = timetable.overridden.intersection(placements)
    return Copy(public, Timetable(placements, overridden=overridden, rota=rota), _sought(school, public))


def _sought(school: School, public: School) -> tuple[str, ...]:
    """All of a faculty's subjects, and those of a school that students choose and no class's page shows."""
    chosen = {key for one in school.students for key in (*one.choices, *one.reserves, *one.may_take)}
    sought = {
        one.subject
        for one in public.courses
        if not one.departments and (school.profile.credit_based or (one.subject in chosen and not one.groups))
    }
    return tuple(one.key for one in public.subjects if one.key in sought and school.profile.taught)


def read_copy(plain: Any) -> Copy:
    subjects = tuple(plain.get("subjects", ()))
    return Copy(from_plain(School, plain["school"]), from_plain(Timetable, plain["timetable"]), subjects)


def _pauses(school: School, teachers: set[str]) -> Iterator[FreePeriod]:
    """The rules by which grids print Lunch, with people named where departments and tags chose them."""
    for rule in school.rules:
        if isinstance(rule, FreePeriod) and rule.active and rule.pause:
            who, known = rule.who, teachers if rule.who.kind == "teachers" else school.group
            only, exclude = (tuple(key for key in keys if key in known) for keys in (who.named(school), who.exclude))
            if only:
                who = Who(who.kind, only, exclude=exclude)
                yield FreePeriod(who=who, times=rule.times, free=rule.free, name=rule.name)


def _duties(school: School) -> Iterator[BreakDuty]:
    """Without who may be asked."""
    for rule in school.rules:
        if isinstance(rule, BreakDuty) and rule.active and school.profile.taught:
            yield BreakDuty(**{name: getattr(rule, name) for name in PUBLIC_OF_DUTY})


def listed(layout: Layout, kind: Kind) -> dict[str, Owner]:
    """Those who have a page, by their part of its address."""
    owners = (
        owner
        for owner in layout.owners(kind)
        if layout.lessons_of(kind, owner.key) or layout.duties_of(kind, owner.key)
    )
    return {slug_of(owner.key): owner for owner in owners}


def slug_of(key: str) -> str:
    """A key may hold a former name, so no address shows one."""
    return sha256(key.encode()).hexdigest()[:12]
