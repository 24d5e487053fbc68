"""How the periods of a course split into lessons."""

import re
import secrets
import unicodedata
from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from solver import Lesson


def parse_split(text: str) -> list[int]:
    """The lengths in "3+2+1". Commas and spaces do for plus signs."""
    parts = re.findall(r"[^\s+,;]+", unicodedata.normalize("NFKC", text))
    if not all(re.fullmatch(r"\d{1,4}", part) and int(part) for part in parts):
        raise ValidationError(_("Give the length of each lesson in periods, as in 3+2+1."))
    return [int(part) for part in parts]


def format_split(lengths: Sequence[int]) -> str:
    return "+".join(map(str, lengths))


def doubles_then_singles(periods: int, doubles: int) -> list[int]:
    return [2] * doubles + [1] * (periods - 2 * doubles)


def resplit(course_key: str, old: Sequence[Lesson], lengths: Sequence[int]) -> tuple[Lesson, ...]:
    """Lessons of these lengths that keep the old keys, by which timetables and rules refer to them."""
    spare = list(old)
    keys: dict[int, str] = {}
    # Lessons that keep their length choose first, so that their places in a timetable still fit.
    for same_length in (True, False):
        for position, length in enumerate(lengths):
            if position not in keys:
                match = next((one for one in spare if one.length == length or not same_length), None)
                if match:
                    spare.remove(match)
                    keys[position] = match.key
    # A new key is random: counting on would hand it the place of a lesson that was removed earlier.
    return tuple(
        Lesson(keys.get(position) or f"{course_key}.{secrets.token_hex(4)}", length)
        for position, length in enumerate(lengths)
    )
