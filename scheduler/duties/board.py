"""A version's duties as tables: places by breaks for each day, and each teacher's minutes."""

from collections import Counter, defaultdict
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.duties.breaks import break_name, break_of
from scheduler.printing.document import Table
from scheduler.timetables.clock import span_text
from scheduler.timetables.duty_cells import duty_times
from scheduler.timetables.layout import Layout
from solver import School
from solver.cover import DutyRota, Meeting
from solver.rules.cover import DutyMinutes


class Held(NamedTuple):
    key: str
    teacher: str
    """The name. Empty if it is open."""
    misfit: bool
    times: str
    """If they are not those of its row."""


class PlaceRow(NamedTuple):
    when: str
    times: str
    place: str
    days: list[list[Held]]


class DutyWeek(NamedTuple):
    name: str
    days: list[str]
    rows: list[PlaceRow]


class Load(NamedTuple):
    key: str
    name: str
    duties: int
    minutes: list[int]
    """In each week of the cycle."""
    most: int | None
    own: int | None
    """The limit that is for this teacher alone."""


def duty_weeks(rota: DutyRota) -> list[DutyWeek]:
    school, weeks = rota.school, []
    for part in Layout(school, rota.timetable).parts:
        found: dict[tuple[int, str], list[Meeting]] = defaultdict(list)
        for duty, _rule in rota.posts.values():
            if duty.day in part.days:
                found[break_of(school.cycle, duty.day, duty.position), duty.place].append(duty)
        rows = []
        for (position, place), duties in sorted(found.items()):
            usual = Counter(map(times_of, duties)).most_common(1)[0][0]
            days = [[_held(rota, one, usual) for one in duties if one.day == day] for day in part.days]
            rows.append(PlaceRow(break_name(school, position), usual, place, days))
        name = _("Week %s") % part.week if part.week else ""
        weeks += [DutyWeek(name, [school.cycle.days[day].name for day in part.days], rows)] if rows else []
    return weeks


def loads(rota: DutyRota) -> list[Load]:
    school, counts = rota.school, Counter(rota.holder.values())
    weeks, own = range(len(school.cycle.weeks())), limits_of(school)
    return [
        Load(key, school.label(one), counts[key], [rota.minutes[key, at] for at in weeks], rota.most(key), own.get(key))
        for key, one in school.teacher.items()
    ]


def limit_for(rule: object) -> str | None:
    """The one teacher whose minutes it limits, or "" for everyone. None for any other rule."""
    if not isinstance(rule, DutyMinutes) or not rule.active:
        return None
    who = rule.who
    return None if who.departments or who.tags or len(who.only) > 1 else "".join(who.only)


def limits_of(school: School) -> dict[str, int]:
    rules = (rule for rule in school.rules if isinstance(rule, DutyMinutes))
    return {key: rule.most for rule in rules if (key := limit_for(rule)) is not None}


def printed(week: DutyWeek) -> Table:
    """For the staffroom, where someone who can no longer do a duty is not named."""

    def cell(duties: list[Held]) -> str:
        names = [one.teacher if one.teacher and not one.misfit else _("(nobody)") for one in duties]
        return "\n".join([*names, *dict.fromkeys(one.times for one in duties if one.times)])

    rows = [[f"{row.when}\n{row.times}".strip(), row.place, *map(cell, row.days)] for row in week.rows]
    return Table(_("Duty rota"), [_("When"), _("Place"), *week.days], rows, subtitle=week.name)


def duty_name(school: School, duty: Meeting) -> str:
    when = break_name(school, break_of(school.cycle, duty.day, duty.position))
    return f"{duty.place}, {school.cycle.day_name(duty.day)}, {when}"


def times_of(duty: Meeting) -> str:
    return span_text(*duty_times(duty) or ())


def _held(rota: DutyRota, duty: Meeting, usual: str) -> Held:
    name = "".join(rota.school.label(rota.school.teacher[key]) for key in duty.teachers)
    return Held(duty.key, name, duty.key in rota.faults, "" if times_of(duty) == usual else times_of(duty))
