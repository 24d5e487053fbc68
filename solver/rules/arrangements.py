"""Rules for candidates who have access arrangements, or sit exams in turn. All but `InTurn` are implied."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise, permutations
from typing import Annotated

from solver.i18n import gettext as _
from solver.i18n import gettext_noop, listing, ngettext
from solver.lowering.context import Context
from solver.measures import Bucket, ChoiceCost, Measure, Pairs, Tally, Track, relations
from solver.model.arrangements import SMALL_ROOM, Annex
from solver.model.cycle import MAX_MINUTES
from solver.model.fields import Ask
from solver.model.rule import EXAMS, LOW, Rule
from solver.model.school import School
from solver.model.scope import Who
from solver.rules import vocabulary as v

REST = 15
"""The minutes between a later end and the student's next exam."""
CLASSROOM = 30


class InTurn(Rule, frozen=True, kw_only=True, tag="in_turn"):
    """It holds whatever its weight, since rooms and end times follow from it."""

    title = gettext_noop("A supervised sitting straight after")
    topic = v.EXAM_DAYS
    example = gettext_noop("Students who have both Statistics and Ethics sit them in turn, under supervision.")
    keywords = gettext_noop("clash unavoidable conflict quarantine isolation supervised back to back one after")
    breach = gettext_noop("{lessons} are to be sat in turn in one sitting, but are {when}.")
    settings = EXAMS
    weighed = False

    exams: Annotated[
        tuple[str, ...],
        Ask(
            gettext_noop("Exams"),
            "ordered",
            gettext_noop("They share a sitting. Whoever has several sits them in this order, in another room."),
            entity="course",
            minimum=2,
        ),
    ]
    rest: Annotated[int, Ask(gettext_noop("Minutes of supervised rest between them"), "number")] = 10

    def sentence(self, school: School) -> str:
        pattern = ngettext(
            "{exams} share a sitting, and whoever has several sits them in turn, supervised, {rest} minute apart.",
            "{exams} share a sitting, and whoever has several sits them in turn, supervised, {rest} minutes apart.",
            self.rest,
        )
        return v.say(
            pattern, exams=listing(school.course_name(school.course[key]) for key in self.exams), rest=self.rest
        )

    def in_turn(self) -> tuple[tuple[str, ...], int]:
        return self.exams, self.rest

    def faults(self) -> Iterator[str]:
        yield from super().faults()
        if len(set(self.exams)) < 2:
            yield _("Choose at least two exams.")
        if self.rest > MAX_MINUTES:
            yield _("The rest can last at most {limit} minutes.").format(limit=MAX_MINUTES)

    def lower(self, context: Context) -> Iterator[Measure]:
        lessons = [lesson for key in dict.fromkeys(self.exams) if (lesson := _lesson(context, key)) is not None]
        yield Pairs(rule=self, pairs=list(pairwise(lessons)), relation=relations.Same("start"), always_hard=True)


class OwnSitting(Rule, frozen=True, kw_only=True, tag="own_sitting"):
    title = gettext_noop("Access arrangements in the exam's own sitting")
    breach = gettext_noop("{lessons} must be in one sitting, but are {when}.")

    def sentence(self, school: School) -> str:
        return _("Candidates who sit in another room have the same sitting as the rest.")

    def lower(self, context: Context) -> Iterator[Measure]:
        pairs = [(_lesson(context, annex.exam) or 0, lesson) for lesson, annex in _annexes(context)]
        yield Pairs(rule=self, pairs=pairs, relation=relations.Same("start"))


class LaterEnd(Rule, frozen=True, kw_only=True, tag="later_end"):
    title = gettext_noop("A later end before the next exam")

    def sentence(self, school: School) -> str:
        return _("A candidate who ends later has {rest} minutes before the next exam.").format(rest=REST)

    def complaint(self, found: int) -> str:
        return ngettext(
            "{found} student with a later end has too little time between {lessons} {when}.",
            "{found} students with a later end have too little time between {lessons} {when}.",
            found,
        )

    def lower(self, context: Context) -> Iterator[Measure]:
        school, arrangements = context.school, context.school.arrangements
        by_minutes: dict[int, Counter[tuple[int, int]]] = defaultdict(Counter)
        for student in (one for one in school.students if one.extra_time or arrangements.turns):
            lessons = (_lesson(context, key) for key in context.sitters.courses_of(student))
            for first, second in permutations((one for one in lessons if one is not None), 2):
                minutes = arrangements.minutes(student, context.courses[first])
                if minutes and minutes != arrangements.minutes(None, context.courses[first]):
                    by_minutes[minutes][first, second] += 1
        by_reach: dict[tuple[int, ...], Counter[tuple[int, int]]] = defaultdict(Counter)
        for minutes, pairs in by_minutes.items():
            by_reach[arrangements.reach(minutes + REST)] += pairs
        for reach, pairs in by_reach.items():
            if any(reach):
                yield Pairs(
                    rule=self, pairs=list(pairs), counts=list(pairs.values()), relation=relations.RunningInto(reach)
                )


class RoomForTheDay(Rule, frozen=True, kw_only=True, tag="room_for_the_day"):
    title = gettext_noop("A room for those who end late")
    breach = gettext_noop("Someone who may end after the next sitting has begun needs {who} all day {when}: {lessons}.")

    def sentence(self, school: School) -> str:
        return _("Candidates who may still be writing when the next sitting begins have their room for the day.")

    def lower(self, context: Context) -> Iterator[Measure]:
        late = frozenset(lesson for lesson, annex in _annexes(context) if annex.need.overruns)
        everyone, periods = len(context.lessons), context.grid.periods
        for party in context.parties(Who("rooms")) if late else ():
            # As many as the room could hold in a day, so that only a late one fills it.
            full = min(everyone, context.roles.seats.get(party.track.resource, 1) * periods)
            loads = {lesson: full if lesson in late else 1 for lesson in range(everyone)}
            yield Tally(**party.under(self), by=Bucket.DAY, most=full, loads=loads, once=True)
            away = context.open_slots - party.present
            if window := frozenset(before for slot in away for before in range(slot - slot % periods, slot)):
                only_late = party._replace(track=party.track._replace(open_lessons=late))
                yield Tally(**only_late.under(self), by=Bucket.DAY, most=0, window=window)


class FittingRoom(Rule, frozen=True, kw_only=True, tag="fitting_room"):
    """Costs for a room that is not small, and for each classroom's worth of seats, beyond the least that would do."""

    title = gettext_noop("No hall for a few")
    breach = gettext_noop("{lessons} takes up a larger room than it needs {when}.")

    def sentence(self, school: School) -> str:
        return _("Candidates who need a room to themselves get a small one.")

    def lower(self, context: Context) -> Iterator[Measure]:
        roles = context.roles
        for lesson, annex in _annexes(context):
            if annex.exclusive and roles.of[lesson]:
                stated = {room: roles.seats[room] for room in roles.of[lesson][0].candidates}
                sizes = {
                    room: min(10, (seats > SMALL_ROOM) + (seats - 1) // CLASSROOM) for room, seats in stated.items()
                }
                least = min((size for room, size in sizes.items() if stated[room] >= len(annex.students)), default=10)
                if amounts := {room: size - least for room, size in sizes.items() if size > least}:
                    yield ChoiceCost(rule=self, lessons=[lesson], amounts=amounts)


class FamiliarRoom(Rule, frozen=True, kw_only=True, tag="familiar_room"):
    """Costs for each room beyond the first."""

    title = gettext_noop("The same separate room")
    breach = gettext_noop("One candidate has {found} different separate rooms: {lessons}.")

    def sentence(self, school: School) -> str:
        return _("A candidate who has a separate room keeps the same one.")

    def lower(self, context: Context) -> Iterator[Measure]:
        of_student = defaultdict(list)
        for lesson, annex in _annexes(context):
            if annex.need.separate and context.roles.of[lesson]:
                of_student[annex.need.separate].append(lesson)
        for lessons in (some for some in of_student.values() if len(some) > 1):
            yield Tally(rule=self, track=Track(tuple(lessons)), by=Bucket.CHOICE, distinct=True, most=1)


def arrangement_rules(school: School) -> Iterator[Rule]:
    if school.arrangements.annexes:
        yield from (OwnSitting(), RoomForTheDay(), FittingRoom(weight=LOW), FamiliarRoom(weight=LOW))
    if school.arrangements.turns or any(student.extra_time for student in school.students):
        yield LaterEnd()


def _annexes(context: Context) -> list[tuple[int, Annex]]:
    return [(lesson, course) for lesson, course in enumerate(context.courses) if isinstance(course, Annex)]


def _lesson(context: Context, exam: str) -> int | None:
    lessons = context.school.course[exam].lessons
    return context.number.get(lessons[0].key) if lessons else None
