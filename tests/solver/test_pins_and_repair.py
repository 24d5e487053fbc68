import pytest

from solver import InputError, Room, Stop, Teacher, differences, repair, score, solve
from solver.rules.implied import NoClash
from tests.solver.schools import course, school, timetable
from tests.solver.test_editing import fussy
from tests.solver.test_editing_agrees import drafted

BRIEFLY = {"stop": Stop(seconds=0.1), "threads": 1}


@pytest.mark.parametrize("seed", range(30))
def test_pins_stay_exactly_as_they_are(seed):
    rng, editor = drafted(seed)
    built, draft = editor.school, editor.timetable
    draft = draft.replace(pinned=frozenset(key for key in draft.placements if rng.random() < 0.5))
    results = [solve(built, initial=draft, afresh=seed % 2 == 0, **BRIEFLY), repair(built, draft, **BRIEFLY)]
    for result in results:
        found = result.timetable
        assert found.pinned == draft.pinned
        assert all(found.placements[key] == draft.placements[key] for key in draft.pinned)
        assert found.overridden >= draft.overridden & draft.pinned
        assert result.report == score(built, found)
        assert not any(isinstance(one.rule, NoClash) for one in result.report.violations)


def test_a_pinned_override_is_reported_and_progress_carries_it():
    built = school(course("a", 1, 1), teachers=[fussy([(0, 0)])], rooms=[Room("R", "R")])
    marks, seen = frozenset({"a.1"}), []
    draft = timetable(built, (0, 0, "R"), None).replace(pinned=marks, overridden=marks)
    result = solve(built, initial=draft, on_progress=seen.append, **BRIEFLY)
    assert (result.report.hard, result.report.unplaced) == (1, ())
    assert seen[-1].timetable == result.timetable
    assert not solve(built, initial=draft.replace(pinned=frozenset()), **BRIEFLY).timetable.overridden


def test_pins_that_clash_are_refused():
    built = school(course("a", 1, 1))
    with pytest.raises(InputError, match="Unpin one"):
        solve(built, initial=timetable(built, (0, 0), (0, 0)).replace(pinned=frozenset(built.lesson)), **BRIEFLY)


def test_repair_moves_only_what_it_must():
    teachers = [fussy([(0, 0), (2, 0)], avoid=[(1, 0), (1, 1)]), Teacher("U", "U")]
    built = school(course("a", 1, 1, 1), course("b", 1, teachers="U"), teachers=teachers, rooms=[Room("R", "R")])
    draft = timetable(built, (0, 0), (1, 0), (2, 0), (0, 1, "R")).replace(overridden=frozenset({"a.3"}))
    result = repair(built, draft, stop=Stop(seconds=2), threads=1)
    assert [move.lesson for move in differences(built, draft, result.timetable).moves] == ["a.1"]
    assert (result.report.hard, result.report.soft, result.timetable.overridden) == (1, 10, {"a.3"})
    assert repair(built, result.timetable).timetable == result.timetable
