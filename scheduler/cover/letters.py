"""Telling teachers by mail what a published day means for them.

Each letter records what it adds and takes back, so the next one says only what its reader has not been told.
"""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from django.conf import settings
from django.db import transaction
from django.utils import translation
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from scheduler.cover.diary import Diary
from scheduler.cover.tasks import LETTERS
from scheduler.models import CoverDay, Letter, Plan
from scheduler.models.job import ACTIVE, Status
from scheduler.plans.changes import lock
from scheduler.publishing.copies import slug_of
from scheduler.publishing.notices import Notice
from scheduler.publishing.remarks import clock_of, remark_on, rooms_of, title_of, when_of
from solver import School

TOLD = (Status.RUNNING, Status.FINISHED)


class MailState(NamedTuple):
    """Names, by what became of their last letter."""

    sent: list[str]
    waiting: list[str]
    no_address: list[str]
    failed: list[str]
    error: str
    """Why some have failed, or still wait."""


def mail_state(row: CoverDay | None) -> MailState | None:
    """None if there is nothing to say."""
    letters = list(row.letters.all()) if row else []
    last = {one.teacher: one for one in letters} | {
        one.teacher: one for one in letters if one.status != Status.FINISHED
    }
    if not last:
        return None

    def names(*statuses: Status) -> list[str]:
        return sorted(one.name for one in last.values() if one.status in statuses)

    waiting, error = names(*ACTIVE), next((one.error for one in last.values() if one.error), "")
    if waiting and not error:
        error = LETTERS.outage(_("The mail goes out as soon as it is back."))
    return MailState(
        names(Status.FINISHED), waiting, names(Status.STOPPED), names(Status.FAILED, Status.INTERRUPTED), error
    )


def send_letters(plan: Plan, when: date, site: str) -> None:
    """Write to all who have not been told the day as it is published. `site` is the public link, if it is of use."""
    if not settings.EMAIL_URL:
        return
    # Letters are compared by their words, which must not depend on who publishes.
    with transaction.atomic(), translation.override(settings.LANGUAGE_CODE):
        lock(plan)
        diary, row = Diary(plan), plan.cover_days.filter(date=when).first()
        if row is None or diary.timeline is None:
            return
        row.letters.exclude(status__in=TOLD).delete()
        if when >= (diary.timeline.today() or when):
            Letter.objects.bulk_create(_letters(diary, row, site))
    LETTERS.send(day=row)


def _letters(diary: Diary, row: CoverDay, site: str) -> Iterator[Letter]:
    assert diary.timeline is not None
    happening, school = diary.timeline.on(row.date), diary.school
    people = {one.key: (school.label(one), one.email) for one in school.teachers}
    people |= {one.key: (one.name, one.email) for one in diary.supply}
    due, told = defaultdict[str, dict[str, str]](dict), defaultdict[str, dict[str, str]](dict)
    for notice in sorted(happening.notices, key=lambda one: (one.now or one.was).position):
        for teacher, line in _lines(happening.layout.school, notice):
            due[teacher][notice.was.key] = line
    for letter in row.letters.all():
        told[letter.teacher] |= letter.lines
    for teacher in sorted((due.keys() | told.keys()) & people.keys()):
        old, now = told[teacher], due[teacher]
        new = {key: line for key, line in now.items() if old.get(key) != line}
        gone = {key: line for key, line in old.items() if line and key not in now}
        if new or gone:
            name, address = people[teacher]
            day = date_format(row.date, "l j F")
            page = f"{site}teacher/{slug_of(teacher)}/?date={row.date}" if site and now else ""
            parts = {
                _("New for you on {day}:").format(day=day): [line for key, line in new.items() if not old.get(key)],
                _("Changed for you on {day}:").format(day=day): [line for key, line in new.items() if old.get(key)],
                _("No longer applies on {day}:").format(day=day): list(gone.values()),
            }
            blocks = ["\n".join([head, *(f"- {one}" for one in lines)]) for head, lines in parts.items() if lines]
            blocks += [_("Your timetable: {link}").format(link=page)] * bool(page)
            yield Letter(
                day=row,
                teacher=teacher,
                name=name,
                address=address.strip(),
                status=Status.QUEUED if address.strip() else Status.STOPPED,
                subject=" ".join(_("{school}: changes for {day}").format(school=school.name, day=day).split()),
                body="\n\n".join([name, *blocks]) + "\n",
                lines=new | dict.fromkeys(gone, ""),
            )


def _lines(school: School, notice: Notice) -> Iterator[tuple[str, str]]:
    was, now = notice.was, notice.now
    for teacher in now.teachers if now else ():
        assert now is not None
        stands_in = teacher not in was.teachers
        if stands_in or (now.position, now.rooms, now.groups) != (was.position, was.rooms, was.groups):
            time = " ".join(filter(None, (when_of(school, now), clock_of(now))))
            what = ", ".join(filter(None, (title_of(notice), notice.classes, rooms_of(notice, notice.held or now))))
            work = (
                "\n  " + _("Work set: {note}").format(note=" ".join(notice.note.split()))
                if stands_in and notice.note
                else ""
            )
            yield teacher, f"{time}: {what}. {remark_on(school, notice, teacher)}.{work}"
