"""Each field of the school's data in the user's words: its label, and how its value reads."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from django.utils.formats import date_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from scheduler.plans.block_names import block_name
from scheduler.plans.colours import COLOUR_NAMES
from solver import Bells, Cycle, Day, Period, Role, Rule, School
from solver.i18n import isolated
from solver.model.calendar import Anchor, Holiday, SingleDay, turn_names
from solver.model.cycle import WEEKDAYS, Sitting
from solver.model.rule import IMPORTANCE, WEIGHTS

Wording = Callable[[School, Any], str]


def _plain(_school: School, value: Any) -> str:
    if isinstance(value, bool):
        return gettext("Yes") if value else gettext("No")
    return date_format(value, "j M Y") if hasattr(value, "year") else str(value)


class Field(NamedTuple):
    label: Any
    word: Wording = _plain


def text_of(school: School, item: Any, name: str) -> str:
    """Empty if the field has no value."""
    value = getattr(item, name, None)
    return "" if value in (None, "", (), frozenset()) else FIELDS[name].word(school, value)


def importance(rule: Rule) -> str:
    name = gettext(IMPORTANCE[rule.importance])
    return name if rule.weight == WEIGHTS[rule.importance] else f"{name} ({rule.weight:g})"


def _joined(parts: Iterable[str], between: str = ", ") -> str:
    return between.join(isolated(part) for part in parts if part)


def _each(word: Wording = _plain, between: str = ", ") -> Wording:
    return lambda school, values: _joined((word(school, one) for one in values), between)


def _one_of(choices: Any) -> Wording:
    return lambda _school, value: str(choices[value])


def _named(entity: str) -> Wording:
    def word(school: School, key: str) -> str:
        if (item := getattr(school, entity).get(key)) is None:
            return key
        return school.course_name(item) if entity == "course" else item.name if entity == "term" else school.label(item)

    return word


def _times(school: School, slots: Any) -> str:
    return school.cycle.describe(slots)


def _lessons(_school: School, lessons: Any) -> str:
    return " + ".join(str(lesson.length) for lesson in lessons)


def _role(school: School, role: Role) -> str:
    names = _joined([role.room_type, *(_named(role.kind)(school, key) for key in role.candidates)], " / ")
    parts = [names or (gettext("any room") if role.kind == "room" else gettext("any teacher"))]
    if role.length:
        parts.append(gettext("for lessons of length {length}").format(length=role.length))
    if role.shared:
        parts.append(gettext("the same for every lesson"))
    if role.costs:
        parts.append(gettext("at the costs {costs}").format(costs=" / ".join(f"{cost:g}" for cost in role.costs)))
    return _joined(parts)


def _day(school: School, day: Day) -> str:
    return _joined([day.name, day.week, f"({_plain(school, day.date)})" if day.date else ""], " ")


def _clock(period: Period) -> str:
    return "–".join(f"{time:%H:%M}" for time in (period.start, period.end) if time)


def _period(_school: School, period: Period) -> str:
    return _joined([_joined([period.name, _clock(period) and f"({_clock(period)})"], " "), period.break_after])


def _sitting(school: School, one: Sitting) -> str:
    minutes = gettext("{count} minutes").format(count=one.minutes) if one.minutes else ""
    return _joined([school.cycle.describe([(one.day, one.period)]), f"{one.start:%H:%M}" if one.start else "", minutes])


def _bells(school: School, bells: Bells | str) -> str:
    """The cycle holds bells, and a class or a date only names them."""
    if isinstance(bells, str):
        return next((one.name for one in school.cycle.bells if one.key == bells), "")
    days = _joined(school.cycle.day_name(day) for day in sorted(bells.days))
    times = _joined(part for one in bells.times for part in (_clock(one), one.break_after))
    return _joined([bells.name, days, gettext("the whole school") if bells.whole_school else "", times], ": ")


def _holiday(school: School, one: Holiday) -> str:
    return _joined([one.name, " – ".join(_plain(school, date) for date in sorted({one.first, one.last}))], " ")


def _single_day(school: School, one: SingleDay) -> str:
    return _joined([_plain(school, one.date), one.name, one.follows, _bells(school, one.bells)])


def _anchor(school: School, one: Anchor) -> str:
    names = turn_names(school.cycle, rotation=bool(school.calendar and school.calendar.rotation))
    return _joined([_plain(school, one.date), names[one.turn % len(names)]], ": ")


def _period_name(cycle: Cycle, place: int) -> str:
    return cycle.periods[place].name


_REPEATS = {"weekly": _("Every week at the same times"), "spread": _("Spread over the weeks"), "either": _("Any week")}

FIELDS = {
    "name": Field(_("Name")),
    "code": Field(_("Code")),
    "note": Field(_("Note")),
    "active": Field(_("In use")),
    "tags": Field(_("Tags"), _each()),
    "setting": Field(_("Kind"), _one_of({"school": _("School"), "faculty": _("Faculty"), "exams": _("Exams")})),
    "cost_unit": Field(_("Unit of cost")),
    "unavailable": Field(_("Unavailable"), _times),
    "avoid": Field(_("Better avoided"), _times),
    "preferred": Field(_("Preferred"), _times),
    "department": Field(_("Department")),
    "home_rooms": Field(_("Home rooms"), _each(_named("room"))),
    "least_hours": Field(_("Least hours")),
    "most_hours": Field(_("Most hours")),
    "email": Field(_("Email")),
    "contract": Field(_("Contract")),
    "most_days": Field(_("Most days a week")),
    "tutor_of": Field(_("Tutor of"), _named("group")),
    "level": Field(_("Kind"), _one_of({"year": _("Year"), "class": _("Class"), "group": _("Group")})),
    "parents": Field(_("Part of"), _each(_named("group"))),
    "division": Field(_("Division")),
    "size": Field(_("Students")),
    "bells": Field(_("Bells"), _each(_bells, "; ")),
    "seats": Field(_("Seats")),
    "rows": Field(_("Rows")),
    "columns": Field(_("Columns")),
    "blocked": Field(_("Blocked seats"), _each()),
    "spacing": Field(
        _("Seats used"),
        _one_of({"columns": _("Every other column"), "rows": _("Every other row"), "chequered": _("Chequered")}),
    ),
    "alternate": Field(_("Exams take alternate columns")),
    "surname": Field(_("Surname")),
    "extra_time": Field(_("Extra time in per cent")),
    "room_need": Field(_("Room"), _one_of({"small": _("Small room"), "separate": _("Separate room")})),
    "room_tags": Field(_("The room needs"), _each()),
    "assistant": Field(_("Assistant")),
    "type": Field(_("Type")),
    "building": Field(_("Building")),
    "parts": Field(_("Parts"), _each(_each(_named("room"), " / "))),
    "colour": Field(_("Colour"), lambda _school, at: str(COLOUR_NAMES[at % len(COLOUR_NAMES)])),
    "prerequisites": Field(_("Prerequisites"), _each(_named("subject"))),
    "may_take": Field(_("May take"), _each(_named("subject"))),
    "choices": Field(_("Choices"), _each(_named("subject"))),
    "reserves": Field(_("Reserves"), _each(_named("subject"))),
    "part": Field(_("Part")),
    "least_size": Field(_("Least students")),
    "most_size": Field(_("Most students")),
    "open_to": Field(_("Open to"), _each(_named("group"))),
    "courses": Field(_("Enrolled in"), _each(_named("course"))),
    "group": Field(_("Class"), _named("group")),
    "subject": Field(_("Subject"), _named("subject")),
    "lessons": Field(_("Lessons"), _lessons),
    "groups": Field(_("Classes"), _each(_named("group"))),
    "teachers": Field(_("Teachers"), _each(_named("teacher"))),
    "roles": Field(_("Rooms and teachers to choose from"), _each(_role, "; ")),
    "block": Field(_("Block"), block_name),
    "credits": Field(_("Credit hours")),
    "minutes": Field(_("Minutes")),
    "exclusive": Field(_("Shares no room")),
    "may_split": Field(_("May use several rooms")),
    "total": Field(_("Periods, split by the solver")),
    "set_name": Field(_("Name of the set")),
    "departments": Field(_("Departments"), _each()),
    "roomless": Field(_("Takes no room")),
    "terms": Field(_("Terms"), _each(_named("term"))),
    "week": Field(_("Only in week")),
    "repeat": Field(_("Weeks"), _one_of(_REPEATS)),
    "first": Field(_("Starts")),
    "last": Field(_("Ends")),
    "days": Field(_("Days"), _each(_day)),
    "periods": Field(_("Periods"), _each(_period)),
    "closed": Field(_("Closed"), _times),
    "sittings": Field(_("Sittings that differ"), _each(_sitting, "; ")),
    "afternoon": Field(_("First period of the afternoon"), lambda school, at: _period_name(school.cycle, at)),
    "zone": Field(_("Time zone")),
    "holidays": Field(_("Holidays"), _each(_holiday, "; ")),
    "rotation": Field(_("Days rotate")),
    "weekdays": Field(_("Weekdays"), _each(lambda _school, day: gettext(WEEKDAYS[day]))),
    "day_names": Field(_("Days"), _each()),
    "anchors": Field(_("Turns"), _each(_anchor, "; ")),
    "holidays_use_turns": Field(_("Holidays use up turns")),
    "single_days": Field(_("Single days"), _each(_single_day, "; ")),
}
