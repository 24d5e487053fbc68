"""Findings, proofs and failures in sentences."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from solver.checks import Finding
from solver.diagnosis.results import Cause, Link
from solver.i18n import gettext as _
from solver.i18n import isolated, listing, ngettext
from solver.lowering.problem import Problem
from solver.measures import Clash, Measure, Pattern, Tally
from solver.model.references import references
from solver.model.rule import Rule
from solver.model.school import School
from solver.model.terms import in_terms
from solver.rules.clashes import NoClash
from solver.rules.vocabulary import say

MOST_TOLD = 8


class Suspect(NamedTuple):
    """A rule that takes part in a conflict, and for whom and which courses it does."""

    rule: Rule
    about: tuple[Link, ...]
    courses: tuple[str, ...]


def position_of(school: School, rule: Rule) -> int | None:
    """None if the rule follows from data."""
    found = [number for number, stated in enumerate(school.rules) if stated == rule]
    return next((number for number in found if school.rules[number] is rule), found[0] if found else None)


def suspects_in(problem: Problem, measures: Iterable[Measure], lessons: Collection[int]) -> list[Suspect]:
    """One for each rule, in the measures' order."""
    found: dict[int, Suspect] = {}
    for measure in measures:
        rule, about, courses = found.get(id(measure.rule), (measure.rule, (), ()))
        courses += tuple(problem.context.courses[n].key for n in measure.reach() if n in lessons)
        found[id(rule)] = Suspect(
            rule, _distinct(about + measure.about), stated_courses(problem.context.school, courses)
        )
    return list(found.values())


def stated_courses(school: School, keys: Iterable[str]) -> tuple[str, ...]:
    """An annex has no form and cannot be changed, so its exam stands for it."""
    return tuple(dict.fromkeys(school.arrangements.exam(school.course[key]).key for key in keys))


def suspects_of(finding: Finding) -> list[Suspect]:
    about = tuple(link for link in _named(finding) if link[0] in {"teacher", "group", "room"})
    return [Suspect(rule, about, finding.courses) for rule in finding.rules]


def finding_cause(school: School, finding: Finding) -> Cause:
    positions = [number for rule in finding.rules if (number := position_of(school, rule)) is not None]
    links = [*(("rule", rule.key) for rule in finding.rules if rule.key), *_named(finding)]
    return Cause("finding", finding.text, _distinct(links), tuple(positions))


def rule_cause(school: School, suspect: Suspect) -> Cause:
    rule, text = suspect.rule, suspect.rule.sentence(school)
    named = [(kind, key) for kind, keys in references(rule) for key in keys if kind != "lesson"]
    if suspect.about and not set(suspect.about) <= set(named):
        text = _("{rule} Here this concerns {who}.").format(rule=text, who=names(school, suspect.about))
    elif getattr(rule, "each", "") in {"course", "subject"} and suspect.courses and len(named) != len(suspect.courses):
        text = _("{rule} Here this concerns {who}.").format(rule=text, who=course_names(school, suspect.courses))
    if (position := position_of(school, rule)) is not None:
        return Cause("rule", text, (*([("rule", rule.key)] if rule.key else []), *suspect.about), (position,))
    courses = [("course", key) for key in suspect.courses[:MOST_TOLD]]
    closed = [("cycle", "")] if rule.kind() == "open_periods" else []
    return Cause("rule", text, _distinct([*named, *suspect.about] or closed or courses))


def core_causes(problem: Problem, measures: list[Measure], lessons: frozenset[int]) -> list[Cause]:
    """What each person has to fit in, then the courses not yet told, then the rules."""
    context, school = problem.context, problem.context.school
    loads: dict[tuple[tuple[Link, ...], tuple[str, ...]], set[int]] = {}
    for measure in measures:
        if isinstance(measure, Clash | Pattern | Tally) and measure.about:
            track = measure.track
            joining = (
                n
                for n in lessons & track.open_lessons
                if any(track.resource in r.candidates for r in context.roles.of[n])
            )
            # A least is missed because of all that the track has.
            short = isinstance(measure, Pattern | Tally) and measure.least
            loads.setdefault((measure.about, measure.during), set()).update(
                joining, track.lessons if short else lessons & {*track.lessons}
            )
    alike: dict[tuple[tuple[Link, ...], frozenset[int]], list[str]] = {}
    for (about, during), own in loads.items():
        alike.setdefault((about, frozenset(own)), []).extend(during or (one.name for one in school.stretches))
    told = sorted((pair for pair in alike if pair[1]), key=lambda pair: -len(pair[1]))[:MOST_TOLD]
    causes = [_load(problem, *pair, terms=alike[pair]) for pair in told]
    if rest := lessons.difference(*(own for _about, own in told)):
        causes.append(_load(problem, (), rest))
    rules = [one for one in suspects_in(problem, measures, lessons) if type(one.rule) is not NoClash]
    return causes + [rule_cause(school, one) for one in rules]


def failing_courses(problem: Problem, trouble: Mapping[int, float]) -> list[str]:
    """The worst first, without those that hardly failed."""
    by_course: dict[str, float] = {}
    for lesson, share in trouble.items():
        key = problem.context.courses[lesson].key
        by_course[key] = by_course.get(key, 0) + share
    worst = Counter(by_course).most_common(MOST_TOLD // 2)
    return [key for key, share in worst if share >= worst[0][1] / 10]


def failing_cause(school: School, key: str) -> Cause:
    pattern = (
        _("{course} often found no place.") if school.profile.seated else _("Lessons of {course} often found no place.")
    )
    text = say(pattern, course=school.course_name(school.course[key]))
    course = school.arrangements.exam(school.course[key])
    people = [*(("teacher", one) for one in course.teachers), *(("group", one) for one in course.groups)]
    return Cause("lesson", text, (("course", course.key), *people))


def names(school: School, about: Iterable[Link]) -> str:
    return listing((school.label(getattr(school, kind)[key]) for kind, key in about), most=4)


def course_names(school: School, keys: Iterable[str]) -> str:
    return listing(dict.fromkeys(school.course_name(school.course[key]) for key in keys))


def _load(problem: Problem, about: tuple[Link, ...], lessons: Collection[int], terms: Collection[str] = ()) -> Cause:
    context, school = problem.context, problem.context.school
    keys = dict.fromkeys(context.courses[lesson].key for lesson in sorted(lessons))
    count = context.periods(lessons)
    if school.profile.seated and not about:
        pattern = _("These must be placed: {courses}.")
    elif not about:
        pattern = ngettext(
            "{count} period must be placed: {courses}.", "{count} periods must be placed: {courses}.", count
        )
    elif about[0][0] == "room":
        pattern = ngettext(
            "{count} period may need {who}: {courses}.", "{count} periods may need {who}: {courses}.", count
        )
    else:
        pattern = ngettext(
            "{who} has {count} period to fit in: {courses}.",
            "{who} has {count} periods to fit in, one at a time: {courses}.",
            count,
        )
    text = pattern.format(who=isolated(names(school, about)), count=count, courses=course_names(school, keys))
    if 0 < len(named := [one.name for one in school.stretches if one.name in terms]) < len(school.stretches):
        text = in_terms(named, text)
    return Cause("courses", text, (*about, *(("course", key) for key in stated_courses(school, keys))))


def _named(finding: Finding) -> list[Link]:
    kinds = ("teacher", "group", "room", "subject", "course", "student")
    return [(kind, key) for kind in kinds for key in getattr(finding, f"{kind}s")]


def _distinct(links: Iterable[Link]) -> tuple[Link, ...]:
    return tuple(dict.fromkeys(links))
