"""The rules on a teacher's page."""

from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from solver import School, Teacher
from solver.model.rule import IMPORTANCE
from solver.rules.covering import reasons_for_covering

REASONS = {
    "name": _("By name"),
    "department": _("By department"),
    "tag": _("By tag"),
    "everyone": _("As for everyone"),
    "lessons": _("By the lessons that they teach"),
}


class CoveringRule(NamedTuple):
    id: int
    sentence: str
    importance: str
    active: bool


def rules_covering(school: School, teacher: Teacher, ids: Iterable[int]) -> list[tuple[str, list[CoveringRule]]]:
    """Under each of REASONS that has any. `ids` are those of the school's rules."""
    found: dict[str, list[CoveringRule]] = {reason: [] for reason in REASONS}
    for rule_id, rule, reason in zip(ids, school.rules, reasons_for_covering(school, teacher), strict=False):
        if reason:
            importance = str(_(IMPORTANCE[rule.importance])) if rule.weighed else ""
            found[reason].append(CoveringRule(rule_id, rule.sentence(school), importance, rule.active))
    return [(str(REASONS[reason]), covering) for reason, covering in found.items() if covering]
