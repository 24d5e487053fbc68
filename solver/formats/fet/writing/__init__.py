"""Writing a school as a FET file, with its timetable locked."""

from xml.etree.ElementTree import Element, indent, tostring

from solver.formats.document import Document
from solver.formats.exam_losses import office_losses, without_arrangements
from solver.formats.fet.writing import half_day_rules, lesson_rules, lists, locks, people_rules, room_rules, term_rules
from solver.formats.fet.writing.draft import Draft, InexpressibleError
from solver.formats.fet.writing.set_groups import with_groups_for_sets
from solver.formats.students_sets import places_lost, terms_of_sets
from solver.i18n import gettext as _
from solver.model.references import without
from solver.model.school import School
from solver.model.timetable import Timetable, split_in
from solver.rules import curriculum, implied
from solver.rules.daily import FreePeriod
from solver.rules.times import NotAcrossBreaks

TRANSLATIONS = people_rules.TRANSLATIONS | lesson_rules.TRANSLATIONS | room_rules.TRANSLATIONS
TRANSLATIONS |= term_rules.TRANSLATIONS | half_day_rules.TRANSLATIONS
BUILT_INTO_FET = (implied.NoClash, implied.RolesFilled, implied.EnoughSeats)


def write(document: Document) -> bytes:
    """A school that was read from a FET file is written as that file, so that it loses nothing."""
    if isinstance(document.origin, Element):
        root = locks.lock_original(document.origin, document.school, document.timetable or Timetable())
    else:
        draft = _translate(without_arrangements(document))
        root = lists.whole_file(draft)
        term_rules.set_mode(root, draft)
        locks.lock_draft(root, draft)
        indent(root, "\t")
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode() + b"\n"


def losses(document: Document) -> list[str]:
    """What the file will lack, each with its count."""
    if isinstance(document.origin, Element):
        return []
    pattern = _("{what} ({count}): {why}")
    lost = _translate(without_arrangements(document)).lost.items()
    return [pattern.format(what=what, count=count, why=why) for (what, why), count in lost] + office_losses(document)


def _faculty_losses(draft: Draft, document: Document) -> None:
    school = draft.school
    painted = (school.teachers, school.groups, school.rooms, school.subjects)
    counts = {
        _("Students who choose subjects"): len(school.students),
        **dict([places_lost(document), *terms_of_sets(school)]),
        _("Break duties"): len((document.timetable or Timetable()).rota) * school.profile.taught,
        _("Dates of days"): sum(day.date is not None for day in school.cycle.days),
        _("Sittings with their own length or start"): len(school.cycle.sittings),
        _("Lengths of exams in minutes"): sum(course.minutes is not None for course in school.courses),
        _("Exams that may share rooms or be split"): len(school.courses) * school.profile.seated,
        _("Subjects with prerequisites"): sum(bool(subject.prerequisites) for subject in school.subjects),
        _("Courses with credit hours"): sum(course.credits is not None for course in school.courses),
        _("Preferred periods"): sum(len(one.availability.preferred) for items in painted for one in items),
    }
    draft.lost.update({(what, _("FET has no place for these.")): count for what, count in counts.items() if count})
    if any(isinstance(rule, curriculum.SeatForEach) and rule.active and not rule.hard for rule in draft.rules):
        draft.lose(_("Leave to use a room that is too small"), _("FET requires a seat for every student."))


def _time_losses(draft: Draft) -> None:
    school = draft.school
    if count := sum(bool(course.terms) for course in school.courses if course.active):
        why = _("FET has no terms, so these run all year there, and clash with the courses of other terms.")
        draft.lost[_("Courses of some terms only"), why] = count
    if school.cycle.bells:
        why = _("FET goes by the numbers of periods, and cannot see lessons that overlap by the clock.")
        draft.lost[_("Sets of bells"), why] = len(school.cycle.bells)
    if draft.halves and (count := _may_span_midday(draft)):
        why = _("FET keeps every lesson within its morning or afternoon, and refuses a timetable that does not.")
        draft.lost[_("Lessons that may run across midday"), why] = count
    for rule in draft.rules:
        if isinstance(rule, FreePeriod) and rule.active and rule.hard and rule.pause:
            draft.lose(_("Lunch or a break that is no gap"), _("FET keeps the period free, but counts it as a gap."))


def _may_span_midday(draft: Draft) -> int:
    context = draft.context
    long = {lesson for lesson, length in enumerate(context.lengths) if length > 1}
    for rule in draft.rules if context.noon - 1 in context.grid.breaks else ():
        if isinstance(rule, NotAcrossBreaks) and rule.active and rule.hard:
            long -= draft.selected(rule.lessons)
    return len(long)


def _with_fixed_splits(school: School, timetable: Timetable) -> School:
    if all(course.total is None for course in school.courses):
        return school
    courses = tuple(one.replace(lessons=split_in(school, timetable, one), total=None) for one in school.courses)
    spare = school.lesson.keys() - {lesson.key for course in courses for lesson in course.lessons}
    rules = (without(rule, "lesson", spare) for rule in school.rules)
    return school.replace(courses=courses, rules=tuple(rule for rule in rules if rule is not None))


def _translate(document: Document) -> Draft:
    timetable = document.timetable or Timetable()
    school, cut = with_groups_for_sets(_with_fixed_splits(document.school, timetable))
    draft = Draft(school, timetable)
    if cut:
        draft.lost[_("Some classes of sets"), _("They overlap those of another set in part.")] = cut
    if count := sum(course.total is not None for course in document.school.courses):
        why = _("FET needs a fixed split, so each has that of the timetable, with singles for what is unplaced.")
        draft.lost[_("Courses whose split the solver chooses"), why] = count
    draft.plain_homes = room_rules.homes_are_plain(draft)
    room_rules.roles(draft)
    _faculty_losses(draft, document)
    _time_losses(draft)
    for rule in draft.rules:
        if isinstance(rule, BUILT_INTO_FET):
            continue
        try:
            if type(rule) not in TRANSLATIONS:
                raise InexpressibleError
            draft.keep(rule, draft.in_mode(rule, TRANSLATIONS[type(rule)](rule, draft)))
        except InexpressibleError as error:
            draft.lose(_(rule.title), str(error) or _("FET has no such constraint."))
    draft.time = lesson_rules.fold_min_days(draft.time)
    return draft
