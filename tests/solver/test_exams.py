"""Exam plans: their costs stated outright, their seats, and editing them."""

import datetime
import random

import pytest

from solver import (
    Availability,
    Cycle,
    Day,
    Editor,
    Group,
    InputError,
    Period,
    Placement,
    Room,
    Sitting,
    Stop,
    Student,
    Which,
    lower,
    repair,
    score,
    score_problem,
    solve,
    validate,
)
from solver.formats.document import Document
from solver.formats.registry import losses, read, writer_for
from solver.measures import Seating
from solver.rules.defaults import default_rules
from solver.rules.exam_parts import ExamSeats, RoomSeats
from solver.rules.exam_rooms import AvoidRooms, EqualLengths, FewestRooms
from solver.rules.exam_spread import ExamsInDays, LargeExamsEarly, NotTwoInDay, NotTwoInRow, SpreadOut
from solver.rules.invigilation import RotaRule
from solver.rules.rooms import LessonRooms
from solver.rules.spread import DaysApart
from solver.seating import seating_plan
from tests.solver.random_schools import random_exams, some, with_arrangements
from tests.solver.schools import course, school, timetable
from tests.solver.test_kernel_agrees import walk

# Thursday, Friday and Monday.
DAYS = tuple(Day(f"{n} March", date=datetime.date(2027, 3, n)) for n in (4, 5, 8))
CYCLE = Cycle(DAYS, tuple(Period(str(n), datetime.time(5 + 3 * n), datetime.time(7 + 3 * n)) for n in (1, 2, 3)))
ROOMS = (Room("Hall", "Hall", 50), Room("R1", "R1", 25), Room("R2", "R2", 25))
CLASSES = (Group("A", "TM 1", size=40), Group("B", "TM 2", size=10), Group("C", "TM 3", size=15))
STOP = Stop(generations=1)


def exam(key, groups="", **more):
    return course(key, 1, groups=groups, teachers=(), subject=key, **more)


def plan(*exams, **given):
    return school(*exams, **{"cycle": CYCLE, "rooms": ROOMS, "groups": CLASSES, "setting": "exams"} | given)


def texts(one, *places):
    return [violation.text for violation in score(one, timetable(one, *places)).violations]


# Ten students of TM 2 sit all three; two others sit X and Y.
WISHES = [
    (NotTwoInRow(), [(0, 0), (0, 1), (0, 2)], 12 + 10),
    (NotTwoInRow(), [(0, 2), (1, 0), (1, 2)], 0),
    (NotTwoInDay(), [(0, 0), (0, 1), (0, 2)], 12 + 10 + 10),
    (NotTwoInDay(unless_in_row=True), [(0, 0), (0, 1), (0, 2)], 10),
    (SpreadOut(), [(0, 0), (0, 2), (1, 0)], 2 * 12 + 10 + 10),
    (SpreadOut(), [(0, 0), (2, 0), (1, 0)], 10),
    (SpreadOut(least=1, unit="sittings"), [(0, 2), (1, 0), (1, 2)], 12),
    (ExamsInDays(most=1), [(0, 0), (0, 1), (0, 2)], 2 * 10 + 2),
    (ExamsInDays(most=2, days=2), [(0, 0), (0, 2), (1, 0)], 10),
    (ExamsInDays(most=2, days=2), [(1, 0), (1, 2), (2, 0)], 0),
    (LargeExamsEarly(largest=2, last=2), [(2, 0), (2, 1), (2, 2)], 1),
    (AvoidRooms(rooms=("R1",)), [(0, 0), (1, 0), (2, 0)], 3),
    (DaysApart(each="all", least=3), [(0, 0), (1, 0), (2, 0)], 2),
]
STATED = {type(rule) for rule, *_ in WISHES} | {EqualLengths, FewestRooms}


@pytest.mark.parametrize(("rule", "times", "amount"), WISHES)
def test_the_cost_of_a_wish(rule, times, amount):
    students = [Student(key, key, courses=("X", "Y")) for key in "uv"]
    one = plan(*(exam(key, "B") for key in "XYZ"), students=students, rules=[rule.replace(weight=2)])
    report = score(one, timetable(one, *((*time, "R1") for time in times)))
    assert (report.hard, report.soft) == (0, 2 * amount)


def test_mixed_lengths_and_further_rooms_cost():
    rules = [EqualLengths(weight=1), FewestRooms(weight=10), LessonRooms(rooms=("R1",), weight=100)]
    one = plan(exam("X", "A", minutes=60), exam("Y", "B", minutes=90), rules=rules)
    assert score(one, timetable(one, (0, 0, "R1", "R2"), (0, 0, "R2"))).soft == 1 + 10 + 200


def test_nobody_is_counted_twice():
    groups = [Group("Y", "Year", "year"), *(group.replace(parents=("Y",)) for group in CLASSES)]
    students = [
        Student(key, key, courses=("X", "Z"), group=group) for key, group in (("u", "A"), ("v", "B"), ("w", ""))
    ]
    one = plan(exam("X", "A"), exam("Z", "AY"), groups=groups, students=students)
    assert [one.size_of(each) for each in one.courses] == [42, 66]


def test_requirements_have_their_sentences():
    students = [Student("u", "U", courses=("Z",), group="B")]
    cycle = CYCLE.replace(sittings=(Sitting(2, 0, 60),))
    one = plan(exam("X", "A", minutes=90), exam("Y", "B"), exam("Z", "C"), students=students, cycle=cycle)
    assert texts(one, (2, 0, "R1"), (0, 0, "R1"), (0, 0, "R1")) == [
        "1 student has Y (TM 2) and Z (TM 3) at once on 4 March in sitting 1.",
        "X (TM 1) is too long for the sitting on 8 March in sitting 1.",
        "15 candidates of X (TM 1) have no seat on 8 March in sitting 1.",
        "R1 is 1 seat short for Y (TM 2) and Z (TM 3) on 4 March in sitting 1.",
    ]
    alone = plan(exam("Y", "B", exclusive=True), exam("Z", "C"))
    assert "needs a room to itself" in texts(alone, (0, 0, "Hall"), (0, 0, "Hall"))[0]


def test_a_class_that_is_away_takes_its_enrolled_students_with_it():
    away = CLASSES[0].replace(availability=Availability(frozenset({(0, 0)})))
    one = plan(exam("X"), groups=[away], students=[Student("u", "U", courses=("X",), group="A")])
    assert texts(one, (0, 0, "R1")) == ["TM 1 should be free on 4 March in sitting 1 but has X."]
    assert lower(one).context.select(Which(groups=("A",))) == [0]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"cycle": CYCLE.replace(days=DAYS[::-1])}, "later than the one before"),
        ({"cycle": CYCLE.replace(sittings=(Sitting(3, 0, 60),))}, "outside the cycle"),
        ({"courses": (exam("X", minutes=0),)}, "between 1 and 1440 minutes"),
        ({"students": (Student("u", "U", courses=("gone",)),)}, "“gone” is not in the school"),
    ],
)
def test_faulty_plans_are_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        validate(plan(exam("X")).replace(**change))


def test_the_seating_plan_gives_ranges_and_seat_numbers():
    one = plan(exam("X", "A"), exam("Y", "B"))
    seated = seating_plan(one, timetable(one, (0, 0, "R1", "R2"), (0, 0, "R2")))
    assert [(s.room, s.ranges, s.seats[0].number, s.seats[-1].number) for s in seated] == [
        ("R1", ("TM 1, 1-25",), 1, 25),
        ("R2", ("TM 1, 26-40",), 1, 15),
        ("R2", ("TM 2",), 16, 25),
    ]


def test_a_solve_splits_over_the_fewest_rooms_and_leaves_out_what_cannot_be_seated():
    wishes = [rule for rule in default_rules("exams") if not isinstance(rule, RotaRule)]
    one = plan(exam("X", "ABC"), exam("Y", "A"), exam("Z", size=60, may_split=False), rules=wishes)
    result = solve(one, stop=STOP, threads=1)
    assert (result.report.hard, result.report.soft, result.report.unplaced) == (0, 0, ("Z.1",))
    assert [len(place.rooms) for place in result.timetable.placements.values()] == [2, 1]


def test_a_moved_exam_gets_seats_and_an_overfull_room_is_refused():
    one = plan(exam("X", "A"), exam("Y", "B"), exam("Z", "C"), exam("W", size=100))
    editor = Editor(
        lower(one), timetable(one, (0, 0, "Hall"), (1, 0, "Hall"), (1, 1, "Hall"), (2, 0, "Hall", "R1", "R2"))
    )
    shades = editor.shades("X.1")
    assert shades[1, 0].changes["X.1"].rooms == ("Hall",)
    assert shades[1, 1].changes["X.1"].rooms == ("R1", "Hall")
    assert [shades[start].verdict.grade for start in ((1, 0), (1, 1), (2, 0))] == ["same", "worse", "impossible"]
    assert editor.suggestions("X.1", (2, 0))[0].steps == 2
    assert {option.changes["X.1"].rooms for option in editor.options("X.1")} == {("R1", "Hall"), ("R2", "Hall")}
    with pytest.raises(InputError, match="Hall is 5 seats short"):
        editor.apply({"X.1": Placement(1, 1, ("Hall",))}, override=True)


def test_pinned_exams_keep_their_rooms_and_repair_mends_an_overfull_one():
    one = plan(exam("X", "A"), exam("Z", "C"))
    given = timetable(one, (0, 0, "R1", "R2"), (0, 0, "R2")).replace(pinned=frozenset({"X.1"}))
    result = repair(one, given, stop=STOP, threads=1)
    assert result.timetable.placements == {"X.1": given.placements["X.1"], "Z.1": Placement(0, 0, ("Hall",))}


def test_the_kernel_agrees():
    for seed in range(120):
        walk(random_exams(seed), seed)
        walk(with_arrangements(seed, random_exams(seed)), seed)


def test_verdicts_and_seats_agree_with_the_scorer_on_any_timetable():
    for seed in range(40):
        one, rng = random_exams(seed), random.Random(seed)
        problem = lower(one)
        rooms = [room.key for room in one.rooms]
        given = timetable(one, *((0, rng.randrange(3), *some(rng, rooms, 1)) for _ in one.active_lessons))
        parts = [measure for measure in problem.measures if isinstance(measure, ExamSeats | RoomSeats)]
        whole = Seating(**{name: getattr(parts[0], name) for name in Seating.__dataclass_fields__})
        state = problem.assignment(given)
        assert sum(len(list(part.breaches(state))) for part in parts) == len(list(whole.breaches(state)))
        editor, before = Editor(problem, given), score_problem(problem, given)
        for shade in editor.shades(one.active_lessons[0].key).values():
            verdict, after = editor.judge(shade.changes), score_problem(problem, given.changed(shade.changes))
            assert (verdict.hard, verdict.cost) == (after.hard - before.hard, pytest.approx(after.soft - before.soft))


def test_json_keeps_an_exam_plan_and_fet_says_what_it_loses():
    for seed in range(20):
        document = Document(random_exams(seed))
        assert read("a.json", writer_for("a.json")(document)).school == document.school
        assert writer_for("a.fet")(document).startswith(b"<?xml")
        assert any(loss.startswith("Exams that may share rooms") for loss in losses("a.fet", document))
