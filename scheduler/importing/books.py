"""An upload as sheets."""

from functools import lru_cache

from solver.formats.sheets import Book, open_book


@lru_cache(maxsize=2)
def book_of(data: bytes, name: str, encoding: str) -> Book:
    """Every correction of a preview needs the sheets again, and a large workbook takes seconds to open."""
    return open_book(data, name, encoding)
