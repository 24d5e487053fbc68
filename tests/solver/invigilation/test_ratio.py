"""Invigilators by ratio, with chiefs and assistants."""

import pytest

from solver import Placement, Room, Stop, Student, Teacher, Timetable
from solver.invigilation import Rota, chief_shortages, refill, shortages
from solver.rules.invigilation import ChiefInvigilator, Invigilators
from tests.solver.test_arrangements import pupils, season, solved

STAFF = [Teacher(key, key, tags=("chief",) * (key == "T")) for key in "PQRST"]
RATIO = Invigilators(per=10, one_for=1)
IN_HALL = Timetable({"A": Placement(0, 0, ("Hall",))})


def staffed(school, *people):
    return IN_HALL.replace(rota={one.key: key for one, key in zip(Rota(school, IN_HALL).duties, people, strict=True)})


def holders(school, timetable):
    rota = Rota(school, refill(school, timetable, stop=Stop(generations=2)).timetable)
    return [rota.holder(duty) for duty in rota.duties]


def test_a_withdrawal_frees_the_last_invigilator_and_moves_nobody():
    before = staffed(season(pupils(21, "A"), RATIO, staff=STAFF), *"TSR")
    assert holders(season(pupils(20, "A"), RATIO, ChiefInvigilator(), staff=STAFF), before) == ["T", "S"]


@pytest.mark.parametrize("weight", [None, 100])
def test_a_chief_joins_whoever_was_alone(weight):
    before = staffed(season(pupils(1, "A"), RATIO, staff=STAFF), "R")
    assert holders(season(pupils(2, "A"), RATIO, ChiefInvigilator(weight=weight), staff=STAFF), before) == ["T", "R"]


def test_an_assistant_stays_with_the_student_when_another_withdraws():
    helped = [one.replace(assistant=True) for one in pupils(3, "A")]
    school = season(helped, RATIO, staff=STAFF)
    before = staffed(school, *"PQRST")
    assists = {duty.student: before.rota[duty.key] for duty in Rota(school, before).duties if duty.student}
    after = Rota(season(helped[1:], RATIO, staff=STAFF), before)
    assert [after.holder(duty) == assists[duty.student] for duty in after.duties if duty.student] == [True, True]


def test_shortages_speak_of_chiefs():
    students, both = [*pupils(2, "A"), *pupils(2, "B", first=2)], IN_HALL.changed({"B": Placement(0, 0, ("Side",))})
    (short,) = shortages(season(students, RATIO, ChiefInvigilator(), staff=STAFF), both)
    assert short.text.startswith("There is 1 chief too few")
    wished = season(students, RATIO, ChiefInvigilator(weight=100), staff=STAFF)
    assert (shortages(wished, both), chief_shortages(wished, both)) == ([], [short])


def test_a_hall_too_large_to_staff_is_filled_only_as_far_as_the_staff_reach():
    students = [one for number, exam in enumerate("ABCDEF") for one in pupils(28, exam, first=28 * number)]
    students.append(Student("apart", "Ann Apart", courses=("A",), room_need="separate"))
    rooms = (Room("Hall", "Hall", 300), Room("Large", "Large", 100), Room("Den", "Den", 4))
    school = season(students, RATIO, staff=STAFF, rooms=rooms)
    timetable = solved(school)
    assert timetable.placements[school.arrangements.annexes[0].lessons[0].key].rooms == ("Den",)
