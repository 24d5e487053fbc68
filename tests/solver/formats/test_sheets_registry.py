"""A registry's export: candidate numbers, exam codes, access arrangements, venues and invigilators."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import Cycle, Room, School, formats
from solver.formats.sheets import apply, export_workbook, open_book
from solver.formats.sheets.access_words import per_cent, phrases

REGISTRY = Path(__file__).parent / "samples" / "registry.xlsx"
EMPTY = School("June", Cycle.regular(3, 2), setting="exams")
ENTERED = "Candidate No,Surname,Forename,Paper Code,Paper Title\n007,de Wit,Jo,8300/1H,Maths\n008,Ng,Al,8300/1F,Maths"


def imported(*texts, school=EMPTY, answer=None):
    sheets = [open_book(text.encode(), f"{at}.csv").sheets[0] for at, text in enumerate(texts)]
    outcome = apply(school, sheets)
    if answer is not None:
        outcome = apply(school, sheets, answers={one.id: answer for one in outcome.questions})
    return outcome


def needs(outcome):
    assert outcome.errors == ()
    one = outcome.school.students[0]
    return one.extra_time, one.room_need, one.room_tags, one.assistant


def test_a_generated_registry_export_needs_no_mapping():
    document = formats.load(str(REGISTRY))
    school, first = document.school, document.school.students[0]
    counts = [len(one) for one in (school.courses, school.students, school.rooms, school.teachers)]
    assert (counts, sum(len(one.courses) for one in school.students)) == ([40, 600, 8, 30], 2792)
    assert (first.name, first.surname, first.code) == ("Kofi O'Brien", "O'Brien", "02400000")
    assert (school.exam_name(school.courses[0]), school.courses[0].minutes) == ("CS101 Programming", 120)
    assert [one.extra_time for one in school.students if one.extra_time] == [25] * 12
    assert [one.room_need for one in school.students if one.room_need] == ["separate"] * 4
    assert (sum("chief" in one.tags for one in school.teachers), school.rooms[0].seats) == (6, 180)
    assert document.doubts == ()
    assert not any("left out" in note for note in document.notes)


@pytest.mark.parametrize(
    "text", ["25%", "0.25", "0,25", "25", "25.0", "1.25", "x1.25", "25% extra", "+25 %", "15 mins per hour", "ET 25"]
)
def test_extra_time_however_it_is_written(text):
    outcome = imported(f"Student;Exam;Extra time\nJo;Art;{text}")
    assert (needs(outcome)[0], outcome.questions) == (25, ())


@pytest.mark.parametrize(("text", "yes", "no"), [("Yes", 25, 0), ("1", 25, 0), ("125%", 25, 125)])
def test_extra_time_that_can_mean_two_things_is_asked_about(text, yes, no):
    sheet = f"Student,Exam,Extra time\nJo,Art,{text}"
    assert [needs(imported(sheet, answer=answer))[0] for answer in (True, False)] == [yes, no]


@pytest.mark.parametrize("text", ["30 min", "2", "300%", "TBC"])
def test_other_extra_time_is_refused(text):
    assert "row 2, column C" in str(imported(f"Student,Exam,Extra time\nJo,Art,{text}").errors[0])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("25% extra time in a separate room", (25, "separate", (), False)),
        ("Reader/scribe, small room; Extra time (50%)", (50, "small", (), True)),
        ("Ground floor + computer reader", (0, "", ("ground floor", "PCs"), False)),
        ("1.5x time, distraction-reduced room", (50, "small", (), False)),
        ("No extra time", (0, "", (), False)),
        ("None", (0, "", (), False)),
    ],
)
def test_arrangements_in_words(text, expected):
    school = EMPTY.replace(rooms=(Room("it", "IT", tags=("PCs",)),))
    outcome = imported(f'Student,Exam,Access arrangements\nJo,Art,"{text}"', school=school)
    assert (needs(outcome), outcome.questions, outcome.notes) == (expected, (), ())


def test_what_is_not_understood_is_named_or_asked_about():
    sheet = "Student,Exam,Adjustments\nJo,Art,Rest breaks; reader in Maths only"
    assert [needs(imported(sheet, answer=answer))[3] for answer in (True, False)] == [True, False]
    assert "“Rest breaks” is not planned for, and was left out. Arrange it yourself for Jo" in str(
        imported(sheet).notes[0]
    )


def test_rows_that_disagree_are_asked_about_and_blanks_are_not():
    sheet = "Student,Exam,Extra time,Scribe\nJo,Art,25%,\nJo,Music,50%,Y\nJo,Drama,,"
    assert len(imported(sheet).questions) == 1
    assert [needs(imported(sheet, answer=one)) for one in (True, False)] == [(50, "", (), True), (25, "", (), True)]


def test_a_sheet_of_arrangements_finds_students_whose_number_lost_its_zeros():
    outcome = imported(
        ENTERED, 'Student ID,Name,Arrangement\n7,"de Wit, Jo",25%\n7,"de Wit, Jo",Own room\n9,Zed,Scribe'
    )
    assert needs(outcome) == (25, "separate", (), False)
    assert [(one.name, one.code) for one in outcome.school.students[:2]] == [("Jo de Wit", "007"), ("Al Ng", "008")]
    assert "Zed is entered for no exam" in str(outcome.notes[0])


def test_codes_tell_exams_apart_and_find_them_again():
    school = imported(ENTERED).school
    again = imported(
        "Code,Title,Minutes,Candidates\n8300/1F,Foundation,90,", "Student ID,Exam\n007,8300/1F", school=school
    )
    assert [again.school.exam_name(one) for one in again.school.courses] == ["8300/1H Maths", "8300/1F Foundation"]
    assert [one.courses for one in again.school.students] == [(school.courses[1].key,)] * 2
    assert imported(ENTERED, school=school).school == school


def test_a_course_beside_modules_is_the_class():
    school = imported("Student ID,Course,Module Code,Module Title,Extra time\n1,BSc Biology,BI101,Cells,").school
    assert ([school.exam_name(one) for one in school.courses], school.groups[0].name) == (
        ["BI101 Cells"],
        "BSc Biology",
    )


def test_a_column_of_ticks_tags_the_rooms_on_the_ground_floor():
    school = imported("Hall,Desks,Facilities,Ground floor\nGym,90,PCs,yes\nLoft,9,,no").school
    assert [one.tags for one in school.rooms] == [("PCs", "ground floor"), ()]


def test_all_of_it_survives_a_workbook():
    rooms = "Venue,Rows,Columns,Blocked seats,Spacing,Alternate exams\nGym,4,5,a1 C3,Checkerboard,yes"
    arranged = "Student ID,Extra time,Small room,Reader,Laptop\n007,3%,x,x,x"
    school = imported(ENTERED, rooms, arranged).school
    assert school.rooms[0].replace(key="") == Room(
        "", "Gym", rows=4, columns=5, blocked=("A1", "C3"), spacing="chequered", alternate=True
    )
    assert (school.students[0].extra_time, school.students[0].room_tags) == (3, ("computers",))
    for before in (EMPTY, school):
        assert apply(before, open_book(export_workbook(school), "june.xlsx").sheets).school == school


def test_a_seat_that_the_room_lacks_is_refused_with_its_row():
    assert "row 2: There is no seat “F9”" in str(imported("Room,Rows,Columns,Blocked\nGym,2,2,F9").errors[0])


@settings(max_examples=150, deadline=None, derandomize=True)
@given(
    st.lists(st.sampled_from([*"0125%.,;x+( ", "extra time", "min/h", "reader", "no ", "٣"]), max_size=7).map("".join)
)
def test_any_text_gives_extra_time_within_the_limit_or_none(text):
    assert all(one is None or 0 <= one <= 200 for one in (per_cent(text), *(one.per_cent for one in phrases(text))))
