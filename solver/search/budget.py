"""What the threads of one solve share: what is left of its budget, and the incumbent."""

import threading
import time

from solver.search.individual import Individual
from solver.search.stopping import Stop

NEVER = 1 << 62


class Budget:
    """Threads are compared by work done, never by who came first, so that a seed gives one result."""

    def __init__(self, stop: Stop) -> None:
        self.stop = stop
        self.generation = 0
        self.halted = False
        self.incumbent: Individual | None = None
        self._standing = (NEVER, NEVER, NEVER, NEVER)
        self._finish_line = NEVER
        self._lower_bound = 0
        self._started = time.perf_counter()
        self._lock = threading.Lock()

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._started

    @property
    def seconds_left(self) -> float:
        return float("inf") if self.stop.seconds is None else self.stop.seconds - self.seconds

    @property
    def is_spent(self) -> bool:
        ended = self.halted or self._finish_line != NEVER
        return ended or self.seconds_left <= 0 or self.generation == self.stop.generations

    @property
    def best(self) -> Individual:
        """The incumbent, once construction has made one."""
        assert self.incumbent is not None
        return self.incumbent

    def allows(self, work: int) -> bool:
        """Whether a thread that has done this much work in all should do more."""
        return not self.halted and work < self._finish_line and self.seconds_left > 0

    def offer(self, one: Individual, work: int, thread: int) -> None:
        faults, soft = one.cost.rank
        if not faults and self.stop.first_feasible:
            soft = 0
        with self._lock:
            if (faults, soft, work, thread) < self._standing:
                self._standing, self.incumbent = (faults, soft, work, thread), one
            if not faults and soft <= self._lower_bound:
                self._finish_line = min(self._finish_line, work)

    def end_at(self, lower_bound: int) -> None:
        """A cost that no complete timetable can beat."""
        self._lower_bound = lower_bound
        if self.incumbent is not None:
            self.offer(self.incumbent, *self._standing[2:])
