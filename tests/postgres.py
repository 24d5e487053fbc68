"""PostgreSQL for tests. `python -m tests.postgres COMMAND...` runs a command with a throwaway server."""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

VARIABLE = "BELLTIME_TEST_DATABASE_URL"
DATABASES_MADE = set()


def programs():
    """The folder of PostgreSQL's server programs, which Debian keeps off the PATH, or None."""
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return found and Path(found).resolve().parent


@contextmanager
def throwaway():
    """The URL of a new server, which listens only on a socket in a private folder."""
    with tempfile.TemporaryDirectory(prefix="belltime-pg-") as folder:
        account = {}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            account = {"user": "postgres", "group": "postgres", "extra_groups": []}
            shutil.chown(folder, "postgres")

        def run(program, *arguments):
            command = [programs() / program, "--pgdata", f"{folder}/data", *arguments]
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL, **account)

        run("initdb", "--username=belltime", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
        options = f"-k {folder} -c listen_addresses= -c fsync=off"
        run("pg_ctl", "start", "--log", f"{folder}/log", "--options", options)
        try:
            yield f"postgres://belltime@/postgres?host={folder}"
        finally:
            run("pg_ctl", "stop", "--mode=immediate")


def database_for(home, server_url):
    """The URL of a database that is this data folder's alone. It starts empty."""
    name = "belltime_test_" + hashlib.sha256(str(home).encode()).hexdigest()[:16]
    if (server_url, name) not in DATABASES_MADE:
        _execute(server_url, f"DROP DATABASE IF EXISTS {name}")
        _execute(server_url, f"CREATE DATABASE {name}")
        DATABASES_MADE.add((server_url, name))
    return urlsplit(server_url)._replace(path=f"/{name}").geturl()


def settings_for(home):
    """For `Server(home, **settings_for(home))`, which then uses the same kind of database as the suite."""
    return {"DATABASE_URL": database_for(home, url)} if (url := os.environ.get(VARIABLE)) else {}


def drop_databases(server_url):
    for url, name in list(DATABASES_MADE):
        if url == server_url:
            _execute(url, f"DROP DATABASE {name} WITH (FORCE)")
            DATABASES_MADE.remove((url, name))


def _execute(url, statement):
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(statement)


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that the server is stopped then too.
    with throwaway() as url:
        sys.exit(subprocess.call(sys.argv[1:], env={**os.environ, VARIABLE: url}))
