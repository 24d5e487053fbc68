"""Formats by file suffix. Each is named as "module:function", so that only the one in use is imported."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path, PurePath
from pkgutil import resolve_name
from typing import NamedTuple

from solver.errors import InputError
from solver.formats import safe_xml
from solver.formats.document import Document, ReadOptions
from solver.i18n import gettext as _
from solver.i18n import listing
from solver.model.settling import with_members
from solver.rules.chosen import caveats

MAX_MEGABYTES = 50
MAX_BYTES = MAX_MEGABYTES * 1024 * 1024
EXAMPLE = "example:"
NO_OPTIONS = ReadOptions()
XHSTT_ROOT = "HighSchoolTimetableArchive"


class Writer(NamedTuple):
    function: str = ""
    """(Document) -> bytes, for a school from anywhere."""
    by_input: Mapping[str, str] = {}
    """The same, by the suffix of the file that the school was read from."""
    losses: str = ""
    """(Document) -> sentences on what the file will lack"""


READERS = {  # (bytes, ReadOptions) -> Document
    ".json": "solver.formats.belltime_json:read",
    ".fet": "solver.formats.fet.reading:read",
    ".csv": "solver.formats.sheets.reading:read",
    ".xlsx": "solver.formats.sheets.reading:read",
    ".xml": "solver.formats.registry:_read_xml",
    ".txt": "solver.formats.untis:read",
    ".zip": "solver.formats.untis:read",
    ".ctt": "solver.formats.ctt:read",
    ".exam": "solver.formats.exam:read",
}
XML_READERS = {  # By root element.
    "timetable": "solver.formats.asc.reading:read",
    "fet": READERS[".fet"],
    XHSTT_ROOT: "solver.formats.xhstt.reading:read",
}
WRITERS = {
    ".csv": Writer("solver.formats.registry:_write_csv"),
    ".fet": Writer("solver.formats.fet.writing:write", losses="solver.formats.fet.writing:losses"),
    ".json": Writer("solver.formats.belltime_json:write"),
    ".sol": Writer(
        by_input={".ctt": "solver.formats.ctt:write_solution", ".exam": "solver.formats.exam:write_solution"},
        losses="solver.formats.exam_losses:office_losses",
    ),
    ".xml": Writer("solver.formats.xml_output:write", losses="solver.formats.xml_output:losses"),
    ".zip": Writer("solver.formats.untis.writing:write", losses="solver.formats.untis.writing:losses"),
}


def load(source: str, options: ReadOptions = NO_OPTIONS) -> Document:
    """Read the file at a path, a folder of Untis's files, or "example:NAME"."""
    if source.startswith(EXAMPLE):
        return _example(source.removeprefix(EXAMPLE))
    try:
        if source and Path(source).is_dir():
            return _read_folder(source, options)
        with Path(source).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(_("{name} cannot be read: {cause}.").format(name=source, cause=error.strerror)) from None
    return read(source, data, options)


def read(name: str, data: bytes, options: ReadOptions = NO_OPTIONS) -> Document:
    """Read the contents of a file, in the format that its name gives. Errors start with the name."""
    try:
        if _suffix(name) in {".xls", ".xlsb", ".ods", ".numbers"}:
            raise InputError(_("Open this in your spreadsheet and save it as XLSX or CSV."))
        if _suffix(name) not in READERS:
            message = _("Belltime reads files whose names end in {suffixes}.")
            raise InputError(message.format(suffixes=listing(READERS, most=20, either=True)))
        if len(data) > MAX_BYTES:
            raise InputError(_("The file is larger than the limit of {limit} MB.").format(limit=MAX_MEGABYTES))
        if not data.strip():
            raise InputError(_("The file is empty."))
        reader: Callable[[bytes, ReadOptions], Document] = resolve_name(_reader_for(name, data))
        document = reader(data, replace(options, name=options.name or PurePath(name).stem))
        school = with_members(document.school)
        return replace(document, school=school, notes=(*document.notes, *caveats(school)))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def writer_for(name: str, source: str = "") -> Callable[[Document], bytes]:
    """The writer for a file of this name, given the name of the file that the school came from."""
    functions = {suffix: writer.by_input.get(_suffix(source), writer.function) for suffix, writer in WRITERS.items()}
    usable = [suffix for suffix, function in functions.items() if function]
    if _suffix(name) not in usable:
        message = _("{name}: for this school, the output's name must end in {suffixes}.")
        raise InputError(message.format(name=name, suffixes=listing(usable, most=20, either=True)))
    write: Callable[[Document], bytes] = resolve_name(functions[_suffix(name)])
    return write


def losses(name: str, document: Document) -> list[str]:
    """What a file of this name cannot hold of the document. The user must be told."""
    function = WRITERS[_suffix(name)].losses
    return list(resolve_name(function)(document)) if function else []


def is_fet_csv(name: str, data: bytes) -> bool:
    """FET's activities and timetables are told from a school's own sheet by their header."""
    start = b" ".join(data[:4000].replace(b"\0", b"").lower().split())
    titled = b"students sets" in start and (b"total duration" in start or b"activity id" in start)
    return _suffix(name) == ".csv" and titled


def is_untis_text(name: str, data: bytes) -> bool:
    """One of Untis's files, which a school's own sheet may resemble in name."""
    from solver.formats.untis.tables import is_untis

    return _suffix(name) in {".txt", ".csv"} and is_untis(name, data)


def _read_folder(source: str, options: ReadOptions) -> Document:
    from solver.formats.untis.archive import packed_folder

    name = Path(source).resolve().name
    try:
        return read(f"{name}.zip", packed_folder(Path(source)), replace(options, name=options.name or name))
    except InputError as error:
        raise InputError(f"{source}: {str(error).removeprefix(f'{name}.zip: ')}") from None


def _reader_for(name: str, data: bytes) -> str:
    if _suffix(name) == ".csv" and is_untis_text(name, data):
        return READERS[".txt"]
    return "solver.formats.fet.activities_csv:read" if is_fet_csv(name, data) else READERS[_suffix(name)]


def _read_xml(data: bytes, options: ReadOptions) -> Document:
    if (root := safe_xml.root_name(data)) not in XML_READERS:
        message = _("This XML starts with <{root}>. Belltime reads XML that starts with {known}.")
        raise InputError(message.format(root=root[:60], known=listing(map("<{}>".format, XML_READERS), either=True)))
    reader: Callable[[bytes, ReadOptions], Document] = resolve_name(XML_READERS[root])
    return reader(data, options)


def _write_csv(document: Document) -> bytes:
    name = "exam_csv:write_exams" if document.school.profile.seated else "lesson_csv:write"
    write: Callable[[Document], bytes] = resolve_name(f"solver.formats.{name}")
    return write(document)


def _suffix(name: str) -> str:
    return PurePath(name).suffix.lower()


def _example(name: str) -> Document:
    from solver.examples import EXAMPLES

    if name not in EXAMPLES:
        message = _("There is no example “{name}”. Choose from: {names}.")
        raise InputError(message.format(name=name, names=", ".join(EXAMPLE + known for known in EXAMPLES)))
    return Document(EXAMPLES[name].build())
