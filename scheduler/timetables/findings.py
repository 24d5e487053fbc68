"""A timetable's report, in the shapes that pages show."""

from collections import defaultdict
from functools import lru_cache
from hashlib import sha256
from typing import Any

import msgspec
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.profiles import PROFILES
from scheduler.timetables.names import without_annexes
from solver import Problem, Report, Rule, School, Timetable, Violation, score_problem
from solver.hardships import hardships, is_hardship
from solver.model.sharing import People
from solver.rules.choices import ChoicesMet
from solver.rules.implied import NoClash

RULES_LISTED = 12
REASONS_LISTED = 5


def report_of(problem: Problem, timetable: Timetable) -> Report:
    """`score_problem`, remembered: browsing from grid to grid scores once."""
    return _report(problem, msgspec.json.encode(timetable, order="deterministic"))


@lru_cache(maxsize=4)
def _report(problem: Problem, encoded: bytes) -> Report:
    return score_problem(problem, msgspec.json.decode(encoded, type=Timetable))


def by_rule(report: Report) -> list[tuple[Rule, list[Violation]]]:
    """Requirements first, then the wishes that cost most."""
    found = defaultdict(list)
    for violation in report.violations:
        found[violation.rule].append(violation)
    return sorted(found.items(), key=lambda pair: (not pair[1][0].hard, -sum(one.cost for one in pair[1])))


def violation_id(violation: Violation) -> str:
    """The same for as long as the violation stays as it is."""
    rule = violation.rule
    facts = (type(rule).__name__, rule.key, violation.about, violation.lessons, violation.slots, violation.found)
    return sha256(repr(facts).encode()).hexdigest()[:16]


def broken_lessons(report: Report) -> set[str]:
    return {key for violation in report.violations if violation.hard for key in violation.lessons}


def clash_count(report: Report) -> int:
    return sum(isinstance(violation.rule, NoClash) for violation in report.violations)


def counts(school: School, report: Report) -> dict[str, Any]:
    """A choice that is not met is counted as that, and not as a wish too. So are students' hardships."""
    broken = sum(violation.hard for violation in report.violations)
    wishes = [one for one in report.violations if not (one.hard or (isinstance(one.rule, ChoicesMet) and one.subjects))]
    students = school.sharing.count(People.among(one.people for one in hardships(wishes)))
    wishes = [one for one in wishes if not (students and is_hardship(one))]
    unavoidable = sum(one.unavoidable for one in wishes)
    unplaced = without_annexes(school, report.unplaced)
    roomless = len(unplaced) - school.arrangements.count(unplaced)
    return {
        "lessons": school.lesson_count,
        "unplaced": len(unplaced),
        **({"roomless": roomless} if roomless else {}),
        "broken": broken,
        "wishes": len(wishes),
        "cost": report.soft,
        **({"unavoidable": unavoidable} if unavoidable else {}),
        **({"students": students} if students else {}),
        **({"choices": report.unmet_choices} if report.unmet_choices else {}),
        **({"clashes": clashes} if (clashes := clash_count(report)) else {}),
        **({"exams": True} if school.profile.seated else {}),
    }


def outcome(school: School, report: Report) -> dict[str, Any]:
    """What a run keeps of a report, as JSON."""
    rules = by_rule(report)
    listed = [
        {
            "sentence": rule.sentence(school),
            "count": len(violations),
            "hard": violations[0].hard,
            **_excuses(violations),
            **next(({"hardship": one.text, "students": one.students} for one in hardships(violations)), {}),
        }
        for rule, violations in rules[:RULES_LISTED]
    ]
    return {**counts(school, report), "rules": listed, "other_rules": len(rules) - len(listed)}


def _excuses(violations: list[Violation]) -> dict[str, Any]:
    excused = [one for one in violations if one.unavoidable]
    by_proof = list({one.floor: one for one in excused}.values())
    return (
        {"unavoidable": len(excused), "reasons": [one.reason for one in by_proof[:REASONS_LISTED]]} if excused else {}
    )


def verdict(counted: dict[str, Any]) -> str:
    """From `counts` or `outcome`: "All 495 lessons placed. 2 wishes not met."."""
    lessons, unplaced, broken, wishes = (counted[name] for name in ("lessons", "unplaced", "broken", "wishes"))
    unplaced -= (roomless := counted.get("roomless", 0))
    profile = PROFILES["exams" if counted.get("exams") else "school"]
    sentences = [
        (profile.some_placed if unplaced else profile.all_placed) % {"placed": lessons - unplaced, "count": lessons}
    ]
    if roomless:
        pattern = ngettext("%d arrangement has no room.", "%d arrangements have no room.", roomless)
        sentences.append(pattern % roomless)
    if counted.get("clashes"):
        sentences.append(_("It has clashes, and cannot be published."))
    if broken:
        sentences.append(ngettext("%d requirement broken.", "%d requirements broken.", broken) % broken)
    unavoidable, choices = counted.get("unavoidable", 0), counted.get("choices", 0)
    if choices:
        sentences.append(ngettext("%d student's choice not met.", "%d students' choices not met.", choices) % choices)
    if students := counted.get("students", 0):
        pattern = ngettext(
            "%d student has exams closer together than wished.",
            "%d students have exams closer together than wished.",
            students,
        )
        sentences.append(pattern % students)
    if (unmet := wishes - unavoidable) and students:
        sentences.append(ngettext("%d other wish not met.", "%d other wishes not met.", unmet) % unmet)
    elif unmet:
        sentences.append(ngettext("%d wish not met.", "%d wishes not met.", unmet) % unmet)
    if unavoidable and (unmet or broken or choices or students):
        pattern = ngettext("The data rules out %d further wish.", "The data rules out %d further wishes.", unavoidable)
        sentences.append(pattern % unavoidable)
    elif unavoidable:
        pattern = ngettext(
            "Every wish is met, except %d that the data rules out.",
            "Every wish is met, except %d that the data rules out.",
            unavoidable,
        )
        sentences.append(pattern % unavoidable)
    elif not (unmet or broken):
        sentences.append(_("Every other wish is met.") if choices or students else _("Every wish is met."))
    return " ".join(sentences)
