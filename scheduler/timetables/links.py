"""Unplaced lessons and violations, each with the query string that shows it in a grid."""

from typing import Any
from urllib.parse import urlencode

from scheduler.timetables.findings import by_rule
from scheduler.timetables.layout import Layout
from solver import Report, School, Violation

VIOLATIONS_LISTED = 300
MARKS = 40
KIND_OF = {"group": "class", "teacher": "teacher", "room": "room"}


def unplaced_links(layout: Layout, report: Report) -> list[dict[str, Any]]:
    school = layout.school
    return [
        {
            "name": school.course_name(school.course_of[key]),
            "length": school.lesson[key].length,
            "colour": layout.colours[school.course_of[key].subject],
            "query": urlencode({**_grid_of(school, key), "pick": key}),
        }
        for key in report.unplaced[:VIOLATIONS_LISTED]
    ]


def violation_links(school: School, report: Report, opened: int | None) -> list[dict[str, Any]]:
    """By rule. A long list is shared out among the rules, except that the `opened` one is given in full."""
    rules = by_rule(report)
    share = max(1, VIOLATIONS_LISTED // max(1, len(rules)))
    sections = []
    for number, (rule, violations) in enumerate(rules):
        listed = violations if number == opened else violations[:share]
        sections.append(
            {
                "number": number,
                "sentence": rule.sentence(school),
                "hard": violations[0].hard,
                "count": len(violations),
                "links": [(violation.text, _query(school, violation)) for violation in listed],
                "more": len(violations) - len(listed),
            }
        )
    return sections


def _query(school: School, violation: Violation) -> str:
    if violation.about:
        kind, key = violation.about[0]
        grid = {"view": KIND_OF[kind], "of": key}
    else:
        grid = _grid_of(school, violation.lessons[0]) if violation.lessons else {}
    if violation.lessons:
        return urlencode({**grid, "mark": violation.lessons[:MARKS]}, doseq=True)
    return urlencode({**grid, "at": [f"{day}-{period}" for day, period in violation.slots[:MARKS]]}, doseq=True)


def _grid_of(school: School, lesson: str) -> dict[str, str]:
    course = school.course_of[lesson]
    if course.groups:
        group = school.group[course.groups[0]]
        while group.level == "group" and group.parents:
            group = school.group[group.parents[0]]
        return {"view": "class", "of": group.key}
    return {"view": "teacher", "of": course.teachers[0]} if course.teachers else {}
