"""A day's cover and the break duties, in a day of five periods."""

from datetime import time

import pytest

from solver import (
    Availability,
    Course,
    Cycle,
    Group,
    InputError,
    Lesson,
    Period,
    Placement,
    Room,
    School,
    Subject,
    Teacher,
    Timetable,
    Who,
)
from solver.cover import (
    Away,
    Day,
    DutyRota,
    Morning,
    Record,
    Supply,
    candidates,
    cover_day,
    edits,
    meetings_of,
    share_duties,
)
from solver.rules.cover import BreakDuty, CoverLimits, DutyMinutes, Protected, Standby
from solver.rules.daily import FreePeriod
from solver.rules.places import TravelTime

PERIODS = (
    Period("1", time(9), time(10)),
    Period("2", time(10), time(11), "Break"),
    Period("3", time(11, 20), time(12, 20), "Lunch"),
    Period("4", time(13), time(14)),
    Period("5", time(14), time(15)),
)


def only(*keys):
    return Who("teachers", keys)


def at(*periods):
    return frozenset((0, period) for period in periods)


def built(days, *rules):
    """For each teacher, a character for each period: a class's letter, or a dot. Everyone has their own room."""
    lessons = [(who, period, group) for who, day in days.items() for period, group in enumerate(day) if group != "."]
    school = School(
        "School",
        Cycle.regular(1, 5).replace(periods=PERIODS),
        tuple(Teacher(who, who) for who in days),
        tuple(Group(key, key, size=20) for key in sorted({group for *_when, group in lessons})),
        tuple(Room(f"{who}'s", f"{who}'s", 30, building="Annexe" if who == "Far" else "Main") for who in days),
        (Subject("s", "Maths"),),
        tuple(Course(f"{who}{n}", "s", (Lesson(f"{who}{n}"),), (group,), (who,)) for who, n, group in lessons),
        rules,
    )
    return school, Timetable({f"{who}{n}": Placement(0, n, (f"{who}'s",)) for who, n, _group in lessons})


def day_of(days, *rules, away=("Ann",), changes=None, **facts):
    school, timetable = built(days, *rules)
    away = [Away("teacher", one) if isinstance(one, str) else one for one in away]
    return Day(Morning(school, school, meetings_of(school, timetable, 0), away, **facts), changes)


def covers(day):
    return {key.partition("@")[0]: who for key, change in day.changes.items() for who in change.cover.values()}


def reasons(day):
    return {one.teacher: one.reasons[0] for one in candidates(day, day.needs[0])}


def test_candidates_are_ranked_with_reasons_and_the_rest_say_why_not():
    days = {"Ann": ".a...", "Late": "...b.", "Gap": "b.b..", "Call": "....b", "Trip": ".t...", "Busy": ".b..."}
    days |= {"Off": ".....", "Kept": "c....", "Done": "..c..", "Far": "d....", "Ill": "...d."}
    rules = (
        Standby(who=only("Call"), times=at(1)),
        Protected(who=only("Kept"), times=at(1)),
        TravelTime(who=Who("teachers")),
    )
    facts = {"supply": [Supply("x", "Sue")], "record": Record(week={"Done": 4})}
    assert list(reasons(day_of(days, *rules, away=("Ann", "Ill", Away("group", "t")), **facts)).items()) == [
        ("Trip", "Freed: their own lesson is off"),
        ("Call", "On standby"),
        ("Gap", "In a gap between lessons"),
        ("Late", "In school, before their first lesson"),
        ("x", "Supply teacher"),
        ("Busy", "Has Maths (b)"),
        ("Done", "At the limit of 4 covers a week"),
        ("Far", "No time to travel between sites"),
        ("Ill", "Away"),
        ("Kept", "Protected period"),
        ("Off", "Not in school today"),
    ]


def test_the_search_covers_what_taking_the_best_in_turn_would_leave_open():
    day = day_of({"Ann": ".aa..", "Bob": "b..b.", "Cy": "..c.."}, CoverLimits(day=1))
    assert candidates(day, day.needs[0])[0].teacher == "Bob"
    assert covers(cover_day(day)) == {"Ann1": "Cy", "Ann2": "Bob"}


def test_what_was_set_by_hand_stays():
    day = edits.cover(day_of({"Ann": ".aa..", "Bob": "b..b.", "Cy": "..c.."}, CoverLimits(day=1)), "Ann1@0", "Bob")
    assert covers(cover_day(day)) == {"Ann1": "Bob"}


def test_the_counter_and_a_long_absence_decide_between_equals():
    days = {"Ann": ".a...", "Bob": "b.b..", "Cy": "c.c.."}
    assert covers(cover_day(day_of(days, record=Record(year={"Bob": 2})))) == {"Ann1": "Cy"}
    assert covers(cover_day(day_of(days, record=Record(year={"Bob": 2}, last={("Ann", "Ann1"): "Bob"})))) == {
        "Ann1": "Bob"
    }


def test_cover_never_takes_the_last_period_of_a_lunch():
    day = day_of({"Ann": "..aa.", "Bob": "b...b"}, FreePeriod(who=Who("teachers"), times=at(2, 3), name="lunch"))
    day = cover_day(day)
    assert (len(covers(day)), reasons(day)) == (1, {"Bob": "Would have no lunch"})


def test_cover_in_place_of_a_lesson_that_is_off_is_not_counted():
    day = cover_day(day_of({"Ann": "aaa..", "Bob": "ttt.."}, away=("Ann", Away("group", "t"))))
    assert (len(covers(day)), day.counted["Bob"]) == (3, 0)


def test_one_teacher_cannot_be_given_two_lessons():
    day = edits.cover(day_of({"Ann": "a....", "Al": "c....", "Bob": ".b..."}, away=("Ann", "Al")), "Ann0@0", "Bob")
    with pytest.raises(InputError, match=r"Bob cannot cover this\. Has Maths"):
        edits.cover(day, "Al0@0", "Bob")
    with pytest.raises(InputError, match=r"Bob cannot cover this\. Has Maths"):
        edits.cover(edits.cover(edits.reopen(day, "Ann0@0"), "Al0@0", "Bob"), "Ann0@0", "Bob")


def test_a_lesson_is_merged_moved_swapped_left_to_study_or_cancelled():
    day = day_of({"Ann": "a....", "Bob": "b.a.."}, away=[Away("teacher", "Ann", frozenset({0}))])
    assert edits.merge(day, "Ann0@0", "Bob0@0").running["Bob0@0"].groups == ("b", "a")
    assert edits.move(day, "Ann0@0", 4).running["Ann0@0"].teachers == ("Ann",)
    assert edits.study(day, "Ann0@0").needs == edits.cancel(day, "Ann0@0").needs == []
    with pytest.raises(InputError, match="The class has Maths"):
        edits.move(day, "Ann0@0", 2)
    with pytest.raises(InputError, match="Bob has Maths"):
        edits.swap(day, "Ann0@0", "Bob2@0")
    swapped = edits.swap(edits.cancel(day, "Bob0@0"), "Ann0@0", "Bob2@0")
    assert {key: one.period for key, one in swapped.running.items()} == {"Ann0@0": 2, "Bob2@0": 0}
    assert edits.reopen(swapped, "Bob2@0").changes.keys() == {"Bob0@0"}


def test_a_lesson_whose_room_is_closed_gets_a_free_one_in_its_building():
    day = cover_day(day_of({"Ann": "aa...", "Bob": "b....", "Far": "....b"}, away=[Away("room", "Ann's")]))
    assert ([one.key for one in day.homeless], day.running["Ann1@0"].rooms) == (["Ann0@0"], ("Bob's",))
    with pytest.raises(InputError, match="not free"):
        edits.reroom(day, "Ann0@0", "Bob's")


def test_shortening_an_absence_withdraws_its_cover():
    days = {"Ann": "a..a.", "Bob": ".b..."}
    day = edits.cancel(cover_day(day_of(days)), "Ann3@0")
    shorter = day_of(days, away=[Away("teacher", "Ann", frozenset({0}))]).morning
    assert edits.after_absences(day.morning, shorter, day.changes).keys() == {"Ann0@0"}


def test_cover_that_a_new_version_or_absence_undoes_is_flagged_and_open():
    changes = cover_day(day_of({"Ann": "aa...", "Bob": "..b.."})).changes
    day = day_of({"Ann": "a..a.", "Bob": "b...."}, changes=changes)
    assert (day.faults.keys(), len(day.needs)) == ({"Ann0@0", "Ann1@0"}, 2)
    assert "Away" in day_of({"Ann": "aa...", "Bob": "..b.."}, away=("Ann", "Bob"), changes=changes).faults["Ann0@0"]


def test_duties_go_to_those_who_teach_beside_them_within_their_minutes():
    rules = (BreakDuty(place="Yard", times=at(1), count=2), DutyMinutes(who=only("Short"), most=10))
    days = {"Ann": "a....", "Short": ".ee..", "Bob": ".b...", "Cy": "..c..", "Off": "....."}
    school, timetable = built(days, *rules)
    assert set(share_duties(school, timetable).rota.values()) == {"Bob", "Cy"}


def test_a_duty_never_takes_the_only_lunch():
    school, timetable = built({"Ann": "..aa.", "Bob": "..b.."}, BreakDuty(place="Hall", times=at(2), count=2))
    rota = DutyRota(school, share_duties(school, timetable))
    assert list(rota.holder.values()) == ["Bob"]
    with pytest.raises(InputError, match="Would have no lunch"):
        rota.given(rota.open[0].meeting.key, "Ann")
    brief = school.replace(rules=(school.rules[0].replace(minutes=10),))
    assert len(share_duties(brief, timetable).rota) == 2


def test_a_duty_needs_cover_too():
    school, timetable = built({"Ann": ".a...", "Bob": "..b..", "Cy": "c...."}, BreakDuty(place="Yard", times=at(1)))
    unavailable = Teacher("Cy", "Cy", availability=Availability(at(1, 2)))
    school = school.replace(teachers=(*school.teachers[:2], unavailable))
    (key,) = DutyRota(school, timetable).posts
    meetings = meetings_of(school, timetable.replace(rota={key: "Ann"}), 0)
    assert covers(cover_day(Day(Morning(school, school, meetings, [Away("teacher", "Ann")])))) == {
        "Ann1": "Bob",
        key: "Bob",
    }


def test_a_lesson_gets_no_room_that_its_own_teacher_cannot_reach():
    day = day_of({"Bob": "bb...", "Far": "....f"}, TravelTime(who=Who("teachers")), away=())
    with pytest.raises(InputError, match="Bob: No time to travel"):
        edits.reroom(day, "Bob1@0", "Far's")


def test_a_class_that_has_joined_another_is_not_free_for_a_moved_lesson():
    day = edits.merge(day_of({"Ann": "a....", "Bob": "b....", "Cy": ".a..."}), "Ann0@0", "Bob0@0")
    with pytest.raises(InputError, match="The class has"):
        edits.move(day, "Cy1@0", 0)


def test_a_long_absence_goes_back_to_someone_who_has_had_the_class_when_the_last_is_busy():
    pair = ("Ann", "Ann1")
    record = Record(year={"Di": 3}, last={pair: "Bob"}, earlier={pair: {"Bob", "Di"}})
    day = day_of({"Ann": ".a...", "Bob": ".b...", "Cy": "c.c..", "Di": "d.d.."}, record=record)
    assert covers(cover_day(day)) == {"Ann1": "Di"}
