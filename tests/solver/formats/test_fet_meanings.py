"""What each FET constraint costs. The expected totals are those of FET 6.8.5, for the kinds that it has."""

import pytest

from solver import formats, score
from tests.solver.formats.tiny_fet import constraint as c
from tests.solver.formats.tiny_fet import locks, tiny_fet

BROKEN = None
A, DOUBLE, PART = {}, {"Duration": 2}, {"Activity_Group_Id": 1}
OTHER = {"Teacher": "Bo", "Students": "7B"}
X, Y = {"Activity_Tag": "x"}, {"Activity_Tag": "y"}
ROW, GAP, DAYS = [(0, 0), (0, 1), (0, 2)], [(0, 0), (0, 2)], [(0, 0), (1, 0)]
ONCE, MOVING = [(0, 0), (0, 0)], [(0, 0, "N1"), (0, 1, "S1")]
BOTH, PAIR = {"Activity_Id": [1, 2]}, {"First_Activity_Id": 1, "Second_Activity_Id": 2}
BREAK = c("BreakTimes", Break_Time=[(0, 1)])
MORNING = {"Interval_Start_Hour": "H0", "Interval_End_Hour": "H2"}
HOME = {"Students": "7A", "Room": "N1"}
PREFERRED = c("SubjectPreferredRoom", 50, Subject="Maths", Room="S1")


def min_days(weight, count=2, days=1, consecutive=False):
    ids = list(range(1, count + 1))
    return c("MinDaysBetweenActivities", weight, Consecutive_If_Same_Day=consecutive, Activity_Id=ids, MinDays=days)


def away(kind, weight=100, **fields):
    return c(f"{kind}NotAvailableTimes", weight, **fields, Not_Available_Time=[(0, 0), (0, 1)])


def selection(kind, **fields):
    return c(f"Activities{kind}", **BOTH, Selected_Time_Slot=[(0, 0), (0, 2)], **fields)


def total(activities, constraints, places):
    document = formats.read("tiny.fet", tiny_fet(activities, constraints))
    assert not document.unsupported
    report = score(document.school, formats.read("locked.fet", tiny_fet(activities, locks(places))).timetable)
    return round(report.soft * document.school.cost_unit, 3) if report.complete else BROKEN


# The end of the name, its fields, the activities, a timetable that keeps it and one that does not.
PEOPLE = [
    ("MaxHoursDaily", {"Maximum_Hours_Daily": 1}, [A, A], DAYS, GAP),
    ("MaxHoursDailyInInterval", {"Maximum_Hours_Daily": 1, **MORNING}, [A, A], GAP, ROW[:2]),
    ("MinHoursDaily", {"Minimum_Hours_Daily": 2, "Allow_Empty_Days": True}, [A, A], GAP, DAYS),
    ("MaxHoursContinuously", {"Maximum_Hours_Continuously": 1}, [A, A], GAP, ROW[:2]),
    ("ActivityTagMaxHoursDaily", {"Maximum_Hours_Daily": 1, **X}, [X, X, Y], [*DAYS, (0, 1)], ROW),
    ("ActivityTagMinHoursDaily", {"Minimum_Hours_Daily": 2, "Allow_Empty_Days": True, **X}, [X, X], GAP, DAYS),
    ("ActivityTagMaxHoursContinuously", {"Maximum_Hours_Continuously": 1, **X}, [X, X, Y], [*GAP, (0, 1)], ROW),
    ("MaxDaysPerWeek", {"Max_Days_Per_Week": 1}, [A, A], GAP, DAYS),
    ("MinDaysPerWeek", {"Minimum_Days_Per_Week": 2}, [A, A], DAYS, GAP),
    ("IntervalMaxDaysPerWeek", {"Max_Days_Per_Week": 1, **MORNING}, [A, A], [(0, 0), (1, 2)], DAYS),
    ("MaxGapsPerDay", {"Max_Gaps": 0}, [A, A], ROW[:2], GAP),
    ("MaxGapsPerWeek", {"Max_Gaps": 1}, [A] * 4, [*GAP, (1, 0), (1, 1)], [*GAP, (1, 0), (1, 2)]),
    ("MaxSpanPerDay", {"Max_Span": 2}, [A, A], ROW[:2], GAP),
    ("MinRestingHours", {"Minimum_Resting_Hours": 3, "Circular": True}, [A, A], DAYS, [(0, 0), (3, 5)]),
    ("EarlyMaxBeginningsAtSecondHour", {"Max_Beginnings_At_Second_Hour": 2}, [A], [(0, 1)], [(0, 2)]),
    ("MinGapsBetweenActivityTag", {"MinGaps": 1, **X}, [X, X], GAP, ROW[:2]),
    (
        "MinGapsBetweenOrderedPairOfActivityTags",
        {"MinGaps": 1, "First_Activity_Tag": "x", "Second_Activity_Tag": "y"},
        [X, Y],
        [(0, 1), (0, 0)],
        ROW[:2],
    ),
    ("HomeRoom", {"Room": "N1"}, [A], [(0, 0, "N1")], [(0, 0)]),
    ("HomeRooms", {"Preferred_Room": ["N1", "S1"]}, [A], [(0, 0, "S1")], [(0, 0, "Field")]),
    *(
        (ending.format(site), {field.format(site): limit}, [A, A], kept, MOVING)
        for site in ("Building", "Room")
        for ending, field, limit, kept in (
            ("Max{}ChangesPerDay", "Max_{}_Changes_Per_Day", 0, [(0, 0, "N1"), (1, 1, "S1")]),
            ("Max{}ChangesPerWeek", "Max_{}_Changes_Per_Week", 0, [(0, 0, "N1"), (0, 1)]),
            ("MinGapsBetween{}Changes", "Min_Gaps_Between_{}_Changes", 1, [(0, 0, "N1"), (0, 2, "S1")]),
        )
    ),
]
SCOPES = {"Teacher": {"Teacher_Name": "Ann"}, "Teachers": {}, "StudentsSet": {"Students": "7A"}, "Students": {}}


@pytest.mark.parametrize("whose", SCOPES)
@pytest.mark.parametrize("case", PEOPLE, ids=lambda case: case[0])
def test_limits_on_people(whose, case):
    ending, fields, activities, kept, broken = case
    constraints = [c(whose + ending, **SCOPES[whose], **fields)]
    assert total(activities, constraints, kept) == 0
    assert total(activities, constraints, broken) is BROKEN


CASES = {
    "a break is closed": ([A], [BREAK], [(0, 1)], BROKEN),
    "a break is no gap": ([A, A], [BREAK, c("TeachersMaxGapsPerDay", Max_Gaps=0)], GAP, 0),
    "an absent teacher": ([A], [away("Teacher", Teacher="Ann")], [(0, 1)], BROKEN),
    "an absent subgroup": ([A], [away("StudentsSet", Students="7A1")], [(0, 1)], BROKEN),
    "a limit costs once a subgroup": ([A] * 3, [c("StudentsMaxHoursDaily", 50, Maximum_Hours_Daily=1)], ROW, 1),
    "min days costs each day short": ([PART] * 2, [min_days(95, days=3)], GAP, 2.85),
    "min days allows no third on a day": ([PART] * 3, [min_days(0, 3)], ROW, BROKEN),
    "consecutive if same day": ([PART] * 2, [min_days(95, consecutive=True)], ROW[:2], 0.95),
    "consecutive even at 0%": ([PART] * 2, [min_days(0, consecutive=True)], GAP, BROKEN),
    "consecutive if same day, over a break": ([PART] * 2, [min_days(95, consecutive=True), BREAK], GAP, BROKEN),
    "a repeated wish costs twice": ([PART] * 2, [min_days(95), min_days(95)], GAP, 1.9),
    "max days": ([A, A], [c("MaxDaysBetweenActivities", 50, **BOTH, MaxDays=1)], [(0, 0), (3, 0)], 1),
    "min gaps": ([A, A], [c("MinGapsBetweenActivities", 50, **BOTH, MinGaps=3)], GAP, 1),
    "max gaps": ([A, A], [c("MaxGapsBetweenActivities", **BOTH, MaxGaps=0)], GAP, BROKEN),
    "max gaps kept": ([A, A], [c("MaxGapsBetweenActivities", **BOTH, MaxGaps=1)], GAP, 0),
    "hourly span": ([A, A], [c("ActivitiesMaxHourlySpan", **BOTH, MaxHourlySpan=2)], GAP, BROKEN),
    "same time": ([A, A], [c("ActivitiesSameStartingTime", 50, **BOTH)], [(0, 0), (2, 2)], 0.5),
    "same day": ([A, A], [c("ActivitiesSameStartingDay", 50, **BOTH)], DAYS, 0.5),
    "same hour": ([A, A], [c("ActivitiesSameStartingHour", 50, **BOTH)], GAP, 0.5),
    "overlap": ([DOUBLE, OTHER | DOUBLE], [c("ActivitiesNotOverlapping", 50, **BOTH)], ONCE, 1),
    "tags overlap": ([X, OTHER | Y], [c("ActivityTagsNotOverlapping", 50, Activity_Tag=["x", "y"])], ONCE, 0.5),
    "one tag may overlap": ([X, OTHER | X], [c("ActivityTagsNotOverlapping", Activity_Tag=["x", "y"])], ONCE, 0),
    "consecutive over a break": ([A, A], [c("TwoActivitiesConsecutive", **PAIR), BREAK], GAP, 0),
    "consecutive": ([A, A], [c("TwoActivitiesConsecutive", 50, **PAIR)], [(0, 1), (0, 0)], 0.5),
    "grouped": ([A, A], [c("TwoActivitiesGrouped", 50, **PAIR)], GAP, 0.5),
    "three grouped": ([A] * 3, [c("ThreeActivitiesGrouped", **PAIR, Third_Activity_Id=3)], [*GAP, (0, 3)], BROKEN),
    "one inactive": ([A, A, {"Active": False}], [c("ThreeActivitiesGrouped", **PAIR, Third_Activity_Id=3)], DAYS, 0),
    "ordered": ([A, A], [c("TwoActivitiesOrdered", 50, **PAIR)], DAYS[::-1], 0.5),
    "ordered on other days": ([A, A], [c("TwoActivitiesOrderedIfSameDay", **PAIR)], DAYS[::-1], 0),
    "sets ordered": (
        [A] * 3,
        [
            c(
                "TwoSetsOfActivitiesOrdered",
                50,
                First_Activities_Ids_Set={"Activity_Id": [2, 3]},
                Second_Activities_Ids_Set={"Activity_Id": [1]},
            )
        ],
        ROW,
        1,
    ),
    "ends the day": ([A, A], [c("ActivityEndsStudentsDay", Activity_Id=1)], GAP, BROKEN),
    "begins the day": ([A, X], [c("ActivitiesBeginTeachersDay", Activity_Tag_Name="x")], GAP, BROKEN),
    "a day": ([A], [c("ActivityPreferredDay", 50, Activity_Id=1, Preferred_Day="D2")], [(0, 0)], 0.5),
    "starts": (
        [DOUBLE],
        [c("ActivityPreferredStartingTimes", 50, Activity_Id=1, Preferred_Starting_Time=[(0, 1)])],
        [(0, 0)],
        0.5,
    ),
    "slots cost each period, for sets that share students": (
        [DOUBLE, OTHER],
        [c("ActivitiesPreferredTimeSlots", 50, Students_Name="7A1", Preferred_Time_Slot=[(3, 0)])],
        ONCE,
        1,
    ),
    "a component of parts that differ": (
        [PART, PART | DOUBLE | OTHER],
        [c("SubactivitiesPreferredTimeSlots", 50, Component_Number=2, Preferred_Time_Slot=[(3, 0)])],
        ONCE,
        1,
    ),
    "most at once": (
        [A, OTHER],
        [selection("MaxSimultaneousInSelectedTimeSlots", Max_Number_of_Simultaneous_Activities=1)],
        ONCE,
        BROKEN,
    ),
    **{
        f"least at once {places}": (
            [A, OTHER],
            [selection("MinSimultaneousInSelectedTimeSlots", Min_Number_of_Simultaneous_Activities=1)],
            places,
            expected,
        )
        for places, expected in ((ONCE, BROKEN), (GAP, 0))
    },
    "most": ([A, A], [selection("OccupyMaxTimeSlotsFromSelection", Max_Number_of_Occupied_Time_Slots=1)], GAP, BROKEN),
    "least": ([A, A], [selection("OccupyMinTimeSlotsFromSelection", Min_Number_of_Occupied_Time_Slots=2)], GAP, 0),
    "too few seats": ([A], [], [(0, 0, "N2")], BROKEN),
    "the parts of a virtual room need no seats": ([A], [], [(0, 0, "Pair", "N2", "S1")], 0),
    "a virtual room twice": ([A, OTHER], [], [(0, 0, "Pair", "N1", "S1"), (0, 0, "Pair", "Field", "N2")], 0),
    "a real room twice": ([A, OTHER], [], [(0, 0, "Pair", "N1", "S1"), (0, 0, "S1")], BROKEN),
    "locked real rooms": ([A], locks([(0, 0, "Pair", "N1", "S1")]), [(0, 0, "Pair", "N1", "Field")], BROKEN),
    "an absent room": ([DOUBLE], [away("Room", 50, Room="N1")], [(0, 0, "Pair", "N1", "S1")], 1),
    "a teacher out of a room": ([DOUBLE], [away("TeacherRoom", 50, Teacher="Ann", Room="N1")], [(0, 0, "N1")], 1),
    "a tag's room": ([X, Y], [c("ActivityTagPreferredRoom", 50, **X, Room="Field")], MOVING, 0.5),
    "home after a failed wish": ([A], [c("StudentsSetHomeRoom", **HOME), PREFERRED], [(0, 0, "N1")], 0.5),
    "a wish before home": ([A], [c("StudentsSetHomeRoom", **HOME), PREFERRED], [(0, 0, "S1")], 0),
    "neither wish nor home": ([A], [c("StudentsSetHomeRoom", **HOME), PREFERRED], [(0, 0)], BROKEN),
    "neither, both weighted": ([A], [c("StudentsSetHomeRoom", 30, **HOME), PREFERRED], [(0, 0)], 0.8),
    "a subgroup has no home": ([{"Students": "7A1"}], [c("StudentsSetHomeRoom", **HOME)], [(0, 0)], 0),
    "nor two teachers": (
        [{"Teacher": ["Ann", "Bo"]}],
        [c("TeacherHomeRoom", Teacher="Bo", Room="N1")],
        ROW[:1],
        0,
    ),
    "few": ([A, A], [c("ActivitiesOccupyMaxDifferentRooms", **BOTH, Max_Number_of_Different_Rooms=1)], MOVING, BROKEN),
    "same room": ([A, A], [c("ActivitiesSameRoomIfConsecutive", **BOTH)], MOVING, BROKEN),
}


@pytest.mark.parametrize("name", CASES)
def test_total(name):
    *case, expected = CASES[name]
    assert total(*case) == expected
