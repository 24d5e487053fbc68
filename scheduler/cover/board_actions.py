"""What the board's buttons do, and how each is undone."""

from collections.abc import Callable, Mapping
from datetime import date
from typing import NamedTuple

from django.core import signing
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.calendar.year import spelt
from scheduler.cover.board_panel import LONGEST_NOTE
from scheduler.cover.board_rows import Board
from scheduler.cover.diary import arrange
from scheduler.jobs.kernel import require_kernel
from scheduler.models import Plan
from solver import InputError, from_plain, to_plain
from solver.cover import Change, Day, cover_day, edits

Steps = dict[str, tuple[Change | None, Change | None]]


class Acted(NamedTuple):
    words: str
    undo: str
    """Signed, and empty if there is nothing to undo."""
    all_well: bool = True


def act(plan: Plan, when: date, posted: Mapping[str, str]) -> Acted:
    """Raises InputError."""
    action, salt = posted.get("action", ""), f"cover/{plan.pk}/{when}"
    edit, note, seen = _edit(action, posted, salt), _note(posted), list[Day]()

    def watched(day: Day) -> Day:
        seen.append(day)
        return edit(day) if note is None else edits.note(edit(day), posted.get("key", ""), note)

    after = arrange(plan, when, watched, _("Changed the cover for {date}.").format(date=spelt(when)))
    if action == "undo":
        return Acted(_("Undone."), "")
    steps = {key: (seen[0].changes.get(key), after.changes.get(key)) for key in {*seen[0].changes, *after.changes}}
    plain = {key: [one and to_plain(one) for one in pair] for key, pair in steps.items() if pair[0] != pair[1]}
    undo = signing.dumps(plain, salt=salt, compress=True) if plain else ""
    if action == "fill":
        return Acted(_filled(seen[0], after), undo, not (after.needs or after.homeless))
    row = Board(after).row(after.morning.meeting[posted["key"]])
    state = _("The work set is saved") if action == "note" else "; ".join(one.words for one in row.states)
    return Acted(_("{lesson}, {time}: {state}.").format(lesson=row.name, time=row.time, state=state), undo)


def _edit(action: str, posted: Mapping[str, str], salt: str) -> Callable[[Day], Day]:
    key, target = posted.get("key", ""), posted.get("target", "")
    if action == "fill":
        require_kernel()
        return cover_day
    if action == "undo":
        steps = _steps(target, salt)
        return lambda day: edits.restore(day, steps)
    if action == "note":
        return lambda day: edits.note(day, key, "")
    if action == "move":
        period = int(target) if target.isdecimal() and len(target) < 4 else -1
        return lambda day: edits.move(day, key, period, posted.get("room", ""))
    if aimed := {"cover": edits.cover, "merge": edits.merge, "swap": edits.swap, "reroom": edits.reroom}.get(action):
        return lambda day: aimed(day, key, target)
    if plain := {"study": edits.study, "cancel": edits.cancel, "reopen": edits.reopen}.get(action):
        return lambda day: plain(day, key)
    raise InputError(_("Choose what should happen to the lesson."))


def _note(posted: Mapping[str, str]) -> str | None:
    """It may come with any choice for a lesson."""
    text = " ".join(posted["note"].replace("\0", "").split()) if "note" in posted else None
    if text and len(text) > LONGEST_NOTE:
        raise InputError(_("The work set can have at most {count} characters.").format(count=LONGEST_NOTE))
    return text


def _steps(token: str, salt: str) -> Steps:
    try:
        plain = signing.loads(token, salt=salt)
    except signing.BadSignature:
        raise InputError(_("That can no longer be undone.")) from None
    return {
        key: (before and from_plain(Change, before), after and from_plain(Change, after))
        for key, (before, after) in plain.items()
    }


def _filled(before: Day, after: Day) -> str:
    met = [after.morning.meeting[need.meeting] for need in {*before.needs} - {*after.needs}]
    duties, housed = sum(bool(one.place) for one in met), len(before.homeless) - len(after.homeless)
    lessons, left = len(met) - duties, Board(after).open
    counted = (
        (lessons, ngettext("Covered {count} lesson.", "Covered {count} lessons.", lessons)),
        (duties, ngettext("Covered {count} duty.", "Covered {count} duties.", duties)),
        (housed, ngettext("Found a room for {count} lesson.", "Found rooms for {count} lessons.", housed)),
        (
            left,
            ngettext("{count} stays open, and its row says why.", "{count} stay open, and each row says why.", left),
        ),
    )
    said = [text.format(count=count) for count, text in counted if count > 0]
    return " ".join(said if left else [*said, _("Nothing is open.")])
