"""A solution in an archive, as a timetable."""

from collections import defaultdict
from xml.etree.ElementTree import Element

from solver.formats.xhstt.draft import Draft
from solver.formats.xhstt.instance import number, references, text
from solver.model.cycle import Slot
from solver.model.timetable import Placement, Timetable

Part = tuple[Slot, int, dict[str, str]]
"""A start, a length, and the resource in each role."""


def timetable_of(draft: Draft, solution: Element) -> tuple[Timetable, int]:
    """Also gives the number of events that the solution splits in a way that their lessons cannot follow."""
    instance = draft.instance
    references(solution, "Events/Event", instance.events)
    nodes = defaultdict(list)
    for node in solution.findall("Events/Event"):
        nodes[node.get("Reference")].append(node)
    placements, misfits = {}, 0
    for key, event in instance.events.items():
        parts: list[Part] = []
        for node in nodes[key] or [Element("Event")]:
            times = references(node, "Time", instance.slot)
            chosen = references(node, "Resources/Resource", instance.names)
            roles = dict(zip((text(one, "Role") for one in node.findall("Resources/Resource")), chosen, strict=True))
            if start := instance.slot[times[0]] if times else event.start:
                parts.append((start, min(event.duration, number(node, "Duration", event.duration)), roles))
        found, fits = _placements(draft, key, parts)
        placements.update(found)
        misfits += not fits
    return Timetable(placements), misfits


def _placements(draft: Draft, event: str, parts: list[Part]) -> tuple[dict[str, Placement], bool]:
    free = defaultdict(list)
    for lesson in reversed(draft.courses[event].lessons):
        free[lesson.length].append(lesson.key)
    pieces: list[Part] = []
    for (day, period), length, roles in parts:
        cut = [(0, length)] if free[length] else [(offset, 1) for offset in range(length)]
        pieces += [((day, period + offset), size, roles) for offset, size in cut]
    found, left = {}, draft.instance.events[event].duration
    # In order of time, so that linked events pair off lesson by lesson.
    for (day, period), length, roles in sorted(pieces, key=lambda part: part[0]):
        if free[length] and length <= left and (day, period + length - 1) in draft.instance.all_times:
            rooms = tuple(need.resource or roles.get(need.role, "") for need in draft.needs(event, "room"))
            teachers = tuple(need.resource or roles.get(need.role, "") for need in draft.needs(event, "teacher"))
            found[free[length].pop()] = Placement(day, period, rooms, teachers)
            left -= length
    return found, len(found) == len(pieces)
