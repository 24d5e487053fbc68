import pytest

from solver import Role
from solver.formats.sheets import export_workbook, open_book
from tests.solver.formats.test_sheets_importing import EMPTY, imported, outcome

STAFFED = "Subject,One teacher of,Fit of each,Periods,Credit hours,Room type\nLogic,Kim; Lan,0; 2.5,2,3,Hall\n"


def may_take(school):
    return {one.name: [school.subject[key].name for key in one.may_take] for one in school.students}


@pytest.mark.parametrize(
    "text",
    [
        "Student,Subject\nAn,Logic\nBo,Art\nAn,Art\n",
        "Student,Class,Subject\nAn,K1,Logic\n,,Art\nBo,K2,Art\n,,Art\n",
        "Term 1\n\nName;May take\nAn;Logic, Art\nBo;Art\n",
        "Student ID,Subject 1,Subject 2\nAn,Logic,Art\nBo,Art,\n",
        "Student,Subject code,Subject\nAn,L1,Logic\nAn,A1,Art\nBo,A1,Art\n",
        "Student,Course code\nAn,Logic\nAn,Art\nBo,Art\n",
        "Students,Year,Logic,Art,Total\nAn,1,x,✓,2\nBo,1,0,1,1\nTotal,,1,2,3\n",
    ],
)
def test_every_layout_gives_the_same_students(text):
    school = imported(text)
    assert (may_take(school), school.setting) == ({"An": ["Logic", "Art"], "Bo": ["Art"]}, "faculty")
    assert imported(text, school) == school


def test_numbers_part_namesakes_and_a_second_import_replaces_subjects():
    head = "Student number,First name,Last name,Subjects\n"
    school = imported(head + "01,An,Le,Logic\n02,An,Le,Art\n")
    assert may_take(imported(head + "01,An,Le,Art\n", school)) == {"An Le (01)": ["Art"], "An Le (02)": ["Art"]}


def test_a_bad_tick_and_a_turned_matrix_are_refused():
    (error,) = outcome("Student,Logic,Art\nAn,x,x\nBo,x,x\nCy,x,perhaps\n").errors
    assert (error.row, error.column) == (3, 2)
    known = imported("Student,Subject\nAn,Logic\nAn,Art\n")
    assert "Turn the sheet round" in outcome("Students,1,2\nLogic,1,\nArt,1,1\n", known).errors[0].text


def test_a_section_is_staffed_by_fit_which_outlives_a_new_candidate():
    school = imported(STAFFED)
    (section,) = school.courses
    assert section.credits == 3
    assert section.roles == (
        Role(room_type="Hall"),
        Role("teacher", tuple(school.teacher), costs=(0, 2.5), shared=True),
    )
    (section,) = imported("Subject,One teacher of,Periods\nLogic,Lan; Mai,2\n", school).courses
    assert (section.roles[0].room_type, section.roles[1].costs) == ("Hall", (2.5, 0))
    assert "there are 1 for 2" in outcome(STAFFED.replace("0; 2.5", "1")).errors[0].text


def test_a_prerequisite_may_be_the_code_of_a_later_row():
    school = imported("Code,Subject,Prerequisites\nM2,Calculus,M1\nM1,Algebra,\n")
    assert [one.prerequisites for one in school.subjects] == [(school.subjects[1].key,), ()]


def test_a_schools_workbook_shows_nothing_of_a_faculty():
    sheets = open_book(export_workbook(EMPTY)).sheets
    assert not {"Student", "Credit hours", "Prerequisites"} & {cell for sheet in sheets for cell in sheet.rows[0]}
