"""Whose timetable an address without a login asks for. Each reader raises Http404 if no version has them."""

from abc import ABC, abstractmethod
from functools import cached_property

from django.http import Http404, QueryDict

from scheduler.models import PersonalLink
from scheduler.publishing.choosing import Choice, Question, questions_for
from scheduler.publishing.personal_links import students_in
from scheduler.publishing.timeline import Happening, Timeline, Version
from scheduler.timetables.layout import KINDS, Given, Kind, Layout, Owner
from scheduler.timetables.selections import Narrowed, Selection
from solver import Entry


class Reader:
    """A class, teacher or room, or a pupil of a class, through all the versions."""

    is_private = False

    def __init__(self, timeline: Timeline, kind: Kind, slug: str, query: QueryDict) -> None:
        self.timeline, self.kind, self._slug = timeline, kind, slug
        self._query = query if kind == "class" else QueryDict()
        self._choices: dict[Version, Choice] = {}
        order = (*timeline.current, *reversed(timeline.versions)) if kind in KINDS else ()
        home = next((one for one in order if self._owner_in(one)), None)
        guests = (one for own, one in timeline.guests(kind) if own == slug) if kind in KINDS else iter(())
        if (owner := self._owner_in(home) if home else next(guests, None)) is None:
            raise Http404
        self.is_guest = home is None
        """They have only cover."""
        self.home: Version = home or timeline.current[0]
        self.owner: Owner = owner

    @property
    def identity(self) -> tuple[str, ...]:
        """What makes the ids of its calendar events its own."""
        return self.timeline.publication.token, self.kind, self.owner.key

    @property
    def candidate(self) -> Selection | None:
        return None

    def is_in(self, version: Version) -> bool:
        return self.is_guest or self.owner.key in version.layout.known(self.kind)

    def view(self, version: Version, layout: Layout) -> Layout:
        """One of the version's layouts, as this reader sees it."""
        return layout if self.owner.key in layout.known(self.kind) else layout.showing(Given(self.owner))

    def name_in(self, version: Version) -> tuple[str, str]:
        """The name at the top of the page, and what stands under it."""
        owner = self.view(version, version.layout).known(self.kind)[self.owner.key]
        return version.layout.school.label(owner), version.layout.names.byline(owner)

    def choice(self, version: Version) -> Choice:
        if version not in self._choices:
            choice = Choice(self._questions(version), version.layout, self.owner.key, self._query)
            self._choices[version] = choice.keeping(self._offered) if choice.lost else choice
        return self._choices[version]

    def without(self, happening: Happening) -> frozenset[str]:
        return happening.absent | self.choice(happening.version).without

    def lessons_on(self, happening: Happening) -> list[Entry]:
        if not self.is_in(happening.version):
            return []
        layout = self.view(happening.version, happening.layout)
        lessons = layout.lessons_of(self.kind, self.owner.key, self.without(happening))
        return [entry for entry in lessons if entry.day == happening.dated.day]

    def _owner_in(self, version: Version) -> Owner | None:
        return version.listed(self.kind).get(self._slug)

    def _questions(self, version: Version) -> list[Question]:
        group = version.layout.school.group.get(self.owner.key) if self.kind == "class" else None
        return questions_for(version.layout, group) if group else []

    @cached_property
    def _offered(self) -> set[str]:
        questions = (one for version in self.timeline.versions for one in self._questions(version))
        return {option.slug for one in questions for option in one.answers}


class _SelectionReader(Reader, ABC):
    """Some courses of each version, drawn like a class."""

    def __init__(self, timeline: Timeline, slug: str) -> None:
        self._views: dict[Layout, Narrowed] = {}
        super().__init__(timeline, "class", slug, QueryDict())

    @abstractmethod
    def selection(self, version: Version) -> Selection | None: ...

    def is_in(self, version: Version) -> bool:
        return self.selection(version) is not None

    def view(self, version: Version, layout: Layout) -> Narrowed:
        if layout not in self._views:
            self._views[layout] = Narrowed(layout, self.selection(version) or Selection(""))
        return self._views[layout]

    def name_in(self, version: Version) -> tuple[str, str]:
        view = self.view(version, version.layout)
        return view.selection.name, view.byline

    def _owner_in(self, version: Version) -> Owner | None:
        return self.view(version, version.layout).owner if self.is_in(version) else None


class SubjectReader(_SelectionReader):
    @property
    def identity(self) -> tuple[str, ...]:
        return self.timeline.publication.token, "subject", self._slug

    def selection(self, version: Version) -> Selection | None:
        return version.subjects.get(self._slug)


class StudentReader(_SelectionReader):
    is_private = True

    def __init__(self, timeline: Timeline, link: PersonalLink) -> None:
        self.token = link.token
        super().__init__(timeline, link.student)

    @property
    def identity(self) -> tuple[str, ...]:
        return self.token, "student"

    @property
    def candidate(self) -> Selection | None:
        """Their own exams, if those are what is published. Exams have a single version."""
        return self.selection(self.home) if self.home.layout.school.profile.seated else None

    def selection(self, version: Version) -> Selection | None:
        return students_in(self.timeline.publication, version.id).get(self._slug)


def reader_of(timeline: Timeline, kind: Kind, slug: str, query: QueryDict) -> Reader:
    """Whoever the public link lists. That is never a student."""
    return SubjectReader(timeline, slug) if str(kind) == "subject" else Reader(timeline, kind, slug, query)
