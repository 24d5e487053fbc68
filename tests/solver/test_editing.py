from concurrent.futures import ThreadPoolExecutor

import pytest

from solver import (
    Availability,
    Editor,
    InputError,
    Placement,
    Role,
    Room,
    Teacher,
    Timetable,
    differences,
    from_plain,
    lower,
    score,
    to_plain,
)
from tests.solver.schools import course, school, timetable


def editor(built, *places, pinned=()):
    return Editor(lower(built), timetable(built, *places).replace(pinned=frozenset(pinned)))


def fussy(unavailable=(), avoid=()):
    return Teacher("T", "T", availability=Availability(frozenset(unavailable), frozenset(avoid)))


def test_every_start_is_shaded():
    built = school(course("a", 1), course("b", 2), teachers=[fussy([(2, 0)], [(0, 0), (0, 1)])])
    edit = editor(built, (0, 0), (1, 0))
    shades = {start: shade.verdict for start, shade in edit.shades("a.1").items()}
    assert (shades[0, 2].grade, shades[0, 2].cost) == ("better", -10)
    assert shades[0, 1].grade == "same"
    assert (shades[1, 1].grade, shades[1, 1].in_the_way, shades[1, 1].overridable) == ("impossible", ("b.1",), False)
    assert (shades[2, 0].grade, shades[2, 0].overridable) == ("impossible", True)
    assert edit.shade("b.1", (0, 1)).verdict.grade == "worse"
    assert edit.shade("b.1", (0, 3)).verdict.outside


def test_a_block_moves_as_one_and_a_pin_holds_all_of_it():
    built = school(course("a", 1, block="X"), course("b", 1, block="X", groups="B", teachers="U"))
    edit = editor(built, (0, 0), (0, 0))
    assert edit.together("b.1") == ("b.1", "a.1")
    assert edit.shade("a.1", (1, 2)).changes == {"a.1": Placement(1, 2), "b.1": Placement(1, 2)}
    held = editor(built, (0, 0), (0, 0), pinned=["b.1"])
    assert held.suggestions("a.1", (1, 2)) == []
    with pytest.raises(InputError, match="pinned"):
        held.apply(held.shade("a.1", (1, 2)).changes, override=True)


def test_an_override_is_deliberate_and_marked_while_it_lasts():
    edit = editor(school(course("a", 1, 1), teachers=[fussy([(2, 0)])]), (0, 0), (0, 1))
    with pytest.raises(InputError):
        edit.apply({"a.1": Placement(2, 0)})
    with pytest.raises(InputError, match="at once"):
        edit.apply({"a.1": Placement(0, 1)}, override=True)
    forced = edit.apply({"a.1": Placement(2, 0)}, override=True)
    assert from_plain(Timetable, to_plain(forced)).overridden == {"a.1"}
    assert Editor(edit.problem, forced).apply({"a.2": Placement(1, 1)}).overridden == {"a.1"}
    assert not Editor(edit.problem, forced).apply({"a.1": Placement(1, 1)}).overridden


def test_free_rooms_are_chosen_and_offered():
    roles, rooms = (Role(),), [Room(key, key) for key in "PQR"]
    built = school(course("a", 1, roles=roles), course("b", 1, groups="B", teachers="U", roles=roles), rooms=rooms)
    edit = editor(built, (0, 0, "Q"), (0, 1, "Q"))
    assert edit.shade("a.1", (0, 2)).changes["a.1"].rooms == ("Q",)
    assert edit.shade("a.1", (0, 1)).changes["a.1"].rooms == ("P",)
    assert [option.key for option in editor(built, (0, 0, "P"), (0, 0, "Q")).options("a.1")] == ["R"]


def test_a_chain_is_found_where_a_swap_is_forbidden():
    teachers = [Teacher("U", "U"), fussy([(0, 0)]), Teacher("V", "V")]
    courses = (course(key, 1, teachers=teacher) for key, teacher in zip("abc", "UTV", strict=True))
    built = school(*courses, days=1, periods=3, teachers=teachers)
    (chain,) = editor(built, (0, 0), (0, 1), (0, 2)).suggestions("a.1", (0, 1))
    assert [(move.lesson, move.after.period) for move in chain.moves] == [("a.1", 1), ("b.1", 2), ("c.1", 0)]
    assert set(chain.affected) == {("teacher", "U"), ("teacher", "T"), ("teacher", "V"), ("group", "A")}
    assert editor(built, (0, 0), (0, 1), (0, 2), pinned=["c.1"]).suggestions("a.1", (0, 1)) == []
    assert editor(built, (0, 1), None, (0, 2)).placings("b.1")[0].steps == 2


def test_a_wish_is_fixed_by_a_swap():
    teachers = [fussy(avoid=[(0, 0)]), Teacher("U", "U")]
    built = school(course("a", 1), course("b", 1, teachers="U"), days=1, periods=2, teachers=teachers)
    edit = editor(built, (0, 0), (0, 1))
    (fix,) = edit.fixes(score(built, edit.timetable).violations[0])
    assert (fix.steps, fix.verdict.cost) == (2, -10)


@pytest.mark.parametrize(
    "changes",
    [{"z": None}, {"a.1": Placement(9, 0)}, {"a.1": Placement(0, 0, ("Z",))}, {"a.1": Placement(0, 0, (), ("T",))}],
)
def test_what_the_school_lacks_is_refused(changes):
    with pytest.raises(InputError):
        editor(school(course("a", 1)), (0, 0)).judge(changes)


def test_threads_share_an_editor():
    built = school(course("a", 1, 1, 2), teachers=[fussy(avoid=[(0, 0)])])
    places, keys = [(0, 0), (1, 0), (2, 0)], list(built.lesson) * 10
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(editor(built, *places).shades, keys)) == list(map(editor(built, *places).shades, keys))


def test_differences_by_lesson_and_teacher():
    built = school(course("a", 1, 1), course("b", 1, teachers="U"))
    found = differences(built, timetable(built, (0, 0), (0, 1), (0, 2)), timetable(built, (1, 0), None, (0, 2, "")))
    assert [(move.lesson, move.after) for move in found.moves] == [("a.1", Placement(1, 0)), ("a.2", None)]
    assert found.by_teacher == {"T": found.moves}
