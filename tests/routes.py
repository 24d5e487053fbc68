"""Every route of the URL configuration, and a plan with one of everything to fill them from."""

import re
import secrets
from base64 import b64encode
from datetime import date, timedelta

from django.contrib.auth.tokens import default_token_generator
from django.urls import URLResolver, get_resolver
from django.utils import timezone

from scheduler.models import ChoiceLink, Display, Invitation, Logo, Publication, Survey, SurveyLink, Upload
from scheduler.options.suggesting import first_draft
from scheduler.plans.snapshot import problem_of
from scheduler.plans.store import create_plan
from scheduler.publishing.copies import copy_of
from scheduler.publishing.own_exams import selections_of
from scheduler.publishing.releasing import publish
from scheduler.publishing.timeline import Timeline
from scheduler.timetables.findings import outcome, report_of
from solver import Calendar, Placement, Timetable, to_plain
from tests.pictures import png

PARAMETER = re.compile(r"<(?:\w+:)?(\w+)>")


def routes(patterns=None, prefix="/"):
    """Pairs of a name and a route, such as `/plans/<int:plan_id>/week/`."""
    for one in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(one, URLResolver):
            yield from routes(one.url_patterns, prefix + str(one.pattern))
        else:
            yield one.name, prefix + str(one.pattern)


def address(name, route, values):
    """A value is filed under its parameter, or under the route's name and its parameter."""

    def value(match):
        found = values.get((name, match[1]), values.get(match[1]))
        assert found is not None, f"Teach tests/routes.py to fill <{match[1]}> in {route}"
        return str(found)

    return PARAMETER.sub(value, route)


def furnish(school, owner, viewer, *, busy=False):
    """Store the school with one of everything, and return what fills the routes. If busy, its jobs are waiting."""
    school = school.replace(calendar=Calendar(first=date(2030, 1, 7), last=date(2030, 3, 29)))
    plan = create_plan(school, owner)
    term = None if school.profile.seated else plan.terms.create(name="Spring", first=1, last=12)
    lesson = school.courses[0].lessons[0].key
    timetable = Timetable({lesson: Placement(1, 0, (school.rooms[0].key,))})
    stored = plan.timetables.create(name="Draft", plan_revision=1, data=to_plain(timetable))
    result = outcome(school, report_of(problem_of(plan), timetable))
    job = {"plan_revision": 1, "snapshot": to_plain(school)}
    # Seen in the future, so that no page finds a job stuck and sends it again.
    state = {"status": "queued" if busy else "stopped", "seen_at": timezone.now() + timedelta(hours=1)}
    options = {"seconds": 5, "seed": 1, "threads": 1, "method": "memetic"}
    repair = plan.runs.create(
        **job, options={**options, "start": "repair"}, status="stopped", source=stored, initial=stored.data
    )
    run = plan.runs.create(**job, options=options, **state, timetable=stored, result=result)
    rows = [{"method": "memetic", "parameters": {}, "varied": []}]
    comparison = plan.comparisons.create(**job, rows=rows, seeds=1, seconds=5)
    done = {"status": "finished", "data": stored.data, "result": result | {"seconds": 1, "generations": 1}}
    trial = comparison.trials.create(row=0, seed=1, **(state if busy else done))
    teacher, rule = plan.teachers.first(), plan.rules.first()
    Survey.objects.create(plan=plan)
    Logo.objects.create(plan=plan, png=b64encode(png(2, 1)).decode())
    survey = SurveyLink.objects.create(teacher=teacher, token=secrets.token_urlsafe())
    asking = plan.choice_surveys.create(subjects=[school.subjects[0].key], choices=1, reserves=0)
    choosing = ChoiceLink.objects.create(student=plan.students.first(), token=secrets.token_urlsafe())
    publish(plan, stored, copy_of(school, timetable), students=selections_of(school, timetable))
    publication = Publication.objects.get(plan=plan)
    display = Display.objects.create(plan=plan, token=secrets.token_urlsafe())
    renamed = [plan.pk, {"name": "Old name"}, {"name": plan.name}]
    upload = Upload.objects.create(user=owner, name="staff.csv", data=b"Teacher\nAda\n")
    dates = {"first": date(2030, 1, 8), "last": date(2030, 1, 9)}
    return {
        "plan_id": plan.pk,
        "change_id": plan.changes.create(revision=1, summary="Renamed.", delta={"rows": {"plan": [renamed]}}).pk,
        "timetable_id": stored.pk,
        "run_id": run.pk,
        ("repair", "run_id"): repair.pk,
        ("repair_apply", "run_id"): repair.pk,
        "comparison_id": comparison.pk,
        "trial_id": trial.pk,
        "diagnosis_id": plan.diagnoses.create(**job, seconds=5, **state).pk,
        "draft_id": plan.options_drafts.create(
            data=to_plain(first_draft(school, (school.groups[0].key,), 28).draft)
        ).pk,
        "term_id": term.pk if term else 0,
        "published_id": publication.versions.get().pk,
        "day": "2030-01-08",
        "when": "2030-01-08",
        "party_id": plan.absences.create(kind="teacher", key=teacher.key, name="Away", reason="private", **dates).party,
        "supply_id": plan.supply_teachers.create(name="Sue", **dates).pk,
        ("cover_file", "what"): "GPU014.TXT",
        "position": 0,
        "course_id": plan.courses.first().pk,
        "exam_id": plan.courses.first().pk,
        "rule_id": rule.pk,
        "tab": "teachers",
        "row_id": teacher.pk,
        ("people_details", "tab"): "rooms",
        ("people_details", "row_id"): plan.rooms.first().pk,
        "teacher_id": teacher.pk,
        "student_id": plan.students.first().pk,
        "export_id": plan.exports.create(user=owner, name="private.pdf", status="finished", data=b"private").pk,
        "upload_id": upload.pk,
        "member_id": plan.members.create(user=viewer, access="viewer").pk,
        "invitation_id": plan.invitations.create(made_by=owner).pk,
        ("account_invitation_revoke", "invitation_id"): Invitation.objects.create(made_by=owner).pk,
        "user_id": owner.pk,
        "suffix": "csv",
        "slug": next(iter(Timeline(publication).versions[0].listed("room"))),
        ("open_example", "name"): "small-faculty",
        **{(name, "kind"): "gaps" for name in ("rule_add", "rule_preview")},
        **{(name, "kind"): "room" for name in ("published_timetable", "published_feed")},
        **{(name, "token"): publication.token for name in ("published", "published_timetable", "published_feed")},
        **{
            (name, "token"): publication.personal_links.first().token
            for name in ("personal_timetable", "personal_feed")
        },
        **{(name, "token"): display.token for name in ("hall_display", "staff_display")},
        ("survey_answer", "token"): survey.token,
        "survey_id": asking.pk,
        ("choice_answer", "token"): choosing.token,
        ("join", "token"): plan.invitations.get().token,
        ("password_reset", "token"): default_token_generator.make_token(owner),
    }
