"""What the rows of a tab show."""

from collections import Counter, defaultdict
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.models import Plan
from scheduler.people import tree
from scheduler.people.days_off import days_off, with_days_off
from scheduler.people.desks_form import desks_text, seats_text
from scheduler.people.details import LEVELS
from scheduler.people.forms import POSTS, other_tags
from scheduler.people.hours import teacher_hours
from scheduler.people.kinds import Kind
from scheduler.people.loads import Load, group_loads, teacher_loads
from scheduler.plans.colours import COLOUR_NAMES, colour_numbers
from solver import School, Teacher
from solver.i18n import listing


class ListedField(NamedTuple):
    field: str
    text: str
    swatch: str = ""


class ListedItem(NamedTuple):
    id: str
    name: str
    cells: list[ListedField]
    availability: str
    load: Load | None
    periods: int
    details: str
    depth: str
    hours: str
    tutors: list[tuple[int, str]]


class ItemTable:
    # A browser takes a second to lay out two thousand rows. The rest are sent hidden, to be searched and sorted.
    FIRST_SHOWN = 250

    def __init__(self, plan: Plan, kind: Kind, school: School) -> None:
        self.kind, self.school = kind, school
        self._tutors = defaultdict(list)
        for pk, key in plan.teachers.values_list("pk", "key") if kind.tutors else ():
            if tutor := school.teacher.get(key):
                self._tutors[tutor.tutor_of].append((pk, school.label(tutor)))
        self._colours = colour_numbers(school)
        self._always = _("Always")
        self._levels = {level: str(label) for level, label in LEVELS.items()}
        self._depths = tree.depths(school) if kind.entity == "group" else {}
        self.loads: dict[str, Load] = {}
        self._hours = teacher_hours(school) if "most_hours" in kind.form.base_fields else {}
        self._periods: Counter[str] = Counter()
        if kind.entity in {"teacher", "group"} and kind.total:
            self.loads = teacher_loads(school) if kind.entity == "teacher" else group_loads(school)
        elif kind.entity == "subject":
            for stretch in school.stretches:
                periods: Counter[str] = Counter()
                for course in filter(stretch.has, school.courses):
                    periods[course.subject] += course.periods if course.active else 0
                self._periods |= periods

    def order(self) -> list[str]:
        return list(self._depths or self.kind.items(self.school))

    def headings(self) -> list[tuple[str, Any]]:
        return [(name, field.label) for name, field in self.kind.form.base_fields.items()]

    def overloads(self) -> list[str]:
        faults = [hours.fault for hours in self._hours.values() if hours.fault]
        return [load.sentence for load in self.loads.values() if not load.fits] + faults

    def suggestions(self) -> list[str]:
        items = self.kind.items(self.school).values() if self.kind.suggests else ()
        return sorted({getattr(item, self.kind.suggests) for item in items} - {""})

    def line(self, row_id: int, key: str) -> ListedItem:
        item = self.kind.items(self.school)[key]
        cells = [self._cell(item, field) for field in self.kind.form.base_fields]
        availability = self._summary(item)
        load, depth = self.loads.get(key), str(min(self._depths.get(key, 0), 3) or "")
        hours, details = self._hours[key].summary if self._hours else "", self._details(item)
        name, periods = self.school.label(item), self._periods[key]
        return ListedItem(
            str(row_id), name, cells, availability, load, periods, details, depth, hours, self._tutors[key]
        )

    def _details(self, item: Any) -> str:
        if self.kind.entity == "room" and self.school.profile.seated:
            return desks_text(item)
        if self.kind.entity == "room":
            names = ([self.school.label(self.school.room[key]) for key in part] for part in item.parts)
            return " + ".join(listing(part, most=3, either=True) for part in names)
        if self.kind.entity != "group":
            return ""
        others = listing((self.school.label(self.school.group[key]) for key in item.parents[1:]), most=2)
        also = _("also in {groups}").format(groups=others) if others else ""
        return " · ".join(filter(None, [self._levels[item.level], item.division, also]))

    def _cell(self, item: Any, field: str) -> ListedField:
        if field in POSTS:
            return ListedField(field, _("Yes") if POSTS[field] in item.tags else "")
        if field == "seats" and self.school.profile.seated:
            return ListedField(field, seats_text(item))
        value = self.school.code(item) if field == "code" else getattr(item, field)
        if field == "tags" and "post" in self.kind.form.base_fields:
            value = other_tags(item)
        if field == "home_rooms":
            return ListedField(field, ", ".join(self.school.label(self.school.room[key]) for key in value))
        if field == "prerequisites":
            return ListedField(field, ", ".join(self.school.label(self.school.subject[key]) for key in value))
        if field == "tags":
            return ListedField(field, ", ".join(value))
        if field == "colour":
            number = self._colours[item.key]
            return ListedField(field, str(COLOUR_NAMES[number]), f"subject-{number}")
        return ListedField(field, "" if value is None or (field, value) == ("size", 0) else str(value))

    def _summary(self, item: Any) -> str:
        parts, cycle, availability = [], self.school.cycle, item.availability
        if isinstance(item, Teacher) and item.most_days and self.school.profile.taught:
            parts.append(
                ngettext("{days} day a week", "{days} days a week", item.most_days).format(days=item.most_days)
            )
        if isinstance(item, Teacher) and availability.unavailable and (off := days_off(cycle, availability)):
            parts.append(_("{days} off").format(days=listing((cycle.days[int(day)].name for day in off), most=3)))
            availability = with_days_off(cycle, availability, off, ())
        if availability.unavailable:
            parts.append(_("{count} unavailable").format(count=len(availability.unavailable)))
        if availability.avoid:
            parts.append(_("{count} to avoid").format(count=len(availability.avoid)))
        if availability.preferred:
            parts.append(_("{count} preferred").format(count=len(availability.preferred)))
        return ", ".join(parts) or self._always
