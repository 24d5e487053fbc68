"""Access arrangements, supervised sittings, room layouts and stored seats."""

import datetime
import random

import pytest

from solver import (
    Course,
    Cycle,
    Editor,
    InputError,
    Lesson,
    Placement,
    Room,
    School,
    Stop,
    Student,
    Subject,
    Teacher,
    Timetable,
    from_plain,
    lower,
    repair,
    score,
    solve,
    to_plain,
)
from solver.editing.keeping_seats import seat_by_hand, with_seats
from solver.invigilation import Rota, duties
from solver.model.desks import capacity
from solver.rules.arrangements import InTurn
from solver.rules.exam_rooms import AvoidRooms
from solver.rules.invigilation import ChiefInvigilator, Invigilators
from solver.seating import places, seating_plan
from tests.solver.invigilation.seasons import SITTINGS

BRIEF = {"stop": Stop(generations=2), "threads": 1}
ROOMS = (Room("Hall", "Hall", 40), Room("Side", "Side", 20, tags=("Ground floor",)), Room("Den", "Den", 4))


def pupils(count, *exams, first=0):
    return [Student(f"s{n}", f"Pupil N{n:03}", courses=exams) for n in range(first, first + count)]


def season(students, *rules, rooms=ROOMS, days=2, staff=(), minutes=180):
    keys = sorted({key for student in students for key in student.courses})
    return School(
        "Exams",
        Cycle.regular(days, 3).replace(periods=SITTINGS),
        tuple(staff),
        rooms=rooms,
        subjects=tuple(Subject(key, key) for key in keys),
        courses=tuple(Course(key, key, (Lesson(key),), minutes=minutes) for key in keys),
        rules=rules,
        students=tuple(students),
        setting="exams",
    )


def slips(school, timetable):
    return {(one.candidate.key, one.exam.key): one for one in places(school, timetable)}


def seats(school, timetable):
    return {key: (one.entry.day, one.entry.period, one.room, one.seat) for key, one in slips(school, timetable).items()}


def solved(school):
    result = solve(school, **BRIEF)
    assert result.report.complete
    assert score(school, result.timetable).complete
    return result.timetable


def test_each_arrangement_gets_its_room_in_the_exams_own_sitting():
    students = [
        *pupils(30, "A"),
        Student("apart", "Ann Apart", courses=("A",), room_need="separate"),
        Student("wheels", "Will Wheels", courses=("A",), room_tags=("ground floor",)),
        Student("slow", "Sam Slow", courses=("A",), extra_time=25),
    ]
    school = season(students)
    found = slips(school, solved(school))
    assert len({(one.entry.day, one.entry.period) for one in found.values()}) == 1
    assert [key for (key, _exam), one in found.items() if one.room == "Den"] == ["apart"]
    assert (found["wheels", "A"].room, found["slow", "A"].room) == ("Side", "Hall")
    assert (found["slow", "A"].minutes, found["s0", "A"].minutes) == (225, 180)


def test_an_exam_whose_only_candidate_sits_apart_takes_one_room():
    school = season([Student("one", "Only One", courses=("A",), room_need="small")])
    assert [(one.room, len(one.seats)) for one in seating_plan(school, solved(school))] == [("Den", 1)]


def test_a_room_to_avoid_can_be_kept_for_arrangements():
    students = [*pupils(3, "A"), Student("few", "Fay Few", courses=("A",), room_need="small")]
    school = season(students, AvoidRooms(rooms=("Den",), unless_arranged=True))
    assert [key for (key, _exam), one in slips(school, solved(school)).items() if one.room == "Den"] == ["few"]
    assert solve(season(students, AvoidRooms(rooms=("Den",))), **BRIEF).report.unplaced


def test_a_later_end_keeps_the_student_the_room_and_the_invigilator_from_the_next_sitting():
    students = [*pupils(5, "A", "B"), Student("slow", "Sam Slow", courses=("A", "B"), extra_time=50)]
    staff = [Teacher(key, key) for key in "PQR"]
    school = season(students, Invigilators(count=1), staff=staff, days=1)
    first, second = (annex.lessons[0].key for annex in school.arrangements.annexes)
    close = {"A": (0, "Hall"), "B": (1, "Hall"), first: (0, "Den"), second: (1, "Den")}
    timetable = Timetable({key: Placement(0, period, (room,)) for key, (period, room) in close.items()})
    timetable = timetable.replace(rota={"0/0/1/Den": "P", "0/0/1/Hall": "Q", "0/1/1/Hall": "P", "0/1/1/Den": "Q"})
    broken = {one.rule.kind() for one in score(school, timetable).violations if one.hard}
    assert broken == {"later_end", "room_for_the_day", "one_room"}
    found = slips(school, solved(school))
    assert {found["slow", exam].end for exam in "AB"} == {datetime.time(13, 30), datetime.time(21, 30)}


def test_a_clash_is_sat_straight_after_under_supervision():
    students = [*pupils(5, "A"), *pupils(5, "B", first=5), Student("both", "Bo Both", courses=("A", "B"))]
    school = season(students, InTurn(exams=("B", "A")), minutes=60)
    school = school.replace(cycle=Cycle.regular(1, 1).replace(periods=SITTINGS[:1]))
    found = slips(school, solved(school))
    times = [(f"{found['both', exam].start:%H:%M}", f"{found['both', exam].end:%H:%M}") for exam in "BA"]
    assert times == [("09:00", "10:00"), ("10:10", "11:10")]
    assert {key for (key, _exam), one in found.items() if one.room == found["both", "A"].room} == {"both"}
    assert solve(school.replace(rules=()), **BRIEF).report.unplaced


def test_moving_an_exam_by_hand_takes_its_annex_along():
    school = season([*pupils(9, "A"), Student("apart", "Ann Apart", courses=("A",), room_need="separate")])
    timetable = solved(school)
    editor, day = Editor(lower(school), timetable), 1 - timetable.placements["A"].day
    moved = editor.apply(editor.shade("A", (day, 1)).changes)
    assert {place[:2] for place in seats(school, moved).values()} == {(day, 1)}
    assert score(school, moved).complete


def test_invigilators_go_by_ratio_with_a_chief_and_an_assistant():
    students = [*pupils(60, "A"), Student("helped", "Hal Helped", courses=("A",), assistant=True, extra_time=10)]
    students.append(Student("apart", "Ann Apart", courses=("A",), room_need="separate"))
    staff = [Teacher(key, key, tags=("chief",) * (key == "T")) for key in "PQRST"]
    rules = (Invigilators(per=30, one_for=1), ChiefInvigilator())
    school = season(students, *rules, staff=staff, rooms=(Room("Hall", "Hall", 70), ROOMS[2]))
    rota = Rota(school, solved(school))
    found = [(duty.room, duty.minutes, duty.chief, duty.student) for duty in rota.duties]
    hall = [("Hall", 200, True, ""), ("Hall", 200, False, ""), ("Hall", 200, False, ""), ("Hall", 200, False, "helped")]
    assert found == [*hall, ("Den", 180, False, "")]
    assert rota.holder(rota.duties[0]) == "T"


def test_a_plan_without_staff_has_no_rota_and_no_complaint():
    school = season(pupils(5, "A"), Invigilators())
    assert duties(school, solved(school)) == []


@pytest.mark.parametrize(("spacing", "count"), [("", 19), ("columns", 11), ("rows", 9), ("chequered", 9)])
def test_a_layout_seats_its_usable_desks(spacing, count):
    assert capacity(Room("R", "R", rows=4, columns=5, blocked=("A1",), spacing=spacing)) == count


def test_exams_that_share_a_room_take_alternate_columns():
    hall = Room("Hall", "Hall", rows=3, columns=5, blocked=("A1",), alternate=True)
    school = season([*pupils(8, "A"), *pupils(5, "B", first=8)], rooms=(hall,))
    timetable = Timetable(dict.fromkeys("AB", Placement(0, 0, ("Hall",))))
    columns = [{seat.name[0] for seat in one.seats} for one in seating_plan(school, timetable)]
    assert columns == [{"A", "C", "E"}, {"B", "D"}]


def test_new_seats_go_by_surname_and_a_timetable_that_stores_none_keeps_its_order():
    names = ["Kofi O'Brien", "Zoe Brown", "Öztürk, Ada", "Li Adams"]
    rooms = (Room("One", "One", 2), Room("Two", "Two", 2))
    school = season([Student(name, name, courses=("A",)) for name in names], rooms=rooms)
    old = Timetable({"A": Placement(0, 0, ("One", "Two"))})
    for timetable in (old, with_seats(school, old)):
        assert [seat.candidate for one in seating_plan(school, timetable) for seat in one.seats] == names
    new = with_seats(school, old, by_name=True)
    assert [one.ranges for one in seating_plan(school, new)] == [("Adams – Brown",), ("O'Brien – Öztürk",)]
    assert from_plain(Timetable, to_plain(new)) == new


@pytest.mark.parametrize("seed", range(4))
def test_withdrawals_and_late_entries_move_nobody_else(seed):
    chance = random.Random(seed)
    students = [Student(f"s{n}", f"P {chance.random()}", courses=tuple(chance.sample("ABCDEF", 2))) for n in range(130)]
    rooms = (*ROOMS, Room("Grid", "Grid", rows=4, columns=5, alternate=True), Room("Spare", "Spare", 30))
    school = season(students, rooms=rooms, days=3)
    timetable = solved(school)
    for step in range(25):
        before = seats(school, timetable)
        if step % 2:
            students.append(Student(f"late{step}", "Late Aardvark", courses=chance.choice(students).courses))
        else:
            students = [one for one in students if chance.random() > 0.03]
        school = school.replace(students=tuple(students))
        timetable = with_seats(school, timetable)
        if not score(school, timetable).complete:
            assert step % 2
            timetable = repair(school, timetable, **BRIEF).timetable
        after = seats(school, timetable)
        assert {key: after[key] for key in before if key in after} == {
            key: before[key] for key in after if key in before
        }
        assert len(set(after.values())) == len(after) == 2 * len(students)
        assert all(desk for *_place, desk in after.values())


def test_a_repair_for_another_reason_leaves_the_gaps_alone():
    students = [*pupils(45, "A"), *pupils(3, "B", first=45)]
    school = season(students)
    timetable = with_seats(school, Timetable({"A": Placement(0, 0, ("Hall", "Side"))}))
    school = school.replace(students=tuple(students[10:]))
    mended = repair(school, timetable, **BRIEF)
    assert mended.report.complete
    assert seats(school, timetable).items() <= seats(school, mended.timetable).items()


def test_a_late_entry_to_a_full_room_is_reported_and_then_seated_next_door():
    school = season([*pupils(30, "A"), *pupils(10, "B", first=30)])
    timetable = with_seats(school, Timetable(dict.fromkeys("AB", Placement(0, 0, ("Hall",)))))
    before = seats(school, timetable)
    school = school.replace(students=(*pupils(1, "A", first=99), *school.students))
    assert [one.found for one in score(school, timetable).violations if one.hard] == [1]
    after = seats(school, repair(school, timetable, **BRIEF).timetable)
    assert after == before | {("s99", "A"): (0, 0, "Den", "1")}


def test_a_student_is_seated_by_hand_or_swapped():
    school = season([*pupils(2, "A"), *pupils(1, "B", first=2)])
    timetable = with_seats(school, Timetable(dict.fromkeys("AB", Placement(0, 0, ("Hall",)))))
    timetable = seat_by_hand(school, seat_by_hand(school, timetable, "A", "s0", "Hall", "9"), "A", "s1", "Hall", "3")
    assert {key: one.seat for (key, _exam), one in slips(school, timetable).items()} == {
        "s0": "9",
        "s1": "3",
        "s2": "2",
    }
    with pytest.raises(InputError, match="no such seat"):
        seat_by_hand(school, timetable, "A", "s0", "Hall", "41")


def test_a_separate_room_is_small_and_the_same_each_time():
    students = [*pupils(9, *"ABCD"), Student("apart", "Ann Apart", courses=tuple("ABCD"), room_need="separate")]
    school = season(students, rooms=(*ROOMS, Room("Nook", "Nook", 2)))
    rooms = {one.room for (key, _exam), one in slips(school, solved(school)).items() if key == "apart"}
    assert rooms in ({"Den"}, {"Nook"})


def test_a_room_that_withdrawals_have_emptied_needs_no_invigilator():
    apart = Student("apart", "Ann Apart", courses=("A",), room_need="separate")
    school = season([*pupils(1, "A"), apart], Invigilators(count=1), staff=[Teacher(key, key) for key in "PQ"])
    timetable, left = solved(school), school.replace(students=(apart,))
    assert [duty.room for duty in duties(left, timetable)] == ["Den"]
    assert score(left, timetable).complete
