"""What an exams officer does, through the real views."""

from django.urls import reverse

from scheduler.plans.changes import changing
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import update_items
from tests.filling import submit


def withdraw(client, plan, key):
    client.post(reverse("student_delete", args=[plan.pk, plan.students.get(key=key).pk]))
    assert key not in snapshot(plan).student
    return plan.changes.first()


def enter(client, plan, name, *exams):
    submit(client, reverse("student_add", args=[plan.pk]), {"name": name, "courses": list(exams)})
    return plan.students.get(name=name).key


def alter(plan, table, key, **values):
    with changing(plan, "Altered."):
        school = snapshot(plan)
        items = tuple(one.replace(**values) if one.key == key else one for one in getattr(school, table))
        update_items(plan, school, school.replace(**{table: items}))
    return plan.changes.first()


def undo(client, change, route="change_undo"):
    client.post(reverse(route, args=[change.plan_id, change.pk]))
    change.refresh_from_db()
    assert change.undone == (route == "change_undo")


def url(route, stored):
    return reverse(route, args=[stored.plan_id, stored.pk])


def seat(client, stored, lesson, candidate, room, desk, state=None):
    state = state or client.get(url("editor_state", stored)).json()["state"]
    asked = {"lesson": lesson, "candidate": candidate, "room": room, "desk": desk, "state": state}
    return client.post(url("seat_by_hand", stored), asked, follow=True)


def move(client, stored, lesson, seen, to):
    revision = client.get(url("editor_state", stored)).json()["state"].partition("-")[0]
    asked = {"lesson": lesson, "seen": seen, "to": to, "plan_revision": revision}
    answer = client.post(url("editor_move", stored), asked).json()
    assert not answer.get("refused"), answer["message"]
    return answer["message"]


def without(seats, *students):
    return {key: seat for key, seat in seats.items() if key[0] not in students}
