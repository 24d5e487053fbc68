"""What is published for each date. Pages and feeds get their answer from `Timeline.on`."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from django.shortcuts import get_object_or_404

from scheduler.calendar.year import Dated, Year, every_date
from scheduler.models import CoverDay, Publication, PublishedVersion
from scheduler.publishing.copies import listed, read_copy, slug_of
from scheduler.publishing.fitting import fitting
from scheduler.publishing.notices import Notice, read_notices
from scheduler.publishing.subjects import subjects_of
from scheduler.timetables.layout import Kind, Layout, Owner
from solver import Bells, Room, Teacher
from solver.cover import meetings_of


class Edition(NamedTuple):
    """Of a date's published cover."""

    row: int
    number: int
    published_at: datetime


class Version:
    """A published version, ready to show."""

    def __init__(self, row: PublishedVersion) -> None:
        self.id, self.copy = row.pk, read_copy(row.copy)
        self.layout, self.year = Layout(self.copy.school, self.copy.timetable), Year.of(self.copy.school)
        self.starts = max(row.starts or date.min, self.year.calendar.first) if self.year else None
        self.subjects = subjects_of(self.copy)
        self._rung: dict[Bells, Layout] = {}
        self._listed: dict[Kind, dict[str, Owner]] = {}
        self.fitted: dict[date, tuple[Edition, list[Notice]]] = {}

    def listed(self, kind: Kind) -> dict[str, Owner]:
        if kind not in self._listed:
            self._listed[kind] = listed(self.layout, kind)
        return self._listed[kind]

    def rung_by(self, bells: Bells | None) -> Layout:
        """The layout as if these were everyone's bells on every day."""
        if bells and bells not in self._rung:
            school = self.copy.school
            cycle = school.cycle.replace(bells=(bells.replace(days=frozenset(), whole_school=True),))
            groups = tuple(one.replace(bells=()) for one in school.groups)
            self._rung[bells] = Layout(school.replace(cycle=cycle, groups=groups), self.copy.timetable)
        return self._rung[bells] if bells else self.layout


class Happening(NamedTuple):
    """A date's lessons are those that `layout` has on `dated.day`, less the courses that are `absent`.

    Its `notices` then change them.
    """

    dated: Dated
    version: Version
    """The one in force or, before any is, the first. Such a date has no day."""
    edition: Edition | None = None

    @property
    def notices(self) -> list[Notice]:
        edition, when, fitted = self.edition, self.dated.date, self.version.fitted
        if edition is None or self.dated.day is None:
            return []
        if when not in fitted or fitted[when][0] != edition:
            plain = CoverDay.objects.filter(pk=edition.row).values_list("notices", flat=True).first()
            school = self.layout.school
            meetings = meetings_of(school, self.layout.timetable, self.dated.day, self.absent)
            fitted[when] = edition, fitting(school, meetings, read_notices(plain or []))
        return fitted[when][1]

    @property
    def layout(self) -> Layout:
        return self.version.rung_by(self.dated.bells)

    @property
    def absent(self) -> frozenset[str]:
        """The courses of other terms."""
        stretch = self.dated.stretch
        return frozenset(one.key for one in self.version.copy.school.courses if one.terms and not stretch.has(one))


class Span(NamedTuple):
    version: Version
    first: date
    last: date


class Timeline:
    def __init__(self, publication: Publication) -> None:
        self.publication = publication
        state = (publication.token, publication.edition, publication.published_at)
        self.versions = [_version(pk, state) for pk in publication.versions.values_list("pk", flat=True)]

    def on(self, when: date) -> Happening:
        """Only for a timeline that has dates."""
        begun = [one for one in self.versions if one.starts and one.starts <= when]
        version = begun[-1] if begun else self.versions[0]
        dated = version.year.on(when) if version.year else Dated(when, 0)
        return Happening(dated if begun else dated._replace(day=None, bells=None), version, self.editions.get(when))

    @cached_property
    def editions(self) -> dict[date, Edition]:
        rows = CoverDay.objects.filter(plan=self.publication.plan_id, published_at__isnull=False)
        found = rows.values_list("date", "pk", "edition", "published_at")
        return {when: Edition(pk, number, at) for when, pk, number, at in found if at}

    def guests(self, kind: Kind, since: date = date.min) -> Iterator[tuple[str, Owner]]:
        """The teachers or rooms that cover brings in, latest first, each with their part of an address."""
        for when in sorted((one for one in self.editions if one >= since and kind != "class"), reverse=True):
            for notice in self.on(when).notices:
                if now := notice.now:
                    keys, names = (now.rooms, notice.rooms) if kind == "room" else (now.teachers, notice.teachers)
                    make = Room if kind == "room" else Teacher
                    yield from ((slug_of(key), make(key, names[key], code=names[key])) for key in keys)

    @cached_property
    def spans(self) -> list[Span]:
        """When each is in force; empty without dates. One that never is ends before it starts."""
        found, until = [], date.max
        for one in reversed(self.versions):
            if one.year and one.starts:
                found.append(Span(one, one.starts, min(until, one.year.calendar.last)))
                until = one.starts - timedelta(1)
        return found[::-1]

    def within(self, when: date) -> date:
        return min(max(when, self.spans[0].first), max(one.last for one in self.spans))

    def today(self) -> date | None:
        return year.today() if (year := self.versions[-1].year) else None

    def school_days(self) -> Iterator[Happening]:
        happenings = (self.on(when) for span in self.spans for when in every_date(span.first, span.last))
        return (one for one in happenings if one.dated.day is not None)

    @cached_property
    def current(self) -> list[Version]:
        """The one in force today, and those to come."""
        today = self.today()
        return self.versions[self.versions.index(self.on(today).version) :] if today else self.versions


@lru_cache(maxsize=48)
def _version(pk: int, state: Any) -> Version:
    """The publication's state is here only to key the cache."""
    return Version(get_object_or_404(PublishedVersion.objects.defer("students"), pk=pk))
