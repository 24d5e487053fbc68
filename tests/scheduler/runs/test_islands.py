import threading
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.utils import timezone

import solver
from scheduler.jobs.rescuing import rescue_jobs
from scheduler.models import Island, Run
from scheduler.plans.store import create_plan
from scheduler.runs import islands, line, recording, tasks
from scheduler.runs.run_controls import start_run, stop_run
from solver import Placement, Progress, Result, Timetable, to_plain

POOR = Timetable({"maths-7a.1": Placement(0, 0, ("r1",))})
BETTER = POOR.changed({"maths-7a.2": Placement(1, 0, ("r1",))})
OPTIONS = {"seconds": 100, "seed": 1, "threads": 1, "method": "memetic"}


@pytest.fixture
def spread(plan, admin_user):
    return start_run(plan, admin_user, {**OPTIONS, "islands": 2})


@pytest.fixture
def searches(monkeypatch):
    """The seconds, seed and start of each search. Each finds POOR, while the other workers find BETTER."""
    monkeypatch.setattr("scheduler.jobs.kernel.kernel_loader", threading.Thread)
    monkeypatch.setattr(solver, "compile_kernel", lambda: None)
    calls = []

    def solve(school, *, stop, seed, initial, **_):
        calls.append((stop.seconds, seed, initial))
        if Island.objects.filter(status="running").exists():
            Run.objects.update(checkpoint=to_plain(BETTER), progress={"seconds": 60 if len(calls) == 1 else 100})
        else:
            Island.objects.update(best=to_plain(BETTER))
        return Result(POOR, solver.score(school, POOR), stop.seconds, 1, 0)

    monkeypatch.setattr(solver, "solve", solve)
    return calls


def lose_worker(**changes):
    Run.objects.update(status="running", seen_at=timezone.now() - timedelta(minutes=1), **changes)
    rescue_jobs()


def test_a_run_goes_on_from_its_best_island_and_ends_with_the_best_of_all(spread, searches):
    tasks.solve_run(spread.pk)
    spread.refresh_from_db()
    assert [(seconds, initial) for seconds, _, initial in searches] == [(60, None), (40, BETTER)]
    assert (spread.timetable.get_timetable(), spread.progress["seconds"]) == (BETTER, 100)


def test_an_island_has_its_own_seed_and_takes_up_a_better_timetable(spread, searches):
    tasks.RUNS.claim(spread.pk)
    islands.solve_island(Island.objects.get().pk)
    assert [initial for _, _, initial in searches] == [None, BETTER]
    assert len({OPTIONS["seed"], *(seed for _, seed, _ in searches)}) == 3
    assert Island.objects.get().best == to_plain(POOR)


def test_the_checkpoint_is_never_ten_seconds_behind(run, school, monkeypatch):
    clock = [1000]
    monkeypatch.setattr(recording, "time", SimpleNamespace(monotonic=lambda: clock[0]))
    recorder, found = recording.Recorder(run, solver.lower(school)), []
    for second in range(20):
        clock[0] += 1
        found.append(Timetable({"maths-7a.1": Placement(second // 4, second % 4, ("r1",))}))
        recorder.note(Progress("improving", second, timetable=found[-1]))
        assert solver.from_plain(Timetable, Run.objects.get().checkpoint) in found[-10:]


def test_a_resumed_run_has_only_the_time_that_was_left(run, searches):
    lose_worker(checkpoint=to_plain(BETTER), progress={"seconds": 15})
    tasks.solve_run(run.pk)
    assert searches == [(5, 1, BETTER)]


def test_a_resumed_run_goes_ahead_of_runs_that_have_waited_longer(school, admin_user, django_user_model, searches):
    people = django_user_model.objects.create_user("ben"), admin_user, admin_user
    bens, older, resumed = (start_run(create_plan(school, user), user, OPTIONS) for user in people)
    long_ago = timezone.now() - timedelta(minutes=1)
    Run.objects.filter(pk=resumed.pk).update(status="running", seen_at=long_ago, started_at=long_ago)
    rescue_jobs()
    assert line.waiting() == [resumed.pk, bens.pk, older.pk]
    tasks.solve_run(bens.pk)
    assert dict(Run.objects.values_list("pk", "status")) == {
        bens.pk: "queued",
        older.pk: "queued",
        resumed.pk: "finished",
    }


def test_a_task_that_gives_its_turn_to_another_run_is_sent_again(run, school, admin_user, sent, searches):
    later = start_run(create_plan(school, admin_user), admin_user, OPTIONS)
    tasks.solve_run(later.pk)
    assert (Run.objects.get(status="finished"), sent) == (run, [("solves", later.pk)])


def test_a_worker_that_was_given_up_can_neither_fail_nor_write_to_the_run(run, school):
    late = tasks.RUNS.claim(run.pk)
    recorder = recording.Recorder(late, solver.lower(school))
    lose_worker()
    tasks.RUNS.claim(run.pk)
    recorder.note(Progress("improving", 1, timetable=POOR))
    tasks.RUNS.end(late, "failed", "Too late.")
    assert recorder.cancelled()
    assert Run.objects.values_list("status", "checkpoint").get() == ("running", None)


@pytest.mark.parametrize("status", ["queued", "running"])
def test_a_run_that_was_asked_to_stop_ends_without_a_worker(run, status):
    Run.objects.update(status=status, stop_requested=True, seen_at=timezone.now() - timedelta(minutes=1))
    rescue_jobs()
    assert Run.objects.get().status == "stopped"


def test_an_island_does_not_start_while_a_run_waits(spread, school, admin_user, searches):
    tasks.RUNS.claim(spread.pk)
    start_run(create_plan(school, admin_user), admin_user, OPTIONS)
    islands.solve_island(Island.objects.get().pk)
    assert (searches, Island.objects.get().started_at) == ([], None)


def test_an_island_leaves_when_a_run_comes_and_keeps_its_best(spread, school, admin_user, searches, monkeypatch):
    monkeypatch.setattr("scheduler.jobs.watch.ASK_SECONDS", 0)
    cancelled = []

    def solve(school, *, stop, **_):
        cancelled.append(stop.cancelled())
        Run.objects.update(progress={"seconds": 100})
        start_run(create_plan(school, admin_user), admin_user, OPTIONS)
        cancelled.append(stop.cancelled())
        return Result(POOR, solver.score(school, POOR), 1, 1, 0)

    monkeypatch.setattr(solver, "solve", solve)
    tasks.RUNS.claim(spread.pk)
    islands.solve_island(Island.objects.get().pk)
    assert (cancelled, *Island.objects.values_list("status", "best").get()) == ([False, True], "queued", to_plain(POOR))


def test_an_island_that_meets_every_wish_finishes_the_run(spread, searches):
    Island.objects.update(status="finished", best=to_plain(BETTER))
    tasks.solve_run(spread.pk)
    spread.refresh_from_db()
    assert (searches, spread.status, spread.timetable.get_timetable()) == ([], "finished", BETTER)


def test_people_take_turns(school, admin_user, django_user_model):
    people = admin_user, admin_user, django_user_model.objects.create_user("ben")
    first, second, bens = (start_run(create_plan(school, user), user, OPTIONS).pk for user in people)
    assert line.waiting() == [first, bens, second]
    tasks.RUNS.end(tasks.RUNS.claim(first), "finished")
    assert line.waiting() == [bens, second]


def test_stopping_a_run_that_waits_to_resume_keeps_its_checkpoint(run, plan):
    lose_worker(checkpoint=to_plain(BETTER))
    stop_run(run)
    assert (Run.objects.get().status, plan.timetables.get().get_timetable()) == ("stopped", BETTER)


def test_a_published_method_is_not_resumed(run, plan):
    lose_worker(checkpoint=to_plain(BETTER), options={**OPTIONS, "method": "chen", "parameters": {}})
    assert (Run.objects.get().status, plan.timetables.get().get_timetable()) == ("interrupted", BETTER)


def test_a_published_method_refuses_islands(plan, admin_client):
    response = admin_client.post(f"/plans/{plan.pk}/solve/", {"seconds": 10, "method": "chen", "islands": 2})
    assert (response.status_code, "runs on one island" in response.text) == (422, True)


def test_a_published_method_is_shown_as_compiling(plan, admin_user, admin_client, searches, monkeypatch):
    pages = []

    def solve(school, *, on_progress, **_):
        on_progress(Progress("compiling"))
        pages.append(admin_client.get(f"/plans/{plan.pk}/solve/").text)
        return Result(POOR, solver.score(school, POOR), 1, 1, 0)

    monkeypatch.setattr(solver, "solve", solve)
    tasks.solve_run(start_run(plan, admin_user, {**OPTIONS, "method": "chen", "parameters": {}}).pk)
    assert "Compiling the solver" in pages[0]
