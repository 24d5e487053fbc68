"""The commands' arguments and flags."""

import argparse
from collections.abc import Callable

from solver import METHODS
from solver.model.cycle import MAX_DAYS, MAX_PERIODS
from solver.options import MAX_BLOCKS
from solver.search.solve import DEFAULT_SECONDS, MAX_THREADS

MAX_SEED = 2**63 - 1
CHECK_SECONDS = 30


def parser() -> argparse.ArgumentParser:
    found = argparse.ArgumentParser(prog="belltime")
    commands = found.add_subparsers(dest="command", required=True, metavar="COMMAND")
    command = commands.add_parser("solve", description="Solve a school from a file. Ctrl-C keeps the best so far.")
    _add_input(command)
    add = command.add_argument
    add("--output", required=True, metavar="FILE", help="where to write the timetable; its suffix gives the format")
    _add_further_outputs(command)
    _add_search(command)
    add("--method", choices=METHODS, default=METHODS[0], metavar="NAME", help=", ".join(METHODS))
    add("--set", type=_setting, action="append", default=[], metavar="NAME=VALUE", help="a parameter of the method")
    add("--first-feasible", action="store_true", help="stop at the first complete timetable with no hard violation")

    command = commands.add_parser("convert", description="Write a school and its own timetable in another format.")
    _add_input(command)
    command.add_argument("--output", required=True, metavar="FILE", help="its suffix gives the format")
    _add_further_outputs(command)

    purpose = "Build option blocks and sort students into sets. Ctrl-C keeps the best so far."
    command = commands.add_parser("options", description=purpose)
    add = command.add_argument
    add("sets", metavar="SETS", help="a spreadsheet with Set and Subject, and if you like Teacher, Seats and Blocks")
    add("choices", metavar="CHOICES", help="a spreadsheet with Student and Subject, or Choice 1, Choice 2 and so on")
    add("--blocks", required=True, type=_between(1, MAX_BLOCKS), metavar="N", help="how many there are")
    add("--output", required=True, metavar="FILE.csv", help="gets a row for each student in each set")
    _add_search(command)
    _add_encoding(command)

    command = commands.add_parser("check-school", description="List what makes a school impossible or suspicious.")
    _add_input(command)
    add = command.add_argument
    add("--time-limit", type=float, default=CHECK_SECONDS, metavar="SECONDS", help=f"default: {CHECK_SECONDS}")
    add("--instant", action="store_true", help="only the instant checks: no solve and no diagnosis")
    return found


def _add_input(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("input", metavar="INPUT", help="a file, or an example such as example:junior-high")
    add("--days", type=_between(1, MAX_DAYS), metavar="N", help="for a spreadsheet: days in the cycle; default: 5")
    add("--periods", type=_between(1, MAX_PERIODS), metavar="N", help="and periods a day; default: as many as it needs")
    _add_encoding(command)
    add("--answer", type=_answer, action="append", default=[], metavar="ID=N", help="reading 1 or 2 of a question")
    add("--skip-unsupported", action="store_true", help="go on without the parts of the file that Belltime lacks")


def _add_further_outputs(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--seats", metavar="FILE.csv", help="for exams: also write a row for each candidate and exam")
    add("--rota", metavar="FILE.csv", help="for exams: also write a row for each duty")
    add("--workbook", metavar="FILE.xlsx", help="also write the plan, to change and import again")


def _add_encoding(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--encoding", default="", metavar="NAME", help="of a CSV file, such as windows-1252 or big5; default: a guess")


def _add_search(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--time-limit", type=float, metavar="SECONDS", help=f"default: {DEFAULT_SECONDS}, or none with --generations")
    add("--generations", type=int, metavar="N", help="stop after N; the same seed and threads then give one result")
    add("--seed", type=_between(0, MAX_SEED), default=0, metavar="N", help="default: 0")
    add("--threads", type=_between(1, MAX_THREADS), metavar="N", help="default: one for each core")


def _between(least: int, most: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not least <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"must be between {least} and {most}")
        return int(text)

    return number


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError("must be NAME=VALUE, such as population=50")
    return name.strip(), value


def _answer(text: str) -> tuple[str, bool]:
    question, _equals, reading = text.rpartition("=")
    if not question or reading not in {"1", "2"}:
        raise argparse.ArgumentTypeError("must be ID=1 or ID=2, as printed under the question")
    return question, reading == "1"
