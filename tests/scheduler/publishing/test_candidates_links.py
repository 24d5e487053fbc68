"""An exam plan's private links, and what its public link keeps back."""

import csv
import io
from datetime import time

import pytest
from icalendar import Calendar

from scheduler.models import PersonalLink, PublishedVersion
from scheduler.plans.changes import changing
from scheduler.plans.snapshot import snapshot
from scheduler.timetables.issued import changed_slips
from solver import Course, Period, Placement, Room, Student, Teacher, Timetable, split, to_plain
from solver.editing.keeping_seats import seat_by_hand
from solver.invigilation import duties
from solver.rules.arrangements import InTurn
from tests.scheduler.printing.exam_season import SEASON

STUDENTS = (
    Student("zed", "Zadie Quill", courses=("bio",), group="it", code="0041"),
    Student("yan", "Yan Abbot", courses=("bio",), group="it", code="0042", extra_time=25),
    Student("sol", "Sol Marsh", courses=("bio",), code="0043", room_need="separate", assistant=True),
    Student("two", "Tia Twofold", courses=("bio", "art"), code="0044"),
    Student("wen", "Wen Young", courses=("art", "law"), code="0045"),
)


@pytest.fixture
def school():
    return SEASON.replace(
        cycle=SEASON.cycle.replace(sittings=(), periods=(Period("Morning", time(9), time(12)),)),
        teachers=(*SEASON.teachers, Teacher("help", "Hale")),
        rooms=(*SEASON.rooms, Room("den", "Den", rows=1, columns=2, seats=2), Room("nook", "Nook", seats=2)),
        courses=tuple(
            Course(key, subject, split(key, 1), minutes=minutes, code=code)
            for key, subject, minutes, code in (
                ("bio", "bio", 120, "BI101"),
                ("art", "art", 60, "AR200"),
                ("law", "art", 60, "AR300"),
            )
        ),
        students=STUDENTS,
        rules=(*SEASON.rules, InTurn(key="turn", exams=("bio", "art"), rest=10)),
    )


@pytest.fixture
def timetable(school):
    return sat_on(0, school)


def sat_on(day, school, hall="hall"):
    rooms = {"bio.1": hall, "art.1": hall}
    rooms |= {one.lessons[0].key: "den" if one.need.separate else "nook" for one in school.arrangements.annexes}
    placements = {key: Placement(day, 0, (room,)) for key, room in rooms.items()}
    in_den = (one for one in duties(school, Timetable(placements)) if one.room == "den")
    return Timetable(placements, rota={one.key: "help" if one.student else "ames" for one in in_den})


@pytest.fixture(autouse=True)
def published(publish):
    assert publish(zone="Europe/London").status_code == 302


def own(student):
    return f"/my/{PersonalLink.objects.get(student=student).token}/"


def events(client, student):
    found = Calendar.from_ical(client.get(own(student) + "timetable.ics").content).events
    return {one["uid"]: (one["summary"], one["location"], f"{one.start:%d %H:%M}-{one.end:%H:%M}") for one in found}


@pytest.mark.parametrize(
    ("student", "exams"),
    [
        ("yan", [("BI101 Biology", "Hall, seat 2", "14 09:00-11:30")]),
        ("sol", [("BI101 Biology", "Den, seat A1", "14 09:00-11:00")]),
        ("two", [("BI101 Biology", "Nook, seat 1", "14 09:00-11:00"), ("AR200 Art", "Nook, seat 1", "14 11:10-12:10")]),
    ],
)
def test_page_and_feed_have_ones_own_times_room_and_seat(client, student, exams):
    assert list(events(client, student).values()) == exams
    page = client.get(own(student)).text
    for title, where, when in exams:
        room, seat = where.split(", seat ")
        assert all(f">{text}<" in page for text in (title, room, seat, when[3:].replace("-", "–")))
    assert "Monday 14 June 2027" in page
    assert [one.key for one in STUDENTS if one.name in page or f">{one.code}<" in page] == [student]
    assert "/published/" not in page


def test_an_unplaced_exam_is_named_and_past_ones_are_put_away(client, today):
    assert 'This exam has no date yet:</p><ul><li dir="auto">AR300 Art' in client.get(own("wen")).text
    today(2027, 6, 15)
    assert "You have no more exams." in client.get(own("zed")).text


def test_an_event_keeps_its_id_when_day_room_and_arrangement_change(client, plan, stored, publish):
    before = events(client, "sol")
    with changing(plan, "Changed a student."):
        plan.students.filter(key="sol").update(room_need="", assistant=False)
    stored.data = to_plain(sat_on(1, snapshot(plan), "lab"))
    stored.save()
    assert events(client, "sol") == before
    publish()
    [(uid, (_title, where, when))] = events(client, "sol").items()
    assert ([uid], where[:4], when) == (list(before), "Lab,", "16 09:00-11:00")


def test_the_public_link_folds_annexes_in_and_names_nobody(client, link):
    index = client.get(link())
    [(_day, lines)] = index.context["exam_days"]
    assert [(one.time, one.exam, one.rooms) for one in lines] == [
        ("09:00–10:00", "AR200 Art", "Hall"),
        ("09:00–11:00", "BI101 Biology", "Hall, Den, Nook"),
    ]
    pages = {name: link(client, name) for name in ("IT 2", "Ames", "Hale", "Den", "Nook")}
    assert "Invigilation" in client.get(pages["Hale"]).text
    assert "BI101 Biology" in client.get(pages["IT 2"]).text
    answers = (client.get(address).text for page in pages.values() for address in (page, page[:-1] + ".ics"))
    shown = " ".join((str(PublishedVersion.objects.get().copy), index.text, *answers)).casefold()
    private = [word for one in STUDENTS for word in (one.name, f"'{one.key}'", f"'{one.code}'")]
    private += ["separate", "extra", "assist", "supervis", "in_turn", "bio+", "seat"]
    assert [word for word in private if word.casefold() in shown] == []


def test_a_changed_seat_is_noticed_and_stays_private_until_published(admin_client, client, plan, stored, publish):
    page, school = f"/plans/{plan.pk}/publish/", snapshot(plan)
    assert "differs from" not in admin_client.get(page).text
    stored.refresh_from_db()
    moved = seat_by_hand(school, stored.get_timetable(), "bio.1", "zed", "hall", "20")
    stored.data, stored.revision = to_plain(moved), stored.revision + 1
    stored.save()
    assert "Publishing it gives 1 student a new exam, time, room or seat." in admin_client.get(page).text
    assert [(one.student.key, one.how) for one in changed_slips(plan, school, moved)] == [("zed", "published")]
    assert "seat 20" not in str(events(client, "zed"))
    publish()
    assert "seat 20" in str(events(client, "zed"))
    assert "differs from" not in admin_client.get(page).text


def test_a_withdrawal_ends_one_link_and_moves_nobody(client, plan, publish):
    gone, before = own("zed"), events(client, "yan")
    with changing(plan, "Deleted a student."):
        plan.students.filter(key="zed").delete()
    assert [client.get(address).status_code for address in (gone, gone + "timetable.ics")] == [404, 404]
    publish()
    assert events(client, "yan") == before


def test_slips_and_the_mail_merge_have_candidate_numbers_by_surname(admin_client, plan):
    rows = list(csv.DictReader(io.StringIO(admin_client.get(f"/plans/{plan.pk}/publish/students.csv").text)))
    assert [one["Candidate number"] for one in rows] == ["0042", "0041", "0043", "0044", "0045"]
    assert rows[0]["Calendar feed"] == f"http://testserver{own('yan')}timetable.ics"
    slips = admin_client.get(f"/plans/{plan.pk}/publish/students/slips/").text
    assert (slips.count("Candidate number"), own("yan") in slips) == (5, True)


def test_a_students_page_reads_no_stored_copy_once_it_is_known(client, django_assert_max_num_queries):
    first, second = own("zed"), own("yan")
    client.get(first)
    with django_assert_max_num_queries(5) as asked:
        client.get(second)
    assert not any(column in one["sql"] for one in asked.captured_queries for column in ('"copy"', '"students"'))
