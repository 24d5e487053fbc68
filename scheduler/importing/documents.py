"""From a file that holds a whole school to a new plan: all of it or none."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from django.db import DataError, IntegrityError, transaction
from django.utils.translation import gettext as _

from scheduler.models import Omission, Plan, StoredTimetable
from scheduler.plans.store import create_plan
from solver import InputError, entries, formats, settled, to_plain


def read(name: str, data: bytes) -> formats.Document:
    """As `formats.read`, and refuses what a plan could not store or show."""
    document = formats.read(name, data)
    for part, value in (("school", document.school), ("timetable", document.timetable)):
        for place in _places_of_nul(to_plain(value), part) if value is not None else ():
            message = _("{name}: {place} holds a NUL character, which cannot be stored. Remove it.")
            raise InputError(message.format(name=name, place=place))
    try:
        len(document.school.cohorts)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return document


def contents(document: formats.Document) -> dict[str, object]:
    """What the preview shows."""
    school = document.school
    levels = Counter(group.level for group in school.groups)
    some = [(_("Years"), levels["year"]), (_("Groups"), levels["group"]), (_("Blocks"), len(school.block))]
    some += [(_("Terms"), len(school.terms)), (_("Sets of bells"), len(school.cycle.bells))]
    return {
        "counts": [
            (_("Days"), len(school.cycle.days)),
            (school.profile.worded(_("Periods a day")), len(school.cycle.periods)),
            (school.profile.worded(_("Teachers")), len(school.teachers)),
            (_("Classes"), levels["class"]),
            *((title, count) for title, count in some if count),
            (_("Rooms"), len(school.rooms)),
            (_("Subjects"), len(school.subjects)),
            (_(school.profile.courses), len(school.courses)),
            *([(_("Lessons"), school.lesson_count)] if school.profile.taught else []),
        ],
        "rules": Counter(_(rule.title) for rule in school.rules).most_common(),
        "placed": len(entries(school, document.timetable)) if document.timetable else 0,
    }


def import_document(document: formats.Document, user: Any) -> Plan:
    """A new plan with the document's timetable, and a record of what it goes without."""
    try:
        with transaction.atomic():
            plan = create_plan(settled(document.school), user)
            Omission.objects.bulk_create(Omission(plan=plan, name=name, count=n) for name, n in document.omissions())
            if document.timetable is not None:
                StoredTimetable.objects.create(
                    plan=plan, name=_("From the file"), plan_revision=plan.revision, data=to_plain(document.timetable)
                )
    except (DataError, IntegrityError, OverflowError):
        raise InputError(_("A size, a number of seats or a colour in the file is negative or too large.")) from None
    return plan


def _places_of_nul(value: object, place: str) -> Iterator[str]:
    if isinstance(value, str) and "\0" in value:
        yield place
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from _places_of_nul(key, place)
            yield from _places_of_nul(item, f"{place}.{key}")
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            yield from _places_of_nul(item, f"{place}[{index}]")
