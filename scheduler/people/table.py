"""What the rows of a tab show."""

from collections import Counter
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from scheduler.people.kinds import Kind
from scheduler.people.loads import Load, group_loads, teacher_loads
from scheduler.plans.colours import COLOUR_NAMES, colour_numbers
from solver import Availability, School


class Cell(NamedTuple):
    field: str
    text: str
    swatch: str = ""


class Line(NamedTuple):
    id: str
    name: str
    cells: list[Cell]
    availability: str
    load: Load | None
    periods: int


class Table:
    # A browser takes a second to lay out two thousand rows. The rest are sent hidden, to be searched and sorted.
    FIRST_SHOWN = 250

    def __init__(self, kind: Kind, school: School) -> None:
        self.kind, self.school = kind, school
        self._colours = colour_numbers(school)
        self._always = _("Always")
        self.loads: dict[str, Load] = {}
        self._periods: Counter[str] = Counter()
        if kind.entity in {"teacher", "group"}:
            self.loads = teacher_loads(school) if kind.entity == "teacher" else group_loads(school)
        elif kind.entity == "subject":
            for course in school.courses:
                self._periods[course.subject] += course.periods if course.active else 0

    def headings(self) -> list[Any]:
        return [field.label for field in self.kind.form.base_fields.values()]

    def overloads(self) -> list[str]:
        return [load.sentence for load in self.loads.values() if not load.fits]

    def suggestions(self) -> list[str]:
        items = self.kind.items(self.school).values() if self.kind.suggests else ()
        return sorted({getattr(item, self.kind.suggests) for item in items} - {""})

    def line(self, row_id: int, key: str) -> Line:
        item = self.kind.items(self.school)[key]
        cells = [self._cell(item, field) for field in self.kind.form.base_fields]
        availability = self._summary(item.availability)
        return Line(str(row_id), item.name, cells, availability, self.loads.get(key), self._periods[key])

    def _cell(self, item: Any, field: str) -> Cell:
        value = getattr(item, field)
        if field == "home_rooms":
            return Cell(field, ", ".join(self.school.room[key].name for key in value))
        if field == "colour":
            number = self._colours[item.key]
            return Cell(field, str(COLOUR_NAMES[number]), f"subject-{number}")
        return Cell(field, "" if value is None or (field, value) == ("size", 0) else str(value))

    def _summary(self, availability: Availability) -> str:
        parts = []
        if availability.unavailable:
            parts.append(_("{count} unavailable").format(count=len(availability.unavailable)))
        if availability.avoid:
            parts.append(_("{count} to avoid").format(count=len(availability.avoid)))
        return ", ".join(parts) or self._always
