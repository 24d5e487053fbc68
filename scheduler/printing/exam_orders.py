"""From what the user asked for to a file, for a plan of exams."""

from collections.abc import Callable, Iterator
from functools import partial

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduler.models import Logo, Plan, StoredTimetable
from scheduler.moved import forward_names
from scheduler.plans.snapshot import problem_of
from scheduler.printing.canvas import pages_pdf
from scheduler.printing.document import Look, Table
from scheduler.printing.exam_lists import ExamLists, Lists
from scheduler.printing.exam_lists.timetables import slip_holders
from scheduler.printing.orders import CELLS_AT_ONCE, Order, file_name, written
from scheduler.printing.slips import slip_parts
from scheduler.timetables.clashes import captioned
from scheduler.timetables.findings import broken_lessons, report_of
from scheduler.timetables.issued import changed_slips, note_issued
from scheduler.timetables.posts import posts_of
from solver import InputError

MOST_CELLS = 400_000
MOST_CARDS = 10_000
DRAWN_EASE = 4  # So many cells on a canvas cost as much as one in a table.
ROWS_A_TABLE = 240  # More would take Typst too much memory.
CELLS_A_TITLE = 30  # What a table costs beside its cells.
CONTENTS = {
    "by_day": gettext_lazy("Timetable by day"),
    "by_class": gettext_lazy("Timetable by class"),
    "by_student": gettext_lazy("Timetable by student"),
    "student_slips": gettext_lazy("A slip for each student"),
    "doors": gettext_lazy("Door lists by room"),
    "sitting_doors": gettext_lazy("Door lists by sitting"),
    "plans": gettext_lazy("Seating plans"),
    "cards": gettext_lazy("Desk cards"),
    "seats": gettext_lazy("Attendance registers"),
    "arrangements": gettext_lazy("Access arrangements"),
    "rota": gettext_lazy("Invigilation rota"),
    "duty_slips": gettext_lazy("A slip for each invigilator"),
}
APPLIES_TO = {
    "of": ["by_class", "by_student", "student_slips"],
    "room": ["doors", "plans", "cards", "seats", "rota"],
    "naming": ["doors", "sitting_doors", "plans", "cards"],
    "changed": ["student_slips"],
}
"""The choices that only some lists have."""


def season_of(plan: Plan, stored: StoredTimetable, order: Order) -> ExamLists:
    problem, timetable = problem_of(plan), stored.get_timetable()
    school = problem.context.school
    marks = dict.fromkeys(broken_lessons(report_of(problem, timetable)), "!") | dict.fromkeys(
        timetable.overridden, "!!"
    )
    posts = posts_of(school, timetable) if order.content in {"rota", "duty_slips", "seats", "arrangements"} else []
    groups = [key for key in order.of if key in school.group]
    if order.changed:  # A new slip replaces the old one, so it has every exam.
        changed = {one.student.key for one in changed_slips(plan, school, timetable)}
        return ExamLists(school, timetable, posts, marks, groups, students=changed)
    return ExamLists(
        school, timetable, posts, marks, groups, order.day, sitting=order.sitting, room=order.room, naming=order.naming
    )


def lists_of(plan: Plan, stored: StoredTimetable, order: Order) -> Lists:
    return _lists(season_of(plan, stored, order), order)


def _lists(season: ExamLists, order: Order) -> Lists:
    # A workbook is for sorting and filtering, so there the slips are the list by student.
    flat = order.content == "student_slips" and order.format == "xlsx"
    found: Lists = getattr(season, "by_student" if flat else order.content)()
    return found._replace(tables=[_explained(table) for table in found.tables]) if season.marks else found


def why_empty(content: str) -> str:
    if content in {"rota", "duty_slips"}:
        return _("Nobody has a duty here. Make the rota first.")
    if content == "arrangements":
        return _("No candidate here has an access arrangement or a supervised sitting.")
    if content in {"by_student", "student_slips"}:
        return _("No student who is known by name has an exam here. Import the enrolments first.")
    return _("No exam has candidates and a room here, so there is nothing to print.")


class ExamJob:
    """An order for one timetable, against the plan as it is now. Raises InputError."""

    def __init__(self, plan: Plan, stored: StoredTimetable, order: Order) -> None:
        self._plan, self._season = plan, season_of(plan, stored, order)
        self.order, self.lists = order, _lists(self._season, order)
        self.name = str(CONTENTS[order.content])
        caption = captioned(plan, stored.get_timetable(), self.name)
        self.look = Look(order.paper, order.colour, False, order.school_name or plan.name, caption, Logo.of(plan))
        self.title = f"{self.look.school[:60]} {self.name}"
        self.file_name = file_name(self.title, order)
        tables = self.lists.tables
        if not tables:
            unchanged = _("No slip here has changed since it was printed or published.")
            raise InputError(unchanged if order.changed else why_empty(order.content))
        rows = sum(len(table.rows) for table in tables)
        if (order.content, order.format) == ("cards", "pdf") and rows > MOST_CARDS:
            message = _("One file holds up to %(most)d desk cards, and this has %(cards)d. Print a day or a sitting.")
            raise InputError(message % {"most": MOST_CARDS, "cards": rows})
        cells = rows * len(tables[0].columns)
        ease = DRAWN_EASE if order.format == "pdf" and self.lists.drawings else 1
        if cells > MOST_CELLS * ease:
            message = _("One file holds up to %(most)d cells, and this has %(cells)d. Print a day or some classes.")
            raise InputError(message % {"most": MOST_CELLS * ease, "cells": cells})
        self.is_small = cells + CELLS_A_TITLE * len(tables) * (order.format == "pdf") <= CELLS_AT_ONCE * ease

    def make(self, on_progress: Callable[[int, int], None] = lambda done, total: None) -> bytes:
        data = self._written(on_progress)
        season, order = self._season, self.order
        # A slip for one day is not all that a student was told.
        if order.issuing and (order.content, order.format) == ("student_slips", "pdf") and season.whole:
            students = slip_holders(season) if order.of or order.changed else None
            note_issued(self._plan, season.school, season.timetable, "printed", students)
        return data

    def _written(self, on_progress: Callable[[int, int], None]) -> bytes:
        if self.order.format == "pdf" and self.lists.drawings:
            pairs = zip(self.lists.drawings, self.lists.tables, strict=True)
            return pages_pdf(self.title, [partial(draw, table, self.look) for draw, table in pairs], on_progress)
        if self.order.format == "pdf" and not self.lists.page_each:
            return pages_pdf(self.title, list(slip_parts(self.lists.tables, self.look)), on_progress)
        if self.order.format == "pdf":
            sheets = [part.sheet() for table in self.lists.tables for part in _parts(table)]
        else:
            sheets = [self.lists.as_one(self.name).sheet()]
        return written(self.title, sheets, self.look, self.order, on_progress)


def _parts(table: Table) -> Iterator[Table]:
    for at in range(0, max(1, len(table.rows)), ROWS_A_TABLE):
        yield table._replace(rows=table.rows[at : at + ROWS_A_TABLE])


def _explained(table: Table) -> Table:
    if any("! " in str(cell) for row in table.rows for cell in row):
        return table._replace(notes=[_("! breaks a requirement, and !! overrides one.")])
    return table


forward_names(globals())
