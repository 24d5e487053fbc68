"""Arrangements that cannot be met, and clashes that cannot be avoided."""

import random

import pytest

from solver import Cycle, Group, InputError, Placement, Room, Stop, Student, Teacher, Timetable, Which, score, solve
from solver.checks import check, impossibilities
from solver.diagnosis import diagnose
from solver.diagnosis.changes import ladders
from solver.inference import obeyed_rules
from solver.rules.arrangements import InTurn
from solver.rules.invigilation import Invigilators, usual_invigilation
from solver.rules.relations import SameTime
from solver.rules.times import LessonTimes
from tests.solver.invigilation.seasons import SITTINGS
from tests.solver.test_arrangements import BRIEF, ROOMS, pupils, season, solved

HALL, SIDE, DEN = ROOMS
TRIANGLE = (*pupils(3, "A", "B"), *pupils(2, "B", "C", first=3), Student("few", "Fay Few", courses=("A", "C")))


def needing(count, *exams, **needs):
    return [one.replace(**needs) for one in pupils(count, *exams, first=50)]


def only(school):
    (finding,) = check(school)
    assert set(finding.courses) <= {course.key for course in school.courses}
    return finding


def two_sittings(students, *rules):
    return season(students, *rules, minutes=60).replace(cycle=Cycle.regular(1, 2).replace(periods=SITTINGS[:2]))


def test_a_misspelt_tag_is_told_once_with_the_likely_one():
    finding = only(season(needing(1, "A", "B", room_tags=("Groud floor",))))
    assert finding.text.startswith(
        "No room has the tag “Groud floor”, which is asked for Pupil N050. If “Ground floor” is meant"
    )
    assert finding.students == ("s50",)


@pytest.mark.parametrize(
    ("students", "rooms", "kind", "words"),
    [
        (
            needing(1, "A", room_tags=("ground floor", "PC")),
            (SIDE, DEN.replace(tags=("pc",))),
            "room_tags",
            "No room with seats has all",
        ),
        (needing(4, "A", room_need="separate"), ROOMS, "separate_rooms", "need 4 rooms at once"),
        ([*pupils(2, "A"), *needing(3, "A", room_need="separate")], ROOMS, "separate_rooms", "need 4 rooms at once"),
        (
            [*pupils(50, "A"), *needing(1, "A", room_need="separate")],
            (HALL, SIDE),
            "arranged_seats",
            "seats for 40 of the other 50",
        ),
        (
            needing(5, "A", room_need="small"),
            ROOMS,
            "arranged_seats",
            "5 candidates of A must sit in Den, with seats for 4",
        ),
        (needing(1, *"ABC", extra_time=50), (DEN,), "rooms_for_the_day", "takes 3 such days, and there are only 2"),
    ],
)
def test_too_few_rooms_for_arrangements(students, rooms, kind, words):
    finding = only(season(students, rooms=rooms))
    assert (finding.kind, finding.impossible) == (kind, True)
    assert words in finding.problem
    assert "Pupil N050" in finding.problem


def test_no_season_with_arrangements_is_wrongly_called_impossible():
    called = 0
    for seed in range(40):
        pick = random.Random(seed)
        students = [
            one.replace(
                courses=tuple(pick.sample("ABC", pick.randint(1, 2))),
                room_need=pick.choice(["", "", "", "small", "small", "separate"]),
                room_tags=("ground floor",) * (pick.random() < 0.1),
                extra_time=pick.choice([0] * 8 + [50]),
            )
            for one in pupils(pick.randint(3, 12))
        ]
        school = season(students, rooms=(*(one.replace(seats=pick.randint(1, 18)) for one in ROOMS),))
        if found := impossibilities(school):
            called += 1
            result = solve(school, stop=Stop(seconds=0.03, first_feasible=True), threads=1)
            assert not result.report.complete, (seed, found)
    assert 5 <= called <= 35


def test_without_staff_only_a_missing_assistant_is_mentioned():
    assert check(season(pupils(2, "A"), *usual_invigilation())) == []
    assert check(season(pupils(2, "A"), *usual_invigilation(), staff=[Teacher("t", "T")])) == []
    helped = needing(1, "A", assistant=True)
    assert "Pupil N050 needs an assistant" in only(season(helped, *usual_invigilation())).text
    assert (
        "leaves out Side and Den" in only(season(helped, Invigilators(rooms=("Hall",)), staff=[Teacher("t", "T")])).text
    )


@pytest.mark.parametrize(
    "school",
    [
        two_sittings(TRIANGLE),
        season(TRIANGLE, LessonTimes(lessons=Which(courses=("A", "C")), times=frozenset({(0, 0)})), minutes=60),
        season(TRIANGLE, SameTime(lessons=Which(courses=("A", "C"))), minutes=60),
    ],
)
def test_a_clash_that_cannot_be_avoided_offers_a_supervised_sitting_for_the_fewest(school):
    finding = only(school)
    assert "Fay Few can sit" in finding.text
    assert set(finding.offer.exams) == {"A", "C"}
    mended = school.replace(rules=(*school.rules, finding.offer))
    assert check(mended) == []
    assert obeyed_rules(mended, solved(mended)) == []


def test_pins_that_clash_point_to_it_too():
    pinned = Timetable(dict.fromkeys("AC", Placement(0, 0, ("Hall",))), frozenset("AC"))
    with pytest.raises(InputError, match="Fay Few can sit A and then C"):
        solve(season(TRIANGLE), initial=pinned, **BRIEF)


def test_it_cannot_help_a_whole_class():
    school = season(pupils(1, "A", "B"), InTurn(exams=("A", "B")), minutes=60)
    courses = tuple(one.replace(groups=("7a",)) for one in school.courses)
    finding = only(school.replace(groups=(Group("7a", "7A", size=9),), courses=courses))
    assert "cannot help where a whole class has both exams" in finding.text
    assert finding.offer is None


def test_the_diagnosis_tests_the_supervised_sitting():
    school = two_sittings(TRIANGLE)
    remedy = diagnose(school, seconds=10).remedies[0]
    assert remedy.text.startswith("Let Fay Few sit")
    assert score(remedy.apply(school), remedy.timetable).complete


def test_no_remedy_edits_an_annex_or_counts_seats_that_a_layout_lacks():
    grid = Room("Grid", "Grid", 4, rows=2, columns=2)
    school = season([*pupils(30, "A"), *needing(5, "A", room_need="small")], rooms=(SIDE, grid))
    changes = [one for ladder in ladders(school, [], [school.arrangements.annexes[0].key]) for one in ladder]
    assert [one.text for one in changes] == [
        "Count Side as a small room",
        "Give Side 30 seats instead of 20",
        "Leave out A",
    ]
