"""Publishing and revoking. Neither changes the plan, so its revision stays."""

import secrets

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from scheduler.models import Plan, Publication, StoredTimetable
from scheduler.plans.changes import lock, record
from scheduler.publishing.copies import Copy
from scheduler.publishing.dates import Term
from solver import Report, to_plain
from solver.rules.implied import NoClash


def double_bookings(report: Report) -> list[str]:
    return [violation.text for violation in report.violations if isinstance(violation.rule, NoClash)]


@transaction.atomic
def publish(plan: Plan, stored: StoredTimetable, copy: Copy, term: Term | None, holidays_as_typed: str) -> None:
    lock(plan)
    publication, _created = Publication.objects.get_or_create(plan=plan)
    publication.token = publication.token or secrets.token_urlsafe(24)
    publication.source = plan.timetables.filter(pk=stored.pk).first()
    publication.edition += 1
    publication.published_at = timezone.now()
    publication.copy = to_plain(copy)
    publication.term = to_plain(term) if term else None
    publication.holidays_as_typed = holidays_as_typed
    publication.save()
    record(plan, _("Published {name}.").format(name=stored.name))


@transaction.atomic
def revoke(plan: Plan) -> None:
    lock(plan)
    live = Publication.objects.filter(plan=plan).exclude(token="")
    if live.update(token="", source=None, copy=None, published_at=None):
        record(plan, _("Revoked the public link."))
