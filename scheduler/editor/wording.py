"""The solver's verdicts and moves, in the user's words."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.profiles import PROFILES
from scheduler.timetables.clock import span_text, times_in
from scheduler.timetables.names import as_set, course_name, without_annexes
from solver import Changes, Course, Editor, Entry, Placement, School, Verdict, Violation
from solver.editing.obstacles import cohorts_of, groups_for
from solver.i18n import isolated, listing
from solver.rules.fortnights import CourseWeeks
from solver.rules.implied import NoClash

REASONS_GIVEN = 3


class PreviewedMove(NamedTuple):
    """One move of a preview."""

    name: str
    before: str
    after: str


def name_of(school: School, lesson: str) -> str:
    return course_name(school, school.course_of[lesson])


def names_of(school: School, lessons: Iterable[str]) -> str:
    """Several sets of one block are told as the block, and an exam stands for its annexes."""
    units: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for key in without_annexes(school, lessons):
        course = school.course_of[key]
        units[course.block, "" if course.block and school.profile.taught else course.key][course.key] = key
    names = (
        _block_name(school, block) if len(some) > 1 else name_of(school, *some.values())
        for (block, _course), some in units.items()
    )
    return listing(dict.fromkeys(names), most=4)


def fellows(school: School, lesson: str, among: Iterable[str]) -> list[str]:
    """The lesson, and those that are in the same meeting of its block."""
    meeting = school.sets.meeting.get(lesson) if school.profile.taught else None
    return [key for key in among if key == lesson or (meeting and school.sets.meeting.get(key) == meeting)]


def _block_name(school: School, block: str) -> str:
    classes = dict.fromkeys(key for course in school.sets.of[block] for key in as_set(school, course).groups)
    name = isolated(school.block[block].name)
    return f"{name} ({listing((school.label(school.group[key]) for key in classes), most=3)})" if classes else name


def when(school: School, lesson: str, *places: Placement) -> str:
    length = school.lesson[lesson].length
    return school.cycle.describe((place.day, place.period + n) for place in places for n in range(length))


def texts(violations: Iterable[Violation], most: int | None = REASONS_GIVEN) -> list[str]:
    """The first few. Lessons that clash for thirty students clash once here, and terms share a sentence."""
    same = defaultdict(list)
    for one in violations:
        same[type(one.rule), one.lessons or one.about, one.slots].append(one)
    distinct = {key: _as_known(some) for key, some in same.items()}
    alike = defaultdict(list)
    for number, one in enumerate(distinct.values()):
        alike[replace(one, during=()).text if one.during else number].append(one)
    told = map(in_all_their_terms, list(alike.values())[:most])
    return [" ".join(filter(None, (one.text, overlap(one)))) for one in told]


def _as_known(same: list[Violation]) -> Violation:
    """The first, with its students named by the groups that its lessons have, not by their smallest parts."""
    first, school = same[0], same[0].school
    if not first.about or first.about[0][0] != "group":
        return first
    courses = (as_set(school, school.course_of[key]) for key in first.lessons)
    own = sorted({key for one in courses for key in one.groups}, key=lambda key: (-len(school.cohorts.of[key]), key))
    left, named = frozenset[int]().union(*map(cohorts_of, same)), []
    for key in groups_for(school, left, own):
        if school.cohorts.of[key] & left:
            named.append(("group", key))
            left -= school.cohorts.of[key]
    return replace(first, about=tuple(named) or first.about)


def in_all_their_terms(alike: Sequence[Violation]) -> Violation:
    stretches, named = alike[0].school.stretches, {name for one in alike for name in one.during}
    during = tuple(stretch.name for stretch in stretches if stretch.name in named)
    return replace(alike[0], during=during if len(during) < len(stretches) else ())


def overlap(violation: Violation) -> str:
    """The clock times of two lessons that clash from different periods."""
    school, slots = violation.school, violation.slots
    if not isinstance(violation.rule, NoClash) or len(slots) == 1 or len(violation.lessons) != 2:
        return ""
    for keys in (violation.lessons, violation.lessons[::-1]):
        starts = (slots[0], slots[-school.lesson[keys[1]].length])
        both = (
            Entry(school.lesson[key], school.course_of[key], *at, (), ()) for key, at in zip(keys, starts, strict=True)
        )
        first, second = (times_in(school.clock.of_course(one.course)[one.day], one) for one in both)
        if first and second and first[0] < second[1] and second[0] < first[1]:
            pattern = _("Their bells differ, and %(first)s overlaps %(second)s.")
            return pattern % {"first": span_text(*first), "second": span_text(*second)}
    return ""


def wrong_week(school: School, verdict: Verdict) -> Course | None:
    """The course that would leave the one week in which it meets."""
    strays = (one for one in verdict.broken if isinstance(one.rule, CourseWeeks) and one.rule.how == "one")
    return next((school.course_of[one.lessons[0]] for one in strays), None)


def amount(verdict: Verdict) -> str:
    return f"{abs(verdict.cost):.3f}".rstrip("0").rstrip(".")


def sign(verdict: Verdict) -> str:
    """What a shade says besides its colour."""
    if verdict.hard and verdict.allowed:
        return "▲"
    return {"better": f"▲ {amount(verdict)}", "same": "=", "worse": f"▼ {amount(verdict)}"}.get(verdict.grade, "✕")


def headline(verdict: Verdict) -> str:
    if not verdict.allowed:
        return _("Impossible.")
    if verdict.hard:
        return _("Better: it mends a requirement.")
    if verdict.grade == "same":
        return _("No better or worse.")
    pattern = _("Better by %(cost)s.") if verdict.grade == "better" else _("Worse by %(cost)s.")
    return pattern % {"cost": amount(verdict)}


def reasons(school: School, verdict: Verdict) -> list[str]:
    if verdict.outside:
        misfits = {
            "": _("It would run past the end of the day."),
            "closed": _("Nothing is taught then."),
            "tied": _("A lesson that moves with it would have no matching period."),
        }
        return [misfits[verdict.misfit]]
    if verdict.pinned:
        return [_("%(lessons)s is pinned. Unpin it first.") % {"lessons": names_of(school, verdict.pinned)}]
    if verdict.allowed:
        return [*texts(verdict.gained), *(_("Mends: %s") % text for text in texts(verdict.mended))]
    if course := wrong_week(school, verdict):
        pattern = _("%(course)s meets only in week %(week)s.")
        return [pattern % {"course": course_name(school, course), "week": isolated(course.week)}]
    return [_("This would happen:"), *texts(verdict.broken)]


def line(school: School, lesson: str, before: Placement | None, after: Placement | None) -> PreviewedMove:
    """Rooms and teachers are named only if they change."""

    def describe(place: Placement | None, other: Placement | None) -> str:
        if place is None:
            return _("unplaced")
        time = f"{school.cycle.day_name(place.day)} {school.cycle.periods[place.period].name}"
        return ", ".join([time, *_gains(school, place, other)])

    return PreviewedMove(name_of(school, lesson), describe(before, after), describe(after, before))


def summary(editor: Editor, changes: Changes) -> str:
    """What the changes do to the editor's timetable, told by the first of them."""
    school, timetable = editor.school, editor.timetable
    lesson, after = next(iter(changes.items()))
    before, twins = timetable.placements.get(lesson), [key for key in editor.twins(lesson) if key in changes]
    told = [key for twin in twins for key in fellows(school, twin, changes)]
    name = names_of(school, told)
    if after is None:
        sentence = _("%(lesson)s is now unplaced.") % {"lesson": name}
    elif before and (before.day, before.period) == (after.day, after.period):
        name, told = name_of(school, lesson), [lesson]
        sentence = _("%(lesson)s now has %(what)s.") % {"lesson": name, "what": listing(_gains(school, after, before))}
    else:
        places = filter(None, map(changes.get, twins))
        sentence = _("%(lesson)s is now %(when)s.") % {"lesson": name, "when": when(school, lesson, *places)}
    # An annex's own exam is no other.
    exam = school.arrangements.exam(school.course_of[lesson]).lessons[:1] if school.profile.seated else ()
    if others := school.arrangements.count(changes.keys() - {*told, *(one.key for one in exam)}):
        more = PROFILES[school.setting].others_changed % {"count": others}
        return f"{sentence} {more}"
    return sentence


def _gains(school: School, place: Placement, other: Placement | None) -> list[str]:
    rooms, teachers = (other.rooms, other.teachers) if other else ((), ())
    return [
        *(school.label(school.room[key]) for key in place.rooms if key in school.room and key not in rooms),
        *(school.label(school.teacher[key]) for key in place.teachers if key in school.teacher and key not in teachers),
    ]
