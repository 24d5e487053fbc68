"""The columns that say who a candidate is, and what access arrangements they have."""

from solver.formats.sheets.kinds.base import Column, Record
from solver.formats.sheets.names import join_names
from solver.i18n import gettext_noop
from solver.model.entities import Student

SURNAME = Column("surname", gettext_noop("Filed under"), ("",), rare=True)
ACCESS = (
    Column("extra_time", gettext_noop("Extra time")),
    Column("separate", gettext_noop("Separate room")),
    Column("small", gettext_noop("Small room")),
    Column("assistant", gettext_noop("Assistant"), repeats=True),
    Column("room_tags", gettext_noop("Room must have")),
    Column("ground_floor", gettext_noop("Ground floor"), repeats=True, exported=False),
    Column("computer", gettext_noop("Word processor"), repeats=True, exported=False),
    Column("arrangements", gettext_noop("Access arrangements"), repeats=True, exported=False),
)


def candidate_cells(student: Student) -> Record:
    return {
        "number": student.code,
        "surname": student.surname,
        "extra_time": student.extra_time or None,
        "separate": "yes" * (student.room_need == "separate"),
        "small": "yes" * (student.room_need == "small"),
        "assistant": "yes" * student.assistant,
        "room_tags": join_names(student.room_tags),
    }
