"""Run the checks, plainest first, and tell each cause once."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from solver.checks import arranged, counts, hours, load, resources, ties, times, week
from solver.checks.choices import choice_findings, required_choices
from solver.checks.exam_clashes import with_students
from solver.checks.facts import Facts
from solver.checks.finding import Finding
from solver.checks.proofs import Proof, course_names, names
from solver.checks.suspicions import suspicions, weekly_suspicions
from solver.i18n import listing, ngettext
from solver.lowering.problem import Problem
from solver.model.school import School
from solver.model.terms import in_terms
from solver.rules.in_force import lower
from solver.rules.staffing import CreditHours

Check = Callable[[Facts], Iterable[Proof]]

COUNTING: tuple[Check, ...] = (
    week.overloads,
    load.crowded_tracks,
    counts.days_apart,
    counts.over_limits,
    counts.out_of_reach,
    resources.crowded_candidates,
)
"""Those that can tell more once lessons have narrowed each other's starts."""
DIRECT: tuple[Check, ...] = (
    arranged.untagged_rooms,
    arranged.rooms_at_once,
    resources.no_candidate,
    times.no_time,
    ties.tied_clashes,
    ties.tied_needs,
    ties.tied_apart,
    hours.credit_hours,
    resources.exam_seats,
    arranged.rooms_for_the_day,
    *COUNTING,
)
MOST_ALIKE = 3


def check(school: School | Problem) -> list[Finding]:
    """The impossible first, then the suspicious. A school with no impossible finding may still have no timetable."""
    facts = _facts(school)
    terms = _terms(facts)
    weekly = _for_each(terms, weekly_suspicions)
    found = [
        *_impossible_in(facts, terms),
        *choice_findings(facts),
        *weekly,
        *suspicions(facts),
        *arranged.unassisted(facts),
    ]
    return sorted(found, key=lambda one: not one.impossible)


def impossibilities(school: School | Problem) -> list[Finding]:
    """As `check`, without the suspicious."""
    facts = _facts(school)
    unmet = choice_findings(facts) if required_choices(facts) else ()
    return [*_impossible_in(facts, _terms(facts)), *(one for one in unmet if one.impossible)]


def _facts(school: School | Problem) -> Facts:
    return Facts(school if isinstance(school, Problem) else lower(school))


def _terms(facts: Facts) -> dict[str, Facts]:
    """Counting holds only among lessons of the same weeks, so each stretch of the year is checked as a school."""
    school = facts.school
    if len(school.stretches) == 1:
        return {"": facts}
    problems = {stretch.name: lower(school.during(stretch)) for stretch in school.stretches}
    return {
        name: Facts(Problem(one.context, [each for each in one.measures if not isinstance(each.rule, CreditHours)]))
        for name, one in problems.items()
    }


def _impossible_in(year: Facts, terms: dict[str, Facts]) -> list[Finding]:
    yearly = _summed_up(year, list(hours.credit_hours(year))) if len(terms) > 1 else ()
    return [*yearly, *_for_each(terms, _impossible)]


def _for_each(terms: dict[str, Facts], findings: Callable[[Facts], Iterable[Finding]]) -> list[Finding]:
    """A finding names its terms, unless it is the same in all."""
    found = defaultdict(list)
    for name, facts in terms.items():
        for finding in findings(facts):
            found[finding].append(name)
    return [
        one if len(when) >= len(terms) else replace(one, problem=in_terms(when, one.problem))
        for one, when in found.items()
    ]


def _impossible(facts: Facts) -> list[Finding]:
    proofs = _run(facts, DIRECT)
    # Whatever is derived from a contradiction would only repeat it.
    if not proofs:
        before = list(facts.starts)
        proofs = _run(facts, [times.knock_on])
        if not proofs and facts.starts != before:
            proofs = _run(facts, COUNTING)
    proofs = proofs or _run(facts, [load.crowded_cliques])
    by_kind = defaultdict(list)
    for proof in proofs:
        by_kind[proof.kind].append(with_students(facts, proof))
    return [finding for alike in by_kind.values() for finding in _summed_up(facts, alike)]


def _run(facts: Facts, checks: Sequence[Check]) -> list[Proof]:
    proofs, blamed = [], set[int]()
    for proof in (proof for one in checks for proof in one(facts)):
        if 2 * len(blamed.intersection(proof.lessons)) < len(proof.lessons) or not proof.lessons:
            proofs.append(proof)
            blamed.update(proof.lessons)
    return proofs


def _summed_up(facts: Facts, proofs: Sequence[Proof]) -> Iterator[Finding]:
    """A few are told in full. The last of them lists the rest, and links to them all."""
    findings = [proof.finding(facts) for proof in proofs]
    yield from findings[: MOST_ALIKE - 1]
    if len(findings) <= MOST_ALIKE:
        yield from findings[MOST_ALIKE - 1 :]
        return
    rest, merged = proofs[MOST_ALIKE:], findings[MOST_ALIKE - 1 :]
    named = {_subject(facts, proof): 0 for proof in rest}
    pattern = ngettext("{count} more case is alike: {names}.", "{count} more cases are alike: {names}.", len(rest))
    yield replace(
        merged[0],
        remedy=f"{merged[0].remedy} {pattern.format(count=len(rest), names=listing(named))}",
        rules=tuple({rule: 0 for one in merged for rule in one.rules}),
        teachers=tuple({key: 0 for one in merged for key in one.teachers}),
        groups=tuple({key: 0 for one in merged for key in one.groups}),
        rooms=tuple({key: 0 for one in merged for key in one.rooms}),
        subjects=tuple({key: 0 for one in merged for key in one.subjects}),
        courses=tuple({key: 0 for one in merged for key in one.courses}),
        students=tuple({key: 0 for one in merged for key in one.students}),
    )


def _subject(facts: Facts, proof: Proof) -> str:
    if proof.students:
        return listing({facts.school.exam_name(facts.context.courses[lesson]): 0 for lesson in proof.lessons}, most=4)
    return names(facts, proof.about) or course_names(facts, proof.lessons)
