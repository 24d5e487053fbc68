"""Storing absences. Those of one party share their dates, periods and reason, and are changed as one."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any

from django.core import serializers
from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.cover.diary import Diary, arrange, changes_of, changing_absences
from scheduler.models import Absence, CoverDay, Plan, new_key
from scheduler.plans.changes import lock
from solver.cover import Day


def store(plan: Plan, absences: Sequence[Absence], party: str = "") -> list[date]:
    """In place of that party's. Gives the dates that lost cover.

    With a class they are a trip, and stay together. Otherwise each is a party, to come back on a day of its own.
    """
    trip = any(one.kind == "group" for one in absences)
    with changing_absences(plan, _("Changed an absence.") if party else _("Entered an absence.")) as touched:
        plan.absences.filter(party=party).delete()
        party = party or new_key()
        for number, one in enumerate(absences):
            one.plan, one.party = plan, party if trip or not number else new_key()
            one.save()
    return touched


def without_repeats(absences: Sequence[Absence], stored: Sequence[Absence]) -> list[Absence]:
    """Those that add something. A trip is entered whole or not at all."""
    new = [one for one in absences if not any(_holds(other, one) for other in overlapping(one, stored))]
    return list(absences) if new and any(one.kind == "group" for one in absences) else new


def overlapping(absence: Absence, stored: Iterable[Absence]) -> Iterator[Absence]:
    """The other absences of the same teacher, class or room at some of the same times."""
    for one in stored:
        same = (one.kind, one.key) == (absence.kind, absence.key) and one.party != absence.party
        dates = max(one.first, absence.first) <= min(one.last or date.max, absence.last or date.max)
        if same and dates and (not (one.periods and absence.periods) or _periods(one) & _periods(absence)):
            yield one


@transaction.atomic
def delete(plan: Plan, party: str) -> tuple[list[date], dict[str, Any]]:
    """Gives the dates that lost cover, and as plain data what `restore` needs."""
    lock(plan)
    rows, before = plan.absences.filter(party=party), dict(plan.cover_days.values_list("date", "changes"))
    kept = serializers.serialize("json", rows)
    with changing_absences(plan, _("Deleted an absence.")) as touched:
        rows.delete()
    days = [(one.date.isoformat(), one.revision, before[one.date]) for one in plan.cover_days.filter(date__in=touched)]
    return touched, {"plan": plan.pk, "party": party, "rows": kept, "days": days}


@transaction.atomic
def restore(plan: Plan, deleted: dict[str, Any]) -> list[date]:
    """With its cover, except on the dates that it gives, which have been arranged again since."""
    lock(plan)
    revisions, lost = dict(plan.cover_days.values_list("date", "revision")), []
    with changing_absences(plan, _("Brought back an absence.")):
        plan.absences.filter(party=deleted["party"]).delete()
        for one in serializers.deserialize("json", deleted["rows"]):
            one.object.pk = None
            one.object.save()
    diary = Diary(plan)
    for text, revision, changes in deleted["days"]:
        when = date.fromisoformat(text)
        if revisions.get(when) == revision and diary.morning(when):
            _put_back(plan, CoverDay(date=when, changes=changes))
        else:
            lost.append(when)
    return lost


def _put_back(plan: Plan, row: CoverDay) -> None:
    arrange(plan, row.date, lambda day: Day(day.morning, changes_of(row)))


def _holds(outer: Absence, inner: Absence) -> bool:
    dates = outer.first <= inner.first and (inner.last or date.max) <= (outer.last or date.max)
    periods = not outer.periods or (bool(inner.periods) and _periods(inner) <= _periods(outer))
    return dates and periods and inner.reason in {"", outer.reason}


def _periods(absence: Absence) -> set[object]:
    return {absence.period_names[at] if absence.period_names else at for at in absence.periods}
