"""How registries write access arrangements: extra time as a figure, and everything else in a few words."""

import re
from typing import NamedTuple

from solver.formats.sheets.words import plain
from solver.model.arrangements import MAX_EXTRA_TIME

USUAL_EXTRA_TIME = 25
LONGEST = 200
GROUND_FLOOR, COMPUTERS = "ground floor", "computers"
_FIGURE = r"\d{1,3}(?:[.,]\d{1,4})?"
_MORE = r"(?:(?:extra|additional|added|extended) time|time extension|extra|et|xt)"
_AMOUNT = (
    rf"\+? ?{_FIGURE} ?(?:%|per ?cent|pc\b|min(?:ute)?s? ?(?:extra )?(?:/|per|an|each|every) ?(?:hour|hr|h)\b)"
    r"|time and a (?:half|quarter|third)|double time"
)
_FACTOR = rf"[x×] ?{_FIGURE}|{_FIGURE} ?[x×](?!\w)"
_SPOKEN = {"time and a quarter": 25, "time and a third": 33, "time and a half": 50, "double time": 100}
_TIME = re.compile(
    rf"(?:\b{_MORE}[ :=(-]*(?:of )?)?({_AMOUNT}|{_FACTOR})(?: (?:{_MORE}|time)\b)?|\b{_MORE}[ :=(-]*(?:({_FIGURE})|\b)"
)
_PHRASES = {
    "separate": r"(?:separate|own|individual|single|sole|private) (?:room(?:ing)?|venue|invigilation|accommodation)"
    r"|sole occupancy|room alone|separate|alone|individual",
    "small": r"small(?:er)?(?: group)?(?: room| venue)?|quiet room|distraction[ -]reduced|reduced[ -]distraction",
    "assistant": r"(?<!computer )(?<!screen )(?<!e-)reader|scribe|amanuensis|prompter|(?:practical )?assistant"
    r"|(?:sign language |bsl )?interpreter|support worker",
    GROUND_FLOOR: r"ground[ -]floor|step[ -]free|level access|wheelchair(?: access(?:ible)?| user)?",
    COMPUTERS: r"(?:computer|screen) reader|computers?|word[ -]process(?:or|ing)|laptop|pcs?",
}
_PATTERNS = {name: re.compile(rf"\b(?:{words})\b") for name, words in _PHRASES.items()}
_FILLER = re.compile(r"\b(?:a|an|the|in|on|of|with|and|plus|use|uses|needs?|needed|requires?|required|room|yes)\b|\W")
_BETWEEN = re.compile(r"[;|\n]|,(?!\d)|(?<!\d),|\. ")


class Phrase(NamedTuple):
    text: str
    found: tuple[str, ...]
    """Of separate, small, assistant, time, and the tags of rooms."""
    per_cent: int | None
    """None if extra time is named without a figure, or not at all."""
    whole: bool
    """It says nothing else, such as "not" or "only in Maths"."""


def per_cent(text: str) -> int | None:
    """Reads 25%, 25, 0.25, 1.25, "25% extra" and "15 minutes an hour". A bare 1 to 4 may mean several things."""
    text = plain(text[:LONGEST])
    if found := _TIME.fullmatch(text.rstrip(").")):
        text = found[1] or found[2] or ""
    elif not re.fullmatch(_FIGURE, text := text.removeprefix("+")):
        return None
    if not (figure := re.search(_FIGURE, text)):
        return _SPOKEN.get(text)
    number = float(figure[0].replace(",", "."))
    if "min" in text:
        number *= 100 / 60
    elif re.fullmatch(_FACTOR, text) or (text == figure[0] and 1 < number < 3 and number % 1):
        number = 100 * (number - 1)
    elif text == figure[0] and number < 5:
        number = 100 * number if number < 1 else -1
    return round(number) if 0 <= number <= MAX_EXTRA_TIME else None


def phrases(text: str) -> list[Phrase]:
    """The parts of a cell such as "25% extra time; reader, ground floor"."""
    return [_phrase(part.strip()) for part in _BETWEEN.split(text) if any(map(str.isalnum, part))]


def _phrase(text: str) -> Phrase:
    if re.fullmatch(rf"no {_MORE}", plain(text[:LONGEST])):
        return Phrase(text, ("time",), 0, whole=True)
    rest, found, amount = plain(text[:LONGEST]), [], None
    if time := _TIME.search(rest):
        amount = per_cent(time[0])
        if amount is not None or not any(time.groups()):
            found.append("time")
            rest = rest.replace(time[0], " ", 1)
    for name, pattern in _PATTERNS.items():
        rest, count = pattern.subn(" ", rest)
        found += [name] * bool(count)
    return Phrase(text, tuple(found), amount, len(text) <= LONGEST and not _FILLER.sub("", rest))
