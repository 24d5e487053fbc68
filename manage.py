#!/usr/bin/env python3
"""Run a Belltime command from a checkout, first installing into .venv whatever it needs."""

import os
import sys
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def wanted_groups() -> "list[str]":
    """The required packages, and the extras of pyproject.toml that this command needs."""
    groups = ["required"]
    if sys.argv[1:2] == ["test"]:
        groups.append("test")
    if os.environ.get("DATABASE_URL", "").startswith("postgres"):
        groups.append("postgres")
    return groups


def fingerprint() -> str:
    return str(zlib.crc32((ROOT / "pyproject.toml").read_bytes() + (ROOT / "constraints.txt").read_bytes()))


def stamp(group: str) -> Path:
    return VENV / f"belltime-{group}.stamp"


def is_installed(group: str) -> bool:
    return PYTHON.exists() and stamp(group).exists() and stamp(group).read_text() == fingerprint()


def install(groups: "list[str]") -> None:
    # Imported here so that the usual start, with nothing to install, does not pay for them.
    import subprocess
    import tomllib

    def run(*command: object, failure: str) -> None:
        # Standard output belongs to the command: `solve` ends it with JSON.
        if subprocess.call([str(part) for part in command], stdin=subprocess.DEVNULL, stdout=sys.stderr):
            sys.exit(failure)

    with (VENV / "belltime.lock").open("w") as lock:
        if sys.platform != "win32":
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX)  # Two first commands at once must not both install.
        if all(map(is_installed, groups)):
            return
        if not (PYTHON.exists() and any(PYTHON.parent.glob("pip*"))):
            print(f"Belltime: making {VENV}. The first start takes a few minutes.", file=sys.stderr)
            advice = "On Debian and Ubuntu, run `sudo apt install python3-venv` and try again."
            run(sys.executable, "-m", "venv", VENV, failure=f"Belltime could not make {VENV}. {advice}")
        project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
        packages = {"required": project["dependencies"], **project["optional-dependencies"]}
        print("Belltime: installing the packages it needs...", file=sys.stderr)
        run(
            *(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"),
            *("--constraint", ROOT / "constraints.txt"),
            *(package for group in groups for package in packages[group]),
            failure="Belltime could not install its packages; the reason is above. Check the network and try again.",
        )
        for group in groups:
            stamp(group).write_text(fingerprint())
        print("Belltime: installed.", file=sys.stderr)


def restart_in_venv() -> None:
    command = [str(PYTHON), str(ROOT / "manage.py"), *sys.argv[1:]]
    if sys.platform == "win32":
        # Windows has no true exec. Wait for the child, which receives Ctrl-C itself.
        import signal
        import subprocess

        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what an older Python meets first
        sys.exit(f"Belltime needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    groups = wanted_groups()
    if not all(map(is_installed, groups)):
        try:
            VENV.mkdir(exist_ok=True)
            install(groups)
        except OSError as error:
            sys.exit(f"Belltime could not install into {VENV}: {error}")
    if Path(sys.prefix).resolve() != VENV.resolve():
        restart_in_venv()

    from config import cli

    return cli.main()


if __name__ == "__main__":
    sys.exit(main())
