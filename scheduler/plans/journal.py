"""What a change does to a plan's rows, found by reading them before and after. No page describes its own change."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from hashlib import sha256
from typing import Any, NamedTuple

import msgspec
from django.db.models import JSONField, QuerySet, TextField
from django.db.models.functions import Cast

from scheduler.models import (
    ChoiceLink,
    Logo,
    Plan,
    PublishedVersion,
    Run,
    StoredDiagnosis,
    StoredTimetable,
    SurveyLink,
    Trial,
)
from scheduler.plans.store import TABLES
from solver import Cycle, Slot, Timetable, from_plain, to_plain
from solver.editing.splicing import spliced
from solver.model.timetable import Desks

Values = dict[str, Any]
"""A row's columns as plain data."""


@cache
def _fields(model: Any, only: tuple[str, ...]) -> dict[str, Any]:
    """Asked for once for each row that is decoded."""
    every = {field.attname: field for field in model._meta.concrete_fields}
    return {name: every[name] for name in only or every if name not in {"id", "plan_id"}}


class Table(NamedTuple):
    model: Any
    path: str = "plan"
    """From a row to its plan."""
    only: tuple[str, ...] = ()
    incidental: bool = False
    """Its rows only hang on others. They come back with those where they can, and never stop an undo."""

    def rows(self, plan: Plan) -> QuerySet[Any]:
        found: QuerySet[Any] = self.model.objects.filter(**{self.path: plan.pk})
        return found

    @property
    def fields(self) -> dict[str, Any]:
        return _fields(self.model, self.only)

    def read(self, plan: Plan) -> dict[int, tuple[Any, ...]]:
        """JSON stays text, because few rows will differ and need decoding."""
        fields = self.fields.items()
        columns = (Cast(name, TextField()) if isinstance(field, JSONField) else name for name, field in fields)
        return {row[0]: row[1:] for row in self.rows(plan).order_by("pk").values_list("pk", *columns)}

    def values(self, row: tuple[Any, ...]) -> Values:
        return {
            name: msgspec.json.decode(value) if value and isinstance(field, JSONField) else msgspec.to_builtins(value)
            for (name, field), value in zip(self.fields.items(), row, strict=True)
        }


DATA = {
    "plan": Table(Plan, "pk", ("name", "cycle", "calendar", "cost_unit", "setting")),
    **{name: Table(model) for name, model in TABLES.items()},
    "logo": Table(Logo),
    "survey_links": Table(SurveyLink, "teacher__plan", incidental=True),
    "choice_links": Table(ChoiceLink, "student__plan", incidental=True),
}
VERSIONS = {
    "timetables": Table(StoredTimetable),
    "runs": Table(Run, only=("timetable_id", "source_id"), incidental=True),
    "trials": Table(Trial, "comparison__plan", ("timetable_id",), incidental=True),
    "diagnoses": Table(StoredDiagnosis, only=("timetable_id",), incidental=True),
    "published": Table(PublishedVersion, "publication__plan", ("source_id",), incidental=True),
}
TRACKED = DATA | VERSIONS
"""A row comes after those that it points to."""


class RowChange(msgspec.Struct, array_like=True):
    """A row that is added or deleted is whole on its one side. Otherwise each has the key and what differs."""

    pk: int
    before: Values | None
    after: Values | None


class Places(msgspec.Struct, array_like=True):
    """Where a timetable had the lessons that a change deleted."""

    timetable: int
    digest: str
    data: Values


class Vacated(msgspec.Struct, array_like=True):
    """The seats that a change took from a timetable's candidates."""

    timetable: int
    seats: dict[str, Desks]


class Delta(msgspec.Struct, omit_defaults=True):
    rows: dict[str, list[RowChange]] = {}
    moves: list[tuple[Slot, Slot]] | None = None
    """If days or periods were added, removed or reordered: each time that stayed, before and after."""
    places: list[Places] = []
    revise: bool = True
    seats: list[Vacated] = []


class Journal:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.before = {name: table.read(plan) for name, table in DATA.items()}
        self.moves: list[tuple[Slot, Slot]] | None = None
        self.returning: list[Vacated] = []

    def delta(self, *, revise: bool) -> Delta | None:
        """None if nothing differs."""
        rows = {name: found for name in self.before if (found := list(self._changes(name)))}
        return Delta(rows, self.moves, self._places(rows.get("courses", [])), revise) if rows else None

    def _changes(self, name: str) -> Iterator[RowChange]:
        table, old = TRACKED[name], self.before[name]
        new = table.read(self.plan)
        for pk in sorted(pk for pk in old.keys() | new.keys() if old.get(pk) != new.get(pk)):
            before, after = (table.values(side[pk]) if pk in side else None for side in (old, new))
            if before and after:
                shown = [column for column in before if column == "key" or differ(before[column], after[column])]
                before, after = ({column: side[column] for column in shown} for side in (before, after))
            if before != after:
                yield RowChange(pk, before, after)

    def _places(self, courses: list[RowChange]) -> list[Places]:
        """Later edits and repairs may drop what a timetable says of a deleted lesson."""
        gone = {key for row in courses for key in _lessons(row.before) - _lessons(row.after)}
        found = []
        for pk, data in self.plan.timetables.values_list("pk", "data") if gone else ():
            if not gone.isdisjoint(data.get("placements", ())):
                theirs = spliced(Timetable(), from_plain(Timetable, data).replace(seats={}), gone)
                found.append(Places(pk, digest(data), to_plain(theirs)))
        return found


def _lessons(course: Values | None) -> set[str]:
    return {lesson["key"] for lesson in (course or {}).get("lessons", ())}


def differ(one: Any, other: Any) -> bool:
    return bool(one != other and _pruned(one) != _pruned(other))


def digest(data: Values) -> str:
    """Seats are left out, since they follow the plan by themselves."""
    return sha256(msgspec.json.encode(_pruned(data | {"seats": {}}), order="sorted")).hexdigest()


def _pruned(value: Any) -> Any:
    """Stored data leaves out some empty sets and writes others."""
    if not isinstance(value, dict):
        return value
    return {name: kept for name, one in value.items() if (kept := _pruned(one)) not in ([], {})}


_open: ContextVar[Journal | None] = ContextVar("journal", default=None)


@contextmanager
def journal_of(plan: Plan) -> Iterator[Journal]:
    token = _open.set(journal := Journal(plan))
    try:
        yield journal
    finally:
        _open.reset(token)


def watch_timetables() -> None:
    """Call it inside `changing`, before touching any timetable. They are too large to read for every change."""
    if journal := _open.get():
        unread = VERSIONS.keys() - journal.before.keys()
        journal.before |= {name: table.read(journal.plan) for name, table in VERSIONS.items() if name in unread}


def return_seats(seats: list[Vacated]) -> None:
    """Call it inside the change that undoes another. Those seats that are still free go back as it ends."""
    if journal := _open.get():
        journal.returning = seats


def note_moves(move: Callable[[Slot], Slot | None]) -> None:
    """Call it inside the change that adds, removes or reorders days or periods."""
    if journal := _open.get():
        cycle = from_plain(Cycle, DATA["plan"].values(journal.before["plan"][journal.plan.pk])["cycle"])
        journal.moves = [(old, new) for old in cycle.slots() if (new := move(old)) is not None]
