"""Break duties with terms, other bells and short days, and through solves and files."""

from datetime import time

import pytest

from solver import Bells, Period, Stop, Term, repair, solve
from solver.cover import DutyRota, share_duties
from solver.formats import registry
from solver.formats.asc.losses import losses as asc_losses
from solver.formats.document import Document
from solver.formats.fet.writing import losses as fet_losses
from solver.formats.sheets.workbook import export_workbook
from solver.formats.untis.writing import losses as untis_losses
from solver.rules.cover import BreakDuty, CoverLimits, DutyMinutes, Protected, Standby
from tests.solver.test_cover import PERIODS, at, built, only

YARD = BreakDuty(place="Yard", times=at(1))


def reasons(school, timetable):
    rota = DutyRota(school, timetable)
    return {one.teacher: one.reasons[0] for one in rota.candidates(rota.open[0].meeting.key)}


def test_a_duty_needs_someone_who_is_in_school_in_every_term():
    school, timetable = built({"Ann": ".a...", "Bob": "b...."}, YARD)
    courses = (school.courses[0].replace(terms=("autumn",)), school.courses[1])
    school = school.replace(courses=courses, terms=(Term("autumn", "Autumn", 1, 9), Term("spring", "Spring", 10, 19)))
    assert reasons(school, timetable) == {
        "Ann": "Not in school that day in every term",
        "Bob": "Would come early or stay late",
    }


def test_a_break_that_only_some_classes_have_keeps_their_times():
    school, timetable = built({"Ann": "aa...", "Bob": "bb..."}, YARD.replace(times=at(0)))
    times = (Period("", time(9), time(9, 50), "Snack"), Period("", time(10, 10), time(11)), *PERIODS[2:])
    cycle = school.cycle.replace(bells=(Bells("young", "Young", times),))
    groups = tuple(one.replace(bells=("young",)) if one.key == "a" else one for one in school.groups)
    found = reasons(school.replace(cycle=cycle, groups=groups), timetable)
    assert found["Ann"] == "Teaches just before and after"
    assert found["Bob"].startswith("Has ")


def test_duties_outlast_a_solve_a_repair_and_their_rule_getting_a_key():
    school, timetable = built({"Ann": ".aa.."}, YARD)
    timetable = share_duties(school, timetable)
    assert list(timetable.rota.values()) == ["Ann"]
    assert solve(school, initial=timetable, stop=Stop(generations=1), threads=1).timetable.rota == timetable.rota
    lacking = timetable.changed({next(iter(timetable.placements)): None})
    assert repair(school, lacking, stop=Stop(generations=1), threads=1).timetable.rota == timetable.rota
    assert list(DutyRota(school.replace(rules=(YARD.replace(key="k"),)), timetable).holder.values()) == ["Ann"]


@pytest.mark.parametrize("losses", [asc_losses, fet_losses, untis_losses])
def test_downloads_name_the_duties_as_lost(losses):
    school, timetable = built({"Ann": ".aa.."}, YARD)
    lines = losses(Document(school, timetable.replace(rota={"0/1/after/Yard/1": "Ann"})))
    assert any(line.startswith("Break duties") for line in lines)
    assert any("A break duty" in line or line.startswith("Rules") for line in lines)


def test_a_duty_is_said_by_the_names_of_its_breaks():
    school, _timetable = built({"Ann": "a...."})
    rules = (YARD.replace(times=at(1, 4)), YARD.replace(times=at(0), minutes=5, who=only("Ann")))
    assert [rule.sentence(school) for rule in rules] == [
        "Yard has 1 teacher on duty at Break and after school.",
        "Yard has 1 teacher on duty after the lessons in period 1. It lasts 5 minutes. Ann can be asked.",
    ]


@pytest.mark.parametrize("suffix", [".json", ".xlsx"])
def test_the_rules_of_cover_come_back_from_a_file(suffix):
    rules = (
        YARD.replace(key="yard", minutes=10, building="Annexe", who=only("Ann")),
        CoverLimits(day=1),
        Protected(who=only("Ann"), times=at(3)),
        Standby(who=only("Ann"), times=at(4)),
        DutyMinutes(most=0),
    )
    school, _timetable = built({"Ann": "a...."}, *rules)
    data = export_workbook(school) if suffix == ".xlsx" else registry.writer_for("plan.json")(Document(school))
    assert registry.read(f"plan{suffix}", data).school.rules == rules
