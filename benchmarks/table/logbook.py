"""Makes each run once, and keeps its result, so that a long comparison can be interrupted."""

import json
import os
import sys
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

Outcome = dict[str, Any]


class Job(NamedTuple):
    run: Callable[..., Outcome]
    arguments: tuple[Any, ...] = ()

    @property
    def key(self) -> str:
        return " ".join((f"{self.run.__module__}.{self.run.__name__}", *map(str, self.arguments)))


class Logbook:
    """A file of JSON lines. It knows nothing of the code's version: after a change, start a new one."""

    def __init__(self, path: Path | None = None) -> None:
        self._path, self._lock = path, threading.Lock()
        lines = path.read_text(encoding="utf-8").splitlines() if path and path.exists() else []
        self._outcomes: dict[str, Outcome] = dict(map(json.loads, lines))

    def outcomes(self, jobs: Sequence[Job], threads: int = 1) -> list[Outcome]:
        """Jobs of so many `threads` run side by side, as far as each thread has a core."""
        with ThreadPoolExecutor(max(1, (os.cpu_count() or 1) // threads)) as pool:
            return list(pool.map(self.outcome, jobs))

    def outcome(self, job: Job) -> Outcome:
        if job.key not in self._outcomes:
            outcome = job.run(*job.arguments)
            with self._lock:
                print(job.key, file=sys.stderr, flush=True)
                self._outcomes[job.key] = outcome
                if self._path:
                    with self._path.open("a", encoding="utf-8") as file:
                        print(json.dumps([job.key, outcome]), file=file)
        return self._outcomes[job.key]
