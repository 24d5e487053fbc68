"""Sets of slots, days or lessons as the bits of a number."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import or_


def mask_of(numbers: Iterable[int]) -> int:
    return union(1 << number for number in numbers)


def union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def covered(starts: int, length: int) -> int:
    """The slots that a lesson can fill from these starts."""
    return starts if length == 1 else union(starts << offset for offset in range(length))


def touching(slots: int, length: int) -> int:
    """The starts from which a lesson would fill one of these slots."""
    return slots if length == 1 else union(slots >> offset for offset in range(length))


def spaced(numbers: Iterable[int], distance: int) -> int:
    """How many of these ascending numbers can be picked at least `distance` apart."""
    count, earliest = 0, 0
    for number in numbers:
        if number >= earliest:
            count, earliest = count + 1, number + distance
    return count


def crowded(needs: Sequence[tuple[int, int]]) -> list[int]:
    """Each need is a mask of places and how many of them it takes. Find needs that take more than they can reach.

    By Hall's theorem there are none exactly when a matching exists.
    """
    owner: dict[int, int] = {}
    taken = 0
    for index in sorted(range(len(needs)), key=lambda index: needs[index][0].bit_count()):
        for _ in range(needs[index][1]):
            # For each need reached: the place that it would give up, and the need that wants it.
            came, queue, seen = {index: (-1, -1)}, [index], 0
            for need in queue:
                if free := needs[need][0] & ~taken:
                    break
                for place in bits(needs[need][0] & ~seen):
                    if owner[place] not in came:
                        came[owner[place]] = place, need
                        queue.append(owner[place])
                seen |= needs[need][0]
            else:
                return [other for other, (places, _) in enumerate(needs) if not places & ~seen]
            place = free.bit_length() - 1
            taken |= 1 << place
            while need >= 0:
                owner[place] = need
                place, need = came[need]
    return []
