"""How what is published stands to the plan as it is now."""

from functools import cached_property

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
from solver import InputError


class Standing:
    def __init__(self, plan: Plan, publication: Publication) -> None:
        self.plan, self.publication, self.school = plan, publication, snapshot(plan)
        self._copies = {one.id: one.copy for one in Timeline(publication).current}
        self._selected: dict[int, dict[str, Selection]] = {}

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
        copy = copy_of(self.school, stored.get_timetable())
        alike = (pk for pk, one in zip(self._copies, self._redated, strict=True) if one == copy)
        try:
            return not any(students_in(self.publication, pk) == self._selections(stored) for pk in alike)
        except InputError:
            # The link of a plan that is ill formed must still be shown, and revoked.
            return True

    def misinformed(self, stored: StoredTimetable) -> int:
        """How many candidates lack a link, or have one that shows other exams, times or seats than this version."""
        if not self.school.profile.seated:
            return 0
        shown = students_in(self.publication, self.rows[-1].id)
        return sum(key not in shown or _sat(shown[key]) != _sat(one) for key, one in self._selections(stored).items())

    def _selections(self, stored: StoredTimetable) -> dict[str, Selection]:
        if stored.pk not in self._selected:
            self._selected[stored.pk] = selections_of(self.school, stored.get_timetable())
        return self._selected[stored.pk]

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
