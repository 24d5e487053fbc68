"""Duties in teachers' grids, and in what is published."""

from datetime import date

from django.urls import reverse

from scheduler.cover.diary import Diary
from scheduler.printing.sheets import Sheets
from scheduler.publishing.copies import copy_of, slug_of
from scheduler.publishing.releasing import live_publication, publish
from scheduler.timetables.layout import Layout
from solver.cover import duties_of
from solver.rules.invigilation import STAFF
from tests.scheduler.duties.conftest import DUTY, YARD, on_duty
from tests.solver.test_cover import at, only


def test_the_public_copy_has_the_duties_that_fit_and_not_who_may_be_asked():
    rule = YARD.replace(count=2, who=only("Ann", "Off", "Cy"))
    copy = copy_of(*on_duty(rule, rota={DUTY: "Ann", "0/1/after/yard/2": "Bob"}))
    assert copy.timetable.rota == {DUTY: "Ann"}
    assert copy.school.rules == (rule.replace(who=STAFF, note=""),)


def test_a_published_duty_is_on_its_teachers_page_and_feed_and_in_the_days_meetings(stored, client):
    publish(stored.plan, stored, copy_of(*on_duty()))
    token = live_publication(stored.plan).token
    for teacher in ("Ann", "Bob"):
        for route in ("published_timetable", "published_feed"):
            text = client.get(reverse(route, args=[token, "teacher", slug_of(teacher)])).text
            assert ("Duty: Yard" in text) == (teacher == "Ann")
    meetings = Diary(stored.plan).morning(date(2027, 1, 11)).meetings
    assert [(one.place, one.teachers) for one in meetings if one.place] == [("Yard", ("Ann",))]


def test_a_printed_week_has_each_duty_at_its_time():
    others = [("Gate", "before", 0), ("Hall", "during", 3), ("Bus", "after", 4)]
    school, timetable = on_duty(YARD, *(YARD.replace(place=p, key=p, when=when, times=at(n)) for p, when, n in others))
    rota = {post.meeting.key: "Ann" for post in duties_of(school, timetable)}
    sheet = Sheets(Layout(school, timetable.replace(rota=rota)), "teacher").weeks(school.teacher["Ann"])[0]
    texts = {(box.column, box.row): " ".join(str(line.text) for line in box.lines) for box in sheet.boxes}
    assert {texts[0, row]: text for (_column, row), text in sorted(texts.items()) if "Duty" in text} == {
        "Before school": "Duty: Gate 08:45–09:00",
        "Break": "Duty: Yard 11:00–11:20",
        "4 13:00–14:00": "Duty: Hall 13:00–14:00",
        "After school": "Duty: Bus 15:00–15:15",
    }
