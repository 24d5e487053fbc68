import io
import json
import random
from importlib.resources import files

import pytest
from openpyxl import load_workbook

from solver import Cycle, InputError, School, Which, cli
from solver.examples import EXAMPLES
from solver.formats import ReadOptions, read
from solver.formats.sheets import (
    KINDS,
    Layout,
    Sheet,
    apply,
    export_workbook,
    guess,
    open_book,
    pasted,
    template_workbook,
)
from solver.model.validation import validate
from solver.rules.spread import LessonsPerDay
from tests.solver.random_schools import random_school

EMPTY = School("", Cycle.regular(5, 7))
HEAD = "Class,Subject,Teacher,Periods\n"
ALLOCATION = files("solver.examples").joinpath("junior_high.csv").read_bytes()


def outcome(text, school=EMPTY, name="", answers=None):
    return apply(school, pasted(text, name).sheets, answers=answers)


def imported(*arguments, **named):
    result = outcome(*arguments, **named)
    assert not result.errors
    return result.school


def courses(school):
    return [
        "|".join(
            (
                "+".join(school.group[key].name for key in course.groups),
                school.subject[course.subject].name,
                "+".join(school.teacher[key].name for key in course.teachers),
                "".join(str(lesson.length) for lesson in course.lessons),
            )
        )
        for course in school.courses
    ]


def test_a_messy_list_reads_as_a_clean_one():
    text = """Allocation 2027;;;

     FORM ;subject;Teacher(s);Periods per week
    Year 7
    7A; Art ;Li + Wu;2.0
    7a, 7B;ART;"li, wu";2+1+1
    Form;Subject;Teacher(s);Periods per week
    1/2;Total Fitness;Smith, Jo;2x2
    Total;;;10"""
    assert courses(imported(text)) == ["7A|Art|Li+Wu|11", "7A+7B|Art|Li+Wu|211", "1/2|Total Fitness|Smith, Jo|22"]


def test_classes_that_were_merged_cells_are_filled_down():
    assert courses(imported(HEAD + "7A,Art,Li,1\n,PE,Wu,1\n7B,Art,Li,1\n,PE,Wu,1"))[1::2] == [
        "7A|PE|Wu|1",
        "7B|PE|Wu|1",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "表 4-1\n科目,國文,Art\n編碼,1101,1102\n節數,2,1\n7A,0107,Li\n科目,理化,\n編碼,1201,\n節數,3,\n8A,Wu,",
        ",國文,Art,Total\nPeriods,2,1,3\n7A,0107,Li,3\n\n,理化\nPeriods,3\n8A,Wu",
        "Year 7,國文,Art\nPeriods,2,1\n7A,0107,Li\nYear 8,理化\nPeriods,3\n8A,Wu",
        "Class,國文,Art,理化\n7A,0107,Li,-\n8A,,,Wu\nPeriods,2,1,3",
        "Class,國文 (2),Art (1),理化 (1)\n7A,0107,Li,\n8A,,,Wu (3)",
    ],
)
def test_a_matrix(text):
    assert courses(imported(text)) == ["7A|國文|0107|11", "7A|Art|Li|1", "8A|理化|Wu|111"]


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("", "Teacher,Department\nLi,Art", "teachers"),
        ("Staff", "Name\nSmith, Jo", "teachers"),
        ("", "Class,Teacher,Room,Students\n7A,Li,R1,30", "classes"),
        ("", "Name,Capacity\nR1,30", "rooms"),
        ("", "Teacher,Mon,Tue\nLi,1-2,", "availability"),
        ("", "Klasse;Fach;Lehrer;Stunden\n7A;Kunst;Li;2", "courses"),
        ("", "Class,Subject,Teacher,Day,Period\n7A,Art,Li,Monday,2", ""),
        ("", "Apples,Pears\n1,2", ""),
    ],
)
def test_the_kind_is_guessed(name, text, kind):
    assert guess(pasted(text, name).sheets[0]).kind == kind


def test_a_corrected_layout_is_followed():
    sheets = pasted("Art,2,7A").sheets
    assert courses(apply(EMPTY, sheets, [Layout("courses", -1, ("subject", "periods", "classes"))]).school) == [
        "7A|Art||11"
    ]
    assert "needs a column for Subject" in apply(EMPTY, sheets, [Layout("courses", -1, ("classes",))]).errors[0].text


def test_every_error_is_placed_and_nothing_is_imported():
    result = outcome(
        HEAD[:-1] + ",Doubles\n7A,,Li,four,\n7A,Art,Li,2.5,x\n7A,PE,Li,3,2\n7A,Music,Li,,\n7B,PE,Li,1,", name="S"
    )
    assert [error.place.removeprefix("S, row ") for error in result.errors] == [
        f"{row}, column {column}" for row, column in ("2B", "2D", "3D", "3E", "4E", "5D")
    ]
    assert result.school is EMPTY


def test_near_duplicates_are_asked_about():
    text = HEAD + "7A,Mathematics,Jo Smith,1\n7B,Mathematcs,Smith Jo,1\n7 B,French I,T01,1\n7C,French II,T02,1"
    questions = outcome(text).questions
    assert {(one.name, one.similar) for one in questions} == {
        ("Mathematcs", "Mathematics"),
        ("Smith Jo", "Jo Smith"),
        ("7 B", "7B"),
    }
    answers = {one.id: one.entity != "group" for one in questions}
    assert courses(imported(text, answers=answers))[1:3] == ["7B|Mathematics|Jo Smith|1", "7 B|French I|T01|1"]


def test_importing_again_updates_and_keeps_the_rest():
    school = EXAMPLES["junior-high"].build()
    assert imported(ALLOCATION.decode(), school) == school
    last = school.course["1-1 Biology"].lessons[-1].key
    ruled = school.replace(rules=(*school.rules, LessonsPerDay(lessons=Which(lessons=(last,)), most=1)))
    result = outcome(HEAD + "1-1,biology,New,2\n1-1,Latin,New,1", ruled)
    old, new = school.course["1-1 Biology"], result.school.course["1-1 Biology"]
    assert (new.lessons, new.roles) == (old.lessons[:1], old.roles)
    assert (result.summary[-1].created, result.summary[-1].updated) == (("Latin (1-1)",), ("Biology (1-1)",))
    assert result.school.rules == school.rules
    assert "lessons that it names are gone" in result.notes[0].text


def test_availability_as_a_list_and_as_a_grid():
    listed = imported('Teacher,Day,Periods,Status\nLi,Mon-Tue,"1-2, 7",no\nLi,tuesday,,free\nLi,Fri,3,avoid')
    times = listed.teachers[0].availability
    assert (times.unavailable, times.avoid) == ({(0, 0), (0, 1), (0, 6)}, {(4, 2)})
    assert imported("Teacher;Mon;Tue\nLi;1-2, 7;").teachers[0].availability.unavailable == times.unavailable
    assert [error.column for error in outcome("Teacher,Day,Periods\nLi,Sunday,8").errors] == [1, 2]


def awkward(school, rng):
    names = [
        "=1+1",
        "+x",
        "-",
        "@a",
        "A, B",
        'say "hi"',
        "0107",
        "1-2",
        "Total",
        "a;b",
        "#N/A",
        "王",
        "Teacher",
        "a/b",
        "X",
        "x",
    ]
    kinds = ("teachers", "groups", "rooms", "subjects")
    return school.replace(
        **{k: tuple(one.replace(name=rng.choice(names)) for one in getattr(school, k)) for k in kinds}
    )


@pytest.mark.parametrize("seed", range(30))
def test_an_export_imports_back_the_same(seed):
    school = random_school(seed)
    school = awkward(school, random.Random(seed)) if seed % 2 else school
    data = export_workbook(school)
    for start in (EMPTY, school):
        result = apply(start, open_book(data).sheets)
        assert (result.errors, result.questions, result.school) == ((), (), school)
    assert not any(change.created or change.updated for change in result.summary)
    types = {cell.data_type for sheet in load_workbook(io.BytesIO(data)) for row in sheet for cell in row}
    assert types == {"s", "n"}


def test_keys_that_differ_by_stray_spaces_survive_an_export():
    school = random_school(1)
    extra = tuple(school.teachers[0].replace(key=key, name=key) for key in ("Li", "Li ", " ", "50%20"))
    school = school.replace(teachers=school.teachers + extra)
    sheets = open_book(export_workbook(school)).sheets
    assert list(apply(EMPTY, sheets).school.teacher) == list(school.teacher)
    assert apply(school, sheets).school == school


def test_an_export_can_be_edited_and_taken_into_another_plan():
    school = EXAMPLES["junior-high"].build()
    book = load_workbook(io.BytesIO(export_workbook(school)))
    book["Teachers"]["A2"], book["Courses"]["D2"] = "Renamed", 4
    book.save(output := io.BytesIO())
    sheets = open_book(output.getvalue()).sheets
    edited = apply(school, sheets).school
    assert (edited.teachers[0].name, len(edited.teachers), edited.courses[0].periods) == ("Renamed", 38, 4)
    other = apply(imported(ALLOCATION.decode()), open_book(export_workbook(school)).sheets).school
    assert courses(other) == courses(school)
    assert [rule.sentence(other) for rule in other.rules] == [rule.sentence(school) for rule in school.rules]


def test_the_template_imports_once_filled_in():
    book = load_workbook(io.BytesIO(template_workbook()))
    book["Courses"].append(["1-2", "Art", "0107", "3", "1"])
    book.save(output := io.BytesIO())
    assert courses(apply(EMPTY, open_book(output.getvalue()).sheets).school) == ["1-2|Art|0107|21"]


@pytest.mark.parametrize("kind", KINDS)
def test_any_cells_give_errors_or_a_valid_school(kind):
    words = [
        "",
        "",
        "1",
        "2",
        "0",
        "2+1",
        "²",
        "-",
        "7A",
        "Li",
        "Periods",
        "Class",
        "Mon",
        "all",
        '"',
        "{}",
        "9:00",
        "a (2)",
    ]
    for seed in range(150):
        rng = random.Random(seed)
        sheet = Sheet("S", tuple(tuple(rng.choices(words, k=rng.randint(0, 5))) for _ in range(rng.randint(0, 5))))
        names = [column.name for column in KINDS[kind].columns]
        layout = Layout(kind, rng.randint(-1, 2), tuple(rng.sample(names, min(len(names), rng.randint(2, 5)))))
        start = random_school(seed % 5)
        for chosen in (layout, guess(sheet), guess(sheet, kind), guess(sheet, kind, rng.randint(-1, 6))):
            result = apply(start, [sheet], [chosen])
            validate(result.school)
            assert not result.errors or result.school is start


def test_the_cycle_is_stated_or_refused():
    document = read("a.csv", ALLOCATION)
    assert "5 days of 7 periods" in document.notes[0]
    assert document.school.rules
    short = read("a.csv", ALLOCATION, ReadOptions(days=5, periods=6))
    assert short.notes == ("1-1 has 35 periods of lessons, and 5 days of 6 periods hold only 30.",)
    with pytest.raises(InputError, match="at most 1000 periods"):
        read("a.csv", ALLOCATION, ReadOptions(days=60, periods=40))


def test_courses_may_use_the_short_names_of_another_sheet():
    sheets = pasted("Code,Name\nJS,Jo Smith", "Staff").sheets + pasted(HEAD + "7A,Art,js,1").sheets
    assert courses(apply(EMPTY, sheets).school) == ["7A|Art|Jo Smith|1"]


def test_solving_from_the_command_line(tmp_path, capsys):
    (tmp_path / "in.csv").write_bytes((HEAD + "7A,Art,Zoë,2\n7A,PE,Zoe,2").encode("cp850"))
    options = ["--days", "2", "--periods", "2", "--encoding", "cp850", "--generations", "1", "--threads", "1"]
    assert cli.main(["solve", str(tmp_path / "in.csv"), "--output", str(tmp_path / "out.csv"), *options]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["lessons"] == 4
    assert "Is “Zoe” the same as “Zoë”?" in printed.err
