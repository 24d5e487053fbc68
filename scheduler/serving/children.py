"""The processes that `serve` runs: started together, restarted when one dies, and stopped with it."""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from django.conf import settings

from scheduler.serving import tether

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_STARTS = 3  # A child that cannot start must not spin.


class Child:
    def __init__(self, name: str, command: list[str]) -> None:
        self.name = name
        self.command = command

    def start(self) -> None:
        environment = {**os.environ, "BELLTIME_HOME": str(settings.BELLTIME_HOME)}
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, [str(settings.BASE_DIR), os.getenv("PYTHONPATH")]))
        self.started = time.monotonic()
        # In a group of its own, Ctrl-C does not reach the child, and `serve` decides the order of stopping.
        self.process = subprocess.Popen(
            [sys.executable, "-I", "-S", tether.__file__, *self.command],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,  # Only Celery's chatter goes there; logs go to standard error.
            env=environment,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    def ask_to_stop(self) -> None:
        if self.process.stdin:
            self.process.stdin.close()

    def restart_if_dead(self) -> None:
        if time.monotonic() - self.started < _SECONDS_BETWEEN_STARTS or self.process.poll() is None:
            return
        logger.warning("The %s stopped unexpectedly; starting it again.", self.name)
        self.ask_to_stop()
        if sys.platform != "win32" and self.process.returncode < 0:
            with suppress(ProcessLookupError):  # Only the tether was killed, so its command may live on.
                os.killpg(self.process.pid, signal.SIGKILL)
        self.start()


@contextmanager
def supervised(children: Sequence[Child]) -> Iterator[None]:
    done = threading.Event()

    def watch() -> None:
        while not done.wait(0.5):
            for child in children:
                child.restart_if_dead()

    for child in children:
        child.start()
    watcher = threading.Thread(target=watch, name="supervisor", daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()
        for child in children:
            child.ask_to_stop()
        for child in children:
            child.process.wait()
