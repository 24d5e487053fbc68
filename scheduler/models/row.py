"""What the rows of a plan have in common."""

import secrets
from collections.abc import Iterable
from typing import Any, ClassVar, Self

import msgspec
from django.db import models

from scheduler.models.plan import Plan
from solver import to_plain


def new_key() -> str:
    return secrets.token_hex(6)


class Row(models.Model):
    """Stores one item of a School, with a column of the same name for each of its fields.

    Rows name each other by key, as the items do, and their order in the school is that of their ids.
    """

    data_type: ClassVar[Any]

    # No unique index: PostgreSQL cannot index long texts, and files bring keys of any length.
    key = models.TextField(default=new_key)

    class Meta:
        abstract = True
        ordering = ["id"]

    @classmethod
    def from_data(cls, plan: Plan, item: Any) -> Self:
        """An unsaved row."""
        return cls(plan=plan, **cls._columns(item))

    @classmethod
    def read(cls, plan: Plan) -> tuple[Any, ...]:
        """All the plan's items of this kind, without the cost of making model instances."""
        rows = cls._rows_of(plan).values(*cls.data_type.__struct_fields__)
        return tuple(msgspec.convert(row, cls.data_type) for row in rows)

    @classmethod
    def rewrite(cls, plan: Plan, items: Iterable[Any]) -> None:
        """Store new values of items that the plan already has."""
        ids = dict(cls._rows_of(plan).values_list("key", "pk"))
        rows = [cls.from_data(plan, item) for item in items]
        for row in rows:
            row.pk = ids[row.key]
        fields = list(cls.data_type.__struct_fields__)
        # An upsert is many times faster than bulk_update's CASE expressions.
        cls._rows_of(plan).bulk_create(
            rows, batch_size=500, update_conflicts=True, unique_fields=["pk"], update_fields=fields
        )

    def to_data(self) -> Any:
        return msgspec.convert({name: getattr(self, name) for name in self.data_type.__struct_fields__}, self.data_type)

    def assign(self, item: Any) -> None:
        """Take every field from the item, without saving."""
        for name, value in self._columns(item).items():
            setattr(self, name, value)

    @classmethod
    def _rows_of(cls, plan: Plan) -> Any:
        return cls._default_manager.filter(models.Q(plan=plan))

    @classmethod
    def _columns(cls, item: Any) -> dict[str, Any]:
        plain = to_plain(item)
        fields: Any = cls._meta.concrete_fields
        names = cls.data_type.__struct_fields__
        return {f.name: plain[f.name] if f.name in plain else f.get_default() for f in fields if f.name in names}
