"""What becomes of courses when the cycle gets more weeks or fewer, or its weeks get other labels."""

import secrets
from collections import Counter
from collections.abc import Sequence

from django.utils.translation import gettext as _

from scheduler.plans.offering import offers_credits
from scheduler.plans.removal import Effect, effects_of_removing
from solver import Course, Cycle, Lesson, School
from solver.model.validation import week_faults
from solver.model.weeks import in_every_week, in_one_week


def ways_to_carry(old: int, new: int) -> list[tuple[str, str]]:
    """The choices, for a cycle of `old` weeks that gets `new` ones."""
    numbers = {"old": 3 * old, "new": 3 * new}
    if new < old:
        ways = {"weekly": _("Keep their periods a week, rounded up: {old} in all become {new}")}
    else:
        ways = {
            "weekly": _("Repeat them at the same times every week: {old} periods become {new} in all"),
            "spread": _("Spread them over the weeks, which may differ: {old} periods become {new} in all"),
        }
    ways["kept"] = _("Leave their periods as they are: I entered them for the new cycle")
    return [(way, label.format(**numbers)) for way, label in ways.items()]


def new_labels(old: Cycle, new: Cycle, origins: Sequence[int | None]) -> dict[str, str]:
    """For each week that keeps a day, the week that most of its days are now in."""
    moves = Counter((old.days[at].week, day.week) for day, at in zip(new.days, origins, strict=True) if at is not None)
    return dict(reversed([move for move, _count in moves.most_common()])) if len(new.weeks()) > 1 else {}


def carried(school: School, cycle: Cycle, labels: dict[str, str], way: str) -> tuple[Course, ...]:
    """`way` is one of `ways_to_carry`, or empty."""
    old, new = len(school.cycle.weeks()), len(cycle.weeks())
    credited, found = offers_credits(school), []
    for was in school.courses:
        course = was.replace(week=labels.get(was.week, "") if was.week else "", repeat=was.repeat if new > 1 else "")
        if old != new and way in {"weekly", "spread"} and not (old > 1 and _in_one(was)):
            course = _scaled(course, old, new)
            if new > old:
                course = course.replace(week="", repeat="weekly" if way == "weekly" else "spread")
            if credited and was.credits is None and was.total is None:
                course = course.replace(credits=was.periods)
        found.append(course.replace(repeat="spread") if any(week_faults(cycle, course)) else course)
    return tuple(found)


def course_losses(school: School, courses: Sequence[Course]) -> list[Effect]:
    pairs = list(zip(school.courses, courses, strict=True))
    loose = [school.course_name(old) for old, new in pairs if _in_one(old) and not _in_one(new)]
    gone = school.own_lessons - {lesson.key for course in courses for lesson in course.lessons}
    found = [Effect(_("The week of these courses is gone. They keep their periods, and meet on any day."), loose)]
    return [one for one in found if one.items] + (effects_of_removing(school, "lesson", gone) if gone else [])


def _in_one(course: Course) -> bool:
    return bool(course.week) or course.repeat == "either"


def _scaled(course: Course, old: int, new: int) -> Course:
    """The first week's lessons keep their keys, and so their places in timetables."""
    if course.total is not None:
        total = -(-course.total // old) * new
        had = [lesson.length for lesson in course.lessons]
        long = in_every_week(in_one_week((length for length in had if length > 1), old), new)
        spare = {length: [one for one in course.lessons if one.length == length] for length in had}
        pool = (spare[n].pop(0) if spare.get(n) else _new_lesson(course, n) for n in (*long, *[1] * total))
        return course.replace(total=total, lessons=tuple(pool))
    ordered = sorted(course.lessons, key=lambda lesson: -lesson.length)
    lessons = []
    for at in range(0, len(ordered), old):
        alike = [one for one in ordered[at : at + old] if one.length == ordered[at].length][:new]
        lessons += alike + [_new_lesson(course, alike[0].length) for _n in range(new - len(alike))]
    return course.replace(lessons=tuple(lessons))


def _new_lesson(course: Course, length: int) -> Lesson:
    return Lesson(f"{course.key}.{secrets.token_hex(4)}", length)
