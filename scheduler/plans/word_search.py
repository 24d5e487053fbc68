"""Searching as people type, on the server. `static/js/search.js` does the same in the browser."""

import re
import unicodedata
from collections.abc import Callable, Iterable

from solver import Course, School
from solver.model.school import Named

# Unicode does not count these strokes and ligatures as accents, but someone without the key does.
_UNMARKED = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe"})


def plain(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text)).casefold().translate(_UNMARKED)


def matcher(query: str) -> Callable[[Iterable[str]], bool]:
    """A test of whether some texts have every word of the query, in any order and case, with or without accents."""
    words = plain(query).split()

    def matches(texts: Iterable[str]) -> bool:
        text = plain(" ".join(texts)) if words else ""
        return all(word in text for word in words)

    return matches


def names_and_codes(school: School, items: Iterable[Named]) -> list[str]:
    return [text for one in items for text in (one.name, school.code(one))]


def course_words(school: School, course: Course) -> list[str]:
    """All that a course is known by."""
    named: list[Named] = [school.subject[course.subject], *(school.group[key] for key in course.groups)]
    named += (school.teacher[key] for key in course.teachers)
    block = school.block[course.block].name if course.block else ""
    own = [course.code, school.sections.name(course), block, *course.departments]
    return [*names_and_codes(school, named), *filter(None, own)]
