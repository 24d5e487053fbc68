"""Students' hardships are counted in students, and name them."""

import pytest

from solver import Group, Placement, Student, Timetable, score
from solver.cli.messages import list_faults
from solver.hardships import hardships
from solver.rules.arrangements import InTurn
from solver.rules.exam_spread import ExamsInDays, NotTwoInDay, NotTwoInRow, SpreadOut
from tests.solver.test_arrangements import season

STUDENTS = (
    Student("z", "Al Zed", courses=("A", "B", "C")),
    Student("y", "Bo Young", courses=("A", "B")),
    Student("x", "Cy Xu", courses=("C",)),
)


def at(**periods):
    return Timetable({key: Placement(0, period, ("Hall",)) for key, period in periods.items()})


def told(school, timetable):
    return [one.text for one in hardships(score(school, timetable).violations)]


@pytest.mark.parametrize(
    ("rule", "text"),
    [
        (NotTwoInDay(weight=1), "2 students have two exams in a day: Bo Young and Al Zed."),
        (NotTwoInRow(weight=1), "2 students have two exams in a row: Bo Young and Al Zed."),
        (SpreadOut(weight=1), "2 students have exams too close together: Bo Young and Al Zed."),
        (ExamsInDays(weight=1), "1 student has too many exams in a day: Al Zed."),
        (ExamsInDays(most=1, days=2), "2 students have too many exams in 2 days: Bo Young and Al Zed."),
    ],
)
def test_each_student_counts_once(rule, text):
    assert told(season(STUDENTS, rule), at(A=0, B=1, C=2)) == [text]


def test_a_class_without_names_counts_by_its_size():
    school = season([Student("n", "Nia Named", group="7a", courses=("A", "B", "C"))], NotTwoInDay(weight=1))
    halves = (Group(key, key, level="group", parents=("7a",), division="half") for key in "pq")
    school = school.replace(
        groups=(Group("7a", "7A", size=25), *halves),
        courses=tuple(one.replace(groups=("7a",)) for one in school.courses),
    )
    assert told(school, at(A=0, B=1, C=2)) == ["25 students have two exams in a day: 24 of 7A and Nia Named."]
    assert "25 students have two exams at once: 24 of 7A and Nia Named." in told(school, at(A=0, B=0, C=2))


def test_a_later_end_names_only_those_who_end_late():
    students = [Student(f"s{extra}", f"Has {extra}", courses=("A", "B"), extra_time=extra) for extra in (0, 10, 30)]
    assert told(season(students), at(A=0, B=1)) == ["1 student ends too late for the next exam: Has 30."]


def test_exams_sat_in_turn_are_no_clash():
    assert told(season(STUDENTS, InTurn(exams=("A", "B")), minutes=60), at(A=0, B=0, C=2)) == []


def test_the_command_line_names_them(capsys):
    school = season(STUDENTS)
    list_faults(school, score(school, at(A=0, B=0, C=0)))
    first, second, *_rest = capsys.readouterr().err.splitlines()
    assert first == "Broken: 2 students have two exams at once: Bo Young and Al Zed."
    assert second.startswith("  Bo Young and Al Zed: A and B on ")
