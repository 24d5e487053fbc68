import pytest
from django.urls import reverse

from scheduler.plans.snapshot import snapshot
from scheduler.timetables.issued import changed_slips, note_issued
from tests.scheduler.seating.desk_work import alter, enter, move, seat, url, withdraw


def test_the_picture_has_every_desk_where_it_stands(admin_client, stored):
    rows = admin_client.get(url("seating", stored)).context["rows"]
    assert [(desk.name, desk.state) for desk in rows[1]] == [
        ("A2", "taken"),
        ("B2", "blocked"),
        ("C2", "taken"),
        ("D2", "free"),
    ]
    numbered = admin_client.get(url("seating", stored), {"sitting": "1-0", "room": "gone"}).context["rows"]
    assert [desk.name for desk in numbered[0]] == list("123456789")


def test_a_student_is_found_with_each_seat(admin_client, stored):
    ((student, lines),) = admin_client.get(url("seating", stored), {"q": "n003"}).context["found"]
    assert (student.key, [line[0] for line in lines]) == ("s3", ["Art", "Chem"])
    assert lines[1][2] == "sitting=1-0&room=gym&desk=4"


def test_two_exams_candidates_swap_and_it_can_be_undone_and_redone(admin_client, stored, shown):
    before = shown()
    swapped = before | {("s0", "Art"): before["s8", "Bio"], ("s8", "Bio"): before["s0", "Art"]}
    assert "have swapped seats" in seat(admin_client, stored, "Art", "s0", "hall", before["s8", "Bio"][3]).text
    assert shown() == swapped
    for button, wanted in (("undo", before), ("redo", swapped)):
        admin_client.post(url("seating_undo", stored), {button: ""})
        assert shown() == wanted


@pytest.mark.parametrize(
    ("asked", "reason"),
    [
        (("Art", "s0", "hall", "D3", "0-0"), "Someone has just changed"),
        (("Art", "s0", "hall", "B2"), "no such seat"),
        (("Art", "s0", "gym", "1"), "no such seat"),
        (("Art", "s8", "hall", "D3"), "no longer sits"),
    ],
)
def test_a_seat_that_cannot_be_given_is_refused(admin_client, stored, shown, asked, reason):
    before = shown()
    assert reason in seat(admin_client, stored, *asked).text
    assert shown() == before


def test_an_undo_never_unseats_a_late_entry(admin_client, plan, stored, shown):
    seat(admin_client, stored, "Art", "s0", "hall", "D3")
    for name in ("Lee Late", "Lou Later"):
        enter(admin_client, plan, name, "Art")
    before = shown()
    assert "has changed hands" in admin_client.post(url("seating_undo", stored), follow=True).text
    assert shown() == before


def test_changed_slips_are_listed_until_they_are_printed_again(admin_client, plan, school, stored):
    def now():
        return plan, snapshot(plan), plan.timetables.get().get_timetable()

    assert "No slips have gone out yet" in admin_client.get(url("changed_slips", stored)).text
    note_issued(*now(), "printed")
    withdraw(admin_client, plan, "s1")
    assert changed_slips(*now()) == []
    seat(admin_client, stored, "Art", "s0", "hall", "D3")
    alter(plan, "students", "s2", courses=("Chem",))
    alter(plan, "students", "s3", extra_time=10)
    late = enter(admin_client, plan, "Al Aaron", "Bio")
    note_issued(*now(), "published")
    found = {one.student.key: one.lines for one in changed_slips(*now())}
    assert list(found) == [late, "s0", "s2", "s3"]
    assert [(old.seat, new.seat) for old, new in found["s0"]] == [("A1", "D3")]
    assert (found[late][0][0], found["s2"][0][1]) == (None, None)
    assert "Print these 4 slips" in admin_client.get(url("changed_slips", stored)).text
    note_issued(*now(), "printed", [late, "s0"])
    for page in (url("timetable", stored), reverse("overview", args=[plan.pk]) + "?wait"):
        assert "2 students' slips have changed" in admin_client.get(page).text


def test_slips_that_never_went_out_have_not_changed(admin_client, plan, school, stored):
    note_issued(plan, school, stored.get_timetable(), "printed", ["s0"])
    move(admin_client, stored, "Chem", "1-0", "1-1")
    stored.refresh_from_db()
    assert [one.student.key for one in changed_slips(plan, school, stored.get_timetable())] == ["s0"]


def test_an_annex_waits_for_a_room_and_then_moves_with_its_exam(admin_client, plan, stored, shown):
    alter(plan, "students", "s0", room_need="separate", courses=("Art",))
    (annex,) = snapshot(plan).arrangements.annexes
    page = admin_client.get(url("timetable", stored))
    assert "1 candidate has no seat: Pupil N000 (Art)." in page.text
    assert page.context["verdict"].startswith("All 3 exams placed. 1 arrangement has no room.")
    assert [one["key"] for one in page.context["unplaced"]] == [annex.lessons[0].key]
    seat(admin_client, stored, "Art", "s1", "hall", "D3")
    before = shown()
    move(admin_client, stored, annex.lessons[0].key, "", "0-0")
    assert [key for key, place in shown().items() if place != before[key]] == [("s0", "Art")]
    assert "other" not in move(admin_client, stored, "Art", "0-0", "0-2")
    assert shown()["s0", "Art"][:2] == (0, 2)
    assert "other" not in move(admin_client, stored, annex.lessons[0].key, "0-2", "0-1")
    assert shown()["s1", "Art"][:2] == (0, 1)
    move(admin_client, stored, "Art", "0-1", "")
    page = admin_client.get(url("timetable", stored))
    assert (page.context["counts"]["unplaced"], len(page.context["unplaced"])) == (1, 1)
