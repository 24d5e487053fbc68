"""The history's line for what a form changed."""

from typing import Any

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from scheduler.people.days_off import days_off, with_days_off
from scheduler.people.forms import ItemForm
from scheduler.plans.choices import RankedField
from solver import Availability
from solver.i18n import isolated, listing

LONGEST_VALUE = 40


def summary_of(form: ItemForm, after: Any, name: str) -> str:
    """As in "Changed Ada. Contract: 18 instead of 20." `name` tells the item as it was."""
    before = form.item
    changed = [key for key in before.__struct_fields__ if getattr(before, key) != getattr(after, key)]
    if changed == ["availability"] and "days_off" not in form.changed_data:
        return _("Changed the availability of {names}.").format(names=name)
    head = _("Renamed {name} to {new}.") if "name" in changed else _("Changed {name}.")
    details = (_detail(form, key, getattr(before, key), getattr(after, key)) for key in changed if key != "name")
    return " ".join([head.format(name=isolated(name), new=isolated(after.name)), *filter(None, details)])


def _detail(form: ItemForm, key: str, old: Any, new: Any) -> str:
    if isinstance(new, Availability):
        ticks = [tuple(days_off(form.school.cycle, one)) for one in (old, new)]
        only_days = with_days_off(form.school.cycle, old, *ticks) == new
        return (only_days and _detail(form, "days_off", *ticks)) or _("The availability changed.")
    if key not in form.fields:
        return ""
    field = form.fields[key]
    if isinstance(new, bool):
        return _("{field}: {new}.").format(field=field.label, new=_("Yes") if new else _("No"))
    choices = dict(getattr(field, "choices", ()))

    def text(value: Any) -> str:
        return isolated(Truncator(str(choices.get(value, value))).chars(LONGEST_VALUE))

    if isinstance(field, RankedField) and new:
        return _("{field}: {new}.").format(field=field.label, new=listing(map(text, new), most=12))
    if isinstance(new, tuple):
        added, gone = (listing(text(one) for one in a if one not in b) for a, b in ((new, old), (old, new)))
        if added and gone:
            return _("{field}: {new} instead of {old}.").format(field=field.label, new=added, old=gone)
        message = _("{field}: added {names}.") if added else _("{field}: removed {names}.") if gone else ""
        return message.format(field=field.label, names=added or gone)
    if new in field.empty_values:
        return _("{field}: removed {names}.").format(field=field.label, names=text(old))
    message = _("{field}: {new}.") if old in field.empty_values else _("{field}: {new} instead of {old}.")
    return message.format(field=field.label, new=text(new), old=text(old))
