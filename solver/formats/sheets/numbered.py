"""The candidates of an exam plan, found by their numbers."""

import re
from collections.abc import Container

from solver.formats.sheets.draft import Draft
from solver.formats.sheets.keys import digest
from solver.formats.sheets.table import SheetRow
from solver.formats.sheets.words import fold, heading_meanings

BRACKETED = re.compile(r"(.+?) ?[(（]([^()（）]+)[)）]")


class Numbered:
    """A student from a plan of lessons has the number in the name, as in "Jo (007)"."""

    def __init__(self, draft: Draft) -> None:
        self._register = register = draft.students
        found = ((BRACKETED.fullmatch(one.name), key) for key, one in register.items.items())
        self.keys = {fold(match[2]): key for match, key in found if match}
        self.keys |= {fold(one.code): key for key, one in register.items.items() if one.code}
        self._unpadded = {number.lstrip("0"): key for number, key in self.keys.items() if number.startswith("0")}

    def find(self, name: str, number: str, row: SheetRow, listed: Container[str]) -> str:
        register = self._register
        if row.id:
            key = register.declare(name or number, row, listed)
            register.update(key, code=number)
        elif not number:
            key = ("" if register.knows(name) else self.keys.get(fold(name), "")) or register.key(name, row, "name")
        elif not (key := self.keys.get(fold(number)) or self._without_zeros(name, number)):
            spare = [key for key in register.named(name or number) if not register.items[key].code]
            key = spare[0] if len(spare) == 1 else register.create(name or number, digest("student", fold(number)))
        if number and not register.items[key].code:
            register.update(key, code=number)
        if number:
            self.keys[fold(number)] = key
        return key

    def _without_zeros(self, name: str, number: str) -> str:
        """A spreadsheet makes 7 of 007."""
        key = self._unpadded.get(number, "")
        return key if key and (not name or same_words(name, self._register.items[key].name)) else ""


def same_words(name: str, other: str) -> bool:
    """As "Ames, Jo" and "Jo Ames" have."""
    return sorted(re.findall(r"\w+", fold(name))) == sorted(re.findall(r"\w+", fold(other)))


def name_and_surname(row: SheetRow) -> tuple[str, str]:
    """Forenames come first, except in Chinese, Japanese and Korean script."""
    table = row.table
    parts = [
        (heading_meanings(table.sheet.cell(table.layout.header, index)), text)
        for index in table.columns.get("name_part", ())
        if (text := row.line(index))
    ]
    surname = " ".join(text for meant, text in parts if "surname" in meant)
    given = [text for meant, text in sorted(parts, key=lambda one: "forename" not in one[0]) if "surname" not in meant]
    if re.fullmatch("[぀-ヿ一-鿿가-힣]+", joined := surname + "".join(given)):
        return row.line("name") or joined, surname
    return row.line("name") or " ".join([*given, surname]).strip(), surname
