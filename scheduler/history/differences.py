"""What differs between two states of a plan: for each thing and field, the old value and the new."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import zip_longest
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from scheduler.history.values import FIELDS, importance, text_of
from scheduler.plans.block_names import block_name
from scheduler.plans.journal import Delta
from solver import Availability, Rule, School


class Difference(NamedTuple):
    thing: str
    field: str
    old: str
    new: str


def differences(before: School, after: School, delta: Delta) -> Iterator[Difference]:
    """Worded one by one, since an import can have thousands and a list shows few."""
    yield from _fields(_("The plan"), before, after, before, after, ("name", "setting", "cost_unit"))
    yield from _fields(after.profile.worded(_("Days and periods")), before.cycle, after.cycle, before, after)
    yield from _fields(_("Calendar"), before.calendar, after.calendar, before, after)
    for table, (kind, name) in _kinds().items():
        if table in delta.rows:
            yield from _items(table, kind, name, before, after)
    if "rules" in delta.rows:
        yield from _rules(before, after)
    for row in delta.rows.get("logo", ()):
        old, new = (_("A picture") if side else "" for side in (row.before, row.after))
        yield Difference(_("Logo"), _verb(old, new, _("Replaced")), old, _("Another picture") if old and new else new)
    for row in delta.rows.get("timetables", ()):
        old, new = (side.get("name", "") if side else "" for side in (row.before, row.after))
        if old != new:
            yield Difference(_("Timetable"), _verb(old, new, _("Name")), old, new)


def _kinds() -> dict[str, tuple[str, Callable[[School, Any], str]]]:
    return {
        "teachers": (_("Teacher"), School.label),
        "groups": (_("Class"), School.label),
        "rooms": (_("Room"), School.label),
        "subjects": (_("Subject"), School.label),
        "terms": (_("Term"), lambda _school, one: one.name),
        "blocks": (_("Block"), lambda school, one: block_name(school, one.key)),
        "courses": ("", School.course_name),
        "students": (_("Student"), lambda _school, one: one.name),
    }


def _items(
    table: str, kind: str, name: Callable[[School, Any], str], before: School, after: School
) -> Iterator[Difference]:
    kind = after.profile.worded(kind) or (_("Exam") if after.profile.seated else _("Course"))
    old, new = ({one.key: one for one in getattr(school, table)} for school in (before, after))
    for key in (key for key in old if key not in new):
        yield Difference(kind, _("Deleted"), name(before, old[key]), "")
    for key in (key for key in new if key not in old):
        yield Difference(kind, _("Added"), "", name(after, new[key]))
    for key in (key for key in new if key in old and old[key] != new[key]):
        yield from _fields(name(after, new[key]), old[key], new[key], before, after)


def _fields(
    thing: str, old: Any, new: Any, before: School, after: School, names: Iterable[str] = ()
) -> Iterator[Difference]:
    for name in names or getattr(old or new, "__struct_fields__", ()):
        was, now = getattr(old, name, None), getattr(new, name, None)
        if was == now:
            continue
        if isinstance(was, Availability):
            yield from _fields(thing, was, now, before, after)
        elif (texts := (text_of(before, old, name), text_of(after, new, name)))[0] != texts[1]:
            yield Difference(thing, after.profile.worded(FIELDS[name].label), *texts)


def _rules(before: School, after: School) -> Iterator[Difference]:
    """Rules need not have keys, so one that went and one of the same kind and key that came are one that changed."""
    old, new = Counter(before.rules), Counter(after.rules)
    sides: dict[tuple[str, str], tuple[list[Rule], list[Rule]]] = defaultdict(lambda: ([], []))
    for side, rules in enumerate((old - new, new - old)):
        for rule in rules.elements():
            sides[rule.kind(), rule.key][side].append(rule)
    for gone, come in sides.values():
        for was, now in zip_longest(gone, come):
            yield from _rule(was, now, before, after)


def _rule(old: Rule | None, new: Rule | None, before: School, after: School) -> Iterator[Difference]:
    was, now = old.sentence(before) if old else "", new.sentence(after) if new else ""
    if was != now:
        yield Difference(_("Rule"), _verb(was, now, _("Changed")), was, now)
    if old and new:
        if old.weight != new.weight:
            yield Difference(now, _("Importance"), importance(old), importance(new))
        yield from _fields(now, old, new, before, after, ("active", "note"))


def _verb(old: str, new: str, otherwise: str) -> str:
    return otherwise if old and new else _("Deleted") if old else _("Added")
