"""What every kind of job has in common."""

import threading
from datetime import timedelta

import pytest
from django.db import DatabaseError
from django.utils import timezone, translation

from scheduler.comparing.comparisons import start_comparison
from scheduler.comparing.tasks import TRIALS
from scheduler.cover.tasks import LETTERS
from scheduler.diagnosis.tasks import DIAGNOSES, start_diagnosis
from scheduler.jobs import health, worker
from scheduler.jobs.lifecycle import KINDS
from scheduler.jobs.rescuing import rescue_jobs
from scheduler.jobs.watch import Watch
from scheduler.models import Run
from scheduler.options.tasks import BUILDS
from scheduler.printing.tasks import EXPORTS, make_export
from scheduler.runs.islands import ISLANDS
from scheduler.runs.run_controls import start_run
from scheduler.runs.tasks import RUNS
from solver import InputError

OPTIONS = {"seconds": 20, "seed": 1, "threads": 1, "method": "memetic"}
NAMED = {"run": RUNS, "island": ISLANDS, "trial": TRIALS, "diagnosis": DIAGNOSES, "export": EXPORTS, "build": BUILDS}
NAMED["letter"] = LETTERS


@pytest.fixture(autouse=True)
def sent(monkeypatch):
    """The queue and arguments of each task sent to the broker, which says that it holds none."""
    tasks = []
    monkeypatch.setattr(health, "queue_length", lambda queue: 0)
    for kind in KINDS:
        monkeypatch.setattr(kind.task, "apply_async", lambda arguments, queue, **_: tasks.append((queue, *arguments)))
    return tasks


@pytest.fixture(params=NAMED)
def kind(request):
    return NAMED[request.param]


@pytest.fixture
def job(kind, plan, admin_user):
    """A waiting job of that kind."""
    if kind is RUNS:
        start_run(plan, admin_user, OPTIONS)
    elif kind is ISLANDS:
        start_run(plan, admin_user, {**OPTIONS, "islands": 2})
        Run.objects.update(status="running")
    elif kind is TRIALS:
        start_comparison(plan, [{"method": "memetic", "parameters": {}, "varied": []}], 1, 1)
    elif kind is DIAGNOSES:
        start_diagnosis(plan)
    elif kind is LETTERS:
        plan.cover_days.create(date="2030-01-08").letters.create(teacher="ann")
    elif kind is BUILDS:
        plan.options_drafts.create().builds.create(revision=1, seconds=5)
    else:
        plan.exports.create(user=admin_user, name="Classes.pdf", arguments=[7, {}, "en"])
    return kind.model.objects.get()


def after_silence(kind, seconds):
    kind.model.objects.update(seen_at=timezone.now() - timedelta(seconds=seconds))
    rescue_jobs()
    return kind.model.objects.get()


def test_every_kind_is_tried_here():
    assert {kind.model for kind in KINDS} == {kind.model for kind in NAMED.values()}


@pytest.mark.parametrize(("lost_seconds", "patient", "too_long"), [(15, 5, 16), (300, 200, 301)])
def test_a_silent_worker_is_given_up_after_the_lost_seconds(kind, job, settings, lost_seconds, patient, too_long):
    settings.BELLTIME_LOST_SECONDS = lost_seconds
    kind.claim(job.pk)
    assert after_silence(kind, patient).status == "running"
    assert after_silence(kind, too_long).status == ("queued" if kind in (RUNS, ISLANDS) else "interrupted")


def test_a_forgotten_task_is_sent_again_once_after_a_third_of_the_lost_seconds(kind, job, settings, sent):
    settings.BELLTIME_LOST_SECONDS = 300
    after_silence(kind, 50)
    assert sent == []
    after_silence(kind, 101)
    rescue_jobs()
    assert sent == [(kind.queue, job.pk, *([7, {}, "en"] if kind is EXPORTS else []))]


def test_nothing_is_sent_again_while_the_broker_holds_tasks(kind, job, sent, monkeypatch):
    monkeypatch.setattr(health, "queue_length", lambda queue: int(queue == kind.queue))
    assert (after_silence(kind, 100).status, sent) == ("queued", [])


def test_where_the_broker_cannot_say_a_busy_worker_means_waiting(plan, admin_user, sent, monkeypatch):
    monkeypatch.setattr(health, "queue_length", lambda queue: None)
    run = RUNS.claim(start_run(plan, admin_user, OPTIONS).pk)
    start_comparison(plan, [{"method": "memetic", "parameters": {}, "varied": []}], 1, 1)
    trial = after_silence(TRIALS, 100)
    assert sent == []
    run.held.update(status="finished", seen_at=timezone.now() - timedelta(minutes=1))
    rescue_jobs()
    assert sent == [("solves", trial.pk)]


def test_a_task_that_is_delivered_twice_works_once(kind, job):
    worked = []
    for _ in range(2):
        kind.carry_out(job.pk, worked.append)
    assert worked == [job]


def test_a_stopping_worker_leaves_the_job_for_another(kind, job, monkeypatch):
    monkeypatch.setattr(worker, "stopping", threading.Event())
    worker.stopping.set()
    kind.carry_out(job.pk, lambda job: None)
    assert kind.model.objects.get().status == "queued"


def test_a_job_shows_life_for_as_long_as_it_is_worked_on(kind, job, settings, monkeypatch):
    settings.BELLTIME_LOST_SECONDS = 12
    beats = []
    monkeypatch.setattr(worker, "repeat", lambda *given: beats.append(given))
    kind.carry_out(job.pk, lambda job: None)
    [(beat, seconds, done)] = beats
    kind.model.objects.update(seen_at=timezone.now() - timedelta(hours=1))
    beat()
    assert (kind.model.objects.get().is_lost, seconds, done.is_set()) == (False, 2, True)


def test_a_repeated_action_outlives_its_failure():
    calls, done = [], threading.Event()

    def action():
        calls.append(1)
        if len(calls) == 1:
            raise DatabaseError("locked")
        done.set()

    worker.repeat(action, 0, done)
    assert done.wait(60)


@pytest.mark.parametrize(("error", "told"), [(InputError("No rooms."), "No rooms."), (KeyError("secret"), " log")])
def test_an_error_fails_the_job_with_a_reason(kind, job, error, told):
    def work(job):
        raise error

    kind.carry_out(job.pk, work)
    job.refresh_from_db()
    assert (job.status, told in job.error, "secret" in job.error) == ("failed", True, False)


def test_a_cancelled_job_hears_of_it_and_stays_cancelled(kind, job):
    watch = Watch(kind.claim(job.pk))
    kind.model.objects.all().cancel()
    assert watch.cancelled()
    watch.finish("finished")
    assert kind.model.objects.get().status == "stopped"


def test_a_job_speaks_the_language_of_whoever_started_it(plan, admin_user, monkeypatch):
    with translation.override("vi"):
        comparison = start_comparison(plan, [{"method": "memetic", "parameters": {}, "varied": []}], 1, 1)
    spoken = []
    TRIALS.carry_out(comparison.trials.get().pk, lambda job: spoken.append(translation.get_language()))
    monkeypatch.setattr("scheduler.printing.tasks._make", lambda *_: spoken.append(translation.get_language()))
    make_export(plan.exports.create(user=admin_user).pk, 7, {}, "fr")
    assert spoken == ["vi", "fr"]


def test_progress_that_the_database_refused_is_saved_with_the_next(plan, monkeypatch):
    def refuse(**_):
        raise DatabaseError("locked")

    watch = Watch(DIAGNOSES.claim(start_diagnosis(plan).pk))
    with monkeypatch.context() as patch:
        patch.setattr("scheduler.jobs.watch.connection.close_if_unusable_or_obsolete", lambda: None)
        patch.setattr(watch.row, "update", refuse)
        watch.save(stage="proving")
    watch.save()
    assert (watch.cancelled(), plan.diagnoses.get().stage) == (False, "proving")
