"""Example schools. Each is ordinary data that could be entered through the forms."""

from collections.abc import Callable
from typing import NamedTuple

from solver.examples.credit_faculty import credit_faculty
from solver.examples.exams import exams
from solver.examples.junior_high import junior_high
from solver.examples.lecturers import few_lecturers, lecturers
from solver.examples.secondary import secondary
from solver.examples.small_faculty import small_faculty
from solver.i18n import gettext_noop
from solver.model.school import School


class Example(NamedTuple):
    title: str
    description: str
    build: Callable[[], School]


EXAMPLES = {
    "secondary": Example(
        gettext_noop("Secondary school"),
        gettext_noop("Maths sets, option blocks, students' choices and part-timers, for 12 classes. Generated data."),
        secondary,
    ),
    "junior-high": Example(
        gettext_noop("Junior high school"),
        gettext_noop("A real school with no period to spare: 15 classes that stay together, and 38 teachers."),
        junior_high,
    ),
    "small-faculty": Example(
        gettext_noop("Small faculty"),
        gettext_noop("Rooms are scarce: 6 semesters share 3 of them, and Saturday is short. Generated data."),
        small_faculty,
    ),
    "lecturers": Example(
        gettext_noop("Faculty with lecturers to choose"),
        gettext_noop("Belltime finds lecturers for 280 courses, within their credit hours. Generated data."),
        lecturers,
    ),
    "few-lecturers": Example(
        gettext_noop("A few lecturers to choose from"),
        gettext_noop("34 lectures, few enough for Yusoff and Othman's published method. Generated data."),
        few_lecturers,
    ),
    "credit-faculty": Example(
        gettext_noop("Credit faculty"),
        gettext_noop("1,044 students choose their subjects from 86 sections. Generated data."),
        credit_faculty,
    ),
    "exams": Example(
        gettext_noop("Exam season"),
        gettext_noop("102 exams with seats in 13 rooms, and a fair rota for 105 invigilators. Generated data."),
        exams,
    ),
}
