"""The threads of one solve, and the reports that the caller gets while they work."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from statistics import fmean
from typing import Literal, Self, TypeVar

import numpy as np

from solver.kernel.engine import Genes, decode
from solver.kernel.packing.pack import Packed
from solver.measures import COST_SCALE
from solver.model.timetable import Timetable
from solver.search.developing import Developer
from solver.search.progress import Progress
from solver.search.race import Individual, Race

T = TypeVar("T")

REPORT_SECONDS = 0.1
DECODING_SHARE = 0.03
"""The most time spent on turning genes into timetables for reports, which holds up every thread."""


class Crew:
    def __init__(
        self, packed: Packed, race: Race, random: np.random.Generator, threads: int, tell: Callable[[Progress], None]
    ) -> None:
        self.packed, self.race, self._tell = packed, race, tell
        self.developers = [Developer(packed, race, n, int(random.integers(1 << 62))) for n in range(threads)]
        self.generation = 0
        self.population: Sequence[Individual] = ()
        self._pool = ThreadPoolExecutor(threads, "search")
        self._reported_at = -REPORT_SECONDS
        self._shown: tuple[Individual, Timetable] | None = None
        self._decode_after = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.race.halted = True
        self._pool.shutdown()

    @property
    def goes_on(self) -> bool:
        return not self.race.over and self.generation != self.race.stop.generations

    @property
    def moves(self) -> int:
        return sum(developer.engine.moves for developer in self.developers)

    def each(self, job: Callable[[Developer, int], T]) -> list[T]:
        """Run a job in every thread, reporting meanwhile."""
        futures = [self._pool.submit(job, developer, n) for n, developer in enumerate(self.developers)]
        while True:
            pending = wait(futures, REPORT_SECONDS).not_done
            if self.race.seconds - self._reported_at >= REPORT_SECONDS:
                self.report(latest=self.race.seconds >= self._decode_after)
            if not pending:
                return [future.result() for future in futures]

    def timetable(self, genes: Genes) -> Timetable:
        return self.packed.problem.timetable(decode(self.packed, genes))

    def report(self, *, latest: bool = True) -> None:
        """Without `latest`, the timetable and its cost may be those of the last report."""
        race, best = self.race, self.race.best
        self._reported_at = race.seconds
        if race.stop.cancelled is not None and race.stop.cancelled():
            race.halted = True
        if best is None:
            return
        if self._shown is None or (latest and self._shown[0] is not best):
            began = time.thread_time()
            self._shown = best, self.timetable(best.genes)
            self._decode_after = race.seconds + (time.thread_time() - began) / DECODING_SHARE
        best = self._shown[0]
        working = [developer.latest for developer in self.developers if developer.latest is not None]
        stage: Literal["placing", "improving"] = "placing" if best.cost.rank[0] else "improving"
        self._tell(
            Progress(
                stage,
                seconds=race.seconds,
                generation=self.generation,
                moves=self.moves,
                lessons=self.packed.problem.context.school.lesson_count,
                unplaced=best.cost.unplaced,
                hard=best.cost.hard,
                soft=best.cost.soft / COST_SCALE,
                mean_soft=fmean(one.cost.soft for one in self.population or working or [best]) / COST_SCALE,
                timetable=self._shown[1],
            )
        )
