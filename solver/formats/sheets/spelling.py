"""How an export spells a school's names and times so that they read back as the same ones."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from urllib.parse import quote

from solver.formats.sheets.cells import one_line, tidy
from solver.formats.sheets.names import join_names
from solver.formats.sheets.words import fold, meanings
from solver.model.school import School


def id_of(key: str) -> str:
    """A key as a cell can hold it. Keys from other programs may differ by nothing but stray spaces."""
    return key if one_line(key) == key and "%" not in key else quote(key)


class Spelling:
    def __init__(self, school: School) -> None:
        self.school = school
        self._uses = {
            entity: Counter(fold(tidy(item.name)) for item in getattr(school, entity).values())
            for entity in ("teacher", "group", "room", "subject")
        }
        self.days = _labels([school.cycle.day_name(day) for day in range(len(school.cycle.days))])
        self._periods = _labels([period.name for period in school.cycle.periods])

    def name(self, entity: str, key: str) -> str:
        """A name that two share is followed by its id."""
        name = one_line(getattr(self.school, entity)[key].name)
        return (
            name
            if name and self._uses[entity][fold(name)] == 1 and "[id " not in name
            else f"{name} [id {id_of(key)}]".lstrip()
        )

    def names(self, entity: str, keys: Iterable[str]) -> str:
        return join_names(self.name(entity, key) for key in keys)

    def periods(self, periods: Iterable[int]) -> str:
        return ", ".join(self._periods[period] for period in sorted(periods))


def _labels(names: Sequence[str]) -> list[str]:
    """Names where they are safe in a list, otherwise positions such as #3."""
    uses = Counter(fold(tidy(name)) for name in names)
    safe = [
        re.fullmatch(r"\w[\w :]*", name) and uses[fold(name)] == 1 and "all" not in meanings(name) for name in names
    ]
    return [name if safe[index] else f"#{index + 1}" for index, name in enumerate(names)]
