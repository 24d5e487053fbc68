import csv
import json

from solver import Placement, Stop, cli, formats, repair, score, solve
from solver.examples import EXAMPLES
from solver.invigilation import Rota, duties, fill, refill, shortages
from solver.rules.invigilation import DutyHours, EvenDuties, Invigilators
from tests.solver.invigilation.seasons import ONE_EACH, sat, season

QUICK = Stop(seconds=0.5)


def test_both_stages_share_one_progress():
    school, seen = season(Invigilators(), EvenDuties(weight=1), exams=6, staff="ABCD"), []
    result = solve(school, stop=QUICK, threads=1, on_progress=seen.append)
    assert result.report == score(school, result.timetable)
    assert (result.report.complete, set(Rota(school, result.timetable).minutes.values())) == (True, {540})
    assert seen[-1].timetable == result.timetable
    assert [one.seconds for one in seen] == sorted(one.seconds for one in seen)


def test_no_more_rooms_are_used_at_once_than_can_be_staffed():
    school = season(Invigilators(), exams=6, staff="AB")
    for stop in (QUICK, Stop(seconds=2, first_feasible=True)):
        assert solve(school, stop=stop, threads=1).report.complete


def test_small_exams_share_rooms_to_save_duties():
    school = season(ONE_EACH, exams=4, size=10)
    assert len(solve(school, stop=QUICK, threads=1).timetable.rota) == 2


def test_with_too_few_staff_the_exams_are_still_placed():
    school = season(Invigilators(), staff="A")
    result = solve(school, stop=QUICK, threads=1)
    assert (result.report.unplaced, result.report.hard) == ((), 3)
    assert shortages(school, result.timetable)


def test_invigilators_as_a_wish_give_way_to_a_requirement():
    school = season(Invigilators(count=1, weight=5), DutyHours(most=3), staff="AB")
    report = fill(school, sat(*[(0, n, "R1", "") for n in range(3)]), stop=QUICK, threads=1).report
    assert (report.hard, report.soft) == (0, 5)


def test_refilling_and_repairing_keep_the_other_duties():
    school = season(ONE_EACH, EvenDuties(weight=1), staff="ABCD")
    before = sat((0, 0, "R1", "A"), (0, 1, "R1", "A"), (1, 0, "R1", "A"))
    moved = before.changed({"E2": Placement(0, 0, ("R2",))})
    for result in (refill(school, moved, stop=QUICK), repair(school, moved, stop=QUICK)):
        rota = dict(result.timetable.rota)
        assert rota.pop("0/0/1/R2") != "A"
        assert rota == {"0/0/1/R1": "A", "0/1/1/R1": "A"}


def test_a_cancelled_solve_still_has_a_rota():
    school = season(ONE_EACH)
    timetable = solve(school, stop=Stop(seconds=30, cancelled=lambda: True), threads=1).timetable
    assert len(timetable.rota) == len(duties(school, timetable)) == 3


def test_generations_and_a_seed_give_one_rota():
    school = season(Invigilators(), exams=5, staff="ABCDE")
    first, second = (solve(school, stop=Stop(generations=1), seed=3, threads=1).timetable for _ in range(2))
    assert first == second


def test_the_example_is_solved_with_its_invigilators(tmp_path, capsys):
    school = EXAMPLES["exams"].build()
    assert [len(some) for some in (school.subjects, school.rooms, school.teachers)] == [102, 13, 105]
    assert cli.main(["solve", "example:exams", "--first-feasible", "--output", str(tmp_path / "out.csv")]) == 0
    assert json.loads(capsys.readouterr().out)["unfilled"] == 0
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines()))
    assert {len(row["teachers"].split("+")) / len(row["rooms"].split("+")) for row in rows} == {2}


def test_the_command_says_that_staff_are_too_few(tmp_path, capsys):
    source, output = tmp_path / "in.json", tmp_path / "out.json"
    source.write_bytes(formats.writer_for("in.json", "")(formats.Document(season(Invigilators(), staff="A"))))
    assert cli.main(["solve", str(source), "--time-limit", "0.5", "--output", str(output)]) == 1
    said = capsys.readouterr()
    assert "Too few staff: There is 1 invigilator too few" in said.err
    assert json.loads(said.out)["unfilled"] >= 3
    assert set(json.loads(output.read_text())["timetable"]["rota"].values()) == {"A"}
