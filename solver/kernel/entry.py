"""The one compiled function that Python calls. Its signature is the same for every school."""

import hashlib
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from numba import config, njit, types
from numba.core import event

from solver.kernel.annealing import anneal
from solver.kernel.grafting import graft
from solver.kernel.layout import Kernel
from solver.kernel.loading import construct, shed
from solver.kernel.loading import load as load_timetable
from solver.kernel.mending import mend
from solver.kernel.native import OPTIONS, opener
from solver.measures import Bucket, Feature, Shape
from solver.measures.enrolment import MAX_STEPS

LOAD, CONSTRUCT, MEND, ANNEAL, SHED, GRAFT = range(6)

_open = opener(Kernel)
_lock = threading.Lock()


def _build() -> Any:
    # Numba's cache notices changes to this file and to a closure's values, but not to imported functions.
    digest = hashlib.sha256(repr((list(Feature), list(Bucket), list(Shape), MAX_STEPS, config.BOUNDSCHECK)).encode())
    for source in sorted(Path(__file__).parent.glob("*.py")):
        if source.name != "engine.py":
            digest.update(source.read_bytes())
    version = int(digest.hexdigest()[:12], 16)

    def run(address: int, task: int, until: int) -> int:
        k = _open(address)
        if task == LOAD:
            load_timetable(k)
        elif task == CONSTRUCT:
            construct(k)
        elif task == MEND:
            mend(k, until)
        elif task == ANNEAL:
            anneal(k, until)
        elif task == SHED:
            shed(k)
        elif task == GRAFT:
            graft(k)
        return version

    return njit(cache=True, nogil=True, **OPTIONS)(run)


run = _build()


class _OnCompile(event.Listener):
    """Tells of a compile, and shortens it.

    Numba optimises each function again in every caller. Here only the whole is optimised, and without vectorising,
    which only slows loops as short as these.
    """

    def __init__(self, tell: Callable[[], None]) -> None:
        self._tell = tell
        self._settings = config.OPT, config.LOOP_VECTORIZE
        self._depth = 0

    def on_start(self, started: Any) -> None:
        if started.data["dispatcher"] is run:
            self._tell()
            config.LOOP_VECTORIZE = False
        self._depth += 1
        self._choose_level()

    def on_end(self, ended: Any) -> None:
        self._depth -= 1
        self._choose_level()
        if not self._depth:
            config.LOOP_VECTORIZE = self._settings[1]

    def _choose_level(self) -> None:
        level = self._settings[0]
        config.OPT = type(level)(1) if self._depth > 1 else level


_compiling = threading.Event()


def load(on_compile: Callable[[], None] = lambda: None) -> None:
    """Make `run` ready. `on_compile` is called if that takes compiling, here or in another thread."""

    def tell() -> None:
        _compiling.set()
        on_compile()

    while not _lock.acquire(timeout=0.1):
        if _compiling.is_set():
            on_compile()
    try:
        if not run.signatures:
            with event.install_listener("numba:compile", _OnCompile(tell)):
                run.compile((types.int64, types.int64, types.int64))
            run.disable_compile()
    finally:
        _compiling.clear()
        _lock.release()
