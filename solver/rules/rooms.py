"""Rules on rooms."""

from collections.abc import Iterator
from typing import Annotated

from solver.i18n import gettext as _
from solver.i18n import gettext_noop, listing
from solver.lowering.context import Context
from solver.measures import ChoiceCost, Measure
from solver.model.school import School
from solver.rules import vocabulary as v
from solver.rules.base import Rule
from solver.rules.fields import Ask
from solver.rules.scope import Keys, Which

Rooms = Annotated[Keys, Ask(gettext_noop("Rooms"), "keys", entity="room")]


class HomeRooms(Rule, frozen=True, kw_only=True, tag="home_rooms"):
    """Covers lessons that ask for no other room and have this one teacher, or exactly this one class or group."""

    title = gettext_noop("Home rooms")
    topic = v.ROOMS
    example = gettext_noop("7A uses Room 12 when a lesson needs no other room.")
    keywords = gettext_noop("own classroom base form room default")

    who: v.People
    rooms: Rooms

    def sentence(self, school: School) -> str:
        pattern = _("{who} uses {rooms} when a lesson needs no other room.")
        return v.say(pattern, who=self.who.describe(school), rooms=room_names(school, self.rooms))

    def complaint(self, found: int) -> str:
        return _("{lessons} is not in its home room {when}.")

    def prepare(self, context: Context) -> None:
        context.roles.offer_home(self._lessons(context), room_numbers(context, self.rooms), self.who.kind)

    def lower(self, context: Context) -> Iterator[Measure]:
        lessons = [lesson for lesson in self._lessons(context) if context.roles.goes_home(lesson, self.who.kind)]
        amounts = dict.fromkeys(room_numbers(context, self.rooms), 0)
        yield ChoiceCost(rule=self, lessons=lessons, amounts=amounts, otherwise=1)

    def _lessons(self, context: Context) -> list[int]:
        field = "teachers" if self.who.kind == "teachers" else "groups"
        return [
            lesson
            for key in self.who.named(context.school)
            if key not in self.who.exclude
            for lesson in context.select(Which().replace(**{field: (key,)}))
            if getattr(context.courses[lesson], field) == (key,)
        ]


def room_names(school: School, keys: Keys) -> str:
    return listing((school.room[key].name for key in keys), either=True)


def room_numbers(context: Context, keys: Keys) -> frozenset[int]:
    return frozenset(context.room_number[key] for key in keys)
