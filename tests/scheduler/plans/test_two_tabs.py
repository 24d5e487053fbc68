"""Every form that edits stored data, saved from two tabs that were opened at the same time."""

import pkgutil
from datetime import date, time
from importlib import import_module
from typing import NamedTuple

import pytest
from django import forms
from django.urls import reverse

import scheduler
from scheduler.models import ChoiceLink, Survey, SurveyLink
from scheduler.plans.merging.form import MergingForm
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import create_plan
from solver import Bells, Block, Calendar, Course, Period, Room, Student, Term, Timetable, split, to_plain
from solver.model.calendar import Holiday
from tests.filling import filled, submit


class Case(NamedTuple):
    """`first` and `other` change different things. `same` changes what `first` does, in another way."""

    form: str
    address: tuple
    first: dict
    other: dict | None
    same: dict
    shown: str
    """The first tab's value in words."""
    setting: str = "school"


def row(tab, table, key, route="people_edit"):
    return route, tab, (table, key)


ADA, YEAR_7A, LAB = row("teachers", "teachers", "ada"), row("classes", "groups", "7a"), row("rooms", "rooms", "lab")
MATHS, PAGE = row("subjects", "subjects", "maths"), ("teacher", ("teachers", "ada"))
NAMES = {"name": "The first"}, {"code": "XY"}, {"name": "The second"}, "The first"
PUPILS = {"name": "First"}, {"group": "7B"}, {"name": "Second"}, "First"
PAINTS = *({"availability": marks} for marks in ("0-1:avoid", "1-1:avoid", "0-1:unavailable")), "Avoid: Monday 2"
WEEKS = {"periods-0-name": "Early"}, {"days-1-name": "Market day"}, {"periods-0-name": "Dawn"}, "Early"
CASES = [
    Case("TeacherForm", ADA, *NAMES),
    Case("TeacherHoursForm", ADA, *NAMES, "faculty"),
    Case("StaffForm", ADA, *NAMES, "exams"),
    Case("GroupForm", YEAR_7A, {"size": "20"}, {"home_rooms": "Room 2"}, {"size": "21"}, "20"),
    Case("ExamGroupForm", YEAR_7A, *NAMES, "exams"),
    Case("RoomForm", LAB, *NAMES),
    Case("SubjectForm", MATHS, *NAMES),
    Case("PrerequisitesForm", MATHS, *NAMES, "faculty"),
    Case("AvailabilityForm", row("teachers", "teachers", "ben", "people_availability"), *PAINTS),
    Case(
        "GroupDetailsForm",
        row("classes", "groups", "7a", "people_details"),
        *({"division": "Sex"}, {"level": "Year"}, {"division": "Level"}, "Sex"),
    ),
    Case(
        "DesksForm",
        row("rooms", "rooms", "hall", "people_details"),
        *({"seats": "20"}, {"blocked": "3"}, {"seats": "21"}, "20", "exams"),
    ),
    Case(
        "RoomPartsForm",
        row("rooms", "rooms", "hall", "people_details"),
        *({"part_0": "Room 1"}, None, {"part_0": "Room 2"}, "Room 1"),
    ),
    Case("ContractForm", PAGE, {"contract": "9"}, {"email": "ada@example.org"}, {"contract": "8"}, "9"),
    Case("LecturerForm", PAGE, *NAMES, "faculty"),
    Case("InvigilatorForm", PAGE, *NAMES, "exams"),
    Case("AnswerForm", ("survey_answer",), *PAINTS),
    Case("ChoosingForm", ("choice_answer",), {"choice_1": "Maths"}, None, {"choice_1": "English"}, "Maths"),
    Case(
        "ChoiceSurveyForm", ("choice_survey_edit",), {"message": "Soon"}, {"choices": "2"}, {"message": "Now"}, "Soon"
    ),
    Case(
        "CourseForm",
        ("course_edit", ("courses", "maths-7a")),
        *({"teachers": "Ben"}, {"periods": "4"}, {"teachers": "Cy"}, "Ben"),
    ),
    Case("BlockForm", ("block_edit", "?block=b"), {"size_0": "9"}, {"set_name_1": "Low"}, {"size_0": "8"}, "9"),
    Case(
        "ExamForm",
        ("exam_edit", ("courses", "maths-7a")),
        *({"minutes": "90"}, {"students": "Di"}, {"minutes": "60"}, "90", "exams"),
    ),
    Case(
        "LengthsForm",
        ("sitting_lengths",),
        *({"start-0-0": "08:15"}, {"minutes-1-1": "45"}, {"start-0-0": "08:30"}, "08:15", "exams"),
    ),
    Case("StudentForm", ("student_edit", ("students", "di")), *PUPILS),
    Case("CandidateForm", ("student_edit", ("students", "di")), *PUPILS, "exams"),
    Case("RuleForm", ("rule_edit", ("rules", "gaps")), {"most": "2"}, {"note": "Agreed"}, {"most": "3"}, "2"),
    Case("WeekForm", ("week",), *WEEKS),
    Case("SittingsForm", ("week",), *WEEKS, "exams"),
    Case(
        "BellsForm",
        ("bells_edit", "?bells=short"),
        *({"periods-0-end": "08:30"}, {"name": "Brief"}, {"periods-0-end": "08:35"}, "08:30"),
    ),
    Case(
        "LunchForm",
        ("lunch",),
        *({"way": "fixed", "period": "Period 2"}, None, {"way": "fixed", "period": "Period 3"}, "Period 2"),
    ),
    Case(
        "calendar.YearForm",
        ("calendar_year",),
        *({"last": "2030-04-05"}, {"zone": "Europe/Oslo"}, {"last": "2030-04-12"}, "5 April 2030"),
    ),
    Case("TermForm", ("term_edit", ("terms", "t")), NAMES[0], {"last_day": "2030-02-01"}, *NAMES[2:]),
    Case("DateForm", ("calendar_date", "2030-02-11"), NAMES[0], {"last": "2030-02-13"}, *NAMES[2:]),
    Case("PlanForm", ("rename_plan",), NAMES[0], {"setting": "faculty"}, *NAMES[2:]),
]
UNSIGNED = {"AnswerForm", "ChoosingForm", "ChoiceSurveyForm"}
"""Their pages are public, or their changes have no values in the history."""
TESTED_BELOW = {"StrokesForm", "ImportanceForm", "NameForm", "ChangeForm"}
TESTED_WITH_THEIR_PAGES = {"AbsenceForm", "SupplyForm", "PlaceForm", "OptionSetsForm"}
BASES = {"MergingForm", "ItemForm", "RowForm", "_PersonForm", "SpanForm"}
PARTS_OF_OTHERS = {"_RowForm", "DayForm", "ExamDayForm", "TimesForm", "PeriodForm", "SittingForm"}
OVERWRITE_NOTHING = {
    # These add something.
    *("NewPlanForm", "ExamPlanForm", "NamesForm", "GroupsForm", "DivideForm", "people.YearForm", "HolidaysForm"),
    *("AccountForm", "FirstAccountForm", "AccountInvitationForm", "InvitationForm", "SourceForm", "EncodingForm"),
    *("StartOptionsForm", "OptionsRuleForm"),
    # These start a job or choose what to show.
    *("RunForm", "ComparisonForm", "CompareForm", "ViableForm", "DownloadForm", "OrderForm", "ExamOrderForm"),
    "StudentOrderForm",
    # These post one command, and no value that the user did not choose.
    *("TurnForm", "LogoForm", "AccessForm", "PasswordResetForm", "PasswordChangeForm"),
    # These apply one choice to the selected rows as they are stored now.
    *("GiveForm", "SuccessorForm"),
    # These agree to what was shown, and are refused if that has changed.
    *("MoveForm", "ConsentForm", "PublishForm", "ExamPublishForm", "NextYearForm"),
}


def furnished(school, user, setting="school"):
    if setting == "exams":
        courses = tuple(one.replace(lessons=one.lessons[-1:]) for one in school.courses)
        school = school.replace(courses=courses, rules=())
    else:
        sets = (Course(key, "biology", split(key, 1), ("7b",), block="b") for key in ("top", "low"))
        times = tuple(Period("", time(8 + at), time(8 + at, 40)) for at in range(4))
        holiday = Holiday(date(2030, 2, 11), date(2030, 2, 15), "Half term")
        school = school.replace(
            cycle=school.cycle.replace(bells=(Bells("short", "Short", times, frozenset({4}), True),)),
            courses=(*school.courses, *sets),
            blocks=(Block("b", "Science"),),
            terms=(Term("t", "Spring", 1, 12),),
            calendar=Calendar(first=date(2030, 1, 7), last=date(2030, 3, 29), holidays=(holiday,)),
        )
    rooms = (*school.rooms, Room("hall", "Hall"))
    return create_plan(school.replace(setting=setting, rooms=rooms, students=(Student("di", "Di"),)), user)


def address(plan, route, *parts):
    if route == "survey_answer":
        Survey.objects.create(plan=plan)
        return reverse(route, args=[SurveyLink.objects.create(teacher=plan.teachers.get(key="ben"), token="t").token])
    if route.startswith("choice_"):
        survey = plan.choice_surveys.create(subjects=["maths", "english"], choices=1, reserves=0)
        link = ChoiceLink.objects.create(student=plan.students.get(), token="t")
        return reverse(route, args=[link.token] if route == "choice_answer" else [plan.pk, survey.pk])
    query = "".join(part for part in parts if part[0] == "?")
    args = [
        getattr(plan, one[0]).get(key=one[1]).pk if isinstance(one, tuple) else one for one in parts if one != query
    ]
    return reverse(route, args=[plan.pk, *args]) + query


def holds(response, changes):
    """Whether the form is as it would be after these changes. A grid may have other strokes too."""
    now, wanted = filled(response), filled(response, changes)
    return all(set(" ".join(wanted[name]).split()) <= set(" ".join(now[name]).split()) for name in changes)


def named(kind):
    return f"{kind.__module__.split('.')[1]}.YearForm" if kind.__name__ == "YearForm" else kind.__name__


@pytest.mark.parametrize("case", [case for case in CASES if case.other], ids=lambda case: case.form)
def test_changes_to_different_things_both_survive(admin_client, admin_user, school, case):
    url = address(furnished(school, admin_user, case.setting), *case.address)
    opened = admin_client.get(url)
    for changes in (case.first, case.other):
        assert admin_client.post(url, filled(opened, changes)).status_code in {200, 302}
    after = admin_client.get(url)
    assert holds(after, case.first)
    assert holds(after, case.other)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.form)
def test_changes_to_one_thing_are_both_shown_and_a_second_save_decides(admin_client, admin_user, school, case):
    plan = furnished(school, admin_user, case.setting)
    url = address(plan, *case.address)
    opened = admin_client.get(url)
    assert named(type(opened.context["form"])) == case.form
    admin_client.post(url, filled(opened, case.first))
    refused = admin_client.post(url, filled(opened, case.same))
    assert (refused.status_code, plan.changes.count()) == (422, 1)
    assert f"Meanwhile this was changed to “{case.shown}”" in refused.text.translate({0x2068: None, 0x2069: None})
    assert ("Someone changed" if case.form in UNSIGNED else "You changed this in another tab") in refused.text
    assert holds(refused, case.same)
    assert admin_client.post(url, filled(refused)).status_code in {200, 302}
    assert holds(admin_client.get(url), case.same)


def test_the_staff_grid_merges_strokes_and_keeps_those_that_clash(admin_client, plan):
    url, ben = address(plan, "staff_availability"), plan.teachers.get(key="ben")
    opened = admin_client.get(url)
    for marks in ("0-1:avoid", "1-1:avoid"):
        assert admin_client.post(url, filled(opened, {"strokes": f"{ben.pk} {marks}"})).status_code == 302
    clashing = {"strokes": f"{ben.pk} 0-1:unavailable"}
    refused = admin_client.post(url, filled(opened, clashing))
    assert refused.context["form"].conflicts[0][:3] == ("Ben", "Avoid: Monday 2", "Unavailable: Monday 2")
    assert 'data-slot="0-1" data-state="unavailable" data-stored="avoid"' in refused.text
    admin_client.post(url, filled(refused, clashing))
    painted = plan.teachers.get(key="ben").to_data().availability
    assert (painted.unavailable, painted.avoid) == ({(0, 1)}, {(1, 1)})


def test_a_rules_importance_in_the_list(admin_client, admin_user, school):
    plan = create_plan(school.replace(rules=school.rules[:1]), admin_user)
    opened, url = admin_client.get(address(plan, "rules")), address(plan, "rule_importance", ("rules", "once"))
    admin_client.post(address(plan, "rule_switch", ("rules", "once")))
    assert admin_client.post(url, filled(opened) | {"importance": "low"}).status_code == 200
    refused = admin_client.post(url, filled(opened) | {"importance": "must"})
    assert refused.context["unsaved"].conflicts[0][:3] == ("Importance", "Low", "Must")
    admin_client.post(url, filled(refused))
    rule = plan.rules.get().to_data()
    assert (rule.importance, rule.active) == ("must", False)


def test_a_versions_name(admin_client, plan):
    stored = plan.timetables.create(name="Draft", plan_revision=1, data=to_plain(Timetable({})))
    opened, url = admin_client.get(address(plan, "versions")), reverse("version_rename", args=[plan.pk, stored.pk])
    admin_client.post(url, filled(opened, {"name": "First"}))
    refused = admin_client.post(url, filled(opened, {"name": "Second"}))
    assert (refused.status_code, plan.timetables.get().name) == (422, "First")
    assert "You changed this in another tab" in refused.text
    admin_client.post(url, filled(refused))
    assert plan.timetables.get().name == "Second"


def test_a_change_to_many_rows_names_those_that_were_changed_meanwhile(admin_client, plan):
    url, ids = address(plan, "bulk_change", "teachers"), dict(plan.teachers.values_list("key", "pk"))
    opened = admin_client.post(url, {"rows": f"{ids['ada']},{ids['ben']}", "field": "department"})
    submit(admin_client, address(plan, *ADA), {"tags": "mentor"})
    submit(admin_client, address(plan, *row("teachers", "teachers", "ben")), {"department": "Music"})
    refused = admin_client.post(url, filled(opened, {"value": "Art"}) | {"apply": 1})
    assert [one[:3] for one in refused.context["form"].conflicts] == [("Ben", "Music", "Art")]
    admin_client.post(url, filled(refused) | {"apply": 1})
    assert [(one.department, one.tags) for one in snapshot(plan).teachers[:2]] == [("Art", ("mentor",)), ("Art", ())]


def test_every_form_is_saved_from_two_tabs_or_overwrites_nothing():
    modules = [import_module(one.name) for one in pkgutil.walk_packages(scheduler.__path__, "scheduler.")]
    kinds = {
        named(kind): kind
        for module in modules
        for kind in vars(module).values()
        if isinstance(kind, type) and issubclass(kind, forms.BaseForm) and kind.__module__ == module.__name__
    }
    tested = {case.form for case in CASES} | TESTED_BELOW | TESTED_WITH_THEIR_PAGES
    assert set(kinds) == tested | BASES | PARTS_OF_OTHERS | OVERWRITE_NOTHING
    assert all(issubclass(kinds[name], MergingForm) for name in tested)
