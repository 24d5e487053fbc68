"""Wishes on the rooms of exams."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Annotated

from solver.i18n import gettext as _
from solver.i18n import gettext_noop
from solver.lowering.context import Context
from solver.lowering.seats import fewest_rooms
from solver.measures import NONE, Bucket, ChoiceCost, Measure, Tally
from solver.model.fields import Ask
from solver.model.rule import EXAMS, Rule
from solver.model.school import School
from solver.model.scope import Which, Who
from solver.rules import vocabulary as v
from solver.rules.rooms import Rooms, room_names, room_numbers


class AvoidRooms(Rule, frozen=True, kw_only=True, tag="avoid_rooms"):
    title = gettext_noop("Rooms to avoid")
    topic = v.ROOMS
    example = gettext_noop("All exams stay out of Gym.")
    keywords = gettext_noop("unwanted room penalty last resort noisy")
    breach = gettext_noop("{lessons} is in a room to avoid {when}.")
    settings = EXAMS

    lessons: v.Exams = Which()
    rooms: Rooms
    unless_arranged: Annotated[bool, Ask(gettext_noop("Keep them for candidates with access arrangements"), "flag")] = (
        False
    )

    def sentence(self, school: School) -> str:
        pattern = _("{lessons} stay out of {rooms}.")
        if self.unless_arranged:
            pattern = _("{lessons} stay out of {rooms}, except for candidates with access arrangements.")
        return v.say(pattern, lessons=self.lessons.describe(school), rooms=room_names(school, self.rooms))

    def lower(self, context: Context) -> Iterator[Measure]:
        amounts = dict.fromkeys(room_numbers(context, self.rooms), 1)
        exams = context.select(self.lessons)
        covered = exams if self.unless_arranged else context.sitters.with_annexes(exams)
        for position, lessons in context.roles.by_room_position(covered).items():
            yield ChoiceCost(rule=self, lessons=lessons, amounts=amounts, position=position)


class FewestRooms(Rule, frozen=True, kw_only=True, tag="fewest_rooms"):
    """Costs for each room beyond the fewest that could seat the exam. A plan without one has it as a high wish."""

    title = gettext_noop("Split exams over few rooms")
    topic = v.ROOMS
    example = gettext_noop("All exams are split over as few rooms as possible.")
    keywords = gettext_noop("split divide large exam one room together")
    breach = gettext_noop("{lessons} is split over more rooms than it needs {when}.")
    settings = EXAMS

    lessons: v.Exams = Which()

    def sentence(self, school: School) -> str:
        return v.say(_("{lessons} are split over as few rooms as possible."), lessons=self.lessons.describe(school))

    def lower(self, context: Context) -> Iterator[Measure]:
        roles, beyond = context.roles, defaultdict(list)
        for lesson in filter(roles.sizes.__contains__, context.sitters.with_annexes(context.select(self.lessons))):
            rooms = [role for role in roles.of[lesson] if role.kind == "room"]
            fewest = fewest_rooms(roles.sizes[lesson], [roles.seats[room] for room in rooms[0].candidates])
            for role in rooms[max(fewest, 1) :]:
                beyond[role.position].append(lesson)
        for position, lessons in beyond.items():
            yield ChoiceCost(rule=self, lessons=lessons, amounts={NONE: 0}, otherwise=1, position=position)


class EqualLengths(Rule, frozen=True, kw_only=True, tag="equal_lengths"):
    """Costs for each length beyond the first in a room and sitting."""

    title = gettext_noop("Equal lengths in a room")
    topic = v.ROOMS
    example = gettext_noop("All exams share a room only with exams of the same length.")
    keywords = gettext_noop("mixed durations minutes disturb leave early share")
    breach = gettext_noop("{who} holds exams of {found} different lengths {when}: {lessons}.")
    settings = EXAMS

    lessons: v.Exams = Which()

    def sentence(self, school: School) -> str:
        pattern = _("{lessons} share a room only with exams of the same length.")
        return v.say(pattern, lessons=self.lessons.describe(school))

    def lower(self, context: Context) -> Iterator[Measure]:
        kinds: dict[int | None, int] = {}
        loads = {lesson: kinds.setdefault(course.minutes, len(kinds)) for lesson, course in enumerate(context.courses)}
        for party in context.parties(Who("rooms"), self.lessons) if len(kinds) > 1 else ():
            yield Tally(**party.under(self), by=Bucket.KINDS, loads=loads, most=1)
