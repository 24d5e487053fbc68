"""What follows from the rest of a school, written into it."""

from typing import Any

from solver.model.codes import MAX_CODE, comparable
from solver.model.school import CODED, School


def settled(school: School) -> School:
    """With a code for everything, every block listed, and each department's meeting attended by its staff."""
    coded: dict[str, Any] = {
        f"{entity}s": tuple(one if one.code else one.replace(code=school.code(one)) for one in items)
        for entity in CODED.values()
        for items in [getattr(school, f"{entity}s")]
    }
    return with_members(school).replace(**coded, blocks=tuple(school.block.values()))


def with_members(school: School) -> School:
    def members(departments: tuple[str, ...]) -> tuple[str, ...]:
        named = set(map(comparable, departments))
        return tuple(one.key for one in school.teachers if comparable(one.department) in named)

    if not any(one.departments for one in school.courses):
        return school
    courses = (one.replace(teachers=members(one.departments)) if one.departments else one for one in school.courses)
    return school.replace(courses=tuple(courses))


def with_usable_codes(school: School) -> School:
    """For files whose short names may repeat or run long. Those give way to suggested codes."""
    changes: dict[str, Any] = {}
    for entity in CODED.values():
        items = getattr(school, f"{entity}s")
        first = {comparable(one.code): one for one in reversed(items) if len(one.code) <= MAX_CODE}
        changes[f"{entity}s"] = tuple(
            one if first.get(comparable(one.code)) is one else one.replace(code="") for one in items
        )
    return school.replace(**changes)
