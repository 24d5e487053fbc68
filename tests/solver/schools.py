"""Tiny schools for tests that state their expected costs outright."""

from solver import Course, Cycle, Group, Placement, School, Subject, Teacher, Timetable, split


def course(key, *lengths, groups=("A",), teachers=("T",), subject="Maths", **more):
    return Course(key, subject, split(key, *lengths), tuple(groups), tuple(teachers), **more)


def school(*courses, days=3, periods=4, **given):
    """Teachers, classes and subjects that the courses name are made up unless given."""

    def named(kind, keys):
        return tuple(kind(key, key) for key in dict.fromkeys(keys))

    made = {
        "cycle": Cycle.regular(days, periods),
        "teachers": named(Teacher, (key for one in courses for key in one.teachers)),
        "groups": named(Group, (key for one in courses for key in one.groups)),
        "subjects": named(Subject, (one.subject for one in courses)),
    }
    given = {name: tuple(value) if isinstance(value, list) else value for name, value in given.items()}
    return School("Test", courses=courses, **made | given)


def timetable(school, *places):
    """A place for each lesson in order: (day, period), (day, period, room, ...) or None."""
    pairs = zip(school.active_lessons, places, strict=True)
    return Timetable({lesson.key: Placement(*place[:2], tuple(place[2:])) for lesson, place in pairs if place})
