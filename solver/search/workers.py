"""The threads of one solve, and the reports that the caller gets while they work."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from statistics import fmean
from typing import Literal, Self, TypeVar

import numpy as np

from solver.kernel.engine import Engine, Genes, decode
from solver.kernel.packing.pack import Packed
from solver.measures import COST_SCALE
from solver.model.timetable import Timetable
from solver.search.budget import Budget
from solver.search.individual import Individual
from solver.search.progress import Progress

T = TypeVar("T")
R = TypeVar("R")

SLICE = 200_000
"""Work between two looks at the clock: about 10 ms."""
REPORT_SECONDS = 0.1
DECODING_SHARE = 0.03
"""The most time spent on turning genes into timetables for reports, which holds up every thread."""


class Worker:
    """What one thread works with."""

    def __init__(self, packed: Packed, budget: Budget, thread: int = 0, seed: int = 0) -> None:
        self.packed, self.budget, self.thread, self.seed = packed, budget, thread, seed
        self.engine, self.scorer = Engine(packed, seed), Engine(packed, seed)
        self.random = np.random.default_rng(seed)
        self.order = packed.hardest_first(self.random)
        self.latest: Individual | None = None
        """The timetable being worked on, for progress reports."""

    @property
    def may_go_on(self) -> bool:
        return self.budget.allows(self.engine.work)

    def offer(self, one: Individual) -> Individual:
        self.budget.offer(one, self.engine.work, self.thread)
        return one


class Workers:
    def __init__(
        self, packed: Packed, budget: Budget, seed: int, threads: int, tell: Callable[[Progress], None] = lambda _: None
    ) -> None:
        self.packed, self.budget, self._tell = packed, budget, tell
        self.random = np.random.default_rng(seed % 2**64)
        self.all = [Worker(packed, budget, n, int(self.random.integers(1 << 62))) for n in range(threads)]
        self.population: Sequence[Individual] = ()
        """For reports."""
        self._pool = ThreadPoolExecutor(threads, "search")
        self._reported_at = -REPORT_SECONDS
        self._shown: tuple[Individual, Timetable] | None = None
        self._decode_after = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.budget.halted = True
        self._pool.shutdown()

    @property
    def moves(self) -> int:
        return sum(worker.engine.moves for worker in self.all)

    def map(self, job: Callable[[Worker, T], R], items: Sequence[T]) -> list[R]:
        """Deal the items out to the threads in turn, and report while they work."""
        threads = len(self.all)

        def share(worker: Worker) -> list[R]:
            return [job(worker, item) for item in items[worker.thread :: threads]]

        futures = [self._pool.submit(share, worker) for worker in self.all]
        while True:
            pending = wait(futures, REPORT_SECONDS).not_done
            if self.budget.seconds - self._reported_at >= REPORT_SECONDS:
                self.report(latest=self.budget.seconds >= self._decode_after)
            if not pending:
                return [futures[n % threads].result()[n // threads] for n in range(len(items))]

    def timetable(self, genes: Genes) -> Timetable:
        return self.packed.problem.timetable(decode(self.packed, genes))

    def report(self, *, latest: bool = True) -> None:
        """Without `latest`, the timetable and its cost may be those of the last report."""
        budget, best = self.budget, self.budget.incumbent
        self._reported_at = budget.seconds
        if budget.stop.cancelled is not None and budget.stop.cancelled():
            budget.halted = True
        if best is None:
            return
        if self._shown is None or (latest and self._shown[0] is not best):
            began = time.thread_time()
            self._shown = best, self.timetable(best.genes)
            self._decode_after = budget.seconds + (time.thread_time() - began) / DECODING_SHARE
        best = self._shown[0]
        working = [worker.latest for worker in self.all if worker.latest is not None]
        stage: Literal["placing", "improving"] = "placing" if best.cost.rank[0] else "improving"
        lessons = self.packed.problem.context.school.lesson_count
        self._tell(
            Progress(
                stage,
                seconds=budget.seconds,
                generation=budget.generation,
                moves=self.moves,
                lessons=lessons,
                # The kernel counts an exam's annexes too.
                unplaced=min(lessons, best.cost.unplaced),
                hard=best.cost.hard,
                soft=best.cost.soft / COST_SCALE,
                mean_soft=fmean(one.cost.soft for one in self.population or working or [best]) / COST_SCALE,
                timetable=self._shown[1],
            )
        )
