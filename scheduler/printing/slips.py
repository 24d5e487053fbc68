"""Short tables, several to a page, with a line to cut along between them."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby

from scheduler.printing.canvas import Page
from scheduler.printing.document import Look, Table
from scheduler.printing.ledger import Ledger, columns_of

SLIPS_A_PART = 300
"""Progress is shown after each part."""
CUT = 12


def slip_parts(tables: Sequence[Table], look: Look) -> Iterator[Callable[[], list[Page]]]:
    """Each subtitle, such as a class, starts a page."""
    for _subtitle, run in groupby(tables, lambda table: table.subtitle):
        some = list(run)
        for first in range(0, len(some), SLIPS_A_PART):
            yield partial(_pages, some[first : first + SLIPS_A_PART], look)


def _pages(tables: list[Table], look: Look) -> list[Page]:
    ledger = _alone(tables[0], look)
    for table in tables[1:]:
        # A slip stays on one page if it can, so it is first drawn alone to find its height.
        trial = _alone(table, look)
        if len(trial.pages) > 1 or ledger.top + trial.top > ledger.bottom:
            trial.pages[:0] = ledger.pages
            ledger = trial
        else:
            ledger.page.rule(0, ledger.top + CUT / 2, look.page[0], ledger.top + CUT / 2, "cut")
            ledger.follow_with(table, CUT)
            _fill(ledger, table)
    for page in ledger.pages:
        page.name = tables[0].subtitle or look.caption
    return ledger.pages


def _alone(table: Table, look: Look) -> Ledger:
    ledger = Ledger(table, look)
    _fill(ledger, table)
    return ledger


def _fill(ledger: Ledger, table: Table) -> None:
    ledger.tabulate(columns_of(table), (9.5,), side_by_side=False)
    ledger.explain()
