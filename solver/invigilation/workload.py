"""How much invigilation there is, and how much each person can take."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, pairwise
from math import gcd

from solver.invigilation.duties import Duty, staffing
from solver.model.cycle import Slot
from solver.model.school import School
from solver.rules.daily import Unavailable
from solver.rules.invigilation import HOUR, ChiefInvigilator, DutyHours, DutyHoursPerDay, covered


class Workload:
    """Times are in minutes."""

    def __init__(self, school: School, duties: Sequence[Duty]) -> None:
        self.school, self.duties = school, duties
        self.rules = [rule for rule in school.rules if rule.active]
        self.staffing = staffing(school)
        self.pools = {rule: frozenset(covered(school, rule.who)) for rule in set(self.staffing.values())}
        self.staff = frozenset[str]().union(*self.pools.values())
        self.total = sum(duty.minutes for duty in duties)
        self.unit = gcd(*(duty.minutes for duty in duties)) or HOUR
        """Every duty lasts a whole number of these."""
        self.chiefs = [number for number, duty in enumerate(duties) if duty.chief]
        self.loads = {number: duty.minutes // self.unit for number, duty in enumerate(duties)}

    @cached_property
    def away(self) -> dict[str, set[Slot]]:
        found = {teacher.key: set(teacher.availability.unavailable) for teacher in self.school.teachers}
        for rule in self.rules:
            if isinstance(rule, Unavailable) and rule.hard and rule.who.kind == "teachers":
                for key in covered(self.school, rule.who):
                    found[key] |= rule.times
        return found

    @cached_property
    def hour_rules(self) -> dict[str, list[DutyHours]]:
        """The limits on total hours that hold for each teacher."""
        found: dict[str, list[DutyHours]] = {key: [] for key in self.school.teacher}
        for rule in self.rules:
            if isinstance(rule, DutyHours):
                for key in covered(self.school, rule.who):
                    found[key].append(rule)
        return {key: [rule for rule in rules if rule.instead] or rules for key, rules in found.items()}

    def available(self, slot: Slot, among: frozenset[str] | None = None) -> int:
        """How many staff could have a duty then."""
        return sum(
            slot not in self.away[key] and key not in self._exempt for key in (self.staff if among is None else among)
        )

    def can_be_chief(self, *, wishes: bool) -> frozenset[str]:
        """The staff whom every rule on chiefs allows. A rule that covers nobody allows everyone."""
        rules = (rule for rule in self.rules if isinstance(rule, ChiefInvigilator) and (wishes or rule.hard))
        return self.staff.intersection(*filter(None, (covered(self.school, rule.who) for rule in rules)))

    def capacities(self, *, wishes: bool) -> dict[str, int]:
        """No more than this can go to each of the staff, by availability and the limits for a day and in all."""
        longest: dict[Slot, int] = defaultdict(int)
        for duty in self.duties:
            longest[duty.slot] = max(longest[duty.slot], duty.minutes)
        daily, found = self.daily_limits(wishes=wishes), {}
        for key in self.staff:
            days: dict[int, int] = defaultdict(int)
            for slot in longest.keys() - self.away[key]:
                days[slot[0]] += longest[slot]
            most = sum(min(minutes, daily.get(key, minutes)) for minutes in days.values())
            limits = [rule.most for rule in self.hour_rules[key] if wishes or rule.hard]
            found[key] = min([most, *(self._whole(limit) for limit in limits if limit is not None)])
        return found

    def daily_limits(self, *, wishes: bool) -> dict[str, int]:
        found: dict[str, int] = {}
        for rule in self.rules:
            if isinstance(rule, DutyHoursPerDay) and (wishes or rule.hard):
                most = self._whole(rule.most)
                found |= {key: min(most, found.get(key, most)) for key in covered(self.school, rule.who)}
        return found

    @cached_property
    def fair_shares(self) -> dict[str, Fraction]:
        """As equal as each person's least and most allow. Too little work goes to those who have a least."""
        bounds = {}
        for key, most in self.capacities(wishes=True).items():
            least = max((rule.least or 0 for rule in self.hour_rules[key]), default=0) * HOUR
            bounds[key] = min(least, most), most
        if self.total < sum(least for least, _most in bounds.values()):
            bounds = {key: (0, least) for key, (least, _most) in bounds.items()}
        return _levelled(self.total, bounds)

    @cached_property
    def _exempt(self) -> set[str]:
        return {key for key, rules in self.hour_rules.items() if any(rule.hard and rule.most == 0 for rule in rules)}

    def _whole(self, hours: int) -> int:
        return hours * HOUR // self.unit * self.unit


def _levelled(total: int, bounds: dict[str, tuple[int, int]]) -> dict[str, Fraction]:
    """Raises one level, held within each person's bounds, until the total is given out. Any excess is split evenly."""

    def shares(level: Fraction | int) -> dict[str, Fraction]:
        return {key: Fraction(min(max(level, least), most)) for key, (least, most) in bounds.items()}

    for low, high in pairwise(sorted({0, *chain(*bounds.values())})):
        below, above = sum(shares(low).values()), sum(shares(high).values())
        if below < above >= total:
            return shares(low + Fraction((high - low) * (total - below), above - below))
    excess = total - sum(most for _least, most in bounds.values())
    return {key: most + Fraction(excess, len(bounds)) for key, (_least, most) in bounds.items()}
