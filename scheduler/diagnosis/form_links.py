"""From what a finding or a cause names to the forms that change it."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from scheduler.models import Plan
from solver import Rule, School
from solver.diagnosis import Link

MOST_LINKS = 6
_TABS = {"group": "classes", "room": "rooms", "subject": "subjects"}


class FormLink(NamedTuple):
    label: str
    url: str


class LinkedSentence(NamedTuple):
    """A sentence as a page lists it."""

    text: str
    links: list[FormLink]
    in_turn: tuple[str, ...] = ()
    """The exams for which a supervised sitting is on offer."""


class Forms:
    """The forms of the plan as it is now; `school` is its snapshot. What has gone since gets no link."""

    def __init__(self, plan: Plan, school: School) -> None:
        self.plan, self.school = plan, school
        self._ids: dict[str, dict[str, int]] = {}

    def line(self, text: str, rules: Iterable[Rule], links: Iterable[Link]) -> LinkedSentence:
        found = [self._rule(self._rule_ids.get(rule) or self._id("rule", rule.key)) for rule in rules]
        found += [self.link(kind, key) for kind, key in links]
        return LinkedSentence(text, list(dict.fromkeys(filter(None, found)))[:MOST_LINKS])

    @cached_property
    def _rows(self) -> dict[int, Rule]:
        return dict(zip(self.plan.rules.values_list("pk", flat=True), self.school.rules, strict=False))

    @cached_property
    def _rule_ids(self) -> dict[Rule, int]:
        return {rule: pk for pk, rule in self._rows.items()}

    def _id(self, kind: str, key: str) -> int | None:
        if kind not in self._ids:
            self._ids[kind] = dict(getattr(self.plan, f"{kind}s").values_list("key", "pk"))
        return self._ids[kind].get(key) if key else None

    def _rule(self, pk: int | None) -> FormLink | None:
        if pk is None or pk not in self._rows:
            return None
        label = _("Rule: %(title)s") % {"title": self.school.profile.worded(_(self._rows[pk].title))}
        return FormLink(label, reverse("rule_edit", args=[self.plan.pk, pk]))

    def link(self, kind: str, key: str) -> FormLink | None:
        plan, school = self.plan, self.school
        if kind == "cycle":
            return FormLink(str(plan.profile.days_and_periods), reverse("week", args=[plan.pk]))
        if kind == "suggested":
            return FormLink(_("Suggested rules"), reverse("rules", args=[plan.pk], query={"suggested": "open"}))
        pk = self._id(kind, key)
        if kind == "rule":
            return self._rule(pk)
        item = getattr(school, kind).get(key)
        if pk is None or item is None:
            return None
        if kind == "teacher":
            return FormLink(school.label(item), reverse("teacher", args=[plan.pk, pk]))
        if kind == "student":
            return FormLink(item.name, reverse("student_edit", args=[plan.pk, pk]))
        if kind != "course":
            return FormLink(
                school.label(item), reverse("people_tab", args=[plan.pk, _TABS[kind]], fragment=f"row-{pk}")
            )
        if plan.profile.seated:
            return FormLink(school.course_name(item), reverse("exam_edit", args=[plan.pk, pk]))
        # The list of courses has pages, so a search brings the row to the first.
        names = [school.group[one].name for one in item.groups] or [school.teacher[one].name for one in item.teachers]
        words = " ".join([school.subject[item.subject].name, *names[:1]])
        url = reverse("courses", args=[plan.pk], query={"q": words}, fragment=f"row-{pk}")
        return FormLink(school.course_name(item), url)
