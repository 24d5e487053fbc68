"""axe-core finds nothing serious on the main pages."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.main_pages import main_pages

PLAN = """
from django.contrib.auth.models import User
from scheduler.plans.store import create_plan
from solver import Stop, solve, to_plain
from tests.stored.make import small_school
plan = create_plan(small_school(), User.objects.get(username="deputy"))
timetable = solve(small_school(), stop=Stop(seconds=20, first_feasible=True), seed=1).timetable
plan.timetables.create(name="Timetable 1", plan_revision=plan.revision, data=to_plain(timetable))
print(plan.pk)
"""


def serious_findings(page, address, scheme):
    assert page.goto(address).ok, address
    page.wait_for_function("() => !document.querySelector('.htmx-request')")
    # Preloading fetches stylesheets by script, for rules that are not among the standard ones.
    options = {"resultTypes": ["violations"], "preload": False}
    if scheme == "dark":  # Only the colours differ.
        options["runOnly"] = ["color-contrast", "link-in-text-block"]
    results = Axe().run(page, options=options)
    return [
        f"{address}: {violation['id']}: {node['html'][:200]}: {node['failureSummary']}"
        for violation in results.response["violations"]
        if violation["impact"] in {"serious", "critical"}
        for node in violation["nodes"][:2]
    ]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_main_pages_have_no_serious_finding(scheme, server, new_page):
    page = new_page(color_scheme=scheme)
    found = serious_findings(new_page(signed_in=False, color_scheme=scheme), "/login/", scheme)
    for address in [*main_pages(int(server.python(PLAN))), "/plans/new/", "/import/", "/password/"]:
        found += serious_findings(page, address, scheme)
    assert not found, "\n".join(found)
