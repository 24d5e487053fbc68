import random
import runpy
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest

from solver import InputError, lower, score, score_problem
from solver.formats.registry import read, writer_for
from tests.solver.schools import timetable

SAMPLE = Path(__file__).with_name("samples") / "tiny.exam"
TEXT = SAMPLE.read_text()
REFEREE = Path(__file__).resolve().parents[4] / "shared/referees/exam.py"
write = writer_for("a.sol", "a.exam")


def test_a_file_becomes_an_exam_plan():
    document = read("a.exam", TEXT.encode())
    one = document.school
    assert (one.setting, one.cycle.day_numbers()) == ("exams", (0, 3, 4))
    assert [one.cycle.minutes(slot) for slot in one.cycle.open_slots()] == [120, 90, 120, 180, 120, 120]
    assert [one.size_of(course) for course in one.courses] == [3, 2, 3, 2, 2]
    assert "they share students" in document.notes[0]
    given = timetable(one, (0, 0, "0"), (0, 1, "1"), (2, 0, "0"), (0, 0, "0"), None)
    # Two in a row, spread, a room, mixed lengths and a late large exam.
    assert score(one, given).soft == 7 + 1 + 11 + 10 + 13
    assert write(replace(document, timetable=given)) == b"0, 0\n1, 1\n4, 0\n0, 0\n-1, -1\n"


@pytest.mark.skipif(not REFEREE.exists(), reason="the referee is absent")
def test_the_referee_agrees_on_any_timetable(tmp_path):
    referee, document = runpy.run_path(str(REFEREE))["score"], read("a.exam", TEXT.encode())
    one, rng, valid = document.school, random.Random(0), 0
    problem = lower(one)
    for _ in range(600):
        given = timetable(one, *((*rng.choice(one.cycle.open_slots()), rng.choice("01")) for _ in range(5)))
        (tmp_path / "a.sol").write_bytes(write(replace(document, timetable=given)))
        theirs, ours = referee(SAMPLE, tmp_path / "a.sol"), score_problem(problem, given)
        assert bool(theirs["hard"]) == bool(ours.hard)
        if not ours.hard:
            valid += 1
            assert ours.soft == theirs["soft"]
    assert valid > 20


def test_a_file_saved_otherwise_reads_the_same():
    other = TEXT.lower().replace("\n", "\r\n\r\n").replace(",", " ;\t").replace("15:04:2005", "2005-04-15")
    assert read("a.exam", other.encode("utf-16")).school == read("a.exam", TEXT.encode()).school


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("[Exams:5]", "[Exams:6]", "Line 1: the header says 6"),
        ("18:04", "31:04", "Line 11: .* is not a date"),
        ("18:04", "14:04", "Line 11: the periods must be in the order"),
        ("2, AFTER", "5, AFTER", "Line 18: .* from 0 to 4"),
        ("EXCLUSION", "NEAR", "Line 19: “NEAR” is not one of"),
        ("FRONTLOAD,3,2,13", "", "“FRONTLOAD” is missing"),
    ],
)
def test_faults_name_their_place(old, new, cause):
    with pytest.raises(InputError, match=cause):
        read("a.exam", TEXT.replace(old, new).encode())


def test_a_damaged_file_is_refused_or_is_a_sound_plan():
    rng, sound = random.Random(0), 0
    for _ in range(600):
        at = rng.randrange(len(TEXT))
        damage = rng.choice(["", "\n", ",", "0", "-1", "9" * 12, "[", "é", ":"])
        with suppress(InputError):
            sound += bool(lower(read("a.exam", (TEXT[:at] + damage + TEXT[at + rng.randint(0, 4) :]).encode()).school))
    assert 0 < sound < 600
