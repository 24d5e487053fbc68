import csv

import pytest

from solver import Course, Cycle, Group, Placement, Room, School, Subject, Teacher, Timetable, split
from solver.formats import Document, writer_for


def written(subject):
    school = School(
        "Hill School",
        Cycle.regular(5, 4),
        teachers=(Teacher("t", "Ada"),),
        groups=(Group("a", "7A"), Group("b", "7B")),
        rooms=(Room("r", "Gym"),),
        subjects=(Subject("s", subject),),
        courses=(Course("c", "s", split("c", 2, 1), ("a", "b"), ("t",)),),
    )
    return writer_for("t.csv")(Document(school, Timetable({"c.1": Placement(1, 2, ("r",))})))


def test_each_lesson_is_a_row_and_an_unplaced_one_has_no_time():
    assert written("Sport").decode().splitlines() == [
        "classes,subject,teachers,rooms,day,period,length",
        "7A+7B,Sport,Ada,Gym,Tuesday,3,2",
        "7A+7B,Sport,Ada,,,,1",
    ]


@pytest.mark.parametrize("name", ["=1+1", "+A", "-A", "@A", " =A"])
def test_a_name_is_never_a_formula(name):
    assert list(csv.reader(written(name).decode().splitlines()))[1][1] == "'" + name


def test_accents_get_the_mark_that_excel_needs():
    assert written("Français").startswith(b"\xef\xbb\xbfclasses")
