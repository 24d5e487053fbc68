"""The arrays that Chen's operators work on."""

from typing import NamedTuple

from solver.kernel.native import Array, Fixed, Wide

BARRED = -2


class LessonRow(NamedTuple):
    length: int
    stage: int
    """0 if it is fixed, 1 for doubles and longer, 2 for singles."""
    tracks: int
    tracks_end: int
    starts: int
    starts_end: int
    roles: int
    roles_end: int
    """Empty if it has no choice: those rooms are among its tracks."""


class RoleRow(NamedTuple):
    """For its gene, counted from the first role's."""

    offers: int
    choices: int


class Week:
    slots: Fixed
    span: Fixed
    """Slots in a word of bits: whole days, so that no lesson straddles two words."""
    words: Fixed
    lesson_count: Fixed
    class_count: Fixed
    track_count: Fixed
    size: Fixed
    inherits: Fixed
    word_of: Array[int]
    lessons: Array[LessonRow]
    tracks: Array[int]
    """Classes, teachers and rooms that take one lesson at a time."""
    starts: Array[int]
    allowed: Array[Wide]
    """[lesson, word]"""
    roles: Array[RoleRow]
    offers: Array[int]
    """Each candidate's track, NONE if it has none, or BARRED."""
    order: Array[int]
    """All lessons, by stage and then the busiest teachers first."""
    members: Array[int]
    """Each class's lessons, by stage."""
    first_member: Array[int]

    seed: int
    row: Array[int]
    """The genes being worked on."""
    busy: Array[Wide]
    """[track, word]"""
    open: Array[int]
    holder: Array[int]
    """[slot]: the lesson of the class being mutated."""
    waiting: Array[int]
