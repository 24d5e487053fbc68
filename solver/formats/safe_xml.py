"""XML from strangers: any encoding, no entities, a bounded size, and errors that name the line."""

import codecs
import re
from xml.etree import ElementTree
from xml.parsers import expat

from solver.errors import InputError
from solver.i18n import gettext as _

MAX_TAGS = 3_000_000
MAX_DEPTH = 40

# The 32-bit marks come first: one of them starts with a 16-bit mark.
_OPENINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.:-]{1,40})["']""")
_NOT_CHARACTER_SETS = {"punycode", "idna", "unicode-escape", "raw-unicode-escape", "undefined"}


class _RootReachedError(Exception):
    pass


def root_name(data: bytes) -> str:
    """The name of the root element, found without reading the rest. Raises InputError."""
    try:
        return _refuse_definitions(_decode(data).lstrip())
    except (expat.ExpatError, UnicodeError):
        return parse(data).tag  # Fails, and names the place.


def parse(data: bytes) -> ElementTree.Element:
    """The root element. Raises InputError."""
    text = _decode(data)
    if text.count("<") > MAX_TAGS:
        raise InputError(_("The file has more than the limit of {limit} XML tags.").format(limit=MAX_TAGS))
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    try:
        _refuse_definitions(body)
        root = ElementTree.fromstring(body)
    except ElementTree.ParseError as error:
        raise _broken(error.code, error.position[0] + skipped, error.position[1]) from None
    except expat.ExpatError as error:
        raise _broken(error.code, error.lineno + skipped, error.offset) from None
    except UnicodeError:
        raise InputError(_("The file holds characters that XML does not allow.")) from None
    _refuse_depth(root)
    return root


def _decode(data: bytes) -> str:
    encoding = next((name for opening, name in _OPENINGS if data.startswith(opening)), None)
    if encoding is None:
        declared = _DECLARED.match(data)
        encoding = declared[1].decode() if declared else "utf-8"
    try:
        if codecs.lookup(encoding).name in _NOT_CHARACTER_SETS:
            raise LookupError(encoding)
        return data.decode(encoding)
    except LookupError:
        raise InputError(_("The file's encoding, “{name}”, is not known.").format(name=encoding)) from None
    except UnicodeDecodeError as error:
        message = _("Line {line} is not {name} text. Save the file again as UTF-8.")
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(message.format(line=line, name=encoding.removesuffix("-sig").upper())) from None


def _refuse_definitions(text: str) -> str:
    """Reads only up to the root, so that the quick C parser, which cannot refuse entities, may read the rest.

    Gives the root's name.
    """

    def doctype(_name: str, system: str | None, _public: str | None, has_definitions: bool) -> None:
        if system or has_definitions:
            message = _("Line {line}: XML entities and document type definitions are not allowed.")
            raise InputError(message.format(line=parser.CurrentLineNumber))

    def root(name: str, _attributes: object) -> None:
        raise _RootReachedError(name)

    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler, parser.StartElementHandler = doctype, root
    try:
        parser.Parse(text, True)
    except _RootReachedError as reached:
        return str(reached)
    return ""


def _refuse_depth(root: ElementTree.Element) -> None:
    level = [root]
    for _depth in range(MAX_DEPTH):
        level = [child for element in level for child in element if len(child)]
    if level:
        raise InputError(_("The XML is nested more than {limit} levels deep.").format(limit=MAX_DEPTH))


def _broken(code: int, line: int, column: int) -> InputError:
    cause = expat.errors.messages.get(code, "")
    if cause in {expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN}:
        return InputError(_("The file is cut short: it ends at line {line}, before its XML does.").format(line=line))
    message = _("Line {line}, column {column} is not valid XML: {cause}.")
    return InputError(message.format(line=line, column=column + 1, cause=cause))
