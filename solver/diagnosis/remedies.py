"""Tests changes by solving, and keeps those that help."""

from collections.abc import Callable, Iterable

from solver.diagnosis.changes import Ladder
from solver.diagnosis.clock import Clock
from solver.diagnosis.results import Remedy
from solver.diagnosis.searching import Search
from solver.errors import InputError
from solver.i18n import gettext as _
from solver.lowering.problem import Problem, lower
from solver.model.school import School
from solver.model.timetable import Timetable

MOST_OFFERED = 3
MOST_WAITING = 6
FIRST_ROUNDS = 3
"""Of search for each change, before those that have not worked yet share the remaining time."""
LATER_ROUNDS = 12

Screen = Callable[[Problem, Clock], bool | None]
"""Whether the conflict is gone from a changed school. None if that is not known."""


def requirements(school: School) -> Problem:
    problem = lower(school)
    return Problem(problem.context, [measure for measure in problem.measures if measure.hard])


def tested(
    school: School, ladders: Iterable[Ladder], screen: Screen, start: Timetable | None, clock: Clock
) -> tuple[Remedy, ...]:
    """The first changes that give a complete timetable or, failing that, the first that end the conflict."""
    trials: list[tuple[Remedy, Search, bool | None]] = []
    for ladder in ladders:
        complete = sum(search.complete for _change, search, _gone in trials)
        if complete == MOST_OFFERED or len(trials) - complete == MOST_WAITING or not clock.left:
            break
        for change in ladder:
            if not clock.left:
                break
            try:
                problem = requirements(change.apply(school))
            except InputError:
                continue
            if (gone := screen(problem, clock.part(0.2, 2))) is not False:
                search = Search(problem, start)
                trials.append((change, search, gone))
                # The next change has least to do from a complete timetable or, with none, from any.
                if search.run(clock.part(0.3), FIRST_ROUNDS) or start is None:
                    start = search.best
                break
    for _round in range(LATER_ROUNDS):
        for _change, search, _gone in trials:
            search.run(clock.part(0.5), 1)
            if search.complete:
                break
    fitting = [
        change.replace(text=_("{change} and everything fits.").format(change=change.text), timetable=search.best)
        for change, search, _gone in trials
        if search.complete
    ]
    pattern = _("{change}. That ends this conflict, but no complete timetable has been found with it yet.")
    helping = [change.replace(text=pattern.format(change=change.text)) for change, _search, gone in trials if gone]
    return tuple((fitting or helping)[:MOST_OFFERED])
