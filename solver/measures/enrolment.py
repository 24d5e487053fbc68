"""What students can register for, when each subject is offered in several sections."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from solver.measures.base import Assignment, Breach, Measure

Section = tuple[int, ...]
"""The lessons of one course."""

MAX_STEPS = 20_000
"""The search for one student's best choice settles for the best so far after this many sections tried."""


@dataclass(eq=False, kw_only=True)
class Enrolment(Measure):
    """The most subjects that a student can take without a clash, choosing one section of each."""

    subjects: Sequence[Sequence[Section]]
    amounts: Sequence[int]
    """By the number of subjects that can be taken. More than its last index are not looked for."""

    def reach(self) -> Iterable[int]:
        return [lesson for sections in self.subjects for section in sections for lesson in section]

    def breaches(self, state: Assignment) -> Iterator[Breach]:
        times = [
            [sum({1 << slot for lesson in section for slot in state.slots(lesson)}) for section in sections]
            for sections in self.subjects
        ]
        found = len(best_choice(times, len(self.amounts) - 1))
        if amount := self.amounts[found]:
            yield Breach(amount, tuple(self.reach()), (), found)


def best_choice(times: Sequence[Sequence[int]], enough: int) -> dict[int, int]:
    """A section for as many subjects as possible, up to `enough`. `times` has each section's slots as bits.

    A section without a slot is not on offer.
    """
    best: dict[int, int] = {}
    chosen: dict[int, int] = {}
    steps = 0

    def extend(first: int, busy: int) -> None:
        nonlocal best, steps
        if len(chosen) > len(best):
            best = dict(chosen)
        for subject in range(first, len(times)):
            for section, slots in enumerate(times[subject]):
                if len(best) >= min(enough, len(chosen) + len(times) - subject) or steps == MAX_STEPS:
                    return
                steps += 1
                if slots and not slots & busy:
                    chosen[subject] = section
                    extend(subject + 1, busy | slots)
                    del chosen[subject]

    extend(0, 0)
    return best
