"""The school that an import would make, in the terms that its author can check at a glance."""

from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.people.loads import Load, group_loads, teacher_loads
from solver import School
from solver.formats.sheets import Change

LOADS_SHOWN, LOADS_FOLDED = 40, 400


class Loads(NamedTuple):
    title: str
    rows: list[tuple[Load, bool]]
    """Each load, and whether its class or teacher is new to the plan."""

    @property
    def shown(self) -> list[tuple[Load, bool]]:
        return self.rows[:LOADS_SHOWN]

    @property
    def folded(self) -> list[tuple[Load, bool]]:
        return self.rows[LOADS_SHOWN:LOADS_FOLDED]

    @property
    def unlisted(self) -> int:
        return len(self.rows[LOADS_FOLDED:])


class Result:
    """`before` is None for a new plan, where marking everything as new would say nothing."""

    def __init__(self, before: School | None, school: School, summary: Sequence[Change]) -> None:
        groups, teachers = group_loads(school), teacher_loads(school)
        self.overloads = [load.sentence for load in (*groups.values(), *teachers.values()) if not load.fits]
        self.loads: list[Loads] = []
        listed = {"subject", "room", "block", "term", "group", "teacher"}
        if school.profile.seated:
            listed = {"course", "room", "group", "teacher"}
        elif any(change.entity == "course" for change in summary):
            classes = {key: load for key, load in groups.items() if school.group[key].level == "class"}
            tables = [
                _loads(_("Periods of each class"), classes or groups, before.group if before else groups),
                _loads(_("Periods of each teacher"), teachers, before.teacher if before else teachers),
            ]
            self.loads = [one for one in tables if one.rows]
            listed -= {"group", "teacher"}
        self.new = [change for change in summary if change.created and change.entity in {*listed, "access"}]


def _loads(title: str, loads: Mapping[str, Load], known: Container[str]) -> Loads:
    """What needs a look comes first: those that do not fit, then the new."""
    rows = [(load, key not in known) for key, load in loads.items()]
    return Loads(title, sorted(rows, key=lambda row: (row[0].fits, not row[1])))
