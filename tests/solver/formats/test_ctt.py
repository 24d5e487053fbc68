import contextlib
import random
import runpy
from pathlib import Path

import pytest

from solver import InputError, Placement, Stop, Timetable, formats, score, solve
from solver.formats import Document

SHARED = Path(__file__).resolve().parents[4] / "shared"
TINY = """Name: Tiny faculty
Courses: 3
Rooms: 2
Days: 2
Periods_per_day: 3
Curricula: 2
Constraints: 1

COURSES:
Álgebra t1 2 2 30
Logic t2 1 1 10
Art t1 1 1 10

ROOMS:
Hall 40
Den 25

CURRICULA:
first 2 Álgebra Logic
second 1 Art

UNAVAILABILITY_CONSTRAINTS:
Art 1 2

END.
"""


def read(text, encoding="utf-8"):
    return formats.read("tiny.ctt", text.encode(encoding)).school


def solution(school, timetable):
    return formats.writer_for("out.sol", "in.CTT")(Document(school, timetable))


def test_costs_are_the_competition_s_and_unplaced_lectures_are_left_out():
    school = read(TINY)
    places = {"Álgebra.1": Placement(0, 0, ("Den",)), "Álgebra.2": Placement(0, 1, ("Hall",))}
    timetable = Timetable(places | {"Art.1": Placement(1, 2, ("Den",))})
    report = score(school, timetable)
    standing, missing_days, extra_room, isolated = 5, 2 * 5, 1, 2
    assert (report.hard, report.soft) == (1, standing + missing_days + extra_room + isolated)
    assert solution(school, timetable).decode() == "Álgebra Den 0 0\nÁlgebra Hall 0 1\nArt Den 1 2\n"
    assert (school.name, school.setting) == ("Tiny faculty", "faculty")


def test_a_solution_is_only_for_a_competition_file():
    with pytest.raises(InputError, match="must end in"):
        formats.writer_for("out.sol", "school.json")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "windows-1252"])
def test_it_reads_as_windows_saves_it(encoding):
    text = "Autumn term\n" + TINY.replace("ROOMS:", "rooms :").replace(" ", "\t")
    assert read(text.replace("\n", "\r\n"), encoding) == read(TINY)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("Courses: 3", "Courses: 4", "Line 2: the header says 4, but 3 rows"),
        ("Days: 2\n", "", "no line “Days:”"),
        ("Days: 2", "Days: 0", "needs 1 to"),
        ("Den 25", "Den many", "Line 16: “many” is not a number"),
        ("Den 25", "Hall 25", "Line 16: “Hall” is given twice"),
        ("t2 1 1 10", "t2 1 1", "Line 11: expected 5 values"),
        ("t2 1 1 10", "t2 999999 1 10", "the limit is 30000"),
        ("second 1 Art", "second 1 Music", "Line 20: “Music” is not among"),
        ("Art 1 2", "Art 2 2", "Line 23: “2” is not a whole number from 0 to 1"),
        ("END.", "END.\nArt 0 0", "Line 26: there is more text"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, cause):
    with pytest.raises(InputError, match=cause):
        read(TINY.replace(old, new))


def test_a_damaged_file_is_read_or_refused():
    rng, outcomes = random.Random(0), []
    for _ in range(600):
        words = TINY.replace("\n", " \n ").split(" ")
        for _ in range(rng.randint(1, 2)):
            words[rng.randrange(len(words))] = rng.choice([*rng.sample(words, 5), "", "-1", "0", "1e9", "\0", "٣", ":"])
        with contextlib.suppress(InputError):
            school = read(" ".join(words))
            outcomes.append(len(score(school, Timetable()).unplaced) == len(school.lesson))
    assert 0 < len(outcomes) < 600
    assert all(outcomes)


@pytest.mark.skipif(not SHARED.is_dir(), reason="The competition's files and referee are absent.")
@pytest.mark.parametrize("number", range(1, 13))
def test_the_cost_of_any_timetable_is_the_referee_s(number, tmp_path):
    path, output = SHARED / f"data/itc2007/comp{number:02}.ctt", tmp_path / "out.sol"
    school, rng = formats.load(str(path)).school, random.Random(number)
    referee = runpy.run_path(str(SHARED / "referees/ctt.py"))["score"]

    def scattered(share):
        return Timetable(
            {
                lesson.key: Placement(*slot, (rng.choice(school.rooms).key,))
                for course in school.courses
                for lesson, slot in zip(course.lessons, rng.sample(school.cycle.slots(), 20), strict=False)
                if rng.random() < share
            }
        )

    solved = solve(school, stop=Stop(seconds=20, first_feasible=True), threads=1).timetable
    for timetable in (scattered(1), scattered(0.5), scattered(0.1), solved):
        output.write_bytes(solution(school, timetable))
        report, verdict = score(school, timetable), referee(path, output)
        assert (report.soft, report.complete) == (verdict["soft"], not verdict["hard"])
    assert report.complete
