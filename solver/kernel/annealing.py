"""Annealing on the wishes, without breaking more requirements."""

from solver.kernel.chance import below, percent, tolerance
from solver.kernel.layout import Kernel
from solver.kernel.ledger import commit, undo_costs
from solver.kernel.moves import chain, random_start
from solver.kernel.native import compiled, inlined
from solver.kernel.placing import put_back
from solver.kernel.pricing import price
from solver.kernel.tallies import is_over
from solver.measures import NONE

SAMPLES = 4096


@compiled
def anneal(k: Kernel, until: int) -> None:
    """Run at `temperature`, and note in `samples` how much the latest worsening moves would cost."""
    review = 0
    while k.work < until and k.movable_count and (k.soft or k.broken_count):
        k.moves += 1
        k.work += 2
        if review == 0:
            _find_guilty(k)
            review = 4 * k.unit_count
        review -= 1
        if k.guilty_count and percent(k, k.knobs[8]):
            unit = k.guilty[below(k, k.guilty_count)]
        else:
            unit = k.movable[below(k, k.movable_count)]
        row = k.units[unit]
        at = k.unit_start[unit]
        if at == NONE or row.roles == row.roles_end or not percent(k, k.knobs[11]):
            at = random_start(k, unit)
        reach = k.knobs[9] if percent(k, k.knobs[12]) else 1 + row.length
        if chain(k, unit, at, reach, 2 if percent(k, k.knobs[10]) else 0, 0) != NONE:
            price(k)
            if _acceptable(k):
                commit(k)
                continue
            undo_costs(k)
        put_back(k)


@inlined
def _acceptable(k: Kernel) -> bool:
    if k.hard_change or k.unplaced_change:
        return k.hard_change <= 0
    if k.soft_change <= 0:
        return True
    k.samples[k.sample_count % SAMPLES] = k.soft_change
    k.sample_count += 1
    return k.soft_change <= tolerance(k, k.temperature)


@compiled
def _find_guilty(k: Kernel) -> None:
    k.guilty_count = 0
    for index in range(k.movable_count):
        row = k.units[k.movable[index]]
        for lesson in range(row.lessons, row.lessons_end):
            if _is_guilty(k, lesson):
                k.guilty[k.guilty_count] = k.movable[index]
                k.guilty_count += 1
                break


@inlined
def _is_guilty(k: Kernel, number: int) -> bool:
    lesson, start = k.lessons[number], k.start[number]
    if start == NONE or k.start_costs[lesson.start_costs + start]:
        return True
    for role in range(lesson.roles, lesson.roles_end):
        if k.candidates[k.choice[role]].cost > k.roles[role].cheapest:
            return True
    for index in range(lesson.pairs, lesson.pairs_end):
        pair = k.pairs[index]
        if k.relations[pair.table + start * (k.slots + 1) + k.start[pair.other]]:
            return True
    for index in range(lesson.joins, lesson.joins_end):
        track = k.tracks[k.joins[index]]
        for cell in range(track.patterns, track.patterns_end):
            cells = k.patterns[cell].cells
            if k.live[cells + k.days + 1] and k.live[cells + k.day_of[start]]:
                return True
    for index in range(lesson.counts, lesson.counts_end):  # noqa: SIM110
        if is_over(k, k.tallies[k.counts[index].tally], start):
            return True
    return False
