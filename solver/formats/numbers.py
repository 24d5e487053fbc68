"""Numbers as other programs write them: 4, 4.0 or 4,0."""

import re

from solver.errors import InputError
from solver.i18n import gettext as _

_NUMBER = re.compile(r"\d{1,9}(?:[.,]\d{0,9})?")


def decimal(text: str, place: str) -> float:
    """An empty text is 0."""
    if not _NUMBER.fullmatch(text := text.strip() or "0"):
        raise InputError(_("{place}: “{text}” is not a number of 0 or more.").format(place=place, text=text[:40]))
    return float(text.replace(",", "."))


def whole(text: str, place: str, most: int = 1_000_000) -> int:
    if not (number := decimal(text, place)).is_integer() or number > most:
        message = _("{place}: “{text}” is not a whole number from 0 to {most}.")
        raise InputError(message.format(place=place, text=text.strip(), most=most))
    return int(number)


def lengths(periods: int, length: int) -> list[int]:
    """As many lessons of this length as fit, and one for the rest."""
    full, rest = divmod(periods, length or 1)
    return [length or 1] * full + [rest] * bool(rest)
