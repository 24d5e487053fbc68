"""From what the user asked for to a file."""

import datetime
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from typing import Literal, TypeVar

import msgspec
from django.utils.formats import date_format
from django.utils.text import slugify
from django.utils.translation import gettext as _

from scheduler.models import Logo, Plan, StoredTimetable
from scheduler.plans.snapshot import problem_of
from scheduler.printing import reports
from scheduler.printing.document import Look, Sheet
from scheduler.printing.pdf import sheets_pdf
from scheduler.printing.sheets import MOST_LANES, Sheets
from scheduler.printing.wall.chart import Chart, charts
from scheduler.printing.wall.drawing import wall_pdf
from scheduler.printing.wall.papers import TILED, Wall
from scheduler.printing.wall.tiling import Tiling
from scheduler.printing.workbook import sheets_workbook
from scheduler.timetables.clashes import captioned
from scheduler.timetables.findings import broken_lessons, report_of
from scheduler.timetables.layout import Kind, Layout, Owner
from scheduler.timetables.master_rows import row_owners
from scheduler.timetables.terms import by_term, in_term
from solver import InputError
from solver.cover.duty_rota import with_fitting_duties

MOST_SHEETS = 1000
MOST_CELLS = 150_000
CELLS_AT_ONCE = 1500
PERIODS_ACROSS = 12  # A longer day suits upright paper.
NARROWEST_COLUMN = 46  # Points.

Titled = TypeVar("Titled", Sheet, Chart)


class Order(msgspec.Struct, frozen=True):
    format: Literal["pdf", "xlsx"] = "pdf"
    content: str = "weeks"
    """weeks, master, workload, students, set_lists, or one of the lists of a plan of exams"""
    view: Kind = "class"
    of: tuple[str, ...] = ()
    """None chosen means all who have a lesson."""
    paper: str = "a4"
    colour: bool = True
    clock: bool = True
    school_name: str = ""
    valid_from: datetime.date | None = None
    day: int | None = None
    """For exams: the one day to print."""
    term: str = ""
    """As `terms.value_of` gives it. Empty means all."""
    wall_paper: str = ""
    """One of `wall.papers.paper_choices`. Empty means tiles of `paper`."""
    student: str = ""
    """For students' timetables: the key of the only one to print."""
    sitting: int | None = None
    room: str = ""
    """For exams, as `day` is."""
    naming: str = ""
    """What door lists, seating plans and desk cards show: "names", "numbers" or, if empty, both."""
    changed: bool = False
    """Only the slips that have changed since they were issued."""
    issuing: bool = False
    """Whoever asked may change the plan, so slips are noted as issued."""


def file_name(title: str, order: Order) -> str:
    # File systems count bytes.
    stem = slugify(title, allow_unicode=True).encode()[:200].decode(errors="ignore")
    return f"{stem or 'timetable'}.{order.format}"


def written(
    title: str,
    sheets: list[Sheet],
    look: Look,
    order: Order,
    on_progress: Callable[[int, int], None],
    *,
    page_each: bool = True,
) -> bytes:
    numbers = iter(range(1, len(sheets) + 1))

    def advance() -> None:
        on_progress(next(numbers), len(sheets))

    if order.format == "pdf":
        return sheets_pdf(title, sheets, look, advance, page_each=page_each)
    return sheets_workbook(sheets, look, advance)


def look_of(plan: Plan, layout: Layout, order: Order) -> Look:
    caption = _("Valid from %s") % date_format(order.valid_from) if order.valid_from else ""
    caption = captioned(plan, layout.timetable, caption)
    upright = order.content in {"weeks", "students"} and len(layout.school.cycle.periods) > PERIODS_ACROSS
    return Look(order.paper, order.colour, not upright, order.school_name or plan.name, caption, Logo.of(plan))


def lanes_for(look: Look, layout: Layout) -> int:
    columns = int(look.page[0] / NARROWEST_COLUMN) - 2
    return min(MOST_LANES, columns // max(len(part.days) for part in layout.parts))


class Job:
    """An order for one timetable, against the plan as it is now. Raises InputError."""

    def __init__(self, plan: Plan, stored: StoredTimetable, order: Order) -> None:
        problem, timetable = problem_of(plan), stored.get_timetable()
        timetable = with_fitting_duties(problem.context.school, timetable)
        self.order, self.layout = order, in_term(Layout(problem.context.school, timetable), order.term, whole_year=True)
        self.kind: Kind = "teacher" if order.content == "workload" else order.view
        self.look = look_of(plan, self.layout, order)
        lanes = lanes_for(self.look, self.layout)
        self.sheets = Sheets(self.layout, self.kind, broken_lessons(report_of(problem, timetable)), order.clock, lanes)
        self.title = f"{self.look.school[:60]} {self._subject()[:60]}"
        self.title += f" {self.layout.stretch.name[:30]}" if self.layout.stretch else ""
        if not self.owners:
            raise InputError(_("None of these has a lesson, so there is nothing to print."))
        count = self._timetables * len(self.layout.parts) if order.content == "weeks" else 0
        if count > MOST_SHEETS or self.cells > MOST_CELLS:
            raise InputError(
                _("One file holds up to %(sheets)d weeks and %(cells)d cells. Choose fewer, and print in parts.")
                % {"sheets": MOST_SHEETS, "cells": MOST_CELLS}
            )
        self.tilings = self._tilings() if (order.content, order.format) == ("master", "pdf") else []

    @cached_property
    def owners(self) -> list[Owner]:
        known = self.layout.known(self.kind)
        if self.order.of and self.kind == self.order.view:
            return [known[key] for key in dict.fromkeys(self.order.of) if key in known]
        master = self.order.content == "master"
        everyone = row_owners(self.layout, self.kind) if master else self.layout.owners(self.kind)
        if self.order.content == "workload":
            return everyone
        return [
            one
            for one in everyone
            if self.layout.lessons_of(self.kind, one.key)
            or self.sheets.unplaced_of(one.key)
            or self.layout.duties_of(self.kind, one.key)
        ]

    @cached_property
    def _timetables(self) -> int:
        """Each owner counts once for each different term."""
        terms = self.layout.terms
        if len(terms) == 1 or self.order.content != "weeks":
            return len(self.owners) * len(terms)
        return sum(
            len({tuple(one.lesson.key for one in term.lessons_of(self.kind, owner.key)) for term in terms})
            for owner in self.owners
        )

    @property
    def cells(self) -> int:
        each = 8 if self.order.content == "workload" else len(self.layout.school.cycle.slots())
        return self._timetables * each

    @property
    def is_small(self) -> bool:
        listed = len(self.layout.entries) if self.order.format == "xlsx" and self.order.content != "workload" else 0
        return self.cells + listed <= CELLS_AT_ONCE

    @property
    def file_name(self) -> str:
        return file_name(self.title, self.order)

    def make(self, on_progress: Callable[[int, int], None] = lambda done, total: None) -> bytes:
        if self.tilings:
            return wall_pdf(self.title, self.tilings, self.look, on_progress)
        return written(self.title, self._contents(), self.look, self.order, on_progress)

    def _tilings(self) -> list[Tiling]:
        wall = Wall(self._by_term(lambda term: charts(term, self.owners)))
        return wall.on(self.order.wall_paper or self.order.paper + TILED)

    def _contents(self) -> list[Sheet]:
        layout, paper = self.layout, self.order.format == "pdf"
        if self.order.content == "workload":
            return [table.sheet() for table in reports.workloads(layout, self.owners)]
        if self.order.content == "master":
            grids = self._by_term(partial(Sheets.master, owners=self.owners))
        else:
            grids = [sheet for owner in self.owners for sheet in self._by_term(partial(Sheets.weeks, owner=owner))]
        return grids if paper else [*grids, reports.lessons(self.sheets).sheet()]

    def _by_term(self, sheets: Callable[[Sheets], Iterable[Titled]]) -> list[Titled]:
        pages = by_term(self.layout, lambda term: sheets(self.sheets.during(term)))
        return [one._replace(subtitle=" · ".join(filter(None, (term, one.subtitle)))) for term, one in pages]

    def _subject(self) -> str:
        if self.order.content == "workload":
            return _("Workload")
        if len(self.owners) == 1:
            return self.layout.school.label(self.owners[0])
        return f"{self.sheets.title} {_('Wall sheet')}" if self.order.content == "master" else self.sheets.title
