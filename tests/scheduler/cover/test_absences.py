from datetime import date, timedelta

import pytest
from django.contrib.messages import get_messages
from django.urls import reverse

from scheduler.cover import absences
from scheduler.cover.announcing import announce
from scheduler.cover.diary import Diary, arrange
from scheduler.plans.changes import changing
from scheduler.publishing.copies import copy_of
from scheduler.publishing.releasing import publish
from solver import Period
from solver.cover import edits
from tests.filling import filled, submit
from tests.scheduler.cover.conftest import DAYS, MONDAY, NEXT_MONDAY, absent, dated


def at(plan, route, *parts):
    return reverse(route, args=[plan.pk, *parts])


def told(response):
    return " ".join(map(str, get_messages(response.wsgi_request))).translate({0x2068: None, 0x2069: None})


def covers(plan):
    return {when: [one.teacher for one in done] for when, done in Diary(plan).done.items() if done}


def covered(plan, teacher="Bob", **more):
    absence = absent(plan, "Ann", last=None, **more)
    for when in (MONDAY, NEXT_MONDAY):
        arrange(plan, when, lambda day: edits.cover(day, "Ann1@0", teacher))
    return absence


def test_two_teachers_are_away_today_and_come_back_apart(admin_client, plan):
    page = admin_client.get(at(plan, "absences"))
    typed = filled(page, {"teacher": ["Ann", "Al"], "reason": "Migraine"})
    for _twice in range(2):
        response = admin_client.post(at(plan, "absence_new"), typed)
    assert response.url == at(plan, "cover_day", MONDAY)
    assert list(plan.absences.values_list("key", "first", "last")) == [("Ann", MONDAY, MONDAY), ("Al", MONDAY, MONDAY)]
    assert len({one.party for one in plan.absences.all()}) == 2
    assert "Already entered for that time: Ann and Al." in told(response)
    assert "Migraine" in admin_client.get(at(plan, "absences")).text
    assert "Migraine" not in str(list(plan.changes.values()))


def test_a_trip_is_one_absence_and_may_overlap_another(admin_client, plan):
    absent(plan, "Bob", last=None)
    group = Diary(plan).day(MONDAY).morning.meeting["Ann1@0"].groups[0]
    typed = {"teacher": ["Bob"], "group": [group], "first": NEXT_MONDAY, "periods": [1]}
    response = admin_client.post(at(plan, "absence_new"), typed)
    assert response.url == at(plan, "cover_day", NEXT_MONDAY)
    assert "Bob has another absence, which still holds: From Mon 11 Jan until further notice." in told(response)
    assert {"Ann1@0", "Ann2@0"} & Diary(plan).day(NEXT_MONDAY).running.keys() == {"Ann2@0"}
    admin_client.post(at(plan, "absence_delete", plan.absences.last().party))
    assert [one.last for one in plan.absences.all()] == [None]


@pytest.mark.parametrize(
    ("typed", "error"),
    [
        ({"teacher": []}, "Choose who is away"),
        ({"teacher": ["gone"]}, "has since been deleted"),
        ({"first": ""}, "This field is required"),
        ({"last": "2027-01-08"}, "The last day is before the first"),
        ({"last": "9999-12-31"}, "from 4 January 2027 to 26 March 2027"),
        ({"first": "0001-01-01", "open_ended": "on"}, "from 4 January 2027 to 26 March 2027"),
        ({"first": "2027-01-16", "last": "2027-01-17"}, "There are no lessons then"),
        ({"last": "2027-01-12", "open_ended": "on"}, "not both"),
        ({"periods": [9]}, "not one of the available choices"),
    ],
)
def test_a_faulty_absence_is_refused(admin_client, plan, typed, error):
    response = admin_client.post(at(plan, "absence_new"), {"teacher": ["Ann"], "first": MONDAY} | typed)
    assert (response.status_code, plan.absences.count()) == (422, 0)
    assert error in response.text


def test_coming_back_withdraws_cover_and_asks_to_publish_again(admin_client, plan):
    url = at(plan, "absence_end", covered(plan).party)
    announce(plan, NEXT_MONDAY)
    assert "If it did not happen, delete it" in told(admin_client.post(url, {"back": MONDAY}))
    text = told(admin_client.post(url, {"back": MONDAY + timedelta(2)}))
    assert (plan.absences.get().last, covers(plan)) == (date(2027, 1, 12), {MONDAY: ["Bob"]})
    assert "withdrawn on Mon 18 Jan" in text
    assert "What is published for Mon 18 Jan is out of date" in text


def test_undoing_a_deletion_brings_back_cover_that_nobody_has_touched(admin_client, plan):
    party = covered(plan, reason="Flu").party
    assert "Undo" in admin_client.post(at(plan, "absence_delete", party), follow=True).text
    assert (plan.absences.count(), covers(plan)) == (0, {})
    arrange(plan, NEXT_MONDAY, lambda day: edits.cancel(day, "Al1@0"))
    for _twice in range(2):
        response = admin_client.post(at(plan, "absence_restore"), {"party": party})
    assert (plan.absences.get().reason, covers(plan)) == ("Flu", {MONDAY: ["Bob"]})
    assert Diary(plan).day(NEXT_MONDAY).outcome("Al1@0") == "cancelled"
    assert "Its cover on Mon 18 Jan is not brought back" in told(response)


def test_two_planners_changes_to_one_absence_are_merged_or_shown(admin_client, plan):
    url = at(plan, "absence_edit", absent(plan, "Ann", last=None).party)
    opened = admin_client.get(url)
    for changes in ({"last": "2027-01-13"}, {"reason": "Flu"}):
        assert admin_client.post(url, filled(opened, changes)).status_code == 302
    refused = admin_client.post(url, filled(opened, {"last": "2027-01-14", "open_ended": []}))
    assert (refused.status_code, *plan.absences.values_list("last", "reason")) == (422, (date(2027, 1, 13), "Flu"))
    admin_client.post(url, filled(refused))
    assert list(plan.absences.values_list("last", "reason")) == [(date(2027, 1, 14), "Flu")]


def test_a_teacher_who_has_left_the_plan_is_marked_and_still_covered(admin_client, plan):
    party = covered(plan).party
    with changing(plan, "Deleted Ann."):
        plan.courses.all().delete()
        plan.teachers.filter(key="Ann").delete()
    assert "No longer in the plan" in admin_client.get(at(plan, "absences")).text
    assert submit(admin_client, at(plan, "absence_edit", party), {"reason": "Left"}).status_code == 302
    assert (plan.absences.get().reason, covers(plan)[NEXT_MONDAY]) == ("Left", ["Bob"])


def test_a_late_entry_keeps_the_past_cover_of_someone_who_has_since_left(plan, monkeypatch):
    absence = covered(plan)
    monkeypatch.setattr("scheduler.calendar.year.Year.today", lambda _year: NEXT_MONDAY)
    with changing(plan, "Deleted Bob."):
        plan.courses.all().delete()
        plan.teachers.filter(key="Bob").delete()
    absent(plan, "Al")
    assert covers(plan)[MONDAY] == ["Bob"]
    absences.delete(plan, absence.party)
    assert covers(plan) == {}


def test_periods_are_found_again_in_a_timetable_with_other_periods(admin_client, plan):
    for key, periods in (("Ann", ["1"]), ("Cy", ["4"])):
        submit(admin_client, at(plan, "absence_new"), {"teacher": key, "periods": periods, "open_ended": "on"})
    school, timetable = dated(DAYS | {"Cy": "c...."})
    cycle = school.cycle.replace(periods=(Period("Early"), *school.cycle.periods[:3], Period("Late")))
    publish(plan, plan.timetables.first(), copy_of(school.replace(cycle=cycle), timetable), NEXT_MONDAY)
    away = [{one.key: set(one.periods) for one in Diary(plan).away_on(when)} for when in (MONDAY, NEXT_MONDAY)]
    assert away == [{"Ann": {1}, "Cy": {4}}, {"Ann": {2}}]


def test_a_supply_teacher_is_offered_on_their_days_and_two_tabs_merge(admin_client, plan):
    submit(admin_client, at(plan, "supply_new"), {"name": "Sue", "weekdays": ["0"], "periods": ["1"]})
    assert submit(admin_client, at(plan, "supply_new"), {"name": "sue"}).status_code == 422
    url = at(plan, "supply_edit", plan.supply_teachers.get().pk)
    opened = admin_client.get(url)
    for changes in ({"booked": "on"}, {"email": "sue@example.org"}):
        admin_client.post(url, filled(opened, changes))
    (sue,), tuesday = Diary(plan).morning(MONDAY).supply, Diary(plan).morning(MONDAY + timedelta(1)).supply
    assert (sue.booked, sue.periods, tuesday, plan.supply_teachers.get().email) == (True, {1}, [], "sue@example.org")


@pytest.mark.parametrize(("today", "left", "flagged"), [(MONDAY, 0, 2), (NEXT_MONDAY, 1, 1)])
def test_deleting_a_supply_teacher_flags_cover_to_come(admin_client, plan, monkeypatch, today, left, flagged):
    sue = plan.supply_teachers.create(name="Sue", first=MONDAY)
    covered(plan, sue.key)
    monkeypatch.setattr("scheduler.calendar.year.Year.today", lambda _year: today)
    assert "Some cover no longer fits on" in told(admin_client.post(at(plan, "supply_delete", sue.pk)))
    assert (plan.supply_teachers.count(), len(Diary(plan).misfits())) == (left, flagged)
    assert [one.covered for one in admin_client.get(at(plan, "cover_counters")).context["supply"]] == [1] * left


def test_counters_count_each_period_once_on_the_page_in_files_and_in_statements(admin_client, plan):
    covered(plan, reason="Migraine")
    absent(plan, "Ann", periods=[1])
    url = at(plan, "cover_counters")
    staff = admin_client.get(url, {"sort": "covered"}).context["staff"]
    assert [(one.name, one.covered, one.absent) for one in staff][:3] == [("Bob", 2, 0), ("Al", 0, 0), ("Ann", 0, 4)]
    lines = admin_client.get(url, {"format": "csv", "first": "2027-01-12", "last": "junk"}).text.splitlines()
    assert lines[2:4] == ["Ann,,0,0,0,2,,0,0", "Bob,,1,0,0,0,,1,1"]
    assert admin_client.get(url, {"format": "xlsx"}).content.startswith(b"PK")
    page = admin_client.get(at(plan, "cover_statements"))
    assert [one.name for one in page.context["statements"]] == ["Ann", "Bob"]
    assert "Mon 18 Jan 2027" in page.text
    assert "Migraine" not in page.text
