"""The people, rooms, subjects and rules of a plan, each with the page that this user may open for it."""

from collections.abc import Iterator

from django.core.cache import cache
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from scheduler.diagnosis.form_links import Forms
from scheduler.finder.ranking import Entry, Section, entry
from scheduler.models import Plan
from scheduler.people.kinds import tabs_of
from scheduler.plans.offering import rule_settings
from scheduler.plans.snapshot import snapshot
from scheduler.rules.search import offers, rule_words
from solver import CATALOGUE, School

KEPT_SECONDS = 3600
_ENTITIES = {"teachers": "teacher", "classes": "group", "rooms": "room", "subjects": "subject"}


def contents_of(plan: Plan) -> list[Section]:
    """Kept from one keystroke to the next."""
    newest = plan.timetables.values_list("pk", flat=True).first()
    key = f"finder:{plan.pk}:{plan.stamp}:{newest}:{plan.may_edit}:{get_language()}"
    sections: list[Section] | None = cache.get(key)
    if sections is None:
        sections = list(_sections(plan, snapshot(plan), newest))
        if plan.stamp:
            cache.set(key, sections, KEPT_SECONDS)
    return sections


def _sections(plan: Plan, school: School, newest: int | None) -> Iterator[Section]:
    if plan.profile.seated:
        yield Section(_("Exams"), list(_exams(plan, school)))
    for slug, title, _count in tabs_of(school):
        entries = _students(plan, school) if slug == "students" else _named(plan, school, _ENTITIES[slug], newest)
        yield Section(str(title), list(entries))
    yield Section(_("Rules"), list(_rules(plan, school)))
    if plan.may_edit:
        yield Section(_("Add a rule"), list(_kinds_of_rule(plan, school)))


def _named(plan: Plan, school: School, entity: str, newest: int | None) -> Iterator[Entry]:
    forms, profile = Forms(plan, school), plan.profile
    for key, one in getattr(school, entity).items():
        places = {_("Details"): link.url} if (link := forms.link(entity, key)) else {}
        if entity == "subject":
            places[_(profile.courses)] = reverse(profile.courses_route, args=[plan.pk], query={"q": one.name})
        elif newest and entity == "teacher" and profile.seated:
            places[_("Rota")] = reverse("rota", args=[plan.pk, newest])
        elif newest:
            query = {"view": "class" if entity == "group" else entity, "of": key}
            places[_("Timetable")] = reverse("timetable", args=[plan.pk, newest], query=query)
        yield from (entry(one.name, url, school.code(one), note) for note, url in places.items())


def _exams(plan: Plan, school: School) -> Iterator[Entry]:
    ids = dict(plan.courses.values_list("key", "pk"))
    for one in school.courses:
        if plan.may_edit and one.key in ids:
            url = reverse("exam_edit", args=[plan.pk, ids[one.key]])
        else:
            url = reverse("exams", args=[plan.pk], query={"q": school.exam_name(one)})
        yield entry(school.title(one), url, one.code)


def _students(plan: Plan, school: School) -> Iterator[Entry]:
    ids = dict(plan.students.values_list("key", "pk"))
    for one in school.students:
        if plan.may_edit and one.key in ids:
            url = reverse("student_edit", args=[plan.pk, ids[one.key]])
        else:
            url = reverse("students", args=[plan.pk], query={"q": one.name})
        yield entry(
            one.name, url, one.code, keywords=[one.surname], note=school.group[one.group].name if one.group else ""
        )


def _rules(plan: Plan, school: School) -> Iterator[Entry]:
    # In the order of the snapshot, which may be a moment older than the rows.
    for pk, rule in zip(plan.rules.values_list("pk", flat=True), school.rules, strict=False):
        sentence, *words = rule_words(school, rule)
        if plan.may_edit:
            url = reverse("rule_edit", args=[plan.pk, pk])
        else:
            url = reverse("rules", args=[plan.pk], query={"q": sentence[:200]})
        yield entry(sentence, url, keywords=words)


def _kinds_of_rule(plan: Plan, school: School) -> Iterator[Entry]:
    for topic in offers("", rule_settings(school)).values():
        for offer in topic:
            keywords = CATALOGUE[offer.kind].keywords
            url = reverse("rule_add", args=[plan.pk, offer.kind])
            yield entry(offer.title, url, keywords=[_(keywords)] if keywords else [])
