"""Nobody's seat moves unless it must."""

import gzip
import json
from pathlib import Path

from django.urls import reverse

from scheduler.importing.documents import import_document
from scheduler.models import Plan, Run
from scheduler.models.job import Status
from scheduler.plans.changes import changing
from scheduler.plans.signals import cycle_changed
from scheduler.plans.snapshot import snapshot
from scheduler.runs.ending import end
from solver import Stop, repair, score, to_plain
from solver.formats import read
from tests.scheduler.seating.desk_work import alter, enter, move, seat, undo, url, withdraw, without
from tests.solver.test_arrangements import seats


def test_withdrawals_and_late_entries_move_nobody_else_in_any_version(admin_client, plan, stored, shown):
    twin = plan.timetables.create(name="Twin", plan_revision=plan.revision, data=stored.data)
    before = shown()
    withdraw(admin_client, plan, "s1")
    withdraw(admin_client, plan, "s2")
    assert shown() == without(before, "s1", "s2")
    zed = enter(admin_client, plan, "Zoe Zed", "Art", "Chem")
    with_zed = shown()
    aaron = enter(admin_client, plan, "Al Aaron", "Art", "Chem")
    withdraw(admin_client, plan, "s0")
    assert without(shown(), aaron) == without(with_zed, "s0")
    assert without(shown(), aaron, zed) == without(before, "s0", "s1", "s2")
    assert all(place[3] for place in shown().values())
    assert len(set(shown().values())) == len(shown())
    assert shown(twin) == shown()


def test_undoing_a_withdrawal_gives_the_seat_back_and_the_history_holds_only_that(admin_client, plan, shown):
    before = shown()
    change = withdraw(admin_client, plan, "s1")
    assert "s2" not in json.dumps(change.delta)
    for route, wanted in (("change_undo", before), ("change_redo", without(before, "s1")), ("change_undo", before)):
        undo(admin_client, change, route)
        assert shown() == wanted


def test_a_seat_that_has_been_given_away_stays_with_its_new_holder(admin_client, plan, stored, shown):
    desk = shown()["s1", "Art"][3]
    change = withdraw(admin_client, plan, "s1")
    seat(admin_client, stored, "Bio", "s8", "hall", desk)
    before = shown()
    undo(admin_client, change)
    assert without(shown(), "s1") == before
    assert shown()["s1", "Art"][3] not in ("", desk)


def test_a_blocked_desk_moves_only_its_candidate_until_it_is_undone(admin_client, plan, shown):
    before = shown()
    change = alter(plan, "rooms", "hall", blocked=("B2", before["s0", "Art"][3]))
    assert [key for key, place in shown().items() if place != before[key]] == [("s0", "Art")]
    undo(admin_client, change)
    assert shown() == before


def test_a_deleted_exam_comes_back_with_its_seats(admin_client, plan, stored, shown):
    seat(admin_client, stored, "Art", "s0", "hall", "D3")
    before = shown()
    admin_client.post(reverse("exam_delete", args=[plan.pk, plan.courses.get(key="Art").pk]))
    assert shown() == {key: place for key, place in before.items() if key[1] != "Art"}
    undo(admin_client, plan.changes.first())
    assert shown() == before


def test_a_new_name_rewrites_no_version(plan, stored, shown):
    before = shown()
    alter(plan, "students", "s8", name="Al Aaron")
    stored.refresh_from_db()
    assert (shown(), stored.revision) == (before, 1)


def test_a_move_is_undone_to_the_same_seats_even_after_a_withdrawal(admin_client, plan, stored, shown):
    before = shown()
    move(admin_client, stored, "Art", "0-0", "0-2")
    assert all(shown()[key] == place for key, place in before.items() if key[1] != "Art")
    withdraw(admin_client, plan, "s1")
    assert not admin_client.post(url("editor_undo", stored)).json().get("refused")
    assert shown() == without(before, "s1")


def test_a_released_plan_keeps_the_seats_that_it_showed(admin_client, admin_user):
    data = gzip.decompress((Path(__file__).parents[2] / "stored/0.1.0/exams.json.gz").read_bytes())
    document = read("plan.json", data)
    before, plan = seats(document.school, document.timetable), import_document(document, admin_user)
    group = next(key for course in document.school.courses for key in course.groups)
    alter(plan, "groups", group, size=document.school.group[group].size - 1)
    after = seats(snapshot(plan), plan.timetables.get().get_timetable())
    assert after.items() < before.items()
    assert len({key[0] for key in before.keys() - after.keys()}) == 1


def test_a_late_entry_without_a_seat_is_named_and_the_repair_moves_nobody(admin_client, plan, stored, shown):
    before = shown()
    late = enter(admin_client, plan, "Lee Late", "Chem")
    page = admin_client.get(url("timetable", stored)).text
    assert "1 candidate has no seat: Lee Late (Chem)." in page
    assert url("repair_start", stored) in page
    school, initial = snapshot(plan), plan.timetables.get().get_timetable()
    run = _run(plan, school, source=stored, initial=to_plain(initial), options={"start": "repair"})
    found = repair(school, initial, stop=Stop(generations=2), threads=1)
    end(run, Status.FINISHED, (school, found.timetable, found.report))
    preview = admin_client.get(reverse("repair", args=[plan.pk, run.pk])).text
    assert all(text in preview for text in ("Nobody changes seat.", "1 candidate gets a seat", "Lee Late"))
    admin_client.post(reverse("repair_apply", args=[plan.pk, run.pk]))
    assert without(shown(), late) == before
    assert shown()[late, "Chem"][3]


def test_a_stopped_run_stores_seats(plan, school, stored):
    bare = stored.get_timetable()
    end(_run(plan, school), Status.STOPPED, (school, bare, score(school, bare)))
    assert plan.timetables.first().get_timetable().seats.keys() == bare.placements.keys()


def _run(plan, school, **columns):
    snapshot = to_plain(school)
    return Run.objects.create(plan=plan, plan_revision=plan.revision, snapshot=snapshot, **{"options": {}} | columns)


def test_seats_follow_their_sittings_and_come_back_with_one_that_was_removed(admin_client, plan, stored, shown):
    seat(admin_client, stored, "Art", "s0", "hall", "D3")
    before = shown()
    with changing(plan, "Removed the first day."):
        cycle = plan.get_cycle()
        plan.cycle = to_plain(cycle.replace(days=cycle.days[1:]))
        plan.save()
        cycle_changed.send(Plan, plan=plan, move=lambda slot: (slot[0] - 1, slot[1]) if slot[0] else None)
    assert shown() == {key: (0, *place[1:]) for key, place in before.items() if key[1] == "Chem"}
    undo(admin_client, plan.changes.first())
    assert shown() == before


def test_comparing_versions_lists_those_who_sit_elsewhere(admin_client, plan, stored):
    plan.timetables.create(name="Twin", plan_revision=plan.revision, data=stored.data)
    seat(admin_client, stored, "Art", "s0", "hall", "A2")
    moves = admin_client.get(reverse("versions_compare", args=[plan.pk])).context["seat_moves"]
    assert (moves.moved, [row.candidate for row in moves.rows]) == (2, ["Pupil N000", "Pupil N001"])
