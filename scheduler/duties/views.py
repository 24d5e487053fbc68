"""A version's Duties tab, one duty's page, and the rota on paper."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from scheduler.attachments import attachment
from scheduler.duties.board import duty_name, duty_weeks, limits_of, loads, printed, times_of
from scheduler.duties.breaks import break_name, breaks_of
from scheduler.duties.places import places_of
from scheduler.editor.steps import apply_step, locked, next_step
from scheduler.editor.undoing import retrace_as_posted
from scheduler.jobs.kernel import require_kernel
from scheduler.models import PrintSettings, StoredTimetable
from scheduler.plans.access import plan_for
from scheduler.plans.snapshot import snapshot
from scheduler.printing.orders import Order, file_name, look_of
from scheduler.printing.pdf import tables_pdf
from scheduler.publishing.standing import standing_of
from scheduler.timetables.layout import Layout
from scheduler.timetables.overviews import opened
from solver import InputError, Timetable
from solver.cover import DutyRota, share_duties
from solver.i18n import listing
from solver.rules.cover import BreakDuty


def version_for(request: HttpRequest, plan_id: int, timetable_id: int, edit: bool = False) -> StoredTimetable:
    plan = plan_for(request, plan_id, edit)
    return get_object_or_404(plan.timetables.all() if plan.profile.taught else plan.timetables.none(), pk=timetable_id)


def to_duties(stored: StoredTimetable, anchor: str = "") -> HttpResponse:
    response = redirect("version_duties", stored.plan_id, stored.pk)
    response["Location"] += anchor
    return response


@require_safe
def duties(request: HttpRequest, plan_id: int) -> HttpResponse:
    """Those of the version last published, or else of the newest."""
    plan = plan_for(request, plan_id)
    live = standing_of(plan)
    if stored := (live and live.source) or plan.timetables.first():
        return to_duties(stored)
    return render(request, "timetables/none.html", {"plan": plan})


@require_safe
def duties_page(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    stored, context = version_for(request, plan_id, timetable_id), opened(request, plan_id, timetable_id)
    school = context["layout"].school
    rota, live = DutyRota(school, stored.get_timetable()), standing_of(stored.plan)
    places = [
        (rules[0], sorted({one for rule in rules for one in breaks_of(school.cycle, rule).values()}))
        for rules in places_of(school)
    ]
    ids = {row.to_data(): row.pk for row in stored.plan.rules.filter(kind=BreakDuty.kind())}
    context |= {
        "rota": rota,
        "weeks": duty_weeks(rota),
        "week_names": [school.cycle.days[days[0]].week for days in school.cycle.weeks()],
        "places": [
            (ids.get(rule), rule, listing(break_name(school, one) for one in breaks)) for rule, breaks in places
        ],
        "faults": [(key, duty_name(school, rota.posts[key].meeting), text) for key, text in rota.faults.items()],
        "loads": loads(rota),
        "most": limits_of(school).get(""),
        "unpublished": live and live.source == stored and live.differs(stored),
        "undo": next_step(stored, request.user, redo=False),
        "redo": next_step(stored, request.user, redo=True),
    }
    return render(request, "duties/duties.html", context)


@require_POST
def share(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    stored = version_for(request, plan_id, timetable_id, edit=True)
    school, before = snapshot(stored.plan), stored.get_timetable()
    try:
        require_kernel()
    except InputError as error:
        messages.warning(request, str(error))
        return to_duties(stored)
    # The search takes seconds, so nobody is locked out meanwhile.
    shared = share_duties(school, before, keep="keep" in request.POST)

    def change(rota: DutyRota) -> tuple[Timetable, str]:
        if rota.school != school or stored.get_timetable() != before:
            raise InputError(_("Someone has just changed this timetable or its plan. Check and try again."))
        summary = _("Shared out the duties: {filled} of {all} have a teacher.")
        return shared, summary.format(filled=len(shared.rota), all=len(rota.posts))

    return _step(request, stored, change)


@require_http_methods(["GET", "HEAD", "POST"])
def duty_page(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    stored, key = version_for(request, plan_id, timetable_id, edit=True), request.GET.get("duty", "")
    if request.method == "POST":
        return _step(request, stored, lambda rota: _given(rota, key, request))
    school = snapshot(stored.plan)
    rota = DutyRota(school, stored.get_timetable())
    if key not in rota.posts:
        messages.error(request, _("This duty no longer exists."))
        return to_duties(stored)
    duty, holder = rota.posts[key].meeting, rota.timetable.rota.get(key, "")
    ranked = rota.without(key).candidates(key)
    context = {
        "plan": stored.plan,
        "stored": stored,
        "name": duty_name(school, duty),
        "duty": duty,
        "times": times_of(duty),
        "was": holder,
        "holder": school.label(school.teacher[holder]) if holder else "",
        "fault": rota.faults.get(key),
        "able": [one for one in ranked if one.able],
        "unable": [one for one in ranked if not one.able],
    }
    return render(request, "duties/duty.html", context)


@require_POST
def undo(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    """The steps are the editor's own, so this takes back a move as well as a duty."""
    stored = version_for(request, plan_id, timetable_id, edit=True)
    retrace_as_posted(request, stored)
    return to_duties(stored)


@require_safe
def rota_pdf(request: HttpRequest, plan_id: int, timetable_id: int) -> HttpResponse:
    stored = version_for(request, plan_id, timetable_id)
    plan = stored.plan
    rota = DutyRota(snapshot(plan), stored.get_timetable())
    if not rota.posts:
        return to_duties(stored)
    chosen = PrintSettings.objects.filter(plan=plan).values_list("choices", flat=True).first() or {}
    order = Order(
        content="duties", **{name: chosen[name] for name in ("paper", "colour", "school_name") if name in chosen}
    )
    look = look_of(plan, Layout(rota.school, rota.timetable), order)
    title = f"{look.school[:60]} {_('Duty rota')}"
    return attachment(file_name(title, order), tables_pdf(title, map(printed, duty_weeks(rota)), look))


def _given(rota: DutyRota, key: str, request: HttpRequest) -> tuple[Timetable, str]:
    school, opened_up, teacher = rota.school, rota.without(key), request.POST.get("teacher")
    if request.POST.get("was", "") != rota.timetable.rota.get(key, ""):
        raise InputError(_("Someone has just changed who has this duty. Check and try again."))
    name = duty_name(school, rota.posts[key].meeting)
    if not teacher:
        return opened_up.timetable, _("Nobody now has this duty: {duty}.").format(duty=name)
    timetable, pattern = rota.given(key, teacher), _("{teacher} now has this duty: {duty}.")
    return timetable, pattern.format(teacher=school.label(school.teacher[teacher]), duty=name)


def _step(
    request: HttpRequest, stored: StoredTimetable, change: Callable[[DutyRota], tuple[Timetable, str]]
) -> HttpResponse:
    try:
        with locked(stored):
            timetable, summary = change(DutyRota(snapshot(stored.plan), stored.get_timetable()))
            apply_step(stored, timetable, summary, request.user)
        messages.success(request, summary)
    except InputError as error:
        messages.error(request, _("Not done. %s") % error)
    return to_duties(stored)
