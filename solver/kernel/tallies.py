"""Loads by bucket. `solver.measures.load` specifies these."""

from solver.kernel.layout import Kernel, TallyRow
from solver.kernel.ledger import charge, outside, write
from solver.kernel.native import compiled, inlined
from solver.measures import NONE, Bucket

PERIOD, DAY, CYCLE, CHOICE = map(int, Bucket)


@compiled
def count(k: Kernel, tally: TallyRow, lesson: int, start: int, resource: int, sign: int) -> None:
    """Add a lesson to a tally, or with a sign of -1 remove it."""
    if start == NONE:
        return
    load = sign if tally.loads == NONE else sign * k.loads[tally.loads + lesson]
    if tally.by == PERIOD:
        for slot in range(start, start + k.lessons[lesson].length):
            if _counts(k, tally, slot):
                _add(k, tally, slot, load)
    elif _counts(k, tally, start):
        bucket = k.day_of[start] if tally.by == DAY else 0 if tally.by == CYCLE else resource
        if bucket != NONE:
            _add(k, tally, bucket, load)


@inlined
def _counts(k: Kernel, tally: TallyRow, slot: int) -> bool:
    if tally.window == NONE:
        return True
    day = k.day_of[slot]
    return k.windows[tally.window + day] >> (slot - day * k.periods) & 1 == 1


@inlined
def _add(k: Kernel, tally: TallyRow, bucket: int, load: int) -> None:
    before = k.live[tally.cells + 1 + bucket]
    after = before + load
    write(k, tally.cells + 1 + bucket, after)
    if tally.distinct:
        if before and after:
            return
        used = k.live[tally.cells]
        before, after = used, used + (1 if after else -1)
        write(k, tally.cells, after)
    change = outside(after, tally.least, tally.most) - outside(before, tally.least, tally.most)
    charge(k, tally.fault, tally.weight, change)


@inlined
def is_over(k: Kernel, tally: TallyRow, start: int) -> bool:
    """Whether a lesson at this start has a part in breaking the tally."""
    if tally.distinct:
        return outside(k.live[tally.cells], tally.least, tally.most) > 0
    bucket = start if tally.by == PERIOD else k.day_of[start] if tally.by == DAY else 0
    return k.live[tally.cells + 1 + bucket] > tally.most
