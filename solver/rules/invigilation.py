"""Rules on who invigilates, and how much. They cost nothing in the exam problem: the rota's problem lowers them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor
from typing import Annotated, Protocol

from solver.i18n import gettext as _
from solver.i18n import gettext_noop, ngettext
from solver.lowering.context import Context
from solver.measures import Bucket, ChoiceCost, Feature, Measure, Pattern, Shape, Tally
from solver.model.fields import Ask
from solver.model.rule import HIGH, LOW, MEDIUM, Rule
from solver.model.school import School
from solver.model.scope import Who
from solver.rules import vocabulary as v
from solver.rules.staffing import Teachers

STAFF = Who("teachers")
ADMINISTRATIVE = "administrative"
"""The tag by which a new plan knows the staff who hold an administrative post."""
CHIEF = "chief"
HOUR = 60
MOST_IN_A_ROOM = 30


@dataclass(eq=False, kw_only=True)
class TimeTally(Tally):
    """Its loads are in the workload's unit of time, and a wish's weight is for an hour."""


def in_hours(minutes: float) -> str:
    """As in "1 hour" and "7.5 hours"."""
    number = f"{minutes / HOUR:.2f}".rstrip("0").rstrip(".")
    return ngettext("{number} hour", "{number} hours", 1 if minutes == HOUR else 2).format(number=number)


def covered(school: School, who: Who) -> list[str]:
    return [key for key in dict.fromkeys(who.named(school)) if key not in who.exclude]


class Work(Protocol):
    """What the rules need of a `solver.invigilation.workload.Workload`."""

    unit: int
    loads: dict[int, int]
    staff: frozenset[str]
    chiefs: list[int]

    @property
    def hour_rules(self) -> Mapping[str, list["DutyHours"]]: ...

    @property
    def fair_shares(self) -> Mapping[str, Fraction]: ...


class RotaRule(Rule, frozen=True, kw_only=True):
    topic = gettext_noop("Invigilation")
    settings = ("exams",)

    def lower(self, context: Context) -> Iterable[Measure]:
        return ()

    def lower_rota(self, context: Context, work: Work) -> Iterable[Measure]:
        """The context's lessons are the workload's duties."""
        return ()


class Invigilators(RotaRule, frozen=True, kw_only=True, tag="invigilators"):
    """Without it a plan has no rota. A rule that names a room goes before one that names none."""

    title = gettext_noop("Invigilators for each room")
    example = gettext_noop("Every room has an invigilator for every 30 candidates, and at least 2.")
    keywords = gettext_noop("proctor supervisor rota duty staff two to a room ratio")

    count: Annotated[int, Ask(gettext_noop("Invigilators in a room, at least"), "number", minimum=1)] = 2
    who: Teachers = STAFF
    rooms: Annotated[
        tuple[str, ...],
        Ask(gettext_noop("Only these rooms"), "keys", gettext_noop("Leave empty for all."), entity="room"),
    ] = ()
    per: Annotated[int | None, Ask(gettext_noop("One for every … candidates"), "number", minimum=1, initial=30)] = None
    one_for: Annotated[
        int | None, Ask(gettext_noop("One is enough for up to … candidates"), "number", minimum=1, initial=1)
    ] = None

    def needed(self, candidates: int) -> int:
        if self.one_for and candidates <= self.one_for:
            return 1
        return max(self.count, ceil(candidates / self.per) if self.per else 0)

    def sentence(self, school: School) -> str:
        pattern = ngettext(
            "{rooms} has {count} invigilator in an exam, and {who} can be asked.",
            "{rooms} has {count} invigilators in an exam, and {who} can be asked.",
            self.count,
        )
        if self.per:
            pattern = ngettext(
                "{rooms} has an invigilator for each candidate and at least {count}, and {who} can be asked.",
                "{rooms} has an invigilator for every {per} candidates and at least {count}, and {who} can be asked.",
                self.per,
            )
        rooms = Who("rooms", self.rooms).describe(school)
        said = v.say(pattern, rooms=rooms, count=self.count, per=self.per, who=self.who.describe(school))
        if not self.one_for:
            return said
        few = ngettext(
            "One is enough for a single candidate.", "One is enough for up to {few} candidates.", self.one_for
        )
        return f"{said} {few.format(few=self.one_for)}"

    def complaint(self, found: int) -> str:
        return ngettext(
            "{who} lacks an invigilator {when}, for {lessons}.",
            "{who} lacks {found} invigilators {when}, for {lessons}.",
            found,
        )

    def faults(self) -> Iterator[str]:
        yield from super().faults()
        if self.count > MOST_IN_A_ROOM:
            yield _("A room can have at most {limit} invigilators.").format(limit=MOST_IN_A_ROOM)


class ChiefInvigilator(RotaRule, frozen=True, kw_only=True, tag="chief_invigilator"):
    """The first duty of each room is its chief's. Someone who invigilates alone is in charge anyway."""

    title = gettext_noop("A chief for each room")
    example = gettext_noop("Every member of staff tagged chief can be in charge of a room, and nobody else.")
    keywords = gettext_noop("senior lead head invigilator proctor in charge")
    breach = gettext_noop("{who} is in charge of a room {when}, and is not a chief invigilator.")

    who: Teachers = Who("teachers", tags=(CHIEF,))

    def sentence(self, school: School) -> str:
        if not covered(school, self.who):
            pattern = _("Each room has a chief. That will be {who}; while there is none, anyone.")
        else:
            pattern = _("Each room with several invigilators has a chief, and {who} can be one.")
        return v.say(pattern, who=self.who.describe(school))

    def lower_rota(self, context: Context, work: Work) -> Iterator[Measure]:
        chiefs = covered(context.school, self.who)
        for key, teacher in context.teacher_number.items() if chiefs else ():
            if key not in chiefs:
                about = (("teacher", key),)
                yield ChoiceCost(rule=self, about=about, lessons=work.chiefs, amounts={teacher: 1}, kind="teacher")


class AdjacentDuties(RotaRule, frozen=True, kw_only=True, tag="adjacent_duties"):
    title = gettext_noop("Duties of a day follow each other")
    example = gettext_noop("Every member of staff has no free sitting between two duties of a day.")
    keywords = gettext_noop("invigilator proctor adjacent consecutive gap wait")
    breach = gettext_noop("{who} has to wait between duties {when}.")

    who: Teachers = STAFF

    def sentence(self, school: School) -> str:
        return v.say(_("{who} has no free sitting between two duties of a day."), who=self.who.describe(school))

    def lower_rota(self, context: Context, work: Work) -> Iterator[Measure]:
        for party in context.parties(self.who):
            yield Pattern(**party.under(self), feature=Feature.GAPS, window=context.open_slots, most=0)


class DutyHoursPerDay(RotaRule, frozen=True, kw_only=True, tag="duty_hours_per_day"):
    title = gettext_noop("Hours of invigilation a day")
    example = gettext_noop("Every member of staff invigilates at most 6 hours a day.")
    keywords = gettext_noop("invigilator proctor duty daily limit")

    who: Teachers = STAFF
    most: Annotated[int, Ask(gettext_noop("At most"), "number", minimum=1)] = 6

    def sentence(self, school: School) -> str:
        pattern = _("{who} invigilates at most {hours} a day.")
        return v.say(pattern, who=self.who.describe(school), hours=in_hours(self.most * HOUR))

    def complaint(self, found: int) -> str:
        return _("{who} invigilates {hours} {when}.").replace("{hours}", in_hours(found))

    def lower_rota(self, context: Context, work: Work) -> Iterator[Measure]:
        most, share = self.most * HOUR // work.unit, work.unit / HOUR
        for party in context.parties(self.who):
            yield TimeTally(**party.under(self), by=Bucket.DAY, most=most, loads=work.loads, share=share)


class DutyHours(RotaRule, frozen=True, kw_only=True, tag="duty_hours"):
    title = gettext_noop("Hours of invigilation in all")
    example = gettext_noop("Every member of staff invigilates 12 to 15 hours in all.")
    keywords = gettext_noop("invigilator proctor duty total workload administrative post exempt")

    who: Teachers = STAFF
    least: v.Least = None
    most: v.Most = None
    instead: Annotated[
        bool,
        Ask(
            gettext_noop("This replaces the usual hours for these people"),
            "flag",
            gettext_noop("For staff with an administrative post, for example."),
        ),
    ] = False

    def sentence(self, school: School) -> str:
        pattern = ngettext(
            "{who} invigilates {bounds} hour in all{instead}.",
            "{who} invigilates {bounds} hours in all{instead}.",
            v.last_number(self.least, self.most),
        )
        instead = _(", instead of the usual hours") if self.instead else ""
        return v.say(pattern, who=self.who.describe(school), bounds=v.bounds(self.least, self.most), instead=instead)

    def complaint(self, found: int) -> str:
        return _("{who} invigilates {hours} in all.").replace("{hours}", in_hours(found))

    def lower_rota(self, context: Context, work: Work) -> Iterator[Measure]:
        least = ceil((self.least or 0) * HOUR / work.unit)
        most = None if self.most is None else self.most * HOUR // work.unit
        for party in context.parties(self.who):
            key = context.resource_keys[party.track.resource]
            if self in work.hour_rules[key]:
                yield TimeTally(
                    **party.under(self),
                    by=Bucket.CYCLE,
                    least=least if key in work.staff else 0,
                    most=most,
                    loads=work.loads,
                    share=work.unit / HOUR,
                )


class EvenDuties(RotaRule, frozen=True, kw_only=True, tag="even_duties"):
    """Costs the square of the hours by which each person is off a fair share."""

    title = gettext_noop("Even loads of invigilation")
    example = gettext_noop("Every member of staff has a fair share of the invigilation.")
    keywords = gettext_noop("invigilator proctor duty fair equal balance spread")

    who: Teachers = STAFF

    def sentence(self, school: School) -> str:
        return v.say(_("{who} has a fair share of the invigilation."), who=self.who.describe(school))

    def complaint(self, found: int) -> str:
        return _("{who} invigilates {hours}, which is not an even share.").replace("{hours}", in_hours(found))

    def lower_rota(self, context: Context, work: Work) -> Iterator[Measure]:
        # Duties of odd lengths never come out even, and nobody minds an hour in a season.
        slack = HOUR if work.unit < HOUR / 2 else 0
        for party in context.parties(self.who):
            if (fair := work.fair_shares.get(context.resource_keys[party.track.resource])) is not None:
                yield TimeTally(
                    **party.under(self),
                    by=Bucket.CYCLE,
                    least=max(0, floor((fair - slack) / work.unit)),
                    most=ceil((fair + slack) / work.unit),
                    loads=work.loads,
                    shape=Shape.LINEAR if self.hard else Shape.SQUARE,
                    share=(work.unit / HOUR) ** 2,
                )


RULES = (Invigilators, ChiefInvigilator, AdjacentDuties, DutyHoursPerDay, DutyHours, EvenDuties)


def usual_invigilation() -> tuple[Rule, ...]:
    """What suits a season of any size."""
    return (
        Invigilators(key="default-invigilators", per=30, one_for=1),
        ChiefInvigilator(key="default-chief", weight=HIGH),
        AdjacentDuties(key="default-adjacent-duties", weight=MEDIUM),
        DutyHoursPerDay(key="default-duty-hours-a-day", most=8, weight=HIGH),
        DutyHours(
            key="default-administrative-hours", who=Who("teachers", tags=(ADMINISTRATIVE,)), most=6, instead=True
        ),
        EvenDuties(key="default-even-duties", weight=LOW),
    )
