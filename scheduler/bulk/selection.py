"""The lists whose rows can be selected, and the rows that a request names."""

from collections.abc import Callable, Collection, Iterator
from typing import Any, NamedTuple

from django.http import Http404
from django.urls import reverse
from django.utils.translation import ngettext_lazy

from scheduler.models import Plan
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import TABLES
from solver import School
from solver.i18n import listing
from solver.model.fields import Entity

NAMED_IN_A_SENTENCE = 3
STAFF = ngettext_lazy("%(count)d member of staff", "%(count)d members of staff", "count")


class Listing(NamedTuple):
    table: str
    """As School and Plan name it."""
    entity: Entity | None
    """None if nothing refers to its rows."""
    counted: Any
    name: Callable[[School, Any], str] = School.label


LISTS = {
    "teachers": Listing("teachers", "teacher", ngettext_lazy("%(count)d teacher", "%(count)d teachers", "count")),
    "classes": Listing("groups", "group", ngettext_lazy("%(count)d class", "%(count)d classes", "count")),
    "rooms": Listing("rooms", "room", ngettext_lazy("%(count)d room", "%(count)d rooms", "count")),
    "subjects": Listing("subjects", "subject", ngettext_lazy("%(count)d subject", "%(count)d subjects", "count")),
    "courses": Listing(
        "courses", "course", ngettext_lazy("%(count)d course", "%(count)d courses", "count"), School.course_name
    ),
    "exams": Listing(
        "courses", "course", ngettext_lazy("%(count)d exam", "%(count)d exams", "count"), School.course_name
    ),
    "students": Listing(
        "students",
        "student",
        ngettext_lazy("%(count)d student", "%(count)d students", "count"),
        lambda _school, one: one.name,
    ),
    "rules": Listing(
        "rules",
        None,
        ngettext_lazy("%(count)d rule", "%(count)d rules", "count"),
        lambda school, one: one.sentence(school),
    ),
}


class Selection:
    """Make it while the plan is locked, so that the rows' ids and the snapshot agree."""

    def __init__(self, plan: Plan, tab: str, wanted: Collection[str]) -> None:
        if tab not in LISTS or (tab == "exams" and not plan.profile.seated):
            raise Http404
        self.plan, self.tab, self.listing, self.school = plan, tab, LISTS[tab], snapshot(plan)
        if tab == "teachers" and plan.profile.seated:
            self.listing = self.listing._replace(counted=STAFF)
        self.model = TABLES[self.listing.table]
        ids = self.model.objects.filter(plan=plan).values_list("pk", flat=True)
        self._every = dict(zip(ids, getattr(self.school, self.listing.table), strict=True))
        self.items = {pk: item for pk, item in self._every.items() if str(pk) in wanted}
        self.missing = len(wanted) - len(self.items)

    @property
    def keys(self) -> set[str]:
        return {item.key for item in self.items.values()}

    @property
    def posted(self) -> str:
        """All in one field, because Django limits their number."""
        return ",".join(map(str, self.items))

    @property
    def title(self) -> str:
        return self.told(self.items.values())

    def name(self, item: Any) -> str:
        return self.listing.name(self.school, item)

    def names(self) -> Iterator[str]:
        return map(self.name, self.items.values())

    def told(self, items: Collection[Any]) -> str:
        """A few by name, and more by their number. A rule's name is a whole sentence, which fits in no other."""
        if len(items) > NAMED_IN_A_SENTENCE or self.tab == "rules":
            return str(self.listing.counted % {"count": len(items)})
        return self.name(*items) if len(items) == 1 else listing(map(self.name, items))

    def school_with(self, changed: dict[int, Any]) -> School:
        return self.school.replace(**{self.listing.table: tuple((self._every | changed).values())})

    def list_url(self, query: Any = None) -> str:
        if self.tab in {"courses", "exams", "students", "rules"}:
            return reverse(self.tab, args=[self.plan.pk], query=query)
        return reverse("people_tab", args=[self.plan.pk, self.tab], query=query)
