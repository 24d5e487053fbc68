"""Deleting rows. It asks first only where something else would go or change."""

from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods

from scheduler.bulk.dialogs import ask, back_to_list, done, selected
from scheduler.bulk.handover import forecast
from scheduler.bulk.selection import Selection
from scheduler.bulk.succession import Succession, SuccessorForm, timetables_with
from scheduler.plans.block_names import block_name
from scheduler.plans.changes import changing
from scheduler.plans.removal import Effect, effect, effects_of_removing, remove
from solver import School
from solver.i18n import isolated


@require_http_methods(["GET", "HEAD", "POST"])
@transaction.atomic
def delete(request: HttpRequest, plan_id: int, tab: str, **row: int) -> HttpResponse:
    """The rows are posted, or the address names one. A post with `ask` is not yet confirmed, nor is a `preview`."""
    selection = selected(request, plan_id, tab, *row.values())
    if not selection.items:
        if row:
            raise Http404
        return back_to_list(request, selection)
    school, plan = selection.school, selection.plan
    form = SuccessorForm(school, selection.keys, request.POST) if tab == "teachers" else None
    succession, invalid = form.succession() if form else None, bool(form and form.errors)
    then = forecast(school, succession.after(), succession.successor) if succession and school.profile.taught else None
    only_looking = invalid or request.method != "POST" or "preview" in request.POST
    if only_looking or "ask" in request.POST:
        effects = _effects(selection, succession)
        if effects or only_looking:
            context = {"form": form, "effects": effects, "forecast": then, "placed": then and plan.timetables.exists()}
            return ask(request, selection, "bulk/delete.html", 422 if invalid else 200, **context)
    summary = _summary(selection, succession)
    with changing(plan, summary):
        if succession:
            succession.store(plan)
        if selection.listing.entity:
            remove(plan, selection.listing.entity, selection.keys)
        else:
            selection.model.objects.filter(pk__in=selection.items).delete()
    return done(request, selection, summary, then.warnings if then else ())


def _summary(selection: Selection, succession: Succession | None) -> str:
    if succession:
        heir = selection.school.label(selection.school.teacher[succession.successor])
        return _("Deleted {name}. {successor} takes over.").format(name=selection.title, successor=isolated(heir))
    if selection.tab == "rules" and len(selection.items) == 1:
        return _("Deleted a rule: {sentence}").format(sentence=next(selection.names()))
    return _("Deleted {name}.").format(name=selection.title)


def _effects(selection: Selection, succession: Succession | None) -> list[Effect]:
    entity, keys = selection.listing.entity, selection.keys
    if entity is None:
        return []
    school = succession.after() if succession else selection.school
    found = [*(succession.effects() if succession else ()), *effects_of_removing(school, entity, keys)]
    if entity == "course":
        found.append(_emptied_blocks(school, keys))
    if entity == "teacher":
        kept = {one.tutor_of for one in school.teachers if one.key not in keys}
        lost = {school.teacher[key].tutor_of for key in keys} - kept
        names = [school.label(one) for one in school.groups if one.key in lost]
        found.append(Effect(_("These classes are left with no tutor."), names))
        taken = _("In these timetables, the successor takes the lessons and duties for which they were chosen.")
        left = _("In these timetables, the lessons and duties for which they were chosen are left with nobody.")
        sentence = school.profile.worded(taken if succession else left)
        found.append(Effect(sentence, timetables_with(selection.plan, keys)))
    return [one for one in found if one.items]


def _emptied_blocks(school: School, courses: set[str]) -> Effect:
    names = [block_name(school, key) for key, sets in school.sets.of.items() if all(one.key in courses for one in sets)]
    pattern = ngettext(
        "{count} block has no set left, and is deleted too.",
        "{count} blocks have no sets left, and are deleted too.",
        len(names),
    )
    return effect(pattern, names)
