"""A new route is walked without being listed, and is taken to be closed unless it is named here."""

import html
import re
from urllib.parse import urljoin, urlsplit

import pytest
from django.apps import apps
from django.db import connection, transaction
from django.test import Client
from django.urls import resolve

from scheduler.models import StoredTimetable
from scheduler.serving.middleware import POLICY
from solver import Course, Student, split
from solver.rules.invigilation import Invigilators
from tests.routes import PARAMETER, address, furnish, routes

SURVEYS = {"survey_answer", "choice_answer"}
BY_SECRET = {"published", "published_timetable", "published_feed", *SURVEYS, "join", "password_reset"}
BY_SECRET |= {"personal_timetable", "personal_feed", "hall_display", "staff_display"}
PUBLIC = {"setup", "login", "logout", "healthz", *BY_SECRET}
FOR_ANY_ACCOUNT = {
    *("home", "password_change", "new_plan", "new_exam_plan", "open_example"),
    *("file_open", "import_start", "import_template"),
}
# These tell anyone but the file's owner that it is gone.
OWN_FILES = {"file_preview", "import_review", "export", "export_file"}
VIEWERS_POST = {"print", "comparison_total"}
COVER = "scheduler.cover."
FOR_OWNERS = {"sharing", "member_access", "member_remove", "invitation_revoke", "delete_plan"}
INLINE = re.compile(r"<script(?![^>]*\b(?:src=|type=\"application/json))|<style|<[^>]*\s(?:style|on[a-z]+|hx-on\S*)=")
WRITE = re.compile(r'(INSERT (OR \w+ )?INTO|UPDATE|DELETE FROM) "(scheduler|auth)_')
# For the views that check their form before they look up their row.
POSTED = {"importance": "high", "access": "viewer"}

ROUTES = list(routes())
OF_A_PLAN = [(name, route) for name, route in ROUTES if "plan_id" in route]


@pytest.fixture
def schools(school):
    teaching = school.replace(setting="faculty", students=(Student("sam", "Sam", group="7a"),))
    exam = Course("maths", "maths", split("maths", 1), ("7a",), minutes=60)
    enrolled = teaching.replace(students=(teaching.students[0].replace(courses=(school.courses[0].key,)),))
    return enrolled, teaching.replace(setting="exams", courses=(exam,), rules=(Invigilators(count=1),))


@pytest.fixture
def worlds(schools, account):
    people = account("owner"), account("viewer")
    return [furnish(schools[0], *people), furnish(schools[1], *people, busy=True)]


def ask(client, method, url, *, harmless=False):
    """One request, whose effects are taken back. Every answer must carry the policy and need nothing inline."""
    cookies, writes = client.cookies.output(header="", attrs=[]), []

    def watch(execute, sql, parameters, many, context):
        result = execute(sql, parameters, many, context)
        if WRITE.match(sql) and (sql.startswith("INSERT") or context["cursor"].rowcount):
            writes.append(sql)
        return result

    with transaction.atomic(), connection.execute_wrapper(watch):
        response = client.post(url, POSTED) if method == "post" else client.get(url)
        transaction.set_rollback(True)
    assert not (harmless and writes), (method, url)
    response.wrote = bool(writes)
    client.cookies.clear()
    client.cookies.load(cookies.replace("\r\n", ";"))
    assert response["Content-Security-Policy"] == POLICY, url
    assert not INLINE.search(page(response)), url
    return response


def page(response):
    return response.text if response.get("Content-Type", "").startswith("text/html") else ""


def walk(client, values, some=ROUTES, *, harmless=False):
    for name, route in some:
        url = address(name, route, values)
        assert resolve(url).url_name == name
        for method in ("get", "post"):
            yield name, method, url, ask(client, method, url, harmless=harmless)


def test_a_route_that_cannot_be_filled_fails(worlds):
    with pytest.raises(AssertionError, match="Teach"):
        address("new", "/plans/<int:plan_id>/things/<int:thing_id>/", worlds[0])


def test_the_owner_reaches_every_route_so_the_refusals_below_mean_something(worlds, client_of):
    reached, owner = set(), client_of("owner")
    for values in worlds:
        for name, method, url, response in walk(owner, values, OF_A_PLAN):
            assert response.status_code != 403, (method, url)
            assert not (method == "get" and response.wrote), url
            assert response.wrote or (name, method) != ("delete_plan", "post")
            if response.status_code not in {404, 405}:
                reached.add(name)
    assert {name for name, _route in OF_A_PLAN} - reached == set()


def test_a_stranger_is_sent_to_sign_in(worlds):
    for name, method, url, response in walk(Client(), worlds[0]):
        if name not in PUBLIC:
            assert response.get("Location", "").startswith("/login/?next="), (method, url)
        elif name in BY_SECRET and method == "get":
            assert response.status_code == 200, url


def test_a_wrong_secret_opens_nothing(worlds):
    wrong = worlds[0] | {(name, "token"): "guess" for name in BY_SECRET}
    for _name, method, url, response in walk(Client(), wrong, [one for one in ROUTES if one[0] in BY_SECRET]):
        assert response.status_code in {404, 405}, (method, url)


def test_an_outsider_finds_no_plan(worlds, client_of):
    outsider = client_of("outsider")
    for _name, method, url, response in walk(outsider, worlds[1], OF_A_PLAN, harmless=True):
        assert response.status_code in {404, 405}, (method, url)
    elsewhere = [one for one in ROUTES if one not in OF_A_PLAN and one[0] not in PUBLIC]
    for name, method, url, response in walk(outsider, worlds[0], elsewhere):
        assert not re.search(r"Hill School|staff\.csv", page(response)), (method, url)
        if name not in FOR_ANY_ACCOUNT:
            assert response.status_code in ({302} if name in OWN_FILES else {403, 405}), (method, url)


@pytest.mark.parametrize("world", [0, 1])
def test_a_viewer_changes_nothing_and_is_shown_no_way_to(worlds, world, client_of):
    values, viewer = worlds[world], client_of("viewer")
    secrets = [values[name, "token"] for name in BY_SECRET] + ["private"]
    answers = list(walk(viewer, values, OF_A_PLAN, harmless=True))
    refused = {(name, method) for name, method, _url, response in answers if response.status_code == 403}
    offered = set()
    for name, method, url, response in answers:
        if method == "post" and name not in VIEWERS_POST:
            assert response.status_code in {403, 405}, url
        text = page(response)
        assert not [secret for secret in secrets if secret.encode() in response.content], url
        offered |= {(name, control) for control in controls(url, text) if control in refused}
        offered |= {(name, found) for found in re.findall(r"data-(?:send|ask|lesson)=|form=\"diagnose", text)}
    assert not offered, sorted(offered, key=str)
    opened = {name for name, method, _url, response in answers if response.status_code == 200}
    assert opened >= {"week", "people", "rules", "solve", "timetable", "print", "history", "plan_download"}


def controls(url, text):
    """The route and method of each link, form and htmx request."""
    found = [(target, "get") for target in re.findall(r'(?:href|hx-get)="([^"]*)"', text)]
    found += [(target, "post") for target in re.findall(r'(?:hx-post|formaction)="([^"]*)"', text)]
    for form in re.findall(r'<form[^>]*method="post"[^>]*>', text):
        found.append(("".join(re.findall(r' action="([^"]*)"', form)), "post"))
    for target, method in found:
        path = urlsplit(urljoin(url, html.unescape(target))).path
        if path.startswith("/plans/") and not target.startswith("#"):
            yield resolve(path).url_name, method


def test_an_editor_is_refused_only_sharing_and_deleting(worlds, account, client_of):
    account("editor").memberships.create(plan_id=worlds[0]["plan_id"], access="editor")
    answers = walk(client_of("editor"), worlds[0], OF_A_PLAN)
    assert {name for name, _method, _url, response in answers if response.status_code == 403} == FOR_OWNERS


def test_a_cover_member_has_all_of_cover_and_is_otherwise_a_viewer(worlds, account, client_of):
    account("cover").memberships.create(plan_id=worlds[0]["plan_id"], access="cover")
    member, viewer, home = client_of("cover"), client_of("viewer"), f"/plans/{worlds[0]['plan_id']}/"
    own = {
        name for name, route in OF_A_PLAN if resolve(address(name, route, worlds[0])).func.__module__.startswith(COVER)
    }
    assert own >= {"cover_day", "cover_publish", "absence_new", "cover_counters"}
    refused, offered = set(), set()
    for name, method, url, response in walk(member, worlds[0], OF_A_PLAN):
        offered.update(controls(url, page(response)))
        if response.status_code == 403:
            refused.add((name, method))
            assert name not in own, url
            assert ask(viewer, method, url).status_code == 403, url
        elif name not in own:
            assert not response.wrote, url
            assert method == "get" or name in VIEWERS_POST or response.status_code == 405, url
    assert not offered & refused
    assert member.get(home).url == f"{home}cover/"


def test_no_post_is_taken_without_the_csrf_token(worlds, client_of):
    owner = client_of("owner", enforce_csrf_checks=True)
    for name, route in ROUTES:
        response = ask(owner, "post", address(name, route, worlds[0]))
        # A survey's link is its own secret, and uses no cookie.
        assert (response.status_code == 403 and "had expired" in response.text) == (name not in SURVEYS), route


def test_the_rows_of_another_plan_cannot_be_reached_through_ones_own(worlds, schools, account, client_of):
    rival = client_of("rival")
    for school, theirs in zip(schools, worlds, strict=True):
        own = furnish(school, account("rival"), account("friend"))
        for name, route in OF_A_PLAN:
            for parameter in (one for one in PARAMETER.findall(route) if one.endswith("_id") and one != "plan_id"):
                url = address(name, route, own | {(name, parameter): theirs.get((name, parameter), theirs[parameter])})
                for method in ("get", "post"):
                    response = ask(rival, method, url, harmless=True)
                    assert response.status_code in {404, 405} or name in OWN_FILES, (method, url)
                    assert not re.search(rb"private|staff\.csv", response.content), (method, url)


def test_nor_can_they_through_the_query(worlds, schools, account, client_of):
    own, rival = furnish(schools[0], account("rival"), account("friend")), client_of("rival")
    theirs = worlds[0]["timetable_id"]
    StoredTimetable.objects.filter(pk=theirs).update(name="Confidential")
    for path in (
        f"timetable/compare/?before={theirs}&after={own['timetable_id']}",
        f"download/?format=json&timetable={theirs}",
        f"solve/?source={theirs}",
    ):
        response = rival.get(f"/plans/{own['plan_id']}/{path}")
        assert b"Confidential" not in response.content
        assert "Content-Disposition" not in response
    form = {"name": "Mine", "first_day": "2030-01-07", "days": 2, "sittings": 2, "source": worlds[0]["plan_id"]}
    assert list(rival.post("/plans/new/exams/", form).context["form"].errors) == ["source"]


@pytest.mark.parametrize("world", [0, 1])
def test_no_button_of_one_plan_changes_the_rows_of_another(worlds, world, schools, account, client_of):
    tables = [model.objects.order_by("pk").values() for model in apps.get_app_config("scheduler").get_models()]
    before = [list(table.all()) for table in tables]
    own, owner = furnish(schools[world], account("owner"), account("viewer"), busy=bool(world)), client_of("owner")
    for name, route in OF_A_PLAN:
        with transaction.atomic():
            if owner.post(address(name, route, own), POSTED).status_code != 405:
                for table, rows in zip(tables, before, strict=True):
                    assert list(table[: len(rows)]) == rows, route
            transaction.set_rollback(True)
