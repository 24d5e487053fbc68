import pytest

from solver import CATALOGUE, Cycle, Group, InputError, Rule, School, Which, Who, from_plain, to_plain, validate
from solver.examples import EXAMPLES
from solver.model.references import with_slots_moved, without
from solver.rules.daily import PeriodsPerDay, Unavailable
from solver.rules.spread import DaysApart
from tests.solver.random_schools import random_school
from tests.solver.schools import course, school


def test_any_school_survives_plain_data():
    for seed in range(40):
        one = random_school(seed)
        assert from_plain(School, to_plain(one)) == one


@pytest.mark.parametrize("kind", CATALOGUE)
def test_every_rule_reads_as_a_sentence(kind):
    for seed in range(10):
        one = random_school(seed, [CATALOGUE[kind]])
        for rule in one.rules:
            sentence = rule.sentence(one)
            assert sentence.endswith(".")
            assert not sentence[0].islower()
            assert not any(mark in sentence for mark in ("{", "None", "  "))


@pytest.mark.parametrize(
    ("plain", "said"),
    [({"kind": "magic"}, "“magic” is not a kind of rule"), ({"kind": "days_apart", "leest": 1}, "leest")],
)
def test_a_misspelt_rule_is_refused(plain, said):
    with pytest.raises(InputError, match=said):
        from_plain(Rule, plain)


@pytest.mark.parametrize(
    ("faulty", "said"),
    [
        (school(course("c", 1), teachers=[]), "Course c: “T” is not in the school"),
        (school(course("c", 1), course("c", 1)), "“c” is empty or is used twice"),
        (school(course("c", 0)), "a lesson of 0 periods"),
        (school(cycle=Cycle.regular(70, 2)), "The cycle has 70 days"),
        (school(groups=[Group("A", "A", parents=("B",)), Group("B", "B", parents=("A",))]), "a part of itself"),
        (school(rules=[Unavailable(who=Who("rooms"), times=frozenset({(9, 0)}))]), "Rule 1 .*day 10, period 1"),
        (school(rules=[PeriodsPerDay(who=Who("teachers"), least=3, most=2)]), "more than the most"),
    ],
)
def test_a_malformed_school_is_refused_with_the_place(faulty, said):
    with pytest.raises(InputError, match=said):
        validate(faulty)


def test_deleting_the_last_one_named_removes_the_rule_rather_than_widening_it():
    rule = DaysApart(lessons=Which(subjects=("Art", "Maths")), least=1)
    assert without(rule, "subject", {"Art"}) == DaysApart(lessons=Which(subjects=("Maths",)), least=1)
    assert without(rule, "subject", {"Art", "Maths"}) is None


def test_times_follow_a_changed_cycle():
    rule = Unavailable(who=Who("rooms"), times=frozenset({(0, 0), (1, 0)}))
    assert with_slots_moved(rule, {(1, 0): (0, 0)}.get).times == {(0, 0)}
    assert with_slots_moved(rule, lambda slot: None) is None


def test_a_changed_copy_of_a_school_that_has_passed_is_checked_again():
    school = EXAMPLES["few-lecturers"].build()
    validate(school)
    broken = school.replace(subjects=())
    for _twice in range(2):
        with pytest.raises(InputError, match="is not in the school"):
            validate(broken)
