"""A sheet with a row for each teacher."""

import re
from dataclasses import replace
from typing import Any

from solver.formats.sheets.cells import Sheet
from solver.formats.sheets.draft import Draft
from solver.formats.sheets.kinds.base import ID, NAME_PART, TAGS, Column
from solver.formats.sheets.kinds.pairs import pair_name_parts, values
from solver.formats.sheets.kinds.people import HOME_ROOMS, SHORT, Listing, name_column
from solver.formats.sheets.ranks import tick_in
from solver.formats.sheets.roster import CODE
from solver.formats.sheets.spelling import Spelling
from solver.formats.sheets.table import SheetRow
from solver.formats.sheets.working_days import whole_days_off, working_days
from solver.i18n import gettext as _
from solver.i18n import gettext_noop
from solver.model.cycle import MAX_SLOTS
from solver.rules.invigilation import CHIEF

_CHIEF = re.compile(r"(?i)chief|senior|lead|(?:chief|senior|lead|head) (?:exams? )?(?:invigilator|proctor|supervisor)")
_NO_PERIODS = re.compile(r"\D+|[01]([.,]\d+)?( ?\D+)?|\d+ ?%")


class Teachers(Listing):
    name = "teachers"
    title = gettext_noop("Teachers")
    word = entity = "teacher"
    columns = (
        name_column(gettext_noop("Teacher"), "teacher"),
        SHORT._replace(words=("own_code", "teacher_code", "code")),
        Column("department", gettext_noop("Department")),
        Column("email", gettext_noop("Email")),
        Column("contract", gettext_noop("Contract")),
        Column("most_days", gettext_noop("Days a week")),
        Column("days_off", gettext_noop("Days off")),
        Column("least_hours", gettext_noop("Least hours"), faculty=True),
        Column("most_hours", gettext_noop("Most hours"), faculty=True),
        HOME_ROOMS,
        Column("tutor_of", gettext_noop("Tutor group")),
        TAGS,
        Column("role", gettext_noop("Role"), exported=False),
        NAME_PART,
        ID,
    )
    apart = ("most_days", "days_off", "name_part", "role")

    def _match(self, sheet: Sheet, header: int, width: int) -> tuple[str, ...]:
        """A Contract column of "Part time" or 0.6 holds no periods, and must not stand in for one that does."""
        names = self._named(sheet, header, super()._match(sheet, header, width))
        if "role" in names:
            at = names.index("role")
            chiefs = any(map(_CHIEF.fullmatch, (sheet.cell(header, at), *values(sheet, header, at))))
            chiefs = chiefs or not values(sheet, header, at)
            names = names if chiefs else (*names[:at], "", *names[at + 1 :])
        if "contract" not in names or "id" in names:
            return names
        index = names.index("contract")
        cells = [row[index] for row in sheet.rows[header + 1 :] if len(row) > index and row[index]]
        if 2 * sum(bool(_NO_PERIODS.fullmatch(cell)) for cell in cells) <= len(cells):
            return names
        rows = list(sheet.rows)
        rows[header] = (*rows[header][:index], "", *rows[header][index + 1 :])
        return self._match(replace(sheet, rows=tuple(rows)), header, width)

    @staticmethod
    def _named(sheet: Sheet, header: int, found: tuple[str, ...]) -> tuple[str, ...]:
        """Beside a surname and a forename, any other column of names holds the codes or repeats them."""
        names = list(found)
        if "name_part" in names and "name" in names and CODE not in names:
            index = names.index("name")
            if all(re.fullmatch(r"[A-Z\d]{1,8}", text) for text in values(sheet, header, index)):
                names[index] = CODE
        pair_name_parts(names, "name")
        return tuple(names)

    def changes(self, key: str, row: SheetRow, draft: Draft) -> dict[str, Any]:
        times = draft.teachers.items[key].availability
        changes = super().changes(key, row, draft) | working_days(row, times, draft.cycle)
        if row.says("role"):
            tags = tuple(tag for tag in changes.get("tags", draft.teachers.items[key].tags) if tag != CHIEF)
            chief = _CHIEF.fullmatch(role := row.line("role")) or tick_in(role)
            changes["tags"] = (*tags, CHIEF) if chief else tags
        if changes.get("tutor_of"):
            draft.mentioned["tutor"][key] = None
        return changes

    def value(self, name: str, row: SheetRow, draft: Draft) -> Any:
        if name == "email":
            if (text := row.line(name)) and not (row.complete or re.fullmatch(r"[^@\s,;]+@[^@\s,;]+", text)):
                row.fail(name, _("“{text}” is not an email address.").format(text=text[:60]))
            return text
        if name == "tutor_of":
            if len(keys := draft.groups.keys(row, name)) > 1:
                row.fail(name, _("A teacher can be the tutor of one class only."))
            return keys[0] if keys else ""
        return row.number(name, MAX_SLOTS) if name == "contract" else super().value(name, row, draft)

    def cell(self, name: str, item: Any, spelling: Spelling) -> Any:
        if name == "days_off":
            return ", ".join(spelling.days[day] for day in whole_days_off(item.availability, spelling.school.cycle))
        if name == "tutor_of":
            return spelling.names("group", filter(None, [item.tutor_of]))
        return super().cell(name, item, spelling)
