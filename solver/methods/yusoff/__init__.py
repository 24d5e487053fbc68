"""Yusoff and Othman's genetic algorithm for a faculty whose lecturers are to be chosen."""

from typing import Annotated

from solver.i18n import gettext_noop
from solver.methods import objections
from solver.methods.choices import SELECTION
from solver.methods.method import CROSSOVER, ELITES, GENERATIONS, POPULATION, Method, Parameters, number


class YusoffParameters(Parameters, frozen=True):
    population: Annotated[int, POPULATION] = 50
    generations: Annotated[int, GENERATIONS] = 100
    crossover: Annotated[float, CROSSOVER] = 0.9
    mutation: Annotated[float, number(gettext_noop("Mutation rate"), 0, 1, gettext_noop("For each gene."))] = 0.005
    elites: Annotated[int, ELITES] = 1
    selection: Annotated[str, SELECTION] = "tournament"
    tournament: Annotated[int, number(gettext_noop("Size of a tournament"), 1, 2000)] = 5


YUSOFF = Method(
    name="yusoff",
    title=gettext_noop("Yusoff and Othman (2018)"),
    paper="Yusoff and Othman (2018), on a genetic algorithm with elitism for lecturers' timetables",
    summary=gettext_noop(
        "Each lesson has a time, a room and a lecturer. Parents mix their genes evenly; clashes are penalised."
    ),
    parameters=YusoffParameters,
    algorithm="solver.methods.yusoff.algorithm:Yusoff",
    fitness=gettext_noop("1 / (penalty + 1), with 50 for a clash and 20 for another broken requirement; 1 is best"),
    objection=objections.exams,
)
