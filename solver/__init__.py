"""Belltime's timetabling engine: `solve(school)` finds a timetable and `score(school, timetable)` judges one."""

from solver.editing.differences import Differences, differences
from solver.editing.editor import Editor
from solver.editing.verdicts import Changes, Move, Option, Shade, Suggestion, Verdict
from solver.errors import InputError
from solver.lowering.problem import Problem
from solver.model.calendar import Calendar
from solver.model.cycle import Bells, Cycle, Day, Period, Sitting, Slot
from solver.model.entities import (
    Availability,
    Block,
    Course,
    Group,
    Lesson,
    Role,
    Room,
    Student,
    Subject,
    Teacher,
    pool,
    split,
)
from solver.model.rule import Rule
from solver.model.school import School
from solver.model.scope import Which, Who
from solver.model.settling import settled
from solver.model.terms import Term
from solver.model.timetable import Entry, Placement, Timetable, entries, lessons_due
from solver.model.validation import validate
from solver.moved import forward
from solver.plain import from_plain, to_plain
from solver.rules.catalogue import CATALOGUE
from solver.rules.in_force import lower
from solver.scoring import Report, Violation
from solver.search.parameters import SearchParameters
from solver.search.progress import Progress, Result
from solver.search.solve import compile_kernel
from solver.search.stopping import Stop
from solver.solving import METHODS, repair, score, score_problem, solve

forward()

__all__ = [
    "CATALOGUE",
    "METHODS",
    "Availability",
    "Bells",
    "Block",
    "Calendar",
    "Changes",
    "Course",
    "Cycle",
    "Day",
    "Differences",
    "Editor",
    "Entry",
    "Group",
    "InputError",
    "Lesson",
    "Move",
    "Option",
    "Period",
    "Placement",
    "Problem",
    "Progress",
    "Report",
    "Result",
    "Role",
    "Room",
    "Rule",
    "School",
    "SearchParameters",
    "Shade",
    "Sitting",
    "Slot",
    "Stop",
    "Student",
    "Subject",
    "Suggestion",
    "Teacher",
    "Term",
    "Timetable",
    "Verdict",
    "Violation",
    "Which",
    "Who",
    "compile_kernel",
    "differences",
    "entries",
    "from_plain",
    "lessons_due",
    "lower",
    "pool",
    "repair",
    "score",
    "score_problem",
    "settled",
    "solve",
    "split",
    "to_plain",
    "validate",
]
