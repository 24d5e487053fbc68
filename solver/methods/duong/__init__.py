"""Duong's genetic algorithm for a faculty whose students register for credits."""

from typing import Annotated

from solver.errors import InputError
from solver.i18n import gettext as _
from solver.i18n import gettext_noop
from solver.methods import objections
from solver.methods.method import CROSSOVER, GENERATIONS, POPULATION, Method, Parameters, number

MUTATION = number(gettext_noop("Mutation rate"), 0, 1, gettext_noop("For each gene."))
COOLING = number(
    gettext_noop("Cooling"), 0, 1, gettext_noop("Each generation's temperature, as a part of the one before.")
)
PRESSURE = number(
    gettext_noop("Final selection pressure"), 1, 100, gettext_noop("It rises from 1 to this as the temperature falls.")
)
HARD = number(gettext_noop("Weight of requirements"), 0, 1)
LECTURERS = number(gettext_noop("Weight of lecturers' periods"), 0, 1)
PREREQUISITES = number(gettext_noop("Weight of prerequisites"), 0, 1)
STUDENTS = number(gettext_noop("Weight of registration"), 0, 1)


class DuongParameters(Parameters, frozen=True):
    population: Annotated[int, POPULATION] = 250
    generations: Annotated[int, GENERATIONS] = 1000
    crossover: Annotated[float, CROSSOVER] = 0.9
    mutation: Annotated[float, MUTATION] = 0.1
    cooling: Annotated[float, COOLING] = 0.7
    pressure: Annotated[float, PRESSURE] = 9.0
    hard_weight: Annotated[float, HARD] = 0.9
    lecturer_weight: Annotated[float, LECTURERS] = 0.01
    prerequisite_weight: Annotated[float, PREREQUISITES] = 0.0
    student_weight: Annotated[float, STUDENTS] = 0.09

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.cooling in {0, 1}:
            raise InputError(_("Cooling (cooling) must be more than 0 and less than 1."))
        if not (self.hard_weight or self.lecturer_weight or self.prerequisite_weight or self.student_weight):
            raise InputError(_("At least one of the four weights must be more than 0."))


DUONG = Method(
    name="duong",
    title=gettext_noop("Duong (2016)"),
    paper="Duong (2016), on timetabling credit courses with hedge algebras and a genetic algorithm",
    summary=gettext_noop(
        "Times and rooms are real numbers. A falling temperature steers selection, mutation and replacement."
    ),
    parameters=DuongParameters,
    algorithm="solver.methods.duong.algorithm:Duong",
    fitness=gettext_noop(
        "A weighted sum for requirements, lecturers' periods, prerequisites and registration; 0 is best"
    ),
    objection=objections.exams,
)
