"""The cost of each kind of rule that test_scoring.py does not state, worked out from its sentence."""

import pytest

from solver import CATALOGUE, Role, Room, Which, Who, score
from solver.rules import (
    arrangements,
    choices,
    counts,
    cover,
    curriculum,
    cycle_parts,
    daily,
    days,
    enrolment,
    fortnights,
    half_days,
    invigilation,
    order,
    places,
    preferences,
    relations,
    rooms,
    sets,
    splitting,
    spread,
    staffing,
    times,
)
from tests.solver.schools import course, school, timetable
from tests.solver.test_exams import STATED as IN_TEST_EXAMS

T = Who("teachers")
MATHS, ART = Which(subjects=("Maths",)), Which(subjects=("Art",))
FIRSTS = frozenset((day, 0) for day in range(3))
IN_TEST_FORTNIGHTS = (fortnights.EvenWeeks, fortnights.SameWorkingDays)
IN_TEST_ENROLMENT = {enrolment.SubjectsOpen, enrolment.WithPrerequisite, preferences.GradedPeriods}
IN_TEST_SCORING = {
    *(daily.Unavailable, daily.PeriodsPerDay, daily.Gaps, daily.FreePeriod),
    *(times.LessonTimes, times.NotAcrossBreaks, times.MostAtOnce, spread.LessonsPerDay, spread.DaysApart),
}

# One teacher and one class: two lessons of Maths, then one of Art.
IN_TIME = [
    (days.DaysPerWeek(who=T, most=1), [(0, 0), (1, 0), (2, 0)], 2),
    (days.PeriodsPerWeek(who=T, most=1, times=FIRSTS), [(0, 0), (1, 0), (2, 1)], 1),
    (staffing.CreditHours(who=T, least=5), [(0, 0), (1, 0), (2, 0)], 2),
    (staffing.CreditHours(who=T, most=1, lessons=MATHS), [(0, 0), (1, 0), (2, 0)], 1),
    (staffing.SubjectPerDay(who=T), [(0, 0), (0, 1), (0, 2)], 1),
    (spread.NotAlwaysLast(), [(0, 3), (1, 3), (2, 3)], 1),
    (spread.SpreadOverWeek(), [(0, 0), (0, 1), (2, 0)], 0),  # Three days leave no room to spread.
    (curriculum.LeastDays(least=2), [(0, 0), (0, 1), (2, 0)], 2),
    (curriculum.NoIsolatedLessons(who=T), [(0, 3), (1, 0), (1, 2)], 3),
    (days.PeriodsInRow(who=T, most=1), [(0, 0), (0, 1), (0, 2)], 2),
    (days.DaySpan(who=T, most=2), [(0, 0), (0, 3), (1, 0)], 2),
    (days.EarlyStart(who=T), [(0, 0), (1, 1), (2, 1)], 2),
    (days.RestBetweenDays(who=T, least=1), [(0, 3), (1, 0), (2, 0)], 1),
    # The afternoon starts with the third of the four periods.
    (half_days.OneHalfOfDay(who=T), [(0, 1), (0, 2), (1, 0)], 1),
    (half_days.OneHalfOfDay(who=T, most=1), [(0, 1), (0, 2), (1, 0)], 0),
    (half_days.MiddayRest(who=T, least=3), [(0, 0), (0, 2), (1, 1)], 2),
    (half_days.DaysInRow(who=T, most=2), [(0, 0), (1, 3), (2, 0)], 1),
    (half_days.DaysInRow(who=T, most=2, part="half"), [(0, 3), (1, 0), (1, 3)], 1),
    (half_days.DaysInRow(who=T, most=2, part="half", from_afternoon=True), [(0, 3), (1, 0), (1, 3)], 0),
    (half_days.DaysInRow(who=T, most=1, part="morning"), [(0, 0), (1, 3), (2, 0)], 0),
    (days.DaysPerWeek(who=T, most=1, part="half"), [(0, 1), (0, 2), (1, 0)], 2),
    (days.DaysPerWeek(who=T, least=3, part="afternoon"), [(0, 1), (0, 2), (1, 0)], 2),
    (days.EarlyStart(who=T, part="half"), [(0, 0), (0, 3), (1, 2)], 1),
    (days.DaySpan(who=T, most=1, part="half"), [(0, 0), (0, 1), (0, 3)], 1),
    (daily.PeriodsPerDay(who=T, least=2, part="half"), [(0, 0), (0, 1), (0, 2)], 1),
    (daily.Gaps(who=T, most=0, part="half"), [(0, 0), (0, 3), (1, 0)], 0),
    (daily.Gaps(who=T, most=1, one_more=True), [(0, 0), (0, 3), (1, 0)], 0),
    (spread.DaysApart(least=2, halves=True), [(0, 3), (1, 0), (2, 0)], 1),
    (relations.Grouped(lessons=MATHS, only_if_same_day=True, halves=True), [(0, 1), (0, 2), (2, 0)], 1),
    (times.LeastAtOnce(times=FIRSTS), [(0, 0), (1, 1), (2, 1)], 2),
    (times.PeriodsUsed(times=FIRSTS, most=1), [(0, 0), (1, 0), (2, 0)], 2),
    (counts.TimeCount(who=T, what="gaps", most=0, growth="square"), [(0, 0), (0, 3), (1, 0)], 4),
    (counts.TimeCount(who=T, what="days", most=1, growth="step"), [(0, 0), (1, 0), (2, 0)], 1),
    (counts.TimeCount(who=T, what="daily_periods", least=3), [(0, 0), (0, 3), (1, 0)], 3),
    (counts.TimeCount(who=T, what="periods_if_any", least=3, times=FIRSTS), [(0, 0), (0, 3), (1, 0)], 1),
    (times.EitherTimes(first=FIRSTS, second=frozenset({(0, 3)})), [(0, 3), (1, 0), (2, 0)], 1),
    (counts.Workload(who=T, most=1), [(0, 0), (1, 0), (2, 0)], 2),
    (cycle_parts.CycleParts(each="all", days=2, most=1), [(0, 0), (1, 0), (1, 1)], 2),
    (cycle_parts.CycleParts(days=2, what="lessons_if_any", least=2), [(0, 0), (1, 0), (2, 0)], 1),
    (cycle_parts.CycleParts(each="all", days=2, what="parts", most=1), [(0, 0), (1, 0), (2, 0)], 1),
    (cycle_parts.CycleParts(each="all", days=2, what="distance", most=0), [(0, 0), (1, 0), (2, 0)], 2),
    (splitting.LessonCount(length=2, least=1, most=2), [(0, 0), (1, 0), (2, 0)], 2),
    (sets.StartCount(times=FIRSTS, most=1), [(0, 0), (1, 0), (2, 0)], 1),
    (sets.SamePeriods(), [(0, 0), (1, 0), (2, 0)], 3),
    (order.EdgeOfDay(lessons=ART), [(0, 1), (0, 2), (0, 0)], 2),
    (order.Ordered(first=ART, second=MATHS), [(0, 0), (2, 0), (1, 0)], 1),
    (order.GapAfter(who=T, first=ART, second=MATHS), [(0, 0), (0, 2), (0, 1)], 1),
    (relations.SameTime(what="day"), [(0, 0), (0, 1), (1, 0)], 2),
    (relations.Grouped(lessons=MATHS), [(0, 0), (0, 2), (1, 0)], 1),
    (relations.PeriodsApart(), [(0, 0), (0, 1), (0, 3)], 1),
    (relations.CloseTogether(most=1), [(0, 0), (0, 1), (0, 3)], 1),
]
# The same lessons in periods 1 to 3 of one day. N1 and N2 are in one building, and S in another.
IN_ROOMS = [
    (rooms.LessonRooms(lessons=MATHS, rooms=("N1",)), ["N1", "S", "S"], 1),
    (rooms.FewRooms(each="all"), ["N1", "N2", "S"], 2),
    (sets.SameChoice(of="room", each="all", growth="square"), ["N1", "N2", "S"], 4),
    (rooms.StayInRoom(), ["N1", "N2", "S"], 1),
    (places.PlaceChanges(who=T, most=0), ["N1", "S", "N2"], 2),
    (places.TravelTime(who=T), ["N1", "N2", "S"], 1),
]
# Maths for two classes and Art for a third, all in one period.
AT_ONCE = [(relations.NotOverlapping(), 3), (relations.NeverAlongside(first=MATHS, second=ART), 2)]
ROOMS = [Room(key, key, building=key[0]) for key in ("N1", "N2", "S")]


def costs(rule, courses, where):
    one = school(*courses, rooms=ROOMS, rules=[rule.replace(weight=2)])
    report = score(one, timetable(one, *where))
    assert all(violation.text.endswith(".") and "{" not in violation.text for violation in report.violations)
    return report.hard, report.soft


def taught(**more):
    return [course("m", 1, 1, **more), course("a", 1, subject="Art", **more)]


@pytest.mark.parametrize(("rule", "where", "amount"), IN_TIME)
def test_the_cost_of_a_wish_about_time(rule, where, amount):
    assert costs(rule, taught(), where) == (0, 2 * amount)


@pytest.mark.parametrize(("rule", "where", "amount"), IN_ROOMS)
def test_the_cost_of_a_wish_about_rooms(rule, where, amount):
    assert costs(rule, taught(roles=(Role(),)), [(0, *place) for place in enumerate(where)]) == (0, 2 * amount)


@pytest.mark.parametrize(("rule", "amount"), AT_ONCE)
def test_an_overlap_costs_for_each_pair(rule, amount):
    subjects = {"A": "Maths", "B": "Maths", "C": "Art"}
    courses = [course(key, 1, groups=[key], teachers=[key], subject=name) for key, name in subjects.items()]
    assert costs(rule, courses, [(0, 0)] * 3) == (0, 2 * amount)


def test_a_home_room_costs_for_each_lesson_outside_it():
    rule = rooms.HomeRooms(who=Who("students"), rooms=("N1",))
    assert costs(rule, taught(), [(0, 0, "N1"), (0, 1, ""), (0, 2, "")]) == (0, 4)


def test_a_suitable_home_room_costs_for_each_lesson_outside_it():
    rules = [rooms.HomeRooms(who=T, rooms=("N1",)), rooms.PreferHomeRooms(weight=2)]
    one = school(*taught(roles=(Role(),)), rooms=ROOMS, rules=rules)
    report = score(one, timetable(one, (0, 0, "N1"), (0, 1, "N2"), (0, 2, "S")))
    assert (report.hard, report.soft) == (0, 4)


def test_each_student_without_a_seat_costs_and_other_lessons_still_need_seats():
    rule = curriculum.SeatForEach(lessons=MATHS, weight=2)
    one = school(*taught(roles=(Role(),), size=30), rooms=[Room("R", "R", 26)], rules=[rule])
    report = score(one, timetable(one, (0, 0, "R"), (0, 1, "R"), (0, 2, "R")))
    assert (report.hard, report.soft) == (1, 2 * 2 * 4)


@pytest.mark.parametrize(("part", "cost"), [("day", 2), ("half", 1), ("afternoon", 0)])
def test_each_kind_of_lesson_too_many_costs(part, cost):
    rule = half_days.KindsPerDay(who=T, tags=("7", "8", "9"), most=1, part=part, weight=1)
    one = school(*(course(f"Maths {tag}", 1, teachers=("T",), tags=(tag,)) for tag in rule.tags), rules=[rule])
    assert score(one, timetable(one, (0, 0), (0, 1), (0, 2))).soft == cost


def test_a_lesson_within_another_is_no_part_overlap():
    courses = [course(key, length, groups=[key], teachers=[key]) for key, length in zip("abc", (3, 2, 2), strict=True)]
    assert costs(relations.NoPartOverlap(), courses, [(0, 0), (0, 1), (0, 2)]) == (0, 2 * 2)


def test_every_kind_has_its_cost_stated():
    stated = {type(rule) for rule, *_ in (*IN_TIME, *IN_ROOMS, *AT_ONCE)} | IN_TEST_EXAMS
    stated |= {rooms.PreferHomeRooms, half_days.KindsPerDay, relations.NoPartOverlap}
    stated |= {choices.ChoicesMet, choices.EvenSets, choices.Classmates}  # In test_choices.py.
    stated |= set(invigilation.RULES)  # In invigilation/test_rota.py.
    stated |= set(cover.RULES)  # In test_cover.py.
    stated.add(arrangements.InTurn)  # In test_arrangements.py.
    assert {
        *stated,
        *IN_TEST_SCORING,
        *IN_TEST_ENROLMENT,
        *IN_TEST_FORTNIGHTS,
        curriculum.SeatForEach,
        rooms.HomeRooms,
    } == set(CATALOGUE.values())
