from scheduler.models import Plan
from scheduler.plans.snapshot import snapshot
from solver import Placement, Timetable, to_plain


def test_the_copy_has_the_school_its_omissions_and_the_newest_timetable(admin_client, plan, school):
    newest = Timetable({"maths-7a.1": Placement(1, 1)})
    for timetable in (Timetable(), newest):
        plan.timetables.create(name="Draft", plan_revision=1, data=to_plain(timetable))
    plan.omissions.create(name="Moon phases", count=2)
    admin_client.post(f"/plans/{plan.pk}/copy/")
    copy = Plan.objects.exclude(pk=plan.pk).get()
    assert snapshot(copy) == school.replace(name="Hill School (next term)")
    assert (copy.timetables.get().get_timetable(), copy.omissions.get().count) == (newest, 2)
    assert snapshot(plan) == school


def test_a_get_or_a_stranger_copies_nothing(client, admin_client, plan):
    assert admin_client.get(f"/plans/{plan.pk}/copy/").status_code == 405
    client.post(f"/plans/{plan.pk}/copy/")
    assert Plan.objects.count() == 1
