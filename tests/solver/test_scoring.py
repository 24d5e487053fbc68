import pytest

from solver import Availability, Cycle, Group, Period, Role, Room, Teacher, Which, Who, score
from solver.rules.daily import FreePeriod, Gaps, PeriodsPerDay, Unavailable
from solver.rules.spread import DaysApart, LessonsPerDay
from solver.rules.times import LessonTimes, MostAtOnce, NotAcrossBreaks
from tests.solver.schools import course, school, timetable

TEACHERS = Who("teachers")
MORNINGS = frozenset((day, period) for day in range(3) for period in (0, 1))


@pytest.mark.parametrize(
    ("rule", "places", "amount"),
    [
        (Unavailable(who=TEACHERS, times=MORNINGS), [(0, 1), (1, 0), (1, 3)], 2),
        (PeriodsPerDay(who=TEACHERS, most=2), [(0, 0), (0, 2), (0, 3)], 2),
        (PeriodsPerDay(who=TEACHERS, most=2, once=True), [(0, 0), (0, 2), (0, 3)], 1),
        (PeriodsPerDay(who=TEACHERS, least=2), [(0, 0), (0, 2), (1, 3)], 1),
        (PeriodsPerDay(who=TEACHERS, least=2, free_days=False), [(0, 0), (0, 2), (1, 3)], 3),
        (Gaps(who=TEACHERS, most=0), [(0, 0), (1, 0), (1, 3)], 2),
        (Gaps(who=TEACHERS, most=1, per="week"), [(0, 0), (1, 0), (1, 3)], 1),
        (FreePeriod(who=TEACHERS, times=MORNINGS), [(0, 0), (1, 0), (1, 3)], 1),
        (LessonTimes(times=MORNINGS), [(0, 2), (1, 0), (1, 3)], 3),
        (LessonTimes(times=MORNINGS, mode="start"), [(0, 1), (1, 0), (1, 3)], 1),
        (LessonTimes(lessons=Which(length=2), times=MORNINGS, mode="avoid"), [(0, 1), (1, 0), (1, 1)], 1),
        (LessonsPerDay(most=1), [(0, 0), (0, 2), (1, 3)], 1),
        (DaysApart(least=2), [(0, 0), (0, 2), (1, 3)], 4),
        (DaysApart(least=2, once=True), [(0, 0), (0, 2), (1, 3)], 3),
        (DaysApart(most=1), [(0, 0), (1, 2), (2, 3)], 1),
    ],
)
def test_a_wish_costs_its_weight_for_each_breach(rule, places, amount):
    one = school(course("c", 2, 1, 1), rules=[rule.replace(weight=2.5)])
    report = score(one, timetable(one, *places))
    assert (report.hard, report.soft) == (0, 2.5 * amount)
    assert all(violation.text.endswith(".") and "{" not in violation.text for violation in report.violations)


def test_a_violation_names_its_people_lessons_and_times():
    one = school(course("a", 1), course("b", 1, groups=["B"], subject="Art"))
    (clash,) = score(one, timetable(one, (1, 2), (1, 2))).violations
    assert (clash.about, clash.lessons, clash.slots) == ((("teacher", "T"),), ("a.1", "b.1"), ((1, 2),))
    assert clash.text == "T has 2 lessons at once on Tuesday in period 3: Maths (A) and Art (B)."


def test_groups_clash_only_when_they_share_a_student():
    parts = [Group(key, key, "group", ("A",), way) for key, way in [("fr", "x"), ("de", "x"), ("boys", "y")]]
    courses = [course(key, 1, groups=[key], teachers=[key]) for key in ("fr", "de", "boys")]
    one = school(*courses, groups=[Group("A", "A"), *parts])
    assert score(one, timetable(one, (0, 0), (0, 0), (0, 1))).hard == 0
    assert score(one, timetable(one, (0, 0), (0, 1), (0, 0))).hard == 1


def test_unavailable_and_closed_periods_are_not_gaps():
    one = school(
        course("c", 1, 1),
        cycle=Cycle.regular(1, 5).replace(closed=frozenset({(0, 1)})),
        teachers=[Teacher("T", "T", availability=Availability(frozenset({(0, 2)})))],
        rules=[Gaps(who=TEACHERS, most=0, weight=1)],
    )
    assert score(one, timetable(one, (0, 0), (0, 4))).soft == 1


def test_a_gap_that_an_unplaced_lesson_could_fill_breaks_no_requirement():
    one = school(course("c", 1, 1, 1), rules=[Gaps(who=TEACHERS, most=0)])
    assert score(one, timetable(one, (0, 0), (0, 2), None)).hard == 0
    assert score(one, timetable(one, (0, 0), (0, 3), None)).hard == 1


def test_a_double_across_a_break_is_found():
    cycle = Cycle.regular(1, 3).replace(periods=(Period("1"), Period("2", break_after="Lunch"), Period("3")))
    one = school(course("c", 2), cycle=cycle, rules=[NotAcrossBreaks()])
    assert [score(one, timetable(one, (0, period))).hard for period in (0, 1)] == [0, 1]


def test_lessons_at_once_are_counted_in_each_period():
    one = school(course("a", 2), course("b", 2, groups=["B"], teachers=["U"]), rules=[MostAtOnce(most=1)])
    assert [score(one, timetable(one, (0, 0), (0, period))).hard for period in (0, 1, 2)] == [2, 1, 0]


@pytest.mark.parametrize(("room", "hard"), [("Lab", 0), ("Tiny", 1), ("Hall", 1), ("", 1)])
def test_a_room_must_be_of_the_type_and_seat_the_class(room, hard):
    rooms = [Room("Lab", "Lab", 30, "lab"), Room("Tiny", "Tiny", 5, "lab"), Room("Hall", "Hall", 300)]
    one = school(course("c", 1, roles=(Role(room_type="lab"),), size=20), rooms=rooms)
    assert score(one, timetable(one, (0, 0, room))).hard == hard


def test_a_placement_outside_the_cycle_counts_as_unplaced():
    one = school(course("c", 2, 1))
    assert score(one, timetable(one, (0, 3), (7, 0))).unplaced == ("c.1", "c.2")


def test_an_inactive_rule_has_no_effect():
    one = school(course("c", 1), rules=[Unavailable(who=TEACHERS, times=MORNINGS, active=False)])
    assert score(one, timetable(one, (0, 0))).complete
