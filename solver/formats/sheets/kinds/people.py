"""Sheets with a row for each class or subject, and what they share with those of teachers and rooms."""

from collections.abc import Iterator
from pkgutil import resolve_name
from typing import Any, ClassVar

from solver.formats.sheets.cells import Sheet
from solver.formats.sheets.draft import Draft
from solver.formats.sheets.kinds.base import ID, TAGS, Column, Kind, Record
from solver.formats.sheets.kinds.pairs import pair_years, values
from solver.formats.sheets.names import join_names, split_names
from solver.formats.sheets.outcome import Layout
from solver.formats.sheets.roster import CODE, identified
from solver.formats.sheets.shorthand import year_of
from solver.formats.sheets.spelling import Spelling, id_of
from solver.formats.sheets.table import MAX_NAME, SheetRow, Table
from solver.formats.sheets.words import fold, heading_meanings, is_class_name
from solver.i18n import gettext as _
from solver.i18n import gettext_noop
from solver.model.codes import MAX_CODE

HOME_ROOMS = Column("home_rooms", gettext_noop("Home room"), ("home_rooms", "room"))
SHORT = Column(CODE, gettext_noop("Code"), ("own_code", "code"))
_TEXTS = ("department", "division", "type", "building")


def name_column(label: str, word: str) -> Column:
    return Column("name", label, (word, "name"), unless="own_code")


def tags_in(row: SheetRow) -> tuple[str, ...]:
    tags = tuple(split_names(row.text("tags"), lambda _name: False))
    for tag in (tag for tag in tags if len(tag) > MAX_NAME and not row.complete):
        row.refuse_long("tags", tag)
    return tags


class Listing(Kind):
    """Each column is named after the field that it fills."""

    entity: ClassVar[str]
    apart: ClassVar[tuple[str, ...]] = ()
    """The columns that fill no field of their name, and that `changes` must read."""
    needs = (("name",),)

    def score(self, sheet: Sheet, layout: Layout) -> float:
        headings = [heading_meanings(cell) for cell in sheet.rows[layout.header]]
        own = self.word in headings[layout.columns.index("name")]
        others = set(layout.columns) - {"", "name", CODE, "id", "tags"}
        unread = (meant for meant, name in zip(headings, layout.columns, strict=False) if not name)
        of_courses = any("periods" in meant for meant in unread) and not self.named(sheet)
        if of_courses or not (own or others or self.named(sheet)):
            return 0
        first = not any(layout.columns.index("name") > index for index, meant in enumerate(headings) if meant)
        # Whatever it is called, a sheet that starts with Teacher and Room is not a list of rooms.
        leading = next(index for index, meant in enumerate(headings) if meant or layout.columns[index])
        astray = not (layout.columns[leading] or others) and bool(headings[leading] & {"teacher", "class", "room"})
        return super().score(sheet, layout) + 0.2 * own + 0.2 * first - 0.9 * astray

    def _match(self, sheet: Sheet, header: int, width: int) -> tuple[str, ...]:
        """A sheet with nothing but codes takes them for the names. Beside Name, a Teacher column holds codes."""
        names = list(super()._match(sheet, header, width))
        if "name" not in names:
            return tuple("name" if name == CODE else name for name in names)
        first = names.index("name")
        for index in (index for index, name in enumerate(names) if not name and CODE not in names):
            heading = sheet.cell(header, index)
            meant = heading_meanings(heading)
            if "name" in meant or (self.word in meant and fold(heading).endswith("name")):
                rows = [row for row in range(header + 1, len(sheet.rows)) if sheet.cell(row, first)]
                if all(len(sheet.cell(row, first)) <= MAX_CODE and sheet.cell(row, index) for row in rows):
                    names[first], names[index] = CODE, "name"
        return tuple(names)

    def declare(self, table: Table, draft: Draft) -> None:
        # A line of dashes or other marks is nobody.
        rows = [row for row in table.rows() if row.id or any(map(str.isalnum, "".join(table.sheet.rows[row.index])))]
        table.declared = identified(rows, draft.registers[self.entity])

    def read(self, table: Table, draft: Draft) -> None:
        register = draft.registers[self.entity]
        stated: dict[tuple[str, str], tuple[Any, int]] = {}
        spellings: dict[str, str] = {}
        for key, row in table.declared:
            changes = self.changes(key, row, draft)
            # "Lab" and "lab" are one type.
            for name in changes.keys() & _TEXTS if not row.complete else ():
                changes[name] = spellings.setdefault(f"{name} {fold(changes[name])}", changes[name])
            for name, value in changes.items():
                earlier, number = stated.setdefault((key, name), (value, row.index))
                if earlier != value:
                    message = _("Row {row} has the same name and says otherwise. If they are two, give each a code.")
                    row.fail(name, message.format(row=number + 1))
            register.update(key, **changes)
        register.listed_on = table.sheet.name if table.declared else register.listed_on

    def changes(self, key: str, row: SheetRow, draft: Draft) -> dict[str, Any]:
        names = (name for name in row.table.columns if name not in {"name", CODE, "id", *self.apart})
        return {name: self.value(name, row, draft) for name in names if row.says(name)}

    def value(self, name: str, row: SheetRow, draft: Draft) -> Any:
        if name in _TEXTS:
            return row.line(name)
        if name == "tags":
            return tags_in(row)
        return draft.rooms.keys(row, name) if name == "home_rooms" else row.number(name)

    def write(self, spelling: Spelling) -> Iterator[Record]:
        names = [column.name for column in self.columns if column.exported and column.name not in {"id", CODE}]
        for key, item in getattr(spelling.school, self.entity).items():
            yield {name: self.cell(name, item, spelling) for name in names} | {CODE: item.code, "id": id_of(key)}

    def cell(self, name: str, item: Any, spelling: Spelling) -> Any:
        if name == "home_rooms":
            return spelling.names("room", item.home_rooms)
        return join_names(item.tags) if name == "tags" else getattr(item, name)


class Classes(Listing):
    name = "classes"
    title = gettext_noop("Classes")
    word, entity = "class", "group"
    columns = (
        name_column(gettext_noop("Class"), "class"),
        SHORT,
        Column("size", gettext_noop("Students")),
        Column("parents", gettext_noop("Part of"), ("parents", "year")),
        HOME_ROOMS,
        Column("tutor", gettext_noop("Tutor"), exported=False),
        Column("level", gettext_noop("Year, class or group"), ("",)),
        Column("division", gettext_noop("Division")),
        Column("bells", gettext_noop("Bells"), rare=True),
        TAGS,
        ID,
    )

    apart = ("tutor",)

    def _match(self, sheet: Sheet, header: int, width: int) -> tuple[str, ...]:
        names = list(super()._match(sheet, header, width))
        pair_years(sheet, header, names, "name", "parents")
        return tuple(names)

    def declare(self, table: Table, draft: Draft) -> None:
        """A year that classes are a part of is listed thereby."""
        super().declare(table, draft)
        for _key, row in table.declared if "parents" in table.columns else ():
            if year_of(name := row.raw("parents"))[1] and not draft.groups.knows(name):
                draft.groups.key(row.line("parents") or name, row, "parents")

    def changes(self, key: str, row: SheetRow, draft: Draft) -> dict[str, Any]:
        if row.raw("tutor"):
            tutors = draft.teachers.keys(row, "tutor")
            for one in list(draft.teachers.items.values()):
                if one.key in tutors and one.key in draft.mentioned["tutor"] and one.tutor_of != key:
                    message = _("{name} can be the tutor of one class only, and stays with {other}.")
                    row.note(message.format(name=one.name, other=draft.groups.items[one.tutor_of].name), "tutor")
                elif one.key in tutors:
                    draft.teachers.update(one.key, tutor_of=key)
                    draft.mentioned["tutor"][one.key] = None
                elif one.tutor_of == key and one.key not in draft.mentioned["tutor"]:
                    draft.teachers.update(one.key, tutor_of="")
                    draft.teachers.mentioned[one.key] = None
        return super().changes(key, row, draft)

    def read(self, table: Table, draft: Draft) -> None:
        super().read(table, draft)
        if "level" not in table.columns:
            self._infer_levels(draft, [key for key in draft.groups.items if key not in draft.before.group])

    @staticmethod
    def _infer_levels(draft: Draft, new: list[str]) -> None:
        """New groups at the top are years if they have parts, and a part of a class is a group."""
        groups = draft.groups.items
        parents = {parent for group in groups.values() for parent in group.parents}
        for key in new:
            if key in parents and not groups[key].parents:
                draft.groups.update(key, level="year")
        for key in new:
            if any(groups[parent].level != "year" for parent in groups[key].parents):
                draft.groups.update(key, level="group")

    def value(self, name: str, row: SheetRow, draft: Draft) -> Any:
        if name == "parents":
            return draft.groups.keys(row, name)
        if name == "bells":
            names = draft.bells.split(row.text(name))
            for unknown in (one for one in names if not draft.bells.find(one)):
                row.fail(name, _("Neither the plan nor a Bells sheet has the bells “{name}”.").format(name=unknown))
            return tuple(key for one in names for key in draft.bells.find(one)[:1])
        if name == "level":
            return row.choice(name, "year", "group", "class") or "class"
        return (row.number(name) or 0) if name == "size" else super().value(name, row, draft)

    def cell(self, name: str, item: Any, spelling: Spelling) -> Any:
        if name == "parents":
            return spelling.names("group", item.parents)
        if name == "bells":
            return spelling.among(spelling.school.cycle.bells, item.bells)
        return (item.size or None) if name == "size" else super().cell(name, item, spelling)


class Subjects(Listing):
    name = "subjects"
    title = gettext_noop("Subjects")
    word = entity = "subject"
    columns = (
        name_column(gettext_noop("Subject"), "subject"),
        SHORT,
        Column("colour", gettext_noop("Colour number")),
        Column("prerequisites", gettext_noop("Prerequisites"), faculty=True),
        ID,
    )

    def score(self, sheet: Sheet, layout: Layout) -> float:
        """Subject is also the corner of a matrix, with classes under it."""
        names = values(sheet, layout.header, layout.columns.index("name"))
        unread = any(cell and not name for cell, name in zip(sheet.rows[layout.header], layout.columns, strict=False))
        return 0 if unread and 2 * sum(map(is_class_name, names)) > len(names) else super().score(sheet, layout)

    def value(self, name: str, row: SheetRow, draft: Draft) -> Any:
        return draft.subjects.keys(row, name) if name == "prerequisites" else super().value(name, row, draft)

    def cell(self, name: str, item: Any, spelling: Spelling) -> Any:
        return (
            spelling.names("subject", item.prerequisites)
            if name == "prerequisites"
            else super().cell(name, item, spelling)
        )


def __getattr__(name: str) -> Any:
    """`Rooms` was released from here. Its new module imports this one."""
    if name != "Rooms":
        raise AttributeError(name)
    return resolve_name("solver.formats.sheets.kinds.rooms:Rooms")
