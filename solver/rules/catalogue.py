"""Every kind of rule that a user can add, in the order in which pages list them."""

from solver.rules import curriculum, daily, days, order, places, relations, rooms, spread, staffing, times
from solver.rules.base import Rule

CATALOGUE: dict[str, type[Rule]] = {
    kind.kind(): kind
    for kind in (
        daily.Unavailable,
        daily.PeriodsPerDay,
        daily.Gaps,
        daily.FreePeriod,
        days.DaysPerWeek,
        days.PeriodsPerWeek,
        staffing.CreditHours,
        days.PeriodsInRow,
        days.DaySpan,
        days.EarlyStart,
        days.RestBetweenDays,
        curriculum.NoIsolatedLessons,
        times.LessonTimes,
        times.NotAcrossBreaks,
        times.MostAtOnce,
        times.LeastAtOnce,
        times.PeriodsUsed,
        order.EdgeOfDay,
        spread.LessonsPerDay,
        spread.DaysApart,
        curriculum.LeastDays,
        staffing.SubjectPerDay,
        relations.SameTime,
        relations.Grouped,
        relations.NotOverlapping,
        relations.NeverAlongside,
        relations.PeriodsApart,
        relations.CloseTogether,
        order.Ordered,
        order.GapAfter,
        rooms.LessonRooms,
        rooms.HomeRooms,
        rooms.FewRooms,
        rooms.StayInRoom,
        curriculum.SeatForEach,
        places.PlaceChanges,
        places.TravelTime,
    )
}
