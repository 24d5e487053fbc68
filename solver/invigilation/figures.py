"""How good an exam timetable and its rota are, beside what arithmetic allows."""

import datetime
from collections import Counter
from itertools import accumulate
from typing import NamedTuple

from solver.invigilation.duties import duties, rooms_in_use
from solver.invigilation.workload import Workload
from solver.lowering.seats import capacity
from solver.model.cycle import Slot
from solver.model.school import School
from solver.model.timetable import Timetable, entries

EVENING = datetime.time(17)


class Figures(NamedTuple):
    """Times are in minutes."""

    room_sittings: int
    """Each room in use counts once for each sitting."""
    evening: int
    """The room-sittings that start at 17:00 or later."""
    evening_bound: int
    """The fewest that could seat those for whom the daytime has no seat, even with every room full."""
    least: int
    most: int
    """The lightest and heaviest load among the staff who are due the usual share."""
    spread_bound: int
    """0 if their time divides evenly among them, else the step in which the lengths of duties come."""
    staff: int
    """How many are due the usual share. The others have limits of their own, or are away too much."""

    @property
    def spread(self) -> int:
        return self.most - self.least


def figures(school: School, timetable: Timetable) -> Figures:
    evenings = {slot for slot in school.cycle.open_slots() if (school.cycle.start(slot) or datetime.time()) >= EVENING}
    used = rooms_in_use(school, timetable)
    work = Workload(school, duties(school, timetable))
    minutes = Counter[str]()
    for duty in work.duties:
        minutes[timetable.rota.get(duty.key, "")] += duty.minutes
    alike = Counter(work.fair_shares.values())
    usual = max(alike, key=lambda share: (share > 0, alike[share], share), default=0)
    loads = [minutes[key] for key, share in work.fair_shares.items() if share == usual]
    return Figures(
        room_sittings=len(used),
        evening=sum((day, period) in evenings for day, period, _room in used),
        evening_bound=_evening_bound(school, timetable, evenings),
        least=min(loads, default=0),
        most=max(loads, default=0),
        spread_bound=work.unit if loads and sum(loads) // work.unit % len(loads) else 0,
        staff=len(loads),
    )


def _evening_bound(school: School, timetable: Timetable, evenings: set[Slot]) -> int:
    waiting = sum(school.size_of(entry.course) * entry.lesson.length for entry in entries(school, timetable))
    late = []
    for slot in school.cycle.open_slots():
        seats = [
            capacity(room) for room in school.rooms if not room.parts and slot not in room.availability.unavailable
        ]
        if slot in evenings:
            late += seats
        else:
            waiting -= sum(seats)
    return sum(seated < waiting for seated in accumulate(sorted(late, reverse=True), initial=0))
