"""Example schools. Each is ordinary data that could be entered through the forms."""

from collections.abc import Callable
from typing import NamedTuple

from solver.examples.credit_faculty import credit_faculty
from solver.examples.exams import exams
from solver.examples.junior_high import junior_high
from solver.examples.lecturers import lecturers
from solver.examples.small_faculty import small_faculty
from solver.i18n import gettext_noop
from solver.model.school import School


class Example(NamedTuple):
    title: str
    description: str
    build: Callable[[], School]


EXAMPLES = {
    "junior-high": Example(
        gettext_noop("Junior high school"),
        gettext_noop("A real school from Chen's 2011 thesis: 15 classes, 38 teachers and no period to spare."),
        junior_high,
    ),
    "small-faculty": Example(
        gettext_noop("Small faculty"),
        gettext_noop("Generated to the sizes in Ayob's paper: 6 semesters share 3 rooms, and Saturday is short."),
        small_faculty,
    ),
    "lecturers": Example(
        gettext_noop("Faculty with lecturers to choose"),
        gettext_noop("Generated to the sizes in Yusoff's paper: the solver staffs 280 courses within credit hours."),
        lecturers,
    ),
    "credit-faculty": Example(
        gettext_noop("Credit faculty"),
        gettext_noop("Generated to the sizes in Duong's paper: 1,044 students choose among 86 sections."),
        credit_faculty,
    ),
    "exams": Example(
        gettext_noop("Exam season"),
        gettext_noop(
            "Generated to the sizes in Nuipian and Phimpha's paper: 102 exams, 13 rooms and 105 invigilators."
        ),
        exams,
    ),
}
