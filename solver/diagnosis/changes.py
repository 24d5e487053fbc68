"""The changes that could end a conflict. Their texts are clauses, which `remedies` completes."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from solver.diagnosis.exam_changes import another_small_room, supervised
from solver.diagnosis.results import Remedy, RuleChange
from solver.diagnosis.telling import Suspect, course_names, names, position_of, stated_courses
from solver.i18n import gettext as _
from solver.i18n import isolated, ngettext
from solver.model.cycle import Slot
from solver.model.desks import capacity
from solver.model.entities import Course
from solver.model.references import references, without
from solver.model.rule import HIGH, Rule
from solver.model.school import School
from solver.model.scope import ENTITY, Which, Who
from solver.model.seats import to_seat
from solver.model.validation import pool_faults, week_faults
from solver.plain import to_plain
from solver.rules.arrangements import InTurn
from solver.rules.daily import Gaps, PeriodsPerDay, Unavailable
from solver.rules.days import DaysPerWeek, PeriodsInRow, PeriodsPerWeek
from solver.rules.rooms import HomeRooms, LessonRooms
from solver.rules.staffing import CreditHours
from solver.rules.times import LessonTimes

Ladder = Iterator[Remedy]
"""One kind of change in growing steps. Only the first step that helps is offered."""

STEPS = (1, 2, 3, 5, 8)
LOOSER = {"most": 1, "late_days": 1, "least": -1, "free": -1}
"""The fields that hold a limit, and the way in which it eases."""
FEW = 3


def ladders(
    school: School, suspects: Sequence[Suspect], courses: Sequence[str], offers: Sequence[Rule] = ()
) -> list[Ladder]:
    """The cheapest kind first."""
    courses = stated_courses(school, courses)
    scopes = [scope for suspect in suspects for scope in _scopes(school, suspect)]
    return [
        supervised(school, courses, offers),
        another_small_room(school, courses),
        *(_eased(scope, field) for scope in scopes for field in LOOSER if getattr(scope.rule, field, None) is not None),
        *(_freed(scope) for scope in scopes),
        *(_wished(scope) for scope in scopes),
        _larger_room(school, courses),
        *(_another_room(scope) for scope in scopes),
        *(_another_candidate(school, school.course[key]) for key in courses[:FEW]),
        *(_another_term(school, school.course[key]) for key in courses[:FEW]),
        *(_shorter(school, school.course[key]) for key in courses[:FEW]),
    ]


class Scope:
    """A rule as it holds for one party, for some courses, or else for all that it covers."""

    def __init__(self, school: School, rule: Rule, whom: str = "", **parted: tuple[Any, Any]) -> None:
        """`parted` gives a scope field's value for the rest, and for those concerned."""
        self.school, self._position = school, position_of(school, rule)
        own: Any = rule.replace(**{name: value for name, (_rest, value) in parted.items()})
        self.rule: Any = own
        self._rest = rule.replace(**{name: rest for name, (rest, _own) in parted.items()}) if parted else None
        self.whom = whom or (own.who.describe(school) if hasattr(own, "who") else "")

    @property
    def stated(self) -> bool:
        return self._position is not None

    def quoted(self, **changes: Any) -> str:
        return str(self.rule.replace(**changes).sentence(self.school)).rstrip(".")

    def changed(self, text: str, **changes: Any) -> Ladder:
        """Nothing, if the changed rule is not valid or the data has no place for it."""
        rule = self.rule.replace(**changes)
        if not self.stated:
            yield from self._in_data(text, rule)
        elif any(rule.faults()):
            return
        elif self._rest is None:
            yield Remedy(text, (RuleChange(self._position, to_plain(rule)),))
        else:
            own = RuleChange(None, to_plain(rule.replace(key="")))
            yield Remedy(text, (RuleChange(self._position, to_plain(self._rest)), own))

    def _in_data(self, text: str, rule: Rule) -> Ladder:
        if not isinstance(rule, Unavailable | LessonTimes | CreditHours | HomeRooms | PeriodsPerWeek | DaysPerWeek):
            return
        kind, keys = next(references(rule))
        one = getattr(self.school, kind)[keys[0]]
        if isinstance(rule, Unavailable | LessonTimes):
            grades = one.availability
            avoid = grades.avoid if rule.hard else grades.avoid | rule.times
            one = one.replace(availability=grades.replace(unavailable=rule.times - avoid, avoid=avoid))
        elif not rule.hard or any(rule.faults()):
            return
        elif isinstance(rule, CreditHours):
            one = one.replace(least_hours=rule.least, most_hours=rule.most)
        elif isinstance(rule, PeriodsPerWeek):
            text = _("Raise the contract of {who} from {old} to {new} periods a week")
            text = text.format(who=isolated(self.whom), old=one.contract, new=rule.most)
            one = one.replace(contract=rule.most)
        elif isinstance(rule, DaysPerWeek):
            one = one.replace(most_days=rule.most)
        else:
            one = one.replace(home_rooms=rule.rooms)
        yield Remedy(text).replace(**{f"{kind}s": (one,)})


def _scopes(school: School, suspect: Suspect) -> Iterator[Scope]:
    rule: Any = suspect.rule
    who: Who | None = getattr(rule, "who", None)
    if who and len(who.named(school)) > 1:
        about = [link for link in suspect.about if link[0] == ENTITY[who.kind] and link[1] not in who.exclude]
        # One person's exception is cheaper than everyone's.
        for links in [*([link] for link in about[:FEW]), *([about] if len(about) > 1 else [])]:
            keys = tuple(key for _kind, key in links)
            parted = who.replace(exclude=who.exclude + keys), Who(who.kind, keys)
            yield Scope(school, rule, names(school, links), who=parted)
        if about:
            return
    which: Which | None = getattr(rule, "lessons", None)
    by_course = getattr(rule, "each", "") == "course" or isinstance(rule, LessonTimes | LessonRooms)
    stated = position_of(school, rule) is not None
    if which and by_course and stated and suspect.courses and not (which.lessons or len(which.courses) == 1):
        keys = tuple(key for key in suspect.courses if key in (which.courses or school.course))
        if keys:
            split = which.replace(exclude=which.exclude + keys), which.replace(courses=keys)
            yield Scope(school, rule, course_names(school, keys), lessons=split)
            return
    yield Scope(school, rule)


def _eased(scope: Scope, field: str) -> Ladder:
    for step in STEPS:
        # A least of nothing would be no rule at all, and a wish is the better offer.
        if (value := getattr(scope.rule, field) + step * LOOSER[field]) < int(scope.stated):
            return
        pattern = _more(scope.rule, step) if field == "most" else ""
        text = (pattern or _("Change “{old}” to “{new}”")).format(
            count=step, who=isolated(scope.whom), old=scope.quoted(), new=scope.quoted(**{field: value})
        )
        yield from scope.changed(text, **{field: value})


def _more(rule: Rule, count: int) -> str:
    if getattr(rule, "times", None) or getattr(rule, "lessons", Which()) != Which():
        return ""
    if getattr(rule, "part", "day") != "day":
        return ""
    if isinstance(rule, Gaps) and rule.per == "day":
        return ngettext("Allow {count} more gap a day for {who}", "Allow {count} more gaps a day for {who}", count)
    patterns = {
        Gaps: ngettext("Allow {count} more gap for {who}", "Allow {count} more gaps for {who}", count),
        PeriodsPerDay: ngettext(
            "Allow {count} more period a day for {who}", "Allow {count} more periods a day for {who}", count
        ),
        DaysPerWeek: ngettext(
            "Allow {count} more day a week for {who}", "Allow {count} more days a week for {who}", count
        ),
        PeriodsInRow: ngettext(
            "Allow {count} more period in a row for {who}", "Allow {count} more periods in a row for {who}", count
        ),
    }
    return patterns.get(type(rule), "")


def _freed(scope: Scope) -> Ladder:
    rule, school = scope.rule, scope.school
    if not isinstance(rule, Unavailable | LessonTimes):
        return
    lists_allowed = isinstance(rule, LessonTimes) and rule.mode != "avoid"
    usable = set(school.cycle.open_slots())
    barred = usable - rule.times if lists_allowed else usable & rule.times
    for slots in _openings(barred, usable - barred):
        when = school.cycle.describe(slots)
        if isinstance(rule, Unavailable):
            text = _("Make {who} available {when}").format(who=isolated(scope.whom), when=when)
        else:
            text = _("Allow {lessons} {when} too").format(lessons=rule.lessons.describe(school), when=when)
        times = rule.times | slots if lists_allowed else rule.times - slots
        if times or not scope.stated:
            yield from scope.changed(text, times=times)
        else:
            yield from scope.changed(text, active=False)


def _openings(barred: set[Slot], usable: set[Slot]) -> Iterable[frozenset[Slot]]:
    """Single periods, beside usable ones for preference; then more, and whole days."""
    ordered = sorted(barred, key=lambda slot: (usable.isdisjoint((slot[0], slot[1] + by) for by in (-1, 1)), slot))
    days = [frozenset(slot for slot in barred if slot[0] == day) for day in dict.fromkeys(day for day, _p in ordered)]
    singles = [frozenset([next(slot for slot in ordered if slot in day)]) for day in days[:FEW]]
    several = [frozenset(ordered[:count]) for count in STEPS[1:]]
    return filter(None, dict.fromkeys(sorted([*singles, *days[:FEW], *several], key=len)))


def _wished(scope: Scope) -> Ladder:
    if isinstance(scope.rule, InTurn):
        return scope.changed(_("Switch off “{rule}”").format(rule=scope.quoted()), active=False)
    return scope.changed(_("Turn “{rule}” into a wish").format(rule=scope.quoted()), weight=HIGH)


def _larger_room(school: School, courses: Sequence[str]) -> Ladder:
    for course in sorted((school.course[key] for key in courses), key=school.size_of, reverse=True)[:1]:
        size, roles = to_seat(school, course), [role for role in course.roles if role.kind == "room"]
        # Rows, columns and blocked seats may hold a room down whatever number it states.
        rooms = (room for room in school.rooms if capacity(room.replace(seats=size)) == size)
        small = [room for room in rooms if room.seats is not None and room.seats < size]
        if roles and (roles[0].candidates or roles[0].room_type):
            wanted = roles[0]
            small = [r for r in small if r.key in wanted.candidates or (r.type and r.type == wanted.room_type)]
        for room in sorted(small, key=lambda room: -(room.seats or 0))[:FEW]:
            text = _("Give {room} {count} seats instead of {seats}")
            text = text.format(room=isolated(school.label(room)), count=size, seats=room.seats)
            yield Remedy(text, rooms=(room.replace(seats=size),))


def _another_room(scope: Scope) -> Ladder:
    if isinstance(rule := scope.rule, LessonRooms | HomeRooms):
        whom = scope.whom if isinstance(rule, HomeRooms) else rule.lessons.describe(scope.school)
        for key, text in _other_rooms(scope.school, rule.rooms, whom):
            yield from scope.changed(text, rooms=(*rule.rooms, key))


def _another_candidate(school: School, course: Course) -> Ladder:
    for number, role in enumerate(course.roles):
        own = [*role.candidates, *(room.key for room in school.rooms if room.type and room.type == role.room_type)]
        for key, text in _other_rooms(school, own, school.course_name(course)) if role.kind == "room" and own else ():
            wider = role.replace(
                candidates=(*role.candidates, key), costs=role.costs and (*role.costs, max(role.costs))
            )
            roles = (*course.roles[:number], wider, *course.roles[number + 1 :])
            yield Remedy(text, courses=(course.replace(roles=roles),))


def _other_rooms(school: School, own: Sequence[str], whom: str) -> Iterator[tuple[str, str]]:
    """Of the same type for preference, and then the largest."""
    types = {school.room[key].type for key in own}
    others = [room for room in school.rooms if room.key not in own and not room.parts]
    for room in sorted(others, key=lambda room: (room.type not in types, -capacity(room)))[:FEW]:
        yield room.key, _("Let {who} use {room} too").format(who=isolated(whom), room=isolated(school.label(room)))


def _another_term(school: School, course: Course) -> Ladder:
    """For a course of one term, the others that are nearest to it in length."""
    if len(course.terms) == 1:
        own = school.term[course.terms[0]]
        others = (term for term in school.terms if set(term.weeks).isdisjoint(own.weeks))
        for term in sorted(others, key=lambda term: abs(len(term.weeks) - len(own.weeks)))[:FEW]:
            moved = course.replace(terms=(term.key,))
            after = school.replace(courses=tuple(moved if one is course else one for one in school.courses))
            if after.sets.divides(moved):
                continue  # It would fit only by sharing its class with another set of its block.
            text = _("Move {course} from {old} to {new}")
            text = text.format(course=school.course_name(course), old=isolated(own.name), new=isolated(term.name))
            yield Remedy(text, courses=(moved,))


def _shorter(school: School, course: Course) -> Ladder:
    name, lessons = school.course_name(course), list(course.lessons)
    for count in range(1, min(course.periods, max(STEPS) + 1)):
        if course.total is None:
            last = lessons.pop()
            lessons += [last.replace(length=last.length - 1)] if last.length > 1 else []
        shorter = course.replace(lessons=(*lessons,), total=course.total and course.total - count)
        if any(pool_faults(school, shorter)) or any(week_faults(school.cycle, shorter)):
            continue
        gone = {lesson.key for lesson in course.lessons[len(lessons) :]}
        kept = [without(rule, "lesson", gone) for rule in school.rules]
        if None in kept:
            break
        rules = [RuleChange(n, to_plain(rule)) for n, rule in enumerate(kept) if rule and rule != school.rules[n]]
        text = ngettext("Shorten {course} by {count} period", "Shorten {course} by {count} periods", count)
        yield Remedy(text.format(course=name, count=count), tuple(rules), courses=(shorter,))
    yield Remedy(_("Leave out {course}").format(course=name), courses=(course.replace(active=False),))
