"""The `belltime` command. Each branch imports only what it needs, since start-up time counts for `solve`."""

import atexit
import gc
import os
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

COMMANDS = {
    "serve": "Start Belltime and open it in the browser",
    "solve": "Solve a school from a file, with no server",
    "convert": "Write a school and its timetable in another format",
    "options": "Build option blocks and sort students into sets",
    "check-school": "List what makes a school impossible or suspicious",
    "backup": "Write everything stored to one file",
    "restore": "Read a backup into an empty data folder",
    "worker": "Run one more worker for a shared database and broker",
    "changepassword": "Set a new password for someone who forgot theirs",
    "test": "Run the test suite (in a checkout)",
}
SOLVER_COMMANDS = {"solve", "convert", "options", "check-school"}


def main(argv: list[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    if argv[:1] == ["help"] and len(argv) > 1:
        argv = [argv[1], "--help"]
    if not argv or argv[0] in {"help", "-h", "--help"}:
        print(usage())
        return 0
    place_kernel_cache()
    if argv[0] in SOLVER_COMMANDS:
        return run_solver(argv)
    if argv[0] == "test":
        return run_tests(argv[1:])
    return run_django(argv)


def usage() -> str:
    rows = "\n".join(f"  {name:<16}{purpose}" for name, purpose in COMMANDS.items())
    return (
        f"Usage: belltime COMMAND [options]    (in a checkout: python3 manage.py COMMAND)\n\n{rows}\n\n"
        "Add --help to a command for its options. Django's own commands, such as check and migrate, work too."
    )


def place_kernel_cache() -> None:
    """Numba tries the package and then the user's cache folder, but a service may be able to write to neither."""
    if (home := os.environ.get("BELLTIME_HOME")) and not os.access(ROOT / "solver", os.W_OK):
        os.environ.setdefault("NUMBA_CACHE_DIR", str(Path(home).expanduser().resolve() / "kernel-cache"))


def run_solver(argv: list[str]) -> int:
    # Importing and reading make many objects and next to no garbage, so collecting often only delays the start.
    thresholds = gc.get_threshold()
    gc.set_threshold(1_000_000)
    try:
        from solver import cli

        return cli.main(argv)
    finally:
        gc.set_threshold(*thresholds)


def run_tests(arguments: list[str]) -> int:
    if not (ROOT / "manage.py").exists():
        print("The tests are not installed with Belltime. In a checkout, run: python3 manage.py test", file=sys.stderr)
        return 2
    # The tests start Python some hundred times, and each start would compile every module afresh.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    sys.dont_write_bytecode = False
    import pytest

    if not Path.cwd().is_relative_to(ROOT):
        os.chdir(ROOT)
    if not any(argument.partition("::")[0].endswith(".py") for argument in arguments):
        # More processes than cores, because many tests wait for a server or a browser. A later -n overrides this.
        processes = min((os.cpu_count() or 1) + 1, 5)
        arguments = [f"--numprocesses={processes}", "--dist=loadfile", "--no-loadscope-reorder", *arguments]
    return int(pytest.main(arguments))


def run_django(argv: list[str]) -> int:
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    # Collecting garbage among the imported modules, as they load and again at exit, took a quarter of a short command.
    gc.set_threshold(20_000)
    atexit.register(gc.freeze)
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line, get_commands

    try:
        django.setup()
    except ImproperlyConfigured as error:
        print(error, file=sys.stderr)
        return 2
    if argv[0] not in get_commands():
        print(f"Unknown command: {argv[0]}\n\n{usage()}", file=sys.stderr)
        return 2
    execute_from_command_line(["belltime", *argv])
    return 0
