"""The few rules that name a teacher and cannot follow the solver's choice of one. The user must be told."""

from itertools import combinations

from solver.i18n import gettext as _
from solver.i18n import listing
from solver.model.fields import fields_of
from solver.model.rule import Rule
from solver.model.school import School
from solver.model.scope import Who
from solver.rules import order, rooms, sets, spread, times

# Counts and patterns follow a choice; relations between two lessons, and offers of rooms, do not.
BLIND_BY_WHO = (order.GapAfter, order.EdgeOfDay, rooms.HomeRooms)
FOLLOWING_BY_EACH = (spread.LessonsPerDay, rooms.FewRooms, sets.StartCount, times.PeriodsUsed)


def caveat(school: School, rule: Rule) -> str:
    """A sentence on the lessons that the rule passes over, or "" if there are none."""
    if any(school.sharing.of(pair).cohorts for pair in combinations(rule.in_turn()[0], 2)):
        return _("A whole class has two of these exams, so this cannot work: give them different sittings.")
    if not (rule.active and (named := _blind_to(school, rule))):
        return ""
    roles = (role for course in school.courses if course.active for role in course.roles if role.kind == "teacher")
    named &= {key for role in roles for key in role.candidates or school.teacher}
    if not named:
        return ""
    names = listing((school.label(one) for one in school.teachers if one.key in named), most=3, either=True)
    return _("It does not follow {names} into courses for which the solver chooses the teacher.").format(names=names)


def caveats(school: School) -> list[str]:
    found = ((rule, caveat(school, rule)) for rule in school.rules)
    return [f"{rule.sentence(school)} {text}" for rule, text in found if text]


def _blind_to(school: School, rule: Rule) -> set[str]:
    scopes = [getattr(rule, field.name) for field in fields_of(type(rule)) if field.ask.widget == "which"]
    named = {key for scope in scopes for key in scope.teachers}
    if isinstance(rule, rooms.PreferHomeRooms):
        return named | {teacher.key for teacher in school.teachers if teacher.home_rooms}
    who = Who("teachers") if getattr(rule, "each", "") == "teacher" else getattr(rule, "who", None)
    if who is None or who.kind != "teachers":
        return named
    covered = set(who.named(school)).difference(who.exclude)
    follows = isinstance(rule, FOLLOWING_BY_EACH) if hasattr(rule, "each") else not isinstance(rule, BLIND_BY_WHO)
    return named - covered if follows else named | covered
