import re

import pytest

from solver import CATALOGUE, Which, Who
from solver.i18n import listing
from solver.rules.daily import Gaps
from solver.rules.order import GapAfter, Ordered
from solver.rules.relations import NeverAlongside
from tests.solver.random_schools import random_school
from tests.solver.schools import course, school

CLUMSY = re.compile(r"\b(most|least|exactly) 0\b|\b0 to\b|\b1 (times?|days|periods)\b|^Of |essons number|[{}]")


@pytest.mark.parametrize("kind", CATALOGUE.values())
def test_sentences_read_well_with_zero_and_one(kind):
    one = random_school(1, [kind], rules=40)
    assert [text for rule in one.rules if CLUMSY.search(text := rule.sentence(one))] == []


@pytest.mark.parametrize(("kind", "more"), [(Ordered, {}), (NeverAlongside, {}), (GapAfter, {"who": Who("teachers")})])
def test_two_selections_cannot_both_be_all_lessons(kind, more):
    assert "Both sides cover all lessons" in next(kind(first=Which(), second=Which(), **more).faults())
    assert not list(kind(first=Which(length=2), second=Which(), **more).faults())


def test_only_right_to_left_names_are_isolated_and_only_once():
    one = school(course("c", 1, subject="علوم", teachers=["דנה"]))
    assert listing([one.course_name(one.courses[0]), "Zoë"]) == "\u2068علوم\u2069 (A) and Zoë"
    assert Gaps(who=Who("teachers", ("דנה",)), most=0).sentence(one).startswith("\u2068דנה\u2069 has no free")
