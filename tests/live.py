"""A real `manage.py serve`, with its broker and workers, for tests."""

import os
import re
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

from tests import compiling

ROOT = Path(__file__).resolve().parent.parent


def wait_for(condition, what, seconds=60):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return value


def children(pid):
    return [int(child) for file in Path(f"/proc/{pid}/task").glob("*/children") for child in file.read_text().split()]


def descendants(pid):
    return [found for child in children(pid) for found in (child, *descendants(child))]


def command_line(pid):
    """Empty once the process has ended."""
    try:
        return Path(f"/proc/{pid}/cmdline").read_bytes()
    except OSError:
        return b""


class Server:
    """Use as a context manager. `url` has no final slash."""

    def __init__(self, home, *, launcher=(ROOT / "manage.py",), **environment):
        self.home = Path(home)
        self.launcher = launcher
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith("BELLTIME_")
            and name not in {"DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DJANGO_SETTINGS_MODULE"}
        }
        self.environment = {**inherited, "BELLTIME_HOME": str(home), **environment}

    def __enter__(self):
        compiling.wait()
        self.home.mkdir(parents=True, exist_ok=True)
        with (self.home / "serve.log").open("w") as log:
            self.process = subprocess.Popen(
                [sys.executable, *self.launcher, "serve", "--port", "0", "--no-browser"],
                env=self.environment,
                stdout=log,
                stderr=log,
            )
        try:
            self.url = wait_for(self._announced_url, "serve to start")
            wait_for(self.is_healthy, "/healthz")
        except BaseException:
            self.__exit__()
            print(self.log)
            raise
        return self

    def __exit__(self, *_):
        self.process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(20)
        self.process.kill()

    def _announced_url(self):
        assert self.process.poll() is None, self.log
        found = re.search(r"running at (\S+)/\n", self.log)
        return found and found[1]

    @property
    def log(self):
        return (self.home / "serve.log").read_text()

    def status(self, path, headers=None):
        try:
            with build_opener(ProxyHandler({})).open(
                Request(self.url + path, headers=headers or {}), timeout=30
            ) as reply:
                return reply.status
        except HTTPError as error:
            return error.code

    def is_healthy(self):
        return self.status("/healthz") == 200

    def manage(self, *arguments):
        """Run another command on this server's data."""
        command = [sys.executable, ROOT / "manage.py", *arguments]
        return subprocess.run(command, env=self.environment, capture_output=True, text=True, check=False, timeout=120)

    def python(self, code):
        """Run code against this server's database, and return what it printed."""
        done = self.manage("shell", "--verbosity", "0", "--command", code)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()
