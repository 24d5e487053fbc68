import re
from datetime import UTC, datetime, timedelta

import pytest
import recurring_ical_events
from django.utils.html import strip_tags
from icalendar import Calendar

from scheduler.cover.announcing import announce
from scheduler.cover.diary import Diary, arrange
from scheduler.cover.display import screen
from scheduler.models import Display, Publication
from scheduler.plans.store import create_plan
from scheduler.publishing.copies import copy_of, slug_of
from scheduler.publishing.releasing import publish, revoke
from scheduler.timetables.selections import Selection
from solver import Lesson, Room, Timetable, to_plain
from solver.cover import edits
from solver.rules.cover import BreakDuty
from tests.scheduler.cover.conftest import DAYS, MONDAY, NEXT_MONDAY, absent, dated, published


def tell(plan, edit, *arguments, when=MONDAY):
    arrange(plan, when, lambda day: edit(day, *arguments))
    announce(plan, when)


def address(plan, kind, key):
    return f"/published/{Publication.objects.get(plan=plan).token}/{kind}/{slug_of(key)}"


def words(html):
    return " ".join(strip_tags(html.replace("><", "> <")).split())


@pytest.fixture
def page(client):
    """The words of the week's grid, and of the phone's list."""

    def read(plan, kind, key, when=MONDAY):
        text = client.get(f"{address(plan, kind, key)}/?date={when}").text
        assert "Migraine" not in text
        return list(map(words, text.split('<div class="agenda">')))

    return read


@pytest.fixture
def feed(client):
    return lambda *whose: Calendar.from_ical(client.get(address(*whose) + ".ics").content)


def events(calendar, when=MONDAY):
    """Each one's minutes and summary, in order."""
    found = sorted(recurring_ical_events.of(calendar).at(when), key=lambda one: one.start)
    return [((one.end - one.start).seconds // 60, str(one["summary"])) for one in found]


@pytest.fixture
def rich(admin_user):
    """Ann has a double and a duty. Al and Dee have the two sets of class d, and Pat is in Dee's."""
    school, timetable = dated(DAYS | {"Dee": ".d..."})
    changes = {"Ann1": {"lessons": (Lesson("Ann1", 2),)}, "Al1": {"block": "B"}, "Dee1": {"block": "B"}}
    school = school.replace(
        courses=tuple(one.replace(**changes.get(one.key, {})) for one in school.courses if one.key != "Ann2"),
        rooms=(*school.rooms, Room("hut", "Hut", 30)),
        rules=(BreakDuty(place="Yard", times=frozenset({(0, 0)}), when="before"),),
    )
    placements = {key: one for key, one in timetable.placements.items() if key != "Ann2"}
    timetable = Timetable(placements, rota={"0/0/before/Yard/1": "Ann"})
    plan = create_plan(school, admin_user)
    stored = plan.timetables.create(name="Version", plan_revision=plan.revision, data=to_plain(timetable))
    publish(plan, stored, copy_of(school, timetable))
    return plan


def test_cover_shows_once_published_to_all_it_concerns_and_later_changes_are_new(plan, page):
    absent(plan, "Ann", reason="Migraine")
    arrange(plan, MONDAY, lambda day: edits.note(edits.cover(day, "Ann1@0", "Bob"), "Ann1@0", "<b>Page</b> 12"))
    assert "Bob" not in page(plan, "class", "a")[0]
    announce(plan, MONDAY)
    for text in (*page(plan, "class", "a"), *page(plan, "teacher", "Ann"), *page(plan, "room", "Ann's")):
        assert all(one in text for one in ("Covered by Bob", "Cover to be arranged", "&lt;b&gt;Page"))
        assert "New" not in text
    assert all("Cover for Ann" in text for text in page(plan, "teacher", "Bob"))
    assert "Cover" not in str(page(plan, "class", "b") + page(plan, "class", "a", NEXT_MONDAY))
    tell(plan, edits.study, "Ann2@0")
    assert [re.findall("New[ ·]+(.{13})", text) for text in page(plan, "class", "a")] == [["Private study"]] * 2


@pytest.mark.parametrize(
    ("edit", "arguments", "said", "summaries"),
    [
        (edits.cancel, (), "Cancelled", ["Maths"]),
        (edits.move, (4,), "Moved to Period 5", ["Maths", "Maths · Moved from Period 2"]),
        (edits.merge, ("Al1@0",), "Al · Al&#x27;s", ["Maths · Joins d for Maths", "Maths"]),
        (edits.reroom, ("Cy's",), "Room changed to Cy", ["Maths · Room changed to Cy's", "Maths"]),
    ],
)
def test_each_kind_of_change_reaches_the_page_and_the_feed(plan, page, feed, edit, arguments, said, summaries):
    tell(plan, edit, "Ann1@0", *arguments)
    assert said in page(plan, "class", "a")[1]
    assert [summary for _minutes, summary in events(feed(plan, "class", "a"))] == summaries


def test_a_double_is_split_for_that_date_alone_and_its_event_keeps_its_id(rich, feed):
    before = feed(rich, "class", "a")
    ((whole, _summary),) = events(before)
    absent(rich, "Ann", periods=[2])
    tell(rich, edits.cover, "Ann1@1", "Bob")
    after = feed(rich, "class", "a")
    assert [summary for _minutes, summary in events(after)] == ["Maths", "Maths · Covered by Bob"]
    assert sum(minutes for minutes, _summary in events(after)) <= whole
    assert events(after, NEXT_MONDAY) == events(after, MONDAY - timedelta(7)) == events(before)
    assert before.events[0]["uid"] == after.events[0]["uid"]
    assert len({one["uid"] for one in after.events}) == 3
    assert min(one["sequence"] for one in after.events) > before.events[0]["sequence"]
    assert [one[1] for one in events(feed(rich, "teacher", "Ann"))] == ["Duty: Yard", "Maths (a)"]
    assert "Maths (a) · Cover for Ann" in dict(map(reversed, events(feed(rich, "teacher", "Bob"))))


def test_a_supply_teacher_and_a_spare_room_get_a_page_and_a_feed(rich, page, feed, client):
    rich.supply_teachers.create(key="sue", name="Sue", first=MONDAY)
    assert client.get(address(rich, "teacher", "sue") + "/").status_code == 404
    absent(rich, "Ann")
    for key in ("Ann1@0", "Ann1@1"):
        arrange(rich, MONDAY, lambda day, key=key: edits.reroom(edits.cover(day, key, "sue"), key, "hut"))
    tell(rich, edits.cover, "0/0/before/Yard/1", "sue")
    assert {"Sue", "Hut"} <= set(words(client.get(address(rich, "", "").rpartition("//")[0] + "/").text).split())
    assert all("Duty: Yard · Cover for Ann" in text for text in page(rich, "teacher", "sue"))
    assert all("Duty: Yard · Covered by Sue" in text for text in page(rich, "teacher", "Ann"))
    assert all("Covered by Sue" in text for text in page(rich, "room", "hut"))
    assert client.get(address(rich, "teacher", "sue") + "/?term=").status_code == 200
    assert [len(events(feed(rich, "teacher", key))) for key in ("sue", "Ann")] == [2, 0]


def test_a_pupil_sees_only_changes_to_their_own_sets(rich, client):
    student = rich.students.create(key="pat", name="Pat")
    rich.publication.versions.update(students={"pat": to_plain(Selection("Pat", ("Dee1",), "d"))})
    rich.publication.personal_links.create(student="pat", student_row=student.pk, token="pat")
    ticked = f"{address(rich, 'class', 'd')}/?set1={slug_of('set Dee1')}"
    tell(rich, edits.cancel, "Al1@0")
    assert "Cancelled" in client.get(address(rich, "class", "d") + "/").text
    tell(rich, edits.reroom, "Dee1@0", "hut")
    for url in (ticked, "/my/pat/", "/my/pat/timetable.ics"):
        text = client.get(url).text
        assert ("Room changed to Hut" in text, "Cancelled" in text) == (True, False)


@pytest.mark.parametrize(
    ("days", "said"), [({"Bob": ".b.b."}, ["Cover to be arranged"]), ({"Ann": "..a.a"}, []), ({}, ["Covered by Bob"])]
)
def test_a_later_version_takes_back_what_no_longer_fits(plan, page, days, said):
    absent(plan, "Ann", last=None, periods=[1])
    tell(plan, edits.cover, "Ann1@0", "Bob", when=NEXT_MONDAY)
    published(plan, DAYS | days, NEXT_MONDAY)
    assert re.findall("Covered by Bob|Cover to be arranged", page(plan, "class", "a", NEXT_MONDAY)[1]) == said


def test_the_hall_drops_past_periods_and_then_turns_to_the_next_school_day(plan, client, monkeypatch):
    absent(plan, "Ann", reason="Migraine")
    arrange(plan, MONDAY, lambda day: edits.cancel(day, "Cy4@0"))
    tell(plan, edits.cover, "Ann1@0", "Bob")
    Display.objects.create(plan=plan, token="hall")

    def shown(hour, view=""):
        monkeypatch.setattr("scheduler.calendar.year.now", lambda: datetime(2027, 1, 11, hour, tzinfo=UTC))
        response = client.get(f"/display/hall/{view}")
        assert not re.search(f"Migraine|{plan.publication.token}", response.text)
        screen = response.context["screen"]
        return screen.date, [(one.who, one.change) for one in screen.lines]

    assert shown(7) == (MONDAY, [("a", "Covered by Bob"), ("a", "Cover to be arranged"), ("c", "Cancelled")])
    assert ("Bob", "Cover for Ann") in shown(7, "teachers/")[1]
    assert shown(13) == (MONDAY, [("c", "Cancelled")])
    assert shown(18) == (MONDAY + timedelta(1), [])


def test_the_halls_link_opens_nothing_else_and_can_be_renewed_and_revoked(plan, client, admin_client):
    def post(**data):
        admin_client.post(f"/plans/{plan.pk}/cover/display/", data)
        return Display.objects.values_list("token", flat=True).first()

    old, new = post(), post()
    asked = (f"/display/{old}/", f"/display/{new}/", f"/published/{new}/", f"/display/{plan.publication.token}/")
    assert [client.get(url).status_code for url in asked] == [404, 200, 404, 404]
    revoke(plan)
    assert "No school day" in client.get(f"/display/{new}/").text
    assert post(revoke="") is None
    assert client.get(f"/display/{new}/").status_code == 404


def test_a_class_with_no_lessons_left_has_one_line_on_the_hall_display(plan):
    absent(plan, "b", kind="group")
    absent(plan, "c", kind="group", periods=[0])
    announce(plan, MONDAY)
    shown = screen(Diary(plan).timeline, datetime(2027, 1, 11, 7, tzinfo=UTC), by_teacher=False)
    assert [(line.who, line.change) for line in shown.lines] == [("b", "No lessons"), ("c", "Cancelled")]
