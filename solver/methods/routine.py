"""Compiled code outside the kernel, cached under a key made from all the sources that it uses."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from numba import config, njit
from numba.core import event

from solver import kernel
from solver.kernel.entry import _lock, _OnCompile
from solver.kernel.native import OPTIONS
from solver.measures import Bucket, Feature, Shape
from solver.measures.enrolment import MAX_STEPS


def version_of(*files: str) -> int:
    """Stands for these files and the kernel's. Numba's cache notices a closure's values, but not imported code."""
    digest = hashlib.sha256(repr((list(Feature), list(Bucket), list(Shape), MAX_STEPS, config.BOUNDSCHECK)).encode())
    for source in (*sorted(Path(kernel.__file__).parent.glob("*.py")), *map(Path, files)):
        digest.update(source.read_bytes())
    return int(digest.hexdigest()[:12], 16)


class Routine:
    """A function that Python calls, compiled for one Numba signature, such as "(int64, int32[:, ::1])".

    List it in an algorithm's `routines`, and it is compiled before the clock starts. With `allocates` it may make
    arrays. If it calls code in another file, it must be a closure over that file's `version_of`.
    """

    def __init__(self, function: Callable[..., Any], signature: str, *, allocates: bool = False) -> None:
        self._function = njit(cache=True, nogil=True, **(OPTIONS | {"_nrt": allocates}))(function)
        self._signature = signature

    def load(self, on_compile: Callable[[], None] = lambda: None) -> None:
        if self._function.signatures:
            return
        with _lock, event.install_listener("numba:compile", _OnFirstCompile(on_compile)):
            if not self._function.signatures:
                self._function.compile(self._signature)
                self._function.disable_compile()

    def __call__(self, *arguments: Any) -> Any:
        self.load()
        return self._function(*arguments)


class _OnFirstCompile(_OnCompile):
    def on_start(self, started: Any) -> None:
        if not self._depth:
            self._tell()
        super().on_start(started)
