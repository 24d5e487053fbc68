"""The rules that follow from exams and enrolments without being written down."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from solver.i18n import gettext as _
from solver.i18n import gettext_noop, ngettext
from solver.lowering.context import Context
from solver.measures import Measure, StartCost, Track
from solver.model.arrangements import Annex
from solver.model.rule import HIGH, Rule
from solver.model.school import School
from solver.rules.arrangements import arrangement_rules
from solver.rules.clashes import NoClash
from solver.rules.exam_parts import ExamSeats, RoomSeats, SharedStudents
from solver.rules.exam_rooms import FewestRooms


class OneAtATime(NoClash, frozen=True, kw_only=True, tag="one_at_a_time"):
    """For two lessons that share enrolled students but no class."""

    def sentence(self, school: School) -> str:
        return _(school.profile.no_student_clash)

    def complaint(self, found: int) -> str:
        return ngettext(
            "{found} student has {lessons} at once {when}.", "{found} students have {lessons} at once {when}.", found
        )

    exam_complaint = complaint

    def lower(self, context: Context) -> Iterator[Measure]:
        known = set()
        for party in context.whole_classes():
            leader = context.student_weeks.stand_ins(party.track.lessons).get
            known |= {(a, b) for a, b in combinations(party.track.lessons, 2) if leader(a, a) != leader(b, b)}
        for pair, count in context.sitters.shared.items():
            if pair not in known and context.timing.share_weeks(*pair):
                yield SharedStudents(rule=self, track=Track(pair), students=count)


class SeatsForAll(NoClash, frozen=True, kw_only=True, tag="seats_for_all"):
    title = gettext_noop("Enough seats")

    def sentence(self, school: School) -> str:
        return _("Every candidate has a seat.")

    def exam_complaint(self, found: int) -> str:
        if not found:
            return _("{lessons} has a room that it does not need {when}.")
        return ngettext(
            "{found} candidate of {lessons} has no seat {when}.",
            "{found} candidates of {lessons} have no seat {when}.",
            found,
        )

    def lower(self, context: Context) -> Iterator[Measure]:
        roles, alone, count = context.roles, _alone(context), len(context.lessons)
        for lesson in roles.sizes:
            yield ExamSeats(
                rule=self, sizes=roles.sizes, capacities=roles.seats, alone=alone, lesson_count=count, lesson=lesson
            )


class RoomsNotOverfull(NoClash, frozen=True, kw_only=True, tag="rooms_not_overfull"):
    title = gettext_noop("No overfull room")

    def sentence(self, school: School) -> str:
        return _("Exams share a room only if it seats them all and none needs it alone.")

    def exam_complaint(self, found: int) -> str:
        if not found:
            return _("{who} holds {lessons} {when}, but one of them needs a room to itself.")
        return ngettext(
            "{who} is {found} seat short for {lessons} {when}.",
            "{who} is {found} seats short for {lessons} {when}.",
            found,
        )

    def lower(self, context: Context) -> Iterator[Measure]:
        roles, alone = context.roles, _alone(context)
        for room in roles.seats:
            yield RoomSeats(
                rule=self,
                about=(("room", context.resource_keys[room]),),
                sizes=roles.sizes,
                capacities=roles.seats,
                alone=alone,
                lesson_count=len(context.lessons),
                room=room,
            )


class LongEnough(Rule, frozen=True, kw_only=True, tag="long_enough"):
    title = gettext_noop("Sittings long enough")
    breach = gettext_noop("{lessons} is too long for the sitting {when}.")

    def sentence(self, school: School) -> str:
        return _("Every exam fits into its sitting.")

    def lower(self, context: Context) -> Iterator[Measure]:
        cycle, alike = context.school.cycle, defaultdict(list)
        minutes = [cycle.minutes(slot) for slot in cycle.slots()]
        for lesson, course in enumerate(context.courses):
            if course.minutes and not isinstance(course, Annex):
                alike[course.minutes, context.lengths[lesson]].append(lesson)
        for (needed, length), lessons in alike.items():
            known = [needed if one is None else one for one in minutes]
            amounts = [int(sum(known[start : start + length]) < needed) for start in range(len(known))]
            yield StartCost(rule=self, lessons=lessons, amounts=amounts)


def exam_rules(school: School) -> Iterator[Rule]:
    if any(student.courses for student in school.students):
        yield OneAtATime()
    if any(course.minutes for course in school.courses):
        yield LongEnough()
    if school.profile.seated:
        yield from (SeatsForAll(), RoomsNotOverfull(), *arrangement_rules(school))
        if not any(isinstance(rule, FewestRooms) for rule in school.rules):
            yield FewestRooms(weight=HIGH)


def _alone(context: Context) -> frozenset[int]:
    return frozenset(lesson for lesson, course in enumerate(context.courses) if course.exclusive)
