import csv
import io
import threading
from datetime import timedelta

import pytest
from django.utils import timezone

import solver
from scheduler.comparing.curves import COST, mean_curve
from scheduler.comparing.tasks import solve_trial
from scheduler.jobs import worker
from scheduler.jobs.watch import Watch
from scheduler.models import Comparison, Run, StoredDiagnosis, Trial
from scheduler.plans.store import create_plan
from scheduler.runs.generations import mean_of_seeds
from scheduler.runs.run_controls import start_run
from scheduler.timetables.following import follow_cycle
from solver.examples import EXAMPLES

GRID = {"chen": "on", "chen-crossover": "0.5, 0.9", "chen-selection": ["roulette", "rank"], "chen-generations": "2"}


@pytest.fixture(autouse=True)
def sent(monkeypatch):
    """The queue and the trial of each task sent to the broker."""
    tasks = []
    monkeypatch.setattr("scheduler.jobs.health.broker_is_up", lambda: True)
    monkeypatch.setattr("scheduler.jobs.health.worker_is_up", lambda queue: True)
    monkeypatch.setattr(solve_trial, "apply_async", lambda arguments, queue, **_: tasks.append((queue, *arguments)))
    return tasks


@pytest.fixture
def url(plan):
    return f"/plans/{plan.pk}/solve/compare/"


@pytest.fixture
def compare(admin_client, url, django_capture_on_commit_callbacks):
    def click(**data):
        with django_capture_on_commit_callbacks(execute=True):
            return admin_client.post(url, {"memetic": "on", "seeds": 2, "seconds": 10, "token": "first", **data})

    return click


def test_several_values_make_several_rows_with_a_task_for_each_seed(compare, sent):
    compare(**GRID)
    compare(**GRID)
    rows = [
        (row["parameters"].get("crossover"), row["parameters"].get("selection"))
        for row in Comparison.objects.get().rows
    ]
    assert rows == [(None, None), (0.5, "roulette"), (0.5, "rank"), (0.9, "roulette"), (0.9, "rank")]
    assert sent == [("solves", trial.pk) for trial in Trial.objects.all()]
    assert [trial.seed for trial in Trial.objects.all()] == [1] * 5 + [2] * 5
    assert "comparison under way" in compare(token="second").text


def test_a_flag_makes_a_row_with_it_and_a_row_without(admin_client):
    plan = create_plan(EXAMPLES["small-faculty"].build(), None)
    data = {"ayob": "on", "ayob-repair": ["True", "False"], "seeds": 1, "seconds": 1}
    url = admin_client.post(f"/plans/{plan.pk}/solve/compare/", data).url
    assert [row["parameters"]["repair"] for row in Comparison.objects.get().rows] == [True, False]
    assert [row.varied.rpartition(": ")[2] for row in admin_client.get(url).context["rows"]] == ["Yes", "No"]


def test_the_total_is_shown_before_anything_starts(admin_client, url):
    assert "up to 2 hours" in admin_client.get(url).text
    page = admin_client.post(f"{url}total/", {**GRID, "seeds": 2, "seconds": 10}).text
    assert "4 rows × 2 seeds × 10 seconds: up to 1 minute 20 seconds" in page
    assert not Comparison.objects.exists()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"memetic": ""}, "at least one method"),
        ({"seeds": 3, "seconds": 3000}, "up to 2 hours 30 minutes"),
        ({"chen": "on", "chen-population": " ".join(map(str, range(20, 51)))}, "32 rows"),
        ({"chen": "on", "chen-crossover": "0.5 2"}, "2: Ensure this value"),
        ({"chen": "on", "chen-crossover": "0,5"}, "one number or several"),
        ({"chen": "on", "chen-population": "50 8"}, "fewer elites"),
    ],
)
def test_bad_choices_are_explained(compare, data, message):
    response = compare(**data)
    assert (response.status_code, Comparison.objects.count()) == (422, 0)
    assert message in response.text


def test_a_method_that_cannot_represent_the_plan_is_refused(admin_client, school):
    joint = school.courses[0].replace(groups=("7a", "7b"))
    url = f"/plans/{create_plan(school.replace(courses=(joint,)), None).pk}/solve/compare/"
    assert "exactly one class" in admin_client.get(url).text
    assert admin_client.post(url, {"chen": "on", "seeds": 1, "seconds": 1}).status_code == 422


def test_runs_add_no_version_until_one_is_used(compare, admin_client, plan):
    url = compare(chen="on", **{"chen-generations": "2"}).url
    for trial in Trial.objects.all():
        solve_trial(trial.pk)
    assert (plan.timetables.count(), Run.objects.count(), StoredDiagnosis.objects.count()) == (0, 0, 0)
    assert admin_client.get(f"{url}progress/").headers["HX-Refresh"] == "true"
    assert "100% (2 of 2)" in admin_client.get(url).text
    assert admin_client.get(url).text.count("fitness, mean of the seeds</figcaption>") == 1
    lines = list(csv.DictReader(io.StringIO(admin_client.get(f"{url}csv/").text)))
    assert [(one["method"], one["status"], bool(one["paper_fitness"]), one["set_generations"]) for one in lines] == [
        *[("memetic", "finished", False, "")] * 2,
        *[("chen", "finished", True, "2")] * 2,
    ]
    trial = Trial.objects.first()
    for _twice in range(2):
        admin_client.post(f"{url}use/{trial.pk}/")
    assert plan.timetables.get().data == trial.data


def test_a_seed_that_has_ended_keeps_its_last_fitness_in_the_mean():
    assert mean_of_seeds([[[0, 2], [1, 4]], [[0, 0], [2, 2], [4, 6]]], 1) == [(0, 1), (2, 3), (4, 5)]


def test_a_used_timetable_follows_days_that_moved_meanwhile(compare, admin_client, plan):
    url, trial = compare(seeds=1).url, Trial.objects.get()
    solve_trial(trial.pk)
    follow_cycle(plan, lambda slot: (4 - slot[0], slot[1]))
    admin_client.post(f"{url}use/{trial.pk}/")
    made = Trial.objects.get().data["placements"]
    kept = plan.timetables.get().get_timetable().placements
    assert {key: 4 - one.day for key, one in kept.items()} == {key: one["day"] for key, one in made.items()}


def test_a_valid_run_outranks_a_cheaper_one_with_clashes(compare, admin_client):
    url = compare().url
    for seed, cost, broken in ((1, 10, 2), (2, 50, 0)):
        result = {"cost": cost, "unplaced": 0, "broken": broken, "clashes": broken, "seconds": seed}
        Trial.objects.filter(seed=seed).update(status="finished", result=result, curve=[[0, 90, 5], [1, cost, broken]])
    response = admin_client.get(url)
    (row,) = response.context["rows"]
    assert (row.best.seed, row.worst.seed, row.mean_cost, row.faultless, row.mean_seconds) == (2, 1, 30, 1, 1.5)
    assert "Has clashes" in response.text
    assert response.text.count('class="plot"') == 2


def test_the_mean_curve_starts_when_every_seed_has_a_timetable():
    mean = mean_curve([[(0, 100), (1, 0)], [(0.5, 60), (2, 20)]], COST, 2)
    assert (mean[0], mean[-2][1], mean[-1]) == ((0.5, 80), 30, (2, 10))


def test_cancelling_keeps_what_has_finished_and_stops_the_rest(compare, admin_client):
    url = compare(seeds=3).url
    first, second, third = Trial.objects.all()
    solve_trial(first.pk)
    Trial.objects.filter(pk=second.pk).update(status="running")
    watch = Watch(Trial.objects.get(pk=second.pk))
    assert "Runs done: 1 of 3" in admin_client.get(f"{url}progress/").text
    assert admin_client.get(f"{url}cancel/").status_code == 405
    admin_client.post(f"{url}cancel/")
    solve_trial(third.pk)
    assert watch.cancelled()
    assert [trial.status for trial in Trial.objects.all()] == ["finished", "stopped", "stopped"]
    assert "2 of 3 runs did not finish" in admin_client.get(url).text
    assert admin_client.post(f"{url}use/{third.pk}/").status_code == 404


def test_a_comparison_outlasts_its_worker(compare, admin_client, sent):
    url = compare().url
    Trial.objects.filter(seed=1).update(status="running")
    Trial.objects.update(seen_at=timezone.now() - timedelta(minutes=1))
    admin_client.get(url)
    admin_client.get(url)
    assert Trial.objects.get(seed=1).status == "interrupted"
    assert sent[2:] == [("solves", Trial.objects.get(seed=2).pk)]


def test_a_trial_that_a_shutdown_cuts_short_starts_again(compare, monkeypatch):
    monkeypatch.setattr(worker, "stopping", threading.Event())
    monkeypatch.setattr(solver, "solve", lambda *_, **__: worker.stopping.set())
    compare(seeds=1)
    solve_trial(Trial.objects.get().pk)
    assert worker.stopping.is_set()
    assert Trial.objects.values_list("status", "result").get() == ("queued", {})


def test_a_solve_does_not_wait_for_the_whole_comparison(compare, plan, admin_user):
    compare()
    start_run(plan, admin_user, {"seconds": 20, "seed": 1, "threads": 1, "method": "memetic"})
    solve_trial(Trial.objects.first().pk)
    assert Run.objects.get().status == "finished"


def test_a_comparison_is_reached_only_through_its_plan_and_signed_in(compare, admin_client, client, school):
    url = compare().url
    other = create_plan(school, None)
    assert admin_client.get(f"/plans/{other.pk}/solve/compare/{Comparison.objects.get().pk}/").status_code == 404
    assert client.get(f"{url}csv/").status_code == 302
