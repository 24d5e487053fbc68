"""What is printed for a sitting with named candidates, a shared hall and access arrangements."""

import io
from datetime import date, time

import pytest
from pypdf import PdfReader

from scheduler.models import IssuedSlips
from scheduler.printing import exam_orders
from scheduler.printing.canvas import fitted
from scheduler.printing.document import Look, Table
from scheduler.printing.exam_lists import ExamLists
from scheduler.printing.ledger import Column, Ledger
from scheduler.timetables.posts import posts_of
from solver import Course, Cycle, Day, Period, Placement, Room, School, Student, Subject, Teacher, Timetable, split
from solver.editing.keeping_seats import with_seats
from solver.invigilation import duties
from solver.rules.invigilation import Invigilators
from tests.scheduler.printing.test_exam_lists import rows_of, text_of
from tests.scheduler.printing.test_views import order, url  # noqa: F401

SCHOOL = School(
    "June",
    Cycle((Day("Mon", date=date(2027, 6, 14)),), (Period("Morning", time(9), time(12)), Period("Late", time(15)))),
    teachers=tuple(Teacher(name, name) for name in ("Ames", "Lind", "Moss", "Nash", "Orr")),
    rooms=(Room("hall", "Hall", rows=20, columns=15, blocked=("A1",), alternate=True), Room("den", "Den", seats=2)),
    subjects=(Subject("bio", "Cells"), Subject("art", "Art")),
    courses=tuple(Course(key, key, split(key, 1), minutes=60, code=code) for key, code in (("bio", "B1"), ("art", ""))),
    students=(
        Student("o", "Ada O'Brien", courses=("bio",), code="10", extra_time=25),
        Student("b", "Zoe Brown", courses=("art",), code="100"),
        Student("a", "Ulf Åberg", courses=("bio",), code="9"),
        Student("s", "Sam Cole", courses=("bio",), code="50", room_need="separate", assistant=True),
    ),
    rules=(Invigilators(key="two", count=2),),
    setting="exams",
)
REASONS = ("extra time", "eparate", "ssistant")


@pytest.fixture
def school():
    return SCHOOL


@pytest.fixture
def timetable():
    apart = SCHOOL.arrangements.annexes[0].lessons[0].key
    rooms = {"bio.1": "hall", "art.1": "hall", apart: "den"}
    seated = with_seats(SCHOOL, Timetable({key: Placement(0, 0, (room,)) for key, room in rooms.items()}))
    return seated.replace(
        rota={one.key: who.key for one, who in zip(duties(SCHOOL, seated), SCHOOL.teachers, strict=False)}
    )


@pytest.fixture
def lists(timetable):
    return lambda **choices: ExamLists(SCHOOL, timetable, posts_of(SCHOOL, timetable), {}, **choices)


def test_door_lists_go_by_surname_or_by_number(lists):
    assert lists().sitting_doors().tables[0].rows == [
        ["Åberg, Ulf", "9", "B1 Cells", "Hall", "A3"],
        ["Brown, Zoe", "100", "Art", "Hall", "B1"],
        ["Cole, Sam", "50", "B1 Cells", "Den", "1"],
        ["O'Brien, Ada", "10", "B1 Cells", "Hall", "A2"],
    ]
    (hall,) = lists(naming="numbers", room="hall").doors().tables
    assert [row[:2] for row in hall.rows] == [["", "9"], ["", "10"], ["", "100"]]


@pytest.mark.parametrize("content", ["doors", "sitting_doors", "plans", "cards"])
def test_numbers_only_gives_no_name_and_leaves_nobody_out(order, content):  # noqa: F811
    text = text_of(order(content=content, naming="numbers").content)
    assert "100" in text
    assert not [word for word in ("Brown", "Zoe", "Cole", *REASONS) if word in text]


def test_numbers_only_is_refused_if_someone_has_none(timetable):
    school = SCHOOL.replace(
        students=tuple(one.replace(code="" if one.key == "b" else one.code) for one in SCHOOL.students)
    )
    with pytest.raises(exam_orders.InputError, match="no candidate number for Zoe Brown"):
        ExamLists(school, timetable, [], {}, naming="numbers").doors()


@pytest.mark.parametrize("content", ["by_day", "by_student", "student_slips", "doors", "plans", "cards"])
def test_public_lists_never_say_why(lists, content):
    text = str(getattr(lists(), content)().tables)
    assert "Den" in text
    assert not [word for word in REASONS if word in text]


def test_an_annex_is_folded_into_its_exam(lists):
    assert lists().by_day().tables[0].rows == [
        ["09:00–10:00", "B1 Cells", 3, "Hall\nDen: 1 candidate"],
        ["09:00–10:00", "Art", 1, "Hall"],
    ]
    assert lists(sitting=1).by_day().tables == []


def test_the_register_and_the_office_know_ends_and_arrangements(order, lists):  # noqa: F811
    hall, den = lists().seats().tables
    assert [(row[0], *row[5:7]) for row in hall.rows] == [
        ("A2", "10:15", "25% extra time"),
        ("A3", "10:00", ""),
        ("B1", "10:00", ""),
    ]
    assert den.rows[0][6].startswith("Separate room\nAssistant: ")
    text = text_of(order(content="seats", room="hall").content)
    assert not [word for word in ("Confidential", "Candidates: 3", "(chief)", "Signature") if word not in text]
    office = rows_of(order(content="arrangements", format="xlsx").content)
    assert [(row[0], row[2], row[5]) for row in office] == [
        ("Confidential", "Sam Cole", "09:00–10:00"),
        ("Confidential", "Ada O'Brien", "09:00–10:15"),
    ]


def test_only_the_assistants_own_slip_names_the_candidate(lists):
    rota = str(lists().rota().tables)
    assert ("(chief)" in rota, "(assistant)" in rota, "Cole" in rota) == (True, True, False)
    assert sum("Assistant to Sam Cole" in str(slip) for slip in lists().duty_slips().tables) == 1


def test_a_hall_of_300_is_one_picture(order):  # noqa: F811
    (page,) = PdfReader(io.BytesIO(order(content="plans", room="hall").content)).pages
    assert not [word for word in ("Front of the room", "O20", "Brown", "●", "△") if word not in page.extract_text()]


def test_a_picture_has_whole_names_and_no_empty_page(timetable):
    hall, den = SCHOOL.rooms
    students = (SCHOOL.students[0].replace(name="Liam Li", code=""), *SCHOOL.students[1:])
    school = SCHOOL.replace(rooms=(hall.replace(rows=70, columns=70), den), students=students)
    plans = ExamLists(school, timetable, [], {}, room="hall").plans()
    (page,) = plans.drawings[0](plans.tables[0], Look())
    assert {"Li", "Liam"} <= {text[2] for text in page.texts}


def test_slips_are_not_noted_for_someone_who_may_only_look(order, monkeypatch):  # noqa: F811
    monkeypatch.setattr("scheduler.printing.views._may_edit", lambda *_: False)
    assert "Brown" in text_of(order(content="student_slips").content)
    assert not IssuedSlips.objects.exists()


def test_printed_slips_are_noted_and_changed_ones_printed_again(order):  # noqa: F811
    order(content="student_slips", day=0)
    assert not IssuedSlips.objects.exists()
    assert "09:00–10:15" in text_of(order(content="student_slips").content)
    assert "No slip here has changed" in order(content="student_slips", changed="on").text
    issued = IssuedSlips.objects.get()
    issued.slips["b"]["art"][-1] = "F9"
    issued.save()
    text = text_of(order(content="student_slips", changed="on").content)
    assert ("Brown" in text, "Cole" in text) == (True, False)
    assert "No slip here has changed" in order(content="student_slips", changed="on").text


def test_a_hidden_choice_narrows_nothing(order):  # noqa: F811
    assert len(rows_of(order(content="sitting_doors", format="xlsx", room="den", changed="on").content)) == 4


def test_too_many_cards_ask_for_a_day(order, monkeypatch):  # noqa: F811
    monkeypatch.setattr(exam_orders, "MOST_CARDS", 3)
    assert "this has 4. Print a day" in order(content="cards").text


@pytest.mark.parametrize("count", [1, 59, 300, 1001])
def test_a_ledger_keeps_every_row_in_order_and_on_the_page(count):
    names = [f"n{at} " + "long " * 12 * (at % 17 == 0) for at in range(count)]
    ledger = Ledger(Table("Hall", [], []), Look(landscape=False))
    ledger.tabulate([Column("Name", names)], (12, 9))
    texts = [text for page in ledger.pages for text in page.texts]
    assert [word for text in texts for word in text[2].split() if word[0] == "n"] == [one.split()[0] for one in names]
    ends = (y + len(words.split("\n")) * size * (1.3 + air) for _x, y, words, size, *_rest, air in texts)
    assert max(ends) <= ledger.bottom + 3


def test_a_name_shrinks_then_breaks_at_its_hyphen_and_is_cut_last():
    assert fitted("Brown", 100, 10) == (["Brown"], 10)
    assert fitted("Featherstonehaugh-Smith", 100, 10, most=2) == (["Featherstonehaugh-", "Smith"], 10)
    (line,), size = fitted("Featherstonehaugh-Smith", 30, 7)
    assert (line[-1], size) == ("…", 5)
