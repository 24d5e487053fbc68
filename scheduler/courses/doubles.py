"""The doubles of a course whose split the solver chooses: its pool sets the most, and a rule the least."""

from collections.abc import Mapping

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler import models
from scheduler.plans.store import update_rules
from solver import Course, Rule, School, Which
from solver.rules.splitting import LessonCount


def most_doubles(course: Course) -> int:
    return min(course.periods // 2, sum(lesson.length == 2 for lesson in course.lessons))


def least_doubles(school: School) -> Mapping[str, int]:
    """By course."""
    return dict(filter(None, map(_stated, school.rules)))


def pool_lengths(old: Course | None, periods: int, most: int) -> list[int]:
    """Longer lessons, which a file may have brought, stay."""
    had = [lesson.length for lesson in old.lessons] if old and old.total else []
    if old and had and (periods, most) == (old.total, most_doubles(old)):
        return had
    return [*(length for length in had if 2 < length <= periods), *[2] * most, *[1] * periods]


def describe(course: Course, least: int) -> str:
    """As in "1 or 2 doubles"."""
    most = most_doubles(course)
    if any(lesson.length > 2 for lesson in course.lessons):
        return _("Chosen by the solver")
    if least >= most:
        pattern = ngettext("{least} double", "{least} doubles", least) if least else _("No doubles")
    elif not least:
        pattern = ngettext("Up to {most} double", "Up to {most} doubles", most)
    else:
        pattern = _("{least} or {most} doubles") if most == least + 1 else _("{least} to {most} doubles")
    return pattern.format(least=least, most=most)


def require_doubles(plan: models.Plan, course_keys: list[str], least: int) -> None:
    """Adds the rules. Call it inside `changing`."""
    rules = (_rule(key, least).replace(key=models.new_key()) for key in course_keys if least)
    models.StoredRule.objects.bulk_create(models.StoredRule.from_data(plan, rule) for rule in rules)


def change_doubles(plan: models.Plan, course_key: str, before: int, least: int) -> None:
    """Adds, changes or deletes the course's rule. Call it inside `changing`."""

    def changed(rule: Rule) -> Rule | None:
        if (stated := _stated(rule)) and stated[0] == course_key:
            return rule.replace(least=least) if least else None
        return rule

    if not before:
        require_doubles(plan, [course_key], least)
    elif least != before:
        update_rules(plan, changed)


def _rule(course_key: str, least: int) -> LessonCount:
    return LessonCount(lessons=Which(courses=(course_key,)), length=2, least=least)


def _stated(rule: Rule) -> tuple[str, int] | None:
    """The course and the least, if the rule is just as the form makes it. Any other belongs to the Rules page."""
    if isinstance(rule, LessonCount) and rule.least and rule.lessons.courses:
        found = rule.lessons.courses[0], rule.least
        if rule.replace(key="", note="") == _rule(*found):
            return found
    return None
