from typing import Self

from django.db import models

from scheduler.models.plan import Plan
from solver import Rule, from_plain, to_plain


class StoredRule(models.Model):
    """A rule as plain data. `key` and `kind` repeat what `data` says, for queries; a key may be empty or shared."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="rules")
    key = models.TextField(blank=True)
    kind = models.CharField(max_length=64)
    data = models.JSONField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.kind

    @classmethod
    def from_data(cls, plan: Plan, rule: Rule) -> Self:
        """An unsaved row."""
        return cls(plan=plan, key=rule.key, kind=rule.kind(), data=to_plain(rule))

    @classmethod
    def read(cls, plan: Plan) -> tuple[Rule, ...]:
        return tuple(from_plain(Rule, data) for data in plan.rules.values_list("data", flat=True))

    def to_data(self) -> Rule:
        return from_plain(Rule, self.data)

    def assign(self, rule: Rule) -> None:
        """Take everything from the rule, without saving."""
        self.key, self.kind, self.data = rule.key, rule.kind(), to_plain(rule)
