"""Courses as a sheet states them, matched to those of the plan so that a second import updates."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from solver.errors import InputError
from solver.formats.sheets.amounts import read_amount
from solver.formats.sheets.draft import Draft
from solver.formats.sheets.keys import digest, free_key
from solver.formats.sheets.table import SheetRow
from solver.formats.sheets.words import fold
from solver.i18n import gettext as _
from solver.model.entities import Block, Course, Lesson, Role
from solver.model.validation import MAX_LESSONS, size_faults, week_faults
from solver.model.weeks import in_every_week


class Choices(NamedTuple):
    """The open roles that columns can show."""

    rooms: tuple[str, ...] = ()
    room_type: str = ""
    double_rooms: tuple[str, ...] = ()
    teacher_choice: tuple[str, ...] = ()
    fit: tuple[float, ...] = ()
    shared: bool = True
    double_type: str = ""
    anywhere: bool = False

    @classmethod
    def of(cls, roles: Sequence[Role]) -> "Choices":
        found = next((role for role in roles if role.kind == "room" and role.length != 2), None)
        room = found or Role()
        double = next((role for role in roles if role.kind == "room" and role.length == 2), Role())
        teacher = next((role for role in roles if role.kind == "teacher"), Role(shared=True))
        return cls(
            rooms=room.candidates,
            room_type=room.room_type,
            double_rooms=double.candidates,
            teacher_choice=teacher.candidates,
            fit=teacher.costs,
            shared=teacher.shared,
            double_type=double.room_type,
            anywhere=found is not None and not (room.candidates or room.room_type),
        )

    def roles(self, lessons: Sequence[Lesson]) -> tuple[Role, ...]:
        roles, for_doubles = [], self.double_rooms or self.double_type
        if self.rooms or self.room_type or self.anywhere:
            others = sorted({lesson.length for lesson in lessons} - {2} | {1})
            lengths: Sequence[int | None] = others if for_doubles else [None]
            roles += [Role("room", self.rooms, self.room_type, length) for length in lengths]
        if for_doubles:
            roles.append(Role("room", self.double_rooms, self.double_type, length=2))
        if self.teacher_choice:
            roles.append(Role("teacher", self.teacher_choice, costs=self.fit, shared=self.shared))
        return tuple(roles)


@dataclass
class Statement:
    """What a row or a cell says of a course. None, and whatever `fields` and `choices` lack, is left unsaid."""

    row: SheetRow
    subject: str
    groups: tuple[str, ...]
    periods: int | None = None
    doubles: int | None = None
    lengths: tuple[int, ...] | None = None
    fields: dict[str, Any] = field(default_factory=dict)
    choices: dict[str, Any] = field(default_factory=dict)
    id: str = ""
    lesson_ids: tuple[str, ...] = ()
    pool: tuple[int, ...] = ()
    column: str | int = "periods"
    key: str = ""
    block: str | None = None
    """The name of its block."""
    block_inferred: bool = False
    exported_block: Block | None = None
    """The block that it had when it was exported; without a name if the school did not list it."""
    by_the_week: bool = False
    """Its periods are those of each week, unless it meets in only one."""
    weekly_if_new: bool = False
    order: tuple[int, ...] = ()
    """The lengths of its lessons when it was exported."""

    @property
    def terms(self) -> tuple[str, ...]:
        return tuple(self.fields.get("terms", ()))

    @property
    def week(self) -> str:
        return str(self.fields.get("week", ""))

    @property
    def teachers(self) -> tuple[str, ...]:
        return tuple(self.fields.get("teachers", ()))

    @property
    def set_name(self) -> str:
        return str(self.fields.get("set_name", ""))

    @property
    def part(self) -> str:
        return str(self.fields.get("part", ""))


def amount(row: SheetRow, column: str | int, text: str) -> tuple[int | None, tuple[int, ...] | None]:
    """As `read_amount`, with any error at its cell."""
    try:
        return read_amount(text) if text else (None, None)
    except InputError as error:
        row.fail(column, str(error))
        return None, None


def settle(statements: list[Statement], draft: Draft) -> list[Statement]:
    """Store the courses in the draft, and give the statements that made one, each with its key."""
    _match(statements, draft)
    stored: list[Statement] = []
    seen: dict[Hashable, SheetRow] = {}
    for one in statements:
        old = draft.courses.get(one.key)
        _over_the_cycle(one, old, draft)
        if (lengths := _lengths(one, old, draft)) is None:
            continue
        if len(draft.lesson_keys) > len(draft.before.lesson) + MAX_LESSONS:
            one.row.fail(None, _("Here the lessons pass the limit of {limit}.").format(limit=MAX_LESSONS))
            break
        identity = (one.subject, *sorted(one.groups), "", *sorted(one.teachers), *filter(None, [one.set_name]))
        identity += tuple(filter(None, [one.fields.get("code")]))
        if (
            first := seen.setdefault((identity, one.block, one.terms, one.week, one.part), one.row)
        ) is not one.row and not one.id:
            message = _("Row {row} has the same class, subject and teacher. Each is a course of its own.")
            one.row.note(message.format(row=first.index + 1))
        key = one.key = one.key or free_key(one.id or digest(*identity, str(one.row.index)), draft.courses)
        course = old or Course(key, one.subject, ())
        total = None
        if pool := _pool(one, old, sum(lengths)):
            total, lengths = sum(lengths), pool
        course = course.replace(subject=one.subject, lessons=_lessons(course, lengths, one, draft), total=total)
        course = course.replace(**_without_reordering(course, {"groups": one.groups, **one.fields}))
        for fault in week_faults(draft.cycle, course):
            one.row.fail(one.column, fault)
        for fault in size_faults(course):
            one.row.fail("least_size" if "least_size" in one.fields else "most_size", fault)
        draft.courses[key] = course.replace(roles=_roles(course, one))
        draft.mentioned["course"][key] = None
        stored.append(one)
        if one.id:
            draft.ids["course"][one.id] = key
            draft.ids["lesson"].update(zip(one.lesson_ids, (each.key for each in course.lessons), strict=False))
    return stored


def _over_the_cycle(one: Statement, old: Course | None, draft: Draft) -> None:
    """Turn a week's periods into the cycle's."""
    if one.weekly_if_new and not old:
        one.fields["repeat"] = "weekly"
    week, repeat = (one.fields.get(name, getattr(old, name, "")) for name in ("week", "repeat"))
    if one.by_the_week and not week and repeat != "either":
        weeks = len(draft.cycle.weeks())
        one.periods, one.doubles = (count and count * weeks for count in (one.periods, one.doubles))
        one.lengths = one.lengths and tuple(in_every_week(one.lengths, weeks))


def _roles(course: Course, one: Statement) -> tuple[Role, ...]:
    """A change of teachers leaves the rooms' roles as they are, and the other way round."""
    old = Choices.of(course.roles)
    new = old._replace(**one.choices)
    if "fit" not in one.choices and new.teacher_choice != old.teacher_choice:
        known = dict(zip(old.teacher_choice, old.fit, strict=False))
        fit = tuple(known.get(key, 0) for key in new.teacher_choice)
        new = new._replace(fit=fit if any(fit) else ())
    if new.fit and len(new.fit) != len(new.teacher_choice):
        message = _("Give one number for each teacher to choose from. Here there are {costs} for {candidates}.")
        one.row.fail("fit", message.format(costs=len(new.fit), candidates=len(new.teacher_choice)))
    if course.roomless:
        course = course.replace(roles=tuple(role for role in course.roles if role.kind != "room"))
    before, after = old.roles(course.lessons), new.roles(course.lessons)
    changed = {role.kind for role in {*before} ^ {*after}}
    roles = [role for role in course.roles if role.kind not in changed] + [one for one in after if one.kind in changed]
    return tuple(sorted(roles, key=lambda role: role.kind)) if changed else course.roles


def _without_reordering(course: Course, fields: dict[str, Any]) -> dict[str, Any]:
    listed = {"groups", "teachers", "terms", "open_to"}
    return {name: new for name, new in fields.items() if name not in listed or {*new} != {*getattr(course, name)}}


def _match(statements: list[Statement], draft: Draft) -> None:
    """By id. Then, among those of the same subject and classes: by terms, set name and teachers, and in their order."""
    taken = set(draft.mentioned["course"])
    used = set(draft.ids["course"])
    for one in statements:
        if one.id in used:  # A copied row repeats an id.
            one.id, one.lesson_ids = "", ()
        elif one.id:
            used.add(one.id)
            if one.id in draft.courses and one.id not in taken:
                one.key = one.id
                taken.add(one.key)
    tests: tuple[Callable[[Course | Statement], Hashable], ...] = (
        lambda one: (fold(one.set_name), frozenset(one.teachers), frozenset(one.terms), one.week, one.periods),
        lambda one: (fold(one.set_name), frozenset(one.terms), one.week) if one.terms or one.week else id(one),
        lambda one: (fold(one.set_name), frozenset(one.teachers), one.periods),
        lambda one: fold(one.set_name) or id(one),
        lambda one: (frozenset(one.teachers), one.periods),
        lambda one: frozenset(one.teachers),
        lambda one: bool(one.groups) or frozenset(one.teachers),
    )
    for test in tests:
        free: dict[Hashable, deque[str]] = defaultdict(deque)
        for key, course in draft.courses.items():
            if key not in taken:
                free[course.subject, frozenset(course.groups), test(course)].append(key)
        for one in (one for one in statements if free and not one.key):
            keys = free.get((one.subject, frozenset(one.groups), test(one)))
            found = next((key for key in keys or () if _may_be_its_part(one, draft.courses[key])), "")
            if keys and found and not _is_another_set(one, draft.courses[found]):
                one.key = found
                keys.remove(found)
                taken.add(found)


def _may_be_its_part(one: Statement, course: Course) -> bool:
    """A lecture is never the lab of the same subject and teacher."""
    return not (one.part and course.part) or fold(one.part) == fold(course.part)


def _is_another_set(one: Statement, course: Course) -> bool:
    """A row for Set 4 adds a set, where the plan has Set 1 with another teacher. So with another term or week."""
    renamed = one.set_name and course.set_name and fold(one.set_name) != fold(course.set_name)
    moved = one.terms and course.terms and {*one.terms}.isdisjoint(course.terms)
    moved_week = one.week and course.week and one.week != course.week
    return bool(renamed or moved or moved_week) and {*one.teachers} != {*course.teachers}


def _lengths(one: Statement, old: Course | None, draft: Draft) -> tuple[int, ...] | None:
    had = tuple(lesson.length for lesson in old.lessons) if old else ()
    periods = old.periods if one.periods is None and old else one.periods
    if periods is None:
        one.row.fail(one.column, _("The number of periods is missing."))
        return None
    if periods == 0 and not one.id:
        if old:
            one.row.fail(
                one.column, _("The plan has this course, and an import deletes nothing. Delete it in the plan.")
            )
        else:
            one.row.note(_("A course with 0 periods was left out."), one.column)
        return None
    if one.lengths is not None:
        lengths = one.lengths
    elif one.doubles is None and not one.id:
        # The sheet says nothing of long lessons, so those that still fit stay.
        long = sorted((length for length in had if length > 1), reverse=True)
        while sum(long) > periods:
            long.pop()
        lengths = (*long, *[1] * (periods - sum(long)))
    elif 2 * (doubles := one.doubles or 0) > periods:
        message = _("The doubles take {needed} periods, and the course has {periods}.")
        one.row.fail("doubles", message.format(needed=2 * doubles, periods=periods))
        return None
    else:
        lengths = (2,) * doubles + (1,) * (periods - 2 * doubles)
    if one.order and sorted(one.order) == sorted(lengths):
        return one.order
    return had if one.lengths is None and sorted(lengths) == sorted(had) else lengths


def _pool(one: Statement, old: Course | None, periods: int) -> tuple[int, ...]:
    """The solver goes on choosing a course's split until the sheet gives doubles or a split."""
    had = one.pool
    if old and old.total and not one.lesson_ids:
        had = tuple(lesson.length for lesson in old.lessons)
    if not (had and periods) or one.doubles or one.lengths is not None:
        return ()
    return had + (1,) * (periods - had.count(1))


def _lessons(course: Course, lengths: Sequence[int], one: Statement, draft: Draft) -> tuple[Lesson, ...]:
    """Lessons keep their keys, those of the same length first, so that timetables and rules still find them."""
    spare = list(course.lessons)
    keys = []
    for length in lengths:
        same = next((lesson for lesson in spare if lesson.length == length), None)
        keys.append(same.key if same else "")
        if same:
            spare.remove(same)
    for index, key in enumerate(keys):
        if not key:
            wanted = one.lesson_ids[index] if index < len(one.lesson_ids) else f"{course.key}.{index + 1}"
            keys[index] = spare.pop(0).key if spare else free_key(wanted, draft.lesson_keys)
            draft.lesson_keys.add(keys[index])
    return tuple(map(Lesson, keys, lengths))
