"""Reasons, common to several methods, why a chromosome cannot represent a plan."""

from solver.i18n import gettext as _
from solver.lowering.problem import Problem


def exams(problem: Problem) -> str | None:
    if problem.context.school.profile.seated:
        return _("Its chromosome never shares a room, and exams share rooms by the seat.")
    return None


def long_lesson(problem: Problem) -> str | None:
    context = problem.context
    for course, length in zip(context.courses, context.lengths, strict=True):
        if length > 1:
            text = _("Its chromosome holds only lessons of one period, and {course} has a longer one.")
            return text.format(course=context.school.course_name(course))
    return None


def open_teacher(problem: Problem) -> str | None:
    context = problem.context
    for course, roles in zip(context.courses, context.roles.of, strict=True):
        if any(role.kind == "teacher" for role in roles):
            text = _("Its chromosome has no gene for a teacher, and that of {course} is left to the solver.")
            return text.format(course=context.school.course_name(course))
    return None


def no_period(problem: Problem) -> str | None:
    return None if problem.context.open_slots else _("Every period is closed.")


def annexes(problem: Problem) -> str | None:
    school = problem.context.school
    if school.arrangements.annexes or school.arrangements.turns:
        return _("Its chromosome has one place for each exam, and some candidates must sit in other rooms.")
    return None
