"""Random numbers from the kernel's own state, so that threads neither share nor wait for a generator."""

import math

from numpy import int64, uint64

from solver.kernel.layout import Kernel
from solver.kernel.native import inlined

STRETCH = 1024


@inlined
def random_bits(k: Kernel) -> int:
    """31 bits: the top of a 64-bit linear congruential generator with Knuth's constants."""
    state = uint64(k.seed) * uint64(6364136223846793005) + uint64(1442695040888963407)
    k.seed = int64(state)  # type: ignore[assignment]
    return int64(state >> uint64(33))  # type: ignore[return-value]


@inlined
def below(k: Kernel, limit: int) -> int:
    return (random_bits(k) * limit) >> 31


@inlined
def nearby(k: Kernel, count: int) -> int:
    """An index from a stretch that wanders, so that a large school's moves stay within the processor's cache."""
    if count <= STRETCH:
        return below(k, count)
    if k.moves % (32 * STRETCH) == 0:
        k.stretch = random_bits(k)
    index = (k.stretch * count >> 31) + below(k, STRETCH)
    return index - count if index >= count else index


@inlined
def percent(k: Kernel, share: int) -> bool:
    return below(k, 100) < share


@inlined
def tolerance(k: Kernel, temperature: float) -> float:
    """How much worse the next move may be and still pass Metropolis's test."""
    return -temperature * math.log((random_bits(k) + 1.0) / 2147483648.0)
