"""The invigilation rota of an exam timetable.

    rota = Rota(school, timetable)     # Read it, judge it, and change it by hand.
    rota.duties, rota.holder(duty), rota.of(teacher_key), rota.missing, rota.stale, rota.report
    rota.takers(duty.key), rota.judge(changes), rota.apply(rota.swap(one.key, other.key))
    refill(school, timetable)          # After exams have moved.
    shortages(school, timetable)       # Too few staff: by how many, and when.
    figures(school, timetable)         # Evening use and spread of hours, with their lower bounds.

`solver.solve` and `solver.repair` make the rota, and `solver.score` includes it, whenever `has_rota(school)`.
"""

from solver.invigilation.duties import Duty, duties, has_rota, invigilators
from solver.invigilation.figures import Figures, figures
from solver.invigilation.filling import fill, refill
from solver.invigilation.problem import DutyViolation
from solver.invigilation.rota import DutyChanges, DutyVerdict, Rota, Stale, Taker
from solver.invigilation.shortage import Shortage, chief_shortages, shortages
from solver.rules.invigilation import in_hours

__all__ = [
    "Duty",
    "DutyChanges",
    "DutyVerdict",
    "DutyViolation",
    "Figures",
    "Rota",
    "Shortage",
    "Stale",
    "Taker",
    "chief_shortages",
    "duties",
    "figures",
    "fill",
    "has_rota",
    "in_hours",
    "invigilators",
    "refill",
    "shortages",
]
