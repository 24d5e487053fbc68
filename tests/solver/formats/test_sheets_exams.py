from contextlib import suppress
from datetime import date, time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import Course, Cycle, Day, Group, InputError, Period, School, Sitting, Student, Subject, split
from solver.formats import ReadOptions
from solver.formats.sheets import apply, export_workbook, guess_all, open_book, pasted, template_workbook
from solver.formats.sheets.lengths import parse_minutes
from solver.formats.sheets.reading import read
from solver.rules.defaults import default_rules

EMPTY = School("June", Cycle.regular(3, 2), setting="exams")
SEASON = School(
    "June",
    Cycle(
        (Day("Mon", date=date(2027, 6, 14)), Day("Wed", date=date(2027, 6, 16))),
        (Period("Morning", time(9), time(12)), Period("Evening")),
        sittings=(Sitting(1, 0, 150, time(8, 30)), Sitting(0, 1, 5)),
    ),
    groups=(Group("a", "7A"),),
    subjects=(Subject("art", "Art, old"), Subject("bio", "Biology")),
    courses=(
        Course("art", "art", split("art", 1), ("a",), minutes=90, exclusive=True, may_split=False),
        Course("bio1", "bio", split("bio1", 1), minutes=2),
        Course("bio2", "bio", split("bio2", 2), size=40),
    ),
    students=(Student("1", "Jo", courses=("bio2", "art"), group="a"), Student("2", "Jo", ("art",), ("bio1",))),
    rules=default_rules("exams"),
    setting="exams",
)


def imported(text, school=EMPTY):
    return apply(school, open_book(text.encode(), "list.csv").sheets)


def names(school):
    return {course.key: school.subject[course.subject].name for course in school.courses}


def sits(school):
    return {one.name: {names(school)[key] for key in one.courses} for one in school.students}


@pytest.mark.parametrize(
    "text",
    [
        "Student,Class,Exam,Minutes\nAda,7A,Art,90\nAda,7A,Biology,2 h\nBen,7B,art,1:30",
        "June\n\nPupil;Form;Subject;Duration\nAda;7A;Art;90\n;;Biology;120\nBen;7B;Art;\n;;Art;",
        "Name,Class,Exams\nAda,7A,Art; Biology\nBen,7B,Art",
        "Student,Class,Exam 1,Exam 2\nAda,7A,Art,Biology\nBen,7B,Art,",
        "Student,Class,Art (90 min),Biology (2 h)\nAda,7A,x,1\nBen,7B,✓,",
        "Student,Class,Art,Biology\nMinutes,,90,120\nAda,7A,x,x\nBen,7B,x,",
        "Student,Class,Art,Biology\nAda,7A,x,x\nBen,7B,x,",
    ],
)
def test_every_layout_gives_the_same_enrolments(text):
    outcome = imported(text)
    school = outcome.school
    assert outcome.errors == ()
    assert sits(school) == {"Ada": {"Art", "Biology"}, "Ben": {"Art"}}
    assert [school.group[one.group].name for one in school.students] == ["7A", "7B"]
    assert [course.minutes for course in school.courses] == ([90, 120] if "90" in text else [None, None])
    assert imported(text, school).school == school


def test_a_number_finds_its_student_again_and_an_import_replaces_their_exams():
    first = imported("Student,Name,Exam\n007,Jo,Art\n008,Jo,Art").school
    former = first.replace(students=tuple(one.replace(name=f"Jo ({one.code})", code="") for one in first.students))
    for before in (first, former):
        after = imported("Student,Exam\n007,Biology", before).school
        assert [[names(after)[key] for key in one.courses] for one in after.students] == [["Biology"], ["Art"]]
    assert [(one.name, one.code) for one in first.students] == [("Jo", "007"), ("Jo", "008")]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("Student,Exam,Minutes\nAda,Art,90\nBen,Art,60", "row 3, column C: Row 2 gives this exam another length"),
        ("Student,Class,Exam\nJo,7A,Art\nJo,7B,Art", "row 3, column B: Row 2 puts this student in another class"),
        ("Student,Name,Exam\n1,Jo,Art\n1,Al,Art", "Row 2 gives this student number to another name"),
        ("Exam,Duration\nArt,2", "may be hours or minutes"),
        ("Exam,Minutes\nArt,long", "is not a length"),
    ],
)
def test_errors_name_the_place_and_change_nothing(text, error):
    outcome = imported(text)
    assert error in str(outcome.errors[0])
    assert outcome.school == EMPTY


def test_rows_of_one_exam_join_and_a_second_import_updates_it():
    school = imported("Exam,Class,Minutes,Own room\nArt,7A,90,yes\nArt,7B,90,").school
    (after,) = imported("Exam,Minutes\nart,60", school).school.courses
    assert (len(after.groups), after.minutes, after.exclusive, len(after.lessons)) == (2, 60, True, 1)


def test_a_plan_of_lessons_refuses_exams():
    teaching = imported("Class,Subject,Teacher,Periods\n7A,Art,Lee,2", EMPTY.replace(setting="school")).school
    assert "the plan has lessons" in str(imported("Student,Exam\nAda,Art", teaching).errors[0])


@pytest.mark.parametrize("school", [SEASON, SEASON.replace(setting="school", rules=())])
def test_a_workbook_imports_back_the_same(school):
    sheets = open_book(export_workbook(school), "june.xlsx").sheets
    for before in (School("", Cycle.regular(5, 7)), school):
        outcome = apply(before, sheets)
        assert outcome.errors == ()
        assert outcome.school == school


def test_the_template_is_recognised():
    layouts = guess_all(open_book(template_workbook("exams"), "t.xlsx").sheets)
    assert [one.kind for one in layouts] == ["exams", "enrolments", "classes", "rooms", "teachers", "availability"]
    assert all(all(one.columns) for one in layouts)


def test_the_command_line_reads_60000_enrolments_as_exams_with_their_rules():
    rows = "".join(f"S{at // 6},E{at % 300}\n" for at in range(60_000))
    school = read(f"Student,Exam\n{rows}".encode(), ReadOptions(name="june")).school
    assert (school.setting, school.rules) == ("exams", default_rules("exams"))
    assert (len(school.courses), sum(len(one.courses) for one in school.students)) == (300, 60_000)


@pytest.mark.parametrize("text", ["90", "90.0", "90 min", "1:30", "01:30:00", "1h30", "1,5 Hours", "1 hr 30 mins"])
def test_lengths(text):
    assert parse_minutes(text) == 90


WORDS = st.sampled_from(["Student", "Exam", "Name", "Class", "Minutes", "Candidate", "x", "", "90", "-", "A [id b]"])


@settings(max_examples=100, deadline=None, derandomize=True)
@given(st.lists(st.lists(WORDS, min_size=2, max_size=4), min_size=1, max_size=4))
def test_any_sheet_is_imported_or_refused_whole(rows):
    with suppress(InputError):
        outcome = apply(SEASON, pasted("\n".join(map("\t".join, rows))).sheets)
        assert outcome.school == SEASON if outcome.errors else outcome.school.course.keys() >= SEASON.course.keys()
