import pytest

from scheduler.models import Publication, Run, StoredDiagnosis
from scheduler.models.job import Status
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import create_plan
from scheduler.printing.orders import Order
from scheduler.printing.tasks import job_for
from scheduler.runs.ending import end
from scheduler.runs.generations import generation_charts
from scheduler.runs.tasks import solve_run
from solver import Placement, score, to_plain
from solver.examples import EXAMPLES
from solver.methods import REGISTRY
from tests.scheduler.timetables.conftest import stored, timetable  # noqa: F401


@pytest.fixture
def url(plan):
    return f"/plans/{plan.pk}/solve/"


@pytest.fixture
def chen(admin_client, url):
    return lambda **data: admin_client.post(url, {"seconds": 20, "method": "chen", "chen-generations": 3, **data})


@pytest.fixture
def clashing(chen, plan, timetable):  # noqa: F811
    """The version from a published method's run that has Ada in two classes at once."""
    chen()
    found = timetable.changed({"maths-7b.1": Placement(0, 0, ("r2",))})
    end(Run.objects.get(), Status.FINISHED, (snapshot(plan), found, score(snapshot(plan), found)))
    return plan.timetables.get()


@pytest.mark.parametrize("name", REGISTRY)
def test_each_method_offers_its_parameters_or_says_why_not(admin_client, url, name):
    response = admin_client.get(f"{url}method/", {"method": name})
    offered = all(f'name="{name}-{field.name}"' in response.text for field in REGISTRY[name].fields)
    assert offered != ("cannot represent this plan" in response.text)


def test_a_published_method_runs_with_its_parameters_and_shows_both_figures(chen, admin_client, url):
    chen(**{"chen-population": 12, "chen-mutation": "0"})
    run = Run.objects.get()
    assert run.options["parameters"].items() >= {"population": 12, "mutation": 0, "crossover": 0.9}.items()
    solve_run(run.pk)
    run.refresh_from_db()
    assert run.status == "finished", run.error
    page = admin_client.get(url).text
    assert f"<strong>{run.result['fitness']['text']}</strong> The paper's figure" in page
    assert "Belltime's cost" in page


def test_chens_fitness_and_breaches_are_charted_against_generations(admin_client):
    url = f"/plans/{create_plan(EXAMPLES['junior-high'].build(), None).pk}/solve/"
    admin_client.post(url, {"seconds": 20, "method": "chen", "seed": 1, "chen-generations": 3, "chen-population": 12})
    solve_run(Run.objects.get().pk)
    result, page = Run.objects.get().result, admin_client.get(url).text
    fitness = result["fitness"]
    assert [row[0] for row in fitness["history"]] == [0, 1, 2, 3]
    assert fitness["history"][-1][1] == fitness["value"] > fitness["history"][-1][2]
    last = {one["rule"]: one["counts"][-1][1] for one in fitness["breaches"]}
    assert sum(last.values()) == result["wishes"]
    assert last[result["rules"][0]["sentence"]] == result["rules"][0]["count"]
    assert 'aria-label="Times that the fittest breaks each rule"' in page


@pytest.mark.parametrize(
    ("low", "high", "labels"),
    [
        (129_000, 130_000, ("129,000", "130,000")),
        (0.000039, 0.000057, ("0.000035", "0.000060")),
        (-130, 20, ("-150", "50")),
        (900, 900, ("800", "1,000")),
        (0, 0, ("0.0", "0.2")),
    ],
)
def test_the_axis_of_fitness_suits_any_papers_scale(low, high, labels):
    run = {"label": "", "caution": "", "breaches": [], "history": [[0, low, low], [1, high, low]]}
    ticks = generation_charts([run]).fitness.values
    assert (ticks[0].label, ticks[-1].label) == labels


def test_a_run_stored_without_a_history_has_no_chart():
    assert generation_charts([{"value": 1, "text": "1", "label": ""}]) is None


def test_nuipians_flat_fitness_is_told_before_a_run_or_a_comparison(admin_client):
    exams = EXAMPLES["exams"].build()
    shut = frozenset((day, 2) for day in range(len(exams.cycle.days)))
    url = f"/plans/{create_plan(exams.replace(cycle=exams.cycle.replace(closed=shut)), None).pk}/solve/"
    for page in ("method/?method=nuipian", "compare/"):
        assert "same for every valid timetable" in admin_client.get(url + page).text


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"chen-crossover": "1.5"}, "less than or equal to 1"),
        ({"chen-crossover": "nan"}, "Enter a number"),
        ({"chen-population": "5"}, "fewer elites"),
        ({"method": "magic"}, "valid choice"),
        ({"ancestors": "999"}, "no longer exists"),
    ],
)
def test_bad_parameters_start_nothing(chen, stored, data, message):  # noqa: F811
    response = chen(**data)
    assert (response.status_code, Run.objects.count()) == (422, 0)
    assert message in response.text
    assert "<details open>" in response.text


def test_a_method_that_cannot_represent_the_plan_says_why_before_anything_runs(admin_client, school):
    joint = school.courses[0].replace(groups=("7a", "7b"))
    url = f"/plans/{create_plan(school.replace(courses=(joint,)), None).pk}/solve/"
    assert "exactly one class" in admin_client.get(f"{url}method/?method=chen").text
    assert "exactly one class" in admin_client.post(url, {"seconds": 5, "method": "chen"}).text
    assert not Run.objects.exists()


def test_pins_are_not_dropped_silently(chen, stored, timetable):  # noqa: F811
    stored.data = to_plain(timetable.replace(pinned=frozenset({"maths-7a.1"})))
    stored.save()
    assert "cannot keep pinned lessons" in chen(start="pins", source=stored.pk).text


def test_chen_starts_from_stored_timetables(chen, stored, timetable):  # noqa: F811
    perfect = timetable.changed({"biology-7a.2": Placement(4, 0, ("lab",))})
    stored.data = to_plain(perfect.replace(pinned=frozenset({"maths-7a.1"})))
    stored.save()
    chen(ancestors=stored.pk, **{"chen-population": 2, "chen-elites": 1, "seed": 1})
    solve_run(Run.objects.get().pk)
    found = Run.objects.get().timetable.get_timetable().placements
    assert {key: (one.day, one.period) for key, one in found.items()} == {
        key: (one.day, one.period) for key, one in perfect.placements.items()
    }


def test_a_result_with_clashes_is_labelled_wherever_it_shows(admin_client, plan, clashing):
    root = f"/plans/{plan.pk}"
    for page in ("solve/", f"timetable/{clashing.pk}/"):
        assert "It has clashes, and cannot be published." in admin_client.get(f"{root}/{page}").text
    for page in ("timetable/versions/", f"print/{clashing.pk}/"):
        assert "Has clashes" in admin_client.get(f"{root}/{page}").text
    assert job_for(plan, clashing, Order()).look.caption == "Has clashes"
    assert not StoredDiagnosis.objects.exists()


def test_the_label_goes_with_the_clashes(admin_client, plan, clashing, timetable):  # noqa: F811
    url = f"/plans/{plan.pk}/timetable/versions/"
    assert "Has clashes" in admin_client.get(url).text
    plan.timetables.update(data=to_plain(timetable), revision=2)
    assert "Has clashes" not in admin_client.get(url).text


def test_a_result_with_clashes_cannot_be_published(admin_client, plan, clashing):
    url = f"/plans/{plan.pk}/publish/{clashing.pk}/"
    page = admin_client.get(url).context
    data = {field.name: field.value() for field in page["form"] if field.value() is not None}
    response = admin_client.post(url, {**data, "state": page["state"], "confirm": "on"})
    assert not response.context["form"].errors
    assert "double booking cannot be published" in response.text
    assert not Publication.objects.exists()
