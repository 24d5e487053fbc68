"""Cover in a small generated school, judged by a referee that shares no code with it."""

from collections import Counter
from contextlib import suppress
from random import Random

import pytest

from benchmarks.cover import Year, cost_of, exactly, plain_day
from benchmarks.cover_school import absences, generated
from benchmarks.referees.cover import verdict
from solver import InputError, Stop, to_plain
from solver.cover import Away, Day, Morning, Record, Supply, candidates, cover_day, edits, meetings_of
from solver.cover.covering import problem_of

SCHOOL, TIMETABLE = generated(24)
PLAIN = {"school": to_plain(SCHOOL), "timetable": to_plain(TIMETABLE)}
SUPPLY = [Supply("s1", "Sam", periods=frozenset({0, 1, 2}))]
KINDS = {
    "Away": "away",
    "Has ": "teacher twice",
    "Does not work then": "day off",
    "Protected period": "protected",
    "Would have no lunch": "lunch",
    "No time to travel": "travel",
    "Never covers": "day's limit",
}


def faults(*days):
    return [one["kind"] for one in verdict(PLAIN | {"days": days})["faults"]]


def random_day(random, weekday, week=()):
    def some(kind, items, count):
        spans = (frozenset(range(random.randrange(4), random.choice((0, 0, 5)))) for _ in items)
        return [Away(kind, one.key, next(spans)) for one in random.sample(items, count)]

    away = some("teacher", SCHOOL.teachers, 5) + some("group", SCHOOL.groups, 2) + some("room", SCHOOL.rooms, 1)
    meetings = meetings_of(SCHOOL, TIMETABLE, weekday)
    return Day(Morning(SCHOOL, SCHOOL, meetings, away, SUPPLY, Record(week=dict(week))))


def random_edit(random, day):
    meetings = day.morning.meetings
    one, room = random.choice(random.choice((day.affected, meetings))), random.choice(SCHOOL.rooms[-5:]).key
    beside = random.choice([other.key for other in meetings if other.position == one.position])
    same_class = random.choice([other.key for other in meetings if other.groups == one.groups])
    edit, *arguments = random.choice(
        [
            *[(edits.cover, random.choice([*SCHOOL.teacher, "s1"]))] * 4,
            *[(edits.move, random.randrange(7), random.choice(("", room)))] * 2,
            (edits.merge, beside),
            (edits.swap, same_class),
            (edits.reroom, room),
            (random.choice((edits.study, edits.cancel, edits.reopen)),),
        ]
    )
    return edit(day, one.key, *arguments)


def with_stand_in(day, need, teacher):
    plain = plain_day(day, 0)
    plain["changes"][need.meeting] = {"cover": {need.teacher: teacher}}
    return plain


@pytest.mark.parametrize("seed", range(2))
def test_a_week_of_random_edits_and_searches_breaks_nothing(seed):
    random, week, before = Random(seed), Counter(), []
    for weekday in range(5):
        day = random_day(random, weekday, week)
        for step in range(80):
            with suppress(InputError):
                day = cover_day(day, stop=Stop(generations=1)) if step == 50 else random_edit(random, day)
                assert faults(plain_day(day, 0)) == []
        week.update(day.counted)
        before.append(plain_day(day, 0))
    del week["s1"]
    found = verdict(PLAIN | {"days": before})
    assert (found["faults"], +Counter(found["counters"])) == ([], +week)
    assert week.total() > 10


def test_the_referee_finds_the_fault_in_each_teacher_who_is_refused_and_none_in_the_others():
    random, seen = Random(1), set()
    for day in (random_day(random, weekday) for weekday in (0, 3)):
        for need in day.needs:
            for one in candidates(day, need):
                found = faults(with_stand_in(day, need, one.teacher))
                assert bool(found) != one.able, one
                kind = next((kind for words, kind in KINDS.items() if one.reasons[0].startswith(words)), None)
                if kind and not one.able and one.teacher != "s1":
                    assert kind in found
                    seen.add(kind)
    assert seen == set(KINDS.values())


def test_the_referee_finds_a_full_week_and_a_room_or_class_used_twice():
    day = random_day(Random(1), 0)
    need = day.needs[-1]
    teacher = next(
        one.teacher for one in candidates(day, need) if one.able and day.counts(one.teacher, day.running[need.meeting])
    )
    assert set(faults(*[with_stand_in(day, need, teacher)] * 4)) == {"week's limit"}
    lessons = [one for one in day.running.values() if one.course]
    one, beside = lessons[:2]
    later = next(other for other in lessons if other.groups == one.groups and other != one)
    assert "room twice" in faults(plain_day(day, 0) | {"changes": {one.key: {"rooms": list(beside.rooms)}}})
    assert "class twice" in faults(plain_day(day, 0) | {"changes": {one.key: {"period": later.period}}})


def test_the_search_costs_what_the_optimum_does():
    year = Year(SCHOOL, TIMETABLE, absences(SCHOOL, 3, rate=0.15))
    for _day in range(3):
        best = year.cover_next(exactly)
        problem = problem_of(bare := Day(best.morning))
        assert cost_of(problem, cover_day(bare, stop=Stop(generations=4))) == cost_of(problem, best) > 0
    assert dict(year.figures())["Faults that the referee finds"] == 0
