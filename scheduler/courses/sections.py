"""Sections: the courses of a subject that have no class."""

from collections import Counter

from solver import School


def section_numbers(school: School) -> dict[str, int]:
    """By course key, counted from 1 within each subject."""
    seen: Counter[str] = Counter()
    numbers = {}
    for course in school.courses:
        if not course.groups:
            seen[course.subject] += 1
            numbers[course.key] = seen[course.subject]
    return numbers
