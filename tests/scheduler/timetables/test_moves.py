import pytest

from scheduler.timetables.following import follow
from scheduler.timetables.moves import RefusedError, move_lesson
from solver import Course, Group, Placement, Role, Timetable, lower, split


def move(school, timetable, key, to):
    """What a move in the grid of 7A changes."""
    after = move_lesson(lower(school), timetable, key, to, "class", "7a").timetable.placements
    keys = after.keys() | timetable.placements.keys()
    return {key: after.get(key) for key in keys if after.get(key) != timetable.placements.get(key)}


def test_a_double_swaps_with_two_singles(school, timetable):
    assert move(school, timetable, "biology-7a.1", (1, 0)) == {
        "biology-7a.1": Placement(1, 0, ("lab",)),
        "maths-7a.2": Placement(3, 0, ("r1",)),
        "english-7a.2": Placement(3, 1, ("r1",)),
    }


@pytest.mark.parametrize(
    ("key", "to", "reason"),
    [
        ("english-7a.1", (0, 2), "Ben has 2 lessons at once on Monday in period 3"),
        ("maths-7a.1", (4, 3), "Ada"),
        ("biology-7a.1", (4, 3), "past the end of the day"),
        ("gone", (0, 0), "no longer in the plan"),
    ],
)
def test_a_clash_or_a_broken_requirement_is_refused_in_words(school, timetable, key, to, reason):
    with pytest.raises(RefusedError, match=reason):
        move(school, timetable, key, to)


def test_a_requirement_that_is_broken_already_does_not_block_other_moves(school, timetable):
    broken = timetable.changed({"maths-7b.3": Placement(4, 3, ("r2",))})
    assert move(school, broken, "maths-7a.1", (4, 0)) == {"maths-7a.1": Placement(4, 0, ("r1",))}


def test_an_unplaced_lesson_gets_its_room_and_takes_the_place_of_what_is_there(school, timetable):
    assert move(school, timetable, "biology-7a.2", (2, 0)) == {
        "biology-7a.2": Placement(2, 0, ("lab",)),
        "maths-7a.3": None,
    }


def test_a_lesson_changes_room_only_if_its_own_is_taken(school):
    courses = tuple(Course(key, "maths", split(key, 1), (key,), roles=(Role(),)) for key in ("7a", "7b"))
    school = school.replace(courses=courses)
    timetable = Timetable({"7a.1": Placement(0, 0, ("r2",)), "7b.1": Placement(1, 0, ("r2",))})
    assert move(school, timetable, "7a.1", (2, 0))["7a.1"].rooms == ("r2",)
    assert move(school, timetable, "7a.1", (1, 0))["7a.1"].rooms in {("r1",), ("lab",)}


@pytest.mark.parametrize(("block", "moved"), [("", {"x.1"}), ("Options", {"x.1", "y.1"})])
def test_groups_move_alone_unless_they_form_an_option_block(school, block, moved):
    groups = (Group("7a", "7A"), *(Group(key, key, "group", ("7a",)) for key in "xy"))
    courses = tuple(Course(key, "maths", split(key, 1), (key,), block=block) for key in "xy")
    timetable = Timetable({"x.1": Placement(0, 0), "y.1": Placement(0, 0) if block else Placement(1, 0)})
    assert move(school.replace(groups=groups, courses=courses), timetable, "x.1", (1, 0)).keys() == moved


def test_a_double_parted_by_a_new_period_becomes_unplaced(school, timetable):
    after = follow(school, timetable, lambda slot: (slot[0], slot[1] + (slot[1] > 0))).placements
    assert timetable.placements.keys() - after.keys() == {"biology-7a.1"}
    assert (after["maths-7a.1"].period, after["english-7a.1"].period) == (0, 2)
