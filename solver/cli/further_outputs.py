"""The files that a command writes beside its output."""

import argparse
from collections.abc import Callable
from pathlib import Path
from pkgutil import resolve_name

from solver import InputError, School
from solver.formats import Document
from solver.formats.atomic_write import check_writable

_FLAGS = {
    "seats": (".csv", "solver.formats.exam_csv:write_seats"),
    "rota": (".csv", "solver.formats.exam_csv:write_rota"),
    "workbook": (".xlsx", "solver.cli.further_outputs:_workbook"),
}


def further_outputs(options: argparse.Namespace, school: School) -> dict[Path, Callable[[Document], bytes]]:
    """Each with its writer. Call it before the search, so that a file that cannot be written wastes none."""
    found, taken = {}, {Path(options.input).resolve(), Path(options.output).resolve()}
    for flag, (suffix, writer) in _FLAGS.items():
        if (name := getattr(options, flag)) is None:
            continue
        if (path := Path(name)).suffix.lower() != suffix:
            raise InputError(f"--{flag} {name}: the name must end in {suffix}.")
        if path.resolve() in taken:
            raise InputError(f"--{flag} {name}: that is the input or another output. Give it another name.")
        if flag != "workbook" and not school.profile.seated:
            raise InputError(f"--{flag} needs a plan of exams, and {options.input} holds lessons.")
        check_writable(path)
        taken.add(path.resolve())
        found[path] = resolve_name(writer)
    return found


def _workbook(document: Document) -> bytes:
    from solver.formats.sheets import export_workbook

    return export_workbook(document.school)
