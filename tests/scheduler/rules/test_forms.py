from typing import Annotated

import pytest
from django.http import QueryDict
from django.urls import reverse

from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import create_plan
from scheduler.rules.forms import RuleForm
from solver import CATALOGUE, Rule, Student, Which, Who, validate
from solver.examples.junior_high import junior_high
from solver.model.fields import Ask, fields_of
from solver.rules.daily import FreePeriod, Gaps
from tests.filling import filled, submit


def sample(school, field):
    """A value that is not the default."""
    ask = field.ask
    match ask.widget:
        case "who":
            kind = next(iter(ask.choices))
            keys = list({"teachers": school.teacher, "students": school.group, "rooms": school.room}[kind])
            return Who(kind, only=(keys[1], keys[0]), departments=("Gone",), tags=("a, b",), exclude=(keys[-1],))
        case "which":
            return Which(**{inner.name: sample(school, inner) for inner in fields_of(Which)})
        case "times":
            return frozenset({"second": {(1, 0)}, "third": {(2, 0)}}.get(field.name, {(0, 1), (4, 3)}))
        case "keys" | "ordered":
            return tuple(getattr(school, ask.entity))[1::-1]
        case "text":
            return "Yard, north side"
        case "words":
            return ("one, two", "three")
        case "number":
            return max(ask.minimum, 2)
        case "flag":
            return not field.default
        case "choice":
            return list(ask.choices)[-1]


def edit_url(plan):
    return reverse("rule_edit", args=[plan.pk, plan.rules.get().pk])


@pytest.mark.parametrize("kind", CATALOGUE.values(), ids=CATALOGUE)
def test_the_form_of_every_kind_round_trips(admin_client, admin_user, school, kind):
    school = school.replace(students=(Student("al", "Al"), Student("bo", "Bo", group="7a")))
    values = {field.name: sample(school, field) for field in fields_of(kind)}
    rule = kind(**values, weight=37.125, active=False, note="Two\nlines", key="kept")
    plan = create_plan(school.replace(rules=(rule,)), admin_user)
    assert submit(admin_client, edit_url(plan)).status_code == 302
    assert snapshot(plan).rules == (rule,)
    assert admin_client.get(reverse("rule_add", args=[plan.pk, kind.kind()])).status_code == 200


def typed_rule(school, rule):
    """What a user would enter for a rule: names, never keys."""
    typed = {"importance": rule.importance}
    for field in fields_of(type(rule)):
        name, value = field.name, getattr(rule, field.name)
        if value == field.initial:
            continue
        if field.ask.widget == "who":
            typed[name] = value.kind
            if value.departments:
                typed |= {f"{name}-teachers-cover": "some", f"{name}-teachers-departments": value.departments}
        elif field.ask.widget == "which":
            typed[f"{name}-subjects"] = [school.subject[key].name for key in value.subjects]
            typed[f"{name}-length"] = value.length or ""
        elif field.ask.widget == "times":
            typed[name] = " ".join(f"{day}-{period}" for day, period in value)
        else:
            typed[name] = value
    return typed


def typed_course(school, course):
    typed = {
        "subject": school.subject[course.subject].name,
        "groups": [school.group[key].name for key in course.groups],
        "teachers": [school.teacher[key].name for key in course.teachers],
        "periods": course.periods,
        "doubles": sum(lesson.length == 2 for lesson in course.lessons),
    }
    for role in course.roles:
        rooms = [school.room[key].name for key in role.candidates]
        typed |= {"room_type": "One of the rooms I choose", "rooms": rooms, "room_length": "Double lessons only"}
    return typed


def without_keys(course):
    return course.replace(key="", lessons=tuple(lesson.length for lesson in course.lessons))


def test_every_course_and_rule_of_the_example_can_be_entered(admin_client, admin_user):
    school = junior_high()
    plan = create_plan(school.replace(courses=(), rules=()), admin_user)
    address = reverse("course_add", args=[plan.pk])
    form = admin_client.get(address)
    for course in school.courses:
        assert admin_client.post(address, filled(form, typed_course(school, course))).status_code == 200
    for rule in school.rules:
        submit(admin_client, reverse("rule_add", args=[plan.pk, rule.kind()]), typed_rule(school, rule))
    entered = snapshot(plan)
    validate(entered)
    assert [*map(without_keys, entered.courses)] == [*map(without_keys, school.courses)]
    assert tuple(rule.replace(key="") for rule in entered.rules) == school.rules


@pytest.mark.parametrize(
    ("kind", "typed", "error"),
    [
        ("unavailable", {}, "Paint at least one period"),
        ("home_rooms", {}, "Choose at least one"),
        ("gaps", {"most": 1, "who-teachers-cover": "some"}, "or let the rule cover all"),
        ("gaps", {"most": 1, "weight": "nan"}, "Enter a number"),
        ("gaps", {"most": 1, "weight": 5}, "A Must has no weight"),
        ("periods_per_day", {}, "Give a least or a most"),
        ("periods_per_day", {"least": 3, "most": 2}, "The least, 3, is more than the most, 2"),
    ],
)
def test_an_invalid_rule_says_why_and_keeps_what_was_typed(admin_client, plan, school, kind, typed, error):
    typed = {**typed, "who-teachers-exclude": "Ben"}
    response = submit(admin_client, reverse("rule_add", args=[plan.pk, kind]), typed)
    assert response.status_code == 422
    assert error in response.text
    assert filled(response)["who-teachers-exclude"] == ["ben"]
    assert snapshot(plan) == school


@pytest.mark.parametrize(
    ("typed", "weight"),
    [
        ({"most": 2}, 37),
        ({"importance": "low"}, 1),
        ({"importance": "must"}, None),
        ({"weight": 0}, 0),
        ({"weight": ""}, 10),
    ],
)
def test_an_unusual_weight_stays_until_it_or_the_importance_is_changed(admin_client, admin_user, school, typed, weight):
    plan = create_plan(school.replace(rules=(Gaps(who=Who("teachers"), most=1, weight=37),)), admin_user)
    submit(admin_client, edit_url(plan), typed)
    assert snapshot(plan).rules[0].weight == weight


def test_the_preview_says_the_sentence_and_saves_nothing(admin_client, plan, school):
    form = admin_client.get(reverse("rule_add", args=[plan.pk, "gaps"]))
    data = filled(form, {"most": 0, "who": "students", "who-students-exclude": "7B"})
    response = admin_client.post(reverse("rule_preview", args=[plan.pk, "gaps"]), data)
    assert "Every class (except 7B) has no free periods between lessons." in response.text
    assert snapshot(plan) == school


class Buildings(Rule, frozen=True, kw_only=True, tag="buildings"):
    names: Annotated[tuple[str, ...], Ask("Buildings", "words")]


def test_a_new_kind_gets_its_form_from_its_fields(school):
    form = RuleForm(school, Buildings, data=QueryDict("names=North,+South,,North&importance=low"))
    assert form.is_valid()
    assert form.rule == Buildings(names=("North", "South"), weight=1)
    assert "names" in RuleForm(school, Buildings, data=QueryDict("names=,&importance=low")).errors


@pytest.mark.parametrize(("sent", "name"), [({}, "lunch"), ({"name": []}, "free")])
def test_a_new_free_period_is_lunch_unless_the_request_predates_that_choice(admin_client, plan, sent, name):
    address = reverse("rule_add", args=[plan.pk, "free_period"])
    typed = typed_rule(snapshot(plan), FreePeriod(who=Who("teachers"), times=frozenset({(0, 1)}), name="lunch"))
    admin_client.post(address, filled(admin_client.get(address), typed) | sent)
    assert snapshot(plan).rules[-1].name == name
