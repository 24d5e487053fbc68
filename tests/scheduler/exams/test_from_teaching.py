import pytest
from django.urls import reverse

from scheduler.models import Plan
from scheduler.plans.snapshot import snapshot
from solver import Course, Cycle, Group, Placement, Room, School, Student, Subject, Timetable, split, to_plain

NEW = {"name": "Mocks", "first_day": "2027-06-04", "days": 2, "sittings": 2, "with_exams": "on", "minutes": 60}


@pytest.fixture
def school():
    """Art and Music meet at once, so An cannot have both her choices."""
    years = (Group("y9", "Year 9", "year"), Group("y10", "Year 10", "year"))
    return School(
        "Hill School",
        Cycle.regular(2, 2),
        groups=(*years, Group("9a", "9A", parents=("y9",), size=2), Group("10a", "10A", parents=("y10",), size=2)),
        rooms=(Room("hall", "Hall", 30), Room("field", "Field")),
        subjects=tuple(Subject(name.lower(), name) for name in ("Maths", "Art", "Music")),
        courses=(
            *(Course(key, "maths", split(key, 1), (key,)) for key in ("9a", "10a")),
            *(Course(key, key, split(key, 1), ("10a",), block="option") for key in ("art", "music")),
        ),
        students=(
            Student("an", "An", group="10a", choices=("art", "music"), extra_time=25),
            Student("bo", "Bo", group="10a", courses=("music",)),
            Student("cy", "Cy", group="9a"),
        ),
    )


def made(client, plan, **data):
    client.post(reverse("new_exam_plan"), NEW | {"source": plan.pk} | data)
    season = snapshot(Plan.objects.get(name="Mocks"))
    sat = {one.name: season.candidates.courses_of(one) for one in season.students}
    return season, {name: [season.title(season.course[key]) for key in keys] for name, keys in sat.items()}


def test_each_year_has_its_own_exams_and_a_set_is_not_its_whole_class(admin_client, plan):
    season, sat = made(admin_client, plan)
    assert sat == {
        "An": ["Maths Year 10", "Art Year 10", "Music Year 10"],
        "Bo": ["Maths Year 10", "Music Year 10"],
        "Cy": ["Maths Year 9"],
    }
    assert season.student["an"].extra_time == 25


def test_a_version_says_which_sets_students_have_and_only_what_is_ticked_comes(admin_client, plan):
    lessons = {"art.1": Placement(0, 0), "music.1": Placement(0, 0)}
    version = plan.timetables.create(name="Draft", plan_revision=1, data=to_plain(Timetable(lessons)))
    ticked = {"listed": plan.pk, "years": ["y10"], "subjects": ["art", "music"], "rooms": ["hall"]}
    season, sat = made(admin_client, plan, version=version.pk, **ticked)
    assert sat == {"An": ["Art"], "Bo": ["Music"]}
    assert (list(season.group), list(season.room)) == (["y10", "10a"], ["hall"])


@pytest.mark.parametrize(("days", "apart"), [(4, "1 day"), (5, "2 days")])
def test_exams_are_wished_only_as_far_apart_as_the_season_allows(admin_client, plan, days, apart):
    season, _sat = made(admin_client, plan, days=days)
    assert season.rules[0].sentence(season) == f"Each student's exams are at least {apart} apart."


def test_too_short_a_season_is_refused_with_the_days_needed(admin_client, plan):
    response = admin_client.post(reverse("new_exam_plan"), NEW | {"source": plan.pk, "days": 1})
    assert "An has 3 exams in 2 sittings. Give at least 2 days" in response.text
    assert Plan.objects.count() == 1
