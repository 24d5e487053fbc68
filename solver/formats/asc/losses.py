"""What aSc's XML cannot hold of a plan."""

from collections import Counter
from collections.abc import Iterator

from solver.formats.asc.classes import Classes
from solver.formats.document import Document
from solver.formats.exam_losses import office_losses, without_arrangements
from solver.formats.students_sets import terms_of_sets, with_sets_enrolled
from solver.i18n import gettext as _
from solver.model.entities import Availability, Group, Room, Subject, Teacher
from solver.model.school import School
from solver.model.timetable import Timetable


def losses(document: Document) -> list[str]:
    """Each with its count."""
    school, timetable = with_sets_enrolled(without_arrangements(document)), document.timetable or Timetable()
    rules = Counter(_(rule.title) for rule in school.rules if rule.active)
    found = [*_of_time(school), *_of_people(school), *_of_courses(school), *terms_of_sets(school)]
    found += [
        (_("Pins and overrides"), len(timetable.pinned | timetable.overridden)),
        (_("Duties of the invigilation rota") if school.profile.seated else _("Break duties"), len(timetable.rota)),
    ]
    lines = [_("{what}: {count}").format(what=what, count=count) for what, count in found if count]
    if rules:
        message = _("Rules, for which aSc's XML has no place: {count} ({titles})")
        lines.insert(0, message.format(count=rules.total(), titles="; ".join(rules)))
    return lines + office_losses(document)


def _of_time(school: School) -> Iterator[tuple[str, int]]:
    cycle = school.cycle
    lengths = list(map(len, cycle.weeks()))
    yield _("Closed periods, which will be open"), len(cycle.closed)
    yield _("Days that only some weeks have, which every week will have"), max(lengths) - min(lengths)
    yield _("Bells and sittings with clock times of their own"), len(cycle.bells) + len(cycle.sittings)
    yield _("A break after the last period"), int(bool(cycle.periods[-1].break_after))
    yield _("The weeks of each term"), len(school.terms)
    yield _("Dates of days"), sum(day.date is not None for day in cycle.days)
    yield _("The calendar"), int(school.calendar is not None)


def _of_people(school: School) -> Iterator[tuple[str, int]]:
    classes = Classes(school)
    named: list[Teacher | Group | Room | Subject] = [*school.teachers, *school.groups, *school.rooms, *school.subjects]
    yield (
        _("Times at which a teacher, class, room or subject is away or preferred"),
        sum(one.availability != Availability() for one in named),
    )
    limits = ((one.contract, one.most_days, one.least_hours, one.most_hours) for one in school.teachers)
    yield _("Teachers' limits on periods, days and hours"), sum(set(own) != {None} for own in limits)
    yield _("Teachers' departments and home rooms"), sum(bool(t.department or t.home_rooms) for t in school.teachers)
    yield _("Types of room, which become lists of rooms"), len({room.type for room in school.rooms} - {""})
    yield _("Combined rooms, which become their parts"), sum(bool(room.parts) for room in school.rooms)
    yield _("Classes that share students, whose lessons aSc will not keep apart"), len(classes.overlapping())
    yield (
        _("Subjects that students may take, and prerequisites"),
        sum([*(bool(one.may_take) for one in school.students), *(bool(one.prerequisites) for one in school.subjects)]),
    )
    yield (
        _("Students' choices and reserves; only the sets that they are in are written"),
        sum(len(one.choices + one.reserves) for one in school.students),
    )
    members = {
        key: {one for part in classes.of(course) for one in part.students} for key, course in school.course.items()
    }
    yield (
        _("Enrolments of students outside a group or set of their class"),
        sum(one.key not in members[key] for one in school.students for key in one.courses),
    )
    yield _("Tags"), len({tag for one in (*named, *school.courses) for tag in getattr(one, "tags", ())})


def _of_courses(school: School) -> Iterator[tuple[str, int]]:
    courses = [one for one in school.courses if one.active]
    kinds = [[role.kind for role in one.roles] for one in courses]
    yield _("Courses that are switched off"), len(school.courses) - len(courses)
    yield _("Blocks, whose sets become groups that aSc may move apart"), len(school.block)
    yield _("Choices of teacher, which are fixed as in the timetable"), sum("teacher" in own for own in kinds)
    yield _("Choices of split, which are fixed as in the timetable"), sum(one.total is not None for one in courses)
    yield _("Needs for several rooms at once, which only the cards show"), sum(own.count("room") > 1 for own in kinds)
    yield (
        _("Courses' preferences among rooms, and keeping one room"),
        sum(any(role.kind == "room" and (role.shared or any(role.costs)) for role in one.roles) for one in courses),
    )
    yield (
        _("Courses to be spread over the weeks or kept within one, which may be in any"),
        sum(one.repeat in {"spread", "either"} and len(one.lessons) > 1 for one in courses),
    )
    yield (
        _("Courses' notes, credit hours and sizes"),
        sum(bool(one.note or one.credits or (one.size and not one.block)) for one in courses),
    )
    yield _("Exams' lengths and seats; aSc will see a shared room as a clash"), len(courses) * school.profile.seated
