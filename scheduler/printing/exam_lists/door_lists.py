"""Where each candidate sits, for the door of one room or for every door of a sitting."""

import re
from collections.abc import Iterator
from functools import partial

from django.utils.translation import gettext as _

from scheduler.printing.canvas import Page
from scheduler.printing.document import Look, Table
from scheduler.printing.exam_lists.season import Cells, Lists, Season
from scheduler.printing.ledger import Ledger, columns_of
from scheduler.printing.typesetting import is_right_to_left
from solver import Student
from solver.model.candidates import filing, surname
from solver.seating import Place

SIZES = (16, 14, 12, 11, 10, 9, 8)


def by_room(season: Season) -> Lists:
    parts = [(season.room(room), season.when(slot), some) for (slot, room), some in season.rooms.items()]
    return _lists(season, parts, (_("Room"), _("Sitting")), rooms=False)


def by_sitting(season: Season) -> Lists:
    parts = [(_("Find your room"), season.when(slot), some) for slot, some in season.sittings.items()]
    return _lists(season, parts, (_("List"), _("Sitting")), rooms=True)


def _lists(season: Season, parts: list[tuple[str, str, list[Place]]], headings: tuple[str, ...], rooms: bool) -> Lists:
    season.check_numbers(one for _title, _when, some in parts for one in some)
    columns = [_("Candidate"), _("Number"), _("Exam"), *[_("Room")] * rooms, _("Seat")]
    tables, drawings = [], []
    for title, when, some in parts:
        lines = list(_lines(season, some))
        rows: list[Cells] = [
            [name, number, season.exam(one.exam), *[season.room(one.room)] * rooms, seats]
            for one, name, number, seats in lines
        ]
        tables.append(Table(title, columns, rows, subtitle=when))
        drawings.append(partial(_draw, season, some, [season.short_exam(line[0].exam) for line in lines]))
    return Lists(tables, headings, drawings=drawings)


def _lines(season: Season, some: list[Place]) -> Iterator[tuple[Place, str, str, str]]:
    """With a name, a number and seats. Those known only by the size of their class come last, in ranges."""
    named = [(student, one) for one in some if (student := one.candidate.student)]
    named.sort(key=lambda pair: (_by_number(pair[0].code),) if season.naming == "numbers" else filing(pair[0]))
    for student, one in named:
        name, number = season.known_as(one)
        yield one, name and surname_first(student), number, one.seat
    nameless = [one for one in some if not one.candidate.student]
    nameless.sort(key=lambda one: (_by_number(season.group(one.candidate.group)), one.exam.key, one.candidate.position))
    runs: list[list[Place]] = []
    for one in nameless:
        if runs and _follows(season, runs[-1][-1], one):
            runs[-1].append(one)
        else:
            runs.append([one])
    for first, *rest in runs:
        numbers = "-".join(str(one.candidate.position) for one in (first, *rest[-1:]))
        name = ", ".join(filter(None, (season.group(first.candidate.group), numbers)))
        yield first, name, "", "-".join(one.seat for one in (first, *rest[-1:]) if one.seat)


def surname_first(student: Student) -> str:
    """The last word of an Arabic name is often no surname, and a comma would break the name up."""
    name, last = student.name.strip(), surname(student)
    if f"{name} ".startswith((f"{last} ", f"{last},")) or (is_right_to_left(name) and not student.surname):
        return name
    return f"{last}, {name.removesuffix(f' {last}').rstrip()}"


def _follows(season: Season, last: Place, one: Place) -> bool:
    if (last.exam.key, last.room, last.candidate.group) != (one.exam.key, one.room, one.candidate.group):
        return False
    next_desk = not one.room or season.desk(one) == season.desk(last) + 1
    return next_desk and one.candidate.position == last.candidate.position + 1


def _by_number(code: str) -> str:
    """9 comes before 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(30), code.casefold())


def _draw(season: Season, some: list[Place], codes: list[str], table: Table, look: Look) -> list[Page]:
    ledger, exams = Ledger(table, look), season.exams_in(some)
    ledger.tabulate(exams, (12 if len(exams[0].cells) < 5 else 8.5,))
    ledger.explain()
    name, number, exam, *room, seat = columns_of(table)
    exam_column = [exam._replace(cells=codes)] * (len(exams[0].cells) > 1)
    columns = [one for one in (name, number, *exam_column, *room, seat._replace(bold=True)) if any(one.cells)]
    ledger.tabulate(columns, SIZES)
    return ledger.pages
