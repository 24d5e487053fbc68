"""Carrying times over to a cycle whose days or periods were added, removed or reordered."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.models import Plan, StoredRule, new_key
from scheduler.plans.removal import Effect, effect, remove
from scheduler.plans.signals import cycle_changed
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import update_items, update_rules
from scheduler.profiles import PROFILES
from scheduler.week.bells import times_after
from solver import Availability, Bells, Course, Cycle, Rule, School, Slot, to_plain
from solver.model.cycle import Sitting
from solver.model.fields import fields_of
from solver.model.references import slots_in, with_slots_moved
from solver.rules.defaults import fortnight_rules, suggestions

Origins = Sequence[int | None]
"""For each day or period of the new cycle, its place in the old one; None if it is new."""

_PAINTED = ("teachers", "groups", "rooms", "subjects")


class Reshape:
    def __init__(self, old: Cycle, days: Origins, periods: Origins, likes: Origins = ()) -> None:
        """`likes` gives, for a new day, the old one whose times it copies."""
        self.likes = likes
        self.old, self.days, self.periods = old, days, periods
        self._day_to = {origin: day for day, origin in enumerate(days) if origin is not None}
        self._period_to = {origin: period for period, origin in enumerate(periods) if origin is not None}

    @property
    def moves_nothing(self) -> bool:
        return [*self.days] == [*range(len(self.old.days))] and [*self.periods] == [*range(len(self.old.periods))]

    def move(self, slot: Slot) -> Slot | None:
        day, period = self._day_to.get(slot[0]), self._period_to.get(slot[1])
        return None if day is None or period is None else (day, period)

    def times(self, slots: frozenset[Slot]) -> frozenset[Slot]:
        """The slots in their new places. A day off stays a whole day, and "period 5 every day" stays every day."""
        if not slots:
            return slots
        old_days, old_periods = range(len(self.old.days)), range(len(self.old.periods))
        moved = {place for slot in slots if (place := self.move(slot))}
        whole_days = {d for d, old in enumerate(self.days) if self._covers(slots, [(old, p) for p in old_periods])}
        daily = {p for p, old in enumerate(self.periods) if self._covers(slots, [(d, old) for d in old_days])}
        moved |= {(day, period) for day in whole_days for period, old in enumerate(self.periods) if old is None}
        moved |= {(day, period) for period in daily for day, old in enumerate(self.days) if old is None}
        for day, like in enumerate(self.likes):
            copied = {p for p, old in enumerate(self.periods) if (like, old) in slots}
            whole = like is not None and self._covers(slots, [(like, p) for p in old_periods])
            copied |= {p for p, old in enumerate(self.periods) if whole and old is None}
            moved |= {(day, period) for period in copied}
        return frozenset(moved)

    def _covers(self, slots: frozenset[Slot], line: list[Any]) -> bool:
        return len(slots.intersection(line)) > 1 and all(slot in slots or slot in self.old.closed for slot in line)

    def rule(self, rule: Rule) -> Rule | None:
        if with_slots_moved(rule, self.move) is None:
            return None
        names = [field.name for field in fields_of(type(rule)) if field.ask.widget == "times"]
        return rule.replace(**{name: self.times(getattr(rule, name)) for name in names})

    def availability(self, painted: Availability) -> Availability:
        return Availability(self.times(painted.unavailable), self.times(painted.avoid), self.times(painted.preferred))

    def sittings(self) -> tuple[Sitting, ...]:
        kept = (one for one in self.old.sittings if one.period in self._period_to)
        return tuple(
            one.replace(day=day, period=self._period_to[one.period]) for one in kept for day in self._days({one.day})
        )

    def bells(self) -> tuple[Bells, ...]:
        """Those whose days are all gone go too: with no days they would ring on all."""
        return tuple(
            one.replace(times=times_after(one.times, self.periods), days=frozenset(days))
            for one in self.old.bells
            if (days := self._days(one.days)) or not one.days
        )

    def _days(self, old: Collection[int]) -> list[int]:
        """Where these days are now, and their copies."""
        return [day for origins in (self.days, self.likes) for day, origin in enumerate(origins) if origin in old]

    def losses(self, school: School) -> list[Effect]:
        gone = {slot for slot in self.old.slots() if self.move(slot) is None}
        return [one for one in self._losses(school, gone) if one.items] if gone else []

    def _losses(self, school: School, gone: set[Slot]) -> Iterator[Effect]:
        names = [self.old.day_name(day) for day in range(len(self.old.days)) if day not in self._day_to]
        names += [
            _("Period {name}").format(name=period.name)
            for place, period in enumerate(self.old.periods)
            if place not in self._period_to
        ]
        if school.courses:
            yield Effect(str(PROFILES[school.setting].times_gone), names)
        names = [one.name for one in self.old.bells if one.days and not self._days(one.days)]
        yield Effect(_("These bells have no day left, and are deleted."), names)
        everyone = [one for kind in _PAINTED for one in getattr(school, kind)]
        names = [one.name for one in everyone if gone & _painted(one.availability)]
        yield Effect(_("These lose the availability painted at the times removed."), names)
        touched = [rule for rule in school.rules if not gone.isdisjoint(slots_in(rule))]
        names = [rule.sentence(school) for rule in touched if self.rule(rule) is None]
        yield effect(
            ngettext(
                "{count} rule has no times left and is deleted.",
                "{count} rules have no times left and are deleted.",
                len(names),
            ),
            names,
        )
        names = [rule.sentence(school) for rule in touched if self.rule(rule) is not None]
        yield effect(
            ngettext("{count} rule loses some of its times.", "{count} rules lose some of their times.", len(names)),
            names,
        )


def _painted(availability: Availability) -> frozenset[Slot]:
    return availability.unavailable | availability.avoid | availability.preferred


def change_cycle(plan: Plan, cycle: Cycle, reshape: Reshape, courses: tuple[Course, ...]) -> None:
    """Store the cycle and the courses that fit it, and move all that names a time. Call it inside `changing`."""
    if gone := snapshot(plan).own_lessons - {lesson.key for course in courses for lesson in course.lessons}:
        remove(plan, "lesson", gone)
    before = snapshot(plan)
    rung = {one.key for one in cycle.bells}
    groups = tuple(one.replace(bells=tuple(key for key in one.bells if key in rung)) for one in before.groups)
    update_items(plan, before, before.replace(courses=courses, groups=groups))
    before = snapshot(plan)
    _follow_weeks(plan, before, cycle)
    plan.cycle = to_plain(cycle)
    plan.save(update_fields=["cycle"])
    if reshape.moves_nothing:
        return
    moved = {
        kind: tuple(one.replace(availability=reshape.availability(one.availability)) for one in getattr(before, kind))
        for kind in _PAINTED
    }
    update_items(plan, before, before.replace(**moved))
    update_rules(plan, reshape.rule)
    cycle_changed.send(Plan, plan=plan, move=reshape.move)


def _follow_weeks(plan: Plan, before: School, cycle: Cycle) -> None:
    """The usual rules of a fortnight come with its second week, and go with it unless they were changed."""
    old, new, usual = len(before.cycle.weeks()), len(cycle.weeks()), fortnight_rules()
    if old == 1 < new:
        taken = {rule.key for rule in before.rules}
        lacking = (one.rule for one in suggestions(before.replace(cycle=cycle)) if one.rule in usual)
        rules = (rule.replace(key=new_key()) if rule.key in taken else rule for rule in lacking)
        StoredRule.objects.bulk_create(StoredRule.from_data(plan, rule) for rule in rules)
    elif new == 1 < old:
        update_rules(plan, lambda rule: None if rule in usual else rule)
