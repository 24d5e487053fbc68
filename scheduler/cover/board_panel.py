"""What the board offers for one lesson or duty, and finding one that no absence touches."""

from itertools import islice
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.cover.board_rows import Board, rooms_of, teachers_of, time_title
from scheduler.plans.word_search import matcher, names_and_codes
from solver.cover import Day, edits, ways
from solver.cover.meetings import name_of
from solver.model.school import Named

FIRST, MOST_MERGES, MOST_FOUND, LONGEST_NOTE = 5, 8, 30, 500


class Offer(NamedTuple):
    action: str
    target: str
    label: str
    detail: str = ""
    room: str = ""
    chosen: bool = False


def panel(day: Day, key: str) -> dict[str, Any]:
    change, was = day.changes.get(key), day.morning.meeting[key]
    chosen, takers = list(change.cover.values()) if change else [], ways.takers(day, key)
    able = [
        Offer("cover", one.teacher, one.name, " · ".join(one.reasons), chosen=one.teacher in chosen)
        for one in takers
        if one.able
    ]
    first = [one for at, one in enumerate(able) if at < FIRST or one.chosen]
    others = [
        (_("Merge with another class"), [_merge(day, one) for one in islice(ways.merges(day, key), MOST_MERGES)]),
        (_("Move to another period"), [_shift(day, one) for one in ways.moves(day, key)]),
        (_("Swap with another lesson"), [_shift(day, one) for one in ways.swaps(day, key)]),
    ]
    free = [
        Offer("reroom", one.key, one.name, " · ".join(filter(None, (_seats(one.seats), one.type, one.building))))
        for one in ways.rooms(day, key)
    ]
    board, outcome = Board(day), day.outcome(key)
    homeless, there = key in board.homeless, not day.morning.class_is_away(was)
    others.insert(0 if homeless else len(others), (_("Another room"), free))
    arranged = change and change.replace(note="", kept=False) != type(change)(change.was)
    return {
        "row": board.row(was),
        "needs_cover": bool(takers),
        "first": first,
        "further": [one for one in able if one not in first],
        "unable": sorted((one for one in takers if not one.able), key=lambda one: one.name),
        "others": [] if was.place else others,
        "homeless": homeless,
        "may_study": there and outcome != "study" and ways.tried(edits.study, day, key),
        "may_cancel": there and outcome != "cancelled" and ways.tried(edits.cancel, day, key),
        "may_reopen": arranged and ways.tried(edits.reopen, day, key),
        "is_duty": bool(was.place),
        "longest_note": LONGEST_NOTE,
    }


def found(day: Day, query: str) -> dict[str, Any]:
    """By subject, class, teacher, room or period."""
    shown, matches, board = day.morning.shown, matcher(query), Board(day)
    meetings = []
    for one in day.morning.meetings if query.strip() else ():
        named: list[Named] = [*(shown.teacher[key] for key in one.teachers), *(shown.group[key] for key in one.groups)]
        if matches([name_of(shown, one), rooms_of(day, one), time_title(day, one), *names_and_codes(shown, named)]):
            meetings.append(one)
    return {"query": query, "found": [board.row(one) for one in meetings[:MOST_FOUND]], "more": meetings[MOST_FOUND:]}


def _merge(day: Day, merge: ways.Merge) -> Offer:
    host, count = merge.host, merge.students
    together = ngettext("{count} student together", "{count} students together", count).format(count=count)
    facts = [teachers_of(day, host), rooms_of(day, host), together if count else "", _seats(merge.seats)]
    facts.append(_("Too few seats") if merge.crowded else "")
    return Offer("merge", host.key, name_of(day.morning.shown, host), " · ".join(filter(None, facts)))


def _shift(day: Day, shift: ways.Shift) -> Offer:
    time, room = time_title(day, shift.now), rooms_of(day, shift.now)
    if other := shift.other:
        facts = filter(None, (time, teachers_of(day, other)))
        return Offer("swap", other.key, name_of(day.morning.shown, other), " · ".join(facts))
    return Offer("move", str(shift.now.period), time, room, shift.room)


def _seats(seats: int | None) -> str:
    return "" if seats is None else ngettext("{count} seat", "{count} seats", seats).format(count=seats)
