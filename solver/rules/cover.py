"""Rules on cover and break duties. They cost nothing in the timetable: `solver.cover` keeps them."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Literal

from solver.i18n import gettext as _
from solver.i18n import gettext_noop, listing, ngettext
from solver.lowering.context import Context
from solver.measures import Measure
from solver.model.cycle import MAX_MINUTES, Cycle
from solver.model.fields import Ask
from solver.model.rule import Rule
from solver.model.school import School
from solver.rules import vocabulary as v
from solver.rules.invigilation import STAFF
from solver.rules.staffing import Teachers

WHEN = {
    "after": gettext_noop("In the break after those periods"),
    "before": gettext_noop("Before those periods"),
    "during": gettext_noop("During those periods"),
}
MOST_ON_DUTY = 30


class CoverRule(Rule, frozen=True, kw_only=True):
    topic = gettext_noop("Cover and duties")
    weighed = False

    def lower(self, context: Context) -> Iterable[Measure]:
        return ()


class CoverLimits(CoverRule, frozen=True, kw_only=True, tag="cover_limits"):
    """A rule that names a teacher goes before one for a department or tag, and that before one for all."""

    title = gettext_noop("Most cover")
    example = gettext_noop("Every teacher covers at most 2 periods a day and 4 a week.")
    keywords = gettext_noop("substitution relief absence limit exempt rarely cover")

    who: Teachers = STAFF
    day: Annotated[int, Ask(gettext_noop("Periods a day, at most"), "number")] = 2
    week: Annotated[int, Ask(gettext_noop("Periods a week, at most"), "number")] = 4

    def sentence(self, school: School) -> str:
        pattern = ngettext(
            "{who} covers at most {day} period a day and {week} a week.",
            "{who} covers at most {day} periods a day and {week} a week.",
            self.day,
        )
        pattern = pattern if self.day and self.week else _("{who} is never asked to cover.")
        return v.say(pattern, who=self.who.describe(school), day=self.day, week=self.week)


class Protected(CoverRule, frozen=True, kw_only=True, tag="protected"):
    title = gettext_noop("Periods protected from cover")
    example = gettext_noop("Every teacher in Science is never asked to cover on Thursday in period 5.")
    keywords = gettext_noop("PPA planning preparation marking substitution relief")

    who: Teachers
    times: v.Times

    def sentence(self, school: School) -> str:
        pattern = _("{who} is never asked to cover {times}.")
        return v.say(pattern, who=self.who.describe(school), times=school.cycle.describe(self.times))


class Standby(CoverRule, frozen=True, kw_only=True, tag="standby"):
    title = gettext_noop("On standby for cover")
    example = gettext_noop("Every teacher tagged cover is on standby on Monday in period 1.")
    keywords = gettext_noop("on call reserve supervisor substitution relief first")

    who: Teachers
    times: v.Times

    def sentence(self, school: School) -> str:
        pattern = _("{who} is on standby for cover {times}.")
        return v.say(pattern, who=self.who.describe(school), times=school.cycle.describe(self.times))


class BreakDuty(CoverRule, frozen=True, kw_only=True, tag="break_duty"):
    title = gettext_noop("A break duty")
    example = gettext_noop("Playground has 2 teachers on duty at Break.")
    keywords = gettext_noop("supervision yard recess gate bus lunch hall corridor rota")

    place: Annotated[str, Ask(gettext_noop("Place"), "text")]
    times: v.Times
    when: Annotated[Literal["after", "before", "during"], Ask(gettext_noop("When"), "choice", choices=WHEN)] = "after"
    count: Annotated[int, Ask(gettext_noop("Teachers on duty"), "number", minimum=1)] = 1
    who: Teachers = STAFF
    minutes: Annotated[
        int | None,
        Ask(gettext_noop("Minutes"), "number", gettext_noop("Leave empty for the whole break."), minimum=1),
    ] = None
    building: Annotated[str, Ask(gettext_noop("Building"), "text", advanced=True)] = ""

    def sentence(self, school: School) -> str:
        pattern = ngettext(
            "{place} has {count} teacher on duty {times}.", "{place} has {count} teachers on duty {times}.", self.count
        )
        said = [v.say(pattern, place=self.place, count=self.count, times=self._times(school.cycle))]
        if self.minutes:
            pattern = ngettext("It lasts {count} minute.", "It lasts {count} minutes.", self.minutes)
            said.append(v.say(pattern, count=self.minutes))
        if self.building:
            said.append(v.say(_("It is in {building}."), building=self.building))
        if self.who != STAFF:
            said.append(v.say(_("{who} can be asked."), who=self.who.describe(school)))
        return " ".join(said)

    def _times(self, cycle: Cycle) -> str:
        """By the names of its breaks, if it has the same ones on each of its days."""
        days, periods = (sorted({slot[side] for slot in self.times}) for side in (0, 1))
        if self.when == "during":
            return cycle.describe(self.times)
        names = [self._break(cycle, period) for period in periods]
        if not all(names) or len(self.times) != len(days) * len(periods):
            pattern = _("after the lessons {times}") if self.when == "after" else _("before the lessons {times}")
            return pattern.format(times=cycle.describe(self.times))
        if len(days) == len(cycle.days):
            return listing(names)
        return _("{breaks} on {days}").format(breaks=listing(names), days=listing(map(cycle.day_name, days)))

    def _break(self, cycle: Cycle, period: int) -> str:
        before = period - (self.when == "before")
        if before < 0:
            return _("before school")
        if before >= len(cycle.periods) - 1:
            return _("after school")
        name, names = cycle.periods[before].break_after, [one.break_after for one in cycle.periods]
        return _("at {name}").format(name=name) if name and names.count(name) == 1 else ""

    def faults(self) -> Iterator[str]:
        yield from super().faults()
        if not self.place.strip():
            yield _("Name the place.")
        if self.count > MOST_ON_DUTY:
            yield _("A place can have at most {limit} teachers on duty.").format(limit=MOST_ON_DUTY)
        if (self.minutes or 0) > MAX_MINUTES:
            yield _("A duty lasts at most {limit} minutes.").format(limit=MAX_MINUTES)


class DutyMinutes(CoverRule, frozen=True, kw_only=True, tag="duty_minutes"):
    """Chosen for each teacher as `CoverLimits` is."""

    title = gettext_noop("Most minutes of break duty")
    example = gettext_noop("Every teacher has at most 60 minutes of duty a week.")
    keywords = gettext_noop("supervision yard recess limit exempt")

    who: Teachers = STAFF
    most: Annotated[int, Ask(gettext_noop("Minutes a week, at most"), "number")] = 60

    def sentence(self, school: School) -> str:
        pattern = ngettext(
            "{who} has at most {most} minute of duty a week.",
            "{who} has at most {most} minutes of duty a week.",
            self.most,
        )
        return v.say(
            pattern if self.most else _("{who} has no break duties."), who=self.who.describe(school), most=self.most
        )


RULES = (CoverLimits, Protected, Standby, BreakDuty, DutyMinutes)
