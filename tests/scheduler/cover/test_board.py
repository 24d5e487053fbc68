"""The day's board, through its pages."""

import html
import re
from datetime import UTC, datetime

import pytest

from scheduler.cover.announcing import announce
from scheduler.cover.diary import Diary
from scheduler.jobs import kernel
from tests.scheduler.cover.conftest import DAYS, MONDAY, NEXT_MONDAY, absent, published


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def covers(plan, when=MONDAY):
    return {key: who for key, one in Diary(plan).day(when).changes.items() for who in one.cover.values()}


@pytest.fixture
def get(admin_client, plan):
    return lambda path="", when=MONDAY, **query: admin_client.get(f"/plans/{plan.pk}/cover/{when}/{path}", query)


@pytest.fixture
def do(admin_client, plan):
    def post(action, key="", target="", when=MONDAY, **more):
        posted = {"action": action, "key": key, "target": target, **more}
        return admin_client.post(f"/plans/{plan.pk}/cover/{when}/change/", posted)

    return post


def test_it_opens_on_the_next_school_day_or_the_date_asked_for(plan, admin_client, monkeypatch):
    monkeypatch.setattr("scheduler.calendar.year.now", lambda: datetime(2027, 1, 16, 7, tzinfo=UTC))
    start = f"/plans/{plan.pk}/cover/"
    for query, when in (("", NEXT_MONDAY), ("?date=2027-01-11", MONDAY), ("?date=soon", NEXT_MONDAY)):
        assert admin_client.get(start + query).url == f"{start}{when}/"
    assert admin_client.get(start + "2027-02-30/").status_code == 404


def test_one_press_covers_the_day_and_undo_opens_it_again(plan, get, do):
    absent(plan, "Ann", reason="Dentist")
    assert re.search("2 still open.*Cover the day.*Ann.*Dentist.*Open: needs a teacher", words(get()))
    filled = do("fill")
    assert "Covered 2 lessons. Nothing is open." in words(filled)
    assert covers(plan).keys() == {"Ann1@0", "Ann2@0"}
    assert do("undo", target=filled.context["acted"].undo).status_code == 200
    assert covers(plan) == {}
    assert "Dentist" not in str(list(plan.changes.values()))


def test_what_stays_open_says_why(plan, do):
    for key in ("Ann", "Bob", "Cy"):
        absent(plan, key)
    assert "Nobody can cover this. Away: 2. Busy then: 1." in words(do("fill"))


def test_a_press_does_not_wait_for_the_compiler(plan, do, monkeypatch):
    absent(plan, "Ann")
    monkeypatch.setattr(kernel, "kernel_loader", type("Loader", (), {"is_alive": lambda _self: True}))
    monkeypatch.setattr(kernel._compiling, "is_set", lambda: True)
    assert "Try again in a minute" in words(do("fill"))
    assert not plan.cover_days.exists()


def test_a_second_planner_cannot_give_a_teacher_a_second_lesson(plan, get, do):
    absent(plan, "Ann"), absent(plan, "Al")
    assert "Bob" in [one.target for one in get("panel/", key="Al1@0").context["first"]]
    seen = get().context["stamp"]
    assert get(seen=seen).status_code == 204
    do("cover", "Ann1@0", "Bob")
    assert "Covered by Bob" in words(get(seen=seen))
    refused = do("cover", "Al1@0", "Bob", note="Page 4")
    assert (refused.status_code, covers(plan)) == (422, {"Ann1@0": "Bob"})
    assert "Bob cannot cover this. Has Maths (a)." in words(refused)
    assert 'value="Page 4"' in refused.text


def test_undo_leaves_a_colleagues_work_alone(plan, do):
    absent(plan, "Ann"), absent(plan, "Al")
    first = do("cover", "Ann1@0", "Bob").context["acted"].undo
    second = do("cover", "Ann1@0", "Cy").context["acted"].undo
    assert "has been changed since" in words(do("undo", target=first))
    do("cover", "Al1@0", "Bob")
    assert do("undo", target=second).status_code == 422
    do("study", "Al1@0")
    assert do("undo", target=second, when=NEXT_MONDAY).status_code == 422
    assert do("undo", target=second).status_code == 200
    assert (covers(plan), Diary(plan).day(MONDAY).outcome("Al1@0")) == ({"Ann1@0": "Bob"}, "study")


def test_every_offer_is_accepted_and_worded(plan, get, do):
    published(plan, DAYS | {"Cy": "c..ac"})
    absent(plan, "Ann", periods=[1])
    panel, said = get("panel/", key="Ann1@0").context, set()
    for offer in (*panel["first"], *(offers[0] for _title, offers in panel["others"])):
        acted = do(offer.action, "Ann1@0", offer.target, room=offer.room).context["acted"]
        said.add(acted.words.partition(": ")[2])
        do("undo", target=acted.undo)
    assert panel["others"][0][1][0].detail == "Al · Al's · 40 students together · 30 seats · Too few seats"
    assert said == {
        *("Covered by Bob.", "Covered by Cy.", "Merged with Maths (d), taught by Al.", "Moved to Period 1."),
        *("Swapped with Maths (a), now in Period 4.", "Open: needs a teacher; Other room: Bob's."),
    }


def test_a_trip_folds_its_lessons_away_and_names_who_is_freed(plan, get):
    absent(plan, "a", kind="group")
    assert re.search(r"No lesson needs cover.*Freed because their class is away: Ann \(2 and 3\)", words(get()))


def test_any_lesson_can_be_found_changed_and_taken_back(plan, get, do):
    assert [row.key for row in get("panel/", q="bob period 4").context["found"]] == ["Bob3@0"]
    assert "Cancelled Work set: <b>Read</b>" in words(do("cancel", "Bob3@0", note=" <b>Read</b>"))
    do("reopen", "Bob3@0"), do("note", "Bob3@0", note="")
    assert plan.cover_days.get().changes == {}


@pytest.mark.parametrize(
    "posted",
    [("", "Ann1@0"), ("cancel", "gone"), ("move", "Ann1@0", "²"), ("reroom", "Ann1@0", "x"), ("undo", "", "x")],
)
def test_nonsense_is_refused(plan, do, posted):
    assert do(*posted).status_code == 422
    assert not plan.cover_days.exists()


def test_a_new_version_flags_future_cover_and_leaves_the_past(plan, get, do, monkeypatch):
    absent(plan, "Ann", last=None)
    for when in (MONDAY, NEXT_MONDAY):
        do("cover", "Ann1@0", "Bob", when), do("cover", "Ann2@0", "Cy", when)
    announce(plan, MONDAY)
    monkeypatch.setattr("scheduler.calendar.year.now", lambda: datetime(2027, 1, 12, 7, tzinfo=UTC))
    published(plan, DAYS | {"Ann": ".a...", "Bob": "bb..."})
    assert re.search("as it was stored.*Ann Bob.*Ann Cy.*What was published.*Taken by Bob", words(get()))
    assert re.search("2 arrangements no longer fit.*Covered by Cy.*Bob cannot cover", words(get(when=NEXT_MONDAY)))


def test_only_a_date_without_lessons_is_cleared(plan, get, do, admin_client):
    absent(plan, "Ann")
    do("cover", "Ann1@0", "Bob")
    announce(plan, MONDAY)
    admin_client.post(f"/plans/{plan.pk}/cover/{MONDAY}/clear/")
    assert covers(plan)
    plan.cover_days.update(date="2027-01-16")
    assert re.search("no lessons on this date.*Clear this date", words(get(when="2027-01-16")))
    admin_client.post(f"/plans/{plan.pk}/cover/2027-01-16/clear/")
    assert list(plan.cover_days.values_list("changes", "done", "notices")) == [({}, [], [])]
