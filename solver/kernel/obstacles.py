"""The list of units that stand in the way of one placement."""

from solver.kernel.layout import Kernel
from solver.kernel.native import inlined

# How a candidate stands at a time.
FREE, HELD, BARRED = 0, 1, 2


@inlined
def note(k: Kernel, unit: int, limit: int) -> bool:
    """Add an obstacle. False if it cannot be lifted, or is one too many."""
    if k.found_at[unit] == k.probe:
        return True
    # A unit moves once in a move; that ends every chain.
    if k.found_count >= limit or k.moved_at[unit] >= k.stamp:
        return False
    k.found_at[unit] = k.probe
    k.found[k.found_count] = unit
    k.found_count += 1
    return True
