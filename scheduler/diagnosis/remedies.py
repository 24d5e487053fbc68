"""Applying a remedy and taking it back, each in one transaction. All raise InputError with the reason for refusing."""

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.models import Plan, PublishedVersion, StoredDiagnosis, StoredRule, StoredTimetable, new_key
from scheduler.plans.changes import changing, lock
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import update_items
from scheduler.timetables.new_versions import unused_name
from solver import InputError, School, Timetable, settled, to_plain, validate
from solver.diagnosis import Remedy
from solver.editing.keeping_seats import reseated
from solver.rules.arrangements import InTurn

_ENTITIES = ("teacher", "group", "room", "subject", "course")


def is_current(plan: Plan, stored: StoredDiagnosis) -> bool:
    """Whether the plan holds what was diagnosed, as it does again after an undo. Its name is of no account."""
    if stored.plan_revision == plan.revision:
        return True
    now = snapshot(plan)
    return settled(stored.get_school().replace(name=now.name)) == settled(now)


def apply_remedy(plan: Plan, stored: StoredDiagnosis, position: int) -> None:
    """Applying twice does no more than applying once."""
    with transaction.atomic():
        _lock(plan, stored)
        remedy = _remedy(stored, position)
        if not is_current(plan, stored):
            if stored.applied == position:
                return
            raise InputError(_("The plan has changed since this remedy was tested, so it was not applied."))
        before = snapshot(plan)
        after = remedy.apply(before)
        validate(after)
        with changing(plan, _("Applied a remedy: %(text)s") % {"text": remedy.text}):
            update_items(plan, before, after)
            rows, stored.applied_rules = list(plan.rules.all()), []
            for change in remedy.rules:
                row = StoredRule(plan=plan) if change.position is None else rows[change.position]
                row.assign(change.rule)
                row.save()
                stored.applied_rules.append(row.pk)
        stored.applied = position
        stored.timetable = None if remedy.timetable is None else _store(plan, remedy.timetable)
        stored.save(update_fields=["applied", "applied_rules", "timetable"])


def add_in_turn(plan: Plan, exams: list[str]) -> str:
    """Add the supervised sitting that a finding offers, and say so. A second click finds no clash left."""
    with transaction.atomic():
        lock(plan)
        school = snapshot(plan)
        stated = {course.key for course in school.courses}
        if not (school.profile.seated and len(exams) == 2 and stated.issuperset(exams)):
            raise InputError(_("One of these exams is no longer in the plan."))
        if not school.sharing.in_turn(exams):
            raise InputError(_("These exams no longer have a clash that a supervised sitting would end."))
        rule = InTurn(key=new_key(), exams=tuple(exams))
        summary = _("Added a rule: {sentence}").format(sentence=rule.sentence(school))
        with changing(plan, summary):
            StoredRule.from_data(plan, rule).save()
        return summary


def undo_remedy(plan: Plan, stored: StoredDiagnosis) -> None:
    """Later changes to other things stay. The remedy's timetable goes, unless it was edited or published."""
    with transaction.atomic():
        _lock(plan, stored)
        if stored.applied is None:
            return
        remedy, then = _remedy(stored, stored.applied), stored.get_school()
        with changing(plan, _("Undid a remedy: %(text)s") % {"text": remedy.text}):
            _restore_items(plan, remedy, then)
            _restore_rules(plan, remedy, then, stored.applied_rules)
            try:
                validate(snapshot(plan))
            except InputError:
                raise _changed_again() from None
        if not PublishedVersion.objects.filter(publication__plan=plan, source=stored.timetable_id).exists():
            plan.timetables.filter(pk=stored.timetable_id or 0, revision=1).delete()
        stored.applied, stored.applied_rules, stored.timetable = None, [], None
        stored.save(update_fields=["applied", "applied_rules", "timetable"])


def keep_timetable(plan: Plan, stored: StoredDiagnosis) -> StoredTimetable:
    """Store the complete timetable that a diagnosis found without changing anything."""
    with transaction.atomic():
        _lock(plan, stored)
        found = stored.get_diagnosis()
        if found is None or found.timetable is None:
            raise InputError(_("This diagnosis found no timetable to keep."))
        if stored.timetable is None:
            if not is_current(plan, stored):
                raise InputError(_("The plan has changed since this timetable was found, so it was not kept."))
            stored.timetable = _store(plan, found.timetable)
            stored.save(update_fields=["timetable"])
        return stored.timetable


def _lock(plan: Plan, stored: StoredDiagnosis) -> None:
    lock(plan)
    stored.refresh_from_db()


def _remedy(stored: StoredDiagnosis, position: int) -> Remedy:
    found = stored.get_diagnosis()
    if found is None or position >= len(found.remedies):
        raise InputError(_("This diagnosis has no such remedy."))
    return found.remedies[position]


def _store(plan: Plan, timetable: Timetable) -> StoredTimetable:
    data = to_plain(reseated(snapshot(plan), timetable))
    return plan.timetables.create(name=unused_name(plan), plan_revision=plan.revision, data=data)


def _restore_items(plan: Plan, remedy: Remedy, then: School) -> None:
    # Applying it filled in what follows from the rest, such as the codes that an older diagnosis lacks.
    now, applied, earlier = snapshot(plan), settled(remedy.apply(then)), {}
    for entity in _ENTITIES:
        changed = getattr(remedy, f"{entity}s")
        if any(getattr(now, entity).get(one.key) != getattr(applied, entity)[one.key] for one in changed):
            raise _changed_again()
        earlier[f"{entity}s"] = tuple(getattr(then, entity)[one.key] for one in changed)
    if (now.cycle.days, now.cycle.periods) != (then.cycle.days, then.cycle.periods):
        raise InputError(_("The days or periods have changed since this remedy, so it cannot be undone here."))
    update_items(plan, now, Remedy("").replace(**earlier).apply(now))


def _restore_rules(plan: Plan, remedy: Remedy, then: School, ids: list[int]) -> None:
    rows = plan.rules.in_bulk(ids)
    for change, pk in zip(remedy.rules, ids, strict=True):
        if pk not in rows or rows[pk].to_data() != change.rule:
            raise _changed_again()
        if change.position is None:
            rows[pk].delete()
        else:
            rows[pk].assign(then.rules[change.position])
            rows[pk].save()


def _changed_again() -> InputError:
    return InputError(_("What this remedy changed has been changed again since, so it cannot be undone here."))
