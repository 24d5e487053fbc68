import csv
import io
import zipfile
from datetime import UTC, date, datetime

from solver.cover import Away, Day, Morning, Supply, edits, meetings_of
from solver.formats.document import Document
from solver.formats.untis import substitutions, writing
from solver.rules.cover import BreakDuty
from tests.solver.test_cover import at, built

DAYS = {"Ann": "aaaa.", "Bob": ".b.b.", "Cy": "c.c.c", "Di": "d...a"}
SCHOOL, TIMETABLE = built(DAYS, BreakDuty(place="Yard", times=at(1)))
TIMETABLE = TIMETABLE.replace(rota={"0/1/after/Yard/1": "Ann"})


def day_without(*away, school=SCHOOL):
    return Day(Morning(school, SCHOOL, meetings_of(SCHOOL, TIMETABLE, 0), away, [Supply("sam", "Sam")]))


def read(data):
    return list(csv.reader(io.StringIO(data.decode()), delimiter=";"))


def written(day, *fields):
    rows = read(substitutions.write(day, TIMETABLE, date(2027, 1, 11), datetime(2027, 1, 11, 7, 5, tzinfo=UTC)))
    return [tuple(row[field - 1] for field in fields) for row in rows]


def test_each_kind_of_change_has_its_letter_and_bits():
    day = day_without(Away("teacher", "Ann"), Away("group", "d"))
    day = edits.merge(edits.cover(day, "Ann0@0", "sam"), "Ann1@0", "Bob1@0")
    day = edits.cancel(edits.study(edits.cover(day, "0/1/after/Yard/1", "Bob"), "Ann2@0"), "Ann3@0")
    day = edits.reroom(edits.move(day, "Cy4@0", 3), "Cy0@0", "Bob's")
    assert written(day, 3, 6, 7, 12, 13, 15, 18, 20, 17) == [
        ("1", "Ann", "Sam", "Ann's", "Ann's", "a", "0", "", ""),
        ("1", "Cy", "Cy", "Cy's", "Bob's", "c", "65536", "R", ""),
        ("1", "Di", "", "Di's", "", "d", "16", "L", ""),
        ("2", "Ann", "Bob", "Ann's", "Bob's", "a", "2", "S", ""),
        ("3", "Ann", "Bob", "Yard", "Yard", "", "131072", "B", ""),
        ("3", "Ann", "", "Ann's", "Ann's", "a", "0", "", "Private study"),
        ("4", "Ann", "", "Ann's", "", "a", "1", "C", ""),
        ("4", "Cy", "Cy", "Cy's", "Cy's", "c", "128", "T", "Moved from period 5"),
        ("5", "Cy", "", "Cy's", "", "c", "9", "C", "Moved to period 4"),
    ]


def test_a_swap_names_what_the_timetable_had_in_each_period():
    day = edits.swap(day_without(), "Ann3@0", "Di4@0")
    assert written(day, 3, 6, 7, 20) == [("4", "Ann", "Di", "W"), ("5", "Di", "Ann", "W")]


def test_rows_match_the_timetables_file_by_the_codes_of_today_and_give_no_reason():
    school = SCHOOL.replace(teachers=tuple(one.replace(code=f"{one.key}~1") for one in SCHOOL.teachers))
    day = edits.note(day_without(Away("teacher", "Bob"), school=school), "Bob1@0", 'Read "Kes";\nthen write')
    with zipfile.ZipFile(io.BytesIO(writing.write(Document(school, TIMETABLE)))) as files:
        timetable = {(*row[:5], row[6]) for row in read(files.read("GPU001.TXT"))}
    assert set(written(day, 5, 15, 6, 8, 12, 3)) < timetable
    assert written(day, 1, 2, 4, 16, 17, 21) == [
        ("11001", "20270111", "", "", 'Read "Kes"; then write', "202701110705"),
        ("11002", "20270111", "", "", "", "202701110705"),
    ]


def test_a_teacher_who_has_left_the_plan_still_has_a_code():
    courses = tuple(one for one in SCHOOL.courses if "Ann" not in one.teachers)
    school = SCHOOL.replace(teachers=SCHOOL.teachers[1:], courses=courses)
    assert written(day_without(Away("teacher", "Ann", frozenset({0})), school=school), 5, 6) == [("", "Ann")]
