"""A generated registry export, solved from the command line and judged from the exported files alone."""

import json
from pathlib import Path

import openpyxl
import pytest

from benchmarks.referees.exam_office import judge, read_csv, read_workbook
from benchmarks.seasons import season
from solver import Stop, formats, solve
from solver.cli import main
from solver.rules.arrangements import InTurn

REGISTRY = Path(__file__).parent / "formats" / "samples" / "registry.xlsx"
ADDED = {
    "Days": [("Day", "Date"), *((f"{day} June", f"2027-06-{day}") for day in (14, 15, 16, 17, 18, 21, 22, 23))],
    "Periods": [("Period", "Start", "End"), ("Morning", "09:00", "12:00"), ("Afternoon", "12:30", "15:30")],
}


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder, book = tmp_path_factory.mktemp("registry"), openpyxl.load_workbook(REGISTRY)
    for name, rows in ADDED.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "registry.xlsx")
    names = {"workbook": "plan.xlsx", "output": "exams.csv", "seats": "seats.csv", "rota": "rota.csv"}
    flags = [f"--{flag}={folder / name}" for flag, name in names.items()]
    assert main(["solve", str(folder / "registry.xlsx"), "--first-feasible", "--threads=1", *flags]) == 0
    plan, *tables = (folder / name for name in names.values())
    return [read_workbook(plan), *map(read_csv, tables)]


def test_the_referee_accepts_the_registrys_season(exported):
    verdict = judge(*exported)
    assert (verdict["by_rule"], verdict["seats"], verdict["arranged"], len(exported[1])) == ({}, 2792, 12, 40)


def plant(fault, plan, seats, rota):
    one, other = seats[:2]
    student = next(row for row in plan["Enrolments"] if row["Student number"] == one["number"])
    room = next(row for row in plan["Rooms"] if row["Room"] == one["room"])
    chief = next(row for row in rota if row["role"] == "chief")
    fellow = rota[rota.index(chief) + 1]
    again = next(row for row in seats[1:] if row["number"] == one["number"])
    morning = next(row for row in seats if row["period"] == "1")
    afternoon = next(row for row in seats if row["period"] == "2")
    when = {name: one[name] for name in ("date", "period", "starts", "ends")}
    changes = {
        "entry without a seat": (one, {"seat": ""}),
        "seat without an entry": (student, {"Exams": ""}),
        "seat given twice": (one, {"seat": other["seat"]}),
        "blocked or unknown seat": (room, {"Blocked seats": one["seat"]}),
        "room too full": (room, {"Seats": "1"}),
        "start time": (one, {"starts": "08:00"}),
        "end time": (student, {"Extra time": "10"}),
        "student in two places": (again, when),
        "separate room": (student, {"Separate room": "yes"}),
        "small room": (student, {"Small room": "yes"}),
        "tagged room": (student, {"Room must have": "computers"}),
        "room still in use": (morning, {"date": afternoon["date"], "room": afternoon["room"], "ends": "12:45"}),
        "too few invigilators": (fellow, {"ends": "09:30"}),
        "no chief": (chief, {"role": "invigilator"}),
        "no assistant": (student, {"Assistant": "yes"}),
        "invigilator in two places": (fellow, {"who": chief["who"]}),
    }
    changes[fault][0].update(changes[fault][1])


@pytest.mark.parametrize(
    "fault",
    [
        *("entry without a seat", "seat without an entry", "seat given twice", "blocked or unknown seat"),
        *("room too full", "start time", "end time", "student in two places", "separate room", "small room"),
        *("tagged room", "room still in use", "too few invigilators", "no chief", "no assistant"),
        "invigilator in two places",
    ],
)
def test_the_referee_finds_a_planted_fault(exported, fault):
    plan = {name: [row.copy() for row in rows] for name, rows in exported[0].items()}
    exams, seats, rota = ([row.copy() for row in rows] for rows in exported[1:])
    plant(fault, plan, seats, rota)
    assert fault in judge(plan, exams, seats, rota)["by_rule"]


@pytest.fixture(scope="module")
def arranged():
    school = season(exams=8, students=60)
    needy = school.students[0].replace(extra_time=25, room_need="separate", assistant=True)
    turn = InTurn(key="turn", exams=tuple(one.key for one in school.courses[3:5]))
    school = school.replace(students=(needy, *school.students[1:]), rules=(*school.rules, turn))
    return formats.Document(school, solve(school, stop=Stop(30, first_feasible=True), threads=1).timetable)


def test_json_keeps_the_seats_and_annexes_for_the_referee(arranged, tmp_path):
    data = formats.writer_for("a.json")(arranged)
    again = formats.read("a.json", data)
    assert (again.school, again.timetable) == (arranged.school, arranged.timetable)
    assert json.loads(data)["timetable"]["seats"].keys() == arranged.school.lesson.keys()
    (tmp_path / "a.json").write_bytes(data)
    plan, *tables = paths = [tmp_path / name for name in ("plan.xlsx", "exams.csv", "seats.csv", "rota.csv")]
    flags = (f"--{flag}={path}" for flag, path in zip(("workbook", "output", "seats", "rota"), paths, strict=True))
    assert main(["convert", str(tmp_path / "a.json"), *flags]) == 0
    assert judge(read_workbook(plan), *map(read_csv, tables))["by_rule"] == {}
    assert formats.load(str(plan)).school == arranged.school


@pytest.mark.parametrize("name", ["a.fet", "a.xml", "a.zip"])
def test_other_programs_get_no_annexes_and_the_loss_is_named(arranged, name):
    read = formats.read(name, formats.writer_for(name)(arranged))
    lost = " ".join(formats.losses(name, arranged))
    assert read.school.lesson_count == 8
    assert all(word in lost for word in ("access arrangements", "sat in turn: 2", "Codes of exams: 8", "Seating plans"))


@pytest.mark.parametrize(
    ("flag", "said"),
    [("seats=s.csv", "needs a plan of exams"), ("rota=out.csv", "another name"), ("workbook=w", ".xlsx")],
)
def test_further_outputs_are_checked_before_the_search(flag, said, tmp_path, capsys):
    further = "--" + flag.replace("=", f"={tmp_path}/")
    assert main(["solve", "example:junior-high", f"--output={tmp_path / 'out.csv'}", further]) == 2
    assert (said in capsys.readouterr().err, list(tmp_path.iterdir())) == (True, [])
