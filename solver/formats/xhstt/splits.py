"""How each event is cut into lessons: one fixed split where that loses nothing, and otherwise a pool."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from solver.formats.xhstt.instance import Constraint, Event, Instance
from solver.measures.base import outside

Lengths = tuple[int, ...]
SPLIT_KINDS = ("SplitEvents", "DistributeSplitEvents")
MAX_SPLITS = 300
"""How many splits of one event are looked at, beside the even ones."""


class Split(NamedTuple):
    lengths: Lengths
    pooled: bool = False


def deviation(constraint: Constraint, lengths: Sequence[int]) -> int:
    if constraint.kind == "DistributeSplitEvents":
        return outside(sum(constraint.duration in {None, one} for one in lengths), *constraint.bounds())
    shortest, longest = constraint.bounds("Duration")
    odd = sum(not shortest <= one <= longest for one in lengths)
    return odd + outside(len(lengths), *constraint.bounds("Amount"))


def split_cost(instance: Instance, event: str, lengths: Sequence[int]) -> tuple[int, int]:
    """Hard, then soft."""
    costs = [(one.hard, one.cost(deviation(one, lengths))) for one in instance.on(event, *SPLIT_KINDS)]
    return sum(cost for hard, cost in costs if hard), sum(cost for hard, cost in costs if not hard)


def ways(total: int, longest: int) -> list[Lengths]:
    """Every split or, of a long event, the first ones and the even ones."""

    def cut(rest: int, most: int) -> Iterator[Lengths]:
        if most == 1 or not rest:
            yield (1,) * rest
            return
        for count in range(rest // most, -1, -1):
            yield from ((most,) * count + tail for tail in cut(rest - most * count, most - 1))

    longest = min(total, longest)
    even = (next(cut(total, length)) for length in range(1, longest + 1))
    return list(dict.fromkeys([*islice(cut(total, longest), MAX_SPLITS), *even]))


def every_split(instance: Instance) -> dict[str, Split]:
    """Pools that can hold whatever a solution does."""
    found = {}
    for key, event in instance.events.items():
        lengths = range(min(event.duration, len(instance.cycle.periods)), 0, -1)
        found[key] = Split(tuple(one for one in lengths for _ in range(event.duration // one)), event.duration > 1)
    return found


def choose_splits(instance: Instance) -> tuple[dict[str, Split], int]:
    """Also gives the number of linked events whose split was fixed although others were open."""
    options = {key: _options(instance, event) for key, event in instance.events.items()}
    narrowed = 0
    # Linked lessons move as one only if their split is fixed.
    for linked in _linked_sets(instance):
        common = [one for one in options[linked[0]] if all(one in options[key] for key in linked)]
        if common:
            best = min(common, key=lambda one: sum(options[key].index(one) for key in linked))
            for key in linked:
                narrowed += len(common) > 1 and not _singles_suffice(instance, instance.events[key])
                options[key] = [best]
    found = {}
    for key, event in instance.events.items():
        best, singles = options[key][0], (1,) * event.duration
        if len(options[key]) == 1 or (best == singles and _singles_suffice(instance, event)):
            found[key] = Split(best)
            continue
        needed = Counter(singles)
        for one in options[key]:
            needed |= Counter(one)
        found[key] = Split((*best, *sorted((needed - Counter(best)).elements(), reverse=True)), pooled=True)
    return found, narrowed


def _options(instance: Instance, event: Event) -> list[Lengths]:
    """The splits of least hard cost, the most promising first."""
    longest = len(instance.cycle.periods)
    if event.duration == 1 or (event.start and event.duration <= longest):
        return [(event.duration,)]
    for one in instance.on(event.key, "SplitEvents"):
        if one.hard:
            longest = max(1, min(longest, one.bounds("Duration")[1]))
    spreads = [one for one in instance.on(event.key, "SpreadEvents") if one.times == instance.all_times]
    costs = {}
    for lengths in ways(event.duration, longest):
        hard, soft = split_cost(instance, event.key, lengths)
        for one in spreads:
            cost = one.cost(max(0, len(lengths) - sum(limit.most for limit in one.limits)))
            hard, soft = (hard + cost, soft) if one.hard else (hard, soft + cost)
        for one in instance.on(event.key, "PreferTimes"):
            hard += one.hard and not one.times and one.duration in lengths
        costs[lengths] = hard, soft, -len(lengths), lengths
    least = min(costs.values())[0]
    return sorted((one for one in costs if costs[one][0] == least), key=costs.__getitem__)


def _singles_suffice(instance: Instance, event: Event) -> bool:
    """Singles can fill whatever periods longer lessons could, and no constraint minds."""
    return (
        split_cost(instance, event.key, (1,) * event.duration) == (0, 0)
        and not instance.on(event.key, "SpreadEvents")
        and not any(
            one.duration == 1 or (one.duration is None and len(one.times) < event.duration)
            for one in instance.on(event.key, "PreferTimes")
        )
    )


def _linked_sets(instance: Instance) -> list[list[str]]:
    joined: dict[str, list[str]] = {}
    for constraint in instance.of_kind("LinkEvents"):
        for group in constraint.event_groups if constraint.hard else ():
            merged = list(dict.fromkeys(one for key in group for one in joined.get(key, [key])))
            joined.update(dict.fromkeys(merged, merged))
    return [linked for key, linked in joined.items() if key == linked[0] and len(linked) > 1]
