"""Too few rooms, seats, or teachers to choose from."""

from collections import defaultdict
from collections.abc import Iterator

from solver.checks.facts import Facts, Need
from solver.checks.masks import covered, crowded, union
from solver.checks.proofs import Proof, course_names, fit, names, periods, resources
from solver.i18n import gettext as _
from solver.i18n import listing
from solver.measures import Clash
from solver.rules.implied import EnoughSeats
from solver.rules.vocabulary import say


def no_candidate(facts: Facts) -> Iterator[Proof]:
    alike: dict[object, list[Need]] = defaultdict(list)
    for need in facts.needs:
        if not need.candidates:
            alike[facts.context.courses[need.lesson].key, need.role.kind].append(need)
    for needs in alike.values():
        need, lessons = needs[0], [need.lesson for need in needs]
        course, school = facts.context.courses[need.lesson], facts.school
        offered = resources(facts, (one for one in need.role.candidates if one >= 0))
        seats = [school.room[key].seats or 0 for kind, key in offered if kind == "room"]
        types = {role.room_type: 0 for role in course.roles if role.room_type}
        too_small = bool(seats) and max(seats) < school.size_of(course) and EnoughSeats() in need.rules
        if need.role.kind == "teacher":
            pattern, remedy = _("No teacher is left to choose for {course}."), _("Add a candidate.")
        elif too_small:
            pattern = _("{course} has {size} students, and the largest room that it may use seats {seats}.")
            remedy = _("Allow a larger room, or divide the students.")
        elif types and not any(room.type in types for room in school.rooms):
            pattern = _("{course} needs a room of type {types}, and there is none.")
            remedy = _("Give a room this type, or ask for another.")
        elif facts.context.roles.seats and not course.may_split:
            pattern = _("{course} has {size} candidates, and no one room that it may use seats them.")
            remedy = _("Let it use several rooms, or allow a larger one.")
        else:
            pattern, remedy = _("No room meets all that is asked for {course}."), _("Allow another room.")
        problem = say(
            pattern,
            course=school.course_name(course),
            size=facts.context.roles.sizes.get(need.lesson) or school.size_of(course),
            seats=max(seats, default=0),
            types=listing(types),
        )
        yield Proof("no_candidate", problem, remedy, lessons, offered, need.rules, said=[EnoughSeats()] * too_small)


def crowded_candidates(facts: Facts) -> Iterator[Proof]:
    """Match every period of every role to a period of one of its candidates."""
    size, lengths = facts.grid.size, facts.lengths
    tracks = {clash.track.resource: clash.track for clash in facts.hard(Clash) if clash.track.resource >= 0}
    present = union((facts.everything & ~facts.away(one)) << one * size for one in tracks)
    needs = [need for need in facts.needs if need.candidates and all(one in tracks for one in need.candidates)]
    wanted = [(need.lesson, need.candidates, need.rules) for need in needs]
    choices = {one for need in needs for one in need.candidates}
    wanted += [(lesson, (one,), ()) for one in sorted(choices) for lesson in tracks[one].lessons]
    wanted = [one for one in wanted if facts.starts[one[0]]]
    rows = {candidates: union(1 << one * size for one in candidates) for candidates in {want[1] for want in wanted}}

    def places(lesson: int, candidates: tuple[int, ...], starts: int) -> int:
        # The product repeats the lesson's slots in each candidate's row.
        return rows[candidates] * covered(starts, lengths[lesson]) & present

    found = crowded([(places(n, candidates, facts.starts[n]), lengths[n]) for n, candidates, _rules in wanted])
    if not (short := [wanted[index] for index in found]):
        return
    lessons = [want[0] for want in short]
    needed = facts.periods(lessons)
    bans = facts.blame(lessons, lambda at: union(places(n, of, at[n]) for n, of, _r in short).bit_count() < needed)
    starts = facts.under(lessons, bans)
    room = union(places(n, of, starts[n]) for n, of, _rules in short).bit_count()
    used = sorted({one for want in short for one in want[1]})
    rules = [rule for want in short for rule in want[2]]
    rules += [rule for one in used for _slots, rule in facts.absences.get(one, ())]
    about = resources(facts, used)
    problem = say(
        _("{courses} need {periods} from {who}, but only {fit}."),
        courses=course_names(facts, lessons),
        periods=periods(needed),
        who=names(facts, about),
        fit=fit(room),
    )
    remedy = _("Allow more rooms or teachers, or more times.")
    yield Proof("too_few_candidates", problem, remedy, lessons, about, rules, bans)


def exam_seats(facts: Facts) -> Iterator[Proof]:
    roles = facts.context.roles
    seated = [need for need in facts.needs if roles.seats and need.role.kind == "room" and need.candidates]
    fitting = []
    for need in seated:
        size, seats = roles.sizes[need.lesson], sum(roles.seats.get(room, 0) for room in need.role.candidates)
        if size <= seats:
            fitting.append(need.lesson)
            continue
        pattern = _("{course} has {size} candidates, and the rooms that it may use seat {seats} in all.")
        problem = say(pattern, course=course_names(facts, [need.lesson]), size=size, seats=seats)
        remedy = _("Add rooms, or divide the exam.")
        yield Proof("seats", problem, remedy, [need.lesson], resources(facts, need.role.candidates))
    usable = facts.usable(fitting, facts.starts)
    needed = sum(roles.sizes[lesson] * facts.lengths[lesson] for lesson in set(fitting) if facts.starts[lesson])
    seats = sum(count * (usable & ~facts.away(room)).bit_count() for room, count in roles.seats.items())
    if needed > seats:
        pattern = _("The exams need {needed} seats over all sittings, and the rooms offer {seats}.")
        problem = say(pattern, needed=needed, seats=seats)
        yield Proof("seats", problem, _("Add rooms or sittings."), fitting, resources(facts, roles.seats))
