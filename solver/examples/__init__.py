"""Example schools. Each is ordinary data that could be entered through the forms."""

from collections.abc import Callable
from typing import NamedTuple

from solver.examples.junior_high import junior_high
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
}
