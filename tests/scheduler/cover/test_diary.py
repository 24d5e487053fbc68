import pytest

from scheduler.cover.announcing import announce, is_published
from scheduler.cover.diary import Diary, arrange, changing_absences
from solver import InputError
from solver.cover import cover_day, edits
from tests.scheduler.cover.conftest import DAYS, MONDAY, NEXT_MONDAY, absent, published


def who(plan):
    return {when: [one.teacher for one in done] for when, done in Diary(plan).done.items()}


def test_a_second_planner_is_judged_against_what_the_first_has_stored(plan):
    absent(plan, "Ann"), absent(plan, "Al")
    arrange(plan, MONDAY, lambda day: edits.cover(day, "Ann1@0", "Bob"))
    with pytest.raises(InputError, match="Has Maths"):
        arrange(plan, MONDAY, lambda day: edits.cover(day, "Al1@0", "Bob"))
    assert who(plan) == {MONDAY: ["Bob"]}


def test_a_long_absence_keeps_its_people_and_shortening_it_withdraws_the_rest(plan):
    absence = absent(plan, "Ann", last=None)
    for when in (MONDAY, NEXT_MONDAY):
        arrange(plan, when, cover_day)
    assert len(who(plan)[MONDAY]) == 2
    assert who(plan)[MONDAY] == who(plan)[NEXT_MONDAY]
    with changing_absences(plan, "Back.") as touched:
        absence.last = MONDAY
        absence.save()
    assert (touched, len(who(plan)[MONDAY]), who(plan)[NEXT_MONDAY]) == ([NEXT_MONDAY], 2, [])


def test_a_new_version_keeps_past_cover_and_flags_what_no_longer_fits(plan):
    absent(plan, "Ann", last=None)
    for when in (MONDAY, NEXT_MONDAY):
        arrange(plan, when, lambda day: edits.cover(day, "Ann1@0", "Bob"))
    published(plan, DAYS | {"Bob": ".b.b."}, NEXT_MONDAY)
    assert (Diary(plan).misfits(), who(plan)[MONDAY]) == ({NEXT_MONDAY: 1}, ["Bob"])


def test_publishing_again_marks_only_what_is_new_and_gives_no_reason(plan):
    absent(plan, "Ann", reason="Migraine")
    arrange(plan, MONDAY, cover_day)
    assert len(announce(plan, MONDAY).new) == 2
    day = arrange(plan, MONDAY, lambda day: edits.study(day, "Ann2@0"))
    assert not is_published(day, plan.cover_days.get())
    row, new, gone = announce(plan, MONDAY)
    assert ([one.outcome for one in new], len(gone), [one["edition"] for one in row.notices]) == (["study"], 1, [1, 2])
    assert is_published(Diary(plan).day(MONDAY), row)
    assert "Migraine" not in str(row.notices)
