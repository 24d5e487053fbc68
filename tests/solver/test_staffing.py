"""Teachers whom the solver chooses: one for a course, by fit, within their credit hours."""

import pytest

from solver import Editor, InputError, Placement, Role, Room, Stop, Teacher, Timetable, Which, Who, lower, score, solve
from solver.examples import EXAMPLES
from solver.formats import Document, losses, read, writer_for
from solver.model.entities import Availability, Student, Subject
from solver.rules.daily import PeriodsPerDay
from solver.rules.spread import DaysApart, LessonsPerDay
from solver.rules.staffing import SubjectPerDay
from tests.solver.schools import course, school

EITHER = Role("teacher", ("X", "Y"), costs=(0, 2.5), shared=True)
X, Y = Teacher("X", "X"), Teacher("Y", "Y")


def staffed(key, *lengths, role=EITHER, **more):
    return course(key, *lengths, teachers=(), roles=(role,), **more)


def taught_by(one, *teachers):
    pairs = enumerate(zip(one.active_lessons, teachers, strict=True))
    return Timetable({lesson.key: Placement(0, n, teachers=(key,)) for n, (lesson, key) in pairs if key})


@pytest.mark.parametrize(("teachers", "costs"), [("XX", (0, 0)), ("XY", (1, 2.5)), ("YY", (0, 5))])
def test_a_course_keeps_one_teacher_and_pays_for_a_poor_fit(teachers, costs):
    one = school(staffed("m", 1, 1), teachers=[X, Y])
    report = score(one, taught_by(one, *teachers))
    assert (report.hard, report.soft) == costs


def test_credits_count_once_for_given_and_chosen_courses():
    courses = staffed("m", 1, 1, 1, credits=4), course("a", 1, teachers=["X"])
    one = school(*courses, teachers=[X.replace(most_hours=3), Y.replace(least_hours=1)])
    report = score(one, taught_by(one, "X", "X", "X", "").changed({"a.1": Placement(1, 0)}))
    assert [(v.text, v.cost) for v in report.violations] == [
        ("X teaches 5 credit hours.", 2),
        ("Y teaches 0 credit hours.", 1),
    ]


def test_the_solver_gives_up_fit_to_meet_the_least_hours():
    one = school(staffed("m", 1, 1, credits=3), staffed("a", 1, credits=2), teachers=[X, Y.replace(least_hours=3)])
    result = solve(one, stop=Stop(generations=2), threads=1)
    assert result.report.complete
    assert [result.timetable.placements[key].teachers for key in one.lesson] == [("Y",), ("Y",), ("X",)]


def test_least_hours_for_a_teacher_of_nothing_are_reported():
    one = school(staffed("m", 1), teachers=[X, Y, Teacher("Z", "Z", least_hours=2)])
    report = solve(one, stop=Stop(generations=1), threads=1).report
    assert [violation.text for violation in report.violations if violation.hard] == ["Z teaches 0 credit hours."]


def test_a_shared_room_follows_a_room_that_only_the_double_has():
    roles = Role(candidates=("Lab",), length=2), Role(candidates=("1", "2"), shared=True)
    one = school(course("m", 2, 1, 1, roles=roles), rooms=[Room(key, key) for key in ("Lab", "1", "2")])
    result = solve(one, stop=Stop(generations=1), threads=1)
    assert result.report.complete
    assert len({room for place in result.timetable.placements.values() for room in place.rooms}) == 2


@pytest.mark.parametrize(
    "rule",
    [SubjectPerDay(who=Who("teachers")), PeriodsPerDay(who=Who("teachers"), most=1, lessons=Which(teachers=("X",)))],
)
def test_rules_on_teachers_cover_chosen_ones(rule):
    one = school(staffed("lecture", 1), staffed("tutorial", 1), teachers=[X, Y], rules=[rule])
    assert [score(one, taught_by(one, *teachers)).hard for teachers in ("XX", "XY")] == [1, 0]


def test_a_rule_that_cannot_follow_a_chosen_teacher_says_so():
    rules = [DaysApart(each="teacher", least=1), DaysApart(least=1), LessonsPerDay(each="teacher", most=1)]
    one = school(staffed("m", 1, 1), teachers=[X, Y, Teacher("Z", "Z")], rules=rules)
    (note,) = read("school.json", writer_for("school.json")(Document(one))).notes
    assert "for each teacher. It does not follow X or Y into courses" in note


def test_the_editor_changes_a_shared_teacher_for_the_whole_course():
    one = school(staffed("m", 1, 1), course("a", 1, teachers=["Y"], groups=["B"]), teachers=[X, Y])
    before = taught_by(one, "X", "X", "")
    editor = Editor(lower(one), before)
    (option,) = editor.options("m.1")
    assert editor.apply(option.changes) == taught_by(one, "Y", "Y", "")
    assert Editor(lower(one), before.changed({"a.1": Placement(0, 1)})).options("m.1") == []


def test_a_lesson_from_the_tray_gets_its_course_s_teacher():
    one = school(staffed("m", 1, 1), teachers=[X, Y])
    shade = Editor(lower(one), taught_by(one, "Y", "")).shade("m.2", (1, 0))
    assert shade.changes == {"m.2": Placement(1, 0, teachers=("Y",))}


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"teachers": (X.replace(least_hours=5, most_hours=4), Y)}, "X: The least, 5, is more"),
        ({"teachers": (X.replace(most_hours=-1), Y)}, "X: credit hours must be"),
        ({"teachers": (X.replace(availability=Availability(preferred=frozenset({(9, 0)}))), Y)}, "outside the cycle"),
        ({"courses": (staffed("m", 1, role=EITHER.replace(costs=(1,))),)}, "1 weights of fit for 2"),
        ({"courses": (staffed("m", 1, role=EITHER.replace(costs=(0, float("nan")))),)}, "weight must be between"),
        ({"students": (Student("s", "S", ("Latin",)),)}, "S: “Latin” is not in the school"),
        ({"students": (Student("s", "S"),) * 2}, "used twice"),
        ({"subjects": (Subject("Maths", "Maths", prerequisites=("Maths",)),)}, "a prerequisite of itself"),
    ],
)
def test_faulty_data_is_refused(fields, cause):
    with pytest.raises(InputError, match=cause):
        lower(school(staffed("m", 1), teachers=[X, Y]).replace(**fields))


def test_a_fet_file_says_what_it_lacks():
    one = school(staffed("m", 1, credits=2), teachers=[X.replace(most_hours=3), Y], students=[Student("s", "S")])
    lost = " ".join(losses("out.fet", Document(one)))
    assert all(words in lost for words in ("Students who", "credit hours (1)", "Teaching hours", "fit", "whole course"))


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize(("name", "sizes"), [("small-faculty", (51, 3, 30)), ("lecturers", (18, 43, 34))])
def test_the_examples_have_their_papers_sizes_and_can_be_solved(name, sizes, seed):
    one = EXAMPLES[name].build(seed)
    assert (len(one.cycle.open_slots()), len(one.rooms), len(one.subjects)) == sizes
    assert solve(one, stop=Stop(seconds=30, first_feasible=True), threads=1).report.complete
