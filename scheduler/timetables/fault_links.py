"""Unplaced lessons and violations, each with the query string that shows it in a grid."""

from collections import Counter
from collections.abc import Sequence
from typing import Any
from urllib.parse import urlencode

from scheduler.timetables.findings import by_rule, violation_id
from scheduler.timetables.layout import Kind, Layout
from scheduler.timetables.names import course_name, without_annexes
from scheduler.timetables.terms import value_of
from solver import Course, Report, School, Violation
from solver.hardships import Hardship, hardships, is_hardship
from solver.i18n import listing
from solver.invigilation import DutyViolation
from solver.rules.choices import Classmates, EvenSets, SetsLargeEnough
from solver.rules.implied import NoClash

VIOLATIONS_LISTED = 300
STUDENTS_LISTED = 5
"""Where more go without subjects, the subjects are listed in their place."""
NAMES_LISTED = 30
MARKS = 40
KIND_OF = {"group": "class", "teacher": "teacher", "room": "room"}


def tray(layout: Layout, report: Report, kind: Kind, shown: Sequence[str]) -> list[dict[str, Any]]:
    """Lessons that belong in one of the `shown` grids come first, with its key as their `owner`."""
    school, lacking = layout.school, set(report.unplaced)
    courses = {school.course_of[key].key for key in report.unplaced}
    owners = {
        key: _owner_among(school, school.course[key], kind, shown) if layout.shows(school.course[key]) else ""
        for key in courses
    }
    offered = [*without_annexes(school, report.unplaced), *_longer(layout, report)]
    ordered = sorted(offered, key=lambda key: not owners[school.course_of[key].key])
    return [
        {
            "key": key,
            "name": course_name(school, school.course_of[key]),
            "length": school.lesson[key].length,
            "instead": key not in lacking,
            "colour": layout.colours[school.course_of[key].subject],
            "owner": owners[school.course_of[key].key],
            "query": urlencode({**_grid_of(school, key), **_term_of(layout, [key]), "pick": key}),
        }
        for key in ordered[:VIOLATIONS_LISTED]
    ]


def _longer(layout: Layout, report: Report) -> list[str]:
    """Where the solver chooses the split, a spare lesson of each length that could replace some unplaced singles."""
    school, placed = layout.school, {entry.lesson.key for entry in layout.entries}
    found: dict[tuple[str, int], str] = {}
    for key, periods in Counter(school.course_of[key].key for key in report.unplaced).items():
        for lesson in school.course[key].lessons if school.course[key].total else ():
            if 1 < lesson.length <= periods and lesson.key not in placed:
                found.setdefault((key, lesson.length), lesson.key)
    return list(found.values())


def _owner_among(school: School, course: Course, kind: Kind, shown: Sequence[str]) -> str:
    if school.profile.seated or not (course.groups or course.teachers):
        return next(iter(shown), "")
    if kind == "class":
        students = school.cohorts.within(course.groups)
        return next((key for key in shown if students & school.cohorts.of[key]), "")
    return next((key for key in shown if kind == "teacher" and key in course.teachers), "")


def violation_links(
    layout: Layout, report: Report, opened: int | None, *, master: bool = False
) -> list[dict[str, Any]]:
    """By rule. A long list is shared out among the rules, except that the `opened` one is given in full."""
    school, rules = layout.school, by_rule(report)
    share = max(1, VIOLATIONS_LISTED // max(1, len(rules)))
    sections = []
    for number, (rule, violations) in enumerate(rules):
        going_without = [one for one in violations if one.subjects]
        grouped = going_without if len(going_without) > STUDENTS_LISTED else []
        single = [one for one in violations if not ((grouped and one.subjects) or is_hardship(one))]
        most = None if number == opened else share
        # What can still be mended comes first.
        listed = sorted(single, key=lambda one: one.unavoidable)[:most]
        sections.append(
            {
                "number": number,
                "sentence": rule.sentence(school),
                "hard": violations[0].hard,
                "rota": isinstance(violations[0], DutyViolation),
                # No move of a lesson mends these.
                "of_sets": isinstance(rule, EvenSets | SetsLargeEnough | Classmates),
                "count": len(violations),
                "links": [(one.text, _query(layout, one, master), violation_id(one), one.reason) for one in listed],
                "more": len(single) - len(listed),
                "subjects": _by_subject(school, grouped),
                "hardships": [_hardship(layout, one, most) for one in hardships(violations)],
            }
        )
    return sections


def _hardship(layout: Layout, hardship: Hardship, most: int | None) -> dict[str, Any]:
    """A list that is cut short also cuts the names of each case."""
    cases = [
        {
            "names": listing(names := case.names, most=NAMES_LISTED if most else len(names)),
            "cut": bool(most) and len(names) > NAMES_LISTED,
            "text": case.text,
            "query": _query(layout, case.violation, master=False),
            "id": violation_id(case.violation),
            "reason": case.violation.reason,
            "in_turn": layout.school.sharing.in_turn(case.exams)[:1] if isinstance(hardship.rule, NoClash) else [],
        }
        for case in hardship.cases[:most]
    ]
    more = len(cases) < len(hardship.cases) or any(case["cut"] for case in cases)
    return {"headline": hardship.headline, "cases": cases, "more": more, "open": most is None}


def _by_subject(school: School, violations: list[Violation]) -> list[tuple[str, str, int]]:
    """Each subject's key and name, with how many students go without it. The most come first."""
    pairs = dict.fromkeys((subject, one.about) for one in violations for subject in one.subjects)
    counted = Counter(subject for subject, _student in pairs)
    return [(key, school.label(school.subject[key]), count) for key, count in counted.most_common()]


def _query(layout: Layout, violation: Violation, master: bool) -> str:
    school = layout.school
    if violation.about and violation.about[0][0] in KIND_OF and school.profile.taught:
        kind, key = violation.about[0]
        grid = {"view": KIND_OF[kind], "of": key}
    else:
        grid = _grid_of(school, violation.lessons[0]) if violation.lessons else {}
    if master and grid:
        grid |= {"view": "school", "rows": grid["view"]}
    grid |= _term_of(layout, violation.lessons, violation.during)
    if violation.lessons:
        return urlencode({**grid, "mark": violation.lessons[:MARKS]}, doseq=True)
    return urlencode({**grid, "at": [f"{day}-{period}" for day, period in violation.slots[:MARKS]]}, doseq=True)


def _term_of(layout: Layout, lessons: Sequence[str], during: Sequence[str] = ()) -> dict[str, str]:
    """The term that is open, if it shows them; else the first that does, or all terms."""
    school = layout.school
    showing = [
        one
        for one in school.stretches
        if (one.name in during if during else all(one.has(school.course_of[key]) for key in lessons))
    ]
    stays = layout.stretch in showing or (layout.stretch is None and not during)
    chosen = layout.stretch if stays else next(iter(showing), None)
    return {"term": value_of(chosen)} if len(school.stretches) > 1 else {}


def _grid_of(school: School, lesson: str) -> dict[str, str]:
    if school.profile.seated:
        return {}
    course = school.course_of[lesson]
    if course.groups:
        group = school.group[course.groups[0]]
        while group.level == "group" and group.parents:
            group = school.group[group.parents[0]]
        return {"view": "class", "of": group.key}
    return {"view": "teacher", "of": course.teachers[0]} if course.teachers else {}
