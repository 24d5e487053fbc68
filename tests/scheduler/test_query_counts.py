from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduler.plans.store import create_plan
from solver import Stop, solve, to_plain
from solver.examples import EXAMPLES
from tests.main_pages import main_pages


def query_counts(client, user, school, versions):
    plan = create_plan(school, user)
    timetable = solve(school, stop=Stop(seconds=20, first_feasible=True), seed=1, threads=1).timetable
    for number in range(versions):
        plan.timetables.create(name=f"Version {number}", plan_revision=plan.revision, data=to_plain(timetable))
    counts = {}
    for page in main_pages(plan.pk):
        with CaptureQueriesContext(connection) as queries:
            assert client.get(page, follow=True).status_code == 200, page
        counts[page.replace(f"/{plan.pk}/", "/ID/")] = len(queries)
    return counts


def test_a_larger_school_takes_no_more_queries(admin_client, admin_user, school):
    small = query_counts(admin_client, admin_user, school, versions=2)
    large = query_counts(admin_client, admin_user, EXAMPLES["junior-high"].build(), versions=6)
    assert {page: (small[page], count) for page, count in large.items() if count > small[page]} == {}
