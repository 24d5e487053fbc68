"""A sheet with a row for each room."""

import re
from typing import Any

from solver.formats.sheets.access_words import GROUND_FLOOR
from solver.formats.sheets.draft import Draft
from solver.formats.sheets.kinds.base import ID, TAGS, Column
from solver.formats.sheets.kinds.people import SHORT, Listing, name_column
from solver.formats.sheets.spelling import Spelling
from solver.formats.sheets.table import SheetRow, Table
from solver.formats.sheets.words import fold
from solver.i18n import gettext_noop
from solver.model.desks import layout_faults


class Rooms(Listing):
    name = "rooms"
    title = gettext_noop("Rooms")
    word = entity = "room"
    columns = (
        name_column(gettext_noop("Room"), "room"),
        SHORT,
        Column("seats", gettext_noop("Seats"), ("seats", "size")),
        Column("type", gettext_noop("Type"), ("room_type", "type")),
        Column("building", gettext_noop("Building")),
        TAGS,
        Column("parts", gettext_noop("Made of")),
        Column("rows", gettext_noop("Rows"), rare=True),
        Column("columns", gettext_noop("Columns"), rare=True),
        Column("blocked", gettext_noop("Blocked seats"), rare=True),
        Column("spacing", gettext_noop("Spacing"), rare=True),
        Column("alternate", gettext_noop("Alternate exams"), ("alternate_exams",), rare=True),
        Column("ground_floor", gettext_noop("Ground floor"), exported=False),
        ID,
    )
    apart = ("ground_floor",)

    def changes(self, key: str, row: SheetRow, draft: Draft) -> dict[str, Any]:
        changes = super().changes(key, row, draft)
        if row.says("ground_floor"):
            tags = [tag for tag in changes.get("tags", draft.rooms.items[key].tags) if fold(tag) != GROUND_FLOOR]
            changes["tags"] = (*tags, *[GROUND_FLOOR] * (row.choice("ground_floor", "yes", "no") == "yes"))
        return changes

    def read(self, table: Table, draft: Draft) -> None:
        super().read(table, draft)
        for key, row in table.declared:
            for fault in () if row.failed else layout_faults(draft.rooms.items[key]):
                row.fail(None, fault)

    def value(self, name: str, row: SheetRow, draft: Draft) -> Any:
        if name == "blocked":
            return tuple(dict.fromkeys(re.findall(r"[^\s,;+]+", row.text(name).upper())))
        if name == "spacing":
            spacing = row.choice(
                name, "columns", "rows", "chequered", "no", "none", hint="columns, rows, chequered, no"
            )
            return "" if spacing in {"no", "none"} else spacing
        if name == "alternate":
            return row.choice(name, "yes", "no") == "yes"
        if name == "parts":
            return tuple(draft.rooms.keys(row, name, line) for line in row.text(name).split("\n") if line)
        return super().value(name, row, draft)

    def cell(self, name: str, item: Any, spelling: Spelling) -> Any:
        if name == "parts":
            return "\n".join(spelling.names("room", part) for part in item.parts)
        if name == "blocked":
            return ", ".join(item.blocked)
        if name == "alternate":
            return "yes" * item.alternate
        return super().cell(name, item, spelling)
