"""Rules that keep a set of lessons together or apart."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Annotated, Literal

from solver.i18n import gettext as _
from solver.i18n import gettext_noop, ngettext
from solver.lowering.context import Context
from solver.measures import Clash, Measure, Pairs, relations
from solver.model.fields import Ask
from solver.model.rule import EVERYWHERE, Rule
from solver.model.school import School
from solver.model.scope import Which
from solver.rules import vocabulary as v

SAME = {
    "start": gettext_noop("start at the same time"),
    "day": gettext_noop("are on the same day"),
    "period": gettext_noop("start in the same period, on any day"),
}


class SameTime(Rule, frozen=True, kw_only=True, tag="same_time"):
    title = gettext_noop("Same time, day or period")
    topic = v.RELATIONS
    example = gettext_noop("Lessons of French and German for Year 9 start at the same time.")
    keywords = gettext_noop("together simultaneous parallel linked coupled same starting hour")
    breach = gettext_noop("Lessons of {lessons} should be together but are {when}.")
    settings = EVERYWHERE

    lessons: v.Lessons = Which()
    what: Annotated[Literal["start", "day", "period"], Ask(gettext_noop("They"), "choice", choices=SAME)] = "start"
    each: v.Each = "all"
    halves: v.Halves = False

    def sentence(self, school: School) -> str:
        pattern = {
            "start": _("{lessons} start at the same time {within}."),
            "day": _("{lessons} are on the same day {within}."),
            "period": school.profile.worded(_("{lessons} start in the same period {within}.")),
        }[self.what]
        return v.of_halves(
            v.say(pattern, lessons=self.lessons.describe(school), within=v.within(self.each)), self.halves
        )

    def exam_complaint(self, found: int) -> str:
        return _("{lessons} should be together but are {when}.")

    def lower(self, context: Context) -> Iterator[Measure]:
        return all_pairs(
            self, context, self.lessons, self.each, relations.Same(self.what), self.halves and self.what != "start"
        )


class Grouped(Rule, frozen=True, kw_only=True, tag="grouped"):
    title = gettext_noop("Back to back, in any order")
    topic = v.RELATIONS
    example = gettext_noop("Lessons of Art and Design are back to back for each class.")
    keywords = gettext_noop("grouped adjacent block next to each other consecutive if same day")
    breach = gettext_noop("Lessons of {lessons} should be back to back but are {when}.")

    lessons: v.Lessons = Which()
    each: v.Each = "all"
    only_if_same_day: Annotated[
        bool, Ask(gettext_noop("Only when two fall on one day"), "flag", gettext_noop("A day then has at most two."))
    ] = False
    halves: Annotated[bool, Ask(gettext_noop("Not across midday"), "flag", v.NOON_HELP, advanced=True)] = False

    def sentence(self, school: School) -> str:
        if self.only_if_same_day:
            pattern = _("{lessons} are back to back when they fall on one day {within}.")
        else:
            pattern = _("{lessons} are back to back {within}.")
        text = v.say(pattern, lessons=self.lessons.describe(school), within=v.within(self.each))
        return _("{sentence} They stay on one side of midday.").format(sentence=text) if self.halves else text

    def lower(self, context: Context) -> Iterator[Measure]:
        if self.only_if_same_day:
            relation = relations.Adjacent(only_if_same_day=True, across_closed=False, noon=context.noon * self.halves)
            yield from all_pairs(self, context, self.lessons, self.each, relation)
            return
        for party in context.sets(self.lessons, self.each):
            block = context.by_halves(relations.InBlock(context.periods(party.track.lessons)), self.halves)
            pairs = list(combinations(party.track.lessons, 2))
            yield Pairs(rule=self, about=party.about, copies=party.copies, pairs=pairs, relation=block)


class NotOverlapping(Rule, frozen=True, kw_only=True, tag="not_overlapping"):
    title = gettext_noop("Never at the same time")
    topic = v.RELATIONS
    example = gettext_noop("Lessons of Music and Drama never overlap.")
    keywords = gettext_noop("not at the same time not overlapping clash simultaneous different times conflict")
    breach = gettext_noop("Lessons of {lessons} overlap {when}.")
    settings = EVERYWHERE

    lessons: v.Lessons = Which()

    def sentence(self, school: School) -> str:
        return v.say(_("{lessons} never overlap."), lessons=self.lessons.describe(school))

    def exam_complaint(self, found: int) -> str:
        return _("{lessons} should be in different sittings but are {when}.")

    def lower(self, context: Context) -> Iterator[Measure]:
        if self.hard:
            return (Clash(**party.under(self)) for party in context.sets(self.lessons, "all"))
        return all_pairs(self, context, self.lessons, "all", relations.Apart())


class NoPartOverlap(Rule, frozen=True, kw_only=True, tag="no_part_overlap"):
    """A shorter lesson may lie within a longer one."""

    title = gettext_noop("Overlap wholly or not at all")
    topic = v.RELATIONS
    example = gettext_noop("Lessons of Sport overlap wholly or not at all.")
    keywords = gettext_noop("doubles aligned staggered completely changing rooms")
    breach = gettext_noop("Lessons of {lessons} overlap in part {when}.")

    lessons: v.Lessons = Which()

    def sentence(self, school: School) -> str:
        return v.say(_("{lessons} overlap wholly or not at all."), lessons=self.lessons.describe(school))

    def lower(self, context: Context) -> Iterator[Measure]:
        for party in context.sets(self.lessons, "all"):
            long = [lesson for lesson in party.track.lessons if context.lengths[lesson] > 1]
            if pairs := list(combinations(long, 2)):
                yield Pairs(rule=self, during=party.during, pairs=pairs, relation=relations.Straddling())


class NeverAlongside(Rule, frozen=True, kw_only=True, tag="never_alongside"):
    """Lessons on one side may overlap each other."""

    title = gettext_noop("One kind of lesson never during another")
    topic = v.RELATIONS
    example = gettext_noop("Lessons of Music never overlap lessons tagged Test.")
    keywords = gettext_noop("tags not overlapping noise quiet simultaneous two sets")
    breach = gettext_noop("Lessons of {lessons} overlap {when}.")
    settings = EVERYWHERE

    first: Annotated[Which, Ask(gettext_noop("These lessons"), "which")]
    second: Annotated[Which, Ask(gettext_noop("Never overlap these"), "which")]

    def sentence(self, school: School) -> str:
        first, second = v.beside(school, self.first), v.beside(school, self.second)
        return v.say(_("{first} never overlap {second}."), first=first, second=second)

    def exam_complaint(self, found: int) -> str:
        return _("{lessons} should be in different sittings but are {when}.")

    def lower(self, context: Context) -> Iterator[Measure]:
        both = product(context.select(self.first), context.select(self.second))
        pairs = sorted({(min(pair), max(pair)) for pair in both if pair[0] != pair[1]})
        yield Pairs(rule=self, pairs=pairs, relation=relations.Apart())


class CloseTogether(Rule, frozen=True, kw_only=True, tag="close_together"):
    title = gettext_noop("Close together on one day")
    topic = v.RELATIONS
    example = gettext_noop("Lessons of Art have at most 1 period between them when on the same day for each class.")
    keywords = gettext_noop("maximum gaps between near hourly span distance")
    breach = gettext_noop("Lessons of {lessons} are too far apart {when}.")

    lessons: v.Lessons = Which()
    each: v.Each = "all"
    most: v.Limit
    whole: Annotated[bool, Ask(gettext_noop("Count the lessons' own periods too"), "flag")] = False
    halves: v.Halves = False

    def sentence(self, school: School) -> str:
        if self.whole and self.most <= 1:
            pattern = _("{lessons} are on different days {within}.")
            if self.most:
                pattern = _("{lessons} fit into a single period when on the same day {within}.")
        elif self.whole:
            pattern = ngettext(
                "{lessons} span at most {most} period when on the same day {within}.",
                "{lessons} span at most {most} periods when on the same day {within}.",
                self.most,
            )
        elif self.most == 0:
            pattern = _("{lessons} have no periods between them when on the same day {within}.")
        else:
            pattern = ngettext(
                "{lessons} have at most {most} period between them when on the same day {within}.",
                "{lessons} have at most {most} periods between them when on the same day {within}.",
                self.most,
            )
        return v.of_halves(
            v.say(pattern, lessons=self.lessons.describe(school), most=self.most, within=v.within(self.each)),
            self.halves,
        )

    def lower(self, context: Context) -> Iterator[Measure]:
        return all_pairs(self, context, self.lessons, self.each, relations.Near(self.most, self.whole), self.halves)


class PeriodsApart(Rule, frozen=True, kw_only=True, tag="periods_apart"):
    title = gettext_noop("Periods between lessons on one day")
    topic = v.RELATIONS
    example = gettext_noop("Lessons of Sport have at least 2 periods between them when on the same day for each class.")
    keywords = gettext_noop("minimum gaps distance not in a row not back to back not adjacent separate")
    breach = gettext_noop("Lessons of {lessons} are too close together {when}.")

    lessons: v.Lessons = Which()
    each: v.Each = "all"
    least: Annotated[int, Ask(gettext_noop("At least"), "number", minimum=1)] = 1
    halves: v.Halves = False

    def sentence(self, school: School) -> str:
        pattern = ngettext(
            "{lessons} have at least {least} period between them when on the same day {within}.",
            "{lessons} have at least {least} periods between them when on the same day {within}.",
            self.least,
        )
        return v.of_halves(
            v.say(pattern, lessons=self.lessons.describe(school), least=self.least, within=v.within(self.each)),
            self.halves,
        )

    def lower(self, context: Context) -> Iterator[Measure]:
        return all_pairs(self, context, self.lessons, self.each, relations.Apart(self.least), self.halves)


def all_pairs(
    rule: Rule, context: Context, which: Which, each: v.Within, relation: relations.Relation, halves: bool = False
) -> Iterator[Measure]:
    # Lessons of different terms can be asked to keep one time, but never get in each other's way.
    all_year, relation = isinstance(relation, relations.Same), context.by_halves(relation, halves)
    for party in context.sets(which, each, all_year=all_year):
        if pairs := list(combinations(party.track.lessons, 2)):
            yield Pairs(
                rule=rule, about=party.about, copies=party.copies, during=party.during, pairs=pairs, relation=relation
            )
