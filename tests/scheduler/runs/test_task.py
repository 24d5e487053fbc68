import threading

import pytest

import solver
from scheduler.jobs import kernel, worker
from scheduler.models import Run, StoredTimetable
from scheduler.plans.changes import changing
from scheduler.plans.signals import cycle_changed
from scheduler.runs import recording
from scheduler.runs.run_controls import start_run, stop_run
from scheduler.runs.tasks import solve_run
from solver import Placement, Progress, Result, Timetable

PARTIAL = Timetable({"maths-7a.1": Placement(0, 0, ("r1",)), "maths-7a.2": Placement(0, 1, ("r1",))})


@pytest.fixture
def midway(monkeypatch):
    """Replaces the search with one that finds PARTIAL, does what the test says, and reports again."""
    monkeypatch.setattr(recording, "WRITE_SECONDS", 0)
    monkeypatch.setattr(kernel, "kernel_loader", threading.Thread)

    def arrange(action):
        cancelled = []

        def solve(school, *, stop, on_progress, **_):
            on_progress(Progress("placing", 1, unplaced=10, soft=100, mean_soft=120, timetable=PARTIAL))
            action()
            on_progress(Progress("placing", 2, unplaced=10, soft=100, mean_soft=110, timetable=PARTIAL))
            cancelled.append(stop.cancelled())
            return Result(PARTIAL, solver.score(school, PARTIAL), 2, 0, 0)

        monkeypatch.setattr(solver, "solve", solve)
        return cancelled

    return arrange


def test_a_run_solves_its_snapshot_once_however_often_it_is_delivered(run, plan, school):
    with changing(plan, "Emptied"):
        plan.courses.all().delete()
    solve_run(run.pk)
    solve_run(run.pk)
    run.refresh_from_db()
    report = solver.score(school, plan.timetables.get().get_timetable())
    assert (run.status, run.result["wishes"], report.complete, report.soft) == ("finished", 0, True, 0)
    assert run.timetable.plan_revision == plan.revision - 1


def test_each_run_makes_a_timetable_of_its_own(run, plan, midway):
    midway(lambda: None)
    solve_run(run.pk)
    solve_run(start_run(plan, None, run.options).pk)
    assert [one.name for one in plan.timetables.all()] == ["Timetable 2", "Timetable 1"]


def test_progress_is_on_the_page_while_the_search_goes_on(run, plan, midway, admin_client):
    pages = []
    midway(lambda: pages.append(admin_client.get(f"/plans/{plan.pk}/solve/{run.pk}/progress/").text))
    solve_run(run.pk)
    assert "2 of 12" in pages[0]
    assert "0:19" in pages[0]
    assert "Times not met" in pages[0]


def test_stop_keeps_the_best_so_far(run, midway):
    cancelled = midway(lambda: stop_run(run))
    solve_run(run.pk)
    run.refresh_from_db()
    assert (cancelled, run.status, run.timetable.get_timetable()) == ([True], "stopped", PARTIAL)


def test_a_worker_that_is_shut_down_keeps_the_best_so_far(run, midway, monkeypatch):
    monkeypatch.setattr(worker, "stopping", threading.Event())
    cancelled = midway(worker.stopping.set)
    solve_run(run.pk)
    run.refresh_from_db()
    assert (cancelled, run.status, run.timetable.get_timetable()) == ([True], "interrupted", PARTIAL)


def test_a_failure_is_reported_and_the_checkpoint_is_kept(run, plan, midway, admin_client):
    midway(lambda: 1 / 0)
    solve_run(run.pk)
    assert plan.timetables.get().get_timetable() == PARTIAL
    page = admin_client.get(f"/plans/{plan.pk}/solve/").text
    assert "The run failed." in page
    assert "ZeroDivisionError" in page


def test_deleting_the_plan_ends_its_run(run, plan, midway):
    cancelled = midway(plan.delete)
    solve_run(run.pk)
    assert (cancelled, Run.objects.count(), StoredTimetable.objects.count()) == ([True], 0, 0)


def test_the_result_follows_changes_of_the_cycle_made_meanwhile(run, plan, midway):
    def add_two_first_periods():
        for _ in range(2):
            cycle_changed.send(None, plan=plan, move=lambda slot: (slot[0], slot[1] + 1))

    midway(add_two_first_periods)
    solve_run(run.pk)
    assert [place.period for place in plan.timetables.get().get_timetable().placements.values()] == [2, 3]


def test_compiling_is_shown_and_can_be_stopped(run, plan, midway, monkeypatch, admin_client):
    pages = []

    class Loader:
        def is_alive(self):
            return True

        def join(self, seconds):
            pages.append(admin_client.get(f"/plans/{plan.pk}/solve/").text)
            stop_run(run)

    monkeypatch.setattr(kernel, "kernel_loader", Loader)
    monkeypatch.setattr(kernel, "_compiling", threading.Event())
    kernel._compiling.set()
    solve_run(run.pk)
    run.refresh_from_db()
    assert "Compiling the solver" in pages[0]
    assert (run.status, run.timetable) == ("stopped", None)


def test_a_long_run_keeps_a_short_curve_and_scores_seldom(run, school, monkeypatch):
    scored = []
    monkeypatch.setattr(recording, "SCORE_SECONDS", 1000)
    monkeypatch.setattr(recording, "WRITE_SECONDS", 0)
    monkeypatch.setattr(recording, "score_problem", lambda *given: scored.append(1) or solver.score_problem(*given))
    recorder = recording.Recorder(run, solver.lower(school))
    for step in range(500):
        recorder.note(Progress("improving", step, timetable=PARTIAL.changed({})))
    assert len(scored) == 1
    assert 100 < len(recorder.curve) <= recording.CURVE_POINTS
    assert (recorder.curve[0][0], recorder.curve[-1][0] > 490) == (0, True)
