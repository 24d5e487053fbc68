"""Every kind of rule that a user can add, in the order in which pages list them."""

from solver.rules.base import Rule
from solver.rules.daily import FreePeriod, Gaps, PeriodsPerDay, Unavailable
from solver.rules.rooms import HomeRooms
from solver.rules.spread import DaysApart, LessonsPerDay
from solver.rules.times import LessonTimes, MostAtOnce, NotAcrossBreaks

CATALOGUE: dict[str, type[Rule]] = {
    kind.kind(): kind
    for kind in (
        Unavailable,
        PeriodsPerDay,
        Gaps,
        FreePeriod,
        LessonTimes,
        NotAcrossBreaks,
        MostAtOnce,
        LessonsPerDay,
        DaysApart,
        HomeRooms,
    )
}
