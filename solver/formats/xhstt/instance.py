"""An XHSTT instance as plain data, with every reference checked."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element

from solver.errors import InputError
from solver.i18n import gettext as _
from solver.model.cycle import MAX_PERIODS, MAX_SLOTS, Cycle, Day, Period, Slot
from solver.model.validation import cycle_faults
from solver.rules.growth import GrowthName

GROWTHS: dict[str, GrowthName] = {"linear": "linear", "quadratic": "square", "step": "step"}
MAX_DIGITS = 9

Times = frozenset[Slot]


class Need(NamedTuple):
    """One resource of an event. `resource` is empty if a solution chooses it."""

    role: str
    type: str
    resource: str
    workload: int


class Event(NamedTuple):
    key: str
    subject: str
    duration: int
    start: Slot | None
    needs: tuple[Need, ...]


class Limit(NamedTuple):
    times: Times
    least: int
    most: int


@dataclass(eq=False)
class Constraint:
    kind: str
    name: str
    hard: bool
    weight: int
    growth: GrowthName
    node: Element
    events: list[str] = field(default_factory=list)
    event_groups: list[list[str]] = field(default_factory=list)
    resources: list[str] = field(default_factory=list)
    times: Times = frozenset()
    """All that it names, singly or in groups."""
    limits: list[Limit] = field(default_factory=list)
    """Its time groups. The bounds are those of SpreadEvents."""
    preferred: frozenset[str] = frozenset()
    role: str = ""
    duration: int | None = None

    def bounds(self, of: str = "") -> tuple[int, int]:
        return number(self.node, f"Minimum{of}"), number(self.node, f"Maximum{of}")

    def cost(self, deviation: int) -> int:
        return self.weight * {"linear": deviation, "square": deviation**2, "step": min(deviation, 1)}[self.growth]


def text(node: Element, tag: str) -> str:
    return (node.findtext(tag) or "").strip()


def label(node: Element) -> str:
    return text(node, "Name") or node.get("Id", "")


def number(node: Element, tag: str, default: int | None = None) -> int:
    value = text(node, tag)
    if not value and default is not None:
        return default
    if not (value.isascii() and value.isdigit() and len(value) <= MAX_DIGITS):
        raise fault(node, _("<{tag}> must be a whole number.").format(tag=tag))
    return int(value)


def fault(node: Element, cause: str) -> InputError:
    return InputError(f"{node.tag[:60]} “{(node.get('Id') or node.get('Reference', ''))[:60]}”: {cause}")


def references(node: Element, path: str, known: Collection[str]) -> list[str]:
    found = [child.get("Reference", "") for child in node.findall(path)]
    for key in found:
        if key not in known:
            raise fault(node, _("“{key}” is not defined in the file.").format(key=key[:60]))
    return found


def _by_id(nodes: Iterable[Element]) -> dict[str, Element]:
    found: dict[str, Element] = {}
    for node in nodes:
        if not (key := node.get("Id")) or key in found:
            raise fault(node, _("its Id is missing or is used twice."))
        found[key] = node
    return found


def _members(nodes: Mapping[str, Element], groups: Collection[str], *paths: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {key: [] for key in groups}
    for key, node in nodes.items():
        for group in {group for path in paths for group in references(node, path, groups)}:
            found[group].append(key)
    return found


class Instance:
    def __init__(self, node: Element, cuts: Times = frozenset()) -> None:
        """`cuts` are further slots, of the uncut days, at which a day of the plan starts."""
        self.node = node
        self._read_times(cuts)
        self.types = {key: label(one) for key, one in _by_id(node.findall("Resources/ResourceTypes/*")).items()}
        resources = _by_id(node.findall("Resources/Resource"))
        self.names = {key: label(one) for key, one in resources.items()}
        self.type_of = {key: self._type(one) for key, one in resources.items()}
        groups = _by_id(node.findall("Resources/ResourceGroups/*"))
        self._resource_groups = _members(resources, groups, "ResourceGroups/ResourceGroup")
        events, self._courses = _by_id(node.findall("Events/Event")), _by_id(node.findall("Events/EventGroups/*"))
        self._event_groups = _members(events, self._courses, "Course", "EventGroups/EventGroup")
        self.events = {key: self._event(key, one) for key, one in events.items()}
        self.constraints = [one for one in map(self._constraint, node.findall("Constraints/*")) if one.weight]
        self._on_event: dict[tuple[str, str], list[Constraint]] = defaultdict(list)
        for constraint in self.constraints:
            for key in constraint.events:
                self._on_event[key, constraint.kind].append(constraint)

    def on(self, event: str, *kinds: str) -> list[Constraint]:
        return [one for kind in kinds for one in self._on_event.get((event, kind), ())]

    def of_kind(self, *kinds: str) -> list[Constraint]:
        return [one for one in self.constraints if one.kind in kinds]

    def _read_times(self, cuts: Times) -> None:
        """A day of the plan is a run of times that name one day."""
        times, groups = _by_id(self.node.findall("Times/Time")), _by_id(self.node.findall("Times/TimeGroups/*"))
        days, runs = [], list[list[str]]()
        named: dict[str, int] = defaultdict(int)
        uncut = 0
        for day, run in groupby(times, lambda key: references(times[key], "Day", groups)):
            keys, name = list(run), label(groups[day[0]]) if day else _("Day")
            for first in range(0, len(keys), MAX_PERIODS):
                for period, key in enumerate(keys[first : first + MAX_PERIODS]):
                    if not period or (uncut, period) in cuts:
                        named[name] += 1
                        days.append(Day(name if named[name] == 1 else f"{name} ({named[name]})"))
                        runs.append([])
                    runs[-1].append(key)
                uncut += 1
        self.slot = {key: (day, period) for day, keys in enumerate(runs) for period, key in enumerate(keys)}
        self.days = [frozenset(self.slot[key] for key in keys) for keys in runs]
        self.all_times = frozenset(self.slot.values())
        cycle = Cycle(tuple(days), tuple(Period(str(n + 1)) for n in range(max(map(len, runs), default=0))))
        for cause in cycle_faults(cycle):
            raise InputError(cause)
        self.cycle = cycle.replace(closed=frozenset(cycle.slots()) - self.all_times)
        members = _members(times, groups, "Day", "Week", "TimeGroups/TimeGroup")
        self._time_groups = {group: frozenset(self.slot[key] for key in keys) for group, keys in members.items()}

    def _type(self, node: Element) -> str:
        if not (found := references(node, "ResourceType", self.types)):
            raise fault(node, _("a resource has no <ResourceType>."))
        return found[0]

    def _event(self, key: str, node: Element) -> Event:
        duration = number(node, "Duration")
        if not 1 <= duration <= MAX_SLOTS:
            raise fault(node, _("the duration must be between 1 and {limit}.").format(limit=MAX_SLOTS))
        workload = number(node, "Workload", duration)
        references(node, "Resources/Resource[@Reference]", self.names)
        needs = []
        for one in node.findall("Resources/Resource"):
            given = one.get("Reference", "")
            kind = self.type_of[given] if given else self._type(one)
            needs.append(Need(text(one, "Role"), kind, given, number(one, "Workload", workload)))
        for group in references(node, "ResourceGroups/ResourceGroup", self._resource_groups):
            needs += [Need("", self.type_of[one], one, workload) for one in self._resource_groups[group]]
        course, start = references(node, "Course", self._courses), references(node, "Time", self.slot)
        subject = label(self._courses[course[0]] if course else node)
        return Event(key, subject, duration, self.slot[start[0]] if start else None, tuple(needs))

    def _resources(self, node: Element, under: str = "") -> list[str]:
        found = references(node, under + "Resources/Resource", self.names)
        for group in references(node, under + "ResourceGroups/ResourceGroup", self._resource_groups):
            found += self._resource_groups[group]
        return list(dict.fromkeys(found))

    def _constraint(self, node: Element) -> Constraint:
        required, growth = text(node, "Required").lower(), text(node, "CostFunction").lower()
        if required not in {"true", "false"}:
            raise fault(node, _("<Required> must be true or false."))
        if growth not in GROWTHS:
            raise fault(node, _("<CostFunction> must be Linear, Quadratic or Step."))
        kind = node.tag.removesuffix("Constraint")
        one = Constraint(kind, label(node), required == "true", number(node, "Weight"), GROWTHS[growth], node)
        groups = references(node, "AppliesTo/EventGroups/EventGroup", self._event_groups)
        one.event_groups = [self._event_groups[key] for key in groups]
        events = references(node, "AppliesTo/Events/Event", self.events)
        one.events = list(dict.fromkeys([*events, *(key for group in one.event_groups for key in group)]))
        one.resources, one.preferred = self._resources(node, "AppliesTo/"), frozenset(self._resources(node))
        keys = references(node, "TimeGroups/TimeGroup", self._time_groups)
        for key, child in zip(keys, node.findall("TimeGroups/TimeGroup"), strict=True):
            bounds = (number(child, "Minimum"), number(child, "Maximum")) if kind == "SpreadEvents" else (0, 0)
            one.limits.append(Limit(self._time_groups[key], *bounds))
        single = frozenset(self.slot[key] for key in references(node, "Times/Time", self.slot))
        one.times = single.union(*(limit.times for limit in one.limits))
        one.role, one.duration = text(node, "Role"), number(node, "Duration", 0) or None
        return one
