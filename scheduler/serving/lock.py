"""One `serve` for each data folder. The system drops the lock when the process ends, so it is never stale."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import CommandError


@contextmanager
def exclusive_use(home: Path) -> Iterator[None]:
    with (home / "serve.lock").open("w") as file:
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise CommandError(
                f"Belltime is already running with the data in {home}. Use that one, or stop it first with Ctrl-C."
            ) from None
        yield
