"""How what is published stands to the plan as it is now."""

from functools import cached_property
from hashlib import sha256
from typing import NamedTuple, cast

import msgspec
from django.core.cache import cache
from django.utils.translation import get_language

from scheduler.models import Plan, Publication, StoredTimetable
from scheduler.plans.snapshot import snapshot
from scheduler.publishing.copies import Copy, copy_of
from scheduler.publishing.listing import InForce, in_force
from scheduler.publishing.own_exams import selections_of
from scheduler.publishing.personal_links import students_in
from scheduler.publishing.redating import with_dates
from scheduler.publishing.releasing import live_publication
from scheduler.publishing.timeline import Timeline
from scheduler.timetables.selections import Selection
from solver import InputError, Timetable


class Difference(NamedTuple):
    exists: bool
    candidates: int = 0


class Standing:
    def __init__(self, plan: Plan, publication: Publication) -> None:
        self._stamp = Plan.objects.filter(pk=plan.pk).values_list("stamp", flat=True).first()
        self.plan, self.publication, self.school = plan, publication, snapshot(plan)
        self._copies = {one.id: one.copy for one in Timeline(publication).current}

    @cached_property
    def _redated(self) -> list[Copy]:
        return [with_dates(one, self.school) for one in self._copies.values()]

    @cached_property
    def rows(self) -> list[InForce]:
        return in_force(self.publication)

    @property
    def current(self) -> list[InForce]:
        """The one in force today, and those to come."""
        return [one for one in self.rows if one.id in self._copies]

    @property
    def source(self) -> StoredTimetable | None:
        """The version from which the last of them was made, unless it has been deleted."""
        return self.plan.timetables.filter(published=self.rows[-1].id).first()

    def differs(self, stored: StoredTimetable) -> bool:
        """Whether publishing this version would show anything new, dates apart."""
        return self._difference(stored).exists

    def misinformed(self, stored: StoredTimetable) -> int:
        """How many candidates lack a link, or have one that shows other exams, times or seats than this version."""
        return self._difference(stored).candidates

    def _difference(self, stored: StoredTimetable) -> Difference:
        """Remembered, since seating a large season takes seconds and the overview asks on each visit."""
        if not self._stamp:
            return self._compare(stored.get_timetable())
        state = self._stamp, self.publication.token, self.publication.edition, list(self._copies), get_language()
        key = "difference-" + sha256(msgspec.json.encode((state, stored.data))).hexdigest()
        return cast(Difference, cache.get_or_set(key, lambda: self._compare(stored.get_timetable()), None))

    def _compare(self, timetable: Timetable) -> Difference:
        copy, seated = copy_of(self.school, timetable), self.school.profile.seated
        alike = [pk for pk, one in zip(self._copies, self._redated, strict=True) if one == copy]
        try:
            now = selections_of(self.school, timetable) if alike or seated else {}
        except InputError:
            # The link of a plan that is ill formed must still be shown, and revoked.
            return Difference(exists=True)
        if any(students_in(self.publication, pk) == now for pk in alike):
            return Difference(exists=False)
        shown = students_in(self.publication, self.rows[-1].id)
        misled = (key not in shown or _sat(shown[key]) != _sat(one) for key, one in now.items())
        return Difference(exists=True, candidates=sum(misled) if seated else 0)

    @property
    def old_dates(self) -> bool:
        return list(self._copies.values()) != self._redated

    @property
    def old_terms(self) -> bool:
        return any(one != self.school.term.get(one.key) for one in self._redated[-1].school.terms)

    @property
    def other_year(self) -> bool:
        own, calendars = self.school.calendar, [one.school.calendar for one in self._redated]
        return own is not None and all(one and one.first != own.first for one in calendars)


def _sat(one: Selection) -> object:
    return [exam.replace(title="", colour=0) for exam in one.exams], len(one.unplaced)


def standing_of(plan: Plan) -> Standing | None:
    publication = live_publication(plan)
    return Standing(plan, publication) if publication else None
