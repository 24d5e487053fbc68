"""Nuipian and Phimpha's genetic algorithm for exams."""

from collections import Counter
from typing import Annotated

from solver.i18n import gettext as _
from solver.i18n import gettext_noop
from solver.lowering.problem import Problem
from solver.methods import objections
from solver.methods.choices import SELECTION
from solver.methods.method import GENERATIONS, MUTATION, POPULATION, Method, Parameters
from solver.model.fields import Ask

EVENING, EXAMS_A_DAY = 2, 2
"""The paper's two wishes: no room is used from a day's third sitting on, and no class has more exams in a day."""

MUTATOR = Ask(
    gettext_noop("Kind of mutation"),
    "choice",
    choices={
        "swap": gettext_noop("Swap"),
        "insertion": gettext_noop("Insertion"),
        "inversion": gettext_noop("Inversion"),
    },
)


class NuipianParameters(Parameters, frozen=True):
    population: Annotated[int, POPULATION] = 20
    generations: Annotated[int, GENERATIONS] = 365
    mutation: Annotated[float, MUTATION] = 0.75
    selection: Annotated[str, SELECTION] = "tournament"
    mutator: Annotated[str, MUTATOR] = "swap"


def objection(problem: Problem) -> str | None:
    if not problem.context.school.profile.seated:
        return _("Its chromosome holds exams by room and sitting, and this is a plan of lessons.")
    reasons = (objections.no_period, objections.long_lesson, objections.open_teacher, objections.annexes)
    return next(filter(None, (reason(problem) for reason in reasons)), None)


def caution(problem: Problem) -> str | None:
    context = problem.context
    slots = [divmod(slot, context.grid.periods) for slot in context.open_slots]
    evenings = any(period >= EVENING for _day, period in slots) and any(context.roles.of)
    long_days = max(Counter(day for day, _period in slots).values(), default=0) > EXAMS_A_DAY
    exams = (len(context.cohort_lessons(cohort)) for cohort in range(len(context.school.cohorts)))
    if evenings or (long_days and max(exams, default=0) > EXAMS_A_DAY):
        return None
    return _(
        "This method's fitness is the same for every valid timetable of this plan, so it cannot tell good from bad. "
        "It counts only rooms used from a day's third sitting on, and classes with over two exams in a day."
    )


NUIPIAN = Method(
    name="nuipian",
    title=gettext_noop("Nuipian and Phimpha"),
    paper="Nuipian and Phimpha, a comparison of selections and mutations for exam timetables",
    summary=gettext_noop("For exams. Packs them into sittings without a clash, then reorders whole sittings."),
    parameters=NuipianParameters,
    algorithm="solver.methods.nuipian.algorithm:Nuipian",
    fitness=gettext_noop("Points: 100 for a requirement kept and 25 for a wish; higher is better"),
    objection=objection,
    caution=caution,
)
