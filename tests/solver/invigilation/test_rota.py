import pytest

from solver import Availability, InputError, Placement, Teacher, Timetable, Who, from_plain, score, to_plain
from solver.examples.exams import faculty_invigilation
from solver.invigilation import Rota, duties, figures, shortages
from solver.rules.invigilation import (
    AdjacentDuties,
    DutyHours,
    DutyHoursPerDay,
    EvenDuties,
    Invigilators,
)
from tests.solver.invigilation.seasons import ONE_EACH, sat, season

ALL_DAY = sat((0, 0, "R1", "A"), (0, 1, "R1", "A"), (0, 2, "R1", "A"))
SPLIT_DAY = sat((0, 0, "R1", "A"), (0, 1, "R1", "B"), (0, 2, "R1", "A"))
AT_ONCE = sat((0, 0, "R1", "A"), (0, 0, "R2", "B"), (1, 0, "R1", "C"))


def texts(school, timetable):
    return [violation.text for violation in score(school, timetable).violations]


@pytest.mark.parametrize(
    ("rule", "timetable", "cost", "text"),
    [
        (Invigilators(weight=2), ALL_DAY, 2 * 3, "R1 lacks an invigilator on Monday"),
        (AdjacentDuties(weight=2), SPLIT_DAY, 2, "A has to wait between duties on Monday."),
        (DutyHoursPerDay(weight=2), ALL_DAY, 2 * 3, "A invigilates 9 hours on Monday."),
        (DutyHours(least=3, most=6, weight=2), ALL_DAY, 2 * (3 + 3 + 3), "A invigilates 9 hours in all."),
        (EvenDuties(weight=2), ALL_DAY, 2 * (36 + 9 + 9), "A invigilates 9 hours, which is not an even share."),
    ],
)
def test_the_cost_of_each_wish(rule, timetable, cost, text):
    school = season(rule) if isinstance(rule, Invigilators) else season(ONE_EACH, rule)
    report = score(school, timetable)
    assert (report.hard, report.soft) == (0, cost)
    assert report.violations[0].text.startswith(text)


def test_a_plan_without_invigilators_has_no_rota():
    school = season(DutyHours(least=12))
    assert (duties(school, ALL_DAY), texts(school, ALL_DAY), shortages(school, ALL_DAY)) == ([], [], [])


def test_an_administrative_post_replaces_the_usual_hours():
    head = Teacher("A", "A", tags=("administrative",))
    school = season(*faculty_invigilation(), staff=(head, "B"))
    found = [one for one in Rota(school, ALL_DAY).report.violations if isinstance(one.rule, DutyHours)]
    assert {(one.about[0][1], one.hard, one.found) for one in found} == {("A", True, 540), ("B", False, 0)}


def test_a_shared_room_is_one_duty_as_long_as_its_longest_exam():
    school = season(ONE_EACH, exams=2, size=10)
    school = school.replace(courses=tuple(c.replace(minutes=m) for c, m in zip(school.courses, (60, 90), strict=True)))
    (duty,) = duties(school, sat((0, 0, "R1", ""), (0, 0, "R1", "")))
    assert (duty.minutes, duty.lessons) == (90, ("E0", "E1"))


def test_a_rule_that_names_a_room_goes_first():
    school = season(Invigilators(count=1, rooms=("R2",)), Invigilators(count=3))
    assert [duty.room for duty in duties(school, AT_ONCE) if duty.day == 0] == ["R1", "R1", "R1", "R2"]


def test_absence_outsiders_and_an_exam_of_ones_own_are_broken_requirements():
    away = Teacher("A", "A", availability=Availability(frozenset({(0, 0)})))
    school = season(Invigilators(count=1, who=Who("teachers", exclude=("C",))), staff=(away, "B", "C"))
    school = school.replace(courses=(school.courses[0].replace(teachers=("B",)), *school.courses[1:]))
    assert [(one.about[0][1], one.rule.kind(), one.hard) for one in score(school, AT_ONCE).violations] == [
        ("A", "unavailable", True),
        ("B", "one_room", True),
        ("C", "only_staff", True),
    ]


def test_moving_an_exam_leaves_a_stale_duty_and_a_missing_one():
    school, moved = season(ONE_EACH), AT_ONCE.changed({"E2": Placement(1, 1, ("R2",))})
    rota = Rota(school, moved)
    assert [duty.key for duty in rota.missing] == ["1/1/1/R2"]
    assert rota.stale[0].text.startswith("C is no longer needed in R1 on Tuesday")
    assert (rota.minutes["C"], score(school, moved).hard) == (0, 1)
    assert from_plain(Timetable, to_plain(moved), "timetable") == moved


def test_duties_change_hands():
    rota = Rota(season(ONE_EACH, DutyHours(most=3), staff="ABCD"), AT_ONCE)
    first, second, third = rota.duty
    assert list(rota.apply(rota.swap(first, second)).rota.values()) == ["B", "A", "C"]
    assert [(one.teacher, one.verdict.allowed) for one in rota.takers(first)] == [("D", True), ("C", False)]
    with pytest.raises(InputError, match="A invigilates 6 hours in all"):
        rota.apply({third: "A"})
    assert rota.apply({third: "A"}, override=True).rota[third] == "A"
    with pytest.raises(InputError, match="two places at once"):
        rota.apply({second: "A"}, override=True)
    for changes in ({"nowhere": "A"}, {first: "nobody"}):
        with pytest.raises(InputError, match="no longer"):
            rota.judge(changes)


def test_a_verdict_is_the_change_in_the_report():
    school = season(*faculty_invigilation(), staff="ABCD")
    rota = Rota(school, SPLIT_DAY)
    for duty in rota.duty:
        for teacher in (*"ABCD", None):
            after = Rota(school, SPLIT_DAY.replace(rota={**SPLIT_DAY.rota, duty: teacher})).report
            verdict = rota.judge({duty: teacher})
            assert (verdict.hard, verdict.soft) == (after.hard - rota.report.hard, after.soft - rota.report.soft)


def test_too_few_staff_are_counted_by_sitting_by_day_and_in_all():
    found = shortages(season(Invigilators(), DutyHours(most=3), DutyHoursPerDay(most=3)), AT_ONCE)
    assert [one[:3] for one in found] == [(((0, 0),), 1, 0), (((0, 0),), 1, 180), ((), 3, 540)]
    assert found[2].text.startswith("The duties take 18 hours in all, and the staff can give 9 hours.")


def test_figures_stand_beside_their_bounds():
    assert figures(season(ONE_EACH), SPLIT_DAY) == (3, 1, 0, 0, 360, 0, 3)
    crowded = figures(season(ONE_EACH, staff="AB", size=90), SPLIT_DAY)
    assert (crowded.evening_bound, crowded.spread_bound) == (2, 180)
