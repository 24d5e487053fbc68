"""The access arrangements on one sheet, gathered over each student's rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from solver.formats.sheets.access_words import COMPUTERS, GROUND_FLOOR, USUAL_EXTRA_TIME, per_cent, phrases
from solver.formats.sheets.draft import Draft
from solver.formats.sheets.keys import digest
from solver.formats.sheets.names import split_names
from solver.formats.sheets.outcome import Change, Question
from solver.formats.sheets.placeholders import is_nothing
from solver.formats.sheets.ranks import tick_in
from solver.formats.sheets.table import SheetRow, Table
from solver.formats.sheets.words import ACCESS_WORDS, fold
from solver.i18n import gettext as _
from solver.i18n import listing
from solver.model.entities import Student
from solver.model.school import School

NONE: dict[str, Any] = {"extra_time": 0, "room_need": "", "assistant": False, "room_tags": ()}
"""The student's fields. Of two values, the greater gives more, once `_ROOMS` has put those of rooms in order."""
_ROOMS = ("", "small", "separate")
_TICKED = {"separate": "separate", "small": "small", "assistant": "assistant"}
_TICKED |= {"ground_floor": GROUND_FLOOR, "computer": COMPUTERS}

Said = tuple[str, Any]
"""A field, and what a cell gives it."""


class Access:
    def __init__(self, table: Table, draft: Draft) -> None:
        self._draft = draft
        self._columns = [
            (name, index) for name in table.columns if name in ACCESS_WORDS for index in table.columns[name]
        ]
        self._said: dict[tuple[str, str], dict[Any, SheetRow]] = defaultdict(dict)
        self._unknown: dict[str, dict[str, SheetRow]] = defaultdict(dict)
        tags = (tag for room in draft.rooms.items.values() for tag in room.tags)
        self._tags = {one.found[0]: tag for tag in tags for one in phrases(tag) if one.whole and one.found}
        """What the rooms call their computers, or the ground floor."""

    def read(self, student: str, row: SheetRow) -> None:
        said = defaultdict(list)
        for name, index in self._columns:
            if row.complete or row.raw(index):
                for field, value in self._cell(name, index, row, student):
                    said[field].append(value)
        # An export leaves out the columns that nobody uses.
        for field in NONE if row.complete else said:
            self._said[student, field].setdefault(_most(field, [NONE[field], *said[field]]), row)

    def store(self) -> None:
        """An import's first sheet on a student's need replaces what the plan has, and later ones must agree."""
        students, before = self._draft.students, self._draft.mentioned["access"]
        for (key, field), rows in self._said.items():
            had = [getattr(students.items[key], field)] if f"{field} {key}" in before else []
            before[f"{field} {key}"] = None
            values = list(dict.fromkeys([*had, *rows]))
            value = _most(field, values)
            if len(values) > 1 and field != "room_tags":
                value = self._settled(key, field, values, [*rows.values()][-1])
            students.update(key, **{field: value})
        for text, whose in self._unknown.items():
            message = _("“{text}” is not planned for, and was left out. Arrange it yourself for {names}.")
            names = listing((students.items[key].name for key in whose), most=12)
            next(iter(whose.values())).note(message.format(text=text, names=names))

    def _cell(self, name: str, index: int, row: SheetRow, student: str) -> Iterator[Said]:
        text = row.text(index)
        tick = False if is_nothing(text) and not row.complete else tick_in(text)
        field = name if name in NONE else _meaning(_TICKED[name])[0] if name in _TICKED else ""
        if name == "room_tags" and (row.complete or tick is not False):
            yield field, tuple(split_names(text, lambda _name: False))
        elif name == "extra_time" and row.complete and text.isdecimal():
            yield field, row.number(index) or 0
        elif tick is False:
            yield from ((one, NONE[one]) for one in ([field] if field else NONE))
        elif name == "extra_time":
            yield field, self._extra_time(text, None if tick else per_cent(text), index, row, unstated=bool(tick))
        elif tick and name in _TICKED:
            yield self._need(_TICKED[name])
        else:
            yield from self._in_words(text, name, index, row, student)

    def _in_words(self, text: str, name: str, index: int, row: SheetRow, student: str) -> Iterator[Said]:
        for one in phrases(text):
            if not one.found and name in _TICKED:
                heading = row.table.sheet.cell(row.table.layout.header, index)
                asked = _("Does “{text}” under “{heading}” mean yes?").format(text=one.text[:60], heading=heading[:60])
                if self._ask((name, one.text), row, index, asked, _("Yes"), _("No, leave it out")):
                    yield self._need(_TICKED[name])
            elif not one.found or not (one.whole or self._holds(one.text, index, row)):
                self._unknown[one.text[:80]].setdefault(student, row)
            else:
                yield from (self._need(found) for found in one.found if found != "time")
                if "time" in one.found:
                    amount = self._extra_time(one.text, one.per_cent, index, row, unstated=one.per_cent is None)
                    yield "extra_time", amount

    def _holds(self, text: str, index: int, row: SheetRow) -> bool:
        (one, *_rest), words = phrases(text), {"time": _("extra time"), "assistant": _("an assistant")}
        needs = listing(words.get(name) or _worded(*_meaning(name)) for name in one.found)
        asked = _("Only a part of “{text}” is understood. What should the student have?").format(text=text[:80])
        yes = _("In every exam: {needs}").format(needs=needs)
        return self._ask(("part", text), row, index, asked, yes, _("Nothing: I will arrange it myself"))

    def _extra_time(self, text: str, amount: int | None, index: int, row: SheetRow, *, unstated: bool) -> int:
        if unstated:
            asked = _("“{text}” does not say how much extra time. Is it the usual {usual}%?")
            asked = asked.format(text=text[:60], usual=USUAL_EXTRA_TIME)
            yes, no = _("Yes, {usual}%").format(usual=USUAL_EXTRA_TIME), _("No, give them none for now")
            return USUAL_EXTRA_TIME * self._ask(("usual", text), row, index, asked, yes, no)
        if amount is None:
            message = _("“{text}” is not understood as extra time. Write a share of the exam's length, such as 25%.")
            row.fail(index, message.format(text=text[:60]))
        elif amount > 100:
            asked = _("Is “{text}” the whole time allowed, or the extra time alone?").format(text=text[:60])
            yes, no = (_worded("extra_time", one) for one in (amount - 100, amount))
            return amount - 100 * self._ask(("whole",), row, index, asked, yes, no)
        return amount or 0

    def _need(self, name: str) -> Said:
        field, value = _meaning(name)
        return (field, (self._tags.get(name, name),)) if field == "room_tags" else (field, value)

    def _settled(self, key: str, field: str, values: list[Any], row: SheetRow) -> Any:
        most = _most(field, values)
        other = _most(field, [value for value in values if value != most])
        student = self._draft.students.items[key]
        asked = _("The rows of {name} disagree, and an arrangement holds for all of a student's exams. Which is right?")
        asked = asked.format(name=f"{student.name} ({student.code})" if student.code else student.name)
        yes, no = (_worded(field, value) for value in (most, other))
        return most if self._ask((key, field), row, None, asked, yes, no) else other

    def _ask(self, about: tuple[str, ...], row: SheetRow, index: int | None, text: str, yes: str, no: str) -> bool:
        asked = digest("access", *map(fold, about))
        return self._draft.ask(Question(asked, "student", about[-1], "", row.remark(index, text), yes=yes, no=no))


def access_changes(before: School, after: School, keys: Iterable[str]) -> Iterator[Change]:
    """Spelt out for the preview, since a misreading would otherwise show only on the day."""
    names: tuple[list[str], ...] = ([], [], [])
    for student in map(after.student.__getitem__, keys):
        old, new = _needs(before.student.get(student.key)), _needs(student)
        if old or new:
            line = _("{names}: {needs}").format(names=student.name, needs=listing(new or [_("none")]))
            names[0 if not old else 1 if old != new else 2].append(line)
    if any(names):
        yield Change("access", _("Access arrangements"), *map(tuple, names))


def _needs(student: Student | None) -> list[str]:
    return [_worded(field, value) for field in NONE if student and (value := getattr(student, field))]


def _meaning(name: str) -> Said:
    if name in _ROOMS:
        return "room_need", name
    return ("assistant", True) if name == "assistant" else ("room_tags", (name,))


def _most(field: str, values: list[Any]) -> Any:
    if field == "room_tags":
        return tuple(dict.fromkeys(tag for tags in values for tag in tags))
    return max(values, key=_ROOMS.index) if field == "room_need" else max(values)


def _worded(field: str, value: Any) -> str:
    if field == "extra_time":
        return _("{amount}% extra time").format(amount=value) if value else _("no extra time")
    if field == "room_need":
        return {"": _("no room apart"), "small": _("a small room"), "separate": _("a separate room")}[value]
    if field == "assistant":
        return _("an assistant") if value else _("no assistant")
    return _("a room tagged {tags}").format(tags=listing(value))
